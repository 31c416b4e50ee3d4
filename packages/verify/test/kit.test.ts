import { describe, expect, test } from 'vitest';
import { couetteCompressible, similarityFlatPlate } from '@numerov/base-flow';
import { biorthogonalExact, biorthogonalZouZhong } from '@numerov/biorthogonal';
import { bieniasz3, jhaBieniasz5, mohantyDhall2, pandeyPolynomial } from '@numerov/bvp';
import { builtInRegistry } from '@numerov/cases';
import { withOptions } from '@numerov/core';
import { mlc2211, upwindCompact5, upwindExplicit5 } from '@numerov/derivatives';
import {
  compactCd1d,
  exponentialAdditive,
  jhaKumarOffstep2d,
  jhaSinghExponential2d,
  poissonMehrstellen,
  tianDai,
} from '@numerov/elliptic';
import { lstCompact4, lstCompact6, lstLagrangeFd } from '@numerov/lst';
import { kosloffTalEzerMesh, uniformMesh } from '@numerov/mesh';
import {
  additiveStepper,
  asirk2c,
  asirk3c,
  asirk4c,
  dormandPrince5,
  explicitStepper,
  rk4,
} from '@numerov/time';
import { compactCdCrankNicolson, weightedNinePointExplicit } from '@numerov/transport';
import { assertClaims, verifyScheme } from '@numerov/verify';

test.each(
  builtInRegistry()
    .list()
    .map((scheme) => [scheme.id, scheme]),
)('%s keeps its claims', (_, scheme) => {
  expect(assertClaims(scheme).claims.length).toBeGreaterThan(0);
});

test.each([
  [lstLagrangeFd, { width: 3 }],
  [lstLagrangeFd, { width: 7, stretching: 0.99 }],
  [lstLagrangeFd, { width: 5, zones: 3 }],
  [kosloffTalEzerMesh, { alpha: 0.9 }],
  [jhaBieniasz5, { centreSlope: 'symmetric' }],
  [upwindCompact5, { alpha: 0 }],
  [mlc2211, { alpha: 0 }],
  [compactCd1d, { form: 'positive' }],
  [tianDai, { guard: 'none', derivatives: 'central' }],
  [jhaKumarOffstep2d, { corners: 'product' }],
  [jhaSinghExponential2d, { frequencies: [2] }],
  [compactCdCrankNicolson, { form: 'positive' }],
  [weightedNinePointExplicit, { variant: 'upwind' }],
  [weightedNinePointExplicit, { variant: 'ftcs', stencils: 'eighth' }],
])('claims follow the options (%#)', (scheme, options) => {
  expect(assertClaims(withOptions(scheme, options), { runs: 4 }).passed).toBe(true);
});

