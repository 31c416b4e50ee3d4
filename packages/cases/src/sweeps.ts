import { NumerovError, type Outcome, type ProgressListener, type TaskItem } from '@numerov/core';
import { isRecord, withKey } from './case-file.js';
import { MAX_POINTS, type Sweep } from './fields.js';
import { deferred, failsPoint, tasksOf, type Job } from './jobs/job.js';
import type { SweepPoint } from './result.js';

/** A case in which every sweep has been replaced by one of its values. */
export type AtPoint<Content> = Content extends Sweep
  ? number
  : Content extends readonly unknown[]
    ? Content
    : Content extends object
      ? { [Key in keyof Content]: AtPoint<Content[Key]> }
      : Content;

/** One swept parameter. */
export interface Axis {
  /** Its key path, such as `flow.mach`. */
  readonly name: string;
  readonly values: readonly number[];
}

/** Keys whose content may look like a sweep, but is not one. */
const FREE_FORM = new Set([
  'scheme',
  'schemeAlong',
  'modeScheme',
  'mesh',
  'options',
  'columns',
  'branches',
  'record',
]);

function isSweep(value: unknown): value is Sweep {
  return isRecord(value) && ('values' in value || 'count' in value);
}

export function sweepValues(name: string, sweep: Sweep): readonly number[] {
  if ('values' in sweep) return sweep.values;
  const { from, to, count, spacing } = sweep;
  if (spacing === 'log' && !(from * to > 0)) {
    throw new NumerovError('invalid-input', 'cannot be log in a range that holds zero', {
      place: `${name}.spacing`,
      cure: 'Give ends of one sign, or use linear spacing.',
    });
  }
  return Array.from({ length: count }, (_, index) => {
    if (index === 0) return from;
    if (index === count - 1) return to;
    const share = index / (count - 1);
    return spacing === 'log' ? from * (to / from) ** share : from + (to - from) * share;
  });
}

function collectAxes(content: unknown, path: readonly string[]): Axis[] {
  const name = path.join('.');
  if (isSweep(content)) return [{ name, values: sweepValues(name, content) }];
  if (!isRecord(content)) return [];
  return Object.entries(content).flatMap(([key, value]) =>
    FREE_FORM.has(key) ? [] : collectAxes(value, [...path, key]),
  );
}

/** The swept parameters of a checked case. Their product is swept, with the last varying fastest. */
export function axesOf(content: object): Axis[] {
  const axes = collectAxes(content, []);
  const points = axes.reduce((product, axis) => product * axis.values.length, 1);
  if (points <= MAX_POINTS) return axes;
  throw new NumerovError('limit-exceeded', `the sweep has ${points} points`, {
    place: axes.map((axis) => axis.name).join(', '),
    cure: `Give at most ${MAX_POINTS} in all.`,
  });
}

/** Every combination of the axes' values. */
export function combinations(axes: readonly Axis[]): number[][] {
  return axes.reduce<number[][]>(
    (points, axis) => points.flatMap((point) => axis.values.map((value) => [...point, value])),
    [[]],
  );
}

export function caseAt<Content>(
  content: Content,
  axes: readonly Axis[],
  point: readonly number[],
): AtPoint<Content> {
  let filled: unknown = content;
  for (const [index, axis] of axes.entries()) {
    filled = withKey(filled, axis.name.split('.'), point[index]);
  }
  return filled as AtPoint<Content>;
}

/** The swept values at a point, by key path. */
export function parametersAt(
  axes: readonly Axis[],
  point: readonly number[],
): Record<string, number> {
  return Object.fromEntries(axes.map((axis, index) => [axis.name, point[index]]));
}

export function pointCount(axes: readonly Axis[]): number {
  return axes.reduce((product, axis) => product * axis.values.length, 1);
}

/** One of `combinations(axes)`, without making the others. */
export function pointAt(axes: readonly Axis[], index: number): number[] {
  return axes.map(({ values }, k) => {
    const stride = pointCount(axes.slice(k + 1));
    return values[Math.floor(index / stride) % values.length];
  });
}

/** The memory of a solver whose points continue from their neighbours. A row runs along the last axis. */
export interface Chain {
  /** Says that the next point is at this place in its row. */
  moveTo(column: number): void;
  forget(): void;
}

export interface SweepRules extends Pick<Job, 'amend'> {
  /** With it, a row is solved in order, after the first point of each earlier row. */
  readonly chain?: Chain;
}

/**
 * Leaves the points of a sweep to `runCase`, which may solve them in any order and on other threads.
 * So `solve` returns plain data, and keeps nothing from one point for the next, unless in `chain`.
 * Spread what this returns into the result: its status and points are not yet known.
 */
export function solveEach<Answer extends Outcome>(
  axes: readonly Axis[],
  scheme: string,
  onProgress: ProgressListener | undefined,
  solve: (point: readonly number[], onProgress: ProgressListener) => Answer,
  { chain, amend }: SweepRules = {},
): Outcome & { readonly points: readonly SweepPoint<Partial<Answer>>[] } {
  const size = pointCount(axes);
  const rowLength = pointCount(axes.slice(-1));
  const solveAt = (index: number, listener?: ProgressListener): SweepPoint<object> => {
    const point = pointAt(axes, index);
    const place = { parameters: parametersAt(axes, point), scheme };
    const onPart: ProgressListener = (done, total) =>
      listener?.(index * total + done, size * total);
    chain?.moveTo(index % rowLength);
    try {
      return { ...place, ...solve(point, onPart) };
    } catch (error) {
      if (!failsPoint(error, index)) throw error;
      const cause = error instanceof Error ? error.message : String(error);
      return { ...place, status: 'failed', warnings: [cause] };
    }
  };
  let nextRow = 0;
  const catchUp = (first: number): void => {
    if (first < nextRow) {
      chain?.forget();
      nextRow = 0;
    }
    for (; nextRow < first; nextRow += rowLength) solveAt(nextRow);
    nextRow += rowLength;
  };
  const job: Job = {
    size,
    tasks: () => tasksOf(size, chain && rowLength),
    *solve({ first, count }): Generator<TaskItem> {
      if (chain) catchUp(first);
      for (let index = first; index < first + count; index++)
        yield [index, solveAt(index, onProgress)];
    },
    amend,
  };
  return { ...deferred(job), points: [] };
}
