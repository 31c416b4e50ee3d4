// What the first release stored must open in every later one. Add fixtures for a new format; never rewrite these.
import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { resultFiles, runCase, summarize } from '@numerov/cases';
import { describe, expect, test } from 'vitest';
import { scratch } from './command.js';

const fixtures = join(import.meta.dirname, 'fixtures/format-1');

describe.each([
  ['sweep', (result) => result.points.map(({ modes }) => modes[0].alpha[0])],
  ['flow', (result) => [result.standOff, ...result.wall.pressure]],
])('a stored %s', (name, answersOf) => {
  const stored = JSON.parse(readFileSync(join(fixtures, name, 'result.json'), 'utf8'));
  const storedAnswers = answersOf(stored).map((value) => expect.closeTo(value, 6));

  test('has a result that can be presented, and run again from its case', async () => {
    expect(summarize(stored)).toContain('converged');
    expect((await resultFiles(stored)).map((file) => file.name)).toContain('report.html');
    const fresh = await runCase(stored.case);
    expect(Object.keys(fresh)).toEqual(expect.arrayContaining(Object.keys(stored)));
    expect(answersOf(fresh)).toEqual(storedAnswers);
  });

  test('has a checkpoint that resumes', () => {
    const { folder, numerov } = scratch();
    cpSync(join(fixtures, name), folder, { recursive: true });
    const { stdout, stderr } = numerov('run', 'case.yaml', '--out', 'out', '--resume', '--json');
    expect(stderr).toMatch(/^Resuming/);
    expect(answersOf(JSON.parse(stdout))).toEqual(storedAnswers);
  });
});
