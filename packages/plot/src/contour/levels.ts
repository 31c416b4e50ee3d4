import { bisectLeft, cumsum, range as indices, ticks } from 'd3-array';
import type { ContourField } from '../figure.js';
import { neighbourValues, type Interval, type View } from './thin.js';

const LEVEL_COUNT = 14;
const FEWEST_NODES = 16;
/** The share of the area, at each end of the range, that may belong to a singularity. */
const TAIL = 0.02;
/** A field that varies by less than this share of its size is constant, up to rounding. */
const ROUNDING = 1e-12;

/** The unmasked nodes in view, or all of them where the view holds only a few, by rising value. */
function rankedNodes({ x, y, values }: ContourField, view: View): number[] {
  const holds = ([from, to]: Interval, value: number): boolean => from <= value && value <= to;
  const unmasked = indices(values.length).filter((node) => Number.isFinite(values[node]));
  const visible = unmasked.filter((node) => holds(view.x, x[node]) && holds(view.y, y[node]));
  return (visible.length >= FEWEST_NODES ? visible : unmasked).sort(
    (a, b) => values[a] - values[b],
  );
}

/** The area of a cell beside a node. */
function areaAt({ shape: [ni, nj], x, y }: ContourField, node: number): number {
  const nextI = node % ni < ni - 1 ? node + 1 : node - 1;
  const nextJ = node < ni * (nj - 1) ? node + ni : node - ni;
  return Math.abs(
    (x[nextI] - x[node]) * (y[nextJ] - y[node]) - (x[nextJ] - x[node]) * (y[nextI] - y[node]),
  );
}

/** The range without its tails. They go by area, since a grid crowds its nodes at a singularity. */
function bulkOf(field: ContourField, ranked: readonly number[]): Interval {
  const areas = cumsum(ranked, (node) => areaAt(field, node));
  const valueAt = (share: number): number =>
    field.values[ranked[bisectLeft(areas, share * areas[areas.length - 1])]];
  return [valueAt(TAIL), valueAt(1 - TAIL)];
}

function isConstant([low, high]: Interval): boolean {
  return high - low <= ROUNDING * Math.max(Math.abs(low), Math.abs(high));
}

/**
 * The range worth colouring, or undefined if every node is masked. An extreme is left out if it is
 * far from the bulk of the values and the grid does not resolve it: a singular corner, but not a
 * narrow pulse.
 */
export function usefulRange(field: ContourField, view: View): Interval | undefined {
  const ranked = rankedNodes(field, view);
  if (ranked.length === 0) return undefined;
  const [lowest, highest] = [ranked[0], ranked[ranked.length - 1]];
  const bulk = bulkOf(field, ranked);
  if (isConstant(bulk)) return [field.values[lowest], field.values[highest]];
  const end = (node: number, bulkEnd: number): number => {
    const extreme = field.values[node];
    const excess = Math.abs(extreme - bulkEnd);
    const neighbours = neighbourValues(field, node);
    const isUnresolved = neighbours.some((value) => Math.abs(extreme - value) > excess / 4);
    return excess > bulk[1] - bulk[0] && isUnresolved ? bulkEnd : extreme;
  };
  return [end(lowest, bulk[0]), end(highest, bulk[1])];
}

/** Round levels inside a range. One at its very end would trace only noise, so there is none. */
export function roundLevels(range: Interval): number[] {
  if (isConstant(range)) return [];
  const [low, high] = range;
  const margin = 1e-3 * (high - low);
  return ticks(low + margin, high - margin, LEVEL_COUNT);
}
