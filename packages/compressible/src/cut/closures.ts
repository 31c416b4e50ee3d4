// The rows of the active nodes whose own rows would reach past the fringe.
import { derivativeWeights } from '@numerov/stencil';
import type { GridAxis, Term } from '../axis.js';

/** Weights for the nodes of a line from `first` on. */
export interface Closure {
  /** Of its node, on the line. */
  readonly position: number;
  readonly first: number;
  /** For waves that run towards 1, for those towards 0, and for gradients. */
  readonly forward: Float64Array;
  readonly backward: Float64Array;
  readonly central: Float64Array;
}

/** The nodes of a window: rows of order 3. Those of order 4 or 2 let sound grow at the wall. */
const WINDOW = 4;
/** A column this far from its row has wrapped around a periodic side, which is far from the wall. */
const WRAPPED = 8;

/** The run from `low` to `high` includes its fringe nodes. A closure reaches no further than the node's own row. */
function closureOf(axis: GridAxis, position: number, low: number, high: number): Closure {
  const columns = axis.central[position].map(({ column }) => column);
  const first = Math.max(low, Math.min(...columns));
  const last = Math.min(high, Math.max(...columns));
  const size = Math.min(WINDOW, last - first + 1);
  const within = (start: number, least = first, most = last): number =>
    Math.max(first, Math.min(Math.max(least, Math.min(start, most - size + 1)), last - size + 1));
  function row(start: number): Float64Array {
    const weights = new Float64Array(last - first + 1);
    const window = axis.nodes.subarray(start, start + size);
    weights.set(derivativeWeights(window, axis.nodes[position], 1)[1], start - first);
    return weights;
  }
  // Two nodes lie upwind, and one downwind.
  const [forwardStart, backwardStart] = [position - 2, position - size + 3];
  const [rising, falling] = [row(within(forwardStart)), row(within(backwardStart))];
  return {
    position,
    first,
    // A wave that approaches the wall takes nothing from it (Duan, Wang & Zhong 2010), or it would grow.
    forward: row(within(forwardStart, first, high - 1)),
    backward: row(within(backwardStart, low + 1)),
    central: rising.map((weight, k) => (weight + falling[k]) / 2),
  };
}

/** Those of one grid line. Each run of active nodes ends at a fringe node, or at a side. */
export function closuresOf(axis: GridAxis, isActive: (position: number) => boolean): Closure[] {
  const last = axis.nodes.length - 1;
  const closures: Closure[] = [];
  for (let start = 0; start <= last; start++) {
    if (!isActive(start)) continue;
    let end = start;
    while (end < last && isActive(end + 1)) end++;
    const [low, high] = [Math.max(0, start - 1), Math.min(last, end + 1)];
    for (let position = start; position <= end; position++) {
      const isBeyond = ({ column }: Term): boolean =>
        Math.abs(column - position) < WRAPPED && (column < low || column > high);
      if (axis.central[position].some(isBeyond))
        closures.push(closureOf(axis, position, low, high));
    }
    start = end;
  }
  return closures;
}
