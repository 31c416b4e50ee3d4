// The schemes of Zhong & Tatineni 2003: the clustering that they need, and their spectra.
import { expect, test } from 'vitest';
import { withOptions } from '@numerov/core';
import { nonuniformCompact, nonuniformExplicit } from '@numerov/derivatives';
import { advectionSpectrum, along, largestStableStep, spectrum } from '@numerov/stencil';
import { rk4 } from '@numerov/time';
import {
  expectNear,
  figures,
  firstOf,
  growthOf,
  largestReal,
  nonuniformNamed,
  ownLine,
  reflectedGrowth,
  unitLine,
} from './helpers.js';

const growthOn = (scheme, cells) => growthOf(firstOf(scheme, ownLine(scheme, cells)));
const wallCell = ({ nodes }) => nodes[1] - nodes[0];

test.each(Object.entries(figures.clustering))(
  '%s turns stable at its clustering, with its wall cell',
  (name, { thresholds, wallRatios }) => {
    for (const [k, cells] of [20, 50, 100].entries()) {
      const clustered = (shift) =>
        nonuniformNamed(name, 1 / Math.cosh((thresholds[k] + shift) / cells));
      // The thresholds have two decimals.
      expect.soft(growthOn(clustered(-0.01), cells), `${cells} cells`).toBeGreaterThan(0);
      expect.soft(growthOn(clustered(0.01), cells), `${cells} cells`).toBeLessThan(0);
      expectNear((cells * wallCell(ownLine(clustered(0), cells))) / 2, wallRatios[k], 0.005, cells);
    }
  },
);

test('orders 2 and 3 need no clustering, and higher ones do', () => {
  const orders = [2, 3, 4, 5, 6, 7, 8];
  expect(orders.filter((order) => growthOn(nonuniformNamed(`${order}`, 1), 50) < 0)).toEqual([
    2, 3,
  ]);
});

test('the compact scheme of order 6 has its weights on equal cells (eq. 46), at the end too', () => {
  const { rows, implicit } = firstOf(nonuniformCompact, unitLine(12));
  const near = ({ weights }) => Array.from(weights, (weight) => expect.closeTo(weight, 12));
  expect([0, 1 / 3, 1, 1 / 3, 0]).toEqual(near(implicit[6]));
  expect([-1 / 36, -7 / 9, 0, 7 / 9, 1 / 36]).toEqual(near(rows[6]));
  expect([1, 5, 0, 0, 0, 0]).toEqual(near(implicit[0]));
  expect([-197 / 60, -5 / 12, 5, -5 / 3, 5 / 12, -1 / 20]).toEqual(near(rows[0]));
});

test('on 100 equal cells, order 6 has one strongly unstable pair and 30 weak modes', () => {
  const scheme = nonuniformNamed('6', 1);
  const growing = advectionSpectrum(firstOf(scheme, ownLine(scheme, 100)), false).filter(
    ({ re }) => re > 0,
  );
  expect([growing.length, growing.filter(({ re }) => re < 0.04).length]).toEqual([32, 30]);
});

test('a fixed alpha of 0.91 gives a wall cell of order 1/N², yet does not hold order 16 on 20 cells', () => {
  const scheme = nonuniformNamed('16', 0.91);
  // From the slope of the arcsine at its end, and 1 − cos(π/N) ≈ π²/2N².
  const limit = (0.91 * Math.PI ** 2) / (2 * Math.asin(0.91) * Math.sqrt(1 - 0.91 ** 2));
  expectNear(400 ** 2 * wallCell(ownLine(scheme, 400)), limit, 1e-3, 'the wall cell');
  expect(growthOn(scheme, 20)).toBeCloseTo(2.65, 2);
  expect(growthOn(scheme, 40)).toBeLessThan(0);
});

test('the same nodes with uniform weights and a metric are unstable', () => {
  const scheme = nonuniformNamed('6', 0.91);
  const uniform = along([51], 0, firstOf(scheme, unitLine(50)));
  const stretching = uniform.apply(ownLine(scheme, 50).nodes);
  const mapped = uniform.times(stretching.map((slope) => -1 / slope));
  expect(largestReal(spectrum(mapped, [0]))).toBeCloseTo(78, 0);
});

test.each([2, 4, 6, 8, 10, 12, 14, 16])(
  'at order %i, rk4 is stable up to 4 wall cells a step',
  (order) => {
    const scheme = withOptions(nonuniformExplicit, { order });
    const line = ownLine(scheme, 50);
    const limit = largestStableStep(rk4, advectionSpectrum(firstOf(scheme, line), false));
    expect(limit / wallCell(line)).toBeGreaterThan(4);
  },
);

test.each([5, 11])('upwind order %i is neutral for waves that reflect into each other', (order) => {
  const scheme = nonuniformNamed(`${order}`);
  expect(Math.abs(reflectedGrowth(scheme, ownLine(scheme, 40)))).toBeLessThan(1e-6);
});

test('the second derivative has a real spectrum that starts at -π²/4', () => {
  const line = ownLine(nonuniformExplicit, 40);
  const values = spectrum(
    along([41], 0, nonuniformExplicit.second(line, nonuniformExplicit.settings)),
    [0, 40],
  );
  expect(Math.max(...values.map(({ im }) => Math.abs(im)))).toBeLessThan(1e-8);
  expect(largestReal(values)).toBeCloseTo(-(Math.PI ** 2) / 4, 6);
});
