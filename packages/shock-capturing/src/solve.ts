// The flow round a blunt body with a captured shock, at rest or moving, with its error.
import { FlowRun } from '@numerov/compressible';
import { finishWork, worstStatus, type Outcome, type Work } from '@numerov/core';
import type { Cells, LayerErrors, LayerField, Surface } from '@numerov/shock-fitting';
import { goalOf, judge, type Goal, type OverallError } from '@numerov/shock-fitting/internal';
import { boundaryWarnings } from './boundaries.js';
import { steadyErrors, type WallErrors } from './estimate.js';
import { CaptureLadder, halved } from './ladder.js';
import {
  fieldOf,
  loadsOf,
  stagnationOf,
  surfaceOf,
  valuesAt,
  type Loads,
  type Stagnation,
  type WallValues,
} from './measure.js';
import {
  checkCapture,
  movingOptions,
  type CapturedFlowOptions,
  type CapturedFlowProblem,
  type CapturedFlowSetup,
} from './options.js';
import { respond, type MotionResponse, type Responded } from './response.js';
import type { SteadyCapture } from './steady-layer.js';
import { surveying } from './survey.js';
import { tvdRoeMovingGrid } from './tvd-roe.js';

/** A captured shock has order 1, so the 0.01 of a fitted one is seldom within reach. */
const ADAPTIVE_RELATIVE_ERROR = 0.05;
const MOST_ADAPTIVE_CELLS = 80;

/** All are missing or null if the error was not estimated. */
export interface CapturedFlowErrors {
  /** Of each wall quantity, over its largest size. */
  readonly errors?: LayerErrors;
  /** Absolute. */
  readonly loadErrors?: Loads;
  /** The largest relative and absolute errors at the wall and in the loads. */
  readonly relativeError: number | null;
  readonly errorEstimate: number | null;
}

/** The steady flow, or its last good state if it `failed`. `relativeError` and `errorEstimate` count the response too. */
export interface CapturedFlowResult extends Outcome, Stagnation, CapturedFlowErrors {
  readonly cells: Cells;
  readonly loads: Loads;
  /** With both sides, it runs from the lower end to the upper. */
  readonly surface: Surface;
  readonly field: LayerField;
  readonly probes: readonly WallValues[];
  readonly steady: Pick<SteadyCapture, 'steps' | 'distance' | 'residuals'>;
  /** Its errors are the largest at any of its times. */
  readonly response?: MotionResponse & CapturedFlowErrors;
}

interface Estimated {
  readonly main: SteadyCapture;
  readonly companion?: SteadyCapture;
  readonly errors?: WallErrors;
}

function compared(main: SteadyCapture, companion?: SteadyCapture): Estimated {
  if (main.status !== 'converged' || companion?.status !== 'converged') return { main };
  return { main, companion, errors: steadyErrors(main, companion) };
}

function* solveOn(ladder: CaptureLadder, cells: Cells, isEstimated: boolean): Work<Estimated> {
  yield* ladder.approach(isEstimated ? halved(cells) : cells);
  const companion = isEstimated ? yield* ladder.settle(halved(cells)) : undefined;
  return compared(yield* ladder.settle(cells), companion);
}

function* adapt(ladder: CaptureLadder, { gas }: CapturedFlowSetup, goal: Goal): Work<Estimated> {
  let found = yield* solveOn(ladder, [20, gas.transport ? 32 : 20], true);
  for (;;) {
    const [along, across] = found.main.layer.cells;
    const isMet = judge(found.errors?.overall, goal).status === 'converged';
    if (isMet || 2 * along > MOST_ADAPTIVE_CELLS || found.main.status === 'failed') return found;
    const finer = compared(yield* ladder.settle([2 * along, 2 * across]), found.main);
    if (finer.errors === undefined && found.errors !== undefined) return found;
    found = finer;
  }
}

