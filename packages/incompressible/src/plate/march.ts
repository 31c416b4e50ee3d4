// One run on one mesh: to a given time, or until the flow is steady.
import { isNumericalFailure, NumerovError, type Stepper } from '@numerov/core';
import { largestOf } from '@numerov/core/internal';
import { withResource } from '@numerov/wasm';
import { PlateEquations } from './equations.js';
import { buildGrid, type PlateGrid } from './grid.js';
import { copyOf, relativeDifference } from './norms.js';
import type { PlateSettings } from './settings.js';
import { stableStepRule, type StepRule } from './stable-step.js';
import type { PlateFields, RateSample } from './types.js';

/** A passage is the time that the free stream takes to cross the domain. */
const SAMPLES_PER_PASSAGE = 4;
const USUAL_PASSAGES = 10;
const MOST_PASSAGES = 60;
const MOST_NODE_STEPS = 1e9;
const MOST_HALVINGS = 4;
/** A run has blown up once its vorticity is this many times that at the start. */
const BLOW_UP = 1e3;
const BACKFLOW_SPEED = 1e-3;
/** Changes below this are rounding error, from which no rate of decay can be read. */
const ROUNDING_LEVEL = 1e-11;

export interface Run {
  /** `finished` at the end time or in a steady state; `stopped` at a limit before that. */
  readonly ending: 'finished' | 'stopped' | 'blown-up';
  readonly grid: PlateGrid;
  readonly fields: PlateFields;
  readonly history: readonly RateSample[];
  readonly time: number;
  readonly steps: number;
  /** At the start. */
  readonly stableStep: number;
  /** The relative change still to come on the way to a steady state. A run to a given time has none. */
  readonly transient: number;
  /** Whether fluid ever entered through the outflow, where it has no condition. */
  readonly hadBackflow: boolean;
}

/** Sums the geometric series that the changes in the last two passages begin, and is at least the last of them. */
function changeToCome(history: readonly RateSample[], interval: number): number {
  if (history.length < 2 * SAMPLES_PER_PASSAGE) return Infinity;
  const [last, before] = [1, 2].map((back) =>
    history
      .slice(-back * SAMPLES_PER_PASSAGE)
      .slice(0, SAMPLES_PER_PASSAGE)
      .reduce((sum, { rate }) => sum + rate * interval, 0),
  );
  if (last < ROUNDING_LEVEL) return last;
  return last < before ? last * Math.max(1, last / (before - last)) : Infinity;
}

class March {
  private readonly history: RateSample[] = [];
  private readonly states: Float64Array[];
  private readonly stableStep: number;
  private readonly vorticityLimit: number;
  private readonly passage: number;
  private time = 0;
  private steps = 0;
  private hadBackflow = false;

  constructor(
    private readonly settings: PlateSettings,
    private readonly grid: PlateGrid,
    private readonly equations: PlateEquations,
    private readonly stepRule: StepRule,
    private readonly chooseStep: (stableStep: number) => number,
  ) {
    this.states = [equations.initialState(), new Float64Array(grid.size)];
    const start = equations.complete(this.states[0]);
    this.passage = settings.x[1] - settings.x[0];
    this.stableStep = this.currentStableStep();
    this.vorticityLimit = BLOW_UP * Math.max(largestOf(start.vorticity), 1 / settings.height);
  }

  run(stepper: Stepper): Run {
    const { end, steadyTolerance, onProgress } = this.settings;
    const duration = end ?? MOST_PASSAGES * this.passage;
    const samples = Math.max(1, Math.round((SAMPLES_PER_PASSAGE * duration) / this.passage));
    const interval = duration / samples;
    let transient = Infinity;
    for (let sample = 1; sample <= samples; sample++) {
      const before = copyOf(this.equations.fields);
      const ending = this.advance(stepper, duration * (sample / samples));
      if (ending !== 'finished') return this.outcome(ending, Infinity);
      const change = relativeDifference(this.equations.complete(this.states[0]), before);
      if (!Number.isFinite(change)) return this.outcome('blown-up', Infinity);
      this.history.push({ time: this.time, rate: change / interval });
      onProgress(sample, samples);
      if (end !== undefined) continue;
      transient = changeToCome(this.history, interval);
      if (transient <= steadyTolerance) return this.outcome('finished', transient);
    }
    return end === undefined ? this.outcome('stopped', transient) : this.outcome('finished', 0);
  }

