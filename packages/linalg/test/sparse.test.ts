import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import {
  checkSystemMatrix,
  productOf,
  SparseBuilder,
  sparseMatrix,
  toSparse,
} from '@numerov/linalg';
import { fromDense, grid, LAPLACIAN, plainProduct, randomVector, toDense } from './systems.js';

describe('SparseBuilder', () => {
  test('sums duplicates, sorts short and long rows, and drops zeros', () => {
    const entry = fc.tuple(fc.nat(79), fc.integer({ min: -2, max: 2 }));
    const rows = fc.array(fc.array(entry, { maxLength: 300, size: 'max' }), { maxLength: 6 });
    const property = fc.property(rows, (given) => {
      const matrix = sparseMatrix(80, (row) => given[row] ?? []);
      const expected = Array.from({ length: 80 }, () => Array(80).fill(0));
      for (const [row, entries] of given.entries()) {
        for (const [column, value] of entries) expected[row][column] += value;
      }
      checkSystemMatrix(matrix);
      expect(matrix.values).not.toContain(0);
      expect(toDense(matrix)).toEqual(expected);
    });
    fc.assert(property, { numRuns: 30 });
  });

  test('refuses a column or a row too many, and a row too few', () => {
    const builder = new SparseBuilder(1);
    for (const column of [1, -1, 0.5, NaN]) expect(() => builder.add(column, 1)).toThrow(/^column/);
    expect(() => builder.finish()).toThrow(/given 0 rows/);
    builder.endRow();
    expect(() => builder.endRow()).toThrow(/given 2 rows/);
    builder.add(0, 1);
    expect(() => builder.finish()).toThrow(/given 2 rows/);
  });
});

/** By the definition in the contract, from each row's and each column's indices. */
function denseOfGrid({ size, shape, periodic, weights, remainder }) {
  const dense = toDense(remainder);
  const width = 3 ** shape.length;
  const indicesOf = (row) =>
    [...shape, Infinity].map(
      (count, axis) => Math.floor(row / shape.slice(0, axis).reduce((a, b) => a * b, 1)) % count,
    );
  const rowOf = new Map(dense.map((_, row) => [indicesOf(row).join(), row]));
  for (let row = 0; row < size; row++) {
    for (let k = 0; k < width; k++) {
      const target = indicesOf(row);
      for (const [axis, count] of shape.entries()) {
        target[axis] += (Math.floor(k / 3 ** axis) % 3) - 1;
        if (periodic[axis]) target[axis] = (target[axis] + count) % count;
      }
      const column = rowOf.get(target.join());
      if (column !== undefined) dense[row][column] += weights[(row * width + k) % weights.length];
    }
  }
  return dense;
}

test('toSparse and productOf follow the definition of a grid matrix', () => {
  const axes = fc.array(fc.tuple(fc.integer({ min: 1, max: 4 }), fc.boolean()), {
    minLength: 1,
    maxLength: 3,
  });
  const property = fc.property(
    axes,
    fc.integer({ min: 1, max: 2 }),
    fc.boolean(),
    (given, unknowns, isShared) => {
      // Whole numbers add up exactly, in any order.
      const whole = (length, seed) =>
        randomVector(length, seed).map((value) => Math.round(3 * value));
      const box = grid(
        given.map(([count]) => count),
        [],
        given.map(([, isPeriodic]) => isPeriodic),
      );
      const size = box.size * unknowns;
      const weights = whole(3 ** given.length * (isShared ? 1 : size), size);
      const remainder = sparseMatrix(size, (row) => [[(5 * row + 1) % size, row % 3]]);
      const matrix = { ...box, size, weights, remainder };
      const expected = fromDense(denseOfGrid(matrix));
      expect(toSparse(matrix)).toEqual(expected);
      const x = whole(size, 7);
      for (const form of [matrix, expected]) {
        const product = new Float64Array(size).fill(NaN);
        productOf(form)(x, product);
        expect(product).toEqual(plainProduct(expected, x));
      }
    },
  );
  fc.assert(property);
});

const pair = fromDense([
  [1, 2],
  [3, 4],
]);
const square = grid([3, 3], LAPLACIAN);

test('toSparse drops stored zeros', () => {
  expect([...toSparse({ ...pair, values: Float64Array.of(1, 0, 0, 4) }).columns]).toEqual([0, 1]);
});

test.each([
  [null, /^matrix.structure/],
  [{ ...pair, size: 3 }, /^matrix.rowStarts: has 3 entries/],
  [{ ...pair, values: [1, 2, 3, 4] }, /^matrix.values: is no Float64Array/],
  [{ ...pair, rowStarts: Int32Array.of(0, 5, 4) }, /^matrix.rowStarts: entry 2/],
  [{ ...pair, columns: Int32Array.of(1, 0, 0, 1) }, /^matrix.columns: row 0/],
  [{ ...pair, columns: Int32Array.of(0, 1, 0, 2) }, /^matrix.columns: row 1/],
  [{ ...pair, values: Float64Array.of(1, 2, NaN, 4) }, /row 1, column 0 is NaN/],
  [{ ...square, size: 10 }, /multiple of the node count/],
  [{ ...square, shape: [3, 3, 1, 1] }, /^matrix.shape/],
  [{ ...square, periodic: [true] }, /^matrix.periodic/],
  [{ ...square, weights: new Float64Array(18) }, /^matrix.weights: has 18/],
  [{ ...square, weights: new Float64Array(9).fill(Infinity, 4) }, /weight 4 of row 0/],
  [{ ...square, remainder: pair }, /^matrix.remainder/],
])('a malformed matrix is refused (%#)', (matrix, message) => {
  expect(() => checkSystemMatrix(matrix)).toThrow(message);
});
