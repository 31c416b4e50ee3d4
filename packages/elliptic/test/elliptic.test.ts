import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { withOptions } from '@numerov/core';
import {
  compactCd1d,
  compactNinePoint,
  jhaSinghExponential3d,
  sanyasirajuMishra,
  solveElliptic,
  stateTerm,
  tianDai,
} from '@numerov/elliptic';
import { kernelBytesInUse } from '@numerov/wasm';
import { basisLine } from '../src/schemes/exponential-basis.js';
import { exponentialFit, hermiteSourceWeights } from '../src/schemes/fitting.js';
import figures from './figures.json';

const SQUARE = [
  [0, 1],
  [0, 1],
];

/** The residual and the weights at the middle of three nodes along each axis. */
function middleRow(scheme, axes, terms, field = () => 0) {
  const equation = {
    diffusion: axes.map(() => 1),
    convection: axes.map(() => 0),
    reaction: 0,
    source: 0,
    ...terms,
  };
  const system = {
    axes: axes.map((nodes) => Float64Array.from(nodes)),
    coordinates: 'cartesian',
    equations: [equation],
  };
  const block = new Float64Array(3 ** axes.length);
  const values = block.map((_, slot) =>
    field(...axes.map((nodes, axis) => nodes[Math.floor(slot / 3 ** axis) % 3])),
  );
  const node = {
    index: block.length >> 1,
    position: Int32Array.from([0, 1, 2], (axis) => (axis < axes.length ? 1 : 0)),
  };
  return {
    residual: scheme.discretize(system, scheme.settings).rowsAt([values])(0, node, { block }),
    block,
  };
}

describe('weights', () => {
  test.each(figures.fitting)(
    'at the cell Peclet number %f match 200-digit arithmetic',
    (z, ...row) => {
      const fit = {};
      const hermite = new Float64Array(6);
      exponentialFit(1, z, 1, fit);
      hermiteSourceWeights(z, hermite);
      for (const [k, value] of [fit.diffusion, fit.k1, fit.k2, ...hermite].entries())
        expect(Math.abs(value - row[k])).toBeLessThanOrEqual(1e-14 * Math.abs(row[k]));
    },
  );

  test("of compact-nine-point are Dennis & Hudson's", () => {
    const { block } = middleRow(
      compactNinePoint,
      [
        [0, 1, 2],
        [0, 1, 2],
      ],
      { convection: [1, 0.5] },
    );
    for (const [slot, weight] of [3.75, 10.25, 1.25, 13, -42.5, 5, 2.25, 6.25, 0.75].entries())
      expect(-12 * block[slot]).toBeCloseTo(weight, 13);
  });

  test('of tian-dai in 1D are those of an M-matrix', () => {
    fc.assert(
      fc.property(
        fc.integer({ min: -12, max: 12 }),
        fc.constantFrom(-1, 1),
        fc.integer({ min: -9, max: 9 }),
        (digits, sign, slope) => {
          const convection = [(x) => sign * 10 ** digits * (1 + (slope * x) / 10)];
          const [west, centre, east] = middleRow(tianDai, [[-1, 0, 1]], { convection }).block;
          expect(Math.max(west, east)).toBeLessThanOrEqual(1e-15 * centre);
        },
      ),
    );
  });

  test('of the exponential basis', () => {
    const { slope, curvature, slopes } = basisLine(1, 1.3, 0.7);
    const found = [slope[0], slope[2], curvature[0], curvature[2], slopes[0][1]];
    for (const [k, weight] of [
      -0.51562661, 0.29671852, 0.84727312, 0.61747344, 1.86209932,
    ].entries())
      expect(found[k]).toBeCloseTo(weight, 7);
  });

  test.each([
    [[1, 1, 1], 4],
    [[1.3, 0.8, 1.15], 3],
  ])('of Jha & Singh at the ratios %j leave a residual of order %i', (ratios, order) => {
    const u = (x, y, z) => Math.exp(x + y / 2) * Math.sin(1 + z);
    const term = stateTerm(['u', 'u_x', 'u_y'], (value, ux, uy) => value * ux + uy ** 2);
    const source = (...place) => 1.25 * u(...place) ** 2 - u(...place) / 4;
    const scheme = withOptions(jhaSinghExponential3d, { frequencies: [2, 1, 3] });
    const [coarse, fine] = [0.02, 0.01].map(
      (h) =>
        middleRow(
          scheme,
          ratios.map((ratio) => [-h, 0, ratio * h]),
          { term, source },
          u,
        ).residual,
    );
    expect(Math.log2(coarse / fine)).toBeCloseTo(order, 0);
  });
});

test('sanyasiraju-mishra has order 6 for constant convection in 1D', () => {
  const wave = (order) => (x) => 5 ** order * Math.sin(5 * x + (order * Math.PI) / 2);
  const sourceOf = (order) =>
    Object.assign((x) => 3 * wave(order + 1)(x) - wave(order + 2)(x), {
      derivative: () => sourceOf(order + 1),
    });
  const problem = { domain: [[0, 1]], convection: [3], source: sourceOf(0), boundary: wave(0) };
  const [coarse, fine] = [10, 20].map((cells) => {
    const { solution } = solveElliptic(problem, { scheme: sanyasirajuMishra, cells });
    return Math.abs(solution.at([0.3]) - Math.sin(1.5));
  });
  expect(Math.log2(coarse / fine)).toBeCloseTo(6, 0);
});

