import { readFileSync, statSync } from 'node:fs';
import { fileError } from '../file-error.js';

const MAX_FILE_BYTES = 2e9;

const CAUSES: Readonly<Record<string, readonly [problem: string, cure: string] | undefined>> = {
  ENOENT: ['does not exist', 'Check the path; one in a case file is relative to that file.'],
  ENOTDIR: ['has a file where its path needs a folder', 'Check the path.'],
  EEXIST: ['is a file, where a folder is needed', 'Choose another path.'],
  EISDIR: ['is a folder', 'Give the path of a file.'],
  EACCES: ['may not be opened', 'Check its permissions.'],
  EROFS: ['is on a read-only disk', 'Choose another path.'],
  EDQUOT: ['cannot be written, since the disk quota is used up', 'Free some space.'],
  ENOSPC: ['cannot be written, since the disk is full', 'Free some space.'],
};

/** Runs an operation on the file system, and turns its failure into a message for the user. */
export function onFile<Result>(path: string, operation: () => Result): Result {
  try {
    return operation();
  } catch (error) {
    const { code } = error as { code?: unknown };
    if (typeof code !== 'string' || !/^E[A-Z]+$/.test(code)) throw error;
    const [problem, cure] = CAUSES[code] ?? [`cannot be used (${code})`, 'Check the path.'];
    throw fileError(path, undefined, problem, cure);
  }
}

/** The content of a file of at most `maxBytes`. */
export function readBytes(path: string, maxBytes: number = MAX_FILE_BYTES): Uint8Array {
  const status = onFile(path, () => statSync(path));
  if (status.size > maxBytes || (status.isCharacterDevice() && path !== '/dev/stdin')) {
    throw fileError(
      path,
      undefined,
      `is not a file of at most ${maxBytes / 1e6} MB`,
      'Check the path.',
    );
  }
  return onFile(path, () => readFileSync(path));
}
