import type { GridMatrix, SolveReport } from '@numerov/core';
import { productOf } from '@numerov/linalg';
import type { MultigridScheme } from '@numerov/multigrid';
import { withResource } from '@numerov/wasm';
import { norm } from './plain.js';

export interface Solved extends SolveReport {
  readonly x: Float64Array;
  readonly cycles: number;
  /** The relative residual, computed outside the package. */
  readonly residual: number;
}

export function times(matrix: GridMatrix, x: Float64Array): Float64Array {
  const product = new Float64Array(x.length);
  productOf(matrix)(x, product);
  return product;
}

export function solve(
  scheme: MultigridScheme,
  matrix: GridMatrix,
  b: Float64Array,
  tolerance: number,
): Solved {
  const x = b.slice();
  const report = withResource(scheme.prepare(matrix, scheme.settings), (solver) =>
    solver.solve(x, tolerance),
  );
  const residual = norm(times(matrix, x).map((value, row) => b[row] - value)) / norm(b);
  return { ...report, x, cycles: report.residuals.length - 1, residual };
}
