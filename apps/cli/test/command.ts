import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';

export const program = join(import.meta.dirname, '../dist/numerov.js');

/** A scratch folder with the given files, in which the built command runs. */
export function scratch(files = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'numerov-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);
  const numerov = (...words) =>
    spawnSync(process.execPath, [program, ...words], {
      cwd: folder,
      encoding: 'utf8',
      maxBuffer: 2 ** 28,
    });
  return { folder, numerov };
}
