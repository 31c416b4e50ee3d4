import {
  checkNumber,
  isNumericalFailure,
  NumerovError,
  withOptions,
  type Outcome,
  type ProgressListener,
  type Scheme,
  type SolveControl,
} from '@numerov/core';
import { StalledSolveError } from '@numerov/linalg';
import { powerMesh, uniformMesh } from '@numerov/mesh';
import { isLinearSystem } from './point.js';
import { checkedProblem, type CheckedProblem, type EllipticProblem } from './problem.js';
import type { Assessed } from './solve/assess.js';
import { automaticSolvers, chooseScheme } from './solve/choices.js';
import { controlled, type Around } from './solve/controlled.js';
import type { Path } from './solve/level.js';
import { bytesNeeded, MOST_BYTES, requireMemory, sharesRows } from './solve/memory.js';
import { checkedCells, meshFamily, systemOn, type MeshChoice } from './solve/meshes.js';
import { nodeCount, Refiner, scaled } from './solve/refine.js';
import { levelsOfSolutions, solutionOf, type EllipticSolution } from './solve/solution.js';
import { survey } from './solve/survey.js';
import { verdictOf } from './solve/verdict.js';

/** A family of problems in one parameter, from a value at which Newton's method converges to the wanted one. */
export interface EllipticContinuation {
  readonly problemAt: (value: number) => EllipticProblem;
  readonly from: number;
  readonly to: number;
  /** For messages. */
  readonly name?: string;
}

/** Those of `SolveControl` go to each linear solve. */
export interface EllipticOptions extends SolveControl {
  /** Default: a fourth-order one that suits the equation, the mesh and the cell Peclet number. */
  readonly scheme?: Scheme<'elliptic'>;
  /** Default: `sparse-lu` on small meshes, and `multigrid-v-cycle` on large ones. */
  readonly solver?: Scheme<'linear-solver'>;
  /** For all axes, or for each. Left out, the cells double until the tolerance is met. */
  readonly cells?: number | readonly number[];
  /** For all axes, or for each. Default: equal cells. */
  readonly mesh?: MeshChoice;
  /** On the largest error at the nodes and the probes. An adaptive run aims at 1e-6, or 1e-8 in 1D. */
  readonly tolerance?: number;
  /** On a given mesh, false skips the other meshes. Default true. */
  readonly estimateError?: boolean;
  /** The most cells in all, at which an adaptive run gives up. */
  readonly maxCells?: number;
  /** Places at which the solution is wanted, so that the estimate covers the interpolation there. */
  readonly probes?: readonly (readonly number[])[];
  /** An earlier solution on the same domain, which starts Newton's method. */
  readonly start?: EllipticSolution;
  readonly continuation?: EllipticContinuation;
  /** Counts the meshes of an adaptive run, or 0 of 1 on a given mesh. It is called again between multigrid cycles. */
  readonly onProgress?: ProgressListener;
  /** Runs each piece of the linear solvers' work, so that it can be timed. */
  readonly aroundSolver?: Around;
}

export interface EllipticResult extends Outcome {
  /** Null if the solve failed. */
  readonly solution: EllipticSolution | null;
  readonly scheme: Scheme<'elliptic'>;
  /** The id of the linear solver. */
  readonly solver: string | null;
  /** Of the largest error at the nodes. */
  readonly errorEstimate: number | null;
  /** Where the error is largest. A layer or a corner lowers it. Null if rounding hides it. */
  readonly observedOrder: number | null;
  readonly probeErrorEstimates: readonly number[] | null;
  /** The largest |convection|·(cell width)/diffusion. */
  readonly cellPeclet: number | null;
  /** The relative residuals of the first linear solve on the mesh, or of the one that stalled. */
  readonly residuals: readonly number[];
  /** The largest change of each Newton step. */
  readonly newtonSteps: readonly number[];
}

/** In 1D, 2D and 3D: where an adaptive run starts along the shortest axis, and where it gives up. */
const FIRST_CELLS = [16, 8, 4];
const MOST_CELLS = [2 ** 18, 1024 ** 2, 128 ** 3];
/** A scheme is chosen on a mesh of about this many nodes. */
const TRIAL_NODES = 2000;

/** Cells that are near to square, up to an aspect of 8. A turn of θ counts at half the outer radius. */
function firstCells({ domain, coordinates }: CheckedProblem): number[] {
  const lengths = domain.map(
    ([from, to], axis) =>
      (to - from) * (coordinates === 'polar' && axis === 1 ? domain[0][1] / 2 : 1),
  );
  const shortest = Math.min(...lengths);
  return lengths.map(
    (length) =>
      FIRST_CELLS[domain.length - 1] * 2 ** Math.min(3, Math.round(Math.log2(length / shortest))),
  );
}

function defaultMesh({ coordinates, domain }: CheckedProblem, isAdaptive: boolean): MeshChoice {
  // On equal cells the first ring around the origin has order 3.
  const hasOrigin = coordinates === 'polar' && domain[0][0] === 0;
  return isAdaptive && hasOrigin
    ? [withOptions(powerMesh, { exponent: 1.5 }), uniformMesh]
    : uniformMesh;
}

function pathOf({ problemAt, from, to, name = 'the parameter' }: EllipticContinuation): Path {
  const valueAt = (share: number): number =>
    from * to > 0 ? from * (to / from) ** share : from + share * (to - from);
  return {
    problemAt: (share) => checkedProblem(problemAt(valueAt(share))),
    describe: (share) => `${name} = ${valueAt(share).toPrecision(4)}`,
  };
}

