import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import type { TaskItem } from '@numerov/core';
import { singleRank } from '@numerov/core/internal';
import { startThreadRanks, threadRunner } from '@numerov/parallel';
import { expect, test } from 'vitest';
import { hasOpenMpi, onRanks } from '../../../tooling/config/mpi.js';
import { probe } from './probe.js';

const worker = new URL('worker.js', import.meta.url);
const tasks = Array.from({ length: 10 }, (_, k) => ({ first: 3 * k, count: 3 }));
const runnerOf = (input: object) => threadRunner({ worker, input, threads: 2 });

test('threads give each item once', async () => {
  const items: TaskItem[] = [];
  await runnerOf({ factor: 2 })(tasks, (item) => items.push(item));
  items.sort(([a], [b]) => a - b);
  expect(items).toEqual(Array.from({ length: 30 }, (_, k) => [k, 2 * k]));
});

test('an error on a thread keeps its code and place, and the items before it', async () => {
  const indices: number[] = [];
  const run = runnerOf({ refuseAt: 7 })(tasks, ([index]) => indices.push(index));
  await expect(run).rejects.toMatchObject({ code: 'invalid-input', message: 'x: is bad.' });
  expect(indices).toContain(6);
});

test('a thread that dies ends the run', async () => {
  await expect(runnerOf({ dieAt: 7 })(tasks, () => undefined)).rejects.toThrow(/exited/);
});

test('an abort ends the run with its reason', async () => {
  const controller = new AbortController();
  const run = runnerOf({})(tasks, () => controller.abort('enough'), controller.signal);
  await expect(run).rejects.toBe('enough');
});

test('a single rank is its own periodic neighbour', () => {
  const halo = (value: number) => ({ send: Float64Array.of(value), receive: Float64Array.of(-1) });
  const [before, after] = [halo(1), halo(2)];
  singleRank.exchange(before, after);
  expect([...before.receive, ...after.receive]).toEqual([-1, -1]);
  singleRank.exchange(before, after, { periodic: true });
  expect([...before.receive, ...after.receive]).toEqual([2, 1]);
});

const SEEN_BY_TWO = ['-1 11 12 11 5 NaN 2 NaN 3 NaN 7', '2 -1 2 1 5 NaN 2 NaN 3 NaN 7 99'];

async function probeThreads(threads: number, input: string) {
  const group = await startThreadRanks({ worker, input, threads });
  try {
    return probe(group.communicator);
  } finally {
    await group.close();
  }
}

test('threads exchange halos, reduce, broadcast and gather', async () => {
  expect(await probeThreads(2, 'works')).toEqual(SEEN_BY_TWO);
  expect(await probeThreads(3, 'works')).toEqual([
    '-1 11 22 11 9 NaN 2 NaN 4 NaN 7',
    '2 21 2 21 9 NaN 2 NaN 4 NaN 7 99',
    '12 -1 12 1 9 NaN 2 NaN 4 NaN 7 99 99',
  ]);
});

test.each([
  ['refuses', /x: is bad.*on thread 1/],
  ['dies', /ended before the others|exited/],
  ['returns', /ended before the others/],
])('no thread waits for one that %s', async (fate, message) => {
  await expect(probeThreads(2, fate)).rejects.toThrow(message);
});

test.skipIf(!hasOpenMpi)('two ranks exchange halos, reduce, broadcast and gather', () => {
  const [mpirun, ...words] = onRanks(2);
  const program = [process.execPath, join(import.meta.dirname, 'ranks-probe.js')];
  const run = spawnSync(mpirun, [...words, ...program], { encoding: 'utf8', timeout: 100_000 });
  expect(run.stdout.trim().split('\n')).toEqual(SEEN_BY_TWO);
  expect(run.status).toBe(0);
});
