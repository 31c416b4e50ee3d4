import {
  pengCompact7,
  solveBvp,
  type BvpOptions,
  type BvpSolution,
  type Continuation,
} from '@numerov/bvp';
import { checkNumber, suggestName, type Outcome, type Scheme } from '@numerov/core';
import { badKey, renamingPlaces } from '../places.js';
import type { RunContext, Solved, SweepPoint } from '../result.js';
import { choiceOf, chosenScheme } from '../schemes.js';
import { axesOf, solveEach, type Axis } from '../sweeps.js';
import { readModel, type EquationModel } from './model.js';
import { equationRecord, type EquationRecord } from './records.js';
import type { EquationCase } from './schema.js';
import { constantsAt, meshOptions } from './shared-keys.js';

/** What was found of the equation's form. */
interface EquationFacts {
  readonly class: {
    readonly orders: readonly number[];
    readonly linear: boolean;
    readonly constantCoefficients: boolean;
    readonly selfAdjoint: boolean;
  };
}

/** A solve that failed has only its status and warnings. */
export type EquationResult = Solved<'equation', EquationCase> &
  EquationFacts &
  (Partial<EquationRecord> | { readonly points: readonly SweepPoint<Partial<EquationRecord>>[] });

const DEFAULT_TOLERANCE = 1e-8;
const DEFAULT_SAMPLES = 10_001;
/** The default samples of all the points of a sweep together. */
const MOST_SWEEP_SAMPLES = 1_000_000;

const CASE_KEYS = new Map([
  ['cells', 'mesh.cells'],
  ['ratio', 'mesh.ratio'],
  ['stretch', 'mesh.stretch'],
]);

/** Solves a case at the points of its sweep. With a guess, each continues from a neighbour that is solved. */
class PointSolver {
  private readonly solved: { readonly constants: Float64Array; readonly solution: BvpSolution }[] =
    [];

  constructor(
    private readonly given: EquationCase,
    private readonly model: EquationModel,
    private readonly options: BvpOptions,
    private readonly axes: readonly Axis[],
    private readonly context: RunContext,
  ) {}

  solve(point: readonly number[]): Outcome & Partial<EquationRecord> {
    const { given, model, axes } = this;
    const constants = constantsAt(given, model.names, axes, point);
    const problem = model.problemAt(constants);
    const [min, max] = problem.interval;
    for (const [k, x] of model.probesAt(constants).entries())
      checkNumber(`probes.${k}`, x, { min, max });
    const options = { ...this.options, ...this.approach(constants) };
    const result = this.context.solving(() =>
      renamingPlaces(
        (place) => CASE_KEYS.get(place ?? ''),
        () => solveBvp(problem, options),
      ),
    );
    if (given.guess !== undefined && result.solution !== null)
      this.remember(constants, result.solution, point);
    const count = axes.reduce((product, axis) => product * axis.values.length, 1);
    return equationRecord(
      result,
      model,
      constants,
      given.samples ?? Math.min(DEFAULT_SAMPLES, Math.floor(MOST_SWEEP_SAMPLES / count)),
    );
  }

  /** Only the last point and the starts of rows can be the neighbour of a later one. */
  private remember(constants: Float64Array, solution: BvpSolution, point: readonly number[]): void {
    const inner = this.axes.at(-1);
    if (
      inner !== undefined &&
      inner.values.indexOf(point[point.length - 1]) > 1 &&
      this.solved.length > 1
    )
      this.solved.pop();
    this.solved.push({ constants, solution });
  }

  private approach(constants: Float64Array): Pick<BvpOptions, 'start' | 'continuation'> {
    const names = this.model.names.constants;
    const changes = (other: Float64Array): number[] =>
      names.flatMap((_, k) => (other[k] === constants[k] ? [] : k));
    const neighbour = this.solved.findLast((other) => changes(other.constants).length === 1);
    if (neighbour !== undefined) {
      const [index] = changes(neighbour.constants);
      return {
        start: neighbour.solution,
        continuation: this.along(constants, index, neighbour.constants[index]),
      };
    }
    const { continuation } = this.given;
    if (continuation === undefined) return {};
    const index = names.indexOf(continuation.parameter);
    if (index < 0)
      throw badKey(
        'continuation.parameter',
        'is not a parameter with a number',
        suggestName(continuation.parameter, names),
      );
    return { continuation: this.along(constants, index, continuation.from) };
  }

  private along(constants: Float64Array, index: number, from: number): Continuation {
    const { problemAt, names } = this.model;
    return {
      problemAt: (value) => problemAt(constants.with(index, value)),
      from,
      to: constants[index],
      name: names.constants[index],
    };
  }
}

function hasTimeDerivative({ equation = '', domain, unknowns }: EquationCase): boolean {
  return (
    !Object.hasOwn(domain, 't') && equation.split(/[^\p{L}\d_]+/u).includes(`${unknowns[0]}_t`)
  );
}

export function solveEquation(given: EquationCase, context: RunContext): EquationResult {
  if (given.initial !== undefined || hasTimeDerivative(given)) {
    throw badKey('time', 'is missing', 'An equation in time needs time: {end}.');
  }
  const model = readModel(given);
  const scheme: Scheme<'bvp'> = chosenScheme(
    context.registry,
    'bvp',
    'scheme',
    given.scheme ?? pengCompact7.id,
  );
  const { cells, mesh: placing } = meshOptions(given, context.registry);
  const mesh = { cells: cells?.[0], mesh: placing };
  const tolerance = given.tolerance ?? (mesh.cells === undefined ? DEFAULT_TOLERANCE : undefined);
  const options = {
    ...mesh,
    scheme,
    tolerance,
    estimateError: given.estimateError,
    maxCells: given.maxCells,
  };
  const axes = axesOf({ parameters: given.parameters });
  const solver = new PointSolver(given, model, options, axes, context);
  const { orders, isLinear, hasConstantCoefficients, isSelfAdjoint } = model.ode;
  return {
    problem: given.problem,
    scheme: scheme.id,
    case: { ...given, scheme: choiceOf(scheme), ...(tolerance !== undefined && { tolerance }) },
    class: {
      orders,
      linear: isLinear,
      constantCoefficients: hasConstantCoefficients,
      selfAdjoint: isSelfAdjoint,
    },
    ...(axes.length === 0
      ? solver.solve([])
      : solveEach(axes, scheme.id, context.onProgress, (point, onProgress) => {
          onProgress(0, 1);
          return solver.solve(point);
        })),
  };
}
