// The two ways to solve the points of a sweep in order.
import { Complex } from '@numerov/core';
import { distanceWarnings, labelsOf, noMode, noModeNear, searchModes } from './find-modes.js';
import { reportModes, type ModesResult } from './modes.js';
import { modeFromOrigin, type ModeLabel } from './origin.js';
import type { Root } from './polish.js';
import { waveScale, type StabilityProblem } from './problem.js';
import { refine, stepToleranceOf } from './refine.js';
import { SCREENING, screeningCells, screeningResponse } from './search/screen.js';
import { modeNearest } from './search/search.js';
import type { Accuracy, ModeOptions } from './settings.js';
import type { SolverCache } from './solver-cache.js';
import { ModeTracker, type Path } from './tracker.js';

/** The modes that a sweep is following when it has come to `position`. */
export interface Handover {
  readonly position: number;
  readonly modes: readonly { readonly label: ModeLabel | null; readonly root: PlainRoot }[];
}

type PlainRoot = Omit<Root, 'response'>;

function plainRoot({ value, slope, noise }: Root): PlainRoot {
  return { value, slope, noise };
}

function trackerAt(path: Path, position: number, root: PlainRoot): ModeTracker {
  const response = path.responseFor(path.problemAt(position));
  return new ModeTracker(path, position, { ...root, response });
}

export interface PointSolver {
  solve(value: number, problem: StabilityProblem): ModesResult;
  /** Goes on to `position` without solving the points between. Undefined if those could change the outcome. */
  skipTo(position: number): Handover | undefined;
  takeOver(handover: Handover): void;
  /** Whether solving each point has led to the modes that skipping did. */
  agreesWith(handover: Handover): boolean;
}

/** Two roots closer than this, relative to their size, are one mode. */
const SAME_MODE = 1e-4;

type SweepOptions = ModeOptions & { readonly eigenfunctions: boolean; readonly labels: boolean };

/**
 * Searches each point afresh. F and S are named at the first point, and followed from there. A new flow names
 * them anew: a change of wall temperature can pass their coalescence on either side.
 */
export class SearchingSweep implements PointSolver {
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

  skipTo(position: number): Handover {
    if (this.trackers.size > 0 && this.path.problemAt(position).flow !== this.flow)
      this.trackers.clear();
    const modes = [...this.trackers].flatMap(([label, tracker]) => {
      const root = tracker.advance(position, 1e-5);
      if (root === undefined) this.trackers.delete(label);
      return root ? [{ label, root: plainRoot(root) }] : [];
    });
    return { position, modes };
  }

  takeOver({ position, modes }: Handover): void {
    for (const { label, root } of modes) {
      this.flow = this.path.problemAt(position).flow;
      if (label !== null) this.trackers.set(label, trackerAt(this.path, position, root));
    }
  }

  /** The modes come from the search, whatever is handed over. */
  agreesWith(): boolean {
    return true;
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
export class FollowingSweep implements PointSolver {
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

  skipTo(position: number): Handover | undefined {
    const { tracker, label } = this;
    const root = tracker?.advance(position);
    // Where a mode lands after a jump depends on the steps that led to it.
    if (root === undefined || tracker?.jumps.length !== 0) return undefined;
    return { position, modes: [{ label, root: plainRoot(root) }] };
  }

  takeOver({ position, modes: [{ label, root }] }: Handover): void {
    this.tracker = trackerAt(this.path, position, root);
    this.label = label;
    this.ratio = Complex.scale(root.value, 1 / waveScale(this.path.problemAt(position)));
  }

  agreesWith({ modes: [{ root }] }: Handover): boolean {
    const own = this.tracker?.root.value;
    return own !== undefined && Complex.distance(own, root.value) <= SAME_MODE * Complex.abs(own);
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
