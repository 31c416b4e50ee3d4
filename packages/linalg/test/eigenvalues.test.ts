import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Complex, complex } from '@numerov/core';
import {
  createMatrix,
  eigenvalues,
  factorize,
  polynomialEigenvalues,
  shiftInvertArnoldi,
} from '@numerov/linalg';
import { lapack, randomNumbers, setDistance } from './helpers.js';

const dense = (size, entry) => createMatrix({ structure: 'dense', field: 'complex', size }, entry);
const fixture = (values) =>
  dense(lapack.size, (row, column) => Complex.at(values, row * lapack.size + column));

test("eigenvalues agree with LAPACK's QR and QZ", () => {
  expect(
    setDistance(eigenvalues(fixture(lapack.matrix)), Complex.list(lapack.eigenvalues)),
  ).toBeLessThan(1e-13);
  const roots = polynomialEigenvalues(lapack.quadratic.map(fixture), complex(0.3, 0.2));
  expect(roots).toHaveLength(20);
  expect(setDistance(roots, Complex.list(lapack.quadraticEigenvalues))).toBeLessThan(1e-10);
});

test('each eigenvalue makes A − λI singular to rounding error', () => {
  fc.assert(
    fc.property(fc.integer({ min: 2, max: 25 }), fc.integer(), (size, seed) => {
      const next = randomNumbers(seed);
      const matrix = dense(size, () => complex(next(), next()));
      const values = eigenvalues(matrix);
      const entry = (row, column) => Complex.at(matrix.values, row * size + column);
      const trace = values.reduce(
        (rest, value, i) => Complex.add(rest, Complex.sub(entry(i, i), value)),
        complex(0),
      );
      expect(Complex.abs(trace)).toBeLessThan(1e-12);
      for (const value of values) {
        const nudged = Complex.add(value, complex(1e-14));
        const factors = factorize(
          dense(size, (r, c) => (r === c ? Complex.sub(entry(r, c), nudged) : entry(r, c))),
        );
        expect(factors.conditionEstimate()).toBeGreaterThan(1e12);
        factors.dispose();
      }
    }),
    { numRuns: 30 },
  );
});

test('balancing keeps the eigenvalues of a badly scaled similar matrix', () => {
  fc.assert(
    fc.property(fc.integer(), (seed) => {
      const next = randomNumbers(seed);
      const scales = Array.from({ length: lapack.size }, () => 10 ** (40 * next()));
      const scaled = dense(lapack.size, (r, c) =>
        Complex.scale(Complex.at(lapack.matrix, r * lapack.size + c), scales[r] / scales[c]),
      );
      expect(setDistance(eigenvalues(scaled), Complex.list(lapack.eigenvalues))).toBeLessThan(
        1e-11,
      );
    }),
    { numRuns: 20 },
  );
});

test('cyclic, nilpotent and zero matrices converge', () => {
  const roots = Array.from({ length: 8 }, (_, k) => Complex.exp(complex(0, (Math.PI * k) / 4)));
  expect(setDistance(eigenvalues(dense(8, (r, c) => +(r === (c + 1) % 8))), roots)).toBeLessThan(
    1e-14,
  );
  expect(eigenvalues(dense(5, (r, c) => +(c === r + 1))).map(Complex.abs)).toEqual([0, 0, 0, 0, 0]);
  expect(eigenvalues(dense(3, () => 0)).map(Complex.abs)).toEqual([0, 0, 0]);
});

test.each([1, 2])(
  'Arnoldi finds the eigenvalues of a pencil of degree %i near its shift',
  (degree) => {
    fc.assert(
      fc.property(fc.integer(), (seed) => {
        const next = randomNumbers(seed);
        const shape = { structure: 'banded', field: 'complex', size: 60, lower: 2, upper: 3 };
        const coefficients = Array.from({ length: degree + 1 }, () =>
          createMatrix(shape, () => complex(next(), next())),
        );
        const shift = complex(next(), next());
        const all = polynomialEigenvalues(coefficients, shift);
        const values = shiftInvertArnoldi(coefficients, { shift, steps: 50 });
        expect(Complex.distance(values[0].value, all[0])).toBeLessThan(1e-9);
        for (const { value } of values.filter(({ residual }) => residual < 1e-11)) {
          expect(Math.min(...all.map((exact) => Complex.distance(exact, value)))).toBeLessThan(
            1e-7,
          );
        }
      }),
      { numRuns: 10 },
    );
  },
);

test('Arnoldi stops at an invariant subspace, and refuses a shift that is an eigenvalue', () => {
  const shape = { structure: 'banded', field: 'real', size: 9, lower: 0, upper: 0 };
  const pencil = [createMatrix(shape, (row) => row % 3), createMatrix(shape, () => -1)];
  const values = shiftInvertArnoldi(pencil, { shift: complex(0.4) }).map(({ value }) => value);
  expect(setDistance(values, [complex(0), complex(1), complex(2)])).toBeLessThan(1e-12);
  expect(() => shiftInvertArnoldi(pencil, { shift: complex(1) })).toThrow(/shift: .*singular/);
});
