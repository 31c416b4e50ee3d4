// Long computations that can let timers and signal handlers run, and be saved.

/** It yields between its steps. Compose parts with `yield*`. */
export type Work<Result> = Generator<undefined, Result, undefined>;

/** How long work may keep the event loop waiting, unless one step takes longer. */
const TURN_MILLISECONDS = 100;

export function finishWork<Result>(work: Work<Result>): Result {
  for (;;) {
    const step = work.next();
    if (step.done === true) return step.value;
  }
}

/** As `finishWork`, but with pauses in which an `AbortSignal` can fire. */
export async function finishInTurns<Result>(work: Work<Result>): Promise<Result> {
  let turnStart = performance.now();
  for (;;) {
    const step = work.next();
    if (step.done === true) return step.value;
    if (performance.now() - turnStart < TURN_MILLISECONDS) continue;
    await new Promise((resume) => setTimeout(resume));
    turnStart = performance.now();
  }
}

export interface Checkpoint {
  /** What JSON can hold, and numbers that are not finite. */
  readonly state: unknown;
  /** Fields, which are kept bit for bit. */
  readonly arrays?: Readonly<Record<string, Float64Array>>;
}

/** Keeps the whole state of one computation. */
export interface CheckpointKeeper {
  /** The last one saved, from which the computation resumes. */
  latest(): Checkpoint | undefined;
  /** Whether it is time to save another. */
  isDue(): boolean;
  save(checkpoint: Checkpoint): void;
}
