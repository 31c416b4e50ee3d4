import { describe, expect, test } from 'vitest';
import { defineScheme, withOptions } from '@numerov/core';
import {
  cutCellCentral,
  cutCellLaplacian,
  cutCellUpwind,
  solveCutElliptic,
  windowRow,
} from '@numerov/cut-cell';
import { assertClaims, verifyScheme } from '@numerov/verify';
import { largestError, shapes, square } from './helpers.js';

const run = {
  points: Float64Array.of(0, 0.5, 1.5, 2.5, 3.5, 4.5, 5.5, 6.5, 7.5, 8.5),
  isCut: [true, false],
};
const near = (values) => values.map((value) => expect.closeTo(value, 13));
const weightsOf = (scheme, point, wave = 1) => [
  ...scheme.first(run, point, wave, scheme.settings).weights,
];

test('the central closure of order 4 has its weights at sigma = 1/2', () => {
  expect(weightsOf(cutCellCentral, 1)).toEqual(near([-32 / 35, 1 / 6, 1, -3 / 10, 1 / 21]));
  expect(weightsOf(cutCellCentral, 3)).toEqual(
    near([-128 / 945, 5 / 12, -10 / 9, 2 / 5, 10 / 21, -5 / 108]),
  );
});

test('the interior of the upwind closure of order 3 has alpha = -6, mirrored for a negative speed', () => {
  const weights = [-1.5, 12, -52.5, 10, 37.5, -6, 0.5].map((weight) => weight / 60);
  const scheme = withOptions(cutCellUpwind, { p: 3 });
  expect(weightsOf(scheme, 5)).toEqual(near(weights));
  expect(weightsOf(scheme, 5, -1)).toEqual(near(weights.map((weight) => -weight).reverse()));
});

test('in a short run, an upwind row is clipped and does not read the wall ahead', () => {
  const short = { points: Float64Array.of(0, 1.4, 2), isCut: [true, true] };
  const row = cutCellUpwind.first(short, 1, 1, cutCellUpwind.settings);
  expect({ ...row, weights: [...row.weights] }).toEqual({
    start: 0,
    weights: near([-1 / 1.4, 1 / 1.4]),
    isClipped: true,
  });
});

test.each([
  [cutCellCentral, { p: 2, theta: 0.2 }],
  [cutCellCentral, { p: 3, theta: 1 }],
  [cutCellCentral, { p: 4, theta: 0.01 }],
  [cutCellUpwind, { p: 1 }],
  [cutCellUpwind, { p: 2, theta: 1.5 }],
  [cutCellUpwind, { p: 3, theta: 0.2 }],
  [cutCellLaplacian, { p: 3 }],
])('claims follow the options (%#)', (scheme, options) => {
  expect(assertClaims(withOptions(scheme, options), { runs: 4 }).passed).toBe(true);
});

describe('the kit catches', () => {
  const failures = (changes) =>
    verifyScheme({ ...cutCellUpwind, ...changes }, { runs: 2 })
      .claims.filter(({ passed }) => !passed)
      .map(({ claim }) => claim);

  test('a perturbed weight', () => {
    const first = (line, point, wave, options) => {
      const row = cutCellUpwind.first(line, point, wave, options);
      if (point === 2 && line.isCut[0]) row.weights[1] *= 1 + 1e-8;
      return row;
    };
    expect(failures({ first })).toContain('exact to degrees 2 and 3');
  });

  test('an overstated order', () => {
    const claims = { order: { advection: 4, diffusion: 5 } };
    expect(failures({ claims })).toEqual(['order 4 for advection', 'order 5 for diffusion']);
  });

  test('downwind rows', () => {
    const first = (line, point, wave, options) => cutCellUpwind.first(line, point, -wave, options);
    expect(failures({ first, claims: { stableOnLine: true } })).toEqual(['stable on a line']);
  });

  test('an understated reach', () => {
    const layout = (options) => ({ ...cutCellUpwind.layout(options), reach: 1 });
    expect(failures({ layout })).toEqual(['rows past its reach do not feel the wall']);
  });
});

test("a plugin's scheme passes the kit and solves a problem", () => {
  const scheme = defineScheme({
    kind: 'cut-cell',
    id: 'shortley-weller',
    summary: 'Three points.',
    source: 'Shortley & Weller 1938',
    claims: { order: { advection: 2, diffusion: 2 }, exactToDegree: { first: 2, second: 2 } },
    layout: () => ({ theta: 0.01, interpolationPoints: 3, reach: 1 }),
    first: (line, point) => windowRow(line, point, [point - 1, point + 1], 1),
    second: (line, point) => windowRow(line, point, [point - 1, point + 1], 2),
  });
  assertClaims(scheme, { runs: 2 });
  const wall = (x, y) => x * x + x * y;
  const problem = { domain: square, inside: shapes.ellipse, wall, source: -2 };
  const { solution } = solveCutElliptic(problem, { scheme, cells: 20, estimateError: false });
  expect(largestError(solution, wall)).toBeLessThan(1e-13);
});
