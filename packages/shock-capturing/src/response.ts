// The loads on a moving body, with their checks and their errors.
import { worstStatus, type Outcome, type Work } from '@numerov/core';
import type { LayerField, Surface, TimeOptions } from '@numerov/shock-fitting';
import { SPILL_WARNING } from './boundaries.js';
import { gapsBetween, wallErrors, type WallErrors } from './estimate.js';
import {
  byName,
  fieldOf,
  LOAD_NAMES,
  loadsOf,
  SURFACE_NAMES,
  surfaceOf,
  valuesAt,
  WALL_NAMES,
  wallOf,
  type Loads,
  type WallValues,
} from './measure.js';
import { coordinatesAt, type Motion } from './motion.js';
import { runMoving, type MovingRun, type RunningControl } from './moving-run.js';
import {
  integratorWarnings,
  rippleWarnings,
  runStably,
  scheduleOf,
  stabilityOutcome,
} from './schedule.js';
import type { SteadyCapture } from './steady-layer.js';

/** Of a signal's full size. */
const LEAST_SIGNAL = 1e-3;

/** A place on the wall, by its distance along the surface. That is negative on the lower side. */
export interface WallProbe {
  readonly along: number;
}

export interface MovingOptions {
  readonly motion: Motion;
  readonly time: TimeOptions;
  readonly probes: readonly WallProbe[];
}

export interface MotionResponse {
  /** The time reached, which is short of the end if the run failed. */
  readonly time: number;
  readonly step: number;
  readonly steps: number;
  /** The id of the one that was used. */
  readonly integrator: string;
  /** The wall and the whole flow at that time. */
  readonly surface: Surface;
  readonly field: LayerField;
  /** From 0. The arrays below have a value at each. */
  readonly times: Float64Array;
  /** In degrees, and the pivot's y. */
  readonly angleOfAttack: Float64Array;
  readonly height: Float64Array;
  readonly loads: Loads<Float64Array>;
  readonly probes: readonly WallValues<Float64Array>[];
}

export interface Responded extends Outcome {
  readonly response: MotionResponse;
  /** The largest at any of the `times`. */
  readonly errors?: WallErrors;
}

function responseOf(run: MovingRun, probes: readonly WallProbe[]): MotionResponse {
  const { steady, state, time, steps, times, walls, schedule } = run;
  const { layer } = steady;
  const loads = walls.map(loadsOf);
  return {
    time,
    step: schedule.end / (schedule.samples * schedule.stride),
    steps,
    integrator: schedule.integrator.id,
    surface: surfaceOf(layer, wallOf(layer, state, time), time),
    field: fieldOf(layer, state, time),
    times,
    angleOfAttack: times.map((each) => coordinatesAt(layer.flow, each).angle),
    height: times.map((each) => coordinatesAt(layer.flow, each).height),
    loads: byName(LOAD_NAMES, (name) => times.map((_, k) => loads[k][name])),
    probes: probes.map(({ along }) => {
      const values = walls.map((wall) => valuesAt(layer, wall, along));
      return byName(SURFACE_NAMES, (name) => times.map((_, k) => values[k][name]));
    }),
  };
}

function boundaryOutcome({ spillTime, exitTime }: MovingRun): Outcome {
  const exitWarning =
    'The flow at an end of the body is reversed or slower than sound, so the answer is not determined. Lessen the motion, or change the length of the body.';
  const faults = [
    [spillTime, SPILL_WARNING],
    [exitTime, exitWarning],
  ] as const;
  const warnings = faults
    .filter(([time]) => time < Infinity)
    .map(([time, warning]) => `From t = ${time.toPrecision(3)}: ${warning}`);
  return { status: warnings.length > 0 ? 'unresolved' : 'converged', warnings };
}

function adviceOn(run: MovingRun, { signal }: Motion, { step }: TimeOptions): Outcome {
  const { times, schedule } = run;
  const warnings = integratorWarnings(schedule.integrator);
  if (step !== undefined) warnings.push(...rippleWarnings(run));
  if (
    times.every((time) => Math.abs(signal.at(time)[0]) < LEAST_SIGNAL) &&
    times.length > schedule.samples
  )
    warnings.push('The run ends before its motion has risen. Give a later time.end.');
  return { status: 'converged', warnings };
}

/** The second mesh takes twice the step, so the estimate holds the error in time. If it cannot, a third run measures that. */
function* errorsOf(
  run: MovingRun,
  companion: SteadyCapture,
  control: RunningControl,
): Work<WallErrors | undefined> {
  const doubled = { ...run.schedule, stride: run.schedule.stride / 2 };
  const other = yield* runStably(companion, doubled, control);
  if (other.status === 'failed') return undefined;
  const gaps = gapsBetween(run, other);
  const { stride } = other.schedule;
  if (stride === doubled.stride) return wallErrors(run, companion, gaps);
  const halved = yield* runMoving(companion, { ...doubled, stride: 2 * stride }, control);
  if (halved.status === 'failed') return undefined;
  const inTime = gapsBetween(other, halved);
  const both = byName(WALL_NAMES, (name) => gaps[name] + inTime[name]);
  return wallErrors(run, companion, both);
}

/** A step that is given is kept, even if it proves too long. */
export function* respond(
  main: SteadyCapture,
  companion: SteadyCapture | undefined,
  { motion, time, probes }: MovingOptions,
  control: RunningControl,
): Work<Responded> {
  const schedule = scheduleOf(main, motion, time);
  const run = yield* (time.step === undefined ? runStably : runMoving)(main, schedule, control);
  const outcomes = [run, stabilityOutcome(run), boundaryOutcome(run), adviceOn(run, motion, time)];
  const isEstimated = companion !== undefined && run.status !== 'failed';
  return {
    status: worstStatus(outcomes.map(({ status }) => status)),
    warnings: outcomes.flatMap(({ warnings }) => warnings),
    response: responseOf(run, probes),
    errors: isEstimated ? yield* errorsOf(run, companion, control) : undefined,
  };
}
