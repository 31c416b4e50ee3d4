// Rows as derivatives of the polynomial through a window of a run.
import type { CutRow, CutRun } from '@numerov/core';
import { derivativeWeights } from '@numerov/stencil';

/** The first point and the last. */
export type Window = readonly [number, number];

/** The windows of the points beside a wall, from the boundary point on. All count from that point, which is 0. */
export type Closure = readonly Window[];

export const THETA = {
  type: 'number',
  min: 0.001,
  max: 2,
  summary: 'A node that is nearer to the wall than this many cells is dropped.',
} as const;

export const SOURCE = 'Duan, Wang & Zhong 2010';

/** The window that the closure of the nearer wall gives to a point, if it gives one. */
export function closureWindow(
  { points, isCut }: CutRun,
  point: number,
  [low, high]: readonly [Closure, Closure],
): Window | undefined {
  const last = points.length - 1;
  const fromLow = isCut[0] ? low.at(point) : undefined;
  const fromHigh = isCut[1] ? high.at(last - point) : undefined;
  if (fromLow && (fromHigh === undefined || 2 * point <= last)) return fromLow;
  return fromHigh && [last - fromHigh[1], last - fromHigh[0]];
}

/** A window that passes an end of the run is moved back into it, and clipped if it is the longer. */
export function windowRow(
  { points }: CutRun,
  point: number,
  [from, to]: Window,
  derivative: number,
): CutRow {
  const count = Math.min(to - from + 1, points.length);
  const start = Math.max(0, Math.min(from, points.length - count));
  const window = points.subarray(start, start + count);
  const weights =
    count > derivative
      ? derivativeWeights(window, points[point], derivative)[derivative]
      : new Float64Array(count);
  return { start, weights, isClipped: count <= to - from };
}

/** Σ factor·row. */
export function combineRows(terms: readonly (readonly [number, CutRow])[]): CutRow {
  const start = Math.min(...terms.map(([, row]) => row.start));
  const end = Math.max(...terms.map(([, row]) => row.start + row.weights.length));
  const weights = new Float64Array(end - start);
  for (const [factor, row] of terms) {
    for (let k = 0; k < row.weights.length; k++)
      weights[row.start - start + k] += factor * row.weights[k];
  }
  return { start, weights, isClipped: terms.some(([, row]) => row.isClipped === true) };
}

/** A closure whose windows all start at one point, from the last point of each. */
export function closureFrom(start: number, ends: readonly number[]): Closure {
  return ends.map((end) => [start, end]);
}
