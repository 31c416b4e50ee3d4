import {
  checkLength,
  checkNumber,
  NumerovError,
  requireAcceptance,
  type Scheme,
  type SystemMatrix,
} from '@numerov/core';
import { withResource } from '@numerov/wasm';
import { checkSystemMatrix } from './check-system-matrix.js';
import { sparseLu } from './solver-schemes.js';

export interface SolveSparseOptions {
  /** Default `sparseLu`. */
  readonly solver?: Scheme<'linear-solver'>;
  /** The relative residual to reach. Default: the solver's own option; else 1e-10, or rounding error for a direct solver. */
  readonly tolerance?: number;
}

const ITERATIVE_TOLERANCE = 1e-10;
/** The residuals that a message quotes. */
const QUOTED = 6;

/** A `no-convergence` error that carries the relative residual at the start and after each iteration. */
export class StalledSolveError extends NumerovError {
  constructor(
    readonly solver: string,
    readonly residuals: readonly number[],
  ) {
    const last = residuals.length - 1;
    const count = Math.min(QUOTED, residuals.length);
    const history = Array.from({ length: count }, (_, k) =>
      residuals[Math.round((k * last) / Math.max(1, count - 1))].toExponential(1),
    );
    const course =
      count > 0 ? ` after ${last} iterations, with relative residuals ${history.join(', ')}` : '';
    super('no-convergence', `${solver} stalled${course}`, {
      place: 'solver',
      cure:
        solver === sparseLu.id
          ? 'Check that the matrix is regular, and that the solution fits in double precision.'
          : 'Allow more iterations, or use sparse-lu.',
    });
  }
}

/** Returns A⁻¹·b, to the tolerance or as near as rounding error allows. A stall throws a `StalledSolveError`. */
export function solveSparse(
  matrix: SystemMatrix,
  b: ArrayLike<number>,
  { solver = sparseLu, tolerance }: SolveSparseOptions = {},
): Float64Array {
  checkSystemMatrix(matrix);
  checkLength('b', b, matrix.size);
  const vector = Float64Array.from(b);
  const fault = vector.findIndex((value) => !Number.isFinite(value));
  if (fault >= 0) checkNumber(`b[${fault}]`, b[fault]);
  const fallback = 'tolerance' in solver.options ? ITERATIVE_TOLERANCE : 0;
  const aim = checkNumber('tolerance', tolerance ?? solver.settings.tolerance ?? fallback, {
    min: 0,
    below: 1,
  });
  requireAcceptance(solver, solver.accepts(matrix, solver.settings));
  const { outcome, residuals } = withResource(solver.prepare(matrix, solver.settings), (prepared) =>
    prepared.solve(vector, aim),
  );
  if (outcome === 'stalled') throw new StalledSolveError(solver.id, residuals);
  return vector;
}
