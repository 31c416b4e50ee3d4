import {
  isNumericalFailure,
  NumerovError,
  type ProgressListener,
  type Scheme,
} from '@numerov/core';
import { largestOf } from '@numerov/core/internal';
import { advectionWarnings } from '@numerov/derivatives';
import { uniformMesh } from '@numerov/mesh';
import { Boundary } from './boundary.js';
import { Grid } from './grid.js';
import { methodOf, type Method, type TransportScheme } from './method.js';
import { PartialScan, type Measure } from './partial-scan.js';
import { emptyPoint, evaluatorOf, type TransportProblem } from './problem.js';
import type { Setup } from './semi-discrete.js';
import { leastExplicitSteps, sawtoothStep } from './step-limits.js';

export interface RunSettings {
  readonly scheme: TransportScheme;
  readonly integrator: Scheme<'integrator'>;
  readonly mesh: Scheme<'mesh'> | undefined;
  readonly onProgress: ProgressListener | undefined;
}

/** The solution at the end, on one mesh with one step. */
export interface Run {
  readonly grid: Grid;
  readonly values: Float64Array;
  readonly step: number;
  readonly steps: number;
  readonly stableStep: number;
}

/** Of the stable step, whose estimate is good to a few percent. */
const SAFETY = 0.8;
const MOST_RETRIES = 5;
/** Nodes times steps. */
const MOST_WORK = 2e10;

const reactionOf: Measure = ({ u }) => u;

function gridOf(
  { domain, periodic = false }: TransportProblem,
  { scheme, mesh }: RunSettings,
  cells: readonly number[],
): Grid {
  const lines = domain.map((interval, axis) => {
    const isPeriodic = typeof periodic === 'boolean' ? periodic : periodic[axis];
    const own =
      scheme.kind === 'derivative'
        ? scheme.nodes?.(interval, cells[axis], isPeriodic, scheme.settings)
        : undefined;
    return {
      periodic: isPeriodic,
      nodes:
        mesh?.nodes(interval, cells[axis], mesh.settings) ??
        own ??
        uniformMesh.nodes(interval, cells[axis], {}),
    };
  });
  return new Grid(lines);
}

function requireAffordable(steps: number, { size }: Grid): void {
  if (steps * size <= MOST_WORK) return;
  throw new NumerovError(
    'limit-exceeded',
    `needs at least ${steps.toPrecision(2)} steps on ${size} nodes`,
    {
      place: 'step',
      cure: `Nodes times steps may reach ${MOST_WORK.toExponential()}. Use fewer cells, a longer step, or a semi-implicit integrator.`,
    },
  );
}

/** Runs a problem on one mesh. */
export class Runner {
  readonly grid: Grid;
  private readonly setup: Setup;
  private readonly method: Method;
  private readonly initial: Float64Array;
  private readonly stableStep: number;

  constructor(
    private readonly problem: TransportProblem,
    private readonly settings: RunSettings,
    readonly cells: readonly number[],
  ) {
    const [grid, evaluate] = [gridOf(problem, settings, cells), evaluatorOf(problem)];
    this.grid = grid;
    this.initial = grid.sample(problem.initial);
    const bad = this.initial.findIndex(
      (value, node) => !Number.isFinite(value + evaluate(grid.place(emptyPoint(), 0, node, value))),
    );
    if (bad >= 0) {
      const where = `x = ${grid.x[bad]}${cells.length > 1 ? `, y = ${grid.y[bad]}` : ''}`;
      throw new NumerovError(
        'no-convergence',
        `the initial value or the equation is not finite at ${where}`,
      );
    }
    const boundary = new Boundary(problem, grid, evaluate);
    this.setup = { problem, grid, evaluate, boundary, scan: new PartialScan(grid, evaluate) };
    const { scheme, integrator } = settings;
    boundary.impose(0, this.initial.slice());
    boundary.requireConditions();
    if (scheme.kind !== 'transport' && integrator.claims.stiffAngle === undefined) {
      requireAffordable(leastExplicitSteps(this.setup, problem.end, this.initial), grid);
    }
    this.method = methodOf(this.setup, scheme, integrator);
    // Coefficients may grow with time, and the boundary may bring in greater speeds.
    const times =
      problem.form?.hasSteadyCoefficients === true ? [0] : [0, 0.5 * problem.end, problem.end];
    const sawtooth = times.map((time) =>
      scheme.kind === 'derivative'
        ? sawtoothStep(this.setup, scheme, integrator, time, this.initial)
        : Infinity,
    );
    this.stableStep = Math.min(
      ...sawtooth,
      ...times.map((time) => this.method.stableStep(time, this.initial)),
    );
  }

