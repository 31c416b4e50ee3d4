// The errors of what is measured in a flow, from meshes that each have twice the cells of the one before.
import { largestOf } from '@numerov/core/internal';
import { uniformMesh } from '@numerov/mesh';
import { resample } from '@numerov/mesh/internal';
import { WIDTH } from './grid.js';
import type { IncompressibleSolution } from './solution.js';

/** For each number of some measures, the estimate of its error; for a line or a field, of its largest. Null if there is none. */
export type ErrorEstimates<Measures> = Measures extends number | Float64Array
  ? number | null
  : { readonly [Name in keyof Measures]: ErrorEstimates<Measures[Name]> };

export interface Measured {
  readonly solution: IncompressibleSolution;
  readonly measures: unknown;
  /** What Newton's method leaves, relative to the fields. */
  readonly algebraicError: number;
}

type Leaf = number | Float64Array;

const SAFETY = 1.5;
/** A change that shrinks by less than this factor is not converging. */
const SLOWEST = 0.8;

const isLeaf = (value: unknown): value is Leaf =>
  typeof value === 'number' || value instanceof Float64Array;
const sizeOf = (leaf: Leaf): number =>
  typeof leaf === 'number' ? Math.abs(leaf) : largestOf(leaf);

/** An array is a field, or else a line of equally spaced nodes. They are compared at the coarser nodes. */
function distance(
  coarse: Leaf,
  fine: Leaf,
  [coarseFlow, fineFlow]: readonly IncompressibleSolution[],
): number {
  if (typeof coarse === 'number' || typeof fine === 'number')
    return Math.abs(Number(coarse) - Number(fine));
  const axesOf = (
    values: Float64Array,
    { psi, axes }: IncompressibleSolution,
  ): readonly Float64Array[] =>
    values.length === psi.length ? axes : [uniformMesh.nodes([0, 1], values.length - 1, {})];
  const finer = resample(axesOf(fine, fineFlow), fine, axesOf(coarse, coarseFlow), WIDTH);
  return largestOf(finer.map((value, node) => value - coarse[node]));
}

/**
 * The changes form a geometric series whose ratio is observed, but never taken as better than `order` allows.
 * With one change alone, the order is taken as 1.
 */
function errorOf(changes: readonly number[], wanted: number, order: number): number {
  const last = changes[changes.length - 1];
  const earlier = changes.slice(wanted).reduce((sum, change) => sum + change, 0);
  if (changes.length === 1) return earlier + last;
  const fastest = 2 ** -order;
  const ratio = Math.min(SLOWEST, Math.max(last / changes[0] || 0, fastest));
  // A change that fell faster than the order allows may be small by chance.
  return earlier + (Math.max(last, changes[0] * fastest) * ratio) / (1 - ratio);
}

/** Of two or three levels, from the coarsest. A measure that a mesh lacks, such as a small eddy, rests on the others. */
export function estimateErrors(
  levels: readonly Measured[],
  wanted: number,
  order: number,
): unknown {
  const { measures, algebraicError } = levels[wanted];
  if (measures === undefined) return undefined;
  if (!isLeaf(measures)) {
    if (typeof measures !== 'object' || measures === null) return null;
    const part = (name: string): Measured[] =>
      levels.map((level) => ({
        ...level,
        measures: (level.measures as Record<string, unknown> | undefined)?.[name],
      }));
    return Object.fromEntries(
      Object.keys(measures).map((name) => [name, estimateErrors(part(name), wanted, order)]),
    );
  }
  const having = levels.filter((level) => isLeaf(level.measures));
  if (having.length < 2) return null;
  const changes = having
    .slice(1)
    .map((fine, k) =>
      distance(having[k].measures as Leaf, fine.measures as Leaf, [
        having[k].solution,
        fine.solution,
      ]),
    );
  return (
    SAFETY * errorOf(changes, having.indexOf(levels[wanted]), order) +
    (algebraicError + 1e-13) * sizeOf(measures)
  );
}
