import { isNumerovError } from '@numerov/core';
import { upwindExplicit5 } from '@numerov/derivatives';
import { asirk1c, rk4 } from '@numerov/time';
import { kernelBytesInUse } from '@numerov/wasm';
import { describe, expect, test } from 'vitest';
import {
  blasiusAt,
  solveFlatPlateFlow,
  type FlatPlateOptions,
  type FlatPlateProblem,
  type FlatPlateSolution,
} from '../src/plate/index.js';

const HEIGHT = 8;

/** A vortex in the layer. At 0.05 it reverses the flow at the wall for a moment, and makes v three times its size. */
const vortex =
  (strength: number) =>
  (x: number, y: number): number =>
    strength * Math.exp(-(((x - 0.42) / 0.02) ** 2) - (y - 1.5) ** 2);

function flowOf(problem: FlatPlateProblem, options: FlatPlateOptions): FlatPlateSolution {
  const { solution, warnings } = solveFlatPlateFlow(
    { height: HEIGHT, ...problem },
    { estimateError: false, ...options },
  );
  if (solution === null) throw new Error(warnings.join(' '));
  expect(warnings).toEqual(['The error was not estimated.']);
  return solution;
}

const distance = (left: Float64Array, right: Float64Array): number =>
  Math.max(...left.map((value, k) => Math.abs(value - right[k])));

test("Blasius's solution has its known constants", () => {
  expect(blasiusAt(4, 0).vorticity).toBeCloseTo(0.332057336215 / 2, 10);
  expect(blasiusAt(4, 60).v).toBeCloseTo(1.7207876575 / 4, 9);
  expect(blasiusAt(4, 20).v).toBeCloseTo(1.7207876575 / 4, 7);
});

describe('stability', () => {
  const orders = Array.from({ length: 13 }, (_, k) => k + 3);

  test.each(orders)('order %i forgets a strong disturbance', (order) => {
    const options = { cells: [16, 20], order, steadyTolerance: 1e-5 } as const;
    const disturbed = flowOf({ disturbance: vortex(0.05) }, options);
    const calm = flowOf({}, { ...options, integrator: asirk1c });
    expect(distance(disturbed.vorticity, calm.vorticity)).toBeLessThan(2e-5);
    expect(disturbed.distanceFromBlasius.u).toBeLessThan(2e-3);
  });

  test.each([7, 9, 15])('order %i blows up on a uniform mesh, even at a short step', (order) => {
    const options = { cells: [24, 32], order, alpha: 1, step: 2e-4 } as const;
    const result = solveFlatPlateFlow({ height: HEIGHT }, options);
    expect(result).toMatchObject({ status: 'failed', solution: null });
    expect(result.time.stableStep).toBeGreaterThan(2 * options.step);
    expect(result.warnings.join(' ')).toMatch(/blew up.*Lower alpha/);
  });

  test('the automatic step is within a factor 2.5 of the limit', () => {
    const options = { cells: 20, order: 7, estimateError: false };
    const { stableStep } = solveFlatPlateFlow({ height: HEIGHT, end: 0.01 }, options).time;
    const result = solveFlatPlateFlow({ height: HEIGHT }, { ...options, step: 2.5 * stableStep });
    expect(result.status).toBe('failed');
    expect(result.warnings.join(' ')).toMatch(/blew up.*Shorten/);
  });

  test('a separation bubble that reaches the outflow is named as the cause of failure', () => {
    const problem = { height: HEIGHT, disturbance: vortex(0.2) };
    const result = solveFlatPlateFlow(problem, { cells: [16, 24], order: 7 });
    expect(result.status).toBe('failed');
    expect(result.warnings.join(' ')).toMatch(/entered through the outflow/);
  });
});

