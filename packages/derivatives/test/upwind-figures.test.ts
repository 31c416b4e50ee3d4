// The upwind schemes of Zhong 1997: their symbols, their closures, and the limits of their stability.
import { expect, test } from 'vitest';
import { withOptions } from '@numerov/core';
import { centralCompact6, upwindExplicit5 } from '@numerov/derivatives';
import { along } from '@numerov/stencil';
import {
  advectionErrors,
  expectNear,
  figures,
  firstOf,
  growthOf,
  labelled,
  reflectedGrowth,
  registry,
  sum,
  unitLine,
} from './helpers.js';

const named = (id) => registry.get('derivative', id);
const times = (factor, { weights }) =>
  Array.from(weights, (weight) => expect.closeTo(factor * weight, 10));

/** With one order for all the rows that the inner stencil leaves. */
function closed(label, closure, order, options = {}) {
  const rows = Math.max(2, Number(label[2]));
  return withOptions(labelled(label), {
    closure,
    closureOrders: Array(rows).fill(order),
    ...options,
  });
}

test.each(Object.entries(figures.periodicErrors))(
  '%s has its error in the complex amplitude after one period',
  (id, amplitudes) => {
    const wave = {
      domain: [0, 1],
      end: 1,
      periodic: true,
      exact: (t, x) => Math.sin(2 * Math.PI * (x - t)),
    };
    for (const [k, cells] of [16, 32, 64].entries()) {
      const errors = advectionErrors(named(id), wave, cells, 0.02 / cells);
      // The error is itself a sine, whose amplitude is √2 times its rms.
      const amplitude = Math.sqrt((2 * sum(errors.map((error) => error ** 2))) / cells);
      expectNear(amplitude, amplitudes[k], 1e-3, cells);
    }
  },
);

test.each([
  ['upwind-compact-3', 1],
  ['upwind-explicit-3', 1 / 6],
  ['upwind-compact-5', 4 / 3],
  ['upwind-explicit-5', 8 / 15],
  ['upwind-compact-7', 32 / 5],
  ['upwind-explicit-7', 8 / 35],
])('%s damps the sawtooth at the rate %f', (id, rate) => {
  const sawtooth = Array.from({ length: 16 }, (_, i) => (-1) ** i);
  const derivative = along([16], 0, firstOf(named(id), unitLine(16, true))).apply(sawtooth);
  expect([...derivative]).toEqual(sawtooth.map((sign) => expect.closeTo(rate * sign, 12)));
});

test.each([
  ['5-2-1-0', 2, [10, -60, 30, 20, 0]],
  ['7-3-1-0', -12, [-2, 15, -60, 20, 30, -3, 0]],
])('%s at alpha %f is the classical upwind-biased scheme', (label, alpha, weights) => {
  const { rows } = firstOf(withOptions(labelled(label), { alpha }), unitLine(16, true));
  expect(weights).toEqual(times(60, rows[8]));
});

test('the closures of order 4 and the second derivative have their weights', () => {
  const explicit = firstOf(upwindExplicit5, unitLine(16));
  expect([-125, 240, -180, 80, -15]).toEqual(times(60, explicit.rows[0]));
  const { rows, implicit } = firstOf(named('upwind-compact-5'), unitLine(16));
  expect([
    [60, 180],
    [-170, 90, 90, -10],
    [15, 60, 15],
    [-45, 0, 45],
  ]).toEqual([implicit[0], rows[0], implicit[1], rows[1]].map((row) => times(60, row)));
  const second = upwindExplicit5.second(unitLine(16), upwindExplicit5.settings);
  expect([1, -13.5, 135, -245, 135, -13.5, 1]).toEqual(times(90, second.rows[8]));
});

test.each([
  ['3-1-3-1', 'explicit', [3, 4], []],
  ['5-2-1-0', 'explicit', [3, 4], []],
  ['5-2-3-1', 'explicit', [3, 4, 5], [6]],
  ['5-2-3-1', 'compact', [3, 4], [5, 6]],
  ['7-3-1-0', 'explicit', [3, 4], [5, 6]],
  ['7-3-3-1', 'explicit', [3, 4, 5], [6, 7]],
  ['7-3-3-1', 'compact', [4, 5], [6]],
  ['9-4-1-0', 'explicit', [4, 5], [3, 6, 7]],
])(
  '%s with %s closures is stable at the orders %j, and not at %j',
  (label, closure, stable, unstable) => {
    const isStable = (order) =>
      [25, 50, 100].every(
        (cells) => growthOf(firstOf(closed(label, closure, order), unitLine(cells))) < 0,
      );
    expect([...stable, ...unstable].filter(isStable)).toEqual(stable);
  },
);

test.each([
  ['5-2-3-1', 'compact'],
  ['7-3-1-0', 'explicit'],
])('the central %s is stable only with %s closures of order 3', (label, closure) => {
  const isStable = (order) =>
    growthOf(firstOf(closed(label, closure, order, { alpha: 0 }), unitLine(50))) < 0;
  expect([3, 4, 5].filter(isStable)).toEqual([3]);
});

test.each([
  ['3-1-3-1', 0.25, [4]],
  ['7-3-3-1', 36, [7, 7, 7]],
])(
  '%s at alpha %f with the compact closures %j is refused as singular',
  (label, alpha, closureOrders) => {
    const scheme = withOptions(labelled(label), { alpha, closure: 'compact', closureOrders });
    for (const cells of [20, 50, 200]) {
      for (const direction of [1, -1]) {
        const operator = scheme.first(unitLine(cells), direction, scheme.settings);
        expect(() => along([cells + 1], 0, operator), `${cells} cells`).toThrow(/singular/);
      }
    }
  },
);

test.each([
  ['upwind-explicit-5', [0.14, 0.01, 0]],
  ['upwind-compact-5', [0.37, 0.33, 0.23]],
])('with %s, two waves that reflect into each other grow at %j', (id, rates) => {
  const got = [20, 40, 80].map((cells) => cells * reflectedGrowth(named(id), unitLine(cells)));
  expect(got).toEqual(rates.map((rate) => expect.closeTo(rate, 2)));
});

test.each(['upwind-compact-7', 'upwind-explicit-7'])(
  'with %s, they grow at a rate near 1',
  (id) => {
    for (const cells of [20, 40, 80])
      expect(cells * reflectedGrowth(named(id), unitLine(cells))).toBeCloseTo(1, 0);
  },
);

test('central-compact-6 has order 6 once and 5 twice, and lets waves grow by 0.2 a cell', () => {
  const errorsOn = (cells) => {
    const line = unitLine(cells);
    const first = along([cells + 1], 0, firstOf(centralCompact6, line));
    const values = line.nodes.map((i) => Math.exp((3 * i) / cells));
    return [first, first.after(first)].map((operator, k) => {
      const derivative = operator.times((cells / 3) ** (k + 1)).apply(values);
      return Math.max(...derivative.map((value, i) => Math.abs(value - values[i])));
    });
  };
  const [coarse, fine] = [40, 80].map(errorsOn);
  expect(Math.log2(coarse[0] / fine[0])).toBeCloseTo(6, 0);
  expect(Math.log2(coarse[1] / fine[1])).toBeCloseTo(5, 0);
  expect(growthOf(firstOf(centralCompact6, unitLine(50)))).toBeCloseTo(0.2, 1);
});
