import { checkNumber, NumerovError, type Interval } from '@numerov/core';

export interface BracketedRootOptions {
  /** The absolute error allowed in the root. Default: rounding error. */
  readonly tolerance?: number;
}

/**
 * A root of a continuous real function that changes sign over `bracket`. It takes inverse quadratic
 * steps where the last three values allow one, and bisects otherwise (Chandrupatla 1997).
 */
export function findBracketedRoot(
  f: (x: number) => number,
  bracket: Interval,
  { tolerance = 0 }: BracketedRootOptions = {},
): number {
  const sample = (x: number): { x: number; f: number } => {
    const value = f(x);
    if (!Number.isNaN(value)) return { x, f: value };
    throw new NumerovError('no-convergence', `the function is NaN at ${x}`);
  };
  let newest = sample(checkNumber('bracket', bracket[0]));
  let opposite = sample(checkNumber('bracket', bracket[1]));
  if (Math.sign(newest.f) * Math.sign(opposite.f) > 0) {
    throw new NumerovError('invalid-input', 'the function has one sign at both ends', {
      place: 'bracket',
      cure: 'Give an interval over which it changes sign.',
    });
  }

  let fraction = 0.5;
  for (;;) {
    const best = Math.abs(newest.f) < Math.abs(opposite.f) ? newest : opposite;
    const width = opposite.x - newest.x;
    const resolution = tolerance / 2 + 2 * Number.EPSILON * Math.abs(best.x) + Number.MIN_VALUE;
    const margin = resolution / Math.abs(width);
    if (best.f === 0 || margin >= 0.5) return best.x;

    const next = sample(newest.x + width * Math.min(1 - margin, Math.max(margin, fraction)));
    const keepsSide = Math.sign(next.f) === Math.sign(newest.f);
    const dropped = keepsSide ? newest : opposite;
    if (!keepsSide) opposite = newest;
    newest = next;

    const position = (newest.x - opposite.x) / (dropped.x - opposite.x);
    const height = (newest.f - opposite.f) / (dropped.f - opposite.f);
    if (height ** 2 < position && (1 - height) ** 2 < 1 - position) {
      const [a, b, c] = [newest.f, opposite.f, dropped.f];
      const reach = (dropped.x - newest.x) / (opposite.x - newest.x);
      fraction = (a / (b - a)) * (c / (b - c)) + reach * (a / (c - a)) * (b / (c - b));
    } else {
      fraction = 0.5;
    }
  }
}
