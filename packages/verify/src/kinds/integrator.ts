import type { OdeSystem, Scheme, Stepper } from '@numerov/core';
import fc from 'fast-check';
import { between, listOf } from '../arbitraries.js';
import { claim, demand, type ClaimCheckers } from '../claim.js';
import { demandOrder, observedOrder, ORDER_SLACK } from '../order.js';

const SIZE = 3;

interface Manufactured extends OdeSystem {
  exact(time: number): Float64Array;
}

/** y′ = g′(t) + N(y) − N(g(t)), solved by g. N is nonlinear and coupled, so no order condition is idle. */
function manufactured(phases: readonly number[]): Manufactured {
  const frequency = (i: number): number => 1 + (i + phases[i]) / 2;
  const exact = (time: number): Float64Array =>
    Float64Array.from(phases, (phase, i) => Math.sin(frequency(i) * time + phase));
  const coupling = (y: Float64Array, i: number): number =>
    2 * Math.sin(y[(i + 1) % SIZE] + phases[i]) * y[(i + 2) % SIZE] - 4 * y[i];
  return {
    size: SIZE,
    exact,
    rate(time, state, rate) {
      const wanted = exact(time);
      for (let i = 0; i < SIZE; i++) {
        const slope = frequency(i) * Math.cos(frequency(i) * time + phases[i]);
        rate[i] = slope + coupling(state, i) - coupling(wanted, i);
      }
    },
  };
}

function distance(a: Float64Array, b: Float64Array): number {
  return Math.hypot(...a.map((value, i) => value - b[i]));
}

/** The largest error over `steps` equal steps to t = 2. */
function globalError(scheme: Scheme<'integrator'>, system: Manufactured, steps: number): number {
  const stepper = scheme.stepper(system, scheme.settings);
  const dt = 2 / steps;
  let state = system.exact(0);
  let error = 0;
  for (let step = 0; step < steps; step++) {
    const next = new Float64Array(SIZE);
    stepper.step(step * dt, dt, state, next);
    error = Math.max(error, distance(next, system.exact((step + 1) * dt)));
    state = next;
  }
  return error;
}

/** The order in dt of `measure` after single steps from the exact solution, at several times. */
function localOrder(
  scheme: Scheme<'integrator'>,
  system: Manufactured,
  measure: (stepper: Stepper, time: number, dt: number) => number,
): number {
  return observedOrder((count) => {
    const sizes = [0, 0.3, 0.7, 1.2].map((time) => {
      const stepper = scheme.stepper(system, scheme.settings);
      stepper.step(time, 2 / count, system.exact(time), new Float64Array(SIZE));
      return measure(stepper, time, 2 / count);
    });
    return Math.max(...sizes);
  });
}

const systems = listOf(SIZE, between(0, 2));

export const integratorCheckers: ClaimCheckers<'integrator'> = {
  order: (scheme, { general }) => [
    claim(
      `order ${general} on any system`,
      fc.property(systems, (phases) => {
        demandOrder(
          observedOrder((steps) => globalError(scheme, manufactured(phases), steps)),
          general,
        );
      }),
    ),
  ],
  embeddedOrder: (scheme, order) => [
    claim(
      `an error estimate of order ${order}`,
      fc.property(systems, (phases) => {
        const observed = localOrder(scheme, manufactured(phases), (stepper) => {
          const error = new Float64Array(SIZE);
          stepper.estimateError?.(error);
          return Math.hypot(...error);
        });
        // An estimate that shrinks too fast understates the error, which is the worse fault.
        demand(
          Math.abs(observed - 1 - order) <= ORDER_SLACK,
          `the estimate has order ${(observed - 1).toFixed(2)}`,
        );
      }),
    ),
  ],
  denseOutputOrder: (scheme, order) => [
    claim(
      `dense output of order ${order}`,
      fc.property(systems, between(0.2, 0.8), (phases, fraction) => {
        const system = manufactured(phases);
        const observed = localOrder(scheme, system, (stepper, time, dt) => {
          const coefficients = new Float64Array(SIZE * (order + 1));
          stepper.denseOutput?.(coefficients);
          const value = new Float64Array(SIZE);
          for (const [index, coefficient] of coefficients.entries()) {
            value[index % SIZE] += coefficient * fraction ** Math.floor(index / SIZE);
          }
          return distance(value, system.exact(time + fraction * dt));
        });
        demandOrder(observed - 1, order);
      }),
    ),
  ],
};
