// What the solver needs to know of a cut domain.
import { NumerovError, type Coefficient, type Discretization } from '@numerov/core';
import { coefficientAt } from '@numerov/elliptic/internal';
import type { Place } from '../geometry/box.js';
import type { CutGrid, Run } from '../geometry/classify.js';
import { evaluateTerms, Interpolator, nudgedInside } from '../geometry/interpolation.js';

/** Six points are two orders more accurate than the schemes. */
const INTERPOLATION_WIDTH = 6;

export function wallDataAt({ box }: CutGrid, wall: Coefficient, place: Place): number {
  const value = coefficientAt(wall, place);
  if (Number.isFinite(value)) return value;
  throw new NumerovError('invalid-input', `gives no value at ${box.describe(place)}`, {
    place: 'wall',
    cure: 'Make it finite along the whole wall.',
  });
}

/** The runs from a side of the box to a wall. */
function runsByOuterNode(runs: readonly Run[], stride: number): Map<number, Run> {
  return new Map(
    runs
      .filter(({ isCut }) => isCut[0] !== isCut[1])
      .map((run) => [run.origin + run.nodes[run.isCut[0] ? 1 : 0] * stride, run]),
  );
}

export function regionOf(
  grid: CutGrid,
  wall: readonly Coefficient[],
  narrowNodes: number,
): NonNullable<Discretization['region']> {
  const interpolator = new Interpolator(grid, {
    width: INTERPOLATION_WIDTH,
    hasValue: () => true,
    hasData: () => true,
  });
  const runsFromSides = grid.runs.map((runs, axis) =>
    runsByOuterNode(runs, grid.box.strides[axis]),
  );
  return {
    isOutside: grid.isOutside,
    hasWall: grid.boundaryPoints.length > 0,
    narrowNodes,
    wallFacing(unknown, index, axis) {
      const run = runsFromSides[axis].get(index);
      const end = run?.ends[0] ?? run?.ends[1];
      if (run === undefined || end === undefined) return undefined;
      return {
        coordinate: end.place[axis],
        value: wallDataAt(grid, wall[unknown], end.place),
        nodes: run.nodes[1] - run.nodes[0] + 1,
      };
    },
    contains: (x, y, z) => nudgedInside(grid, [x, y, z]) !== undefined,
    interpolate(unknown, values, [x, y = 0, z = 0]) {
      const dataAt = (place: Place): number => wallDataAt(grid, wall[unknown], place);
      const place = [x, y, z];
      const found = interpolator.around(nudgedInside(grid, place) ?? place);
      return found ? evaluateTerms(found.terms, values, dataAt) : dataAt(place);
    },
  };
}
