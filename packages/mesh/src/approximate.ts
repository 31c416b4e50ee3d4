import { checkIncreasing, checkNumber, type Interval, type Jet } from '@numerov/core';
import { ChebyshevSeries } from './chebyshev-series.js';
import { locateCell } from './locate.js';

const MAX_DEPTH = 12;

export interface Approximation {
  /** The value and two derivatives. */
  readonly at: (x: number) => Jet;
  /** An estimate of the largest error in the value, over the size of the function. */
  readonly error: number;
}

/**
 * Gives derivatives to a function that has none: piecewise Chebyshev interpolation, which halves a
 * piece until it is resolved to rounding error, or to the function's own noise.
 */
export function approximate(
  f: (x: number) => number,
  interval: Interval,
  degree = 16,
): Approximation {
  checkIncreasing('interval', interval);
  checkNumber('degree', degree, { integer: true, min: 6, max: 200 });
  let size = Number.MIN_VALUE;
  const sample = (x: number): number => {
    const value = checkNumber(`the function at ${x}`, f(x));
    size = Math.max(size, Math.abs(value));
    return value;
  };

  function resolve(piece: ChebyshevSeries, depth: number): ChebyshevSeries[] {
    if (piece.tail <= 1e-14 * size || depth === MAX_DEPTH) return [piece];
    const [from, to] = piece.interval;
    const middle = (from + to) / 2;
    const left = ChebyshevSeries.through(sample, [from, middle], degree);
    const right = ChebyshevSeries.through(sample, [middle, to], degree);
    // Noise is as large on each half. Shorter pieces would only amplify it in the derivatives.
    const isNoise = piece.tail < 1e-5 * size && Math.min(left.tail, right.tail) > piece.tail / 8;
    return isNoise ? [piece] : [...resolve(left, depth + 1), ...resolve(right, depth + 1)];
  }

  const pieces = resolve(ChebyshevSeries.through(sample, interval, degree), 0);
  const ends = [interval[0], ...pieces.map((piece) => piece.interval[1])];
  return {
    at: (x) => pieces[locateCell(ends, x)].at(x),
    error: Math.max(...pieces.map((piece) => piece.tail)) / size,
  };
}
