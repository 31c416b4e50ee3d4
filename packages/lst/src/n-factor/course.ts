import type { SpatialProblem } from '../problem.js';

/** One physical wave on its way downstream. Its position is R or x. */
export interface Course {
  problemAt(position: number): SpatialProblem;
  /** dN/dposition = −Im α times this. */
  gainFactor(position: number): number;
  /** Where the curves are reported, in increasing order. */
  readonly stations: readonly number[];
}
