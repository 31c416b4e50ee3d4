// Runs that follow a flow in time.
import { checkNumber, NumerovError, type Outcome, type Scheme } from '@numerov/core';
import { sspRk3 } from '@numerov/time';
import { describeBreakdown } from './breakdown.js';
import type { FlowSystem } from './flow-system.js';
import { ImplicitLines } from './implicit-lines.js';
import { DEFAULT_CFL, unitStep } from './step-limits.js';

export const MAX_FLOW_STEPS = 100_000_000;
/** The Jacobian is formed again when the state has changed by this share. */
const MOST_DRIFT = 0.05;

export interface AdvanceOptions {
  readonly interval: readonly [start: number, end: number];
  /** Default: enough for `stableStep` at the start. */
  readonly steps?: number;
  /** Default `ssp-rk3`. A semi-implicit one takes the terms across the grid implicitly. */
  readonly integrator?: Scheme<'integrator'>;
  /** Called after each step, counted from 1. The state is valid only during the call. */
  readonly onStep?: (step: number, time: number, state: Float64Array) => void;
}

/** `converged` says only that the run reached its end. A `failed` one has its last good state. */
export interface AdvancedFlow extends Outcome {
  readonly state: Float64Array;
  readonly time: number;
  readonly steps: number;
}

function isSemiImplicit({ claims }: Scheme<'integrator'>): boolean {
  return claims.stiffAngle !== undefined;
}

/** A step that the integrator should bear. Below order 3, only the scheme's dissipation keeps waves stable. */
export function stableStep(
  system: FlowSystem,
  state: Float64Array,
  integrator: Scheme<'integrator'> = sspRk3,
  time = 0,
): number {
  const { explicitLimits, order } = integrator.claims;
  const implicit = isSemiImplicit(integrator);
  const fallback = [0.05, 0.35, 1][Math.min(order.general, 3) - 1];
  const share = Math.max(Math.min(1, (explicitLimits?.imaginary ?? 0) / 1.73), fallback);
  return (implicit ? 0.8 : DEFAULT_CFL) * share * unitStep(system, state, { time, implicit });
}

function stepCount(system: FlowSystem, state: Float64Array, options: AdvanceOptions): number {
  const [start, end] = options.interval;
  checkNumber('interval', end - start, { above: 0, below: Infinity });
  const steps =
    options.steps ??
    Math.ceil((end - start) / stableStep(system, state, options.integrator, start));
  if (steps > MAX_FLOW_STEPS) {
    throw new NumerovError('limit-exceeded', `would take ${steps} steps`, {
      place: 'interval',
      cure: `Shorten it to at most ${MAX_FLOW_STEPS}, or use a semi-implicit integrator.`,
    });
  }
  return checkNumber('steps', steps === 0 ? options.steps : steps, { integer: true, min: 1 });
}

/** Advances a state by equal steps. */
export function advanceFlow(
  system: FlowSystem,
  initial: Float64Array,
  options: AdvanceOptions,
): AdvancedFlow {
  const { interval, integrator = sspRk3, onStep } = options;
  const steps = stepCount(system, initial, options);
  const dt = (interval[1] - interval[0]) / steps;
  const timeAt = (step: number): number => interval[0] + step * dt;
  const lines = isSemiImplicit(integrator) ? new ImplicitLines(system) : undefined;
  const equations = { size: system.size, rate: system.rate, split: lines?.split };
  let stepper = integrator.stepper(equations, integrator.settings);
  let [state, next] = [initial.slice(), initial.slice()];
  let step = 0;
  try {
    system.constrain(interval[0], state);
    for (; step < steps; step++) {
      if (lines !== undefined && (step === 0 || lines.drift() > MOST_DRIFT)) {
        lines.linearise();
        if (stepper.isMultistep === true) {
          // What it remembers belongs to the split before.
          stepper.dispose?.();
          stepper = integrator.stepper(equations, integrator.settings);
        }
      }
      stepper.step(timeAt(step), dt, state, next);
      system.constrain(timeAt(step + 1), next);
      system.requirePositive();
      [state, next] = [next, state];
      onStep?.(step + 1, timeAt(step + 1), state);
    }
    return { status: 'converged', warnings: [], state, time: interval[1], steps };
  } catch (error) {
    const warnings = [describeBreakdown(error, 't =', timeAt(step))];
    return { status: 'failed', warnings, state, time: timeAt(step), steps: step };
  } finally {
    stepper.dispose?.();
    lines?.dispose();
  }
}
