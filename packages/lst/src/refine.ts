import { Complex } from '@numerov/core';
import { eigenvalueScale, polish, type Root } from './polish.js';
import type { StabilityProblem } from './problem.js';
import { isSameRoot, SCREENING } from './search/screen.js';
import { DEFAULT_TOLERANCE, type Accuracy } from './settings.js';
import type { SolverCache } from './solver-cache.js';

/** A mode by the user's scheme. */
export interface RefinedRoot {
  readonly root: Root;
  /** Null if it was not asked for. */
  readonly errorEstimate: number | null;
  /** The part of the estimate that comes from the base flow, which no mesh can lower. */
  readonly flowError: number;
  readonly meetsTolerance: boolean;
}

/** An adaptive run stops at this many times the scheme's first mesh. */
const MOST_REFINEMENT = 128;

/** How far the eigenvalue can move within the uncertainty of the base flow. */
export function flowErrorOf(cache: SolverCache, problem: StabilityProblem, root: Root): number {
  const { accuracy, variants = [] } = problem.flow;
  const floor = accuracy * eigenvalueScale(problem, root.value);
  if (variants.length === 0) return floor;
  const valueIn = (flow: StabilityProblem['flow']): Complex | undefined => {
    const response = cache.response(problem, SCREENING, Math.max(96, root.response.cells), flow);
    return polish(response, problem, root)?.value;
  };
  const reference = valueIn(problem.flow);
  const shifts = variants.map((variant) => {
    const value = valueIn(variant);
    return reference && value ? Complex.distance(reference, value) : Infinity;
  });
  return floor + 2 * Math.max(...shifts);
}

class Refinement {
  private readonly flowError: number;
  /** The relative step at which iterations stop: far below the tolerance, but above rounding error. */
  private readonly stepTolerance: number;

  constructor(
    private readonly cache: SolverCache,
    private readonly problem: StabilityProblem,
    private readonly accuracy: Accuracy,
    private readonly confirmed: Root,
  ) {
    this.flowError = accuracy.estimateError ? flowErrorOf(cache, problem, confirmed) : 0;
    this.stepTolerance = stepToleranceOf(problem, accuracy, confirmed.value);
  }

  /** The root on the given mesh, with its distance from the root on a finer one as the estimate. */
  onMesh(cells: number, solved: Root | undefined): RefinedRoot | undefined {
    const { flowError, accuracy } = this;
    const root = solved ?? this.solve(cells);
    if (root === undefined) return undefined;
    if (!accuracy.estimateError)
      return { root, errorEstimate: null, flowError, meetsTolerance: true };
    const finer = this.solve(this.finer(cells));
    if (finer === undefined) return undefined;
    // The finer root has an error too: a quarter of this one at second order. On a mesh too coarse
    // to show its order, the confirmed root tells more.
    const change = Complex.distance(root.value, finer.value);
    const isRough = !isSameRoot(this.problem, root.value, this.confirmed.value, 1e-4);
    const distance = isRough ? Complex.distance(root.value, this.confirmed.value) : 0;
    const errorEstimate = 1.5 * Math.max(change, distance) + root.noise + flowError;
    const meetsTolerance = errorEstimate <= (accuracy.tolerance ?? Infinity);
    return { root, errorEstimate, flowError, meetsTolerance };
  }

  /** Refines until two meshes agree, and reports the finer root with their whole difference. */
  adaptively(): RefinedRoot | undefined {
    const { flowError, accuracy } = this;
    const { initial, most } = accuracy.scheme.cellRange(accuracy.scheme.settings);
    const isLimitedByData = accuracy.tolerance === undefined && this.problem.flow.variants?.length;
    const tolerance =
      accuracy.tolerance ?? Math.max(DEFAULT_TOLERANCE, isLimitedByData ? 2 * flowError : 0);
    let previous: Root | undefined;
    let best: RefinedRoot | undefined;
    const limit = Math.min(most, MOST_REFINEMENT * initial);
    for (let cells = initial; cells <= limit; cells = this.finer(cells)) {
      // From the root on the mesh before, one Newton step below the tolerance settles the matter.
      const root = previous
        ? this.solve(cells, previous, 10 * this.stepTolerance)
        : this.solve(cells);
      const isSameMode = root && isSameRoot(this.problem, root.value, this.confirmed.value, 1e-3);
      if (isSameMode && previous) {
        const change = Complex.distance(root.value, previous.value);
        const errorEstimate = change + root.noise + flowError;
        const meetsTolerance = errorEstimate <= tolerance;
        // A difference that has stopped shrinking is rounding error, which finer meshes only add to.
        const isStalled =
          cells >= 8 * initial && errorEstimate > 0.7 * (best?.errorEstimate ?? Infinity);
        best = { root, errorEstimate, flowError, meetsTolerance };
        if (meetsTolerance || isStalled || change < 0.1 * flowError + root.noise) break;
      }
      previous = isSameMode ? root : undefined;
    }
    return best;
  }

  /** A spectral scheme gains as much from half as many cells again, at far less cost. */
  private finer(cells: number): number {
    return this.accuracy.scheme.claims.spectral === true ? Math.ceil(1.5 * cells) : 2 * cells;
  }

  private solve(
    cells: number,
    seed = this.confirmed,
    tolerance = this.stepTolerance,
  ): Root | undefined {
    const response = this.cache.response(this.problem, this.accuracy, cells);
    return polish(response, this.problem, seed, { tolerance, trustSlope: seed !== this.confirmed });
  }
}

export function stepToleranceOf(
  problem: StabilityProblem,
  { tolerance, cells }: Accuracy,
  value: Complex,
): number {
  const wanted = (0.02 * (tolerance ?? DEFAULT_TOLERANCE)) / eigenvalueScale(problem, value);
  return Math.max(1e-14, Math.min(cells === undefined ? 1e-9 : 1e-10, wanted));
}

/**
 * Takes a confirmed mode to the accuracy asked for, or returns undefined if the scheme cannot find it.
 * `solved` is the root on the user's own mesh, if that is already known.
 */
export function refine(
  cache: SolverCache,
  problem: StabilityProblem,
  accuracy: Accuracy,
  confirmed: Root,
  solved?: Root,
): RefinedRoot | undefined {
  const refinement = new Refinement(cache, problem, accuracy, confirmed);
  return accuracy.cells === undefined
    ? refinement.adaptively()
    : refinement.onMesh(accuracy.cells, solved);
}
