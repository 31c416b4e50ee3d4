// `numerov run`: one case, on threads or ranks, with checkpoints.
import { once } from 'node:events';
import { availableParallelism } from 'node:os';
import { setFlagsFromString } from 'node:v8';
import {
  resultText,
  sampleOf,
  streamCase,
  summarize,
  type CaseResult,
  type PointList,
} from '@numerov/cases';
import type { TaskRunner } from '@numerov/core';
import type { CheckpointStore } from '@numerov/io/node';
import { joinMpi, RankTeam, serveRank, threadRunner } from '@numerov/parallel';
import { withCaseFile, type CaseFlags, type OpenCase } from './case-file.js';
import {
  checkResumption,
  openCheckpoints,
  refuseOtherCheckpoints,
  type CheckpointFlags,
} from './checkpoints.js';
import { exitStatusOf, report } from './exit.js';
import { Interrupts } from './interrupts.js';
import { saveResult } from './save.js';
import type { CaseInput } from './worker.js';

export interface RunFlags extends CaseFlags, CheckpointFlags {
  readonly threads?: number;
  readonly mpi?: boolean;
}

const worker = new URL('worker.js', import.meta.url);
/** Threads take most of a second to start and warm up, so by default a shorter job stays on one. */
const SECONDS_WORTH_THREADS = 3;
/** With `--out`, a longer sweep is never held in memory. */
const MOST_POINTS_IN_MEMORY = 5000;

function runnerOf(
  input: CaseInput,
  { threads }: RunFlags,
  team?: RankTeam,
): TaskRunner | undefined {
  if (team) return team.runner({ worker, input, threads: threads ?? 1 });
  const count = threads ?? availableParallelism();
  return count > 1 ? threadRunner({ worker, input, threads: count }) : undefined;
}

async function printInParts(parts: Iterable<string>): Promise<void> {
  for (const part of parts) {
    if (process.stdout.destroyed) return;
    // A closed pipe is dealt with where the program starts.
    if (!process.stdout.write(part)) await once(process.stdout, 'drain').catch(() => undefined);
  }
}

async function deliver(
  result: CaseResult,
  points: PointList | undefined,
  { json, out }: RunFlags,
  { paths }: OpenCase,
): Promise<void> {
  if (out !== undefined && points && points.length > MOST_POINTS_IN_MEMORY) {
    if (json === true) await printInParts(resultText(result, points));
    else console.log(summarize(sampleOf(result, points)));
    await saveResult(result, out, paths, points);
    return;
  }
  const all = points && Array.from({ length: points.length }, (_, index) => points.at(index));
  const whole = all ? ({ ...result, points: all } as CaseResult) : result;
  console.log(json === true ? JSON.stringify(whole) : summarize(whole));
  if (out !== undefined) await saveResult(whole, out, paths);
}

async function solve(opened: OpenCase, flags: RunFlags, team?: RankTeam): Promise<void> {
  const { input, options, bar } = opened;
  const { out } = flags;
  const interrupts = new Interrupts();
  let store: CheckpointStore | undefined;
  const openStore = (size: number): CheckpointStore => {
    // V8 would let the garbage of a streamed sweep grow to four times the live heap.
    if (size > MOST_POINTS_IN_MEMORY) setFlagsFromString('--heap-growing-percent=50');
    store = openCheckpoints(out ?? '', input, size, flags);
    return store;
  };
  try {
    const { result, points } = await streamCase(input.content, {
      ...options,
      onProgress: (done, total) => {
        if (store) interrupts.listen();
        bar.update(done, total);
      },
      // Without checkpoints there is nothing to save, and no need to pause for signals.
      signal: out === undefined ? undefined : interrupts.signal,
      runner: runnerOf(input, flags, team),
      runnerAfterSeconds:
        team === undefined && flags.threads === undefined ? SECONDS_WORTH_THREADS : 0,
      openStore: out === undefined ? undefined : openStore,
    }).finally(() => {
      interrupts.stopListening();
      bar.clear();
    });
    if (out !== undefined && store === undefined) refuseOtherCheckpoints(out, input);
    await deliver(result, points, flags, opened);
    store?.checkpoints.remove();
    process.exitCode = exitStatusOf(result.status);
  } catch (error) {
    if (store && store.saved > 0) {
      const { saved, size, checkpoints } = store;
      console.error(`${checkpoints.folder} holds ${saved} of ${size}. Continue with --resume.`);
    }
    throw error;
  }
}

async function runOnRank0(path: string, flags: RunFlags, team?: RankTeam): Promise<void> {
  checkResumption(flags);
  await withCaseFile(path, flags, (opened) => solve(opened, flags, team));
}

export async function runFile(path: string, flags: RunFlags): Promise<void> {
  if (flags.mpi !== true) return runOnRank0(path, flags);
  const world = await joinMpi();
  if (world.rank > 0) {
    // Dying of a signal would have the launcher kill rank 0 before it has saved.
    const interrupts = new Interrupts();
    interrupts.listen();
    return serveRank(world, { worker, threads: flags.threads ?? 1, signal: interrupts.signal });
  }
  const team = new RankTeam(world);
  try {
    await runOnRank0(path, flags, world.size > 1 ? team : undefined);
  } catch (error) {
    process.exitCode = report(error);
  }
  // The launcher ends the job when a rank exits, so what is printed must have left by then.
  await new Promise((resolve) => process.stdout.write('', resolve));
  team.dismiss(Number(process.exitCode));
}
