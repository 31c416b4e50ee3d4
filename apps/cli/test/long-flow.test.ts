import { readFileSync, writeFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { hasOpenMpi } from '../../../tooling/config/mpi.js';
import { ALWAYS, longRuns, ONE, RESUME, resultOf, TWO } from './long-runs.js';

const files = {
  'flow.yaml': `
problem: compressible
body: { type: sphere }
freestream: { mach: 6, reynolds: 2000, temperature: 50 }
wall: { temperature: 300 }
mesh: { cells: [40, 24] }
forcing: { type: fast-acoustic, amplitude: 1e-4, omega: 4, ramp: 0.2 }
time: { end: 0.6 }
probes: [{ along: 0.1 }, { along: 0.8, across: 0.5 }]`,
  'zones.yaml': `
problem: compressible
body: { type: sphere-cone, halfAngle: 20, length: 4 }
freestream: { mach: 4 }
mesh: { cells: [24, 10] }
estimateError: false
forcing: { type: fast-acoustic, amplitude: 1e-6, pulse: 0.4 }
zones: [{ to: 2.5, cells: [50, 16], end: 7 }, { from: 2, cells: [50, 16] }]
time: { end: 10 }
record: { along: [1.2, 2.2, 3], omega: 2 }`,
  'fault.mjs': `
if (process.env.OMPI_COMM_WORLD_RANK === '1') throw new Error('out of luck');
export default { name: 'fault', schemes: [] };`,
};

let plain: Promise<object> | undefined;
const uninterrupted = () => (plain ??= longRuns(files).run('flow.yaml', ONE).then(resultOf));

test('a flow that is killed at random, damaged and resumed equals an uninterrupted one', async () => {
  const { run, interrupt, checkpoints } = longRuns(files);
  for (const [k, more] of fc.sample(fc.integer({ min: 3, max: 15 }), 3).entries()) {
    const killed = await interrupt(
      'flow.yaml',
      [...ALWAYS, ...(k % 2 ? TWO : ONE)],
      'SIGKILL',
      more,
    );
    expect(killed.status).toBeNull();
  }
  const newest = checkpoints().sort().at(-1) ?? '';
  const bytes = readFileSync(newest);
  bytes[bytes.length - 100] ^= 1;
  writeFileSync(newest, bytes);
  const resumed = await run('flow.yaml', [...RESUME, ...TWO]);
  expect(resumed.stderr).toMatch(/is damaged.\nResuming the flow from its last checkpoint/);
  expect(resultOf(resumed)).toEqual(await uninterrupted());
  expect(checkpoints()).toEqual([]);
});

test('zones and their records are the same when killed and resumed on two threads', async () => {
  const { run, interrupt } = longRuns(files);
  await interrupt('zones.yaml', [...ALWAYS, ...TWO], 'SIGKILL', 60);
  const resumed = await run('zones.yaml', [...RESUME, ...TWO]);
  expect(resumed.stderr).toContain('from its last checkpoint');
  expect(resultOf(resumed)).toEqual(resultOf(await run('zones.yaml', ONE)));
});

test('signals save a flow, and another case cannot resume it', async () => {
  const { run, interrupt } = longRuns(files);
  const stops = [
    await interrupt('flow.yaml', [...ALWAYS, ...ONE], 'SIGINT'),
    await interrupt('flow.yaml', [...ALWAYS, ...TWO], 'SIGTERM'),
  ];
  const advice = expect.stringContaining('Continue with --resume.');
  expect(stops).toEqual([130, 143].map((status) => ({ status, stdout: '', stderr: advice })));
  expect(await run('flow.yaml', [...RESUME, '--set', 'freestream.mach=6.1'])).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/another case/),
  });
  expect(resultOf(await run('flow.yaml', [...RESUME, ...ONE]))).toEqual(await uninterrupted());
});

describe.skipIf(!hasOpenMpi)('two ranks', () => {
  test('take a flow over from a thread, and end as it would have', async () => {
    const { run, interrupt } = longRuns(files);
    await interrupt('flow.yaml', [...ALWAYS, ...ONE], 'SIGKILL', 3);
    const resumed = await run('flow.yaml', [...RESUME, '--mpi']);
    expect(resumed.stderr).toContain('from its last checkpoint');
    expect(resultOf(resumed)).toEqual(await uninterrupted());
  });

  test('end a flow with the cause when one fails', async () => {
    const flags = ['--mpi', '--plugin', 'fault.mjs'];
    const { status, stderr } = await longRuns(files).run('flow.yaml', flags);
    expect(stderr).toMatch(/out of luck.*rank 1/);
    expect(status).toBe(1);
  });
});
