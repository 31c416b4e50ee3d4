// A forced run, with its checks and its error.
import { checkNumber, NumerovError, type Outcome, type Work } from '@numerov/core';
import { peakOf, type Companion } from './estimate.js';
import {
  neededSteps,
  runForced,
  scheduleOf,
  type ForcedControl,
  type ForcedOptions,
  type ForcedRun,
  type NoseResponse,
} from './forced-run.js';
import { phaseSpeed, type Forcing } from './forcing.js';
import type { ProbeValues } from './probes.js';
import { pressureChange, responseError } from './response-error.js';
import type { BodyFlow } from './shock-layer.js';
import type { SteadyLayer } from './steady-layer.js';
import { fieldOf, type LayerField } from './surface.js';

const LEAST_POINTS_PER_WAVE = 12;
const LEAST_POINTS_IN_SLOT = 6;
/** Of a signal's full size. */
const LEAST_SIGNAL = 1e-3;
const MOST_PERIODS = 5000;
/** Of all probes together. */
const MOST_RECORDED_PERIODS = 50_000;

export interface ForcedResponse {
  /** The time reached, which is short of the end if the run failed. */
  readonly time: number;
  readonly step: number;
  readonly steps: number;
  /** The whole flow at that time. */
  readonly field: LayerField;
  /** The departure of the wall pressure from the steady one: at that time, and its largest size. */
  readonly wallPressure: Float64Array;
  readonly wallPressurePeak: Float64Array;
  readonly times: Float64Array;
  /** Of each probe, its departure from the steady flow at those times. */
  readonly probes: readonly ProbeValues<Float64Array>[];
  readonly noseResponse?: NoseResponse;
  /** The largest error of the pressures above, and the largest over the size of its own signal. */
  readonly errorEstimate?: number;
  readonly relativeError?: number;
}

function badForcing(place: string, problem: string, cure: string): NumerovError {
  return new NumerovError('invalid-input', problem, { place, cure });
}

function checkOne({ body, gas }: BodyFlow, forcing: Forcing, place: string): void {
  checkNumber(`${place}.amplitude`, forcing.amplitude, { min: 1e-10, max: 0.5 });
  if (forcing.type === 'blowing-suction') {
    if (gas.transport === undefined) {
      throw badForcing(`${place}.type`, 'needs a no-slip wall', 'Make the flow viscous.');
    }
    checkNumber(`${place}.from`, forcing.from, { min: body.extent[0], below: body.extent[1] });
    checkNumber(`${place}.to`, forcing.to, { above: forcing.from, max: body.extent[1] });
    return;
  }
  const { type, angle = 0 } = forcing;
  try {
    phaseSpeed(forcing, gas.mach);
  } catch (error) {
    throw error instanceof NumerovError ? error.at(`${place}.angle`) : error;
  }
  if (body.axisymmetric && (angle !== 0 || type === 'vorticity')) {
    throw badForcing(
      place,
      'is not axisymmetric',
      'Give a sound or entropy wave along the stream.',
    );
  }
  if (body.noseRadius !== undefined && angle === 0 && type === 'vorticity') {
    const problem = 'cannot be 0, since the wave and its mirror image would cancel';
    throw badForcing(`${place}.angle`, problem, 'Give an oblique wave.');
  }
}

export function checkForcing(flow: BodyFlow, { forcing, time, probes }: ForcedOptions): void {
  for (const [k, each] of forcing.entries()) checkOne(flow, each, `forcing.${k}`);
  const period = Math.min(...forcing.map(({ signal }) => signal.period));
  const periods = Math.min(MOST_PERIODS, MOST_RECORDED_PERIODS / probes.length);
  checkNumber('time.end', time.end, { above: 0, max: periods * period });
  if (time.step !== undefined) checkNumber('time.step', time.step, { above: 0, max: period / 8 });
}

/** Whether the mesh can carry the forcing at all. Two meshes that both miss it could agree. */
function resolutionOutcome(
  { layer }: SteadyLayer,
  { forcing }: ForcedOptions,
  times: Float64Array,
): Outcome {
  const { distances, flow } = layer;
  const widest = peakOf(distances.subarray(1).map((distance, k) => distance - distances[k]));
  const warnings = new Set<string>();
  let isMissed = false;
  for (const each of forcing) {
    if (times.every((time) => Math.abs(each.signal.at(time)[0]) < LEAST_SIGNAL)) {
      warnings.add('The run ends before its forcing has risen. Give a later time.end.');
    }
    // Waves along the surface travel at about the free stream's speed.
    const points = each.signal.period / widest;
    isMissed ||= points < 3;
    if (points < LEAST_POINTS_PER_WAVE) {
      warnings.add(
        `The widest cells leave ${points.toFixed(1)} stations in a wavelength. Give ${LEAST_POINTS_PER_WAVE} or more.`,
      );
    }
    if (each.type === 'blowing-suction') {
      const inside = distances.filter(
        (distance) => distance > each.from && distance < each.to,
      ).length;
      if (inside >= LEAST_POINTS_IN_SLOT) continue;
      isMissed = true;
      warnings.add(`The slot holds ${inside} stations. Give ${LEAST_POINTS_IN_SLOT} or more.`);
    } else if (flow.body.noseRadius === undefined) {
      warnings.add('The inflow is steady, so the response lacks what the wave does ahead of it.');
    }
  }
  return { status: isMissed ? 'unresolved' : 'converged', warnings: [...warnings] };
}

/** The second mesh takes steps that differ as its cells do, so the estimate holds the error in time too. */
export function* respond(
  main: SteadyLayer,
  companion: Companion | undefined,
  options: ForcedOptions,
  control: ForcedControl,
): Work<Outcome & { readonly response: ForcedResponse }> {
  const schedule = scheduleOf(main, options);
  const run = yield* runForced(main, options, schedule, control);
  const resolution = resolutionOutcome(main, options, run.times);
  const response: ForcedResponse = {
    time: run.time,
    step: options.time.end / (schedule.samples * schedule.stride),
    steps: run.steps,
    field: fieldOf(main.layer, run.state),
    wallPressure: pressureChange(main, run, 0),
    wallPressurePeak: run.wallPressurePeak,
    times: run.times,
    probes: run.series,
    ...(run.noseResponse && { noseResponse: run.noseResponse }),
  };
  if (run.status === 'failed') return { status: 'failed', warnings: run.warnings, response };
  if (companion === undefined) return { ...resolution, response };

  const { samples } = schedule;
  const scale = companion.steady.layer.cells[0] / main.layer.cells[0];
  const least =
    options.time.step === undefined ? neededSteps(companion.steady, options) / samples : 0;
  const stride = Math.max(1, Math.round(scale * schedule.stride), Math.round(least));
  const strides = [stride];
  // Equal steps would hide their error, so the second mesh then runs with halved ones as well.
  if (stride === schedule.stride) strides.push(2 * stride);
  const others: ForcedRun[] = [];
  for (const each of strides) {
    others.push(yield* runForced(companion.steady, options, { samples, stride: each }, control));
  }
  const failure = others.find(({ status }) => status === 'failed');
  if (failure !== undefined) {
    const warning = `The response has no error estimate, since it failed on the second mesh. ${failure.warnings[0]}`;
    return { status: 'unresolved', warnings: [...resolution.warnings, warning], response };
  }
  return {
    ...resolution,
    response: { ...response, ...responseError(main, run, companion, others[0], others.at(1)) },
  };
}