  /** The longest step that it would choose itself. */
  get safeStep(): number {
    return Math.min(
      SAFETY * this.stableStep,
      this.problem.end / Math.max(...this.cells),
      0.5 / this.implicitGrowth(0, this.initial),
    );
  }

  /** Takes steps no longer than `step`. With `mayShorten`, a run that blows up is tried again with shorter ones. */
  run(step: number, mayShorten: boolean): Run {
    for (let retry = 0; ; retry++) {
      try {
        return this.march(step / 2 ** retry);
      } catch (error) {
        if (!isNumericalFailure(error) || !mayShorten || retry === MOST_RETRIES) throw error;
      }
    }
  }

  warnings({ step }: Run): string[] {
    const { grid, boundary } = this.setup;
    const { scheme } = this.settings;
    const advected = grid.lines.filter((_, axis) => !boundary.diffuses[axis]);
    return [
      ...new Set(
        scheme.kind === 'transport'
          ? []
          : advected.flatMap((line) => advectionWarnings(scheme, line)),
      ),
      ...(step > 1.05 * this.stableStep
        ? [`The step is above the stable one, which is about ${this.stableStep.toPrecision(3)}.`]
        : []),
    ];
  }

  dispose(): void {
    this.method.dispose();
  }

  private march(longest: number): Run {
    const { problem, grid, stableStep } = this;
    const steps = Math.max(1, Math.ceil(problem.end / longest - 1e-9));
    requireAffordable(steps, grid);
    const step = problem.end / steps;
    const values = this.initial.slice();
    const march = this.method.march(step);
    try {
      if (march.start) march.start(0, values);
      else this.setup.boundary.impose(0, values);
      // With an unstable step, far less growth than overflow is proof enough.
      const bound = (step > 1.05 * stableStep ? 1e6 : 1e100) * Math.max(1, largestOf(values));
      for (let done = 1; done <= steps; done++) {
        this.requireResolvedGrowth((done - 1) * step, values, step);
        march.advance((done - 1) * step, values);
        if (step <= stableStep) this.setup.boundary.requireConditions();
        if ((done % 8 === 0 || done === steps) && !(largestOf(values) < bound))
          throw this.blowUp(done * step, step);
        if (done % 64 === 0) this.settings.onProgress?.(done, steps);
      }
    } finally {
      march.dispose?.();
    }
    return { grid, values, step, steps, stableStep };
  }

  /** The fastest growth by reaction, if an implicit step takes it. */
  private implicitGrowth(time: number, values: Float64Array): number {
    return this.settings.integrator.claims.stiffAngle === undefined
      ? 0
      : this.setup.scan.largest(time, values, reactionOf);
  }

  /** A long implicit step damps growth as it does decay, on every mesh alike. */
  private requireResolvedGrowth(time: number, values: Float64Array, step: number): void {
    const growth = this.implicitGrowth(time, values);
    if (growth * step <= 1) return;
    throw new NumerovError(
      'no-convergence',
      `at t = ${time.toPrecision(4)} the solution grows at a rate of ${growth.toPrecision(3)}, which a step of ${step.toPrecision(3)} would hide`,
      {
        cure: `Give a step below ${(1 / growth).toPrecision(2)}, unless the solution itself blows up.`,
      },
    );
  }

  private blowUp(time: number, step: number): NumerovError {
    const stable = Number.isFinite(this.stableStep)
      ? `The stable step is about ${this.stableStep.toPrecision(3)}`
      : 'Any step should be stable';
    const cure =
      step > this.stableStep
        ? `${stable}. Give a shorter one, or leave it out.`
        : `${stable}, so the cause may be the scheme, a shock, or the equation itself.`;
    return new NumerovError(
      'no-convergence',
      `the solution blew up by t = ${time.toPrecision(4)}, with a step of ${step.toPrecision(3)}`,
      { cure },
    );
  }
}