describe('the kit catches', () => {
  const failures = (scheme) =>
    verifyScheme(scheme, { runs: 3 })
      .claims.filter((claim) => !claim.passed)
      .map((claim) => claim.claim);

  test('an elliptic scheme with a wrong weight, wrong derivatives or too much claimed', () => {
    const solves = { ...exponentialAdditive.claims.solves, dimensions: [2] };
    const altered = (change) => ({
      ...poissonMehrstellen,
      claims: { solves: { ...solves, convection: 'none' }, order: { uniform: 4 } },
      discretize(system) {
        const sound = poissonMehrstellen.discretize(system, {});
        const rowsAt = (values) => {
          const rows = sound.rowsAt(values);
          return (equation, node, derivatives) =>
            change(rows(equation, node, derivatives), values[0][node.index], derivatives);
        };
        return { ...sound, rowsAt };
      },
    });
    expect(failures(altered((residual) => residual))).toEqual([]);
    expect(failures(altered((residual, u) => residual + 1e-3 * u))).toEqual([
      'order 4 on uniform meshes',
    ]);
    const wrongSlope = (residual, _, derivatives) => {
      if (derivatives) derivatives.block[4] *= 1.1;
      return residual;
    };
    expect(failures(altered(wrongSlope))).toContain('solves semilinear equations in 2D');
    const claims = { solves, order: { uniform: 5 }, convectiveOrder: 4, exactToDegree: 6 };
    expect(failures({ ...exponentialAdditive, claims })).toHaveLength(3);
    expect(
      failures({ ...compactCd1d, claims: { ...compactCd1d.claims, exactForLayers: true } }),
    ).toEqual(['exact for layers']);
  });

  test('an overstated order', () => {
    expect(failures({ ...lstCompact4, claims: { order: { uniform: 5 } } })).toEqual([
      'order 5 on uniform meshes',
    ]);
    expect(failures({ ...lstCompact6, claims: { exactToDegree: 4, spectral: true } })).toHaveLength(
      2,
    );
    expect(
      failures({
        ...dormandPrince5,
        claims: { order: { general: 6 }, embeddedOrder: 5, denseOutputOrder: 5 },
      }),
    ).toHaveLength(3);
  });

  const nudged = (operator) => ({
    ...operator,
    rows: operator.rows.map(({ start, weights }) => ({
      start,
      weights: Array.from(weights).with(0, weights[0] * (1 + 1e-4)),
    })),
  });

  test.each([
    [upwindExplicit5, { first: (...given) => nudged(upwindExplicit5.first(...given)) }],
    [
      mlc2211,
      {
        second: (...given) => ({
          ...mlc2211.second(...given),
          gradients: nudged(mlc2211.second(...given).gradients),
        }),
      },
    ],
    [
      rk4,
      {
        stepper: (system) =>
          explicitStepper(
            system,
            [[], [0.5], [0.001, 0.499], [0, 0, 1]],
            [1 / 6, 1 / 3, 1 / 3, 1 / 6],
          ),
      },
    ],
    [
      asirk2c,
      {
        stepper: (system) =>
          additiveStepper(system, {
            type: 'C',
            w: [0.5, 0.5],
            b: [[], [1]],
            c: [[], [0.4]],
            a: [1 / 4, 1 / 3],
          }),
      },
    ],
    [
      compactCdCrankNicolson,
      { march: (system, dt, options) => compactCdCrankNicolson.march(system, 1.001 * dt, options) },
    ],
    [
      bieniasz3,
      {
        solve: (system, nodes, ...rest) =>
          bieniasz3.solve(
            { ...system, evaluate: (x, ...others) => system.evaluate(x + 1e-4, ...others) },
            nodes,
            ...rest,
          ),
      },
    ],
  ])('a perturbed weight (%#)', (scheme, change) => {
    expect(failures({ ...scheme, ...change }).join()).toMatch(/order/);
  });

  test.each([
    [upwindExplicit5, { periodicOrder: 6, order: { uniform: 5 }, exactToDegree: 5 }],
    [mlc2211, { periodicOrder: 6, exactToDegree: 6 }],
    [withOptions(upwindExplicit5, { closureOrders: [5, 5, 5] }), { stableWithInflow: true }],
    [asirk3c, { order: { general: 3 } }],
    [asirk4c, { stiffAngle: 45 }],
    [rk4, { explicitLimits: { real: 2.9, imaginary: 0 }, stiffDecay: true }],
    [weightedNinePointExplicit, { solves: 'line', order: { uniform: 4 } }],
    [compactCdCrankNicolson, { order: { uniform: 5 } }],
  ])('each claim that is overstated (%#)', (scheme, claims) => {
    expect(failures({ ...scheme, claims })).toHaveLength(Object.keys(claims).length);
  });

  test('a boundary value scheme that claims too much', () => {
    expect(failures({ ...mohantyDhall2, claims: bieniasz3.claims })).toHaveLength(4);
    expect(failures({ ...pandeyPolynomial, claims: { solves: 'second-order' } })).toHaveLength(1);
  });

  test('a stability scheme that samples H slightly off its points', () => {
    const discretize = (shape, nodes, options) => {
      const exact = lstCompact4.discretize(shape, nodes, options);
      exact.points.forEach(
        (point, i) => (exact.points[i] += i % 2 === 1 ? (point - exact.points[i - 1]) / 100 : 0),
      );
      return exact;
    };
    expect(
      failures({ ...lstCompact4, claims: { order: { uniform: 4 } }, discretize }),
    ).toHaveLength(1);
  });

  test('an integrator with a perturbed weight', () => {
    const stepper = (system) => {
      const rate = (time, state, target) => system.rate(time * (1 + 1e-6), state, target);
      return dormandPrince5.stepper({ ...system, rate }, {});
    };
    expect(failures({ ...dormandPrince5, stepper })).toContain('order 5 on any system');
  });

  test('a product that is not orthogonal, or not normalised', () => {
    expect(failures({ ...biorthogonalZouZhong, claims: biorthogonalExact.claims })).toEqual([
      'is blind to other modes',
    ]);
    expect(
      failures({ ...biorthogonalExact, project: (overlaps) => overlaps.linear() }),
    ).toHaveLength(2);
  });

  test('a lopsided mesh', () => {
    const nodes = (interval, cells) =>
      uniformMesh.nodes(interval, cells, {}).map((node, i) => node + (i === 1 ? 1e-9 : 0));
    expect(failures({ ...uniformMesh, nodes })).toEqual(['symmetric', 'nested under doubling']);
  });

  test.each([similarityFlatPlate, couetteCompressible])(
    'a base flow of the wrong gas (%#)',
    (scheme) => {
      const solve = (conditions) => ({
        ...scheme.solve(
          { ...conditions, gas: { ...conditions.gas, prandtl: 1.001 * conditions.gas.prandtl } },
          {},
        ),
        gas: conditions.gas,
      });
      expect(failures({ ...scheme, solve })).toEqual([
        `solves the ${scheme.claims.solves} equations`,
      ]);
    },
  );

  test('a claim that it cannot test', () => {
    expect(() => assertClaims({ ...uniformMesh, claims: { beautiful: true } })).toThrow(
      /"beautiful" fails, since no test exists/,
    );
  });
});
