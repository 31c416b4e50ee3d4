import type { Checkpoint, CheckpointKeeper } from '@numerov/core';
import type { CheckpointFolder } from './checkpoint.js';

/** By default, saving may take this share of a run's time. */
const SHARE_OF_TIME = 0.02;
const LEAST_SECONDS = 2;

/** Keeps the last two checkpoints of a computation that saves its whole state, such as a flow. */
export class WholeStateKeeper implements CheckpointKeeper {
  /** Whether the folder is known to hold a sound checkpoint. */
  hasSaved = false;
  private dueAt: number;

  /** Without `seconds` between checkpoints, they are 2 s apart, or more if they are slow to write. */
  constructor(
    readonly checkpoints: CheckpointFolder,
    private readonly seconds?: number,
  ) {
    this.dueAt = performance.now() + 1000 * (seconds ?? LEAST_SECONDS);
  }

  latest(): Checkpoint | undefined {
    const checkpoint = this.checkpoints.latest();
    this.hasSaved ||= checkpoint !== undefined;
    return checkpoint;
  }

  isDue(): boolean {
    return performance.now() >= this.dueAt;
  }

  save(checkpoint: Checkpoint): void {
    const start = performance.now();
    this.checkpoints.write(checkpoint);
    this.hasSaved = true;
    this.checkpoints.prune();
    const end = performance.now();
    const affordable = Math.max(1000 * LEAST_SECONDS, (end - start) / SHARE_OF_TIME);
    this.dueAt = end + (this.seconds === undefined ? affordable : 1000 * this.seconds);
  }
}
