// The checkpoints of `run --out DIR`, in DIR/checkpoint.
import { join } from 'node:path';
import { checkNumber, NumerovError } from '@numerov/core';
import {
  CheckpointFolder,
  checkpointNumbers,
  CheckpointStore,
  fingerprintOf,
  readBytes,
} from '@numerov/io/node';
import { version } from './version.js';
import type { CaseInput } from './worker.js';

export interface CheckpointFlags {
  readonly out?: string;
  readonly resume?: boolean;
  readonly checkpointSeconds?: number;
}

function folderIn(out: string): string {
  return join(out, 'checkpoint');
}

/** Refuses, before any work, a run that could not resume or would bury an unfinished one. */
export function checkResumption({ out, resume, checkpointSeconds }: CheckpointFlags): void {
  if (checkpointSeconds !== undefined)
    checkNumber('--checkpoint-seconds', checkpointSeconds, { min: 0 });
  if (out === undefined) {
    if (resume !== true && checkpointSeconds === undefined) return;
    throw new NumerovError('invalid-input', 'needs --out', {
      place: resume === true ? '--resume' : '--checkpoint-seconds',
      cure: 'Give the folder that holds the results and the checkpoints.',
    });
  }
  if (resume === true || checkpointNumbers(folderIn(out)).length === 0) return;
  throw new NumerovError('invalid-input', 'holds an unfinished run', {
    place: folderIn(out),
    cure: 'Add --resume to continue it, or delete that folder to start again.',
  });
}

/** The order of keys counts, since it can be the order of a sweep. Comments and layout do not. */
function checkpointsOf(out: string, { content, files, plugins }: CaseInput): CheckpointFolder {
  const fingerprint = fingerprintOf([
    version(),
    JSON.stringify(content),
    ...[...files.values()].map((file) => file.content),
    ...plugins.map((path) => readBytes(path)),
  ]);
  return new CheckpointFolder(folderIn(out), fingerprint);
}

export function openCheckpoints(
  out: string,
  input: CaseInput,
  size: number,
  { resume, checkpointSeconds }: CheckpointFlags,
): CheckpointStore {
  const store = new CheckpointStore(checkpointsOf(out, input), size, checkpointSeconds);
  for (const path of store.checkpoints.damaged) console.error(`Skipping ${path}: it is damaged.`);
  if (resume === true) console.error(`Resuming with ${store.saved} of ${size} done.`);
  return store;
}

/** For a case that keeps no checkpoints: throws if the folder holds another's. */
export function refuseOtherCheckpoints(out: string, input: CaseInput): void {
  checkpointsOf(out, input).latest();
}
