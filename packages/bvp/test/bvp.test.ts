import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import {
  acceptsBvp,
  bieniasz3,
  bvpSchemes,
  jhaBieniasz5,
  pandeyPolynomial,
  solveBvp,
  zhangFang6,
} from '@numerov/bvp';
import {
  applyRow,
  cancellingReconstruction,
  outerReconstruction,
} from '../src/schemes/ratio-weights.js';

const zeroEnds = { interval: [0, 1], order: 2, left: ([u]) => u, right: ([u]) => u };
const bratu = (lambda) => ({ ...zeroEnds, equation: (_, [u]) => -lambda * Math.exp(u) });
const BRATU_MIDDLE = 0.14053921440047;

function solved(problem, options) {
  const result = solveBvp(problem, options);
  expect(result.status, result.warnings.join()).toBe('converged');
  return result;
}

function errorAnywhere({ solution }, exact, derivative = 0) {
  const [from, to] = [solution.nodes[0], solution.nodes.at(-1)];
  const points = Array.from({ length: 997 }, (_, i) => from + ((to - from) * i) / 997);
  return Math.max(...points.map((x) => Math.abs(solution.at(x, 0, derivative) - exact(x))));
}

test.each(
  bvpSchemes.schemes
    .filter(({ id }) => id !== jhaBieniasz5.id)
    .map((scheme) => [scheme.id, scheme]),
)('%s adapts to a tolerance with no Jacobian', (_, scheme) => {
  const { solution, errorEstimate } = solved(bratu(1), { scheme, tolerance: 1e-7 });
  expect(Math.abs(solution.at(0.5) - BRATU_MIDDLE)).toBeLessThan(errorEstimate + 1e-13);
});

test('the solution and its derivatives hold between the nodes', () => {
  const result = solved(
    { ...zeroEnds, equation: (x) => -100 * Math.sin(10 * x), right: ([u]) => u - Math.sin(10) },
    { tolerance: 1e-10 },
  );
  expect(errorAnywhere(result, (x) => Math.sin(10 * x))).toBeLessThan(result.errorEstimate);
  expect(errorAnywhere(result, (x) => 10 * Math.cos(10 * x), 1)).toBeLessThan(1e-9);
  expect(errorAnywhere(result, (x) => -100 * Math.sin(10 * x), 2)).toBeLessThan(1e-7);
  expect(() => result.solution.at(1.5)).toThrow(/x:/);
});

test('a narrow source is found in a function that says nothing of it', () => {
  const bump = (x) => Math.exp(-(((x - 0.4137) / 3e-4) ** 2));
  const equation = (x) => bump(x) * ((4 * (x - 0.4137) ** 2) / 3e-4 ** 4 - 2 / 3e-4 ** 2);
  expect(solved({ ...zeroEnds, equation }).solution.at(0.4137)).toBeCloseTo(1, 7);
});

test('an eigenvalue is an unknown parameter', () => {
  const problem = {
    ...zeroEnds,
    equation: (_, [u], [k]) => -k * k * u,
    left: ([u, slope], [k]) => [u, slope - k],
    parameters: [6],
    guess: (x) => Math.sin(6 * x),
  };
  expect(solved(problem).solution.parameters[0]).toBeCloseTo(2 * Math.PI, 9);
});

test('periodic, multipoint, integral and nonlinear conditions hold', () => {
  const forced = {
    interval: [0, 2 * Math.PI],
    order: 2,
    equation: (x, [u]) => u - 2 * Math.cos(x),
  };
  const integrals = [{ integrand: (_, [u]) => u, over: [0, 1] }];
  for (const conditions of [
    { periodic: true },
    {
      left: ([u]) => u ** 3 - 1,
      right: ([u, slope]) => Math.exp(u) + slope - Math.E,
      guess: () => 1,
    },
    {
      coupled: {
        points: [1, 4],
        integrals,
        residuals: ([[a], [b]], [area]) => [a + b - Math.cos(1) - Math.cos(4), area - Math.sin(1)],
      },
    },
  ]) {
    expect(errorAnywhere(solved({ ...forced, ...conditions }), Math.cos)).toBeLessThan(1e-8);
  }
});

