import type { Boundary } from './boundary.js';
import type { Grid } from './grid.js';
import type { PartialScan } from './partial-scan.js';
import type { Evaluator, TransportProblem } from './problem.js';

/** A problem on one mesh. */
export interface Setup {
  readonly problem: TransportProblem;
  readonly grid: Grid;
  readonly evaluate: Evaluator;
  readonly boundary: Boundary;
  readonly scan: PartialScan;
}

/** Ordinary differential equations for a state whose first entries are u at the nodes. */
export interface SemiDiscrete {
  readonly initial: Float64Array;
  /** Without `convects`, the equation is taken with u_x = u_y = 0: that is the stiff part. */
  rate(time: number, state: Float64Array, rate: Float64Array, convects: boolean): void;
  impose(time: number, state: Float64Array): void;
  dispose(): void;
}
