import { describe, expect, test } from 'vitest';
import { withOptions } from '@numerov/core';
import { cutCellLaplacian, cutCellUpwind, solveCutTransport } from '@numerov/cut-cell';
import { geometricMesh } from '@numerov/mesh';
import { asirk2c } from '@numerov/time';
import { guarded, shapes, square } from './helpers.js';

const form = { isLinear: true, hasSteadyCoefficients: true };
const wave = (t, x, y) => Math.sin(2 * (x - 0.8 * t) + 0.4) + Math.cos(2 * (y + 0.6 * t));

/** With `exact` as all of its data. */
function problemOf(inside, exact, equation, more = {}) {
  const wall = guarded(inside, exact, 1);
  const boundary = { left: wall, right: wall, bottom: wall, top: wall };
  const initial = (x, y) => wall(0, x, y);
  return { domain: square, inside, wall, boundary, equation, initial, end: 1, ...more };
}

const oblique = (inside, more) =>
  problemOf(inside, wave, ({ ux, uy }) => 0.6 * uy - 0.8 * ux, { form, ...more });

const onLine = (exact, equation, more) =>
  problemOf((x) => 0.37 - Math.abs(x - 0.48), exact, equation, {
    domain: [[0, 1]],
    boundary: {},
    ...more,
  });

function largestError({ x, y, values }, exact, end) {
  return values.reduce(
    (most, u, node) =>
      Number.isNaN(u) ? most : Math.max(most, Math.abs(u - exact(end, x[node], y[node]))),
    0,
  );
}

/** The run converges, to within its own estimate. */
function expectHonest(problem, exact, options, bound) {
  const result = solveCutTransport(problem, options);
  expect(result.status, result.warnings.join()).toBe('converged');
  const error = largestError(result.solution, exact, problem.end);
  expect(error).toBeLessThan(result.errorEstimate);
  expect(error).toBeLessThan(bound);
  return result;
}

describe('the estimate bounds the error', () => {
  const { gap, triangle, ...wide } = shapes;
  test.each(Object.entries(wide))('on %s, with no data read in the solid', (_, inside) => {
    expectHonest(oblique(inside), wave, { cells: 24 }, 2e-2);
  });

  test.each([gap, triangle])('where a narrow place lowers the order, and warns (%#)', (inside) => {
    const { solution, errorEstimate, warnings } = solveCutTransport(oblique(inside), { cells: 24 });
    expect(largestError(solution, wave, 1)).toBeLessThan(errorEstimate);
    expect(warnings.join()).toMatch(/At \d+ nodes.*too narrow/);
  });

  test('for a velocity that turns round, with a source and a reaction', () => {
    const exact = (t, x, y) => t + Math.exp(-t) * Math.sin(2 * (x - Math.sin(3 * t) / 3) + y);
    const equation = ({ t, u, ux }) => 1 + t - u - Math.cos(3 * t) * ux;
    expectHonest(problemOf(shapes.outsideCircle, exact, equation), exact, { cells: 20 }, 5e-3);
  });

  test('for rotation along the wall, which needs no data', () => {
    const exact = (t, x, y) => Math.sin(2 * (x * Math.cos(t) + y * Math.sin(t)));
    const equation = ({ x, y, ux, uy }) => y * ux - x * uy;
    const problem = problemOf(shapes.disc, exact, equation, { form, wall: undefined });
    expectHonest(problem, exact, { cells: 26 }, 1e-2);
  });

  test('with diffusion', () => {
    const exact = (t, x, y) => Math.exp(-0.2 * t) * wave(t, x, y);
    const equation = ({ ux, uy, uxx, uyy }) => 0.6 * uy - 0.8 * ux + 0.05 * (uxx + uyy);
    const problem = problemOf(shapes.fiveLobes, exact, equation, { form });
    expectHonest(problem, exact, { cells: 20 }, 5e-3);
  });

  test('on a stretched mesh', () => {
    const mesh = withOptions(geometricMesh, { ratio: 1.03 });
    expectHonest(oblique(shapes.disc), wave, { cells: 24, mesh }, 2e-2);
  });

  test("for Burgers' equation", () => {
    const exact = (t, x) => (x - 2) / (1 + t);
    expectHonest(
      onLine(exact, ({ u, ux }) => -u * ux),
      exact,
      { cells: 20 },
      1e-4,
    );
  });

  test('in adaptive runs', () => {
    const exact = (t, x) => Math.sin(6 * (x + t));
    expectHonest(
      onLine(exact, ({ ux }) => ux),
      exact,
      {},
      1e-6,
    );
    expectHonest(oblique(shapes.ellipse), wave, { tolerance: 1e-3 }, 1e-3);
    expectHonest(oblique(shapes.triangle), wave, { tolerance: 0.2 }, 0.2);
  });
});

