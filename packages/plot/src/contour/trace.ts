// Marching squares in index space, mapped onto the grid.
import { bisectRight, mean } from 'd3-array';
import { contours } from 'd3-contour';
import type { ContourField, Point } from '../figure.js';
import { neighbourValues } from './thin.js';

export type Curve = readonly Point[];

export interface Contour {
  /** Closed curves that bound, by the even-odd rule, where the field is at or above the level. */
  readonly rings: readonly Curve[];
  /** The parts of the rings that are not edges of the grid. */
  readonly lines: readonly Curve[];
}

/** The place of a point of d3-contour, which has node i at i + 1/2 and the rim half a cell out. */
function positionOf({ shape: [ni, nj], x, y }: ContourField, [u, v]: number[]): Point {
  const alongI = Math.min(Math.max(u - 0.5, 0), ni - 1);
  const alongJ = Math.min(Math.max(v - 0.5, 0), nj - 1);
  const i = Math.min(Math.floor(alongI), ni - 2);
  const j = Math.min(Math.floor(alongJ), nj - 2);
  const [s, t, node] = [alongI - i, alongJ - j, i + ni * j];
  const blend = (nodes: ArrayLike<number>): number =>
    (1 - t) * ((1 - s) * nodes[node] + s * nodes[node + 1]) +
    t * ((1 - s) * nodes[node + ni] + s * nodes[node + ni + 1]);
  return [blend(x), blend(y)];
}

function trace(grid: ContourField, values: number[], level: number): Contour {
  const [ni, nj] = grid.shape;
  const rings: Curve[] = [];
  const lines: Point[][] = [];
  for (const ring of contours().size([ni, nj]).contour(values, level).coordinates.flat()) {
    const points = ring.map((point) => positionOf(grid, point));
    rings.push(points);
    lines.push([]);
    for (const [index, [u, v]] of ring.entries()) {
      const isOnRim = u === 0 || u === ni || v === 0 || v === nj;
      if (isOnRim) lines.push([]);
      else lines[lines.length - 1].push(points[index]);
    }
  }
  return { rings, lines: lines.filter((line) => line.length > 1) };
}

/** The contour of each level. They run one cell into the mask, for `solidOf` to cover. */
export function traceLevels(field: ContourField, levels: readonly number[]): Contour[] {
  const values = Array.from(field.values, (value, node) =>
    Number.isFinite(value) ? value : (mean(neighbourValues(field, node)) ?? NaN),
  );
  return levels.map((level) => trace(field, values, level));
}

/** The rings round the whole grid. */
export function outlineOf(field: ContourField): readonly Curve[] {
  return trace(field, new Array<number>(field.values.length).fill(1), 0).rings;
}

/** The rings round the masked nodes, which reach to the nearest nodes with values. */
export function solidOf(field: ContourField): readonly Curve[] {
  const mask = Array.from(field.values, (value) => (Number.isFinite(value) ? 0 : 1));
  return trace(field, mask, 1e-6).rings;
}

/** How often the levels cross a line of the grid, which is the number of points in their contours. */
export function crossingCount(field: ContourField, levels: readonly number[]): number {
  const [ni] = field.shape;
  const bands = Array.from(field.values, (value) =>
    Number.isFinite(value) ? bisectRight(levels, value) : -1,
  );
  const between = (a: number, b: number): number => (a < 0 || b < 0 ? 0 : Math.abs(a - b));
  let count = 0;
  for (let node = 0; node < bands.length; node++) {
    if (node % ni > 0) count += between(bands[node], bands[node - 1]);
    if (node >= ni) count += between(bands[node], bands[node - ni]);
  }
  return count;
}
