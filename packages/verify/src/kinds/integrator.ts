import {
  complex,
  type OdeSystem,
  type RateFunction,
  type Scheme,
  type Stepper,
} from '@numerov/core';
import { amplificationOf } from '@numerov/stencil';
import fc from 'fast-check';
import { between, listOf } from '../arbitraries.js';
import { claim, demand, demandSmall, type ClaimCheckers } from '../claim.js';
import { demandOrder, observedOrder, ORDER_SLACK } from '../order.js';

const SIZE = 3;

interface Manufactured extends OdeSystem {
  exact(time: number): Float64Array;
}

function fromParts(
  explicit: RateFunction,
  stiff: RateFunction,
  exact: Manufactured['exact'],
): Manufactured {
  const part = new Float64Array(SIZE);
  const rate: RateFunction = (time, state, whole) => {
    explicit(time, state, whole);
    stiff(time, state, part);
    for (let i = 0; i < SIZE; i++) whole[i] += part[i];
  };
  return { size: SIZE, exact, rate, split: { explicit, stiff } };
}

/** y′ = g′(t) + N(y) − N(g(t)), solved by g. Both parts of N are nonlinear and coupled, so no order condition is idle. */
function manufactured(phases: readonly number[]): Manufactured {
  const frequency = (i: number): number => 1 + (i + phases[i]) / 2;
  const exact = (time: number): Float64Array =>
    Float64Array.from(phases, (phase, i) => Math.sin(frequency(i) * time + phase));
  const coupling = (y: Float64Array, i: number): number =>
    2 * Math.sin(y[(i + 1) % SIZE] + phases[i]) * y[(i + 2) % SIZE] - 2 * y[i];
  const decay = (y: Float64Array, i: number): number =>
    0.5 * Math.cos(y[(i + 1) % SIZE] + i) - 2 * y[i];
  const explicit: RateFunction = (time, state, rate) => {
    const wanted = exact(time);
    for (let i = 0; i < SIZE; i++) {
      const slope = frequency(i) * Math.cos(frequency(i) * time + phases[i]);
      rate[i] = slope + coupling(state, i) - coupling(wanted, i) - decay(wanted, i);
    }
  };
  const stiff: RateFunction = (_, state, rate) => {
    for (let i = 0; i < SIZE; i++) rate[i] = decay(state, i);
  };
  return fromParts(explicit, stiff, exact);
}

/** Logistic equations y′ = r·y − y², each on its own, so that the Jacobians of the two terms commute. */
function logistic(phases: readonly number[]): Manufactured {
  const rates = phases.map((phase, i) => 1 + (i + phase) / 2);
  const termOf =
    (term: (y: number, i: number) => number): RateFunction =>
    (_, state, rate) => {
      rate.set(state.map(term));
    };
  const exact = (time: number): Float64Array =>
    Float64Array.from(rates, (rate) => rate / (1 + 3 * Math.exp(-rate * time)));
  return fromParts(
    termOf((y, i) => rates[i] * y),
    termOf((y) => -y * y),
    exact,
  );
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
  stepper.dispose?.();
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
  order: (scheme, orders) =>
    Object.entries(orders).map(([name, order]) =>
      claim(
        `order ${order} on ${name === 'general' ? 'any system' : 'commuting systems'}`,
        fc.property(systems, (phases) => {
          const system = name === 'general' ? manufactured(phases) : logistic(phases);
          demandOrder(
            observedOrder((steps) => globalError(scheme, system, steps)),
            order,
          );
        }),
      ),
    ),
  explicitLimits: (scheme, { real, imaginary }) => [
    claim(
      `stable to ${real} on the real axis and ${imaginary} on the imaginary`,
      fc.property(between(0, 1), (share) => {
        const amplification = amplificationOf(scheme);
        for (const z of [share, 1].flatMap((size) => [
          complex(-size * real, 0),
          complex(0, size * imaginary),
        ])) {
          demandSmall('the growth in a step', amplification(z), 1 + 1e-9);
        }
      }),
    ),
  ],
  stiffAngle: (scheme, degrees) => [
    claim(
      `stable for a stiff part within ${degrees} degrees`,
      fc.property(between(0, 1), (share) => {
        const amplification = amplificationOf(scheme);
        for (const angle of [share, 1].map((part) => (part * degrees * Math.PI) / 180)) {
          for (let size = 0.01; size < 1e4; size *= 1.3) {
            demandSmall(
              'the growth in a step',
              amplification(
                complex(0, 0),
                complex(-size * Math.cos(angle), size * Math.sin(angle)),
              ),
              1 + 1e-9,
            );
          }
        }
      }),
    ),
  ],
  stiffDecay: (scheme) => [
    claim(
      'damps infinitely stiff components',
      fc.property(between(7, 9), (exponent) => {
        demandSmall(
          'what a step leaves',
          amplificationOf(scheme)(complex(0, 0), complex(-(10 ** exponent), 0)),
          1e-4,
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
