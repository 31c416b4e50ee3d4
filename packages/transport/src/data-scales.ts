// The mesh and the step that a problem's data need. Two runs that both miss a narrow pulse would agree.
import type { Interval } from '@numerov/core';
import { uniformMesh } from '@numerov/mesh';
import { Grid } from './grid.js';
import { emptyPoint, SIDES, type TransportProblem } from './problem.js';

type Field = (x: number, y: number) => number;

/** The coarsest mesh of an adaptive run. */
export const FIRST_CELLS = 20;
/** For one axis and for two: the finest mesh that is tried, and the samples along an axis. */
const FINEST = [5120, 160];
const SAMPLES = [4099, 83];
/** Data count as seen once they are interpolated to this share of their range. */
const SEEN = 0.05;
/** Shares of the run, or of an interval, with no special values. */
const SHARES = [0, 0.131, 0.377, 0.709, 0.941];

function evenGrid(domain: readonly Interval[], cells: number): Grid {
  return new Grid(
    domain.map((interval) => ({ periodic: false, nodes: uniformMesh.nodes(interval, cells, {}) })),
  );
}

/** The fewest equal cells that interpolate f to `tolerance`, or else to a share of its range. A jump sets no scale. */
function cellsFor(f: Field, domain: readonly Interval[], tolerance: number): number {
  const count = SAMPLES[domain.length - 1];
  const placesOn = ([from, to]: Interval): Float64Array =>
    Float64Array.from({ length: count }, (_, i) => from + ((to - from) * (i + 0.382)) / count);
  const samples = new Grid(
    domain.map((interval) => ({ periodic: false, nodes: placesOn(interval) })),
  );
  const wanted = samples.sample(f);
  const [low, high] = [Math.min(...wanted), Math.max(...wanted)];
  if (!(high - low > 1e-12 * Math.abs(high))) return 1;
  for (const allowed of new Set([Math.min(tolerance, SEEN * (high - low)), SEEN * (high - low)])) {
    for (let cells = FIRST_CELLS; cells <= FINEST[domain.length - 1]; cells *= 2) {
      const grid = evenGrid(domain, cells);
      const values = grid.sample(f);
      const isMissed = (value: number, k: number): boolean =>
        Math.abs(grid.interpolate(values, samples.x[k], samples.y[k]) - value) > allowed;
      if (!wanted.some(isMissed)) return cells === FIRST_CELLS ? 1 : cells;
    }
  }
  // What is left is a jump, which any mesh sees, or a pulse that none can resolve.
  const seen = evenGrid(domain, FIRST_CELLS).sample(f);
  return Math.max(...seen) - Math.min(...seen) > (high - low) / 2 ? 1 : FINEST[domain.length - 1];
}

function sourceOf({ equation }: TransportProblem): (t: number, x: number, y: number) => number {
  const point = emptyPoint();
  return (t, x, y) => equation(Object.assign(point, { t, x, y }));
}

/** Along each axis, for the initial data and the source. */
export function cellsForData(problem: TransportProblem, tolerance: number): number {
  const { domain, initial, end } = problem;
  const source = sourceOf(problem);
  const forSources = SHARES.map((share) =>
    cellsFor((x, y) => source(share * end, x, y), domain, Infinity),
  );
  return Math.max(cellsFor(initial, domain, tolerance), ...forSources);
}

/** Over the whole run, for the source and the boundary data. */
export function stepsForData(problem: TransportProblem): number {
  const { domain, boundary = {}, end } = problem;
  const placeOf = (axis: number, share: number): number =>
    axis < domain.length ? (1 - share) * domain[axis][0] + share * domain[axis][1] : 0;
  const source = sourceOf(problem);
  const histories = SHARES.slice(1).flatMap((share): Field[] => [
    (t) => source(t, placeOf(0, share), placeOf(1, share)),
    ...SIDES.flatMap((name, index) => {
      const condition = boundary[name];
      const data = typeof condition === 'object' ? condition.data : condition;
      const [x, y] = [0, 1].map((axis) => placeOf(axis, axis === index >> 1 ? index % 2 : share));
      return data ? (t: number) => data(t, x, y) : [];
    }),
  ]);
  return Math.max(...histories.map((history) => cellsFor(history, [[0, end]], Infinity)));
}
