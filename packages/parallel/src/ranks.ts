// Tasks across MPI ranks. They are dealt out in turn. Each rank solves its share on threads, which
// leaves its main thread free for messages and signals.
import { setImmediate, setTimeout as sleep } from 'node:timers/promises';
import type { Task, TaskItem, TaskRunner } from '@numerov/core';
import { errorOf, faultOf, type Fault } from './faults.js';
import type { MpiWorld } from './mpi/world.js';
import type { RankGroup, RankWork } from './thread-ranks.js';
import { threadRunner, type ThreadOptions } from './threads.js';

/** From rank 0. One without tasks is to join a split computation, and null dismisses a rank. */
type Order = { readonly input: unknown; readonly tasks?: readonly Task[] } | null;

export interface ServeRankOptions extends Omit<ThreadOptions, 'input'> {
  readonly signal?: AbortSignal;
  /** This rank's part in `RankTeam.split`. */
  readonly asRank?: RankWork;
}

interface Report {
  readonly items: readonly TaskItem[];
  readonly isLast: boolean;
  readonly fault?: Fault;
}

/** A blocking receive would spin, and take the core from the thread that solves. */
const POLL_MILLISECONDS = 10;
const REPORT_MILLISECONDS = 500;
/** How long a rank waits for rank 0 to end the job over an error that they share. */
const GRACE_MILLISECONDS = 3000;

/** Rank 0's side. The other ranks are in `serveRank`. */
export class RankTeam {
  private readonly busy = new Set<number>();

  constructor(private readonly world: MpiWorld) {}

  runner(options: ThreadOptions): TaskRunner {
    const { world, busy } = this;
    return async (tasks, onItem, signal) => {
      const shareOf = (rank: number): Task[] => tasks.filter((_, k) => k % world.size === rank);
      for (let rank = 1; rank < world.size; rank++) {
        world.send(rank, { input: options.input, tasks: shareOf(rank) } satisfies Order);
        busy.add(rank);
      }
      const failure = new AbortController();
      const either = AbortSignal.any(signal ? [signal, failure.signal] : [failure.signal]);
      const parts = [
        threadRunner(options)(shareOf(0), onItem, either),
        this.collect(onItem, either),
      ];
      await Promise.all(
        parts.map((part) =>
          part.catch((error: unknown) => {
            failure.abort(error);
          }),
        ),
      );
      failure.signal.throwIfAborted();
    };
  }

  /** Has every other rank run its `asRank`, while this one does the same work. */
  split(input: unknown): RankGroup {
    const { world, busy } = this;
    for (let rank = 1; rank < world.size; rank++) {
      world.send(rank, { input } satisfies Order);
      busy.add(rank);
    }
    // After an error here, the others may be waiting for this rank. They then stay busy.
    const close = (): Promise<void> =>
      this.collect(() => undefined, AbortSignal.timeout(GRACE_MILLISECONDS / 2)).catch(
        () => undefined,
      );
    return { communicator: world, close };
  }

  /** Ends the other ranks. If some are still at work, it ends the whole job with `exitCode`, and does not return. */
  dismiss(exitCode: number): void {
    if (this.busy.size > 0) this.world.abort(exitCode);
    for (let rank = 1; rank < this.world.size; rank++) this.world.send(rank, null);
    this.world.leave();
  }

  private async collect(onItem: (item: TaskItem) => void, signal: AbortSignal): Promise<void> {
    while (this.busy.size > 0) {
      signal.throwIfAborted();
      const letter = this.world.poll();
      if (letter !== undefined) {
        const { items, isLast, fault } = letter.message as Report;
        if (isLast) this.busy.delete(letter.from);
        for (const item of items) onItem(item);
        if (fault) throw errorOf(fault, `on rank ${letter.from}`);
      }
      await (letter === undefined ? sleep(POLL_MILLISECONDS) : setImmediate());
    }
  }
}

async function joinSplit(world: MpiWorld, input: unknown, work?: RankWork): Promise<void> {
  const done: Report = { items: [], isLast: true };
  try {
    if (work === undefined) throw new Error('serveRank was given no asRank');
    await work(input, world);
  } catch (error) {
    world.send(0, done);
    for (let waited = 0; waited < GRACE_MILLISECONDS; waited += POLL_MILLISECONDS) {
      if (world.hasMessage()) return;
      await sleep(POLL_MILLISECONDS);
    }
    // Rank 0 is waiting for this one, and cannot be told.
    console.error(errorOf(faultOf(error), `on rank ${world.rank}`).message);
    world.abort(1);
  }
  world.send(0, done);
}

/** What every rank but 0 does until it is dismissed. A failure goes to rank 0, which reports it and ends the job. */
export async function serveRank(world: MpiWorld, options: ServeRankOptions): Promise<void> {
  for (;;) {
    const letter = world.poll();
    if (letter === undefined) {
      await sleep(POLL_MILLISECONDS);
      continue;
    }
    const order = letter.message as Order;
    if (order === null) break;
    if (order.tasks === undefined) {
      await joinSplit(world, order.input, options.asRank);
      continue;
    }
    const items: TaskItem[] = [];
    const report = (isLast: boolean, fault?: Fault): void => {
      if (isLast || items.length > 0)
        world.send(0, { items: items.splice(0), isLast, fault } satisfies Report);
    };
    const timer = setInterval(report, REPORT_MILLISECONDS, false);
    try {
      const run = threadRunner({ ...options, input: order.input });
      await run(order.tasks, (item) => items.push(item), options.signal);
      report(true);
    } catch (error) {
      report(true, faultOf(error));
    } finally {
      clearInterval(timer);
    }
  }
  world.leave();
}
