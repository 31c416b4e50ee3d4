import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';

const folder = join(import.meta.dirname, '..');
const readmes = readdirSync(join(folder, '../../packages')).map(
  (name) => `../../packages/${name}/README.md`,
);
const pages = [
  '../../README.md',
  ...readmes,
  ...readdirSync(folder).filter((name) => name.endsWith('.md')),
];
const samples = pages.flatMap((page) =>
  [...readFileSync(join(folder, page), 'utf8').matchAll(/^```ts\n(.*?)^```/gms)].map(
    ([, code], index) => [`${page}, sample ${index + 1}`, code],
  ),
);

test.each(samples)('%s runs on the built packages', (_, code) => {
  const run = spawnSync(process.execPath, ['--input-type=module'], {
    cwd: folder,
    input: code,
    encoding: 'utf8',
  });
  expect(run.stderr).toBe('');
  expect(run.stdout).not.toMatch(/^$|NaN|undefined/);
});
