// The four sides of a grid. Two opposite ones may meet in a seam, as after a full turn of a polar grid.
import { range } from 'd3-array';
import type { ContourField } from '../figure.js';
import { extentOf } from './thin.js';
import type { Curve } from './trace.js';

type Sides = readonly [first: readonly number[], last: readonly number[]];

/** The nodes at the two ends of each index. */
function sidesOf({ shape: [ni, nj] }: ContourField): readonly [Sides, Sides] {
  return [
    [range(0, ni * nj, ni), range(ni - 1, ni * nj, ni)],
    [range(ni), range(ni * (nj - 1), ni * nj)],
  ];
}

/** Whether two sides hold the same numbers, up to rounding. Masked nodes do not count. */
function agree(numbers: ArrayLike<number>, [first, last]: Sides): boolean {
  const [least, greatest] = extentOf(numbers);
  const tolerance = 1e-9 * (greatest - least);
  return !first.some((node, step) => Math.abs(numbers[node] - numbers[last[step]]) > tolerance);
}

function isSeam({ x, y }: ContourField, sides: Sides): boolean {
  return agree(x, sides) && agree(y, sides);
}

/** The sides that are not seams. */
export function wallsOf(field: ContourField): Curve[] {
  const walls = sidesOf(field).filter((sides) => !isSeam(field, sides));
  return walls.flat().map((side) => side.map((node) => [field.x[node], field.y[node]]));
}

/**
 * The field continued by one cell past a seam across which it is continuous, so that a line on the
 * seam itself, such as the dividing streamline behind a cylinder, is found.
 */
export function overlapSeam(field: ContourField): ContourField {
  const axis = sidesOf(field).findIndex(
    (sides) => isSeam(field, sides) && agree(field.values, sides),
  );
  if (axis < 0) return field;
  const [alongI, alongJ] = field.shape.map((size, index) =>
    index === axis ? [...range(size), 1] : range(size),
  );
  const nodes = alongJ.flatMap((j) => alongI.map((i) => i + field.shape[0] * j));
  const [x, y, values] = [field.x, field.y, field.values].map((numbers) =>
    nodes.map((node) => numbers[node]),
  );
  return { label: field.label, shape: [alongI.length, alongJ.length], x, y, values };
}
