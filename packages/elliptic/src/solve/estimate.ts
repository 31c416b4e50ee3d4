// The error of a solution, from three meshes that each have twice the cells of the one before.
import { largestOf } from '@numerov/core/internal';
import { locateCell } from '@numerov/mesh';
import { interpolateAt, transfer, WIDTH } from './interpolate.js';
import type { Level } from './level.js';

export type Levels = readonly [Level, Level, Level];

export interface Estimate {
  /** Of the largest error at the nodes. */
  readonly error: number;
  /** Where the error is largest. Null if rounding hides it. */
  readonly order: number | null;
  /** Of the largest error at the nodes around a place. */
  near(place: readonly number[]): number;
}

/** Each axis is cut into up to this many parts, so that a corner or a layer shows its own order. */
const PATCHES = 4;
/** A patch whose first change is below this share of the largest may have had it by chance. */
const NEGLIGIBLE = 0.01;
const SAFETY = 1.25;
/** A change that shrinks by less than this factor is not converging. */
const SLOWEST = 0.9;
/**
 * Each mesh meets a wall at other distances from its nodes, so one halving can gain much less than the order says.
 * No more than this order is counted on, and the order that is reported is that of the whole domain.
 */
const CUT_ORDER = 2;

/** Parts of the box, with at least four cells of the coarsest mesh along each axis. Each unknown has its own. */
class Patches {
  private readonly shape: number[];
  readonly count: number;

  constructor({ mesh }: Level) {
    this.shape = [0, 1, 2].map((axis) =>
      Math.max(1, Math.min(PATCHES, (mesh.cells.at(axis) ?? 0) >> 2)),
    );
    this.count = this.shape[0] * this.shape[1] * this.shape[2];
  }

  /** What node i of the `nodes` along an axis adds to the number of its patch. */
  along(axis: number, i: number, nodes: number): number {
    const stride = this.shape.slice(0, axis).reduce((product, count) => product * count, 1);
    return Math.floor((this.shape[axis] * i) / nodes) * stride;
  }

  /** The largest difference between two levels in each patch, at the nodes of the first. */
  differences({ mesh, values }: Level, other: Level): Float64Array {
    const isOutside = mesh.discretization.region?.isOutside;
    const largest = new Float64Array(values.length * this.count);
    const [xs, ys, zs] = mesh.lattice.counts.map((count, axis) =>
      Array.from({ length: count }, (_, i) => this.along(axis, i, count)),
    );
    for (const [unknown, own] of values.entries()) {
      const others = transfer(other.mesh, unknown, other.values[unknown], mesh);
      let index = 0;
      for (const z of zs) {
        for (const y of ys) {
          for (const x of xs) {
            const patch = unknown * this.count + x + y + z;
            if (!isOutside?.[index])
              largest[patch] = Math.max(largest[patch], Math.abs(others[index] - own[index]));
            index++;
          }
        }
      }
    }
    return largest;
  }
}

/** What rounding and iteration leave in a level. */
export function noiseOf({ values, algebraicError }: Level): number {
  return algebraicError + 32 * Number.EPSILON * Math.max(...values.map(largestOf));
}

/**
 * The changes form a geometric series whose ratio is observed, but never taken as better than the claimed order
 * allows. Where they do not shrink, they are taken to grow on until the cell Peclet number is near 1.
 */
