import { NumerovError, type KernelTeam } from '@numerov/core';
import {
  solveElliptic,
  stateTerm,
  type EllipticOptions,
  type EllipticProblem,
} from '@numerov/elliptic';
import { multigridVCycle } from '@numerov/multigrid';
import { kernelBytesInUse } from '@numerov/wasm';
import { afterAll, expect, test, vi } from 'vitest';

// Test files share their modules, and the next should find kernel memory private.
afterAll(() => {
  vi.resetModules();
});

const poisson: EllipticProblem = {
  domain: [
    [0, 1],
    [0, 1],
  ],
  diffusion: 1,
  source: (x, y) => Math.sin(3 * x) * y,
  boundary: { all: 0 },
};
const nonlinear: EllipticProblem = { ...poisson, term: stateTerm(['u'], (u) => u ** 3) };

test.each<[string, EllipticProblem, EllipticOptions]>([
  ['multigrid on a given mesh', poisson, { cells: 32, solver: multigridVCycle }],
  ["Newton's method", nonlinear, { cells: 32, solver: multigridVCycle }],
  ['an adaptive run with direct solves', poisson, { tolerance: 1e-9 }],
])('an abort from the progress callback ends %s, and frees its memory', (_, problem, options) => {
  const before = kernelBytesInUse();
  const controller = new AbortController();
  const onProgress = vi.fn(() => {
    controller.abort(new Error('enough'));
  });
  const { signal } = controller;
  expect(() => solveElliptic(problem, { ...options, signal, onProgress })).toThrow('enough');
  expect(onProgress).toHaveBeenCalledOnce();
  expect(kernelBytesInUse()).toBe(before);
});

test('each cycle is reported with its residual', () => {
  const heard: number[][] = [];
  const { residuals = [] } = solveElliptic(poisson, {
    cells: 32,
    solver: multigridVCycle,
    estimateError: false,
    onIteration: (cycles, residual) => heard.push([cycles, residual]),
  });
  const expected = [...residuals.entries()].slice(1);
  expect(expected.length).toBeGreaterThan(3);
  expect(heard.slice(0, expected.length)).toEqual(expected);
});

test('a fault of the threads is thrown, and no other solver is tried', () => {
  const team: KernelTeam = {
    size: 2,
    isOptional: false,
    start: () => () => {
      throw new NumerovError('unavailable', 'a thread has died');
    },
  };
  const solve = (): unknown => solveElliptic(poisson, { cells: 272, estimateError: false, team });
  expect(solve).toThrow('a thread has died');
});
