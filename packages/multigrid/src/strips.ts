// How threads share a fused pass over the rows of a geometric level, and still find the numbers of one thread.
//
// The level is cut at some rows. A stage with the margin m first runs on the rows that are at least m from every cut,
// a block for each thread. The margins grow from stage to stage, so each finds its neighbours ready, and no block
// writes what another reads. Then the seams, the rows nearer than m to a cut, go through the same stages.
//
//   stage 3   b b s s s s s b b
//   stage 2   b b b s s s b b b
//   stage 1   b b b b s b b b b
import { partStart } from './crew.js';

/** No stage reaches this far from a cut. The widest margin is 10, in a turn, and its residuals read two rows more. */
const REACH = 13;
/** Seams must not meet. */
export const LEAST_BLOCK_ROWS: number = 2 * REACH + 6;
/** A bound that no margin brings near the mesh. */
const FAR = 2 ** 30;

/** A stage with the margin m takes the inner rows j with low + slope·m ≤ j < high − slope·m. */
export interface Strip {
  readonly low: number;
  readonly high: number;
  readonly slope: 1 | -1;
  /** Its rows lie strictly between these. */
  readonly bounds: readonly [below: number, above: number];
}

/** The blocks and the seams of a level with `cells` along y. */
export function stripsOf(cells: number, parts: number): { blocks: Strip[]; seams: Strip[] } {
  const cuts = Array.from({ length: parts + 1 }, (_, part) => partStart(cells, parts, part));
  const blocks = cuts.slice(1).map((end, part): Strip => ({
    low: part === 0 ? -FAR : cuts[part],
    high: end === cells ? FAR : end + 1,
    slope: 1,
    bounds: [cuts[part], end],
  }));
  const seams = cuts.slice(1, -1).map((cut): Strip => ({
    low: cut + 1,
    high: cut,
    slope: -1,
    bounds: [cut - REACH, cut + REACH],
  }));
  return { blocks, seams };
}
