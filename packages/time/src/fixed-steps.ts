import {
  checkLength,
  checkNumber,
  NumerovError,
  type Interval,
  type OdeSystem,
  type Scheme,
} from '@numerov/core';
import { rk4 } from './explicit.js';

export interface FixedStepOptions {
  readonly interval: Interval;
  readonly steps: number;
  /** Default `rk4`. */
  readonly integrator?: Scheme<'integrator'>;
}

/** The state after equal steps. Throws `no-convergence` once it is not finite. */
export function integrateFixed(
  system: OdeSystem,
  initial: ArrayLike<number>,
  { interval: [start, end], steps, integrator = rk4 }: FixedStepOptions,
): Float64Array {
  checkLength('initial', initial, system.size);
  const dt =
    checkNumber('interval', end - start) / checkNumber('steps', steps, { integer: true, min: 1 });
  const stepper = integrator.stepper(system, integrator.settings);
  const states = [Float64Array.from(initial), new Float64Array(system.size)];
  try {
    for (let step = 0; step < steps; step++) {
      stepper.step(start + step * dt, dt, states[0], states[1]);
      if (!states.reverse()[0].every(Number.isFinite)) {
        throw new NumerovError(
          'no-convergence',
          `the state is not finite at t = ${start + (step + 1) * dt}`,
          { cure: 'Take more steps.' },
        );
      }
    }
    return states[0];
  } finally {
    stepper.dispose?.();
  }
}
