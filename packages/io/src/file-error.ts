import { NumerovError } from '@numerov/core';

/** A fault in a file, placed as `file:line` where the line is known. */
export function fileError(
  file: string,
  line: number | undefined,
  problem: string,
  cure: string,
): NumerovError {
  const place = line === undefined ? file : `${file}:${line}`;
  return new NumerovError('invalid-file', problem, { place, cure });
}
