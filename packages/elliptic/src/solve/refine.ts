// The sequence of meshes behind an answer and its error estimate.
import {
  isNumericalFailure,
  isNumerovError,
  NumerovError,
  type ProgressListener,
} from '@numerov/core';
import { StalledSolveError } from '@numerov/linalg';
import { isLinearSystem } from '../point.js';
import { Assessor, surveyOf, type Assessed } from './assess.js';
import { solveLevel, type Level, type LevelSettings } from './level.js';
import { checkPlace } from './solution.js';

export interface Refinement extends LevelSettings {
  readonly nodesFor: (cells: readonly number[]) => Float64Array[];
  /** Whether a mesh is within the limits of size and memory. */
  readonly fits: (cells: readonly number[]) => boolean;
  readonly probes: readonly (readonly number[])[];
  readonly start: Level | undefined;
  readonly onProgress: ProgressListener | undefined;
}

/** No estimate rests on a mesh with fewer cells along an axis. */
const LEAST_CELLS = 4;
/** Up to this many nodes, a finer mesh is cheap, and it tests every node of the given one. */
const MOST_CHEAP_NODES = 30_000;
/** Under strong convection, a finer mesh is worth this many. */
const MOST_LAYER_NODES = 300_000;

export const nodeCount = (cells: readonly number[]): number =>
  cells.reduce((product, count) => product * (count + 1), 1);
export const scaled = (cells: readonly number[], factor: number): number[] =>
  cells.map((count) => Math.ceil(count * factor));

export class Refiner {
  private readonly assessor: Assessor;
  private progress = { done: 0, total: 1 };

  constructor(private readonly settings: Refinement) {
    this.assessor = new Assessor(settings, settings.probes);
  }

  reportProgress(): void {
    this.settings.onProgress?.(this.progress.done, this.progress.total);
  }

  /** Solves on these cells, and on two other meshes if an estimate or a check of the sides needs them. */
  onGivenMesh(cells: readonly number[]): Assessed {
    const { isErrorWanted, fits, start } = this.settings;
    const least = Math.min(...cells);
    const isCheap = nodeCount(scaled(cells, 2)) <= MOST_CHEAP_NODES;
    let coarser = Math.max(
      0,
      Math.min(isCheap ? 1 : 2, Math.floor(Math.log2(least / LEAST_CELLS))),
    );
    const solved = new Map<number, Level | NumerovError>();
    const levelAt = (doublings: number): Level | NumerovError => {
      const other = [solved.get(doublings - 1), solved.get(doublings + 1), start].find(
        (each) => each && 'mesh' in each,
      );
      const level =
        solved.get(doublings) ??
        this.attempt(scaled(cells, 2 ** doublings), other as Level | undefined, doublings !== 0);
      solved.set(doublings, level);
      return level;
    };
    // Coarse meshes come first, since they start Newton's method on the finer.
    if (!isLinearSystem(this.settings.problem) && start === undefined && !isCheap)
      for (let k = -coarser; k < 0; k++) levelAt(k);
    const level = levelAt(0) as Level;
    const unassessed = { level, survey: surveyOf(level), doubts: [] };
    if (!isErrorWanted && level.mesh.floating.length === 0) return unassessed;

    // A layer within a cell cannot be interpolated, so a finer mesh should test every node, and a coarser one share its own.
    const suitsLayers = (halvings: number): boolean =>
      halvings < 2 && cells.every((count) => count % 2 ** halvings === 0);
    while (
      unassessed.survey.cellPeclet > 2 &&
      !suitsLayers(coarser) &&
      nodeCount(scaled(cells, 2 ** (3 - coarser))) <= MOST_LAYER_NODES
    )
      coarser--;
    for (; coarser >= 0; coarser--) {
      if (!fits(scaled(cells, 2 ** (2 - coarser)))) break;
      const levels: Level[] = [];
      for (let k = -coarser; levels.length < 3 && !(levelAt(k) instanceof Error); k++)
        levels.push(levelAt(k) as Level);
      if (levels.length < 3) continue;
      const assessed = this.assessor.assess([levels[0], levels[1], levels[2]], coarser);
      return isErrorWanted ? assessed : unassessed;
    }
    const cause =
      [...solved.values()].find((each) => each instanceof Error)?.message ??
      'they would not fit in memory.';
    return {
      ...unassessed,
      doubts: [`There is no error estimate, for want of other meshes: ${cause}`],
    };
  }

  /** Doubles the cells until the estimate meets the tolerance, or the next mesh would not fit. */
  adapt(first: readonly number[], tolerance: number): Assessed {
    const { fits } = this.settings;
    const meshes = [first];
    while (meshes.length < 3 || fits(scaled(first, 2 ** meshes.length)))
      meshes.push(scaled(first, 2 ** meshes.length));
    this.progress = { done: 0, total: meshes.length };
    let levels: Level[] = [];
    let best: Assessed | undefined;
    let failure: NumerovError | undefined;
    for (const [k, cells] of meshes.entries()) {
      const level = this.attempt(cells, levels.at(-1) ?? this.settings.start, true);
      this.progress.done++;
      this.reportProgress();
      if (level instanceof Error) {
        // A coarse mesh may lack a solution that finer ones have. Three failures suggest that there is none.
        // A scheme's refusal costs little, and a finer mesh may see a shape that this one misses.
        const isRefusal = level.code === 'scheme-refused' && level.place === 'scheme';
        if (best !== undefined || (failure !== undefined && k >= 2 && !isRefusal))
          return this.stopped(best, level);
        [levels, failure] = [[], level];
        continue;
      }
      levels = [...levels.slice(-2), level];
      if (levels.length < 3) continue;
      const before = best?.estimate?.error ?? Infinity;
      // As a mesh enters a layer, its newest nodes can be far worse than the others, and only a finer one tests them.
      const wanted = surveyOf(level).cellPeclet > 2 ? 1 : 2;
      best = this.assessor.assess([levels[0], levels[1], levels[2]], wanted);
      const { error = Infinity, atProbes = [], order = null } = best.estimate ?? {};
      if (best.doubts.length > 0) continue;
      if (
        Math.max(error, ...atProbes) <= tolerance ||
        (order === null && error > tolerance && error >= before / 2)
      )
        break;
    }
    return best ?? this.stopped(undefined, failure);
  }

  private stopped(best: Assessed | undefined, failure: NumerovError | undefined): Assessed {
    if (best === undefined) throw failure ?? new Error('no mesh was tried');
    return { ...best, doubts: [...best.doubts, `A finer mesh failed: ${failure?.message ?? ''}`] };
  }

  /** A mesh that only serves another may fail without ending the solve. */
  private attempt(
    cells: readonly number[],
    other: Level | undefined,
    mayFail: boolean,
  ): Level | NumerovError {
    try {
      const level = solveLevel(this.settings.nodesFor(cells), this.settings, other);
      for (const [k, place] of this.settings.probes.entries())
        checkPlace(`probes.${k}`, place, level.mesh);
      return level;
    } catch (error) {
      const isOfMesh =
        isNumericalFailure(error) ||
        isNumerovError(error, 'scheme-refused') ||
        isNumerovError(error, 'limit-exceeded');
      if (
        mayFail &&
        isOfMesh &&
        isNumerovError(error) &&
        !(error instanceof StalledSolveError && other === undefined)
      )
        return error;
      throw error;
    }
  }
}
