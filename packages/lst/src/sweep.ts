import { checkNumber, Complex, isNumericalFailure } from '@numerov/core';
import {
  distanceWarnings,
  guessOf,
  labelsOf,
  noMode,
  noModeNear,
  searchModes,
} from './find-modes.js';
import { reportModes, type ModesResult } from './modes.js';
import { modeFromOrigin, type ModeLabel } from './origin.js';
import type { Root } from './polish.js';
import { checkProblem, waveScale, type StabilityProblem } from './problem.js';
import { refine, stepToleranceOf } from './refine.js';
import { SCREENING, screeningCells, screeningResponse } from './search/screen.js';
import { modeNearest } from './search/search.js';
import { resolveAccuracy, type Accuracy, type ModeOptions } from './settings.js';
import { SolverCache } from './solver-cache.js';
import { ModeTracker, type Path } from './tracker.js';

/** Solves the points of a sweep in order. */
interface PointSolver {
  solve(value: number, problem: StabilityProblem): ModesResult;
}

type SweepOptions = ModeOptions & { readonly eigenfunctions: boolean; readonly labels: boolean };

/**
 * Searches each point afresh. F and S are named at the first point, and followed from there. A new flow names
 * them anew: a change of wall temperature can pass their coalescence on either side.
 */
class SearchingSweep implements PointSolver {
  private readonly trackers = new Map<ModeLabel, ModeTracker>();
  private readonly path: Path;
  private flow: StabilityProblem['flow'] | undefined;

  constructor(
    private readonly cache: SolverCache,
    path: Omit<Path, 'responseFor'>,
    private readonly accuracy: Accuracy,
    private readonly options: SweepOptions,
  ) {
    this.path = { ...path, responseFor: (problem) => screeningResponse(cache, problem) };
  }

  solve(value: number, problem: StabilityProblem): ModesResult {
    if (problem.flow !== this.flow) this.trackers.clear();
    this.flow = problem.flow;
    return searchModes(this.cache, problem, this.accuracy, this.options, (label) =>
      this.options.labels ? this.named(label, value, problem) : undefined,
    );
  }

  private named(label: ModeLabel, value: number, problem: StabilityProblem): Root | undefined {
    const followed = this.trackers.get(label)?.advance(value, 1e-5);
    if (followed) return followed;
    const root = modeFromOrigin(this.cache, problem, label);
    if (root) this.trackers.set(label, new ModeTracker(this.path, value, root));
    else this.trackers.delete(label);
    return root;
  }
}

/** Follows the mode nearest to a guess. */
class FollowingSweep implements PointSolver {
  private tracker: ModeTracker | undefined;
  private label: ModeLabel | null = null;
  /** The latest eigenvalue over its wave's scale: where to look again if the mode is lost. */
  private ratio: Complex | undefined;
  /** Following on the user's own mesh makes each point cost one solve, unless that mesh is dense. */
  private readonly ownCells: number | undefined;
  private readonly path: Path;

  constructor(
    private readonly cache: SolverCache,
    path: Omit<Path, 'responseFor'>,
    private readonly accuracy: Accuracy,
    private readonly options: SweepOptions,
    private readonly guess: Complex,
  ) {
    const cells = accuracy.scheme.claims.spectral === true ? undefined : accuracy.cells;
    this.ownCells = cells;
    this.path = {
      ...path,
      responseFor: (problem) =>
        cells === undefined
          ? cache.response(problem, SCREENING, 2 * screeningCells(problem))
          : cache.response(problem, accuracy, cells),
    };
  }

