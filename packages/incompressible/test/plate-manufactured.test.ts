// An unsteady exact solution at Re = 20, where every term counts: ψ = Ψ(y) + a(t)·g(x)·h(y) with a source.
import { withOptions } from '@numerov/core';
import { nonuniformCompact } from '@numerov/derivatives';
import { euler } from '@numerov/time';
import { expect, test } from 'vitest';
import {
  solveFlatPlateFlow,
  type FlatPlateOptions,
  type FlatPlateProblem,
} from '../src/plate/index.js';

const [REYNOLDS, HEIGHT, END, FREQUENCY] = [20, 4, 0.1, 25];
const K = Math.PI / (2 * HEIGHT);

/** The nth derivative of cos kz. */
const cosine = (k: number, z: number, n: number): number =>
  k ** n * Math.cos(k * z + (n * Math.PI) / 2);

/** g″ = sin³πs. g and g′ vanish at the inflow, and g″, g‴ and g⁗ at the outflow. */
function g(x: number, n: number): number {
  const s = x - 1;
  const sine = (k: number): number => -cosine(k, s, n + 1) / k ** 3;
  const linear = [s, 1].at(n) ?? 0;
  return (2 * linear) / (3 * Math.PI) - 0.75 * sine(Math.PI) + 0.25 * sine(3 * Math.PI);
}

/** h = sin²2Ky·cos Ky has a double zero at the wall and a triple one at the top. */
const h = (y: number, n: number): number =>
  cosine(K, y, n) / 2 - cosine(3 * K, y, n) / 4 - cosine(5 * K, y, n) / 4;

const amplitude = (time: number, n = 0): number => cosine(FREQUENCY, time, n);

/** A derivative of the disturbance's vorticity at unit amplitude. */
const wave = (x: number, y: number, inX = 0, inY = 0): number =>
  g(x, inX) * h(y, inY + 2) + (g(x, inX + 2) * h(y, inY)) / REYNOLDS;

function exact(x: number, y: number, time: number): Record<'u' | 'v' | 'vorticity', number> {
  const a = amplitude(time);
  return {
    u: Math.sin(K * y) + a * g(x, 0) * h(y, 1),
    v: -a * g(x, 1) * h(y, 0),
    vorticity: K * cosine(K, y, 0) + a * wave(x, y),
  };
}

/** The source is s₀ + a·s₁ + a²·s₂ + a′·s₃. */
function sourceTerms(x: number, y: number): number[] {
  const [u, v] = [g(x, 0) * h(y, 1), -g(x, 1) * h(y, 0)];
  const [slopeX, slopeY] = [wave(x, y, 1, 0), wave(x, y, 0, 1)];
  const diffusion = wave(x, y, 2, 0) / REYNOLDS + wave(x, y, 0, 2);
  return [
    -K * cosine(K, y, 2),
    Math.sin(K * y) * slopeX + v * K * cosine(K, y, 1) - diffusion,
    u * slopeX + v * slopeY,
    wave(x, y),
  ];
}

const known = new Map<number, Map<number, number[]>>();

function forcing(x: number, y: number, time: number): number {
  const column = known.get(x) ?? new Map<number, number[]>();
  const terms = column.get(y) ?? sourceTerms(x, y);
  known.set(x, column.set(y, terms));
  const a = amplitude(time);
  return terms[0] + a * terms[1] + a * a * terms[2] + amplitude(time, 1) * terms[3];
}

const problem: FlatPlateProblem = {
  reynolds: REYNOLDS,
  x: [1, 2],
  height: HEIGHT,
  end: END,
  inflow: (y) => exact(1, y, 0),
  disturbance: (x, y) => wave(x, y),
  forcing,
};

/** The true error is measured as the estimate is: relative to each field's scale. */
function solve(options: FlatPlateOptions): { error: number; estimate: number; status: string } {
  const { solution, errorEstimate, status } = solveFlatPlateFlow(problem, options);
  if (solution === null) throw new Error('The run failed.');
  const points = [...solution.y].flatMap((y) => Array.from(solution.x, (x) => exact(x, y, END)));
  const sizeOf = (name: 'u' | 'v' | 'vorticity'): number =>
    Math.max(...points.map((point) => Math.abs(point[name])));
  const scales = {
    u: sizeOf('u'),
    v: Math.max(sizeOf('v'), sizeOf('vorticity')),
    vorticity: sizeOf('vorticity'),
  };
  const errors = (['u', 'v', 'vorticity'] as const).flatMap((name) =>
    points.map((point, node) => Math.abs(solution[name][node] - point[name]) / scales[name]),
  );
  return { error: Math.max(...errors), estimate: errorEstimate, status };
}

test.each([3, 5, 7])('order %i is observed as the mesh is refined', (order) => {
  const [coarse, fine] = [18, 36].map(
    (cells) => solve({ cells, order, alpha: 0.9, estimateError: false }).error,
  );
  expect(Math.log2(coarse / fine)).toBeGreaterThan(order - 0.5);
});

test('the error falls with the order on one mesh', () => {
  // At the automatic step the error in time, about 2e-8, would hide that of the highest orders.
  const errors = [3, 7, 11, 15].map(
    (order) =>
      solve({ cells: 28, order, step: order > 7 ? 4e-5 : undefined, estimateError: false }).error,
  );
  for (let k = 1; k < errors.length; k++) expect(errors[k]).toBeLessThan(errors[k - 1] / 5);
  expect(errors[3]).toBeLessThan(1e-9);
});

test.each<[string, FlatPlateOptions]>([
  ['a low order', { cells: 16, order: 3 }],
  ['a mesh too small to coarsen', { cells: 12, order: 9 }],
  ['an error in time', { cells: 20, order: 9, integrator: euler }],
])('the estimate is a close bound on the error of %s', (_, options) => {
  const { error, estimate, status } = solve(options);
  expect(status).toBe('unresolved');
  expect(estimate).toBeGreaterThan(error);
  expect(estimate).toBeLessThan(10 * error);
});

test('a run that a coarser mesh confirms is converged', () => {
  const { error, estimate, status } = solve({ cells: 24, order: 9 });
  expect(status).toBe('converged');
  expect(estimate).toBeGreaterThan(error);
});

test('another derivative scheme can be passed', () => {
  const options = { cells: 24, order: 5, alpha: 0.85, estimateError: false };
  const compact = withOptions(nonuniformCompact, { order: 8 });
  const { error } = solve({ ...options, convection: compact, central: compact });
  expect(error).toBeLessThan(solve(options).error / 3);
});
