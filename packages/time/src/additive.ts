// The engine of the additive semi-implicit Runge-Kutta schemes (Zhong 1997).
import { NumerovError, type OdeSystem, type Stepper } from '@numerov/core';
import { solvableSplit, type SolvableSplit } from './split.js';
import { addScaled, combine, sum, vectors } from './vectors.js';

/**
 * With Xᵢ = y + Σ bᵢⱼkⱼ and Yᵢ = y + Σ cᵢⱼkⱼ, a step adds Σ wᵢkᵢ, where
 * - A: kᵢ = dt·[f(Xᵢ) + g(Yᵢ + aᵢkᵢ)];
 * - B: (I − dt·aᵢ·J(y))·kᵢ = dt·[f(Xᵢ) + g(Yᵢ)];
 * - C: the same, with J(Yᵢ).
 */
export interface AdditiveTable {
  readonly type: 'A' | 'B' | 'C';
  readonly w: readonly number[];
  readonly b: readonly (readonly number[])[];
  readonly c: readonly (readonly number[])[];
  readonly a: readonly number[];
}

const MOST_NEWTON_STEPS = 30;

/** Solves k = known + dt·g(time, base + share·k) by Newton's method, from k = 0. */
export class ImplicitStage {
  private readonly state: Float64Array;
  private readonly change: Float64Array;

  constructor(
    private readonly split: SolvableSplit,
    size: number,
  ) {
    [this.state, this.change] = vectors(2, size);
  }

  solve(
    time: number,
    dt: number,
    base: Float64Array,
    share: number,
    known: Float64Array,
    stage: Float64Array,
  ): void {
    const { state, change, split } = this;
    let before = Infinity;
    stage.fill(0);
    for (let iteration = 0; iteration < MOST_NEWTON_STEPS; iteration++) {
      state.set(base);
      addScaled(state, share, stage);
      split.stiff(time, state, change);
      for (let i = 0; i < change.length; i++) change[i] = known[i] + dt * change[i] - stage[i];
      split.solve(time, state, dt * share, change);
      addScaled(stage, 1, change);
      let largest = 0;
      let scale = 0;
      for (let i = 0; i < change.length; i++) {
        largest = Math.max(largest, Math.abs(change[i]));
        scale = Math.max(scale, Math.abs(state[i]), Math.abs(stage[i]));
      }
      // A small change that has stopped shrinking is rounding error.
      if (!(largest > 1e-12 * scale) || (largest < 1e-9 * scale && largest > before / 2)) return;
      before = largest;
    }
    throw new NumerovError('no-convergence', `an implicit stage did not converge at t = ${time}`, {
      cure: 'Take a shorter step, and check the Jacobian.',
    });
  }
}

export function additiveStepper(system: OdeSystem, { type, w, b, c, a }: AdditiveTable): Stepper {
  const split = solvableSplit(system);
  const stages = vectors(w.length, system.size);
  const known = new Float64Array(system.size);
  const newton = type === 'A' ? new ImplicitStage(split, system.size) : undefined;
  const times = b.map(sum);
  // With its own times, type A keeps order 2 on stiff forced problems.
  const implicitTimes = c.map((row, i) => sum(row) + a[i]);
  return {
    step(time, dt, state, next) {
      for (let i = 0; i < stages.length; i++) {
        const stage = stages[i];
        const now = time + times[i] * dt;
        combine(next, state, 1, b[i], stages);
        split.explicit(now, next, known);
        for (let k = 0; k < known.length; k++) known[k] *= dt;
        combine(next, state, 1, c[i], stages);
        if (newton) {
          newton.solve(time + implicitTimes[i] * dt, dt, next, a[i], known, stage);
          continue;
        }
        split.stiff(now, next, stage);
        for (let k = 0; k < known.length; k++) stage[k] = known[k] + dt * stage[k];
        if (type === 'B') split.solve(time, state, dt * a[i], stage);
        else split.solve(now, next, dt * a[i], stage);
      }
      combine(next, state, 1, w, stages);
    },
    dispose: split.dispose,
  };
}
