import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { scratch } from './command.js';

const program = join(import.meta.dirname, '../dist/numerov.js');

const caseOn = (cells: number): string => `
problem: equation
equation: u_xx + u_yy = 0
domain: { x: [0, 1], y: [0, 1] }
exact: sin(7*x)*sin(9*y)
manufacture: true
boundary: exact
solver: multigrid-v-cycle
mesh: { cells: ${cells} }
estimateError: false`;

/** Runs the case, and counts the threads that it starts. */
function run(cells: number, ...flags: string[]): { answer: object; started: number } {
  const { folder } = scratch({
    'case.yaml': caseOn(cells),
    'probe.mjs': `process.on('worker', () => console.error('started'));`,
  });
  const words = ['--import', './probe.mjs', program, 'run', 'case.yaml', '--json', ...flags];
  const options = { cwd: folder, encoding: 'utf8', maxBuffer: 2 ** 28 } as const;
  const { status, stdout, stderr } = spawnSync(process.execPath, words, options);
  expect(status, stderr).toBe(0);
  const answer = { ...(JSON.parse(stdout) as object), seconds: undefined };
  return { answer, started: stderr.match(/^started$/gm)?.length ?? 0 };
}

test('an equation has the same result on one thread and on two', () => {
  const [one, two] = ['1', '2'].map((threads) => run(320, '--threads', threads));
  expect([one.started, two.started]).toEqual([0, 1]);
  expect(one.answer).toMatchObject({ error: { max: expect.closeTo(0, 6) as number } });
  expect(two.answer).toEqual(one.answer);
});

test('by default, an equation that is soon solved starts no thread', () => {
  expect(run(320).started).toBe(0);
});
