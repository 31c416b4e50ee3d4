import { isNumerovError, NumerovError } from '@numerov/core';
import { createMatrix, factorize, type Factorization, type Matrix } from '@numerov/linalg';
import { nodeCount, type Field } from './field.js';
import type { Resources } from './resources.js';

export type CoarsestSolver = Pick<Factorization, 'solve'>;

/** A level with at most this many nodes is solved directly. */
export const MOST_DIRECT_NODES = 64;

/** The products that made the level have left rounding errors, so a singular one is only nearly so. */
const LARGEST_CONDITION = 1e14;

function toDense(matrix: Field): Matrix {
  const { counts, width } = matrix;
  const size = nodeCount(matrix);
  const dense = createMatrix({ structure: 'dense', field: 'real', size });
  const records = matrix.records.view();
  const [nx, ny] = counts;
  for (let row = 0; row < size; row++) {
    const node = [row % nx, Math.floor(row / nx) % ny, Math.floor(row / (nx * ny))];
    const start = matrix.recordIndex(node[0], node[1], node[2]);
    for (let entry = 0; entry < width; entry++) {
      // An axis beyond the dimensions has one node, so any step along it wraps to that.
      const [i, j, k] = node.map((index, axis) => {
        const step = (Math.floor(entry / 3 ** axis) % 3) - 1;
        return (index + step + counts[axis]) % counts[axis];
      });
      dense.values[row * size + i + nx * (j + ny * k)] += records[start + entry];
    }
  }
  return dense;
}

/** Throws `singular-matrix` if the level is singular, as it is where constants solve A·x = 0. */
export function factorCoarsest(matrix: Field, resources: Resources): CoarsestSolver {
  // The usual end of geometric levels. Dividing spares a first solve the compiling of linalg's kernels.
  const diagonal = matrix.records.view()[(matrix.width - 1) / 2];
  if (nodeCount(matrix) === 1 && diagonal !== 0)
    return { solve: (b) => Float64Array.of(b[0] / diagonal) };
  try {
    const factors = resources.own(factorize(toDense(matrix)));
    if (factors.conditionEstimate() < LARGEST_CONDITION) return factors;
  } catch (error) {
    if (!isNumerovError(error) || error.code === 'limit-exceeded') throw error;
  }
  throw new NumerovError('singular-matrix', 'is singular on the coarsest level of multigrid', {
    place: 'matrix',
    cure: 'Fix the value at one node if no side does, or use a direct solver.',
  });
}
