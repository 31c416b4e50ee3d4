import type { ItemStore, ProgressListener, Task, TaskItem, TaskRunner } from '@numerov/core';
import type { Job } from './job.js';

export interface JobOptions {
  readonly onProgress?: ProgressListener;
  /** Ends the run with the signal's reason, once the store is flushed. */
  readonly signal?: AbortSignal;
  /** Solves the tasks of a sweep or an N-factor study elsewhere, through `caseTaskSolver`. */
  readonly runner?: TaskRunner;
  /** Work begins on this thread, and goes to `runner` once the rest seems to take longer than this. Default 0: at once. */
  readonly runnerAfterSeconds?: number;
  /** Opens the place for `size` finished items. Those that it has already are kept. Default: memory. */
  readonly openStore?: (size: number) => ItemStore;
}

/** Counts time as the solver's. */
export interface Stopwatch {
  milliseconds: number;
}

/** How long work may keep timers and signal handlers waiting, unless one item takes longer. */
const TURN_MILLISECONDS = 100;
/** Before this, the compiler's warm-up spoils an estimate of the time left. */
const WARM_UP_SECONDS = 0.3;

function memoryStore(size: number): ItemStore {
  const values = new Array<unknown>(size);
  return {
    has: (index) => values[index] !== undefined,
    get: (index) => values[index],
    add: ([index, value]) => (values[index] = value),
    flush: () => undefined,
  };
}

function missingIn(store: ItemStore, { first, count }: Task): number {
  let missing = 0;
  for (let index = first; index < first + count; index++) if (!store.has(index)) missing++;
  return missing;
}

/** Solves what the store lacks. A task that was cut short begins again, which gives the same items. */
export async function runJob(job: Job, options: JobOptions, clock: Stopwatch): Promise<ItemStore> {
  const { onProgress, signal, runner, runnerAfterSeconds = 0, openStore = memoryStore } = options;
  const store = openStore(job.size);
  const missing = missingIn(store, { first: 0, count: job.size });
  if (missing === 0) return store;
  const tasks = job.tasks().filter((task) => missingIn(store, task) > 0);
  let solved = 0;
  const keep = (item: TaskItem): void => {
    if (store.has(item[0])) return;
    store.add(item);
    solved++;
    onProgress?.(job.size - missing + solved, job.size);
  };
  const start = performance.now();
  const isWorthSpreading = (): boolean => {
    if (runnerAfterSeconds === 0) return true;
    const seconds = (performance.now() - start) / 1000;
    return (
      seconds > WARM_UP_SECONDS && (seconds / solved) * (missing - solved) > runnerAfterSeconds
    );
  };
  let turnStart = start;
  try {
    for (const [position, task] of tasks.entries()) {
      if (runner && position < tasks.length - 1 && isWorthSpreading()) {
        const handedOver = performance.now();
        await runner(tasks.slice(position), keep, signal);
        clock.milliseconds += performance.now() - handedOver;
        break;
      }
      for (const item of job.solve(task)) {
        // The signal may have cut this item short, which would look like a failed point.
        signal?.throwIfAborted();
        keep(item);
        if (signal && performance.now() - turnStart > TURN_MILLISECONDS) {
          await new Promise((resume) => setTimeout(resume));
          turnStart = performance.now();
        }
        signal?.throwIfAborted();
      }
    }
  } finally {
    store.flush();
  }
  if (solved < missing) throw new Error(`${missing - solved} results did not come back`);
  return store;
}
