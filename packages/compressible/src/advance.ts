// Runs that follow a flow in time.
import {
  checkLength,
  checkNumber,
  finishWork,
  NumerovError,
  type Outcome,
  type ProgressListener,
  type Scheme,
  type Work,
} from '@numerov/core';
import { sspRk3 } from '@numerov/time';
import type { StationBlock } from './block.js';
import { describeBreakdown } from './breakdown.js';
import { FlowRun, type March, type MarchRecord, type RunControl } from './flow-run.js';
import type { MarchedFlow } from './marched-flow.js';
import { isSemiImplicit, RealTime } from './real-time.js';
import { DEFAULT_CFL, unitStep } from './step-limits.js';

export const MAX_FLOW_STEPS = 100_000_000;

export interface AdvanceOptions extends RunControl {
  readonly interval: readonly [start: number, end: number];
  /** Default: enough for `stableStep` at the start. */
  readonly steps?: number;
  /** Default `ssp-rk3`. A semi-implicit one takes the terms across the grid implicitly. */
  readonly integrator?: Scheme<'integrator'>;
  /**
   * Called after each step, counted from 1. The state is valid only during the call, and in a split run
   * only on the block and four stations beyond each end.
   */
  readonly onStep?: (step: number, time: number, state: Float64Array, block: StationBlock) => void;
  /**
   * All that `onStep` accumulates. They are saved and restored with the flow, and at the end each rank
   * has what any wrote. An entry must be changed only by the owner of one station.
   */
  readonly records?: readonly Float64Array[];
  readonly onProgress?: ProgressListener;
}

/** `converged` says only that the run reached its end. A `failed` one has its last good state. */
export interface AdvancedFlow extends Outcome {
  readonly state: Float64Array;
  readonly time: number;
  readonly steps: number;
}

/** A step that the integrator should bear. Below order 3, only the scheme's dissipation keeps waves stable. */
export function stableStep(
  system: MarchedFlow,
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

function stepCount(system: MarchedFlow, state: Float64Array, options: AdvanceOptions): number {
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

function* march(
  system: MarchedFlow,
  initial: Float64Array,
  options: AdvanceOptions & { readonly steps: number },
  { team, saved, pause }: March,
): Work<Required<MarchRecord>> {
  const { interval, steps, integrator = sspRk3, onStep, onProgress, records = [] } = options;
  const clock = new RealTime(system, team, integrator, interval, steps);
  const named = Object.fromEntries(records.map((values, k) => [`record${k}`, values]));
  if (saved) for (const [name, values] of Object.entries(named)) values.set(saved[name]);
  const merge = team.merger(records);
  const arrays = (): MarchRecord['arrays'] => {
    merge();
    return { ...clock.save(), ...named };
  };
  const seen = onStep && new Float64Array(system.size);
  let outcome: Outcome = { status: 'converged', warnings: [] };
  try {
    try {
      if (saved) clock.restore(saved);
      else clock.start(initial);
      while (clock.steps < steps) {
        if (clock.canRestart) pause(arrays);
        clock.step();
        if (seen) team.copyWithHalo(seen);
        if (seen) onStep(clock.steps, clock.time, seen, team.block);
        onProgress?.(clock.steps, steps);
        yield;
      }
      team.largest(0);
    } catch (error) {
      const warnings = [describeBreakdown(team.fail(error), 't =', clock.time)];
      outcome = { status: 'failed', warnings };
    }
    return { outcome, arrays: arrays() };
  } finally {
    clock.dispose();
  }
}

/** `advanceFlow`, as a part of longer work. */
export function* advancingFlow(
  system: MarchedFlow,
  initial: Float64Array,
  options: AdvanceOptions,
): Work<AdvancedFlow> {
  checkLength('state', initial, system.size);
  const { interval, records = [] } = options;
  const total = stepCount(system, initial, options);
  const sizes = [system.size, ...records.map(({ length }) => length)];
  const label = `advance ${sizes.join(', ')} values in ${total} steps to ${interval[1]}`;
  const { outcome, arrays } = yield* FlowRun.of(options).march(system, label, (context) =>
    march(system, initial, { ...options, steps: total }, context),
  );
  for (const [k, values] of records.entries()) values.set(arrays[`record${k}`]);
  const [steps, time] = arrays.clock;
  return { ...outcome, state: arrays.state, time: steps === total ? interval[1] : time, steps };
}

/** Advances a state by equal steps. */
export function advanceFlow(
  system: MarchedFlow,
  initial: Float64Array,
  options: AdvanceOptions,
): AdvancedFlow {
  return finishWork(advancingFlow(system, initial, options));
}
