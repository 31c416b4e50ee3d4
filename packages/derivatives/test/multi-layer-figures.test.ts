// The multi-layer schemes of Bai & Zhong 2019 on a scalar wave: their modes, their closures, and their rivals.
import { expect, test } from 'vitest';
import { withOptions } from '@numerov/core';
import { layeredOperator, multiLayerStencil } from '@numerov/derivatives';
import { advectionSpectrum, deriveStencil, largestStableStep, offsets } from '@numerov/stencil';
import { rk4 } from '@numerov/time';
import {
  advectionErrors,
  expectNear,
  figures,
  growthOf,
  labelled,
  largestReal,
  registry,
  SINE,
  sum,
  unitLine,
} from './helpers.js';

const named = (label) => registry.get('multi-layer', `mlc-${label}`);
const periodicModes = (label, alpha, cells) =>
  advectionSpectrum(
    layeredOperator(unitLine(cells, true), multiLayerStencil(label, alpha), []),
    true,
  );

test.each(figures.explicitComparison)(
  'tables 4 to 6: the explicit scheme on %i points, at alpha %f',
  (points, alpha, maxima) => {
    // On the coarsest meshes the stencil wraps around the period and meets itself, which the scheme refuses.
    // Several periods on as many times the cells carry the same wave.
    const periods = 2;
    const scheme = withOptions(labelled(`${points}-${(points - 1) / 2}-1-0`), { alpha });
    const wave = { ...SINE, domain: [0, periods], periodic: true };
    for (const [k, cells] of [5, 10, 20, 40, 80, 160].entries()) {
      const errors = advectionErrors(scheme, wave, periods * cells, 0.02 / cells);
      expectNear(Math.max(...errors), maxima[k], 0.002, cells);
    }
  },
);

test.each(figures.layerAdvection)(
  'tables 4 to 6 on 160 cells: %s',
  (label, means, roots, maxima) => {
    const errors = advectionErrors(named(label), { ...SINE, periodic: true }, 160, 0.005 / 160);
    expectNear(sum(errors) / 160, means[5], 0.01, 'the mean');
    expectNear(Math.hypot(...errors) / Math.sqrt(160), roots[5], 0.01, 'the rms');
    expectNear(Math.max(...errors), maxima[5], 0.01, 'the maximum');
  },
);

/** Closure case 1, which has one value fewer at an end than `mlc-1111`. */
const shortClosure = {
  ...named('1111'),
  second: (line, direction, { alpha }) =>
    layeredOperator(line, multiLayerStencil('1111', direction * alpha), [
      multiLayerStencil('0101'),
    ]),
};

test.each([
  [1, shortClosure, [0.09309, 0.008405, 0.0005946]],
  [3, named('2222'), [2.284e-4, 1.514e-6, 7.512e-9]],
])('closure case %i keeps its order with inflow', (_, scheme, maxima) => {
  for (const [k, cells] of [20, 40, 80].entries())
    expectNear(
      Math.max(...advectionErrors(scheme, SINE, cells, 0.01 / cells)),
      maxima[k],
      0.01,
      cells,
    );
});

test.each(figures.wallGradients)('appendix A.2: the wall gradient of order %i', (order, a, b) => {
  const { values, gradients } = deriveStencil({
    values: offsets(0, Math.ceil(order / 2)),
    gradients: offsets(1, Math.floor(order / 2)),
  });
  expect([values, gradients].map((terms) => terms.map(({ exact }) => exact).join(' '))).toEqual([
    a,
    b,
  ]);
});

test.each([
  ['1111', -9 / 4],
  ['2211', -5 / 12],
  ['2222', -35 / 24],
])('the spurious mode of a constant decays in %s at the rate %f', (label, rate) => {
  const modes = periodicModes(label, named(label).settings.alpha, 9);
  expect(modes).toContainEqual({ re: expect.closeTo(rate, 10), im: expect.closeTo(0, 10) });
});

test('of the biased stencils, only 2020 and 3030 are unstable as inner schemes', () => {
  const labels = ['2121', '2111', '1121', '1010', '2010', '1020', '2020', '3030'];
  const grows = (label) => largestReal(periodicModes(label, 0, 48)) > 1e-7;
  expect(labels.filter(grows)).toEqual(['2020', '3030']);
});

test.each([
  ['1111', 0.94],
  ['2222', 0.78],
])('the central %s is stable with rk4 up to a Courant number of %f', (label, limit) => {
  expect(Math.abs(largestStableStep(rk4, periodicModes(label, 0, 100)) - limit)).toBeLessThan(0.01);
});

test('the closures of mlc-2211 damp every mode', () => {
  const scheme = named('2211');
  expect(growthOf(scheme.second(unitLine(40), 1, scheme.settings))).toBeCloseTo(-0.122, 3);
});

test('closure case 4 turns stable at alpha 17.1', () => {
  const closures = ['0303', '1312'].map((label) => multiLayerStencil(label));
  const growthAt = (alpha) =>
    growthOf(layeredOperator(unitLine(40), multiLayerStencil('2222', alpha), closures));
  expect(growthAt(17)).toBeGreaterThan(0);
  expect(growthAt(17.2)).toBeLessThan(0);
});