/** Dennis & Hudson's example 1: φ″ + f·φ′ = 0 with φ = f′ − 2, and f by quadrature, in turn. */
function blasius(h, form) {
  const cells = Math.round(6.4 / h);
  const scheme = withOptions(compactCd1d, { form, derivatives: 'analytic' });
  const nodal = (at, derivative?) =>
    Object.assign((x) => at(Math.round(x / h)), { derivative: () => derivative });
  let f = Array.from({ length: cells + 1 }, (_, i) => 2 * i * h);
  let phi = f.map(() => 0);
  for (let pass = 0; pass < 40; pass++) {
    const curvature = nodal((i) => (i % cells === 0 ? 0 : (phi[i - 1] - phi[i + 1]) / (2 * h)));
    const convection = [
      nodal(
        (i) => -f[i],
        nodal((i) => -2 - phi[i], curvature),
      ),
    ];
    const problem = { domain: [[0, 6.4]], convection, boundary: { left: -2, right: 0 } };
    phi = [...solveElliptic(problem, { scheme, cells, estimateError: false }).solution.values[0]];
    f = [0, 2 * h + (h * (9 * phi[0] + 19 * phi[1] - 5 * phi[2] + phi[3])) / 24];
    for (let i = 2; i <= cells; i++)
      f.push(f[i - 2] + 4 * h + (h * (phi[i - 2] + 4 * phi[i - 1] + phi[i])) / 3);
  }
  const shear = phi.reduce(
    (sum, value, i) =>
      sum - (h / 3) * (i % cells === 0 ? 1 : 2 + 2 * (i % 2)) * value * (2 + value),
    0,
  );
  return [
    shear,
    ...[0.8, 1.6, 2.4].flatMap((x) => [f[Math.round(x / h)], 2 + phi[Math.round(x / h)]]),
  ];
}

test.each(figures.blasius)("Dennis & Hudson's table I at h = %f", (h, expanded, positiveShear) => {
  for (const [k, value] of blasius(h, 'expanded').entries())
    expect(value).toBeCloseTo(expanded[k], 6);
  expect(blasius(h, 'positive')[0]).toBeCloseTo(positiveShear, 5);
});

describe('solveElliptic', () => {
  test('takes plain functions for a system, and frees its kernel memory', () => {
    const unknowns = ['u', 'v'];
    const velocity = unknowns.map((name) => stateTerm([name], (value) => value, { unknowns }));
    const u = (x, y) => -Math.cos(x) * Math.sin(y);
    const v = (x, y) => Math.sin(x) * Math.cos(y);
    const equations = [
      { velocity, boundary: u, source: (x, y) => 2 * u(x, y) - Math.sin(x) * Math.cos(x) },
      { velocity, boundary: v, source: (x, y) => 2 * v(x, y) - Math.sin(y) * Math.cos(y) },
    ];
    const before = kernelBytesInUse();
    const { status, solution } = solveElliptic({ domain: SQUARE, equations }, { tolerance: 1e-7 });
    expect(status).toBe('converged');
    expect(solution.at([0.3, 0.6], 1)).toBeCloseTo(v(0.3, 0.6), 7);
    expect(kernelBytesInUse()).toBe(before);
  });

  test("finds Newton's way by continuation in the diffusion", () => {
    const problem = {
      domain: SQUARE,
      diffusion: 1e-3,
      term: stateTerm(['u'], (u) => Math.expm1(u)),
      source: 1e6,
      boundary: 0,
    };
    const { status, solution } = solveElliptic(problem, { cells: 16, estimateError: false });
    expect(status).toBe('converged');
    expect(solution.at([0.5, 0.5])).toBeCloseTo(Math.log1p(1e6), 4);
  });

  test('refuses a mesh that is too large before it samples anything', () => {
    let samples = 0;
    const source = () => ++samples;
    const huge = () =>
      solveElliptic({ domain: [...SQUARE, [0, 1]], source, boundary: 0 }, { cells: 2000 });
    expect(huge).toThrow(expect.objectContaining({ code: 'limit-exceeded', place: 'cells' }));
    expect(samples).toBe(0);
  });

  test.each([
    [{ boundary: { left: 0 } }, 'boundary.right'],
    [{ boundary: { all: 0, lft: 0 } }, 'boundary.lft'],
    [{ convection: [1] }, 'convection'],
    [{ source: NaN }, 'source'],
    [{ term: (u) => u }, 'term'],
    [{ term: stateTerm(['u_z'], Math.abs) }, 'term'],
    [{ velocity: [stateTerm(['u_x'], Math.abs), 0] }, 'velocity'],
    [{ diffusion: [1, -1] }, 'equation'],
    [
      {
        coordinates: 'polar',
        domain: [
          [-1, 1],
          [0, 1],
        ],
      },
      'domain',
    ],
  ])('names the place of bad input (%#)', (keys, place) => {
    expect(() => solveElliptic({ domain: SQUARE, boundary: 0, ...keys })).toThrow(
      expect.objectContaining({ place }),
    );
  });
});
