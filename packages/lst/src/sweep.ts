import { checkNumber, isNumericalFailure, type Task } from '@numerov/core';
import { withResource } from '@numerov/wasm';
import { guessOf } from './find-modes.js';
import type { ModesResult } from './modes.js';
import {
  FollowingSweep,
  SearchingSweep,
  type Handover,
  type PointSolver,
} from './point-solvers.js';
import { checkProblem, type StabilityProblem } from './problem.js';
import { resolveAccuracy, type ModeOptions } from './settings.js';
import { SolverCache } from './solver-cache.js';

type Values = readonly number[] | Float64Array;
type ProblemAt = (value: number) => StabilityProblem;

/** A stretch of a sweep that can be solved apart from the rest. It is plain data. */
export interface SweepPiece extends Task {
  /** The range of the whole sweep's values, which bounds the steps. */
  readonly span: number;
  /** What it takes over from the piece before, and what the next will take over. */
  readonly start?: Handover;
  readonly end?: Handover;
}

export interface SweepOptions extends ModeOptions {
  /** Solves only this one of `splitSweep`'s pieces. */
  readonly piece?: SweepPiece;
  /** Whether an error fails only the point at `index`. Default: numerical failures do. */
  readonly failsPoint?: (error: unknown, index: number) => boolean;
}

/** The most points in a piece: enough that handing over costs little. On a small mesh that takes more. */
function longestPiece({ guess, cells }: ModeOptions): number {
  if (guess === undefined) return 8;
  return cells === undefined ? 128 : Math.max(128, Math.ceil(60_000 / cells));
}

const PARTED =
  'The mode here is not the one that the next points follow. Sweep this range on its own.';

function spanOf(values: Values): number {
  let least = Infinity;
  let most = -Infinity;
  for (const value of values) {
    least = Math.min(least, checkNumber('values', value));
    most = Math.max(most, value);
  }
  return most - least;
}

function isMonotone(values: Values): boolean {
  const direction = Math.sign(values[values.length - 1] - values[0]);
  return values.every((value, i) => i === 0 || Math.sign(value - values[i - 1]) === direction);
}

function startSweep(
  cache: SolverCache,
  problemAt: ProblemAt,
  span: number,
  options: ModeOptions,
): { solver: PointSolver; solve: (value: number) => ModesResult } {
  const accuracy = resolveAccuracy(options);
  const guess = guessOf(options);
  const { eigenfunctions = false, labels = true } = options;
  const filled = { ...options, eigenfunctions, labels, onProgress: undefined, signal: undefined };
  // A point's flow is built once, so that every step that ends there shares its meshes.
  let latest: { value: number; problem: StabilityProblem } | undefined;
  const path = {
    span,
    problemAt: (value: number) => (latest?.value === value ? latest.problem : problemAt(value)),
  };
  const solver = guess
    ? new FollowingSweep(cache, path, accuracy, filled, guess)
    : new SearchingSweep(cache, path, accuracy, filled);
  const solve = (value: number): ModesResult => {
    latest = { value, problem: problemAt(value) };
    checkProblem(latest.problem);
    return solver.solve(value, latest.problem);
  };
  return { solver, solve };
}

/**
 * Cuts a sweep into pieces for `sweepModes`, by following its modes in long steps from the end of one
 * to the end of the next. From where a guessed mode jumps or is lost, the rest is one piece; so is a
 * whole sweep that turns back.
 */
export function splitSweep(
  problemAt: ProblemAt,
  values: Values,
  options: SweepOptions = {},
): SweepPiece[] {
  const span = spanOf(values);
  const isFollowing = options.guess !== undefined;
  const length = Math.ceil(values.length / Math.ceil(values.length / longestPiece(options)));
  const { failsPoint = isNumericalFailure, signal } = options;
  const handovers: Handover[] = [];
  if (length < values.length && (!isFollowing || isMonotone(values))) {
    withResource(new SolverCache(), (cache) => {
      const { solver, solve } = startSweep(cache, problemAt, span, options);
      const attempt = <Result>(index: number, work: () => Result): Result | undefined => {
        signal?.throwIfAborted();
        try {
          return work();
        } catch (error) {
          // The piece that holds the point will meet the error again, and report it.
          if (failsPoint(error, index)) return undefined;
          throw error;
        }
      };
      attempt(0, () => solve(values[0]));
      for (let last = length - 1; last + 1 < values.length; last += length) {
        const position = values[last];
        const handover = attempt(last, () => solver.skipTo(position));
        if (handover === undefined && isFollowing) break;
        handovers.push(handover ?? { position, modes: [] });
        cache.release();
      }
    });
  }
  return [undefined, ...handovers].map((start, k) => {
    const [first, end] = [k * length, handovers.at(k)];
    return { first, count: end ? length : values.length - first, span, start, end };
  });
}

/**
 * The modes of `problemAt(value)` for each value, one result at a time. With a `guess`, the mode nearest
 * to it at the first value is followed, and `problemAt` is also asked for values in between. Without,
 * every point is searched.
 */
export function* sweepModes(
  problemAt: ProblemAt,
  values: Values,
  options: SweepOptions = {},
): Generator<ModesResult, void, undefined> {
  const { onProgress, signal, failsPoint = isNumericalFailure } = options;
  const piece: SweepPiece = options.piece ?? {
    first: 0,
    count: values.length,
    span: spanOf(values),
  };
  const { first, count, start, end } = piece;
  const cache = new SolverCache();
  try {
    const { solver, solve } = startSweep(cache, problemAt, piece.span, options);
    const solvePoint = (index: number): ModesResult => {
      try {
        return solve(values[index]);
      } catch (error) {
        if (!failsPoint(error, index)) throw error;
        const cause = error instanceof Error ? error.message : String(error);
        return { status: 'failed', warnings: [cause], modes: [], window: null };
      }
    };
    if (start) solver.takeOver(start);
    for (let done = 1; done <= count; done++) {
      signal?.throwIfAborted();
      const result = solvePoint(first + done - 1);
      const hasParted = done === count && end !== undefined && !solver.agreesWith(end);
      yield hasParted
        ? { ...result, status: 'failed', warnings: [...result.warnings, PARTED] }
        : result;
      onProgress?.(done, count);
      cache.release();
    }
  } finally {
    cache.dispose();
  }
}
