import type { BvpSystem } from '@numerov/core';
import { evaluateAt, stateSize } from '../state.js';

/**
 * Gives a three-point formula its exact Jacobian. Such a formula is linear in the nodal values and in
 * the values of the equation. So it is run once to record the equation's derivatives, and then again
 * for each unit change of a nodal value, with the equation replaced by those derivatives.
 */
export class Tape {
  private isRecording = true;
  private position = 0;
  private readonly slopes: number[] = [];
  private readonly state: Float64Array;
  private readonly value = new Float64Array(1);
  private readonly jacobian: Float64Array;

  constructor(private readonly system: BvpSystem) {
    this.state = new Float64Array(stateSize(system.orders));
    this.jacobian = new Float64Array(this.state.length);
  }

  /** Starts a run of the formula. */
  rewind(isRecording: boolean): void {
    this.isRecording = isRecording;
    this.position = 0;
  }

  /** The highest derivative at x, from the state u, u′ and for fourth order u″, u‴. */
  highest(x: number, u: number, first: number, second = 0, third = 0): number {
    const { state, slopes, jacobian } = this;
    state[0] = u;
    state[1] = first;
    if (state.length === 4) {
      state[2] = second;
      state[3] = third;
    }
    if (this.isRecording) {
      evaluateAt(this.system, x, state, this.value, jacobian);
      for (const slope of jacobian) slopes[this.position++] = slope;
      return this.value[0];
    }
    let change = 0;
    for (const entry of state) change += slopes[this.position++] * entry;
    return change;
  }

  /** Any other nonlinear function of three values. `compute` returns it, and then its three derivatives. */
  apply(
    compute: (a: number, b: number, c: number) => readonly number[],
    a: number,
    b: number,
    c: number,
  ): number {
    const { slopes, position } = this;
    this.position += 3;
    if (!this.isRecording)
      return slopes[position] * a + slopes[position + 1] * b + slopes[position + 2] * c;
    const [value, ...derivatives] = compute(a, b, c);
    slopes.splice(position, 3, ...derivatives);
    return value;
  }
}
