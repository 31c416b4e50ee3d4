import type { Acceptance } from '../claims.js';
import type { KernelTeam } from '../kernel-team.js';

/** A real square matrix in compressed rows: row i has the entries from `rowStarts[i]` up to `rowStarts[i + 1]`. */
export interface SparseMatrix {
  readonly structure: 'sparse';
  readonly size: number;
  readonly rowStarts: Int32Array;
  /** Increasing within each row. */
  readonly columns: Int32Array;
  readonly values: Float64Array;
}

/**
 * A matrix on the nodes of a box in d = 1, 2 or 3 dimensions, numbered with x varying fastest. A row has 3^d
 * weights, for the offsets −1, 0 and 1 along each axis, again with x fastest. A weight that points out of the box
 * wraps around a periodic axis, and is ignored on any other.
 */
export interface GridMatrix {
  readonly structure: 'grid';
  /** A multiple of the node count: several unknowns follow one another, and only `remainder` couples them. */
  readonly size: number;
  /** The nodes along each axis. */
  readonly shape: readonly number[];
  readonly periodic: readonly boolean[];
  /** Row after row; or one row, which all share. */
  readonly weights: Float64Array;
  /** It is added to the weights, which alone should be a fair preconditioner for the sum. */
  readonly remainder?: SparseMatrix;
}

export type SystemMatrix = SparseMatrix | GridMatrix;

export interface SolveReport {
  /** `rounding`: the residual stopped falling at the size of its own rounding error, above the tolerance. */
  readonly outcome: 'converged' | 'rounding' | 'stalled';
  /** ‖b − A·x‖/‖b‖ at the start and after each iteration. A direct solver may leave it empty. */
  readonly residuals: readonly number[];
}

/** A solver that is set up for one matrix. It keeps no reference to the matrix's arrays. */
export interface PreparedSolver {
  /** Replaces b by x, starting from zero and aiming at this relative residual. A stall leaves the last iterate. */
  solve(vector: Float64Array, tolerance: number): SolveReport;
  dispose(): void;
}

/** How a long solve is run and watched. None of it changes the answer, and a solver may ignore any of it. */
export interface SolveControl {
  /** Threads for the solver's kernels. */
  readonly team?: KernelTeam;
  /** Is checked between iterations. An abort throws its reason. */
  readonly signal?: AbortSignal;
  /** Is called between iterations, with their count in this solve and the last relative residual that was measured. */
  readonly onIteration?: (iterations: number, residual: number) => void;
}

export interface LinearSolverClaims {
  /**
   * - `general`: any regular matrix.
   * - `elliptic`: those of convection and diffusion on a grid.
   * - `symmetric`: those of diffusion alone.
   */
  readonly solves: 'general' | 'elliptic' | 'symmetric';
  /** For Poisson's equation on nine points, an iteration cuts the residual to at most this share, on any 2^k cells. */
  readonly contraction?: number;
}

/** Solves linear systems. An iterative one has the option `tolerance`, with no default, which its callers heed. */
export interface LinearSolverContract<Options> {
  readonly claims: LinearSolverClaims;
  accepts(matrix: SystemMatrix, options: Options): Acceptance;
  /** Throws `singular-matrix`, or `limit-exceeded` before it allocates what would not fit. */
  prepare(matrix: SystemMatrix, options: Options, control?: SolveControl): PreparedSolver;
}
