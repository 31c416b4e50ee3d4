import { checkNumber, type Interval } from '@numerov/core';

/** ∫f ≈ Σ weightᵢ·f(pointᵢ). */
export interface QuadratureRule {
  readonly points: Float64Array;
  readonly weights: Float64Array;
}

/** Legendre's polynomial and its derivative, by the three-term recurrence. */
function legendre(degree: number, x: number): { value: number; slope: number } {
  let previous = 1;
  let value = x;
  for (let k = 2; k <= degree; k++) {
    [previous, value] = [value, ((2 * k - 1) * x * value - (k - 1) * previous) / k];
  }
  return { value, slope: (degree * (previous - x * value)) / (1 - x * x) };
}

/** The rule of `count` points that is exact to degree 2·count − 1. */
export function gaussLegendre(count: number, [from, to]: Interval = [-1, 1]): QuadratureRule {
  checkNumber('count', count, { integer: true, min: 1, max: 10_000 });
  const points = new Float64Array(count);
  const weights = new Float64Array(count);
  for (let i = 0; i < count; i++) {
    let x = -Math.cos((Math.PI * (i + 0.75)) / (count + 0.5));
    // The start is within 1% of a spacing, so five Newton steps reach rounding error.
    for (let iteration = 0; iteration < 5; iteration++) {
      const { value, slope } = legendre(count, x);
      x -= value / slope;
    }
    points[i] = from + ((to - from) * (x + 1)) / 2;
    weights[i] = (to - from) / ((1 - x * x) * legendre(count, x).slope ** 2);
  }
  return { points, weights };
}
