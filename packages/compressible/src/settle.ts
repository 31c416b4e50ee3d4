// Runs that seek a steady state, with a step for each node.
import { checkNumber, type Outcome, type ProgressListener } from '@numerov/core';
import { Workspace, withResource, type KernelArray } from '@numerov/wasm';
import { describeBreakdown } from './breakdown.js';
import type { FlowSystem } from './flow-system.js';
import { ImplicitLines } from './implicit-lines.js';
import { kernels } from './kernels.js';
import { remainingChange } from './remaining-change.js';
import { DEFAULT_CFL, localSteps } from './step-limits.js';

/** The steps between two residuals. */
export const STEPS_PER_RESIDUAL = 20;
/** The share of its start that each stage of SSP-RK3 keeps. */
const STAGES = [0, 3 / 4, 1 / 3];
/** The steps, and the Jacobian, are formed again when the state has changed by this share. */
const MOST_DRIFT = 0.05;
/** With implicit lines, a step is at most the inverse of this times the explicit limit across. */
const ACROSS_SHARE = 0.02;

export interface SettleOptions {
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

/** SSP-RK3 in kernel memory. Implicit lines precondition each stage, which keeps the steady state. */
class PseudoTime {
  private readonly workspace = new Workspace();
  private readonly lines: ImplicitLines | undefined;
  private readonly start: KernelArray;
  private readonly steps: KernelArray;
  /** The state for which the steps were chosen. */
  private readonly prepared: KernelArray;
  /** The state at the last residual. */
  readonly recorded: KernelArray;
  private isPrepared = false;

  constructor(
    private readonly system: FlowSystem,
    private readonly cfl: number,
    implicit: boolean,
  ) {
    this.lines = implicit ? new ImplicitLines(system) : undefined;
    this.start = this.workspace.float64(system.size);
    this.steps = this.workspace.float64(system.size);
    this.prepared = this.workspace.float64(system.size);
    this.recorded = this.workspace.float64From(system.arrays.state.copy());
  }

  step(checksDrift: boolean): void {
    const { system, start, steps } = this;
    const { state, rate } = system.arrays;
    for (const keep of STAGES) {
      system.evaluate(0);
      if (keep === 0) {
        // The sides may have changed the start, which is no residual.
        if (!this.isPrepared) this.recorded.view().set(state.view());
        if (!this.isPrepared || (checksDrift && this.changeFrom(this.prepared) > MOST_DRIFT)) {
          this.prepare();
        }
        start.view().set(state.view());
      }
      this.lines?.solve(rate);
      kernels().blendStage(
        state.address,
        start.address,
        rate.address,
        steps.address,
        8 * system.size,
        keep,
      );
    }
  }

  /** Returns the change since the last call. */
  record(): number {
    const { system } = this;
    system.impose(0);
    system.requirePositive();
    const change = this.changeFrom(this.recorded);
    this.recorded.view().set(system.arrays.state.view());
    return change;
  }

  dispose(): void {
    this.lines?.dispose();
    this.workspace.dispose();
  }

  private prepare(): void {
    const { system, lines } = this;
    const steps = this.steps.view().fill(0);
    localSteps(system, steps, lines ? ACROSS_SHARE : 1);
    for (let index = 0; index < steps.length; index++) steps[index] *= this.cfl;
    this.prepared.view().set(system.arrays.state.view());
    this.isPrepared = true;
    lines?.linearise();
    lines?.factor(this.steps);
  }

  private changeFrom(earlier: KernelArray): number {
    const { mesh, arrays, size } = this.system;
    const [now, then] = [arrays.state.view(), earlier.view()];
    const plane = 8 * mesh.stride;
    let change = kernels().largestChange(
      arrays.state.address,
      earlier.address,
      plane,
      mesh.stations,
    );
    for (let index = mesh.fieldSize; index < size; index++) {
      change = Math.max(change, Math.abs(now[index] - then[index]) / (1 + Math.abs(now[index])));
    }
    return change;
  }
}

/** Whether the second half of a long history went no lower than the first. */
function hasStalled(changes: readonly number[], patience: number): boolean {
  if (changes.length < patience || changes.length % 50 !== 0) return false;
  const least = (values: readonly number[]): number => values.reduce((a, b) => Math.min(a, b));
  const half = changes.length >> 1;
  return least(changes.slice(half)) > 0.9 * least(changes.slice(0, half));
}

/** Marches a state to the steady one. Sides and sources are taken at t = 0. */
export function settleFlow(
  system: FlowSystem,
  initial: Float64Array,
  options: SettleOptions = {},
): SettledFlow {
  const { stations, nodes } = system.mesh;
  const { tolerance = 1e-8, implicit = false, onProgress } = options;
  const { cfl = implicit ? 1 : DEFAULT_CFL, maxSteps = 1000 * (stations + nodes) } = options;
  checkNumber('tolerance', tolerance, { above: 0 });
  checkNumber('cfl', cfl, { above: 0 });
  checkNumber('maxSteps', maxSteps, { integer: true, min: 1 });
  const decades = (value: number): number => Math.max(0, Math.round(-10 * Math.log10(value)));
  system.load(initial);
  return withResource(new PseudoTime(system, cfl, implicit), (march) => {
    const changes: number[] = [];
    let [steps, distance] = [0, Infinity];
    const outcome = (status: Outcome['status'], ...warnings: string[]): SettledFlow => {
      const residuals = changes.map((change) => change / STEPS_PER_RESIDUAL);
      return { status, warnings, state: march.recorded.copy(), steps, distance, residuals };
    };
    try {
      while (steps < maxSteps && !hasStalled(changes, 3 * (stations + nodes))) {
        const isChangingFast = (changes.at(-1) ?? 1) > MOST_DRIFT;
        for (let k = 0; k < STEPS_PER_RESIDUAL; k++, steps++) march.step(k === 0 || isChangingFast);
        changes.push(march.record());
        distance = remainingChange(changes);
        if (distance <= tolerance) return outcome('converged');
        onProgress?.(decades(distance), decades(tolerance));
      }
    } catch (error) {
      distance = Infinity;
      return outcome('failed', describeBreakdown(error, 'step', steps + 1));
    }
    const residual = (changes[changes.length - 1] / STEPS_PER_RESIDUAL).toExponential(1);
    const cure =
      steps < maxSteps
        ? 'That has stopped falling: the flow may be unsteady, or the mesh too coarse.'
        : 'Allow more steps.';
    return outcome(
      'unresolved',
      `The flow has not settled after ${steps} steps, and changes by ${residual} in each. ${cure}`,
    );
  });
}
