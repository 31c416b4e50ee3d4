// One run on one mesh: to a given time, or until the flow is steady.
import { NumerovError, type Stepper } from '@numerov/core';
import { withResource } from '@numerov/wasm';
import { PlateEquations } from './equations.js';
import { buildGrid, type PlateGrid } from './grid.js';
import { copyOf, largest, relativeDifference } from './norms.js';
import type { PlateSettings } from './settings.js';
import { stableStepRule } from './stable-step.js';
import type { PlateFields, RateSample } from './types.js';

/** A passage is the time that the free stream takes to cross the domain. */
const SAMPLES_PER_PASSAGE = 4;
const USUAL_PASSAGES = 10;
const MOST_PASSAGES = 60;
const MOST_NODE_STEPS = 1e9;
/** A run has blown up once its vorticity is this many times that at the start. */
const BLOW_UP = 1e3;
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
  private readonly stableStepOf: (fields: PlateFields) => number;
  private readonly stableStep: number;
  private readonly vorticityLimit: number;
  private readonly passage: number;
  private time = 0;
  private steps = 0;

  constructor(
    private readonly settings: PlateSettings,
    private readonly grid: PlateGrid,
    private readonly equations: PlateEquations,
    private readonly chooseStep: (stableStep: number) => number,
  ) {
    this.states = [equations.initialState(), new Float64Array(grid.size)];
    const start = equations.complete(this.states[0]);
    this.passage = settings.x[1] - settings.x[0];
    this.stableStepOf = stableStepRule(grid, settings.integrator, this.passage);
    this.stableStep = this.stableStepOf(start);
    this.vorticityLimit = BLOW_UP * Math.max(largest(start.vorticity), 1 / settings.height);
  }

  run(stepper: Stepper): Run {
    this.checkWork();
    const { end, steadyTolerance } = this.settings;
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
      if (end !== undefined) continue;
      transient = changeToCome(this.history, interval);
      if (transient <= steadyTolerance) return this.outcome('finished', transient);
    }
    return end === undefined ? this.outcome('stopped', transient) : this.outcome('finished', 0);
  }

  private checkWork(): void {
    const duration = this.settings.end ?? USUAL_PASSAGES * this.passage;
    const step = Math.min(this.chooseStep(this.stableStep), this.passage / SAMPLES_PER_PASSAGE);
    const work = (this.grid.size * duration) / step;
    if (work <= MOST_NODE_STEPS) return;
    const problem = `steps of ${step.toPrecision(2)} make about ${work.toExponential(0)} node-steps, and the limit is ${MOST_NODE_STEPS.toExponential(0)}`;
    throw new NumerovError('limit-exceeded', problem, {
      place: 'cells',
      cure: 'Give fewer cells, a greater alpha, a longer step or an earlier end.',
    });
  }

  private advance(stepper: Stepper, target: number): Run['ending'] {
    const { states, equations } = this;
    while (this.time < target) {
      if (this.steps * this.grid.size > MOST_NODE_STEPS) return 'stopped';
      // The velocity is that of the last stage, which is near enough to choose a step by.
      const longest = this.chooseStep(this.stableStepOf(equations.fields));
      const stepsLeft = Math.max(1, Math.ceil((target - this.time) / longest - 1e-9));
      const step = (target - this.time) / stepsLeft;
      stepper.step(this.time, step, states[0], states[1]);
      states.reverse();
      this.steps++;
      this.time = stepsLeft === 1 ? target : this.time + step;
      if (!(largest(states[0]) < this.vorticityLimit)) return 'blown-up';
    }
    return 'finished';
  }

  private outcome(ending: Run['ending'], transient: number): Run {
    const { grid, history, time, steps, stableStep } = this;
    const fields = copyOf(this.equations.complete(this.states[0]));
    return { ending, grid, fields, history, time, steps, stableStep, transient };
  }
}

/** `chooseStep` gives the longest step to take, from the one that is stable at the time. */
export function march(settings: PlateSettings, chooseStep: (stableStep: number) => number): Run {
  const grid = buildGrid(settings);
  return withResource(new PlateEquations(grid, settings), (equations) => {
    const stepper = settings.integrator.stepper(equations, settings.integrator.settings);
    try {
      return new March(settings, grid, equations, chooseStep).run(stepper);
    } finally {
      stepper.dispose?.();
    }
  });
}
