import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { ALWAYS, longRuns, ONE, RESUME, resultOf, TWO } from './long-runs.js';

const files = {
  'wedge.yaml': `
problem: compressible
body: { type: blunt-wedge, halfAngle: 15, length: 3 }
freestream: { mach: 8, reynolds: 1000, temperature: 800 }
wall: { overFreestream: 5 }
motion: { type: pitching, amplitude: 5, omega: 0.2, ramp: 0.25 }
time: { end: 5 }
mesh: { cells: [18, 24] }
estimateError: false
probes: [{ along: 0 }]`,
};

test(
  'a moving body that is killed and resumed on other threads ends as on one',
  { tags: 'slow' },
  async () => {
    const { run, interrupt, checkpoints } = longRuns(files);
    const isMoving = (): boolean =>
      checkpoints().some((path) => readFileSync(path, 'latin1').includes('"label":"advance'));
    // The first is in the search for the shock, and the second in the motion.
    const early = await interrupt('wedge.yaml', [...ALWAYS, ...ONE], 'SIGKILL', 20);
    expect([early.status, isMoving()]).toEqual([null, false]);
    const late = await interrupt('wedge.yaml', [...ALWAYS, ...TWO], 'SIGKILL', 100);
    expect([late.status, isMoving()]).toEqual([null, true]);
    const resumed = await run('wedge.yaml', [...RESUME, ...TWO]);
    expect(resumed.stderr).toContain('from its last checkpoint');
    expect(resultOf(resumed)).toEqual(resultOf(await run('wedge.yaml', ONE)));
  },
);
