// The flow over a body, steady or forced, with its error.
import { FlowRun, type FlowGas } from '@numerov/compressible';
import { finishWork, NumerovError, worstStatus, type Outcome, type Work } from '@numerov/core';
import { checkForcing } from './check-forcing.js';
import {
  outflowWarnings,
  steadyErrors,
  wallLayerWarnings,
  type Companion,
  type LayerErrors,
  type SteadyErrors,
} from './estimate.js';
import type { ForcedOptions } from './forced-run.js';
import { MeshLadder } from './mesh-ladder.js';
import type { ShockLayerOptions, ShockLayerProblem, ShockLayerSetup } from './options.js';
import { checkProbes, probeReader, type Probe, type ProbeValues } from './probes.js';
import { respond, type ForcedResponse } from './response.js';
import { reportRoughness, type RoughnessResult } from './roughness/report.js';
import { startingRoughFlow } from './roughness/smooth-flow.js';
import { checkBodyFlow, type BodyFlow, type Cells } from './shock-layer.js';
import type { SteadyLayer } from './steady-layer.js';
import { fieldOf, surfaceOf, type LayerField, type Surface } from './surface.js';
import { goalOf, judge, overallError, type Goal } from './verdict.js';

const MOST_ADAPTIVE_NODES = 25_000;

/** If the steady flow `failed`, its values are those of the last good state. */
export interface ShockLayerResult extends Outcome {
  readonly gas: FlowGas;
  readonly axisymmetric: boolean;
  readonly cells: Cells;
  /** A blunt body has these: in nose radii, and over the free stream's pressure. */
  readonly standOff?: number;
  readonly stagnationPressure?: number;
  readonly surface: Surface;
  readonly field: LayerField;
  /** The steady flow at each probe. */
  readonly probes: readonly ProbeValues[];
  /** Its status says whether it has settled, with an outflow that determines it. */
  readonly steady: Pick<SteadyLayer, 'status' | 'steps' | 'distance' | 'residuals'>;
  /** The steady flow from which `errors` come: they are `factor` times the differences. */
  readonly secondMesh?: Pick<ShockLayerResult, 'surface' | 'field'> & { readonly factor: number };
  /** The unknowns of the steady flow. Their layout may change in any release. */
  readonly state: Float64Array;
  readonly errors?: LayerErrors;
  /** The largest of `errors` and of the response's. */
  readonly relativeError: number | null;
  /** The largest absolute error at the wall, at a probe, or in the response. */
  readonly errorEstimate: number | null;
  readonly response?: ForcedResponse;
  readonly roughness?: RoughnessResult;
}

interface Estimated {
  readonly main: SteadyLayer;
  readonly companion?: Companion;
  readonly errors?: SteadyErrors;
}

function forcedOptions(options: ShockLayerSetup): ForcedOptions | undefined {
  const { forcing = [], time, probes = [], cells, record, spacing = 'graded' } = options;
  if (forcing.length === 0 && (time ?? options.zones ?? record) === undefined) return undefined;
  if (forcing.length === 0 || time === undefined || cells === undefined) {
    throw new NumerovError('invalid-input', 'is missing', {
      place: forcing.length === 0 ? 'forcing' : time === undefined ? 'time' : 'cells',
      cure: 'A run in time needs forcing, time and cells.',
    });
  }
  // A record is of waves, which need the gentler second mesh of a zone.
  const zones = options.zones ?? (record && [{ cells, spacing }]);
  const forced = { forcing, time, probes, zones, record };
  checkForcing(options, forced);
  return forced;
}

function* solveOn(
  ladder: MeshLadder,
  cells: Cells,
  isEstimated: boolean,
  probes: readonly Probe[],
): Work<Estimated> {
  const main = yield* ladder.solve(cells, isEstimated);
  const companion =
    isEstimated && main.status === 'converged' ? yield* ladder.companionOf(main) : undefined;
  return { main, companion, errors: companion && steadyErrors(main, companion, probes) };
}

function* adapt(
  ladder: MeshLadder,
  { gas, probes = [] }: ShockLayerSetup,
  goal: Goal,
): Work<Estimated> {
  let earlier: Estimated | undefined;
  for (let cells: Cells = [40, gas.transport ? 30 : 20]; ; cells = [2 * cells[0], 2 * cells[1]]) {
    const found = yield* solveOn(ladder, cells, true, probes);
    if (found.errors === undefined && earlier !== undefined)
      return earlier.errors ? earlier : found;
    const isMet = judge(found.errors && overallError(found.errors), goal).status === 'converged';
    if (isMet || 4 * cells[0] * cells[1] > MOST_ADAPTIVE_NODES) return found;
    earlier = found;
  }
}