  solve(value: number, problem: StabilityProblem): ModesResult {
    const { tracker, ownCells, accuracy } = this;
    if (tracker === undefined) return this.start(value, problem);
    const jumps = tracker.jumps.length;
    const tolerance =
      ownCells === undefined ? 1e-7 : stepToleranceOf(problem, accuracy, tracker.root.value);
    const root = tracker.advance(value, tolerance);
    if (root === undefined) {
      this.tracker = undefined;
      return noMode(
        problem,
        `The mode was lost at ${tracker.position.toPrecision(6)} on the way to this point. ` +
          'It may have joined the continuous spectrum.',
      );
    }
    const notes = tracker.jumps
      .slice(jumps)
      .map(
        (at) =>
          `The mode jumped at ${at.toPrecision(6)}, where it crossed the vorticity and entropy branches.`,
      );
    return this.report(problem, root, ownCells === undefined ? undefined : root, notes);
  }

  private start(value: number, problem: StabilityProblem): ModesResult {
    const { cache, ratio } = this;
    const guess = ratio ? Complex.scale(ratio, waveScale(problem)) : this.guess;
    const root = modeNearest(cache, problem, guess);
    if (root === undefined) {
      return ratio ? noMode(problem, 'The mode is still lost.') : noModeNear(problem, guess);
    }
    this.tracker = new ModeTracker(this.path, value, root);
    [this.label] = labelsOf(problem, [root], (label) =>
      this.options.labels ? modeFromOrigin(cache, problem, label) : undefined,
    );
    const restarted =
      'The sweep starts again here from the nearest mode, which may not be the lost one.';
    return this.report(
      problem,
      root,
      undefined,
      ratio ? [restarted] : distanceWarnings(problem, guess, root),
    );
  }

  private report(
    problem: StabilityProblem,
    confirmed: Root,
    solved: Root | undefined,
    notes: string[],
  ): ModesResult {
    const { accuracy, label } = this;
    this.ratio = Complex.scale(confirmed.value, 1 / waveScale(problem));
    const refined = refine(this.cache, problem, accuracy, confirmed, solved);
    const findings = [{ confirmed, refined, label }];
    const { status, warnings, modes } = reportModes(
      problem,
      accuracy,
      findings,
      this.options.eigenfunctions,
    );
    return { status, warnings: warnings.concat(notes), modes, window: null };
  }
}

/**
 * The modes of `problemAt(value)` for each value, one result at a time. With a `guess`, the mode nearest
 * to it at the first value is followed, and `problemAt` is also asked for values in between. Without,
 * every point is searched.
 */
export function* sweepModes(
  problemAt: (value: number) => StabilityProblem,
  values: readonly number[] | Float64Array,
  options: ModeOptions = {},
): Generator<ModesResult, void, undefined> {
  const accuracy = resolveAccuracy(options);
  const guess = guessOf(options);
  const { eigenfunctions = false, labels = true, onProgress } = options;
  const filled = { ...options, eigenfunctions, labels, onProgress: undefined };
  let least = Infinity;
  let most = -Infinity;
  for (const value of values) {
    least = Math.min(least, checkNumber('values', value));
    most = Math.max(most, value);
  }

  // A point's flow is built once, so that every step that ends there shares its meshes.
  let latest: { value: number; problem: StabilityProblem } | undefined;
  const path = {
    span: most - least,
    problemAt: (value: number) => (latest?.value === value ? latest.problem : problemAt(value)),
  };
  const solvePoint = (solver: PointSolver, value: number): ModesResult => {
    try {
      latest = { value, problem: problemAt(value) };
      checkProblem(latest.problem);
      return solver.solve(value, latest.problem);
    } catch (error) {
      if (!isNumericalFailure(error)) throw error;
      return { status: 'failed', warnings: [error.message], modes: [], window: null };
    }
  };
  const cache = new SolverCache();
  try {
    const solver: PointSolver = guess
      ? new FollowingSweep(cache, path, accuracy, filled, guess)
      : new SearchingSweep(cache, path, accuracy, filled);
    for (const [index, value] of values.entries()) {
      yield solvePoint(solver, value);
      onProgress?.(index + 1, values.length);
      cache.release();
    }
  } finally {
    cache.dispose();
  }
}
