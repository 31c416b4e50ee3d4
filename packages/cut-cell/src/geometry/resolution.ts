// Shapes that a mesh does not see. Every mesh of an error estimate could miss them alike.
import { isNumerovError, type SpatialField } from '@numerov/core';
import { Box, movedTo, valueAt, type Place } from './box.js';
import { classifyPoints, type ClassifyOptions, type CutGrid } from './classify.js';
import { DEEP_DIP } from './segments.js';

/** In 1D, 2D and 3D: the cells along each axis on which a domain that a mesh misses is looked for. */
const SEARCH_CELLS = [65_536, 512, 64];
/** In cells: where a descent stops. */
const LEAST_STRIDE = 1e-7;
const MOST_MOVES = 200;

/** A compass search for a place that is not in the domain, within a cell of the start. */
function descend({ box, inside }: CutGrid, start: Place): Place | undefined {
  const widths = box.axes.map((_, axis) => box.widthAt(axis, start[axis]));
  let [place, least] = [start, valueAt(inside, start)];
  for (let [stride, moves] = [0.5, 0]; stride > LEAST_STRIDE && moves < MOST_MOVES; moves++) {
    const before = least;
    for (const [axis, nodes] of box.axes.entries()) {
      for (const direction of [1, -1]) {
        const coordinate = place[axis] + direction * stride * widths[axis];
        if (coordinate < nodes[0] || coordinate > nodes[nodes.length - 1]) continue;
        const trial = movedTo(place, axis, coordinate);
        const value = valueAt(inside, trial);
        if (!(value > 0)) return trial;
        if (value < least) [place, least] = [trial, value];
      }
    }
    if (least === before) stride /= 2;
  }
  return undefined;
}

/** Whether the level set at a node is the lowest around, and near enough to zero to hide a solid. */
function isDeepDip(box: Box, values: Float64Array, node: number): boolean {
  let rise = 0;
  for (let axis = 0; axis < box.axes.length; axis++) {
    const position = box.positionOf(node, axis);
    const before = position > 0 ? values[node - box.strides[axis]] : values[node];
    const isLast = position === box.axes[axis].length - 1;
    const after = isLast ? values[node] : values[node + box.strides[axis]];
    if (!(Math.min(before, after) >= values[node])) return false;
    rise = Math.max(rise, before - values[node], after - values[node]);
  }
  return values[node] > 0 && values[node] < DEEP_DIP * rise;
}

/** A place in a solid that lies between the mesh lines. */
function hiddenSolid(grid: CutGrid): Place | undefined {
  const { box, inside, boundaryPoints } = grid;
  const values = new Float64Array(box.size).map((_, node) => valueAt(inside, box.placeOf(node)));
  const areNear = (one: Place, other: Place): boolean =>
    box.axes.every(
      (_, axis) => Math.abs(box.inCells(axis, one[axis]) - box.inCells(axis, other[axis])) <= 1,
    );
  for (let node = 0; node < box.size; node++) {
    const solid = isDeepDip(box, values, node) ? descend(grid, box.placeOf(node)) : undefined;
    if (solid && !boundaryPoints.some(({ place }) => areNear(place, solid))) return solid;
  }
  return undefined;
}

function hasDomain(axes: readonly Float64Array[], inside: SpatialField): boolean {
  const cells = SEARCH_CELLS[axes.length - 1];
  const dense = new Box(
    axes.map((nodes) => {
      const [from, length] = [nodes[0], nodes[nodes.length - 1] - nodes[0]];
      return Float64Array.from({ length: cells }, (_, i) => from + (length * (i + 0.5)) / cells);
    }),
  );
  for (let node = 0; node < dense.size; node++) {
    if (valueAt(inside, dense.placeOf(node)) > 0) return true;
  }
  return false;
}

/** The point classes, or why the mesh is too coarse for the shape. An empty domain throws. */
export function resolvedGrid(
  axes: readonly Float64Array[],
  inside: SpatialField,
  options: ClassifyOptions,
): CutGrid | string {
  let grid: CutGrid;
  try {
    grid = classifyPoints(axes, inside, options);
  } catch (error) {
    if (isNumerovError(error) && error.place === 'inside' && hasDomain(axes, inside))
      return 'the domain lies between the nodes, so it needs more cells';
    throw error;
  }
  const solid = axes.length > 1 ? hiddenSolid(grid) : undefined;
  if (solid === undefined) return grid;
  return `a solid near ${grid.box.describe(solid)} lies between the mesh lines, so it needs more cells`;
}
