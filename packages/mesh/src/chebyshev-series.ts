import type { Interval, Jet } from '@numerov/core';

/** A polynomial on an interval, as Σ cₖ·Tₖ. */
export class ChebyshevSeries {
  /** The coefficients of the polynomial and of its first two derivatives. */
  private readonly jet: readonly Float64Array[];

  constructor(
    readonly interval: Interval,
    readonly coefficients: Float64Array,
  ) {
    const first = this.differentiate(coefficients);
    this.jet = [coefficients, first, this.differentiate(first)];
  }

  /** The interpolant of f at the `degree + 1` extreme points. */
  static through(f: (x: number) => number, interval: Interval, degree: number): ChebyshevSeries {
    const [from, to] = interval;
    const coefficients = new Float64Array(degree + 1);
    const halvedAtEnds = (index: number): number => (index % degree === 0 ? 0.5 : 1);
    for (let j = 0; j <= degree; j++) {
      const angle = (Math.PI * j) / degree;
      const x = Math.min(to, from + ((to - from) * (1 + Math.cos(angle))) / 2);
      const term = (2 / degree) * halvedAtEnds(j) * f(x);
      for (let k = 0; k <= degree; k++) {
        coefficients[k] += halvedAtEnds(k) * term * Math.cos(k * angle);
      }
    }
    return new ChebyshevSeries(interval, coefficients);
  }

  /** The size of the last three terms: an estimate of the interpolation error. */
  get tail(): number {
    return Math.max(...this.coefficients.slice(-3).map(Math.abs));
  }

  at(x: number): Jet {
    const [from, to] = this.interval;
    const t = (2 * x - from - to) / (to - from);
    return [clenshaw(this.jet[0], t), clenshaw(this.jet[1], t), clenshaw(this.jet[2], t)];
  }

  private differentiate(coefficients: Float64Array): Float64Array {
    const stretch = 2 / (this.interval[1] - this.interval[0]);
    const derivative = new Float64Array(coefficients.length + 1);
    for (let k = coefficients.length - 1; k > 0; k--) {
      derivative[k - 1] = derivative[k + 1] + 2 * k * stretch * coefficients[k];
    }
    derivative[0] /= 2;
    return derivative.subarray(0, coefficients.length);
  }
}

function clenshaw(coefficients: Float64Array, t: number): number {
  let next = 0;
  let afterNext = 0;
  for (let k = coefficients.length - 1; k > 0; k--) {
    const current = coefficients[k] + 2 * t * next - afterNext;
    afterNext = next;
    next = current;
  }
  return coefficients[0] + t * next - afterNext;
}
