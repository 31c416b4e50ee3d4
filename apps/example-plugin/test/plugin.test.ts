import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { assertClaims } from '@numerov/verify';
import { lele10 } from '../lele-10.js';

const folder = join(import.meta.dirname, '..');

function numerov(...words) {
  const command = [
    join(folder, '../cli/dist/numerov.js'),
    ...words,
    '--plugin',
    './lele-10.js',
    '--json',
  ];
  return JSON.parse(
    execFileSync(process.execPath, command, { cwd: folder, encoding: 'utf8', stdio: 'pipe' }),
  );
}

test('it keeps its claims', () => {
  expect(assertClaims(lele10).claims).toHaveLength(2);
});

test('it goes through run, compare and verify', () => {
  expect(numerov('run', 'wave.yaml').error.max).toBeLessThan(1e-6);
  const { runs } = numerov('compare', 'wave.yaml', '--levels', '1');
  expect(runs.find(({ scheme }) => scheme === 'lele-10').error).toBeLessThan(
    runs.find(({ scheme }) => scheme === 'upwind-explicit-7').error,
  );
  expect(numerov('verify')).toMatchObject([{ id: 'lele-10', passed: true }]);
});

test('the manual shows it as it is', () => {
  expect(readFileSync(join(folder, '../docs/plugins.md'), 'utf8')).toContain(
    readFileSync(join(folder, 'lele-10.js'), 'utf8'),
  );
});
