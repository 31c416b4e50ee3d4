import { defineScheme, type OdeSystem, type Scheme, type Stepper } from '@numerov/core';
import { addScaled, combine, sum, vectors } from './vectors.js';

/** An explicit Runge-Kutta scheme, from the rows of its tableau below the diagonal and its weights. */
export function explicitStepper(
  { size, rate }: OdeSystem,
  rows: readonly (readonly number[])[],
  weights: readonly number[],
): Stepper {
  const stages = vectors(rows.length, size);
  const times = rows.map(sum);
  return {
    step(time, dt, state, next) {
      for (let i = 0; i < rows.length; i++) {
        combine(next, state, dt, rows[i], stages);
        rate(time + times[i] * dt, next, stages[i]);
      }
      combine(next, state, dt, weights, stages);
    },
  };
}

/** All schemes of three stages and order 3 share one stability function. */
const THIRD_ORDER = {
  order: { general: 3, commuting: 3 },
  explicitLimits: { real: 2.51, imaginary: 1.73 },
};

export const euler: Scheme<'integrator'> = defineScheme({
  kind: 'integrator',
  id: 'euler',
  summary: 'The forward Euler step. It is unstable for undamped waves.',
  source: 'Classical',
  claims: { order: { general: 1, commuting: 1 }, explicitLimits: { real: 2, imaginary: 0 } },
  stepper: (system) => explicitStepper(system, [[]], [1]),
});

export const sspRk3: Scheme<'integrator'> = defineScheme({
  kind: 'integrator',
  id: 'ssp-rk3',
  summary: 'Three stages that keep any bound which the Euler step keeps.',
  source: 'Shu & Osher 1988',
  claims: THIRD_ORDER,
  stepper: (system) => explicitStepper(system, [[], [1], [1 / 4, 1 / 4]], [1 / 6, 1 / 6, 2 / 3]),
});

export const rk4: Scheme<'integrator'> = defineScheme({
  kind: 'integrator',
  id: 'rk4',
  summary: 'The classical Runge-Kutta scheme, and the default for waves.',
  source: 'Kutta 1901',
  claims: { order: { general: 4, commuting: 4 }, explicitLimits: { real: 2.78, imaginary: 2.82 } },
  stepper: (system) =>
    explicitStepper(system, [[], [1 / 2], [0, 1 / 2], [0, 0, 1]], [1 / 6, 1 / 3, 1 / 3, 1 / 6]),
});

/** Each stage is k ← keep·k + dt·f, and then y ← y + weight·k. */
const WILLIAMSON = [
  { time: 0, keep: 0, weight: 1 / 3 },
  { time: 1 / 3, keep: -5 / 9, weight: 15 / 16 },
  { time: 3 / 4, keep: -153 / 128, weight: 8 / 15 },
];

export const lowStorageRk3: Scheme<'integrator'> = defineScheme({
  kind: 'integrator',
  id: 'low-storage-rk3',
  summary: 'Third order with one register beside the state and its rate.',
  source: 'Williamson 1980',
  claims: THIRD_ORDER,
  stepper({ size, rate }) {
    const [register, slope] = vectors(2, size);
    return {
      step(time, dt, state, next) {
        next.set(state);
        register.fill(0);
        for (const stage of WILLIAMSON) {
          rate(time + stage.time * dt, next, slope);
          for (let i = 0; i < size; i++) register[i] = stage.keep * register[i] + dt * slope[i];
          addScaled(next, stage.weight, register);
        }
      },
    };
  },
});
