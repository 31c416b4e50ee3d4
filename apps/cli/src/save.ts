import { existsSync, realpathSync } from 'node:fs';
import { join } from 'node:path';
import { resultFiles, type CaseResult, type StudyResult } from '@numerov/cases';
import { fileError } from '@numerov/io';
import { writeFilesAtomically } from '@numerov/io/node';

/** Writes a result's files. A failed run goes beside earlier results, not over them, and no input is replaced. */
export async function saveResult(
  result: CaseResult | StudyResult,
  out: string,
  inputs: readonly string[],
): Promise<void> {
  const sparesEarlier = result.status === 'failed' && existsSync(join(out, 'result.json'));
  const folder = sparesEarlier ? join(out, 'failed') : out;
  const files = await resultFiles(result);
  const realInputs = inputs.filter((path) => existsSync(path)).map((path) => realpathSync(path));
  const clash = files
    .map(({ name }) => join(folder, name))
    .find((path) => existsSync(path) && realInputs.includes(realpathSync(path)));
  if (clash !== undefined)
    throw fileError(clash, undefined, 'is an input of this run', 'Give --out another folder.');
  writeFilesAtomically(folder, files);
  console.error(`Wrote ${join(folder, 'report.html')} and its data.`);
}
