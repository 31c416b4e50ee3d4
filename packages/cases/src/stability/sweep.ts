import type { Complex, Task, TaskItem } from '@numerov/core';
import {
  sweepModes,
  type ModeOptions,
  type StabilityProblem,
  type SweepOptions,
} from '@numerov/lst';
import { splitSweep, type SweepPiece } from '@numerov/lst/internal';
import { failsPoint, type Job } from '../jobs/job.js';
import type { RunContext } from '../result.js';
import { parametersAt, pointAt, pointCount } from '../sweeps.js';
import { withMeshPlaces } from './accuracy.js';
import type { Point, Problems } from './problems.js';
import { modesRecord, stationRecord } from './records.js';

/** A piece of one row. A row runs along the last axis. */
interface RowTask extends Task {
  readonly piece: SweepPiece;
  /** At the start of the row. */
  readonly guess: ModeOptions['guess'];
  readonly notes: readonly string[];
}

/** Carries a guess along the straight line from the start of one row of a sweep to that of the next. */
function carryGuess(
  problems: Problems,
  from: Point,
  to: Point,
  guess: ModeOptions['guess'],
): Complex | undefined {
  const between = (share: number): StabilityProblem =>
    problems.at(from.map((value, i) => (1 - share) * value + share * to[i]));
  const [, arrival] = sweepModes(between, [0, 1], { guess, labels: false, tolerance: 1e-5 });
  const mode = arrival.modes.at(0);
  return mode && (problems.at(to).omega === undefined ? mode.omega : mode.alpha);
}

/** A stability sweep, in pieces that each know the mode that they continue. */
export function sweepJob(
  problems: Problems,
  options: ModeOptions,
  scheme: string,
  context: RunContext,
): Job {
  const { axes } = problems;
  const size = pointCount(axes);
  const inner = axes[axes.length - 1].values;
  const solving = <Result>(work: () => Result): Result =>
    context.solving(() => withMeshPlaces(work));
  const rowFrom = (start: number): ((value: number) => StabilityProblem) => {
    const outer = pointAt(axes, start).slice(0, -1);
    return (value) => problems.at([...outer, value]);
  };
  const optionsFrom = (start: number, guess: ModeOptions['guess']): SweepOptions => ({
    ...options,
    guess,
    onProgress: undefined,
    signal: context.signal,
    failsPoint: (error, column) => failsPoint(error, start + column),
  });

  function* tasks(): Generator<RowTask> {
    let { guess } = options;
    let anchor = pointAt(axes, 0);
    for (let start = 0; start < size; start += inner.length) {
      const notes: string[] = [];
      if (guess !== undefined && start > 0) {
        const carried = carryGuess(problems, anchor, pointAt(axes, start), guess);
        if (carried) [guess, anchor] = [carried, pointAt(axes, start)];
        else notes.push('The mode was lost on the way from the row before; this may be another.');
      }
      for (const piece of splitSweep(rowFrom(start), inner, optionsFrom(start, guess)))
        yield { first: start + piece.first, count: piece.count, piece, guess, notes };
    }
  }

  function* solve(task: Task): Generator<TaskItem> {
    const { first, piece, guess, notes } = task as RowTask;
    const start = first - piece.first;
    const results = sweepModes(rowFrom(start), inner, { ...optionsFrom(start, guess), piece });
    try {
      for (let index = first; ; index++) {
        const { done, value: result } = solving(() => results.next());
        if (done === true) return;
        const point = pointAt(axes, index);
        const station = result.modes.length > 0 ? problems.stationAt(point) : undefined;
        const record = {
          parameters: parametersAt(axes, point),
          status: result.status,
          scheme,
          warnings: result.warnings.concat(notes),
          ...modesRecord(result, station && stationRecord(station)),
        };
        yield [index, record];
      }
    } finally {
      results.return();
    }
  }

  return { size, tasks: () => solving(() => [...tasks()]), solve };
}
