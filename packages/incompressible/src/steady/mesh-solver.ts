// Newton's method and continuation on one mesh.
import { isNumericalFailure, NumerovError } from '@numerov/core';
import { largestOf } from '@numerov/core/internal';
import {
  solveChordNewton,
  type ChordNewtonOptions,
  type NewtonSystem,
} from '@numerov/linalg/internal';
import { STREAM, TEMPERATURE, VORTICITY } from './boundary.js';
import { FlowEquations, type Method } from './equations.js';
import type { Grid } from './grid.js';
import type { MappedFlowProblem } from './problem.js';
import { StepSolver, transferState, type FlowSolver } from './step-solver.js';

/** Flows that differ in one positive parameter, from a slow one to the wanted one. */
export interface FlowPath {
  /** For messages, such as "Re". */
  readonly name: string;
  readonly from: number;
  readonly to: number;
  problemAt(value: number): MappedFlowProblem;
}

/** A solution at one value of the parameter. */
export interface Stage {
  readonly value: number;
  readonly grid: Grid;
  readonly state: Float64Array;
}

export interface Level extends Stage {
  readonly equations: FlowEquations;
  /** The changes of Newton's steps, and the distance that is left, relative to the fields. */
  readonly steps: readonly number[];
  readonly algebraicError: number;
  readonly solver: Exclude<FlowSolver, 'auto'>;
}

/** A stage on the way needs little accuracy, and one that is slow to converge is better shortened. */
const PASSING: ChordNewtonOptions = { tolerance: 1e-2, maxSteps: 12, leastShare: 1 / 8 };
const FINAL: ChordNewtonOptions = { tolerance: 1e-9, maxSteps: 40, leastShare: 1 / 16 };
/** A scheme that renews a part of its rows between steps converges only linearly until that settles. */
const MOST_LAGGED_STEPS = 60;
/** The factors by which the parameter grows: at first, at most and at least. */
const [FIRST_GROWTH, MOST_GROWTH, LEAST_GROWTH] = [10, 30, 1.02];
/** The cosine between the stream functions of successive stages. */
const LEAST_LIKENESS = 0.8;
/** The failures after which the last mesh gives up, and after which any other leaves the rest to a finer one. */
const [MOST_FAILURES, FEW_FAILURES] = [12, 3];

export class MeshSolver {
  /** Why the last attempt failed. */
  failure: NumerovError | undefined;
  private readonly solvers = new Map<string, StepSolver>();

  constructor(
    private readonly path: FlowPath,
    private readonly grid: Grid,
    private readonly method: Method,
    private readonly choice: FlowSolver,
    private readonly around: <Result>(work: () => Result) => Result,
  ) {}

  /**
   * Starts from the furthest of a coarser mesh's stages from which Newton's method converges, or else from rest, and
   * goes on as far as it can. Returns the stages in their order.
   */
  advance(
    coarser: readonly Stage[],
    isLast: boolean,
  ): { stages: Stage[]; last: Level | undefined } {
    const { from, to } = this.path;
    let last: Level | undefined;
    let kept = coarser.length;
    for (let stride = 1; kept > 0 && last === undefined; stride *= 2) {
      last = this.transfer(coarser[kept - 1]);
      kept = Math.max(0, kept - (last ? 1 : stride));
    }
    last ??= this.attempt(from, undefined);
    if (last === undefined) return { stages: [], last };
    const stages: Stage[] = [
      ...coarser.slice(0, kept),
      { value: last.value, grid: this.grid, state: last.state },
    ];
    let growth = stages.length > 1 ? 2 : FIRST_GROWTH;
    for (
      let failures = 0;
      last.value < to &&
      growth >= LEAST_GROWTH &&
      failures < (isLast ? MOST_FAILURES : FEW_FAILURES);
    ) {
      const value = last.value * growth * LEAST_GROWTH >= to ? to : last.value * growth;
      const next = this.attempt(value, last.state.slice());
      if (next === undefined || !this.isSameBranch(last, next)) {
        growth = (value / last.value) ** 0.4;
        failures++;
        continue;
      }
      growth = Math.min(MOST_GROWTH, growth ** (next.steps.length <= 4 ? 1.5 : 1));
      stages.push({ value, grid: this.grid, state: next.state });
      last = next;
    }
    return { stages, last };
  }

  /** A stage of another mesh, on this one. */
  transfer({ value, grid, state }: Stage): Level | undefined {
    return this.attempt(value, transferState(grid, state, this.grid));
  }

