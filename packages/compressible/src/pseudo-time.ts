// SSP-RK3 with a step for each node, in kernel memory, on one rank's block of a flow.
import { Workspace, type KernelArray } from '@numerov/wasm';
import type { Span } from './block.js';
import type { MarchArrays } from './flow-run.js';
import { ImplicitLines } from './implicit-lines.js';
import { kernels } from './kernels.js';
import type { MarchedFlow } from './marched-flow.js';
import type { Team } from './team.js';

/** The share of its start that each stage keeps. */
const STAGES = [0, 3 / 4, 1 / 3];
/** The steps, and the Jacobian, are formed again when the state has changed by this share. */
export const MOST_DRIFT = 0.05;
/** With implicit lines, a step is at most the inverse of this times the explicit limit across. */
const ACROSS_SHARE = 0.02;

/** Implicit lines precondition each stage, which keeps the steady state. */
export class PseudoTime {
  private readonly workspace = new Workspace();
  private readonly lines: ImplicitLines | undefined;
  private readonly start: KernelArray;
  private readonly steps: KernelArray;
  /** The state for which the steps were chosen. */
  private readonly prepared: KernelArray;
  /** The state at the last residual. */
  private readonly recorded: KernelArray;
  /** The block's values in the field, and among the grid's unknowns. */
  private readonly field: Span;
  private readonly unknowns: readonly Span[];
  private isPrepared = false;

  constructor(
    private readonly flow: MarchedFlow,
    private readonly team: Team,
    private readonly cfl: number,
    implicit: boolean,
    initial: Float64Array,
  ) {
    const { workspace } = this;
    this.lines = implicit ? new ImplicitLines(flow, team.block) : undefined;
    this.start = workspace.float64(flow.size);
    this.steps = workspace.float64(flow.size);
    this.prepared = workspace.float64(flow.size);
    this.recorded = workspace.float64From(initial);
    this.field = team.block.spans.at(0) ?? [0, 0];
    this.unknowns = team.block.spans.slice(1);
    flow.arrays.state.view().set(initial);
  }

  step(checksDrift: boolean): void {
    const { team } = this;
    for (const keep of STAGES) {
      team.evaluate(0);
      if (keep === 0) {
        // The sides may have changed the start, which is no residual.
        if (!this.isPrepared) this.copyTo(this.recorded);
        if (!this.isPrepared || (checksDrift && this.changeFrom(this.prepared) > MOST_DRIFT)) {
          this.prepare();
        }
        this.copyTo(this.start);
      }
      this.lines?.solve(this.flow.arrays.rate);
      this.blend(keep);
    }
  }

  /** Returns the change since the last call. */
  record(): number {
    this.team.constrain(0);
    const change = this.changeFrom(this.recorded);
    this.copyTo(this.recorded);
    return change;
  }

  /** The `state` is that of the last `record`, or the start. */
  save(): MarchArrays {
    const join = (values: KernelArray): Float64Array =>
      this.team.join(this.team.partOf(values.view()));
    return { state: join(this.recorded), prepared: join(this.prepared) };
  }

  /** For what was saved just after a `record`. */
  restore({ state, prepared }: MarchArrays): void {
    this.team.reinstate(prepared, 0);
    this.prepare();
    this.flow.arrays.state.view().set(state);
    this.recorded.view().set(state);
  }

  dispose(): void {
    this.lines?.dispose();
    this.workspace.dispose();
  }

  private copyTo(target: KernelArray): void {
    const [from, to] = [this.flow.arrays.state.view(), target.view()];
    for (const [start, end] of this.team.block.spans) to.set(from.subarray(start, end), start);
  }

  private blend(keep: number): void {
    const { start, steps } = this;
    const { state, rate } = this.flow.arrays;
    const [first, end] = this.field;
    if (end === first) return;
    const at = ({ address }: KernelArray): number => address + 8 * first;
    kernels().blendStage(at(state), at(start), at(rate), at(steps), 8 * (end - first), keep);
    const [values, starts, rates, lengths] = [state, start, rate, steps].map((each) => each.view());
    for (const [from, to] of this.unknowns) {
      for (let k = from; k < to; k++) {
        values[k] = starts[k] + (1 - keep) * (values[k] - starts[k] + lengths[k] * rates[k]);
      }
    }
  }

  private prepare(): void {
    const { lines } = this;
    const { block } = this.team;
    const steps = this.steps.view();
    this.flow.localSteps(steps, lines ? ACROSS_SHARE : 1, block);
    for (const [start, end] of block.spans) for (let k = start; k < end; k++) steps[k] *= this.cfl;
    this.copyTo(this.prepared);
    this.isPrepared = true;
    lines?.linearise();
    lines?.factor(this.steps);
  }

  private changeFrom(earlier: KernelArray): number {
    const { mesh, arrays } = this.flow;
    const [now, then] = [arrays.state.view(), earlier.view()];
    const offset = 8 * this.field[0];
    let change = kernels().largestChange(
      arrays.state.address + offset,
      earlier.address + offset,
      8 * mesh.stride,
      this.team.block.owned.length,
    );
    for (const [start, end] of this.unknowns) {
      for (let k = start; k < end; k++) {
        change = Math.max(change, Math.abs(now[k] - then[k]) / (1 + Math.abs(now[k])));
      }
    }
    return this.team.largest(change);
  }
}
