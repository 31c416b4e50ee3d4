import {
  closeSync,
  existsSync,
  openSync,
  readFileSync,
  readSync,
  realpathSync,
  rmSync,
  statSync,
} from 'node:fs';
import { join } from 'node:path';
import {
  resultFiles,
  streamedFiles,
  type CaseResult,
  type PointList,
  type StudyResult,
} from '@numerov/cases';
import { dataFileNames } from '@numerov/cases/internal';
import type { FileContent } from '@numerov/io';
import { fileError } from '@numerov/io/internal';
import { onFile, writeFilesAtomically } from '@numerov/io/node';

const HEAD_BYTES = 2 ** 20;

/** The text of a result. That of a long, streamed one is cut after the points in its first megabyte. */
function headOf(path: string): string {
  const head = Buffer.alloc(HEAD_BYTES);
  const descriptor = openSync(path, 'r');
  const text = head.toString('utf8', 0, readSync(descriptor, head));
  closeSync(descriptor);
  const lastPoint = text.lastIndexOf(',\n');
  const isCut = statSync(path).size > HEAD_BYTES && text.includes('"points":[\n') && lastPoint > 0;
  return isCut ? `${text.slice(0, lastPoint)}]}` : readFileSync(path, 'utf8');
}

/** The data files of the result that a folder holds. */
function earlierFiles(folder: string): string[] {
  try {
    return dataFileNames(JSON.parse(headOf(join(folder, 'result.json'))) as CaseResult);
  } catch {
    // There is none, or it is not ours: then no file is known to be stale.
    return [];
  }
}

async function filesOf(
  result: CaseResult | StudyResult,
  streamedPoints: PointList | undefined,
): Promise<{ names: string[]; parts: Iterable<FileContent> }> {
  if (streamedPoints) return streamedFiles(result as CaseResult, streamedPoints);
  const parts = await resultFiles(result);
  return { names: parts.map(({ name }) => name), parts };
}

/** Writes a result's files. A failed run goes beside earlier results, not over them, and no input is replaced. */
export async function saveResult(
  result: CaseResult | StudyResult,
  out: string,
  inputs: readonly string[],
  streamedPoints?: PointList,
): Promise<void> {
  const sparesEarlier = result.status === 'failed' && existsSync(join(out, 'result.json'));
  const folder = sparesEarlier ? join(out, 'failed') : out;
  const { names, parts } = await filesOf(result, streamedPoints);
  const realInputs = inputs.filter((path) => existsSync(path)).map((path) => realpathSync(path));
  const clash = names
    .map((name) => join(folder, name))
    .find((path) => existsSync(path) && realInputs.includes(realpathSync(path)));
  if (clash !== undefined)
    throw fileError(clash, undefined, 'is an input of this run', 'Give --out another folder.');
  const stale = earlierFiles(folder)
    .filter((name) => !names.includes(name))
    .map((name) => join(folder, name))
    .filter((path) => existsSync(path) && !realInputs.includes(realpathSync(path)));
  writeFilesAtomically(folder, parts);
  for (const path of stale)
    onFile(path, () => {
      rmSync(path);
    });
  console.error(`Wrote ${join(folder, 'report.html')} and its data.`);
}
