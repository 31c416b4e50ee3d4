// Where the semi-implicit schemes fall short: of their order, and of stability.
import { expect, test } from 'vitest';
import { complex, createRegistry } from '@numerov/core';
import { amplificationOf } from '@numerov/stencil';
import { integrateFixed, integratorSchemes, splitSystem } from '@numerov/time';

const named = (id) => createRegistry().use(integratorSchemes).get('integrator', id);
const samples = (from, to, count) =>
  Array.from({ length: count + 1 }, (_, k) => from + ((to - from) * k) / count);
const ZERO = complex(0, 0);

/** The order at t = 1 on a scalar problem, from 80 and 160 steps. */
function observedOrder(id, parts, exact) {
  const [coarse, fine] = [80, 160].map((steps) => {
    const options = { interval: [0, 1], steps, integrator: named(id) };
    return Math.abs(integrateFixed(splitSystem(1, parts), [exact(0)], options)[0] - exact(1));
  });
  return Math.log2(coarse / fine);
}

test.each([
  ['asirk-3a', 0.18874],
  ['asirk-3b', 0.60487],
  ['asirk-3c', 0.35631],
  ['lssirk-3c', 0.6502],
  ['asirk-4c', 0],
  ['sirk-4c-l', 0],
])('%s misses a coupling condition by %f', (id, defect) => {
  // The chain a′ = b, b′ = c, c′ = 1, with only the middle link stiff. A unit step from 0 should give a = 1/6.
  const system = splitSystem(3, {
    explicit: (_, [, b], rate) => rate.set([b, 0, 1]),
    stiff: (_, [, , c], rate) => rate.set([0, c, 0]),
  });
  const [a] = integrateFixed(system, [0, 0, 0], {
    interval: [0, 1],
    steps: 1,
    integrator: named(id),
  });
  expect(a - 1 / 6).toBeCloseTo(defect, 5);
});

test.each(['asirk-2c', 'asirk-3c', 'asirk-4c'])(
  'a Jacobian that is 10%% off lowers %s to order 1',
  (id) => {
    const logistic = {
      explicit: (_, [u], rate) => rate.fill(u),
      stiff: (_, [u], rate) => rate.fill(-u * u),
      jacobian: (_, [u], matrix) => matrix.fill(0.9 * -2 * u),
    };
    expect(observedOrder(id, logistic, (t) => 1 / (1 + 3 * Math.exp(-t)))).toBeCloseTo(1, 0);
  },
);

test.each([
  ['asirk-3a', 2],
  ['asirk-3b', 1],
  ['asirk-2c', 1],
  ['asirk-3c', 1],
  ['asirk-4c', 1],
  ['lssirk-3c', 1],
  ['sirk-4c-l', 1],
])('under stiff forcing, %s has order %i', (id, order) => {
  const forced = {
    explicit: (t, _, rate) => rate.fill(Math.cos(t)),
    stiff: (t, [u], rate) => rate.fill(-1e6 * (u - Math.sin(t))),
    jacobian: (_, __, matrix) => matrix.fill(-1e6),
  };
  expect(observedOrder(id, forced, Math.sin)).toBeCloseTo(order, 1);
});

test('asirk-4c amplifies stiff waves up to 58i, by at most 2.69 at 11.8i', () => {
  const amplification = amplificationOf(named('asirk-4c'));
  const gainAt = (frequency) => amplification(ZERO, complex(0, frequency));
  const frequencies = samples(0, 100, 20000);
  const worst = frequencies.reduce((a, b) => (gainAt(b) > gainAt(a) ? b : a));
  expect(worst).toBeCloseTo(11.8, 1);
  expect(gainAt(worst)).toBeCloseTo(2.69, 2);
  expect(frequencies.findLast((frequency) => gainAt(frequency) > 1)).toBeCloseTo(58, 0);
});

test('lssirk-3c amplifies stiff waves by at most 1.002', () => {
  const amplification = amplificationOf(named('lssirk-3c'));
  const gains = samples(0, 5, 2000).map((frequency) => amplification(ZERO, complex(0, frequency)));
  expect(Math.max(...gains)).toBeCloseTo(1.002, 3);
});

test.each([
  ['asirk-3a', 1.7],
  ['asirk-3b', 1.7],
  ['asirk-3c', 1.7],
  ['sirk-4c-l', 1.7],
  ['asirk-4c', 1.6],
  ['lssirk-3c', 1.28],
])('with any stiff decay, %s takes explicit waves up to %fi', (id, limit) => {
  const amplification = amplificationOf(named(id));
  const decays = [0, ...samples(-3, 6, 180).map((power) => -(10 ** power))];
  const isStable = (frequency) =>
    decays.every((decay) => amplification(complex(0, frequency), complex(decay, 0)) <= 1 + 1e-12);
  expect(samples(0, limit, 20).filter((frequency) => !isStable(frequency))).toEqual([]);
});

test('waves in both parts grow, even within the explicit limit', () => {
  const peakOf = (id) => {
    const amplification = amplificationOf(named(id));
    return Math.max(
      ...samples(-20, 20, 2000).map((frequency) =>
        amplification(complex(0, 1), complex(0, frequency)),
      ),
    );
  };
  const peaks = ['asirk-3a', 'asirk-3b', 'asirk-3c'].map(peakOf);
  expect(Math.min(...peaks)).toBeCloseTo(1.16, 2);
  expect(Math.max(...peaks)).toBeCloseTo(1.24, 2);
  expect(peakOf('sirk-4c-l')).toBeCloseTo(1.07, 2);
});
