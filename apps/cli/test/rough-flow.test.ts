import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { scratch } from './command.js';
import { ALWAYS, longRuns, ONE, RESUME, resultOf, TWO } from './long-runs.js';

const flow = `
problem: compressible
body: { type: flat-plate, from: 20, to: 40 }
roughness: { type: level-set, solid: n < 0.25*cos(pi*(s - 30)/4)^2, from: 28, to: 32 }
freestream: { mach: 5.92, reynolds: 5000, temperature: 48.69 }
mesh: { cells: [36, 28], clustering: 0.3 }
steady: { tolerance: 1e-3 }
estimateError: false
forcing: { type: blowing-suction, from: 20.5, to: 27.5, amplitude: 1e-4, omega: 0.5, ramp: 0.5 }
time: { end: 15 }
probes: [{ along: 30.2, across: 0.04 }]`;

test(
  'a forced rough flow is the same when killed and resumed on two threads',
  { tags: 'slow' },
  async () => {
    const { run, interrupt } = longRuns({ 'flow.yaml': flow });
    await interrupt('flow.yaml', [...ALWAYS, ...TWO], 'SIGKILL', 80);
    const resumed = await run('flow.yaml', [...RESUME, ...TWO]);
    expect(resumed.stderr).toContain('from its last checkpoint');
    expect(resultOf(resumed)).toEqual(resultOf(await run('flow.yaml', ONE)));
  },
);

test.each(['rough-plate', 'rough-plate-wave'])('the long example %s passes its checks', (name) => {
  const { numerov, folder } = scratch();
  expect(numerov('init', name).status).toBe(0);
  const settings = ['mesh.cells=[48, 32]', 'mesh.wallSpacing=0.2', 'steady.maxSteps=1'];
  const cutShort = settings.flatMap((setting) => ['--set', setting]);
  const run = numerov('run', `${name}.yaml`, '--out', 'out', ...ONE, ...cutShort);
  expect(run.stdout).toContain('has not settled after 20 steps');
  expect(readFileSync(join(folder, 'out/outline.csv'), 'utf8')).toMatch(/^distance,x,y,pressure/);
});
