// Values on a tensor mesh, as a result lists them.
import { checkNumber } from '@numerov/core';

/** Columns with the first coordinate varying fastest. The coordinates come first. A value beyond a wall is null. */
export interface ListedField {
  /** The nodes that are listed along each axis. */
  readonly shape: readonly number[];
  readonly solution: Readonly<Record<string, readonly (number | null)[]>>;
}

/** The nodes that a result lists by default, all the points of a sweep together; and the most that JSON can hold. */
const DEFAULT_SAMPLES = 300_000;
const MOST_SAMPLES = 5_000_000;

/** For each of `points` points of a sweep. */
export function samplesOf(given: number | undefined, points: number): number {
  return checkNumber('samples', given ?? Math.floor(DEFAULT_SAMPLES / points), {
    max: MOST_SAMPLES / points,
  });
}

/** At most `most` nodes of a mesh with these counts: every kth along each axis, and the last. */
export function thinnedNodes(
  counts: readonly number[],
  most: number,
): { shape: number[]; indices: number[] } {
  if (most < 2 ** counts.length) return { shape: counts.map(() => 0), indices: [] };
  const shapeAt = (every: number): number[] =>
    counts.map((count) => Math.ceil((count - 1) / every) + 1);
  let every = 1;
  while (shapeAt(every).reduce((product, count) => product * count) > most) every++;
  const shape = shapeAt(every);
  const indices = counts.reduceRight(
    (lines, count, axis) =>
      lines.flatMap((line) =>
        Array.from(
          { length: shape[axis] },
          (_, k) => line * count + Math.min(k * every, count - 1),
        ),
      ),
    [0],
  );
  return { shape, indices };
}

export function listedColumn(values: Float64Array, indices: readonly number[]): (number | null)[] {
  // Adding zero turns −0, which JSON cannot hold, into 0.
  return indices.map((index) => (Number.isFinite(values[index]) ? values[index] + 0 : null));
}

/** The coordinate along one axis of a tensor mesh, at these nodes. */
export function listedCoordinate(
  axes: readonly Float64Array[],
  axis: number,
  indices: readonly number[],
): number[] {
  const stride = axes.slice(0, axis).reduce((product, { length }) => product * length, 1);
  return indices.map((index) => axes[axis][Math.floor(index / stride) % axes[axis].length]);
}

/** For a summary, if some nodes of the mesh are left out. */
export function thinningLines({ shape }: ListedField, cells: readonly number[]): string[] {
  const isThinned = shape[0] > 0 && shape.some((count, axis) => count <= cells[axis]);
  return isThinned
    ? [`The result and its files list ${shape.join(' x ')} of the nodes. Raise samples for more.`]
    : [];
}
