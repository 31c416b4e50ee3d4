// One problem on one mesh.
import {
  isNumericalFailure,
  NumerovError,
  type ProgressListener,
  type Scheme,
} from '@numerov/core';
import { largestOf } from '@numerov/core/internal';
import type { CutGrid } from '../geometry/classify.js';
import { resolvedGrid } from '../geometry/resolution.js';
import { CutOperator } from './operator.js';
import { emptyPoint, type CutTransportProblem } from './problem.js';
import { stableStepAt } from './stable-step.js';

export interface RunSettings {
  readonly problem: CutTransportProblem;
  readonly scheme: Scheme<'cut-cell'>;
  readonly integrator: Scheme<'integrator'>;
  readonly onProgress: ProgressListener | undefined;
}

/** The solution at the end. Outside nodes hold zero. */
export interface Run {
  readonly operator: CutOperator;
  readonly values: Float64Array;
  readonly step: number;
  readonly steps: number;
  readonly stableStep: number;
}

/** Of the stable step, which is an estimate. */
const SAFETY = 0.8;
/** Shares of the run at which coefficients that change are frozen. */
const FROZEN_AT = [0, 0.23, 0.5, 0.77, 1];
const MOST_RETRIES = 3;
/** Nodes times steps. */
const MOST_WORK = 5e9;
/** A solution has blown up once it is this many times what the maximum principle allows. */
const BLOW_UP = 30;

/** Why the scheme may be unstable on this mesh, if it may. */
export function stabilityWarning({ scheme, grid }: CutOperator): string | undefined {
  const { planeWarning } = scheme.layout(scheme.settings);
  const hasObliqueWall = grid.box.axes.length > 1 && grid.boundaryPoints.length > 0;
  return hasObliqueWall && planeWarning !== undefined
    ? `${planeWarning} The defaults of cut-cell-upwind avoid that.`
    : undefined;
}

export class Runner {
  private readonly operator: CutOperator;
  private readonly initial: Float64Array;
  private readonly stableStep: number;

  private constructor(
    private readonly settings: RunSettings,
    grid: CutGrid,
  ) {
    const { problem, scheme, integrator } = settings;
    const operator = new CutOperator(problem, scheme, grid);
    const { x, y } = operator;
    this.operator = operator;
    this.initial = x.map((_, node) =>
      grid.isOutside[node] ? 0 : problem.initial(x[node], y[node]),
    );
    const bad = this.initial.findIndex((u, node) => {
      const point = { ...emptyPoint(), x: x[node], y: y[node], u };
      return !grid.isOutside[node] && !Number.isFinite(u + problem.equation(point));
    });
    if (bad >= 0) {
      throw new NumerovError(
        'no-convergence',
        `the initial value or the equation is not finite at ${grid.box.describe(grid.box.placeOf(bad))}`,
      );
    }
    const shares = problem.form?.hasSteadyCoefficients === true ? [0] : FROZEN_AT;
    this.stableStep = Math.min(
      ...shares.map((share) =>
        stableStepAt(operator, integrator, share * problem.end, this.startingValues()),
      ),
    );
  }

  /** A runner, or why the mesh is too coarse for the shape. */
  static on(settings: RunSettings, axes: readonly Float64Array[]): Runner | string {
    const { theta, reach } = settings.scheme.layout(settings.scheme.settings);
    const grid = resolvedGrid(axes, settings.problem.inside, { theta, reach });
    if (typeof grid === 'string') return grid;
    if (grid.droppedWays.some((ways, node) => ways === 0 && !grid.isOutside[node]))
      return new Runner(settings, grid);
    return 'every node is beside the wall, so the domain needs more cells';
  }

  /** The longest step that it would choose itself. */
  get safeStep(): number {
    const cells = Math.max(...this.operator.grid.box.axes.map(({ length }) => length - 1));
    return Math.min(SAFETY * this.stableStep, this.settings.problem.end / cells);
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

  /** The operator is left with wall values that continue them. */
  private startingValues(): Float64Array {
    const { wallPoints, wallValues } = this.operator;
    for (const [k, point] of wallPoints.entries()) wallValues[k] = point.extrapolate(this.initial);
    return this.initial.slice();
  }

  private march(longest: number): Run {
    const { operator, stableStep } = this;
    const { problem, integrator, onProgress } = this.settings;
    const steps = Math.max(1, Math.ceil(problem.end / longest - 1e-9));
    this.requireAffordable(steps);
    const step = problem.end / steps;
    let values = this.startingValues();
    let next: Float64Array = new Float64Array(values.length);
    const stepper = integrator.stepper(
      { size: values.length, rate: operator.rate.bind(operator) },
      integrator.settings,
    );
    let allowed = largestOf(values) + step * operator.growth(0, values);
    try {
      for (let done = 1; done <= steps; done++) {
        const [time, later] = [(done - 1) * step, done * step];
        if (done === 1 || problem.form?.hasSteadyCoefficients !== true)
          operator.follow(time, values);
        stepper.step(time, step, values, next);
        [values, next] = [next, values];
        operator.complete(later, values);
        allowed = Math.max(allowed, operator.largestData) + step * operator.growth(later, values);
        if (!(largestOf(values) <= Math.min(BLOW_UP * allowed, 1e100)))
          throw this.blowUp(later, step);
        if (done % 64 === 0) onProgress?.(done, steps);
      }
    } finally {
      stepper.dispose?.();
    }
    return { operator, values, step, steps, stableStep };
  }

  private requireAffordable(steps: number): void {
    const { length } = this.operator.nodes;
    if (steps * length <= MOST_WORK) return;
    throw new NumerovError(
      'limit-exceeded',
      `needs ${steps.toPrecision(2)} steps on ${length} nodes`,
      {
        place: 'step',
        cure: `Nodes times steps may reach ${MOST_WORK.toExponential()}. Use fewer cells, a longer step or a larger theta.`,
      },
    );
  }

  private blowUp(time: number, step: number): NumerovError {
    const { stableStep } = this;
    const otherCause =
      stabilityWarning(this.operator) ??
      'The cause may be a shock, a gap that the mesh does not resolve, or the equation itself.';
    const cure =
      step > stableStep
        ? `The stable step is about ${stableStep.toPrecision(3)}. Give a shorter one, or leave it out.`
        : `That step should be stable. ${otherCause}`;
    return new NumerovError(
      'no-convergence',
      `the solution blew up by t = ${time.toPrecision(4)}, with a step of ${step.toPrecision(3)}`,
      { cure },
    );
  }
}
