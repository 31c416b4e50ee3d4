// Test matrices, and plain implementations to check the solvers by.
import fc from 'fast-check';
import { SparseLu, sparseMatrix, sparseRow, toSparse } from '@numerov/linalg';
import { withResource } from '@numerov/wasm';
import { randomNumbers } from './helpers.js';

export const LAPLACIAN = [-1, -4, -1, -4, 20, -4, -1, -4, -1];

export function randomVector(size, seed = 1) {
  return Float64Array.from({ length: size }, randomNumbers(seed));
}

export function grid(shape, weights, periodic = shape.map(() => false)) {
  const size = shape.reduce((product, count) => product * count);
  return { structure: 'grid', size, shape, periodic, weights: Float64Array.from(weights) };
}

export function fromDense(rows) {
  return sparseMatrix(rows.length, (row) => rows[row].entries());
}

export function toDense(sparse) {
  return Array.from({ length: sparse.size }, (_, row) => {
    const values = Array(sparse.size).fill(0);
    for (const [column, value] of sparseRow(sparse, row)) values[column] = value;
    return values;
  });
}

/** The same pattern with other values. */
export function mapEntries(sparse, change) {
  return sparseMatrix(sparse.size, (row) =>
    sparseRow(sparse, row).map(([column, value]) => [column, change(value, row, column)]),
  );
}

export function plainProduct(sparse, x) {
  return Float64Array.from(x, (_, row) =>
    sparseRow(sparse, row).reduce((sum, [column, value]) => sum + value * x[column], 0),
  );
}

export function norm(values) {
  return Math.sqrt(values.reduce((sum, value) => sum + value * value, 0));
}

export function relativeDistance(values, expected) {
  return norm(expected.map((value, i) => value - values[i])) / norm(expected);
}

/** Nine-point convection and diffusion in one vortex; with diffusion along the streamlines if `isCompact`. */
export function vortex(count, cellPeclet, isCompact) {
  const weights = Array.from({ length: count * count }, (_, node) => {
    const [x, y] = [node % count, Math.floor(node / count)].map(
      (i) => (Math.PI * (i + 1)) / (count + 1),
    );
    const u = cellPeclet * Math.sin(x) * Math.cos(y);
    const v = -cellPeclet * Math.cos(x) * Math.sin(y);
    return LAPLACIAN.map((diffusion, k) => {
      const [i, j] = [(k % 3) - 1, Math.floor(k / 3) - 1];
      const convection = (u * i + v * j) * (i * j === 0 ? 2 : 0.5);
      const second = (step, other) => (other === 0 ? 3 * step * step - 2 : 0);
      const streamwise = u * u * second(i, j) + v * v * second(j, i) + (u * v * i * j) / 2;
      return diffusion + convection - (isCompact ? streamwise / 2 : 0);
    });
  });
  return grid([count, count], weights.flat());
}

export function codeOf(action) {
  try {
    action();
  } catch (error) {
    return error.code ?? error;
  }
  return 'no error';
}

/** Solves for a known solution. */
export function trial(matrix, options?) {
  return withResource(new SparseLu(matrix, options), (lu) => {
    const expected = randomVector(matrix.size);
    const x = plainProduct(toSparse(matrix), expected);
    const { outcome, residuals } = lu.factor().solve(x, 1e-14);
    const { factorEntries, delayedPivots } = lu;
    return {
      outcome,
      residuals,
      error: relativeDistance(x, expected),
      factorEntries,
      delayedPivots,
    };
  });
}

/** It has a random permutation among its entries, and seldom a diagonal. */
function randomSparse(size, perRow, seed) {
  const random = randomNumbers(seed);
  const ranks = randomVector(size, seed + 1);
  const shuffled = [...ranks.keys()].sort((a, b) => ranks[a] - ranks[b]);
  const anyEntry = () => [Math.floor(Math.abs(random()) * size), random()];
  return sparseMatrix(size, (row) => [
    [shuffled[row], 1.5],
    ...Array.from({ length: perRow }, anyEntry),
  ]);
}

export const randomMatrices = fc
  .tuple(fc.integer({ min: 1, max: 120 }), fc.nat(5), fc.nat(1e6))
  .map(([size, perRow, seed]) => randomSparse(size, perRow, seed));
