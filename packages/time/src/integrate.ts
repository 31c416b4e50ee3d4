import {
  checkNumber,
  NumerovError,
  requireAcceptance,
  type Interval,
  type RateFunction,
  type Scheme,
} from '@numerov/core';
import { dormandPrince5 } from './dormand-prince.js';
import { PiecewiseSolution } from './piecewise-solution.js';

export interface InitialValueProblem {
  readonly rate: RateFunction;
  /** It may run backwards. */
  readonly interval: Interval;
  readonly initial: ArrayLike<number>;
}

/** Each step's error estimate is held below absoluteTolerance + relativeTolerance·|y|. */
export interface AdaptiveOptions {
  /** Default 1e-8. */
  readonly relativeTolerance?: number;
  /** Default: the relative tolerance. */
  readonly absoluteTolerance?: number;
  /** An embedded pair. Default `dormand-prince-5`. */
  readonly integrator?: Scheme<'integrator'>;
  /** Default 100 000, rejected ones included. */
  readonly maxSteps?: number;
}

/** The solution over the whole interval. */
export interface Trajectory {
  /** The ends of the steps. */
  readonly times: readonly number[];
  readonly final: Float64Array;
  /** The state at any time in the interval, written into `state` if that is given. */
  at(time: number, state?: Float64Array): Float64Array;
}

/** The largest ratio of an error to what it is allowed; NaN if the step gave one. */
function errorRatio(
  error: Float64Array,
  next: Float64Array,
  relative: number,
  absolute: number,
): number {
  let ratio = 0;
  for (let i = 0; i < error.length; i++) {
    if (!Number.isFinite(next[i])) return NaN;
    ratio = Math.max(ratio, Math.abs(error[i]) / (absolute + relative * Math.abs(next[i])));
  }
  return ratio;
}

function stalled(problem: string, time: number): NumerovError {
  return new NumerovError('no-convergence', `the integration ${problem} at t = ${time}`, {
    cure: 'The solution may be singular there, or the system stiff.',
  });
}

/** Integrates y′ = f(t, y) with steps chosen by the error estimate of an embedded pair. */
export function integrateAdaptive(
  { rate, interval, initial }: InitialValueProblem,
  options: AdaptiveOptions = {},
): Trajectory {
  const { integrator = dormandPrince5, maxSteps = 100_000, relativeTolerance = 1e-8 } = options;
  const relative = checkNumber('relativeTolerance', relativeTolerance, { min: 1e-15 });
  const absolute = checkNumber('absoluteTolerance', options.absoluteTolerance ?? relative, {
    above: 0,
  });
  const [start, end] = interval.map((time) => checkNumber('interval', time));
  const size = initial.length;
  const stepper = integrator.stepper({ size, rate }, integrator.settings);
  const { embeddedOrder = 0, denseOutputOrder = 0 } = integrator.claims;
  const isPair = embeddedOrder > 0 && denseOutputOrder > 0;
  requireAcceptance(integrator, isPair || 'it lacks an error estimate or dense output');

  const state = Float64Array.from(initial, (value) => checkNumber('initial', value));
  const next = new Float64Array(size);
  const error = new Float64Array(size);
  const coefficients = new Float64Array(size * (denseOutputOrder + 1));
  const solution = new PiecewiseSolution(start, state, denseOutputOrder);
  let time = start;
  let dt = (end - start) / 1000;
  for (let steps = 0; time !== end; steps++) {
    if (steps === maxSteps) throw stalled(`had taken ${maxSteps} steps`, time);
    const target = Math.abs(dt) * 1.01 >= Math.abs(end - time) ? end : time + dt;
    dt = target - time;
    stepper.step(time, dt, state, next);
    stepper.estimateError?.(error);
    const ratio = errorRatio(error, next, relative, absolute);
    if (ratio <= 1) {
      stepper.denseOutput?.(coefficients);
      solution.append(target, coefficients, next);
      state.set(next);
      time = target;
    } else if (Math.abs(dt) <= 16 * Number.EPSILON * Math.max(Math.abs(time), Number.MIN_VALUE)) {
      throw stalled('needed too short a step', time);
    }
    const ideal = Number.isNaN(ratio) ? 0 : 0.9 * ratio ** (-1 / (embeddedOrder + 1));
    dt *= Math.min(5, Math.max(0.2, ideal));
  }
  return solution;
}
