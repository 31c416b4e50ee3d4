// The steps and samples of a body's motion, and the warnings about their stability.
import { stableStep } from '@numerov/compressible';
import { MAX_FLOW_STEPS } from '@numerov/compressible/internal';
import { checkNumber, NumerovError, type Outcome, type Scheme, type Work } from '@numerov/core';
import type { Cells, TimeOptions } from '@numerov/shock-fitting';
import { sirk4cL, sspRk3 } from '@numerov/time';
import type { Motion } from './motion.js';
import {
  IMPLICIT_HEADROOM,
  isSemiImplicit,
  runMoving,
  type MovingRun,
  type RunningControl,
  type Schedule,
} from './moving-run.js';
import { hasThinCells, type SteadyCapture } from './steady-layer.js';

/** The wall is kept at every sample, so this bounds the memory: periods times cells along. */
export const MAX_PERIOD_CELLS = 5000;
const SAMPLES_PER_PERIOD = 40;
/** The default step over the steady flow's `stableStep`, which falls as the motion heats the gas or speeds it up. */
const DEFAULT_SHARE = 0.7;
/** Above this share of `stableStep`, implicit lines can keep a steady flow rippling. */
const MOST_SMOOTH_SHARE = 0.8;
const MOST_RETRIES = 3;

function requireFewSteps(steps: number): void {
  if (steps <= MAX_FLOW_STEPS) return;
  throw new NumerovError('limit-exceeded', `would take ${steps} steps`, {
    place: 'time.end',
    cure: `Shorten it to at most ${MAX_FLOW_STEPS}.`,
  });
}

export function checkTime({ end, step }: TimeOptions, { signal }: Motion, [along]: Cells): void {
  const periods = checkNumber('time.end', end, { above: 0, below: Infinity }) / signal.period;
  if (periods * along > MAX_PERIOD_CELLS) {
    throw new NumerovError('limit-exceeded', `is ${periods.toPrecision(3)} periods of the motion`, {
      place: 'time.end',
      cure: `Keep the periods times the cells along the body within ${MAX_PERIOD_CELLS}.`,
    });
  }
  if (step === undefined) return;
  checkNumber('time.step', step, { above: 0, max: signal.period / 16 });
  requireFewSteps(Math.ceil(end / step));
}

/** The stride is even, so that a coarser run can halve it. */
export function scheduleOf(steady: SteadyCapture, { signal }: Motion, time: TimeOptions): Schedule {
  const { end, integrator = hasThinCells(steady.layer) ? sirk4cL : sspRk3 } = time;
  const wanted = SAMPLES_PER_PERIOD * Math.max(1, end / signal.period);
  const usual = DEFAULT_SHARE * stableStep(steady.layer.system, steady.state, integrator);
  const steps =
    time.step === undefined
      ? Math.ceil(Math.max(end / usual, 2 * wanted))
      : Math.ceil(end / time.step - 1e-9);
  requireFewSteps(steps);
  const stride = 2 * Math.max(1, Math.floor(steps / (2 * wanted)));
  return { end, integrator, samples: Math.ceil(steps / stride), stride };
}

/** Runs again with shorter steps, while the run breaks down or outgrows them. */
export function* runStably(
  steady: SteadyCapture,
  schedule: Schedule,
  control: RunningControl,
): Work<MovingRun> {
  let { stride } = schedule;
  for (let retry = 0; ; retry++) {
    const run = yield* runMoving(steady, { ...schedule, stride }, control);
    const hasFailed = run.status === 'failed';
    if (retry === MOST_RETRIES || (!hasFailed && run.strain <= 1)) return run;
    // An unstable flow can have any strain, so it is not trusted far.
    const growth = hasFailed ? 2 : Math.min(2, run.strain / 0.9);
    stride = 2 * Math.ceil((growth * stride) / 2);
  }
}

/** The limiter keeps an unstable run bounded, so it may end well and still be wrong. */
export function stabilityOutcome({ strain, schedule }: MovingRun): Outcome {
  if (strain <= 1) return { status: 'converged', warnings: [] };
  const limit = schedule.end / (schedule.samples * schedule.stride * strain);
  const warning = `The step is ${strain.toPrecision(3)} times the stable one, which falls to ${limit.toPrecision(2)}. Give a shorter time.step, or none.`;
  return { status: 'unresolved', warnings: [warning] };
}

/** For a given step that is stable only thanks to the limiter. */
export function rippleWarnings({ strain, schedule }: MovingRun): string[] {
  const excess = (strain * IMPLICIT_HEADROOM) / MOST_SMOOTH_SHARE;
  if (!isSemiImplicit(schedule.integrator) || excess <= 1 || strain > 1) return [];
  const smooth = schedule.end / (schedule.samples * schedule.stride * excess);
  return [
    `Steps above ${smooth.toPrecision(2)} can leave a ripple of about 0.2% in the wall's values. Give a shorter time.step, or none.`,
  ];
}

export function integratorWarnings(integrator: Scheme<'integrator'>): string[] {
  if (!isSemiImplicit(integrator) || integrator.id === sirk4cL.id) return [];
  return [
    `${integrator.id} may be unstable with a captured shock, since the limiter's stiff part is explicit. Use ${sirk4cL.id}.`,
  ];
}
