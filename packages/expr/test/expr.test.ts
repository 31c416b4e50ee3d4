import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import {
  classifyOde,
  compile,
  differentiate,
  evaluate,
  parseEquation,
  parseFormula,
} from '@numerov/expr';
import { featureFinder, nodesOf, resolveDerivative } from '@numerov/expr/internal';

const scope = { variables: ['x', 'a'] };
const valueOf = (formula, x = 0.5) => evaluate(parseFormula(formula, scope), { x, a: 3 });

test.each([
  ['-x^2', -0.25],
  ['2^-1', 0.5],
  ['2^3^2', 512],
  ['-2^2', -4],
  ['(-2)^2', 4],
  ['2*-x^2', -0.5],
  ['2^-x^2*4', 4 * 2 ** -0.25],
  ['a - x - 1', 1.5],
  ['a/x/2', 3],
  ['1.0D-1 + .5e1', 5.1],
  ['x**2 × 4 − 1', 0],
  ['log(e) + cos(pi)', 0],
  ['max(x, a) + min(x, a)', 3.5],
  ['erf(x)', 0.5204998778130465],
  ['erfc(a)*1e5', 2.209049699858544],
  ['integral(x*exp(s), s, 0, a)', 0.5 * Math.expm1(3)],
  ['integral(integral(x, x, 0, s), s, 0, x)', 0.5 ** 3 / 6],
])('%s reads as on paper', (formula, value) => {
  expect(valueOf(formula)).toBeCloseTo(value, 13);
});

test.each([
  ['process.exit(0)', /character 8/],
  ['globalThis', /"globalThis" is not known at character 1/],
  ['constructor(1)', /not a function/],
  ['x + __proto__', /character 5/],
  ['x; 1', /character 2/],
  ['x[0]', /character 2/],
  ['2x', /character 2/],
  ['sin(x', /character 4/],
  ['x + * 2', /character 5/],
  ['sine(x)', /"sin"/],
  ['a(x + 1)', /a\*\(/],
  ['sin(1, 5)', /2 arguments/],
  ['1e999', /too large/],
  [`${'('.repeat(5000)}x${')'.repeat(5000)}`, /at most|nest/],
  ['x+'.repeat(1e6), /at most/],
])('a bad formula is refused with its place (%#)', (formula, message) => {
  expect(() => valueOf(formula)).toThrow(message);
});

test('any text gives a value or a formula error', () => {
  const pieces = fc.constantFrom(
    ...'x a 1 2.5 + - * / ^ ( ) , = sin integral max ` " ; . $ { \\'.split(' '),
  );
  fc.assert(
    fc.property(fc.array(pieces, { maxLength: 9 }), (parts) => {
      let outcome;
      try {
        outcome = typeof valueOf(parts.join(' '));
      } catch (error) {
        outcome = error.code;
      }
      expect(['number', 'invalid-formula']).toContain(outcome);
    }),
    { seed: 1, numRuns: 3000 },
  );
});

describe('derivatives', () => {
  const functions =
    'abs acos asin asinh atan atanh cbrt cos cosh cot erf erfc exp expm1 log log10 log1p sech sin sinh sqrt tan tanh'.split(
      ' ',
    );
  test.each([
    ...functions.map((name) => `${name}(x^2 + x/3)`),
    'acosh(2 + x)',
    'x^x',
    'a^x/(1 + x)',
    'integral(sin(x*s), s, x^2, exp(x))',
  ])('of %s match differences', (formula) => {
    const slope = (valueOf(formula, 0.5 + 1e-5) - valueOf(formula, 0.5 - 1e-5)) / 2e-5;
    expect(
      evaluate(differentiate(parseFormula(formula, scope), 'x'), { x: 0.5, a: 3 }),
    ).toBeCloseTo(slope, 7);
  });

  test('share their subexpressions', () => {
    let expression = parseFormula('exp(sin(x))/(1 + x^2)', scope);
    for (let order = 0; order < 8; order++) expression = differentiate(expression, 'x');
    expect(nodesOf([expression]).length).toBeLessThan(20_000);
    const outputs = new Float64Array(1);
    compile([expression], ['x'])([0], outputs);
    // 8! times the coefficient of x⁸, from exp(sin x) = 1 + x + x²/2 − x⁴/8 − … − x⁶/240 + … + 31x⁸/5760.
    expect(outputs[0]).toBeCloseTo(40320 * (1 - 1 / 2 - 1 / 8 + 1 / 240 + 31 / 5760), 7);
  });
});

test.each([
  [
    'a*u_xx + u_x - 2*u = sin(x)',
    {
      orders: [2],
      isLinear: true,
      hasConstantCoefficients: true,
      isSelfAdjoint: true,
      uses: [true, true],
    },
  ],
  ["u'' = x*u", { isLinear: true, hasConstantCoefficients: false, uses: [true, false] }],
  ['u_xx = u*u_x', { isLinear: false, isSelfAdjoint: false }],
  ['x*u_xx + u_x = exp(u)', { isLinear: false, isSelfAdjoint: true }],
  ['u_xxxx = u_xx', { orders: [4], uses: [false, false, true, false] }],
])('%s is classified', (formula, wanted) => {
  const residual = parseEquation(formula, {
    ...scope,
    resolve: (name) => resolveDerivative(name, ['u'], 'x'),
  });
  expect(classifyOde([residual], ['u'], 'x')).toMatchObject(wanted);
});

test('narrow sources and kinks are found', () => {
  const find = featureFinder(
    [parseFormula('exp(-((x - 0.3123)/a)^2) + abs(x - 0.7)', scope)],
    'x',
    ['a'],
  );
  const [source, kink] = find([0, 1], [1e-6]).toSorted((a, b) => a.x - b.x);
  expect(source.x).toBeCloseTo(0.3123, 8);
  expect(source.width).toBeLessThan(2e-6);
  expect(kink).toEqual({ x: 0.7, width: 0 });
});