  /** The velocity is that of the last stage, which is near enough to choose a step by. */
  private currentStableStep(): number {
    const { u, v } = this.equations.fields;
    return this.stepRule(largestOf(u), largestOf(v));
  }

  private hasBackflow(): boolean {
    const { u } = this.equations.fields;
    const [width] = this.grid.shape;
    for (let node = width - 1; node < u.length; node += width) {
      if (u[node] < -BACKFLOW_SPEED) return true;
    }
    return false;
  }

  private advance(stepper: Stepper, target: number): Run['ending'] {
    const { states } = this;
    while (this.time < target) {
      if (this.steps * this.grid.size > MOST_NODE_STEPS) return 'stopped';
      const longest = this.chooseStep(this.currentStableStep());
      const stepsLeft = Math.max(1, Math.ceil((target - this.time) / longest - 1e-9));
      const step = (target - this.time) / stepsLeft;
      try {
        stepper.step(this.time, step, states[0], states[1]);
      } catch (error) {
        if (isNumericalFailure(error)) return 'blown-up';
        throw error;
      }
      this.hadBackflow ||= this.hasBackflow();
      states.reverse();
      this.steps++;
      this.time = stepsLeft === 1 ? target : this.time + step;
      if (!(largestOf(states[0]) < this.vorticityLimit)) return 'blown-up';
    }
    return 'finished';
  }

  private outcome(ending: Run['ending'], transient: number): Run {
    const { grid, history, time, steps, stableStep, hadBackflow } = this;
    const fields = copyOf(this.equations.complete(this.states[0]));
    return { ending, grid, fields, history, time, steps, stableStep, transient, hadBackflow };
  }
}

function checkWork({ x, end }: PlateSettings, nodes: number, step: number): void {
  const passage = x[1] - x[0];
  const steps = (end ?? USUAL_PASSAGES * passage) / Math.min(step, passage / SAMPLES_PER_PASSAGE);
  if (nodes * steps <= MOST_NODE_STEPS) return;
  const limit = MOST_NODE_STEPS.toExponential(0);
  const problem = `${nodes} nodes for about ${steps.toExponential(0)} steps are past the limit of ${limit} node-steps`;
  throw new NumerovError('limit-exceeded', problem, {
    place: 'cells',
    cure: 'Give fewer cells, a longer step or an earlier end; for a steady flow, the integrator asirk-1c.',
  });
}

/**
 * `chooseStep` gives the longest step to take, from the one that is stable at the time. The semi-implicit step is
 * only a guess, too long where cells along x are very short, so a run that it does not settle is repeated with half.
 */
export function march(settings: PlateSettings, chooseStep: (stableStep: number) => number): Run {
  const { integrator, x, step } = settings;
  const grid = buildGrid(settings);
  const stepRule = stableStepRule(grid, integrator, x[1] - x[0]);
  checkWork(settings, grid.size, chooseStep(stepRule(1, 0)));
  const isGuessed = integrator.claims.stiffAngle !== undefined && step === undefined;
  return withResource(new PlateEquations(grid, settings), (equations) => {
    for (let halvings = 0; ; halvings++) {
      const shortened: StepRule = (u, v) => stepRule(u, v) / 2 ** halvings;
      const stepper = integrator.stepper(equations, integrator.settings);
      try {
        const run = new March(settings, grid, equations, shortened, chooseStep).run(stepper);
        if (run.ending === 'finished' || !isGuessed || halvings === MOST_HALVINGS) return run;
      } finally {
        stepper.dispose?.();
      }
    }
  });
}