export function estimateError(
  levels: Levels,
  wanted: number,
  claimedOrder: number,
  cellPeclet: number,
): Estimate {
  const noise = noiseOf(levels[1]) + noiseOf(levels[2]);
  const isCut = levels[2].mesh.discretization.region?.hasWall === true;
  const patches = new Patches(levels[0]);
  // Beside a wall, the nodes with the largest errors may be ones that the coarser mesh lacks.
  const [first, second] = [0, 1].map((k) =>
    patches.differences(levels[isCut ? k + 1 : k], levels[isCut ? k : k + 1]),
  );
  const least = NEGLIGIBLE * largestOf(first);
  const fastest = 2 ** -(isCut ? Math.min(claimedOrder, CUT_ORDER) : claimedOrder);
  const range = 2 * Math.max(...levels[wanted].values.map(largestOf));
  const halvings = Math.max(0, Math.log2(cellPeclet));
  const estimates = Array.from(second, (change, patch) => {
    const earlier = wanted === 0 ? first[patch] : 0;
    if (change <= 8 * noise) return { error: earlier + change, order: null };
    const observed = change / Math.max(first[patch], least);
    const ratio = Math.min(SLOWEST, Math.max(observed, fastest));
    // A change that fell faster than the order allows may be small by chance.
    const trusted = wanted === 2 ? Math.max(change, first[patch] * fastest) : change;
    const series = (trusted * ratio) / (1 - ratio);
    const growth = observed > 1 ? change * Math.min(observed, 4) ** halvings : 0;
    const toCome = Math.min(Math.max(series, growth), Math.max(range, change));
    return { error: earlier + (wanted < 2 ? change : 0) + toCome, order: -Math.log2(observed) };
  });
  const worst = estimates.reduce((a, b) => (b.error > a.error ? b : a));
  const seen =
    isCut && worst.order !== null ? Math.log2(largestOf(first) / largestOf(second)) : worst.order;
  const order = seen !== null && Number.isFinite(seen) ? seen : null;
  const { mesh, values } = levels[wanted];
  // Twice, since neighbouring slopes err alike and their errors add up.
  const ofSlopes = 2 * Math.max(...mesh.sides.map((sides, k) => sides.shortSlopeError(values[k])));
  const bounded = (error: number): number => SAFETY * (error + ofSlopes) + noiseOf(levels[wanted]);
  const near = (place: readonly number[]): number => {
    const { axes } = levels[wanted].mesh.lattice;
    const own = axes.reduce(
      (sum, nodes, axis) => sum + patches.along(axis, locateCell(nodes, place[axis]), nodes.length),
      0,
    );
    const errors = estimates
      .filter((_, patch) => patch % patches.count === own)
      .map(({ error }) => error);
    return bounded(Math.max(...errors));
  };
  return { error: bounded(worst.error), order, near };
}

export function valueAt(
  { mesh, values }: Pick<Level, 'mesh' | 'values'>,
  unknown: number,
  place: readonly number[],
): number {
  const { region } = mesh.discretization;
  if (region) return region.interpolate(unknown, values[unknown], place);
  return interpolateAt(mesh.lattice, values[unknown], place).value;
}

/** What interpolation adds to the error at a place. `other` is the solution on a neighbouring mesh. */
export function interpolationError(level: Level, other: Level, place: readonly number[]): number {
  const errors = level.values.map((values, unknown) => {
    if (level.mesh.discretization.region)
      return Math.abs(valueAt(level, unknown, place) - valueAt(other, unknown, place));
    const [low, middle, own, high] = [WIDTH - 3, WIDTH - 2, WIDTH, WIDTH + 1].map((width) =>
      interpolateAt(level.mesh.lattice, values, place, width),
    );
    const [change, spread] = [Math.abs(own.value - high.value), own.greatest - own.least];
    // Higher degrees gain little beside a layer within a cell, and then only the values around bound the error.
    const isRough = change > 0.1 * Math.abs(low.value - middle.value) && change > 1e-3 * spread;
    return isRough ? spread : 2 * change;
  });
  return Math.max(...errors);
}

/** For each floating unknown, what its source lacks, if that does not vanish as the mesh is refined. */
export function incompatibilities(levels: Levels): { unknown: number; imbalance: number }[] {
  const { mesh, values } = levels[2];
  const extent = Math.min(...mesh.problem.domain.map(([from, to]) => to - from));
  return mesh.floating.flatMap((unknown, k) => {
    const [coarse, middle, imbalance] = levels.map(({ imbalances }) => imbalances[k]);
    const uncertainty = 3 * Math.max(Math.abs(imbalance - middle), Math.abs(middle - coarse) / 16);
    const diffusion = Math.min(
      ...mesh.problem.equations[unknown].diffusion.map(
        (each) => (typeof each === 'number' && each) || 1,
      ),
    );
    const rounding = (1e-11 * diffusion * largestOf(values[unknown])) / extent ** 2;
    return Math.abs(imbalance) > uncertainty + rounding ? { unknown, imbalance } : [];
  });
}
