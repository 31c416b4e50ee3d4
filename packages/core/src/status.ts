/**
 * - `converged`: the answer meets the tolerance.
 * - `unresolved`: there is an answer, but its error estimate misses the tolerance.
 * - `failed`: there is no answer, or only part of one; the warnings give the cause.
 */
export type Status = 'converged' | 'unresolved' | 'failed';

/** What every solver's result has. */
export interface Outcome {
  readonly status: Status;
  readonly warnings: readonly string[];
}

/** The status of a whole, from those of its parts. */
export function worstStatus(statuses: readonly Status[]): Status {
  if (statuses.includes('failed')) return 'failed';
  return statuses.includes('unresolved') ? 'unresolved' : 'converged';
}
