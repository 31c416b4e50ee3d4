// The checkpoints of `run --out DIR`, in DIR/checkpoint.
import { join } from 'node:path';
import { checkNumber, NumerovError } from '@numerov/core';
import {
  CheckpointFolder,
  checkpointNumbers,
  CheckpointStore,
  fingerprintOf,
  readBytes,
  WholeStateKeeper,
} from '@numerov/io/node';
import type { CaseInput } from './case-input.js';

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

/**
 * The order of keys counts, since it can be the order of a sweep. Comments and layout do not, nor does
 * the version: a later release must resume this one's runs.
 */
function checkpointsOf(out: string, { content, files, plugins }: CaseInput): CheckpointFolder {
  const fingerprint = fingerprintOf([
    JSON.stringify(content),
    ...[...files.values()].map((file) => file.content),
    ...plugins.map((path) => readBytes(path)),
  ]);
  return new CheckpointFolder(folderIn(out), fingerprint);
}

/** The checkpoints of one run, which is a sweep or a flow, or keeps none. */
export class Saving {
  private opened: CheckpointStore | WholeStateKeeper | undefined;

  constructor(
    private readonly out: string,
    private readonly input: CaseInput,
    private readonly flags: CheckpointFlags,
  ) {}

  get isOpen(): boolean {
    return this.opened !== undefined;
  }

  openSweep(size: number): CheckpointStore {
    const folder = checkpointsOf(this.out, this.input);
    const store = (this.opened = new CheckpointStore(folder, size, this.flags.checkpointSeconds));
    this.announce(folder, `Resuming with ${store.saved} of ${size} done.`);
    return store;
  }

  openFlow(): WholeStateKeeper {
    const folder = checkpointsOf(this.out, this.input);
    const keeper = (this.opened = new WholeStateKeeper(folder, this.flags.checkpointSeconds));
    const origin = keeper.latest() ? 'its last checkpoint' : 'the beginning';
    this.announce(folder, `Resuming the flow from ${origin}.`);
    return keeper;
  }

  /** For a case that kept no checkpoints: throws if the folder holds another's. */
  refuseOthers(): void {
    if (!this.isOpen) checkpointsOf(this.out, this.input).latest();
  }

  remove(): void {
    this.opened?.checkpoints.remove();
  }

  sayWhatIsKept(): void {
    const { opened } = this;
    if (opened === undefined) return;
    const isSweep = opened instanceof CheckpointStore;
    if (isSweep ? opened.saved === 0 : !opened.hasSaved) return;
    const kept = isSweep ? `${opened.saved} of ${opened.size}` : 'the flow so far';
    console.error(`${opened.checkpoints.folder} holds ${kept}. Continue with --resume.`);
  }

  private announce({ damaged }: CheckpointFolder, resumption: string): void {
    for (const path of damaged) console.error(`Skipping ${path}: it is damaged.`);
    if (this.flags.resume === true) console.error(resumption);
  }
}