function reported(errors: WallErrors | undefined): CapturedFlowErrors {
  return {
    errors: errors?.relative,
    loadErrors: errors?.loads,
    relativeError: errors?.overall.relative ?? null,
    errorEstimate: errors?.overall.absolute ?? null,
  };
}

function schemeAdvice({ scheme = tvdRoeMovingGrid }: CapturedFlowSetup): Outcome {
  const warning = `With too small an entropy fix, ${scheme.id} can buckle a bow shock into a carbuncle, which may be steady and the same on both meshes.`;
  return {
    status: 'converged',
    warnings: scheme.claims.spreadsExpansions === true ? [] : [warning],
  };
}

function steadyOutcome(steady: SteadyCapture): Outcome {
  const faults = boundaryWarnings(steady.layer, steady.state);
  return {
    status: worstStatus([steady.status, faults.length > 0 ? 'unresolved' : 'converged']),
    warnings: [...steady.warnings, ...faults],
  };
}

/** A history begins with the steady flow, so its absolute errors hold for that too. */
function overallError(steady?: WallErrors, moved?: Responded): OverallError | undefined {
  if (steady === undefined || moved === undefined) return steady?.overall;
  if (moved.errors === undefined) return undefined;
  const { overall } = moved.errors;
  return { ...overall, relative: Math.max(overall.relative, steady.overall.relative) };
}

/** `solveCapturedFlow`, as work that can pause between its steps. */
export function* solvingCapturedFlow(
  problem: CapturedFlowProblem,
  given: CapturedFlowOptions = {},
): Work<CapturedFlowResult> {
  const options: CapturedFlowSetup = { ...problem, ...given };
  const { cells, tolerance, probes = [], onProgress } = options;
  checkCapture(options);
  const moving = movingOptions(options);
  const hasOwnAim = cells === undefined && tolerance === undefined;
  const goal = {
    ...goalOf(tolerance, false),
    ...(hasOwnAim && { relative: ADAPTIVE_RELATIVE_ERROR }),
  };
  const isEstimated =
    options.estimateError !== false || tolerance !== undefined || cells === undefined;

  const run = FlowRun.of(options);
  const survey = yield* surveying(options, { run });
  const ladder = new CaptureLadder(options, survey, { ...options.steady, run, onProgress });
  try {
    const { main, companion, errors } =
      cells === undefined
        ? yield* adapt(ladder, options, goal)
        : yield* solveOn(ladder, cells, isEstimated);
    const { layer, state, wall, steps, distance, residuals } = main;
    const settled = steadyOutcome(main);
    const isSound = settled.status === 'converged';
    const moved =
      moving && isSound ? yield* respond(main, companion, moving, { run, onProgress }) : undefined;
    const error = moving && !moved ? undefined : overallError(errors, moved);

    const outcomes = [settled, schemeAdvice(options)];
    if (moving)
      outcomes.push(
        moved ?? { status: 'failed', warnings: ['The motion has no steady flow to start from.'] },
      );
    if (isEstimated && isSound && moved?.status !== 'failed') outcomes.push(judge(error, goal));
    return {
      status: worstStatus(outcomes.map(({ status }) => status)),
      warnings: outcomes.flatMap(({ warnings }) => warnings),
      cells: layer.cells,
      ...stagnationOf(layer, wall),
      loads: loadsOf(wall),
      surface: surfaceOf(layer, wall),
      field: fieldOf(layer, state),
      probes: probes.map(({ along }) => valuesAt(layer, wall, along)),
      steady: { steps, distance, residuals },
      ...reported(errors),
      relativeError: error?.relative ?? null,
      errorEstimate: error?.absolute ?? null,
      response: moved && { ...moved.response, ...reported(moved.errors) },
    };
  } finally {
    ladder.dispose();
  }
}

/** Finds the steady flow from an automatic start, and then follows any motion of the body. */
export function solveCapturedFlow(
  problem: CapturedFlowProblem,
  options: CapturedFlowOptions = {},
): CapturedFlowResult {
  return finishWork(solvingCapturedFlow(problem, options));
}
