import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Complex, complex } from '@numerov/core';
import {
  createMatrix,
  factorize,
  matrixSize,
  multiply,
  rowSpan,
  solveLinear,
} from '@numerov/linalg';
import { kernelBytesInUse } from '@numerov/wasm';
import { lapack, randomNumbers } from './helpers.js';

const field = fc.constantFrom('real', 'complex');
const count = (min, max) => fc.integer({ min, max });
const shapes = {
  dense: fc.record({ structure: fc.constant('dense'), field, size: count(1, 30) }),
  banded: fc.record({
    structure: fc.constant('banded'),
    field,
    size: count(1, 40),
    lower: count(0, 7),
    upper: count(0, 7),
  }),
  'two-point': count(1, 9).chain((blockSize) =>
    fc.record({
      structure: fc.constant('two-point'),
      field,
      blockSize: fc.constant(blockSize),
      leading: count(0, blockSize),
      cells: count(0, 6),
    }),
  ),
};

function randomSystem(shape, seed, scaleOf = () => 1) {
  const next = randomNumbers(seed);
  const isComplex = shape.field === 'complex';
  const draw = (size) => (isComplex ? complex(size * next(), size * next()) : size * next());
  const matrix = createMatrix(shape, (row, column) => draw(scaleOf(row, column)));
  const x = Float64Array.from({ length: matrixSize(shape) * (isComplex ? 2 : 1) }, next);
  return { matrix, x };
}

/** The largest residual of a row, over that row's size times the solution's. */
function backwardError(matrix, x, b) {
  const parts = matrix.field === 'complex' ? 2 : 1;
  const size = Math.max(...x.map(Math.abs));
  const errors = multiply(matrix, x).map((value, i) => {
    const { first, end, base } = rowSpan(matrix, Math.floor(i / parts));
    const row = matrix.values.subarray(parts * (base + first), parts * (base + end));
    return Math.abs(value - b[i]) / (size * row.reduce((sum, entry) => sum + Math.abs(entry), 0));
  });
  return Math.max(...errors);
}

function solveAnyway(matrix, b) {
  const factors = factorize(matrix);
  const x = factors.solve(b);
  factors.dispose();
  return x;
}

describe.each(Object.entries(shapes))('%s LU', (_, shape) => {
  test('has a backward error near rounding', () => {
    fc.assert(
      fc.property(shape, fc.integer(), (drawn, seed) => {
        const { matrix, x: b } = randomSystem(drawn, seed);
        expect(backwardError(matrix, solveAnyway(matrix, b), b)).toBeLessThan(1e-14);
      }),
    );
  });

  test('keeps it in every row when rows differ by 200 orders of magnitude', () => {
    fc.assert(
      fc.property(shape, fc.integer(), (drawn, seed) => {
        const { matrix, x } = randomSystem(
          drawn,
          seed,
          (row) => 10 ** (100 * Math.sin(row + seed)),
        );
        const b = multiply(matrix, x);
        expect(backwardError(matrix, solveAnyway(matrix, b), b)).toBeLessThan(1e-14);
      }),
    );
  });

  test('reports a zero row or column as singular, and leaks nothing', () => {
    fc.assert(
      fc.property(shape, fc.nat(), fc.boolean(), (drawn, seed, isRow) => {
        const before = kernelBytesInUse();
        const empty = seed % matrixSize(drawn);
        const { matrix, x } = randomSystem(drawn, seed, (row, column) =>
          (isRow ? row : column) === empty ? 0 : 1,
        );
        expect(() => solveLinear(matrix, x)).toThrow(
          expect.objectContaining({ code: 'singular-matrix' }),
        );
        expect(kernelBytesInUse()).toBe(before);
      }),
    );
  });
});

test('a zero diagonal is no obstacle', () => {
  const shape = { structure: 'banded', field: 'real', size: 4, lower: 1, upper: 1 };
  const matrix = createMatrix(shape, (row, column) => (row === column ? 0 : 1));
  expect([...solveLinear(matrix, [2, 4, 6, 3])]).toEqual([1, 2, 3, 4]);
});

test('a matrix that is singular only before rounding is reported', () => {
  const matrix = createMatrix(
    { structure: 'dense', field: 'real', size: 3 },
    (row, column) => (3 * row + column + 1) / 10,
  );
  expect(() => solveLinear(matrix, [1, 0, 0])).toThrow(/singular/);
});

test('bad input is refused with its place', () => {
  const matrix = createMatrix(
    { structure: 'dense', field: 'real', size: 2 },
    (row, column) => +(row === column),
  );
  expect(() => solveLinear(matrix, [1])).toThrow(/b: has 1 entries/);
  matrix.values[2] = NaN;
  expect(() => factorize(matrix)).toThrow(/entry \(1, 0\): is not finite/);
});

test("solutions agree with LAPACK's", () => {
  const { size } = lapack;
  const entry = (row, column) => Complex.at(lapack.matrix, row * size + column);
  const dense = createMatrix({ structure: 'dense', field: 'complex', size }, entry);
  const band = createMatrix(
    { structure: 'banded', field: 'complex', size, lower: 3, upper: 2 },
    entry,
  );
  solveLinear(dense, lapack.right).forEach((value, i) =>
    expect(value).toBeCloseTo(lapack.solution[i], 12),
  );
  solveLinear(band, lapack.right).forEach((value, i) =>
    expect(value).toBeCloseTo(lapack.bandSolution[i], 12),
  );
});
