// Runs that seek a steady state, with a step for each node.
import {
  checkLength,
  checkNumber,
  finishWork,
  isNumericalFailure,
  type Outcome,
  type ProgressListener,
  type Work,
} from '@numerov/core';
import { describeBreakdown } from './breakdown.js';
import { FlowRun, type March, type MarchRecord, type RunControl } from './flow-run.js';
import type { MarchedFlow } from './marched-flow.js';
import { MOST_DRIFT, PseudoTime } from './pseudo-time.js';
import { remainingChange } from './remaining-change.js';
import { DEFAULT_CFL } from './step-limits.js';

/** The steps between two residuals. */
export const STEPS_PER_RESIDUAL = 20;

export interface SettleOptions extends RunControl {
  /** On the relative distance from the steady state. Default 1e-8. */
  readonly tolerance?: number;
  /** Default 1.2, or 1 with implicit lines. */
  readonly cfl?: number;
  /** Whether the terms across the grid are implicit. Default false. */
  readonly implicit?: boolean;
  /** Default: 1000 for each station and each node of one. */
  readonly maxSteps?: number;
  /** Hears the decades that the distance has fallen, in tenths. */
  readonly onProgress?: ProgressListener;
}

/** A `failed` one has its last good state, and an `unresolved` one has not settled. */
export interface SettledFlow extends Outcome {
  readonly state: Float64Array;
  readonly steps: number;
  /** The estimated largest relative change that is still to come. Infinite if it is not decaying. */
  readonly distance: number;
  /** The largest relative change in a step, as a mean over each `STEPS_PER_RESIDUAL`. */
  readonly residuals: readonly number[];
}

type Settings = Required<Omit<SettleOptions, keyof RunControl>>;

/** Whether the second half of a long history went no lower than the first. */
function hasStalled(changes: readonly number[], patience: number): boolean {
  if (changes.length < patience || changes.length % 50 !== 0) return false;
  const least = (values: readonly number[]): number => values.reduce((a, b) => Math.min(a, b));
  const half = changes.length >> 1;
  return least(changes.slice(half)) > 0.9 * least(changes.slice(0, half));
}

function unsettled(changes: readonly number[], steps: number, maxSteps: number): Outcome {
  const residual = (changes[changes.length - 1] / STEPS_PER_RESIDUAL).toExponential(1);
  const cure =
    steps < maxSteps
      ? 'That has stopped falling: the flow may be unsteady, or the mesh too coarse.'
      : 'Allow more steps.';
  const warning = `The flow has not settled after ${steps} steps, and changes by ${residual} in each. ${cure}`;
  return { status: 'unresolved', warnings: [warning] };
}

function decades(value: number): number {
  return Math.max(0, Math.round(-10 * Math.log10(value)));
}

function* march(
  system: MarchedFlow,
  initial: Float64Array,
  { tolerance, cfl, implicit, maxSteps, onProgress }: Settings,
  { team, saved, pause }: March,
): Work<Required<MarchRecord>> {
  const patience = 3 * (system.mesh.stations + system.mesh.nodes);
  const stepper = new PseudoTime(system, team, cfl, implicit, initial);
  const changes = Array.from(saved?.changes ?? []);
  let steps = STEPS_PER_RESIDUAL * changes.length;
  const arrays = (): MarchRecord['arrays'] => ({
    ...stepper.save(),
    changes: Float64Array.from(changes),
    steps: Float64Array.of(steps),
  });

  function* iterate(): Work<Outcome> {
    if (saved) stepper.restore(saved);
    while (steps < maxSteps && !hasStalled(changes, patience)) {
      if (steps > 0) pause(arrays);
      const isChangingFast = (changes.at(-1) ?? 1) > MOST_DRIFT;
      for (let k = 0; k < STEPS_PER_RESIDUAL; k++, steps++) stepper.step(k === 0 || isChangingFast);
      changes.push(stepper.record());
      const distance = remainingChange(changes);
      if (distance <= tolerance) return { status: 'converged', warnings: [] };
      onProgress(decades(distance), decades(tolerance));
      yield;
    }
    return unsettled(changes, steps, maxSteps);
  }

  try {
    let outcome: Outcome;
    try {
      outcome = yield* iterate();
      team.largest(0);
    } catch (own) {
      const error = team.fail(own);
      if (!isNumericalFailure(error)) throw error;
      // A rank may have begun one more step before it heard of the failure.
      steps = -team.largest(-steps);
      outcome = { status: 'failed', warnings: [describeBreakdown(error, 'step', steps + 1)] };
    }
    const { state, ...others } = arrays();
    return { outcome, arrays: { state, changes: others.changes, steps: others.steps } };
  } finally {
    stepper.dispose();
  }
}

/** `settleFlow`, as a part of longer work. */
export function* settlingFlow(
  system: MarchedFlow,
  initial: Float64Array,
  options: SettleOptions = {},
): Work<SettledFlow> {
  const { stations, nodes } = system.mesh;
  const { tolerance = 1e-8, implicit = false, onProgress = () => undefined } = options;
  const { cfl = implicit ? 1 : DEFAULT_CFL, maxSteps = 1000 * (stations + nodes) } = options;
  checkNumber('tolerance', tolerance, { above: 0 });
  checkNumber('cfl', cfl, { above: 0 });
  checkNumber('maxSteps', maxSteps, { integer: true, min: 1 });
  checkLength('state', initial, system.size);
  const label = `settle ${system.size} values to ${tolerance}`;
  const { outcome, arrays } = yield* FlowRun.of(options).march(system, label, (context) =>
    march(system, initial, { tolerance, cfl, implicit, maxSteps, onProgress }, context),
  );
  const changes = Array.from(arrays.changes);
  return {
    ...outcome,
    state: arrays.state,
    steps: arrays.steps[0],
    distance: outcome.status === 'failed' ? Infinity : remainingChange(changes),
    residuals: changes.map((change) => change / STEPS_PER_RESIDUAL),
  };
}

/** Marches a state to the steady one. Sides and sources are taken at t = 0. */
export function settleFlow(
  system: MarchedFlow,
  initial: Float64Array,
  options: SettleOptions = {},
): SettledFlow {
  return finishWork(settlingFlow(system, initial, options));
}
