// The order of a smoother's pass on a large level, as kernels/pass.ts takes it.
import { nodeCount, type Box } from './field.js';

const [WHOLE, ALL_BUT_LAST_SLICE, LAST_SLICE] = [0, 1, 2];

/** Smaller levels keep the plain order. */
const LEAST_NODES = 4000;
/** The last slice of a slab is out of the cache by the time that it is visited, so slabs are few and thick. */
const LEAST_SLICES = 8;
const MOST_SLABS = 32;

/** For each axis, the colour bits of the nodes that are even along it. */
const EVEN_COLOURS = [0b01010101, 0b00110011, 0b00001111];

/** The `shares` follow one another. Within one, the slabs are independent. */
export interface SlabOrder {
  readonly slabs: number;
  readonly shares: readonly number[];
}

export const PLAIN_ORDER: SlabOrder = { slabs: 1, shares: [WHOLE] };

interface Visit {
  readonly colours: number;
  readonly line: number | undefined;
  readonly backward: boolean;
  readonly simultaneous: boolean;
}

/**
 * - Slices that do not read one another's new values, as with Jacobi or one colour, are slabs by themselves.
 * - In a checkerboard they meet only diagonally, so their order hardly matters: the last of each slab waits.
 * - Otherwise the order is the point of the smoother, and it stays.
 */
export function slabOrder(box: Box, { colours, line, backward, simultaneous }: Visit): SlabOrder {
  if (box.dimensions === 1 || nodeCount(box) < LEAST_NODES) return PLAIN_ORDER;
  const last = box.dimensions - 1;
  const axis = line === last ? last - 1 : last;
  const slices = box.counts[axis];
  const inEven = colours & EVEN_COLOURS[axis];
  const inOdd = (colours >> (2 ** axis)) & EVEN_COLOURS[axis];
  const endsMeet = box.periodic[axis] && slices % 2 === 1;
  const skipsSlices = (inEven === 0 || inOdd === 0) && !endsMeet;
  if (simultaneous || skipsSlices) return { slabs: slices, shares: [WHOLE] };
  const slabs = Math.min(MOST_SLABS, Math.floor(slices / LEAST_SLICES));
  if ((inEven & inOdd) !== 0 || slabs < 2) return PLAIN_ORDER;
  const shares = [ALL_BUT_LAST_SLICE, LAST_SLICE];
  return { slabs, shares: backward ? shares.reverse() : shares };
}
