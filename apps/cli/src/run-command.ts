// `numerov run`: one case, on threads or ranks, with checkpoints.
import { once } from 'node:events';
import { setFlagsFromString } from 'node:v8';
import { resultText, streamCase, summarize, type CaseResult, type PointList } from '@numerov/cases';
import { sampleOf } from '@numerov/cases/internal';
import { joinMpi } from '@numerov/parallel';
import { RankTeam, serveRank } from '@numerov/parallel/internal';
import { withCaseFile, type CaseFlags, type OpenCase } from './case-file.js';
import { joinCase } from './case-input.js';
import { checkResumption, Saving, type CheckpointFlags } from './checkpoints.js';
import { exitStatusOf, report } from './exit.js';
import { Interrupts } from './interrupts.js';
import { saveResult } from './save.js';
import { spreadingOf, worker } from './spreading.js';

export interface RunFlags extends CaseFlags, CheckpointFlags {
  readonly threads?: number;
  readonly mpi?: boolean;
}

/** With `--out`, a longer sweep is never held in memory. */
const MOST_POINTS_IN_MEMORY = 5000;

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
  const spreading = spreadingOf(input, flags.threads, team);
  const saving = out === undefined ? undefined : new Saving(out, input, flags);
  try {
    const { result, points } = await streamCase(input.content, {
      ...options,
      ...spreading.options,
      onProgress: (done, total) => {
        if (saving?.isOpen === true) interrupts.listen();
        bar.update(done, total);
      },
      // Without checkpoints there is nothing to save, and no need to pause for signals.
      ...(saving && {
        signal: interrupts.signal,
        openCheckpoints: () => {
          interrupts.listen();
          return saving.openFlow();
        },
        openStore: (size) => {
          // V8 would let the garbage of a streamed sweep grow to four times the live heap.
          if (size > MOST_POINTS_IN_MEMORY) setFlagsFromString('--heap-growing-percent=50');
          return saving.openSweep(size);
        },
      }),
    }).finally(async () => {
      await spreading.close();
      interrupts.stopListening();
      bar.clear();
    });
    saving?.refuseOthers();
    await deliver(result, points, flags, opened);
    saving?.remove();
    process.exitCode = exitStatusOf(result.status);
  } catch (error) {
    saving?.sayWhatIsKept();
    // Another rank may have been first to hear the signal.
    interrupts.signal.throwIfAborted();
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
    const { signal } = interrupts;
    return serveRank(world, {
      worker,
      threads: flags.threads ?? 1,
      signal,
      asRank: (input, communicator) => joinCase(input, communicator, signal),
    });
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