function schemeAdvice({ scheme }: BodyFlow): string[] {
  if (scheme === undefined || scheme.id === 'upwind-explicit-5') return [];
  if (scheme.kind === 'multi-layer') {
    return [
      `${scheme.id} may be unstable on this mesh. Try more cells, or mlc-1111 as schemeAlong.`,
    ];
  }
  return [
    `${scheme.id} may be unstable for sound between the wall and the shock. Try closures of order 4, or upwind-explicit-5 as schemeAlong or throughout.`,
  ];
}

function weakShockAdvice({ body, gas }: BodyFlow): string[] {
  if (body.noseRadius === undefined || gas.mach >= 1.5) return [];
  return ['So weak a bow shock needs 40 × 20 cells or more, and may not start below Mach 1.3.'];
}

function describe(
  { main, companion }: Estimated,
  status: Outcome['status'],
  probes: readonly Probe[],
): Omit<ShockLayerResult, keyof Outcome> {
  const { layer, state, steps, distance, residuals } = main;
  const surface = surfaceOf(layer, state);
  const { noseRadius, axisymmetric } = layer.flow.body;
  return {
    gas: layer.flow.gas,
    axisymmetric,
    cells: layer.cells,
    ...(noseRadius !== undefined && {
      standOff: surface.shockHeight[0] / noseRadius,
      stagnationPressure: surface.pressure[0],
    }),
    surface,
    field: fieldOf(layer, state),
    probes: probes.map((probe) => probeReader(layer, probe)(state)),
    steady: { status, steps, distance, residuals },
    secondMesh: companion && {
      factor: companion.factor,
      surface: surfaceOf(companion.steady.layer, companion.steady.state),
      field: fieldOf(companion.steady.layer, companion.steady.state),
    },
    state,
    relativeError: null,
    errorEstimate: null,
  };
}

/** `solveShockLayer`, as work that can pause between its steps. */
export function* solvingShockLayer(
  problem: ShockLayerProblem,
  given: ShockLayerOptions = {},
): Work<ShockLayerResult> {
  const options: ShockLayerSetup = { ...problem, ...given };
  const { cells, probes = [], onProgress } = options;
  checkBodyFlow(options);
  checkProbes(probes, options.body.extent);
  const forced = forcedOptions(options);
  const goal = goalOf(options.tolerance, cells === undefined);
  const isEstimated =
    options.estimateError !== false || options.tolerance !== undefined || cells === undefined;

  const control = { run: FlowRun.of(options), onProgress };
  const settling = { ...options.steady, ...control };
  const start =
    options.roughness && (yield* startingRoughFlow(options, options.roughness, forced, control));
  if (start?.smooth.status === 'failed') {
    const warnings = [`Without its roughness, the flow fails. ${start.smooth.warnings.join(' ')}`];
    return { status: 'failed', warnings, ...describe({ main: start.smooth }, 'failed', probes) };
  }
  const ladder = new MeshLadder(start?.flow ?? options, settling, start?.smooth);
  try {
    const { main, companion, errors } =
      cells === undefined
        ? yield* adapt(ladder, options, goal)
        : yield* solveOn(ladder, cells, isEstimated, probes);
    const { roughness, warnings: doubts = [] } = start
      ? reportRoughness(start, main, companion)
      : {};
    if (main.status === 'failed')
      return {
        status: main.status,
        warnings: [
          ...main.warnings,
          ...doubts,
          ...schemeAdvice(options),
          ...weakShockAdvice(options),
        ],
        ...describe({ main }, main.status, probes),
      };

    const outflow = outflowWarnings(main);
    const outcomes: Outcome[] = [
      main,
      { status: outflow.length > 0 ? 'unresolved' : 'converged', warnings: outflow },
      { status: 'converged', warnings: [...doubts, ...wallLayerWarnings(main)] },
    ];
    const steady = describe(
      { main, companion },
      worstStatus(outcomes.map(({ status }) => status)),
      probes,
    );
    const isSound = steady.steady.status === 'converged';
    const run = forced && isSound ? yield* respond(main, companion, forced, control) : undefined;
    if (run) outcomes.push(run);
    else if (forced)
      outcomes.push({
        status: 'failed',
        warnings: ['The forced run has no steady flow to start from.'],
      });

    const error = errors && (run || !forced) ? overallError(errors, run?.response) : undefined;
    if (isEstimated && isSound && run?.status !== 'failed') outcomes.push(judge(error, goal));
    return {
      status: worstStatus(outcomes.map(({ status }) => status)),
      warnings: outcomes.flatMap(({ warnings }) => warnings),
      ...steady,
      errors: errors?.relative,
      relativeError: error?.relative ?? null,
      errorEstimate: error?.absolute ?? null,
      response: run?.response,
      ...(roughness && { roughness }),
    };
  } finally {
    ladder.dispose();
  }
}

/** Finds the steady flow from an automatic start, and then follows its response to any forcing. */
export function solveShockLayer(
  problem: ShockLayerProblem,
  options: ShockLayerOptions = {},
): ShockLayerResult {
  return finishWork(solvingShockLayer(problem, options));
}
