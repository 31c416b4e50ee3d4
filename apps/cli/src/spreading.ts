// Which threads or ranks a run uses.
import { availableParallelism } from 'node:os';
import type { RunOptions } from '@numerov/cases';
import { startThreadRanks, threadRunner, ThreadTeam, type RankGroup } from '@numerov/parallel';
import type { RankTeam } from '@numerov/parallel/internal';
import type { CaseInput } from './case-input.js';

export const worker: URL = new URL('worker.js', import.meta.url);
/** Threads take most of a second to start and warm up, so by default a shorter job stays on one. */
const SECONDS_WORTH_THREADS = 3;
/** By default, a flow takes a thread for each so many nodes. */
const NODES_WORTH_A_THREAD = 4000;

export interface Spreading {
  readonly options: Pick<RunOptions, 'runner' | 'runnerAfterSeconds' | 'openRanks' | 'team'>;
  close(): Promise<void>;
}

export function spreadingOf(input: CaseInput, threads?: number, team?: RankTeam): Spreading {
  const cores = availableParallelism();
  let group: RankGroup | undefined;
  const openRanks: RunOptions['openRanks'] = async (nodes) => {
    const count = threads ?? Math.min(cores, Math.floor(nodes / NODES_WORTH_A_THREAD));
    if (team) group = team.split(input);
    else if (count > 1) group = await startThreadRanks({ worker, input, threads: count });
    return group?.communicator;
  };
  const pool = { worker, input, threads: threads ?? (team ? 1 : cores) };
  const kernelTeam = new ThreadTeam({ threads: threads ?? (team ? 1 : undefined) });
  return {
    options: {
      runner: team?.runner(pool) ?? (pool.threads > 1 ? threadRunner(pool) : undefined),
      runnerAfterSeconds: team === undefined && threads === undefined ? SECONDS_WORTH_THREADS : 0,
      openRanks,
      team: kernelTeam,
    },
    close: async () => {
      kernelTeam.dispose();
      await group?.close();
    },
  };
}