describe('the steady flow', () => {
  const steady = {
    cells: [24, 40],
    alpha: 0.8,
    integrator: asirk1c,
    steadyTolerance: 1e-10,
  } as const;

  test('nears Blasius as the order rises, in the boundary-layer limit', () => {
    const problem = { reynolds: Infinity, disturbance: vortex(0.01) };
    const errors = [3, 7, 11, 15].map(
      (order) => flowOf(problem, { ...steady, order }).distanceFromBlasius,
    );
    for (const name of ['u', 'v', 'vorticity', 'wallVorticity'] as const) {
      for (let k = 1; k < errors.length; k++) {
        expect(errors[k][name]).toBeLessThan(errors[k - 1][name] / 5);
      }
      expect(errors[3][name]).toBeLessThan(1e-6);
    }
  });

  test("nears that of order 15 at the paper's Reynolds number", () => {
    const [best, ...others] = [15, 3, 7, 9].map(
      (order) => flowOf({}, { ...steady, order }).wallVorticity,
    );
    const [third, seventh, ninth] = others.map((wall) => distance(wall, best));
    expect(seventh).toBeLessThan(third / 10);
    expect(ninth).toBeLessThan(seventh / 2);
  });

  test('differs from Blasius by O(1/Re)', () => {
    const [lower, higher] = [1e7, 1e8].map(
      (reynolds) => flowOf({ reynolds }, { ...steady, order: 15 }).distanceFromBlasius.u,
    );
    expect(Math.log10(lower / higher)).toBeCloseTo(1, 1);
  });

  test('has an estimate that bounds its error, and a history that decays', () => {
    const { status, warnings, solution, errorEstimate, history } = solveFlatPlateFlow(
      { reynolds: Infinity, height: HEIGHT, disturbance: vortex(0.01) },
      { cells: [20, 36], order: 9, integrator: asirk1c },
    );
    expect({ status, warnings }).toEqual({ status: 'converged', warnings: [] });
    const exact = blasiusAt(0.469, 1.3);
    expect(solution?.at(0.469, 1.3).v).toBeCloseTo(exact.v, 4);
    const error = (solution?.distanceFromBlasius.v ?? NaN) / blasiusAt(0.37, HEIGHT).v;
    expect(errorEstimate).toBeGreaterThan(error);
    expect(history[history.length - 1].rate).toBeLessThan(1e-5 * history[0].rate);
  });
});

describe('what is not converged', () => {
  const options = { cells: 12, order: 3, tolerance: 0.1, steadyTolerance: 1e-6 };
  const periodic = (x: number, y: number, time: number): number =>
    vortex(0.1)(x, y) * Math.sin(40 * time);

  test.each<[FlatPlateProblem, RegExp]>([
    [{ height: 2.5 }, /top cuts the layer/],
    [{ height: HEIGHT, forcing: periodic }, /not steady/],
    [{ height: 60, end: 0.1 }, /misses the tolerance/],
  ])('%o', (problem, reason) => {
    const { status, warnings } = solveFlatPlateFlow(problem, options);
    expect(status).toBe('unresolved');
    expect(warnings.join(' ')).toMatch(reason);
  });
});

test('a run frees its kernel memory', () => {
  const before = kernelBytesInUse();
  solveFlatPlateFlow({ height: HEIGHT }, { cells: 12, order: 5, integrator: asirk1c });
  expect(kernelBytesInUse()).toBe(before);
});

test.each<[string, object, object, string]>([
  ['reynolds', { reynolds: -1 }, {}, 'invalid-input'],
  ['problem.reynold', { reynold: 1e4 }, {}, 'invalid-input'],
  ['x[0]', { x: [0, 1] }, {}, 'invalid-input'],
  ['x[1]', { x: [1, 0.5] }, {}, 'invalid-input'],
  ['end', { end: 0 }, {}, 'invalid-input'],
  ['disturbance', { disturbance: 1 }, {}, 'invalid-input'],
  ['disturbance(0.37, 0)', { disturbance: () => NaN }, {}, 'invalid-input'],
  ['forcing(', { forcing: () => NaN }, {}, 'invalid-input'],
  ['inflow', { inflow: () => ({ u: 1, v: 0, vorticity: 0 }) }, {}, 'invalid-input'],
  ['order', {}, { order: 16 }, 'invalid-input'],
  ['cells', {}, { cells: 15, order: 15 }, 'invalid-input'],
  ['alpha', {}, { alpha: 1.1 }, 'invalid-input'],
  ['convection', {}, { convection: rk4 }, 'invalid-input'],
  ['integrator', { end: 1 }, { integrator: asirk1c }, 'invalid-input'],
  ['scheme', {}, { convection: upwindExplicit5 }, 'scheme-refused'],
  ['cells', {}, { cells: 257 }, 'limit-exceeded'],
  ['cells', { end: 1e6 }, {}, 'limit-exceeded'],
])('bad input at %s is refused: %o, %o', (place, problem, options, code) => {
  let thrown: unknown;
  try {
    solveFlatPlateFlow(problem, { cells: 12, order: 3, ...options });
  } catch (error) {
    thrown = error;
  }
  if (!isNumerovError(thrown)) throw new Error('It was not refused.');
  expect(thrown.code).toBe(code);
  expect(thrown.place).toContain(place);
  expect(thrown.cure).toMatch(/\.$|\?$/);
});
