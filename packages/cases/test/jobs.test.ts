import { caseTaskSolver, runCase, type CaseResult } from '@numerov/cases';
import { flatPlate } from '@numerov/base-flow';
import type { ItemStore, TaskRunner } from '@numerov/core';
import { nFactors, sweepModes } from '@numerov/lst';
import { splitSweep } from '@numerov/lst/internal';
import { expect, test } from 'vitest';

const flow = { type: 'flat-plate', mach: 4.5, stagnationTemperature: 311 };
const plate = {
  problem: 'stability',
  flow,
  reynolds: 1000,
  mesh: { cells: 40 },
  estimateError: false,
};
const following = {
  ...plate,
  mesh: { cells: 210 },
  omega: { from: 0.2, to: 0.23, count: 300 },
  guess: 0.218,
};
const line = {
  problem: 'equation',
  domain: { x: [0, 1] },
  boundary: { all: 'u = 0' },
  mesh: { cells: 16 },
};
const square = { ...line, domain: { x: [0, 1], y: [0, 1] }, mesh: { cells: 8 } };
const grid = { a: { values: [1, 1.5, 2] }, b: { values: [1, 1.2, 1.4] } };

const CASES = {
  following,
  'following in rows': {
    ...following,
    reynolds: { values: [1000, 1100] },
    omega: { values: [0.2, 0.21] },
  },
  searching: { ...plate, omega: { from: 0.2, to: 0.21, count: 9 } },
  curves: {
    problem: 'n-factor',
    flow,
    reynolds: { from: 800, to: 1100, count: 9 },
    reducedFrequency: [2.1e-4, 2.2e-4],
    tolerance: 1e-5,
  },
  'upper branch': {
    ...line,
    equation: 'u_xx + a*b*exp(u) = 0',
    parameters: grid,
    guess: '16*x*(1 - x)',
  },
  elliptic: { ...square, equation: 'u_xx + u_yy + a*b*exp(u) = 0', parameters: grid, guess: '0' },
  unsteady: {
    ...line,
    equation: 'u_t = a*b*u_xx',
    parameters: grid,
    initial: 'sin(pi*x)',
    time: { end: 0.01 },
  },
  cavity: {
    problem: 'lid-cavity',
    reynolds: { values: [1, 10] },
    mesh: { cells: 16 },
    estimateError: false,
  },
};

const timeless = (result: CaseResult) => ({ ...result, seconds: undefined });

test.each(Object.entries(CASES))(
  '%s: tasks give the same result backwards, as copies',
  async (_, content) => {
    let taskCount = 0;
    const runner: TaskRunner = async (tasks, onItem) => {
      const solve = await caseTaskSolver(content);
      taskCount = tasks.length;
      for (const task of tasks.toReversed())
        for (const item of solve(structuredClone(task))) onItem(structuredClone(item));
    };
    const alone = await runCase(content);
    expect(alone.status).toBe('converged');
    expect(timeless(await runCase(content, { runner }))).toEqual(timeless(alone));
    expect(taskCount).toBeGreaterThan(1);
  },
);

test('an aborted sweep keeps its points, and goes on from them', async () => {
  const [pending, saved] = [new Map<number, unknown>(), new Map<number, unknown>()];
  const store: ItemStore = {
    has: (index) => saved.has(index),
    get: (index) => saved.get(index),
    add: ([index, value]) => pending.set(index, value),
    flush: () => pending.forEach((value, index) => saved.set(index, value)),
  };
  const controller = new AbortController();
  const onProgress = (done: number) => done === 150 && controller.abort('enough');
  const options = { openStore: () => store, signal: controller.signal, onProgress };
  await expect(runCase(following, options)).rejects.toBe('enough');
  expect(saved.size).toBe(150);
  const counts: number[] = [];
  const resumed = await runCase(following, {
    openStore: () => store,
    onProgress: (done) => counts.push(done),
  });
  expect([counts[0], counts.at(-1)]).toEqual([151, 300]);
  expect(timeless(resumed)).toEqual(timeless(await runCase(following)));
});

test('a runner that drops items is an error', async () => {
  await expect(runCase(following, { runner: async () => undefined })).rejects.toThrow(
    /did not come back/,
  );
});

test('a later point that is refused fails alone', async () => {
  const parameters = { a: { values: [0.5, 2, 0.7] } };
  const result = await runCase({ ...line, equation: 'u_xx = 1', parameters, probes: ['a'] });
  const points = [{ status: 'converged' }, { status: 'failed' }, { status: 'converged' }];
  expect(result).toMatchObject({
    status: 'failed',
    points,
    warnings: [expect.stringMatching(/a = 2: probes/)],
  });
});

const layer = flatPlate({ mach: 4.5, stagnationTemperature: 311 });
const problemAt = (omega: number) => ({ flow: layer, reynolds: 1000, omega });
const omegas = Array.from({ length: 400 }, (_, k) => 0.16 + k * 2e-4);

test.each([
  ['S', 0.176, 2],
  ['F', 0.159, 1],
])('mode %s is the same in pieces, and is not cut after its jump', (_, guess, count) => {
  const options = { guess, cells: 300, estimateError: false };
  const whole = [...sweepModes(problemAt, omegas, options)];
  const pieces = splitSweep(problemAt, omegas, options);
  const joined = pieces.flatMap((piece) => [
    ...sweepModes(problemAt, omegas, { ...options, piece }),
  ]);
  expect(pieces).toHaveLength(count);
  const outline = ({ status, warnings, modes }: (typeof whole)[0]) => [
    status,
    warnings.length,
    modes[0]?.label,
  ];
  expect(joined.map(outline)).toEqual(whole.map(outline));
  const gaps = whole.flatMap(({ modes }, k) =>
    modes.map(({ alpha }) =>
      Math.hypot(alpha.re - joined[k].modes[0].alpha.re, alpha.im - joined[k].modes[0].alpha.im),
    ),
  );
  expect(gaps.length).toBeGreaterThan(100);
  expect(Math.max(...gaps)).toBeLessThan(1e-9);
});

test('a piece that ends on another mode than the next begins with fails there', () => {
  const options = { guess: 0.176, cells: 500, estimateError: false };
  const [first, second] = splitSweep(problemAt, omegas, options);
  const results = [
    ...sweepModes(problemAt, omegas, { ...options, piece: { ...first, end: second.end } }),
  ];
  expect(results.slice(-2).map(({ status }) => status)).toEqual(['converged', 'failed']);
});

test('the stability library heeds a signal', () => {
  const signal = AbortSignal.abort(new Error('enough'));
  expect(() => [...sweepModes(problemAt, omegas, { signal })]).toThrow('enough');
  const study = { flow: layer, reynolds: [800, 1100] as const, reducedFrequency: [2e-4] };
  expect(() => nFactors(study, { signal })).toThrow('enough');
});
