import { existsSync, readFileSync, realpathSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { dataFileNames, resultFiles, type CaseResult, type StudyResult } from '@numerov/cases';
import { fileError } from '@numerov/io';
import { onFile, writeFilesAtomically } from '@numerov/io/node';

/** The data files of the result that a folder holds. */
function earlierFiles(folder: string): string[] {
  try {
    return dataFileNames(
      JSON.parse(readFileSync(join(folder, 'result.json'), 'utf8')) as CaseResult,
    );
  } catch {
    // There is none, or it is not ours: then no file is known to be stale.
    return [];
  }
}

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
  const stale = earlierFiles(folder)
    .filter((name) => files.every((file) => file.name !== name))
    .map((name) => join(folder, name))
    .filter((path) => existsSync(path) && !realInputs.includes(realpathSync(path)));
  writeFilesAtomically(folder, files);
  for (const path of stale)
    onFile(path, () => {
      rmSync(path);
    });
  console.error(`Wrote ${join(folder, 'report.html')} and its data.`);
}
