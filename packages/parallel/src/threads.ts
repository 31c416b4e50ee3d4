import { MessageChannel, type MessagePort } from 'node:worker_threads';
import {
  checkNumber,
  type Task,
  type TaskItem,
  type TaskRunner,
  type TaskSolver,
} from '@numerov/core';
import { errorOf, faultOf, type Fault } from './faults.js';

export interface ThreadOptions {
  /** A module whose default export comes from `serveTasks`. */
  readonly worker: URL;
  /** Is copied to each thread, for `serveTasks`. */
  readonly input: unknown;
  readonly threads: number;
}

interface Assignment {
  readonly task: Task;
  /** Carries the items back while the task runs, so that a long one can be saved in parts. */
  readonly port: MessagePort;
}

interface Report {
  readonly items: readonly TaskItem[];
  readonly isLast: boolean;
  readonly fault?: Fault;
}

const REPORT_MILLISECONDS = 100;
/** V8 would otherwise let each thread's garbage grow to 48 MB. */
const YOUNG_MEGABYTES = 16;

/** The default export of a worker module. `prepare` is called once on each thread. */
export function serveTasks(
  prepare: (input: unknown) => TaskSolver | Promise<TaskSolver>,
): (assignment: Assignment) => Promise<void> {
  let solver: Promise<TaskSolver> | undefined;
  return async ({ task, port }) => {
    let items: TaskItem[] = [];
    let lastReport = performance.now();
    const report = (isLast: boolean, fault?: Fault): void => {
      port.postMessage({ items, isLast, fault } satisfies Report);
      items = [];
      lastReport = performance.now();
    };
    try {
      solver ??= import('piscina').then(({ workerData }) => prepare(workerData));
      for (const item of (await solver)(task)) {
        items.push(item);
        if (performance.now() - lastReport > REPORT_MILLISECONDS) report(false);
      }
      report(true);
    } catch (error) {
      report(true, faultOf(error));
    }
  };
}

/** Runs tasks on a pool of threads, which lasts for one call. */
export function threadRunner({ worker, input, threads }: ThreadOptions): TaskRunner {
  checkNumber('threads', threads, { integer: true, min: 1 });
  return async (tasks, onItem, signal) => {
    const { Piscina } = await import('piscina');
    signal?.throwIfAborted();
    if (tasks.length === 0) return;
    const size = Math.min(threads, tasks.length);
    const pool = new Piscina<Assignment, undefined>({
      filename: worker.href,
      workerData: input,
      minThreads: size,
      maxThreads: size,
      resourceLimits: { maxYoungGenerationSizeMb: YOUNG_MEGABYTES },
    });
    const ports = new Set<MessagePort>();
    let isOver = false;
    let fail: (error: unknown) => void = () => undefined;
    const failure = new Promise<never>((_, reject) => {
      fail = (error) => {
        isOver = true;
        // eslint-disable-next-line @typescript-eslint/prefer-promise-reject-errors -- a signal's reason may be anything
        reject(error);
      };
    });
    const onAbort = (): void => {
      fail(signal?.reason);
    };
    const run = (task: Task): Promise<void> =>
      new Promise((resolve) => {
        const { port1, port2 } = new MessageChannel();
        ports.add(port1);
        port1.on('message', ({ items, isLast, fault }: Report) => {
          if (isOver) return;
          try {
            for (const item of items) onItem(item);
            if (fault) throw errorOf(fault);
          } catch (error) {
            fail(error);
          }
          if (!isLast) return;
          port1.close();
          ports.delete(port1);
          resolve();
        });
        pool.run({ task, port: port2 }, { transferList: [port2] }).catch(fail);
      });
    // Two tasks in hand for each thread keep it busy, and keep the pool's queue short.
    const waiting = tasks.values();
    const feed = async (): Promise<void> => {
      for (const task of waiting) if (!isOver) await run(task);
    };
    pool.on('error', fail);
    signal?.addEventListener('abort', onAbort);
    try {
      await Promise.race([failure, Promise.all(Array.from({ length: 2 * size }, feed))]);
    } finally {
      isOver = true;
      signal?.removeEventListener('abort', onAbort);
      for (const port of ports) port.close();
      await pool.destroy();
    }
  };
}
