// Threads that share one computation, as the ranks of a `Communicator`.
import { setTimeout as sleep } from 'node:timers/promises';
import { checkNumber, type Communicator } from '@numerov/core';
import { faultOf } from './faults.js';
import { boardMemory, ThreadBoard } from './thread-board.js';
import type { ThreadOptions } from './threads.js';

/** What each rank but 0 does: the same calls as rank 0, with its own communicator. */
export type RankWork = (input: unknown, communicator: Communicator) => void | Promise<void>;

/** Rank 0's side of a split computation. */
export interface RankGroup {
  readonly communicator: Communicator;
  /** Call it once the computation has ended, also after an error. */
  close(): Promise<void>;
}

interface Seat {
  readonly input: unknown;
  readonly memory: SharedArrayBuffer;
  readonly rank: number;
  readonly size: number;
}

/** A worker module exports this as `asRank`. */
export function serveAsRank(work: RankWork): (seat: Seat) => Promise<void> {
  return async ({ input, memory, rank, size }) => {
    const board = new ThreadBoard(memory, rank, size);
    // The others may be blocked, where no event could tell them.
    const onExit = (): void => {
      board.leave();
    };
    process.once('exit', onExit);
    try {
      await work(input, board);
      board.leave();
    } catch (error) {
      board.leave(faultOf(error));
    } finally {
      process.off('exit', onExit);
    }
  };
}

/** This thread becomes rank 0 of `threads`. The others run the `asRank` of `worker`. */
export async function startThreadRanks({
  worker,
  input,
  threads,
}: ThreadOptions): Promise<RankGroup> {
  checkNumber('threads', threads, { integer: true, min: 2 });
  const { Piscina } = await import('piscina');
  const memory = boardMemory(threads);
  const board = new ThreadBoard(memory, 0, threads);
  const pool = new Piscina<Seat, undefined>({
    filename: worker.href,
    name: 'asRank',
    minThreads: threads - 1,
    maxThreads: threads - 1,
  });
  const failures: unknown[] = [];
  const note = (error: unknown): number => failures.push(error);
  pool.on('error', note);
  for (let rank = 1; rank < threads; rank++) {
    pool.run({ input, memory, rank, size: threads }).catch(note);
  }
  const close = async (): Promise<void> => {
    board.leave();
    await pool.destroy();
  };
  while (!board.isComplete && failures.length === 0) await sleep(2);
  if (board.isComplete) return { communicator: board, close };
  await close();
  throw failures[0];
}
