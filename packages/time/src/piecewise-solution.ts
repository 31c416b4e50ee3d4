import { checkNumber } from '@numerov/core';

/** A solution stored as one polynomial for each step. */
export class PiecewiseSolution {
  readonly times: number[];
  readonly final: Float64Array;
  private coefficients = new Float64Array(0);
  private readonly stepLength: number;

  constructor(
    start: number,
    initial: Float64Array,
    private readonly degree: number,
  ) {
    this.times = [start];
    this.final = initial.slice();
    this.stepLength = initial.length * (degree + 1);
  }

  /** Adds the step that ends at `time` in `state`. */
  append(time: number, polynomial: Float64Array, state: Float64Array): void {
    const offset = (this.times.length - 1) * this.stepLength;
    if (offset + this.stepLength > this.coefficients.length) {
      const larger = new Float64Array(4 * offset + 16 * this.stepLength);
      larger.set(this.coefficients);
      this.coefficients = larger;
    }
    this.coefficients.set(polynomial, offset);
    this.times.push(time);
    this.final.set(state);
  }

  at(time: number, state: Float64Array = new Float64Array(this.final.length)): Float64Array {
    const { times, coefficients } = this;
    const start = times[0];
    const end = times[times.length - 1];
    if (!((time - start) * (end - time) >= 0)) {
      checkNumber('time', time, { min: Math.min(start, end), max: Math.max(start, end) });
    }
    if (time === end) {
      state.set(this.final);
      return state;
    }
    const step = this.stepOf(time, Math.sign(end - start));
    const fraction = (time - times[step]) / (times[step + 1] - times[step]);
    const size = this.final.length;
    for (let i = 0; i < size; i++) {
      let value = 0;
      for (let power = this.degree; power >= 0; power--) {
        value = value * fraction + coefficients[step * this.stepLength + power * size + i];
      }
      state[i] = value;
    }
    return state;
  }

  private stepOf(time: number, direction: number): number {
    let low = 0;
    let high = this.times.length - 1;
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if (direction * (time - this.times[middle]) >= 0) low = middle;
      else high = middle;
    }
    return low;
  }
}
