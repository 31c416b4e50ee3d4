/** Changes below this are rounding error. */
const ROUNDING = 2e-13;
const LEAST_HISTORY = 12;

function largest(values: readonly number[], from: number, to: number): number {
  let most = 0;
  for (let k = from; k < to; k++) most = Math.max(most, values[k]);
  return most;
}

/**
 * The sum of all changes to come, if their envelope keeps decaying as slowly as it has in any of
 * the last three eighths of the history. Infinite if it has not been decaying.
 */
export function remainingChange(changes: readonly number[]): number {
  const count = changes.length;
  if (count < LEAST_HISTORY) return Infinity;
  const span = Math.max(3, count >> 3);
  const envelope = [0, 1, 2, 3].map((k) =>
    largest(changes, count - (k + 1) * span, count - k * span),
  );
  if (envelope[0] < ROUNDING) return envelope[0] * count;
  const decay = Math.min(...[1, 2, 3].map((k) => Math.log(envelope[k] / envelope[0]) / (k * span)));
  if (!(decay > 0)) return Infinity;
  // Carry each recent change forward to now, so that a trough of an oscillation cannot deceive.
  let current = 0;
  for (let age = 0; age < span; age++) {
    current = Math.max(current, changes[count - 1 - age] * Math.exp(-decay * age));
  }
  return current / decay;
}
