import {
  isNumericalFailure,
  NumerovError,
  worstStatus,
  type Outcome,
  type ProgressListener,
} from '@numerov/core';
import { isRecord, withKey } from './case-file.js';
import { MAX_POINTS, type Sweep } from './fields.js';
import { sweepWarnings, type SweepPoint } from './result.js';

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

/** Solves each point of a sweep on its own. A point that breaks down is `failed`, and the rest go on. */
export function solveEach<Answer extends Outcome>(
  axes: readonly Axis[],
  scheme: string,
  onProgress: ProgressListener | undefined,
  solve: (point: readonly number[], onProgress: ProgressListener) => Answer,
): Outcome & { readonly points: readonly SweepPoint<Partial<Answer>>[] } {
  const all = combinations(axes);
  const points = all.map((point, index) => {
    const place = { parameters: parametersAt(axes, point), scheme };
    const onPart: ProgressListener = (done, total) =>
      onProgress?.(index * total + done, all.length * total);
    try {
      return { ...place, ...solve(point, onPart) };
    } catch (error) {
      if (!isNumericalFailure(error)) throw error;
      return { ...place, status: 'failed', warnings: [error.message] } as unknown as SweepPoint<
        Partial<Answer>
      >;
    }
  });
  return {
    status: worstStatus(points.map((point) => point.status)),
    warnings: sweepWarnings(points),
    points,
  };
}
