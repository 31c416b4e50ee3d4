import { checkIncreasing, checkLength, isNumerovError, type Jet } from '@numerov/core';
import { leastSquaresSpline, SPLINE_ORDER } from './quintic-spline.js';

/** Noise is what a polynomial of one degree less than this many points cannot fit. */
const NOISE_WIDTH = 9;
const NOISE_WINDOW = 10;
const PEAK_BLOCKS = 40;
/** A piece is halved while its residuals exceed the noise by this factor. */
const MISFIT = 1.8;

/** The highest divided difference from `start`, scaled so that white noise keeps its size. */
function roughness(x: ArrayLike<number>, values: ArrayLike<number>, start: number): number {
  const span = x[start + NOISE_WIDTH - 1] - x[start];
  let sum = 0;
  let squares = 0;
  for (let i = start; i < start + NOISE_WIDTH; i++) {
    let weight = 1;
    for (let j = start; j < start + NOISE_WIDTH; j++) if (j !== i) weight *= span / (x[i] - x[j]);
    sum += weight * (values[i] - values[start]);
    squares += weight * weight;
  }
  return Math.abs(sum) / Math.sqrt(squares);
}

/** Values that repeat have been rounded, to the smallest step between them. A flat run shows no other noise. */
function roundingNoise(values: Float64Array): number {
  const size = values.reduce((most, value) => Math.max(most, Math.abs(value)), Number.MIN_VALUE);
  const steps = values.subarray(1).map((value, i) => Math.abs(value - values[i]));
  const smallest = steps.reduce(
    (least, step) => (step > 0 ? Math.min(least, step) : least),
    1e-4 * size,
  );
  return Math.max(1e-14 * size, steps.includes(0) ? 0.3 * smallest : 0);
}

/** The noise at each point. It varies: near a wall, the rounding of x matters more than that of the values. */
function noiseLevels(x: Float64Array, values: Float64Array): Float64Array {
  const floor = roundingNoise(values);
  const windows = Math.max(0, x.length - NOISE_WIDTH + 1);
  const rough = Float64Array.from({ length: windows }, (_, start) => roughness(x, values, start));
  // On a long, even grid, rounding can be a slow sawtooth, of which only the rare steps look rough.
  const block = Math.ceil(windows / PEAK_BLOCKS);
  const peaks = Array.from({ length: block > NOISE_WINDOW ? PEAK_BLOCKS : 0 }, (_, k) =>
    rough
      .subarray(Math.max(0, k - 1) * block, (k + 2) * block)
      .reduce((most, value) => Math.max(most, value), 0),
  );
  return x.map((_, i) => {
    const centre = Math.max(0, Math.min(windows - 1, i - (NOISE_WIDTH >> 1)));
    const near = rough.slice(Math.max(0, centre - NOISE_WINDOW), centre + NOISE_WINDOW + 1).sort();
    // The upper quartile, which errs towards smoothing where the noise changes abruptly.
    const local = near.at(Math.floor(0.75 * near.length)) ?? 0;
    return Math.max(floor, local, 0.7 * (peaks.at(Math.floor(centre / block)) ?? 0));
  });
}

/**
 * A function with smooth derivatives through data that may be rounded or noisy: a quintic
 * least-squares spline whose pieces are halved until it fits to the data's own, local noise.
 * Interpolation would magnify that noise by 1/h² in the second derivative.
 */
export function smoothFit(x: Float64Array, values: Float64Array): (at: number) => Jet {
  checkIncreasing('x', x, SPLINE_ORDER);
  checkLength('values', values, x.length);
  const noise = noiseLevels(x, values);
  const last = x.length - 1;
  const splineOn = (ends: readonly number[]): ((at: number) => Jet) =>
    leastSquaresSpline(
      Float64Array.from(ends, (i) => x[i]),
      x,
      values,
    );
  let ends = [0, last];
  let spline = splineOn(ends);
  for (;;) {
    const finer = [0];
    for (let piece = 0; piece + 1 < ends.length; piece++) {
      const [from, to] = [ends[piece], ends[piece + 1]];
      let misfit = 0;
      for (let i = from; i <= to; i++) misfit += ((spline(x[i])[0] - values[i]) / noise[i]) ** 2;
      // With no break at the two points next to each end, the data always determine the spline.
      const middle = Math.max(3, Math.min(last - 3, (from + to) >> 1));
      const canSplit = from < middle && middle < to && last >= SPLINE_ORDER;
      if (canSplit && misfit > MISFIT ** 2 * (to - from + 1)) finer.push(middle);
      finer.push(to);
    }
    if (finer.length === ends.length) return spline;
    ends = finer;
    try {
      spline = splineOn(ends);
    } catch (error) {
      // Points that nearly coincide cannot carry pieces of their own.
      if (isNumerovError(error, 'singular-matrix')) return spline;
      throw error;
    }
  }
}
