import { expect, test } from 'vitest';
import { withOptions } from '@numerov/core';
import {
  advectionWarnings,
  centralCompact6,
  layeredOperator,
  multiLayerStencil,
  nonuniformCompact,
  nonuniformExplicit,
  nonuniformUpwind,
} from '@numerov/derivatives';
import { uniformMesh } from '@numerov/mesh';
import { advectionSpectrum, along, largestStableStep, spectrum } from '@numerov/stencil';
import { rk4, sspRk3 } from '@numerov/time';
import { solveTransport } from '@numerov/transport';
import { assertClaims } from '@numerov/verify';
import {
  advectionErrors,
  expectNear,
  figures,
  firstOf,
  growthOf,
  labelled,
  nonuniformNamed,
  ownLine,
  registry,
  SINE,
  sum,
  unitLine,
} from './helpers.js';

const fraction = (text) =>
  text
    .split('/')
    .map(Number)
    .reduce((above, below) => above / below);

test.each([
  ['upwind-compact-3', 1.23, 1.64],
  ['upwind-explicit-3', 1.42, 2.11],
  ['upwind-compact-5', 1.03, 1.42],
  ['upwind-explicit-5', 1.32, 1.85],
  ['upwind-compact-7', 0.39, 0.43],
  ['upwind-explicit-7', 1.09, 1.66],
])('%s has its weights and its CFL limits', (id, third, fourth) => {
  const operator = firstOf(registry.get('derivative', id), unitLine(120, true));
  const timesSixty = ({ weights }) =>
    Array.from(weights, (weight) => expect.closeTo(60 * weight, 11));
  expect(figures.upwind[id].a.map(fraction)).toEqual(timesSixty(operator.rows[9]));
  expect(figures.upwind[id].b.map(fraction)).toEqual(
    timesSixty(operator.implicit?.[9] ?? { weights: [1] }),
  );
  const values = advectionSpectrum(operator, true);
  expect(Math.abs(largestStableStep(sspRk3, values) - third - 0.005)).toBeLessThan(0.011);
  expect(Math.abs(largestStableStep(rk4, values) - fourth - 0.005)).toBeLessThan(0.011);
});

test.each(figures.table2)(
  'Zhong 1997, table 2: %s, alpha %f, %s closures %j',
  (label, alpha, closure, closureOrders, errors) => {
    const scheme = withOptions(labelled(label), { alpha, closure, closureOrders });
    const wave = { domain: [0, 1], end: 5, exact: (t, x) => Math.sin(2 * Math.PI * (x - t)) };
    for (const [k, cells] of [25, 50, 100].entries()) {
      expectNear(
        sum(advectionErrors(scheme, wave, cells, 0.1 / cells)) / cells,
        errors[k],
        0.01,
        cells,
      );
    }
  },
);

test.each(figures.closures)(
  '%s with %s closures of order %i grows at %f, and warns if that is positive',
  (label, closure, order, growth) => {
    const scheme = withOptions(labelled(label), {
      closure,
      closureOrders: Array(Number(label[2])).fill(order),
    });
    expectNear(growthOf(firstOf(scheme, unitLine(50))), growth, 0.01, label);
    expect(advectionWarnings(scheme, unitLine(500))).toHaveLength(growth > 0 ? 1 : 0);
  },
);

test('central-compact-6 suits diffusion, and warns of advection', () => {
  const line = { nodes: uniformMesh.nodes([0, 1], 50, {}), periodic: false };
  const first = along([51], 0, firstOf(centralCompact6, line));
  expect(Math.max(...spectrum(first.after(first), [0, 50]).map(({ re }) => re))).toBeCloseTo(
    -9.8696044,
    6,
  );
  expect(advectionWarnings(centralCompact6, line)).toHaveLength(1);
});

test('Zhong & Tatineni 2003, appendix A, with the compact rows corrected', () => {
  const explicit = withOptions(nonuniformExplicit, { alpha: 0.91 });
  const compact = withOptions(nonuniformCompact, { order: 8, alpha: 0.8 });
  const { rows, implicit } = firstOf(compact, ownLine(compact, 14));
  const rounded = (all) =>
    all
      .slice(0, 8)
      .map(({ weights }) => Array.from(weights, (weight) => expect.closeTo(weight, 5)));
  expect(figures.explicitRows).toEqual(rounded(firstOf(explicit, ownLine(explicit, 14)).rows));
  expect(figures.compactQ).toEqual(rounded(rows));
  expect(figures.compactP).toEqual(
    rounded(implicit.map(({ weights }) => ({ weights: weights.filter((weight) => weight !== 0) }))),
  );
});

test.each(Object.entries(figures.thresholds))(
  '%s is stable from the clustering %f on, and by default',
  (name, threshold) => {
    const isStable = (alpha) => {
      const scheme = nonuniformNamed(name, alpha);
      return advectionWarnings(scheme, ownLine(scheme, 50)).length === 0;
    };
    expect([0.95, 1.05].map((share) => isStable(1 / Math.cosh((share * threshold) / 50)))).toEqual([
      false,
      true,
    ]);
    expect(isStable(undefined)).toBe(true);
  },
);

