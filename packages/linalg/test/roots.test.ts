import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Complex, complex } from '@numerov/core';
import { findBracketedRoot, findComplexRoot, solveNewton } from '@numerov/linalg';
import { rationalZeros } from '@numerov/linalg/internal';
import { between, listOf } from '@numerov/verify';
import { setDistance } from './helpers.js';

const { sub, mul, div, exp } = Complex;
const points = fc.tuple(between(-1, 1), between(-1, 1)).map(([re, im]) => complex(re, im));

test('a complex root is found with a pole close beside it', () => {
  fc.assert(
    fc.property(points, (root) => {
      const pole = Complex.add(root, complex(1e-3, 1e-3));
      const f = (x) => mul(exp(x), div(sub(x, root), sub(x, pole)));
      const found = findComplexRoot(f, Complex.add(root, complex(-0.01, 0.004)), {
        scale: 1,
        maxFirstStep: 1e-3,
      });
      expect(found.converged).toBe(true);
      expect(Complex.distance(found.root, root)).toBeLessThan(1e-12);
    }),
  );
});

test('no complex root is claimed where there is none', () => {
  for (const f of [exp, () => complex(1), () => complex(NaN), () => complex(Infinity)]) {
    expect(findComplexRoot(f, complex(1)).converged).toBe(false);
    expect(findComplexRoot(f, complex(1), { slope: complex(1e30) }).converged).toBe(false);
  }
});

test('seven samples give the zeros of a rational function', () => {
  const samples = Array.from({ length: 7 }, (_, k) => complex(k / 3 - 1, 1.5));
  fc.assert(
    fc.property(listOf(3, points), (drawn) => {
      const zeros = drawn.map((zero, k) => complex(k - 1 + zero.re / 4, zero.im));
      const f = (x) =>
        zeros.reduce(
          (product, zero, k) => mul(product, div(sub(x, zero), sub(x, complex(k, -2)))),
          complex(1),
        );
      expect(setDistance(rationalZeros(samples, samples.map(f)), zeros)).toBeLessThan(1e-7);
    }),
  );
});

test('a bracketed root takes few steps when smooth, and is still found when not', () => {
  fc.assert(
    fc.property(between(-0.9, 1.9), (root) => {
      let calls = 0;
      const smooth = (x) => (calls++, Math.exp(x) - Math.exp(root));
      expect(findBracketedRoot(smooth, [-1, 2], { tolerance: 1e-14 })).toBeCloseTo(root, 13);
      expect(calls).toBeLessThan(15);
      expect(
        findBracketedRoot((x) => Math.cbrt(x - root), [2, -1], { tolerance: 1e-12 }),
      ).toBeCloseTo(root, 11);
    }),
  );
  expect(() => findBracketedRoot((x) => x * x + 1, [-1, 1])).toThrow(/one sign/);
});

test("Newton's method damps its steps, and reports a system with no solution", () => {
  const [x, y] = solveNewton(
    ([a, b]) => [Math.atan(a - 1), Math.log(b) + Math.tanh(a - 1) + 1],
    [4, 5],
  );
  expect(x).toBeCloseTo(1, 11);
  expect(y).toBeCloseTo(Math.exp(-1), 11);
  expect(() => solveNewton(([a]) => [a * a + 1], [0.7])).toThrow(
    expect.objectContaining({ code: 'no-convergence' }),
  );
});
