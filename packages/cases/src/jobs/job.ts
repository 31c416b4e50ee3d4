import { isNumericalFailure, type Outcome, type Task, type TaskSolver } from '@numerov/core';

/** The part of a case that can be spread and resumed: the points of a sweep, or N-factor curves. */
export interface Job {
  /** The number of its items. */
  readonly size: number;
  /** They depend on the case alone, and so the result does not depend on who solves them. */
  readonly tasks: () => readonly Task[];
  readonly solve: TaskSolver;
  /** Makes the answer from all the items. Without it, they are the points of a sweep. */
  readonly assemble?: (items: readonly unknown[]) => Outcome;
  /** The keys of a sweep's result that depend on which schemes its points used. */
  readonly amend?: (schemes: readonly string[]) => object;
}

const JOB = Symbol('job');

/** Stands in an answer for the outcome of `job`, which `completeAnswer` fills in. */
export function deferred(job: Job): Outcome {
  const outcome = { status: 'failed', warnings: [], [JOB]: job } as const;
  return outcome;
}

export function jobOf(answer: Outcome): Job | undefined {
  return (answer as { [JOB]?: Job })[JOB];
}

export function withoutJob<Answer extends Outcome>(answer: Answer): Answer {
  return Object.fromEntries(Object.entries(answer)) as Answer;
}

/** By default, short enough for many workers to end together, and long enough to be worth a message. */
export function tasksOf(size: number, length = Math.min(64, Math.ceil(size / 1024))): Task[] {
  return Array.from({ length: Math.ceil(size / length) }, (_, k) => ({
    first: k * length,
    count: Math.min(length, size - k * length),
  }));
}

/**
 * Whether an error fails only its point. At the first point, any but a numerical one is taken for a
 * fault of the whole case. Later, nothing is worth losing the other points for.
 */
export function failsPoint(error: unknown, index: number): boolean {
  return isNumericalFailure(error) || index > 0;
}