test("Troesch's problem needs no guess", () => {
  const { solution } = solved({
    ...zeroEnds,
    equation: (_, [u]) => 10 * Math.sinh(10 * u),
    right: ([u]) => u - 1,
  });
  expect(solution.at(0, 0, 1)).toBeCloseTo(3.583377846e-4, 11);
});

test('continuation in a parameter keeps to the upper branch', () => {
  const start = solved({ ...bratu(3), guess: (x) => 8 * x * (1 - x) }).solution;
  const { solution } = solved(bratu(1), {
    start,
    continuation: { problemAt: bratu, from: 3, to: 1 },
  });
  expect(solution.at(0.5)).toBeCloseTo(4.0914672462, 8);
});

describe('a solve fails with its cause', () => {
  test.each([
    ['past a fold', bratu(3.6), /no solution/],
    [
      'at resonance',
      { ...zeroEnds, equation: (_, [u]) => 1 - Math.PI ** 2 * u },
      /singular|no solution/,
    ],
    [
      'with slopes alone',
      { ...zeroEnds, equation: () => 1, left: ([, slope]) => slope, right: ([, slope]) => slope },
      /singular/,
    ],
    ['at a NaN', { ...zeroEnds, equation: (x) => Math.sqrt(0.6 - x) }, /NaN at x = 0\.6/],
  ])('%s', (_, problem, cause) => {
    const result = solveBvp(problem);
    expect(result).toMatchObject({ status: 'failed', solution: null });
    expect(result.warnings[0]).toMatch(cause);
  });
});

test('a tolerance that is missed is reported', () => {
  expect(solveBvp(bratu(1), { tolerance: 1e-18 })).toMatchObject({
    status: 'unresolved',
    warnings: [expect.stringMatching(/Rounding/)],
  });
  expect(solveBvp(bratu(1), { scheme: bieniasz3, cells: 4, tolerance: 1e-9 }).status).toBe(
    'unresolved',
  );
});

test('bad input throws, and a scheme says why it refuses', () => {
  expect(() => solveBvp({ ...bratu(1), right: undefined })).toThrow(/1 conditions, where 2/);
  expect(() => solveBvp(bratu(1), { cells: 1e9 })).toThrow(/at most/);
  const burgers = { ...zeroEnds, equation: (_, [u, slope]) => u * slope };
  expect(acceptsBvp(bieniasz3, burgers)).toBe(true);
  expect(acceptsBvp(zhangFang6, burgers)).toMatch(/form/);
  expect(() => solveBvp(burgers, { scheme: pandeyPolynomial })).toThrow(
    /pandey-polynomial does not apply/,
  );
});

test('the reconstructions on three nodes are exact to degree 4', () => {
  fc.assert(
    fc.property(
      fc.double({ min: 0.1, max: 10, noNaN: true }),
      fc.integer({ min: 1, max: 4 }),
      (t, degree) => {
        const curvature = (x) => (degree < 2 ? 0 : degree * (degree - 1) * x ** (degree - 2));
        const data = [(-1) ** degree, t ** degree, curvature(-1), curvature(0), curvature(t)];
        const slope = (x) => degree * x ** (degree - 1);
        const wanted = {
          valueLeft: (-0.5) ** degree,
          valueRight: (t / 2) ** degree,
          slopeBefore: slope(-1),
          slopeLeft: slope(-0.5),
          slopeRight: slope(t / 2),
          slopeAfter: slope(t),
        };
        for (const rows of [outerReconstruction(t), cancellingReconstruction(t)]) {
          for (const [name, value] of Object.entries(wanted))
            expect(applyRow(rows[name], data)).toBeCloseTo(value, 9);
        }
      },
    ),
    { seed: 1 },
  );
});
