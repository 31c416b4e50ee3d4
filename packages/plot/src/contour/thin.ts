// Cuts a field down to what a picture can show.
import { range } from 'd3-array';
import type { ContourField } from '../figure.js';

export type Interval = readonly [number, number];

/** The part of the plane that a figure shows, each interval in rising order. */
export interface View {
  readonly x: Interval;
  readonly y: Interval;
}

/** The least and the greatest of the values that are finite. */
export function extentOf(values: ArrayLike<number>): Interval {
  let [least, greatest] = [Infinity, -Infinity];
  for (const value of Float64Array.from(values)) {
    if (!Number.isFinite(value)) continue;
    if (value < least) least = value;
    if (value > greatest) greatest = value;
  }
  return [least, greatest];
}

/** Whether the cell whose first corner is `node` reaches into an interval. */
function reaches(positions: ArrayLike<number>, node: number, row: number, to: Interval): boolean {
  const a = positions[node];
  const b = positions[node + 1];
  const c = positions[node + row];
  const d = positions[node + row + 1];
  return Math.max(a, b, c, d) > to[0] && Math.min(a, b, c, d) < to[1];
}

/** The first and last of each index among the cells in view, or undefined if there are none. */
export function visibleBlock(field: ContourField, view: View): [Interval, Interval] | undefined {
  const [ni, nj] = field.shape;
  let [firstI, lastI, firstJ, lastJ] = [ni, 0, nj, 0];
  for (let j = 0; j < nj - 1; j++) {
    for (let i = 0; i < ni - 1; i++) {
      const node = i + ni * j;
      if (!reaches(field.x, node, ni, view.x) || !reaches(field.y, node, ni, view.y)) continue;
      firstI = Math.min(firstI, i);
      lastI = Math.max(lastI, i + 1);
      firstJ = Math.min(firstJ, j);
      lastJ = j + 1;
    }
  }
  if (lastI === 0) return undefined;
  return [
    [firstI, lastI],
    [firstJ, lastJ],
  ];
}

/** Evenly spread indices that include both ends. */
function spread([first, last]: Interval, mostCells: number): number[] {
  const leastStride = Math.ceil((last - first) / mostCells);
  // An even stride would make an odd-even oscillation look smooth.
  const stride = leastStride % 2 === 0 ? leastStride + 1 : leastStride;
  const cells = Math.ceil((last - first) / stride);
  return range(cells + 1).map((cell) => first + Math.round((cell * (last - first)) / cells));
}

/** The indices that are no farther from `kept[place]` than from its neighbours. */
function nearest(kept: readonly number[], place: number): Interval {
  const before = kept[Math.max(place - 1, 0)];
  const after = kept[Math.min(place + 1, kept.length - 1)];
  return [Math.ceil((before + kept[place]) / 2), Math.floor((kept[place] + after) / 2)];
}

function hasMaskedNode(field: ContourField, alongI: Interval, alongJ: Interval): boolean {
  for (let j = alongJ[0]; j <= alongJ[1]; j++) {
    for (let i = alongI[0]; i <= alongI[1]; i++) {
      if (!Number.isFinite(field.values[i + field.shape[0] * j])) return true;
    }
  }
  return false;
}

/**
 * A block of a field with its edges, in at most `mostCells` along each index. A node that is dropped
 * passes its mask to the nearest one kept, so a thin plate stays in the picture. Masks become NaN.
 */
export function thin(
  field: ContourField,
  block: readonly [Interval, Interval],
  mostCells: number,
): ContourField {
  const [keptI, keptJ] = block.map((interval) => spread(interval, mostCells));
  const [x, y, values] = range(3).map(() => new Float64Array(keptI.length * keptJ.length));
  for (let j = 0, node = 0; j < keptJ.length; j++) {
    for (let i = 0; i < keptI.length; i++, node++) {
      const source = keptI[i] + field.shape[0] * keptJ[j];
      const isMasked = hasMaskedNode(field, nearest(keptI, i), nearest(keptJ, j));
      x[node] = field.x[source];
      y[node] = field.y[source];
      values[node] = isMasked ? NaN : field.values[source];
    }
  }
  return { label: field.label, shape: [keptI.length, keptJ.length], x, y, values };
}

/** The values at the eight nodes round one, as far as they exist and are not masked. */
export function neighbourValues({ shape: [ni, nj], values }: ContourField, node: number): number[] {
  const [i0, j0] = [node % ni, Math.floor(node / ni)];
  const found: number[] = [];
  for (let j = Math.max(j0 - 1, 0); j <= Math.min(j0 + 1, nj - 1); j++) {
    for (let i = Math.max(i0 - 1, 0); i <= Math.min(i0 + 1, ni - 1); i++) {
      const other = i + ni * j;
      if (other !== node && Number.isFinite(values[other])) found.push(values[other]);
    }
  }
  return found;
}