function checkOptions({ cells, tolerance, estimateError, maxCells }: EllipticOptions): void {
  checkNumber('tolerance', tolerance ?? 1, { above: 0 });
  checkNumber('maxCells', maxCells ?? 1, { integer: true, min: 1 });
  if (estimateError !== false || (cells !== undefined && tolerance === undefined)) return;
  throw new NumerovError('invalid-input', 'cannot be false with a tolerance, or without cells', {
    place: 'estimateError',
    cure: 'Leave it out, or give cells and no tolerance.',
  });
}

function requireElliptic(
  problem: CheckedProblem,
  nodes: readonly Float64Array[],
  scheme: Scheme<'elliptic'> | undefined,
): void {
  if (!isLinearSystem(problem)) return;
  const system = systemOn(problem, nodes);
  const isAccepted = scheme?.accepts(system, scheme.settings) === true;
  const region = isAccepted ? scheme.discretize(system, scheme.settings).region : undefined;
  const { notElliptic } = survey(system, undefined, region?.isOutside);
  if (notElliptic === undefined) return;
  throw new NumerovError('invalid-input', `is not elliptic at ${notElliptic}`, {
    place: 'equation',
    cure: 'It needs diffusion of one sign along every direction. An equation in time needs u_t.',
  });
}

function resultOf(
  assessed: Assessed,
  scheme: Scheme<'elliptic'>,
  tolerance: number | undefined,
): EllipticResult {
  const { level, estimate, survey: surveyed } = assessed;
  return {
    ...verdictOf(assessed, scheme, tolerance),
    solution: solutionOf(level),
    scheme,
    solver: level.solver,
    errorEstimate: estimate?.error ?? null,
    observedOrder: estimate?.order ?? null,
    probeErrorEstimates: estimate?.atProbes ?? null,
    cellPeclet: surveyed.cellPeclet,
    residuals: level.residuals,
    newtonSteps: level.mesh.isLinear ? [] : level.steps,
  };
}

function failureOf(error: NumerovError, scheme: Scheme<'elliptic'>): EllipticResult {
  const stall = error instanceof StalledSolveError ? error : undefined;
  return {
    status: 'failed',
    warnings: [
      error.place ? error.message : error.message[0].toUpperCase() + error.message.slice(1),
    ],
    solution: null,
    scheme,
    solver: stall?.solver ?? null,
    errorEstimate: null,
    observedOrder: null,
    probeErrorEstimates: null,
    cellPeclet: null,
    residuals: stall?.residuals ?? [],
    newtonSteps: [],
  };
}

/** Solves steady equations of second order on a box. Bad input throws; a solve that breaks down is `failed`. */
export function solveElliptic(
  given: EllipticProblem,
  options: EllipticOptions = {},
): EllipticResult {
  const problem = checkedProblem(given);
  checkOptions(options);
  const { solver, probes = [], continuation, start, onProgress, aroundSolver } = options;
  const dimension = problem.domain.length;
  const isAdaptive = options.cells === undefined;
  const cells = checkedCells(problem, options.cells ?? firstCells(problem));
  const mesh = options.mesh ?? defaultMesh(problem, isAdaptive);
  const hasSharedRow =
    [mesh].flat().every(({ id }) => id === uniformMesh.id) &&
    (options.scheme === undefined || sharesRows(problem, options.scheme));
  const bytesFor = (counts: readonly number[]): number =>
    bytesNeeded(problem, counts, hasSharedRow);
  requireMemory(bytesFor(cells));
  const mostCells = isAdaptive ? (options.maxCells ?? MOST_CELLS[dimension - 1]) : Infinity;
  const fits = (counts: readonly number[]): boolean =>
    bytesFor(counts) <= MOST_BYTES &&
    counts.reduce((product, count) => product * count) <= mostCells;
  const nodesFor = meshFamily(problem, mesh, cells);

  const coarsening = isAdaptive
    ? 1 / 2
    : Math.max(1, (nodeCount(cells) / TRIAL_NODES) ** (1 / dimension));
  const trial = nodesFor(
    scaled(cells, 1 / coarsening).map((count, axis) => Math.max(count, Math.min(8, cells[axis]))),
  );
  requireElliptic(problem, trial, options.scheme);
  const refinement = Math.max(1, coarsening);
  const finest = isAdaptive
    ? (mostCells / nodeCount(scaled(cells, 2))) ** (1 / dimension)
    : refinement;
  const refinements = [refinement, finest] as const;
  const scheme = options.scheme ?? chooseScheme(problem, trial, refinements);
  const tolerance = options.tolerance ?? (isAdaptive ? (dimension === 1 ? 1e-8 : 1e-6) : undefined);
  const control: SolveControl = {
    team: options.team,
    signal: options.signal,
    onIteration: (iterations, residual) => {
      options.onIteration?.(iterations, residual);
      refiner.reportProgress();
    },
  };
  const refiner: Refiner = new Refiner({
    problem,
    scheme,
    solvers: (equations) =>
      (solver ? [solver] : automaticSolvers(equations)).map((each) =>
        controlled(each, control, aroundSolver),
      ),
    isErrorWanted: options.estimateError ?? true,
    path: continuation && pathOf(continuation),
    start: start && levelsOfSolutions.get(start),
    nodesFor,
    fits,
    probes,
    onProgress,
  });
  try {
    return resultOf(
      isAdaptive ? refiner.adapt(cells, tolerance ?? 0) : refiner.onGivenMesh(cells),
      scheme,
      tolerance,
    );
  } catch (error) {
    if (!isNumericalFailure(error)) throw error;
    return failureOf(error, scheme);
  }
}
