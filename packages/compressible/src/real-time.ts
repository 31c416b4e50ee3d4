// Equal steps of an integrator, on one rank's block of a flow.
import type { OdeSystem, RateFunction, Scheme, Stepper } from '@numerov/core';
import { pack, unpack } from './block.js';
import type { MarchArrays } from './flow-run.js';
import { ImplicitLines } from './implicit-lines.js';
import type { MarchedFlow } from './marched-flow.js';
import type { Team } from './team.js';

/** The Jacobian is formed again when the state has changed by this share. */
const MOST_DRIFT = 0.05;
/** What a multistep integrator remembers cannot be saved, so it starts afresh this often. */
const STEPS_PER_RESTART = 100;

export function isSemiImplicit({ claims }: Scheme<'integrator'>): boolean {
  return claims.stiffAngle !== undefined;
}

export class RealTime {
  /** Those that every rank has taken. */
  steps = 0;
  private readonly dt: number;
  private readonly lines: ImplicitLines | undefined;
  private readonly equations: OdeSystem;
  private stepper: Stepper;
  /** The block's own values, packed. */
  private state: Float64Array;
  private next: Float64Array;
  /** NaN until the lines have been linearised. */
  private linearisedAt = NaN;

  constructor(
    private readonly flow: MarchedFlow,
    private readonly team: Team,
    private readonly integrator: Scheme<'integrator'>,
    private readonly interval: readonly [number, number],
    total: number,
  ) {
    const { block } = team;
    const rate: RateFunction = (time, state, result) => {
      unpack(block.spans, state, flow.arrays.state.view());
      team.evaluate(time);
      pack(block.spans, flow.arrays.rate.view(), result);
    };
    this.dt = (interval[1] - interval[0]) / total;
    this.lines = isSemiImplicit(integrator) ? new ImplicitLines(flow, block) : undefined;
    this.equations = { size: block.size, rate, split: this.lines?.splitOf(rate) };
    this.stepper = integrator.stepper(this.equations, integrator.settings);
    this.state = new Float64Array(block.size);
    this.next = new Float64Array(block.size);
  }

  get time(): number {
    return this.interval[0] + this.steps * this.dt;
  }

  /** Whether a run that was saved now would go on exactly as this one. */
  get canRestart(): boolean {
    return this.stepper.isMultistep !== true || this.steps % STEPS_PER_RESTART === 0;
  }

  start(initial: Float64Array): void {
    this.state = this.team.partOf(initial);
    this.next.set(this.state);
    this.accept(this.time);
  }

  step(): void {
    const { lines, team, time, dt } = this;
    const isStale =
      lines !== undefined &&
      (Number.isNaN(this.linearisedAt) || team.largest(lines.drift()) > MOST_DRIFT);
    if (isStale) this.linearise(time);
    // What a multistep integrator remembers belongs to the split before.
    if (this.stepper.isMultistep === true && (isStale || this.canRestart)) {
      this.stepper.dispose?.();
      this.stepper = this.integrator.stepper(this.equations, this.integrator.settings);
    }
    this.stepper.step(time, dt, this.state, this.next);
    this.accept(this.interval[0] + (this.steps + 1) * dt);
    this.steps++;
  }

  save(): MarchArrays {
    const { team, lines } = this;
    return {
      clock: Float64Array.of(this.steps, this.time, this.linearisedAt),
      state: team.join(this.state),
      ...(lines && { reference: team.join(team.partOf(lines.reference.view())) }),
    };
  }

  restore({ clock, state, reference }: MarchArrays): void {
    const [steps, time, linearisedAt] = clock;
    this.steps = steps;
    if (!Number.isNaN(linearisedAt)) {
      this.team.reinstate(reference, linearisedAt);
      this.linearise(linearisedAt);
    }
    this.team.reinstate(state, time);
    this.state = this.team.partOf(state);
  }

  dispose(): void {
    this.stepper.dispose?.();
    this.lines?.dispose();
  }

  private linearise(time: number): void {
    this.lines?.linearise();
    this.linearisedAt = time;
  }

  /** Makes `next` the state, once every rank has found its part sound. */
  private accept(time: number): void {
    const { flow, team } = this;
    unpack(team.block.spans, this.next, flow.arrays.state.view());
    team.constrain(time);
    team.largest(0);
    pack(team.block.spans, flow.arrays.state.view(), this.state);
  }
}
