import { appendFileSync, mkdirSync, readFileSync, truncateSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { hasOpenMpi } from '../../../tooling/config/mpi.js';
import { ALWAYS, longRuns, ONE, RESUME, resultOf, TWO } from './long-runs.js';

const core = new URL('../../../packages/core/dist/index.js', import.meta.url);

/** A mesh from a plugin. The environment can make it slow, or make a rank fail. */
const plugin = `
import { defineScheme } from '${core.href}';
import { isMainThread } from 'node:worker_threads';
const { DELAY, FAULT, OMPI_COMM_WORLD_RANK: rank } = process.env;
if (FAULT && rank === '1' && !isMainThread) throw new Error(FAULT);
const nodes = ([a, b], cells) => {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, Number(DELAY ?? 0));
  return Float64Array.from({ length: cells + 1 }, (_, k) => a + (b - a) * (k / cells) ** 2);
};
const mesh = { kind: 'mesh', id: 'squares', summary: 'Squares.', source: 'Test', claims: { monotone: true }, nodes };
export default { name: 'test', schemes: [defineScheme(mesh)] };`;

const files = {
  'plugin.mjs': plugin,
  'profile.csv': readFileSync(join(import.meta.dirname, '../examples/profile.csv'), 'utf8'),
  'modes.yaml': `
problem: stability
flow: { type: table, file: profile.csv, units: si }
x: 0.3
frequency: { from: 115e3, to: 120e3, count: 1100 }
guess: 0.16
mesh: { cells: 60, type: squares }
estimateError: false`,
  'line.yaml': `
problem: equation
equation: u_xx + a*exp(u) = 0
parameters: { a: { from: 1, to: 3, count: 120 } }
domain: { x: [0, 1] }
boundary: { all: u = 0 }
mesh: { cells: 8, type: squares }
scheme: peng-compact-7
estimateError: false
samples: 3`,
};

const setUp = () => longRuns(files, ['--plugin', 'plugin.mjs']);

test('two threads equal one, with a guess, a plugin and a data file', async () => {
  const { run } = setUp();
  const [one, two] = await Promise.all([run('modes.yaml', ONE), run('modes.yaml', TWO)]);
  expect(resultOf(one).points).toHaveLength(1100);
  expect(resultOf(two)).toEqual(resultOf(one));
});

test('a run that is killed at random, damaged and resumed equals an uninterrupted one', async () => {
  const { run, interrupt, checkpoints } = setUp();
  for (const [k, more] of fc.sample(fc.integer({ min: 1, max: 8 }), 3).entries()) {
    const killed = await interrupt(
      'line.yaml',
      [...ALWAYS, ...(k % 2 ? TWO : ONE)],
      'SIGKILL',
      more,
    );
    expect(killed.status).toBeNull();
  }
  truncateSync(checkpoints()[0], 100);
  const resumed = await run('line.yaml', [...RESUME, ...TWO]);
  expect(resumed.stderr).toMatch(/is damaged.\nResuming with [1-9]\d* of 120/);
  expect(resultOf(resumed)).toEqual(resultOf(await run('line.yaml', ONE)));
  expect(checkpoints()).toEqual([]);
});

test.each([
  ['SIGINT', 130, ONE],
  ['SIGTERM', 143, TWO],
] as const)('%s saves the work and says how to go on', async (signal, status, threads) => {
  const { interrupt, checkpoints } = setUp();
  const stopped = await interrupt(
    'line.yaml',
    [...threads, '--checkpoint-seconds', '0.2'],
    signal,
    2,
  );
  expect(stopped).toMatchObject({ status, stdout: '' });
  const saved = checkpoints().flatMap(
    (path) => JSON.parse(readFileSync(path, 'utf8').split('\n')[1]).state.items,
  );
  expect(stopped.stderr).toContain(`holds ${saved.length} of 120. Continue with --resume.`);
});

test('a checkpoint is neither buried nor used for another case', async () => {
  const { folder, run, checkpoints } = setUp();
  // A folder in the way of the result leaves the finished sweep in its checkpoints.
  mkdirSync(join(folder, 'out/result.json'), { recursive: true });
  await run('modes.yaml', [...RESUME, ...ONE]);
  const kept = checkpoints();
  const expectRefusal = async (flags: string[], message: RegExp) =>
    expect(await run('modes.yaml', flags)).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(message),
    });
  await expectRefusal(['--out', 'out'], /unfinished run. Add --resume/);
  await expectRefusal(['--resume'], /needs --out/);
  await expectRefusal([...RESUME, '--set', 'x=0.31'], /another case/);
  await expectRefusal([...RESUME, '--set', 'frequency=115e3'], /another case/);
  appendFileSync(join(folder, 'profile.csv'), '\n');
  await expectRefusal(RESUME, /another case/);
  expect(checkpoints()).toEqual(kept);
});

test('a long sweep is streamed to the same result, with a row for each point', async () => {
  const { folder, run } = setUp();
  const long = ['--set', 'frequency.count=5001', ...ONE];
  const [held, streamed] = await Promise.all([
    run('modes.yaml', long),
    run('modes.yaml', [...long, '--out', 'out']),
  ]);
  expect(resultOf(streamed)).toEqual(resultOf(held));
  expect(readFileSync(join(folder, 'out/result.json'), 'utf8')).toBe(streamed.stdout);
  const rows = readFileSync(join(folder, 'out/modes.csv'), 'utf8').trim().split('\n');
  const frequencies = resultOf(held).points.map(({ parameters }) => String(parameters.frequency));
  expect(rows.map((row) => row.split(',')[0])).toEqual(['frequency', ...frequencies]);
});

test('without MPI, the message says what to install', async () => {
  const refused = await setUp().run('line.yaml', ['--mpi'], { NUMEROV_MPI_LIBRARY: 'libnone.so' });
  expect(refused).toMatchObject({ status: 2, stderr: expect.stringMatching(/Install Open MPI/) });
});

describe.skipIf(!hasOpenMpi)('two ranks', () => {
  test('equal one thread, and print once', async () => {
    const { run } = setUp();
    const [one, ranks] = await Promise.all([run('modes.yaml', ONE), run('modes.yaml', ['--mpi'])]);
    expect(resultOf(ranks)).toEqual(resultOf(one));
  });

  test('take over from a thread, and hand back to one', async () => {
    const { run, interrupt } = setUp();
    await interrupt('line.yaml', [...ONE, ...ALWAYS], 'SIGKILL');
    await interrupt('line.yaml', ['--mpi', ...ALWAYS], 'SIGTERM', 3);
    const resumed = await run('line.yaml', [...RESUME, ...ONE]);
    expect(Number(/Resuming with (\d+)/.exec(resumed.stderr)?.[1])).toBeGreaterThan(3);
    expect(resultOf(resumed)).toEqual(resultOf(await run('line.yaml', ONE)));
  });

  test('end with the cause when one fails', async () => {
    const { status, stderr } = await setUp().run('line.yaml', ['--mpi'], { FAULT: 'out of luck' });
    expect(stderr).toMatch(/out of luck \(on rank 1\)/);
    expect(status).toBe(2);
  });

  test('report bad input once', async () => {
    const { status, stderr } = await setUp().run('none.yaml', ['--mpi']);
    expect([status, stderr.match(/does not exist/g)?.length]).toEqual([2, 1]);
  });
});
