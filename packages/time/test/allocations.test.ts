import { describe, expect, test } from 'vitest';
import { createRegistry } from '@numerov/core';
import {
  integrateAdaptive,
  integrateFixed,
  integratorSchemes,
  rk4,
  splitSystem,
} from '@numerov/time';
import { countAllocations } from './allocations.js';

const SIZE = 3;
const STEPS = 10;
const initial = Float64Array.of(0.25, 0.5, 0.75);

// Three logistic equations, y′ = y − y².
function explicit(_, state, rate) {
  rate.set(state);
}

function stiff(_, state, rate) {
  for (let i = 0; i < SIZE; i++) rate[i] = -(state[i] ** 2);
}

function jacobian(_, state, matrix) {
  for (let i = 0; i < SIZE; i++) matrix[i * (SIZE + 1)] = -2 * state[i];
}

function solve(_, state, factor, vector) {
  for (let i = 0; i < SIZE; i++) vector[i] /= 1 + 2 * factor * state[i];
}

/** The arrays made from the end of the first step, which may take views of kernel memory, to the end of the last. */
function allocationsOf(integrator, system) {
  return countAllocations(({ start, stop }) => {
    const watchedStepper = (...given) => {
      const stepper = integrator.stepper(...given);
      return {
        step(time, dt, state, next) {
          stepper.step(time, dt, state, next);
          start();
        },
        dispose() {
          stop();
          stepper.dispose?.();
        },
      };
    };
    integrateFixed(system, initial, {
      interval: [0, 1],
      steps: STEPS,
      integrator: { ...integrator, stepper: watchedStepper },
    });
  });
}

const integrators = createRegistry().use(integratorSchemes).list('integrator');

describe.each([
  ['its own solve', splitSystem(SIZE, { explicit, stiff, solve })],
  ['a Jacobian', splitSystem(SIZE, { explicit, stiff, jacobian })],
  ['a differenced Jacobian', splitSystem(SIZE, { explicit, stiff })],
  ['no split', { size: SIZE, rate: stiff }],
])('for a system with %s', (_, system) => {
  test.each(integrators)('$id makes no arrays as it steps', (integrator) => {
    expect(allocationsOf(integrator, system)).toEqual({});
  });
});

test('an adaptive run makes arrays only to enlarge the store of its solution', () => {
  let steps = 0;
  const counts = countAllocations(({ start }) => {
    const rate = (time, _, slope) => {
      start();
      slope[0] = Math.cos(time);
    };
    steps = integrateAdaptive({ rate, interval: [0, 500], initial: [0] }).times.length - 1;
  });
  expect(steps).toBeGreaterThan(1000);
  expect(Object.keys(counts)).toEqual(['new Float64Array']);
  expect(counts['new Float64Array']).toBeLessThan(Math.log2(steps));
});

test.each([
  ['new Float64Array', (state) => new Float64Array(state)],
  ['TypedArray from', (state) => Float64Array.from(state)],
  ['TypedArray slice', (state) => state.slice()],
  ['TypedArray subarray', (state) => state.subarray(0)],
  ['TypedArray map', (state) => state.map((value) => value)],
  ['Array from', (state) => Array.from(state)],
])('the counter catches a stepper that uses %s', (maker, copyOf) => {
  const wasteful = {
    ...rk4,
    stepper(system) {
      const stepper = rk4.stepper(system, rk4.settings);
      return { step: (time, dt, state, next) => stepper.step(time, dt, copyOf(state), next) };
    },
  };
  expect(allocationsOf(wasteful, { size: SIZE, rate: stiff })[maker]).toBe(STEPS - 1);
});