  /** The same stage to full accuracy. */
  finish(level: Level): Level {
    return this.attempt(level.value, level.state.slice(), FINAL) ?? level;
  }

  dispose(): void {
    for (const solver of this.solvers.values()) solver.dispose();
  }

  private attempt(
    value: number,
    start: Float64Array | undefined,
    options = value === this.path.to ? FINAL : PASSING,
  ): Level | undefined {
    const equations = new FlowEquations(this.path.problemAt(value), this.grid, this.method);
    let state = start ?? new Float64Array(equations.fieldCount * this.grid.size);
    equations.imposeSides(state);
    try {
      const outcomes = equations.stages
        .slice(0, options === FINAL ? undefined : 1)
        .map((fields) => {
          const solver =
            this.solvers.get(fields.join()) ??
            new StepSolver(this.grid, fields, this.method, this.choice);
          this.solvers.set(fields.join(), solver);
          const system = this.systemOf(equations, fields, solver);
          // From rest, the first step gives the creeping flow, and is as long as the solution.
          if (start === undefined) this.takeFullStep(system, state);
          const outcome = solveChordNewton(
            system,
            state,
            equations.needsRefresh ? { ...options, maxSteps: MOST_LAGGED_STEPS } : options,
          );
          ({ state } = outcome);
          return { ...outcome, solver };
        });
      const [{ steps, solver }] = outcomes;
      const algebraicError = Math.max(...outcomes.map(({ error }) => error));
      return { value, grid: this.grid, state, equations, steps, algebraicError, solver: solver.id };
    } catch (error) {
      if (!isNumericalFailure(error)) throw error;
      this.failure = error;
      return undefined;
    }
  }

  /** A long step can end on another branch, such as a roll that turns the other way. Its ψ then has another shape. */
  private isSameBranch(before: Level, after: Level): boolean {
    const [first, second] = [before, after].map(({ equations, state }) =>
      equations.fieldOf(state, STREAM),
    );
    if (largestOf(first) <= before.equations.restingStream) return true;
    const dot = (a: Float64Array, b: Float64Array): number =>
      a.reduce((sum, value, node) => sum + value * b[node], 0);
    const isAlike =
      dot(first, second) >=
      LEAST_LIKENESS * Math.sqrt(dot(first, first)) * Math.sqrt(dot(second, second));
    if (!isAlike)
      this.failure = new NumerovError('no-convergence', "Newton's method left the branch");
    return isAlike;
  }

  private takeFullStep(system: NewtonSystem<Float64Array>, state: Float64Array): void {
    const step = new Float64Array(system.size);
    system.linearize(state);
    if (system.writeStep(state, step)) system.subtract(state, 1, step, state);
  }

  private systemOf(
    equations: FlowEquations,
    fields: readonly number[],
    solver: StepSolver,
  ): NewtonSystem<Float64Array> {
    const { size } = this.grid;
    const area = equations.problem.domain.reduce((product, [from, to]) => product * (to - from), 1);
    // A fluid at rest has no ψ to be measured by, and one without rotation no ω.
    const scalesOf = (state: Float64Array): number[] => {
      const stream = Math.max(largestOf(equations.fieldOf(state, STREAM)), equations.restingStream);
      const least = {
        [STREAM]: stream,
        [VORTICITY]: equations.problem.metric ? 0 : stream / area,
        [TEMPERATURE]: 0,
      };
      return fields.map(
        (field) => Math.max(largestOf(equations.fieldOf(state, field)), least[field]) || 1,
      );
    };
    return {
      size: fields.length * size,
      copy: (state) => state.slice(),
      linearize: (state) => {
        this.around(() => {
          solver.linearize(equations, state);
        });
      },
      writeStep: (state, step) => {
        equations.writeResidual(state, fields, step);
        if (!step.every(Number.isFinite)) return false;
        this.around(() => {
          solver.solve(step, scalesOf(state));
        });
        return true;
      },
      subtract(state, share, step, result) {
        const first = fields[0] * size;
        for (let entry = 0; entry < step.length; entry++)
          result[first + entry] = state[first + entry] - share * step[entry];
      },
      lengthOf: (step, state) =>
        Math.max(
          ...scalesOf(state).map(
            (scale, k) => largestOf(step.subarray(k * size, (k + 1) * size)) / scale,
          ),
        ),
      scaleOf: () => 1,
      refresh: equations.needsRefresh
        ? (state) => {
            equations.refresh(state, fields);
          }
        : undefined,
    };
  }
}