test('around a circle, the mean error has order 3, and the largest a little less where the flow grazes', () => {
  const [coarse, fine] = [20, 80].map((cells) => {
    const { solution } = solveCutTransport(oblique(shapes.outsideCircle), {
      cells,
      estimateError: false,
    });
    const errors = solution.values
      .map((u, node) => Math.abs(u - wave(1, solution.x[node], solution.y[node])))
      .filter(Number.isFinite);
    return {
      mean: errors.reduce((sum, error) => sum + error) / errors.length,
      max: Math.max(...errors),
    };
  });
  expect(Math.log2(coarse.mean / fine.mean) / 2).toBeGreaterThan(2.8);
  expect(Math.log2(coarse.max / fine.max) / 2).toBeGreaterThan(2.5);
});

test('data where the flow leaves have no effect', () => {
  const problem = oblique(shapes.outsideCircle);
  const wall = (t, x, y) => (0.8 * x - 0.6 * y > 0 ? wave(t, x, y) : 1e3);
  const options = { cells: 21, estimateError: false };
  const changed = { ...problem, wall, boundary: { left: wave, top: wave, right: () => NaN } };
  expect(solveCutTransport(changed, options).solution.values).toEqual(
    solveCutTransport(problem, options).solution.values,
  );
});

test('the default stays accurate over a long run', () => {
  const { solution } = solveCutTransport(oblique(shapes.fiveLobes, { end: 30 }), {
    cells: 30,
    estimateError: false,
  });
  expect(largestError(solution, wave, 30)).toBeLessThan(3e-2);
});

test('the solution is NaN outside, and interpolates up to the wall', () => {
  const { solution } = solveCutTransport(oblique(shapes.outsideCircle), {
    cells: 40,
    estimateError: false,
  });
  expect(solution.values[20 * 41 + 20]).toBeNaN();
  for (let k = 0; k < 24; k++) {
    const [x, y] = [Math.cos, Math.sin].map((f) => 0.5 * f((k * Math.PI) / 12));
    expect(Math.abs(solution.at(x, y) - wave(1, x, y))).toBeLessThan(3e-3);
  }
  expect(() => solution.at(0, 0.1)).toThrow(/beyond the wall/);
});

test('the stable step is within a factor 2 of the true one', () => {
  const problem = oblique(shapes.disc, { end: 8 });
  const runWith = (step) => solveCutTransport(problem, { cells: 24, step, estimateError: false });
  const { stableStep } = runWith(undefined).solution;
  expect(largestError(runWith(stableStep).solution, wave, 8)).toBeLessThan(2e-2);
  const { status, warnings } = runWith(2 * stableStep);
  expect(status).toBe('failed');
  expect(warnings.join()).toMatch(/blew up.*The stable step is about/);
});

test.each([
  [cutCellUpwind, false],
  [withOptions(cutCellUpwind, { splitting: 1 }), true],
  [withOptions(cutCellUpwind, { p: 3 }), true],
  [cutCellLaplacian, true],
])('only unstable combinations warn (%#)', (scheme, warns) => {
  const problem = oblique(shapes.outsideCircle, { end: 0.05 });
  const { warnings } = solveCutTransport(problem, { scheme, cells: 20, estimateError: false });
  expect(warnings.join().includes('oblique inflow wall')).toBe(warns);
});

test.each([
  [{ initial: (x) => Math.exp(-(((x - 0.51) / 1e-3) ** 2)) }, /mesh misses a peak/],
  [{ wall: (t) => Math.exp(-(((t - 0.5111) / 5e-4) ** 2)), end: 0.9 }, /steps miss a pulse/],
])('a pulse that both runs miss is not passed as converged (%#)', (changes, message) => {
  const problem = onLine(
    () => 0,
    ({ ux }) => -ux,
    changes,
  );
  const { status, warnings } = solveCutTransport(problem, { cells: 20 });
  expect(status).toBe('unresolved');
  expect(warnings.join()).toMatch(message);
});

test('negative diffusion fails', () => {
  const { status, warnings } = solveCutTransport(
    onLine(wave, ({ uxx }) => -uxx),
    { cells: 20 },
  );
  expect([status, warnings[0]]).toEqual(['failed', expect.stringMatching(/ill posed/)]);
});

test.each([
  [{ wall: undefined }, {}, /^wall: is missing, and is needed at/],
  [{ boundary: { left: wave } }, {}, /^boundary.top: is missing/],
  [{ boundary: { lft: wave } }, {}, /^boundary.lft: .*left/],
  [
    { boundary: { left: { value: 0, slope: 1, data: wave } } },
    {},
    /^boundary.left: does not give u/,
  ],
  [{ periodic: true }, {}, /^periodic/],
  [{ inside: () => 0 }, {}, /^inside: .*empty/],
  [{ end: -1 }, {}, /^end/],
  [{}, { integrator: asirk2c }, /^integrator/],
  [{}, { cells: 5000 }, /^cells/],
  [{}, { step: 1e-9 }, /^step/],
])('bad input is refused (%#)', (changes, options, message) => {
  const problem = oblique(shapes.outsideCircle, changes);
  expect(() => solveCutTransport(problem, { cells: 12, ...options })).toThrow(message);
});