test.each([
  [1, 9.816],
  [0.9997, 3.233],
  [0.9995, -0.009291],
])('Zhong & Tatineni 2003, figure 3: alpha %f', (alpha, growth) => {
  const scheme = withOptions(nonuniformExplicit, { alpha });
  expectNear(growthOf(firstOf(scheme, ownLine(scheme, 100))), growth, 0.002, alpha);
});

test.each([
  ...Object.entries(figures.wave).map(([name, errors]) => [name, 0.91, [20, 40, 50, 100], errors]),
  ...Object.entries(figures.compactWave).map(([name, errors]) => [name, 0.8, [14, 20, 40], errors]),
])('Zhong & Tatineni 2003, the wave: %s', (name, alpha, counts, errors) => {
  const wave = { domain: [-1, 1], end: 1, exact: (t, x) => Math.sin(Math.PI * (t - x - 1)) };
  for (const [k, cells] of counts.entries()) {
    if (errors[k] !== null)
      expectNear(
        sum(advectionErrors(nonuniformNamed(name, alpha), wave, cells, 1e-4)) / (cells + 1),
        errors[k],
        0.01,
        cells,
      );
  }
});

test.each([
  [nonuniformExplicit, { order: 16 }],
  [nonuniformUpwind, { order: 15 }],
  [nonuniformCompact, { order: 12 }],
])('the highest orders are exact and stable (%#)', (scheme, options) => {
  const chosen = withOptions(scheme, options);
  const { exactToDegree, stableWithInflow } = chosen.claims;
  expect(
    assertClaims(
      { ...chosen, claims: { order: { native: options.order }, exactToDegree, stableWithInflow } },
      { runs: 3 },
    ).passed,
  ).toBe(true);
});

test.each(figures.layerWeights)(
  'Bai & Zhong 2019, weights of %s at alpha %f',
  (label, alpha, a, b) => {
    const { values, gradients } = multiLayerStencil(label, alpha);
    expect([values, gradients].map((terms) => terms.map(({ exact }) => exact).join(' '))).toEqual([
      a,
      b,
    ]);
  },
);

test.each(figures.layerAdvection)(
  'Bai & Zhong 2019, tables 4 to 6: %s',
  (label, means, roots, maxima) => {
    for (const [k, cells] of [5, 10, 20, 40, 80].entries()) {
      const errors = advectionErrors(
        registry.get('multi-layer', `mlc-${label}`),
        { ...SINE, periodic: true },
        cells,
        0.01 / cells,
      );
      expectNear(sum(errors) / cells, means[k], 0.01, cells);
      expectNear(Math.sqrt(sum(errors.map((error) => error ** 2)) / cells), roots[k], 0.01, cells);
      expectNear(Math.max(...errors), maxima[k], 0.01, cells);
    }
  },
);

test.each(figures.layerClosures)(
  'Bai & Zhong 2019, closure case %i at alpha %f',
  (number, alpha, growth) => {
    const [inner, ...closures] = [
      ['1111', '0101'],
      ['1111', '0201'],
      ['2222', '0303', '1212'],
      ['2222', '0303', '1312'],
      ['2222', '0403', '1312'],
    ][number - 1];
    const operator = layeredOperator(
      unitLine(40),
      multiLayerStencil(inner, alpha),
      closures.map((label) => multiLayerStencil(label)),
    );
    expectNear(growthOf(operator), growth, 0.01, number);
  },
);

test.each([
  ['mlc-1111', 1, 5, 0.002489],
  ['mlc-2211', 3, 10, 0.001295],
  ['mlc-2222', 2, 6, 0.00383],
])('%s grows for an oblique wave, unless it is damped', (id, waves, cells, rate) => {
  // k·h = 2π·waves/cells is within 1% of the wave that grows fastest.
  const growthWith = (damping) => {
    const [early, late] = [100, 200].map((end) => {
      const problem = {
        domain: [
          [0, cells],
          [0, cells],
        ],
        periodic: true,
        end,
        equation: ({ ux, uy }) => -(ux + uy) / Math.SQRT2,
        initial: (x, y) => Math.sin((2 * Math.PI * waves * (x + y)) / cells),
      };
      const scheme = withOptions(registry.get('multi-layer', id), { damping });
      return Math.hypot(
        ...solveTransport(problem, { scheme, cells, step: 0.05, estimateError: false }).solution
          .values,
      );
    });
    return Math.log(late / early) / 100;
  };
  expectNear(growthWith(false), rate, 0.02, id);
  expect(growthWith(true)).toBeLessThan(0);
});

test.each([
  ['mlc-1111', [-5 / 2, 2, 1 / 2], [-2]],
  ['mlc-2211', [-10 / 3, -3, 6, 1 / 3], [-6, -3]],
  ['mlc-2222', [-47 / 12, -16, 9, 32 / 3, 1 / 4], [-12, -18, -4]],
])('Bai & Zhong 2019, the wall gradient of %s', (id, values, gradients) => {
  const scheme = registry.get('multi-layer', id);
  expect(scheme.wallGradient(scheme.settings)).toEqual({ values, gradients });
});
