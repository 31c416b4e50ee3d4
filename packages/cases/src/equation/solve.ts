import {
  pengCompact7,
  solveBvp,
  type BvpOptions,
  type BvpSolution,
  type Continuation,
} from '@numerov/bvp';
import { checkNumber, type Outcome, type Scheme } from '@numerov/core';
import { renamingPlaces } from '../places.js';
import type { RunContext, Solved, SweepPoint } from '../result.js';
import { choiceOf, chosenScheme } from '../schemes.js';
import { axesOf, solveEach, type Axis } from '../sweeps.js';
import { readModel, type EquationModel } from './model.js';
import { Neighbours } from './neighbours.js';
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
export type EquationCaseResult = Solved<'equation', EquationCase> &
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

/** Solves a case at the points of its sweep. */
class PointSolver {
  readonly neighbours: Neighbours<BvpSolution>;

  constructor(
    private readonly given: EquationCase,
    private readonly model: EquationModel,
    private readonly options: BvpOptions,
    private readonly axes: readonly Axis[],
    private readonly context: RunContext,
  ) {
    this.neighbours = new Neighbours(given, model.names);
  }

  solve(point: readonly number[]): Outcome & Partial<EquationRecord> {
    const { given, model, axes } = this;
    const constants = constantsAt(given, model.names, axes, point);
    const problem = model.problemAt(constants);
    const [min, max] = problem.interval;
    for (const [k, x] of model.probesAt(constants).entries())
      checkNumber(`probes.${k}`, x, { min, max });
    const { start, path } = this.neighbours.approach(constants);
    const continuation: Continuation | undefined = path && {
      ...path,
      problemAt: (value) => model.problemAt(path.constantsAt(value)),
    };
    const options = { ...this.options, start, continuation };
    const result = this.context.solving(() =>
      renamingPlaces(
        (place) => CASE_KEYS.get(place ?? ''),
        () => solveBvp(problem, options),
      ),
    );
    if (result.solution !== null) this.neighbours.remember(constants, result.solution);
    const count = axes.reduce((product, axis) => product * axis.values.length, 1);
    return equationRecord(
      result,
      model,
      constants,
      given.samples ?? Math.min(DEFAULT_SAMPLES, Math.floor(MOST_SWEEP_SAMPLES / count)),
    );
  }
}

export function solveEquation(given: EquationCase, context: RunContext): EquationCaseResult {
  const model = readModel(given);
  const scheme: Scheme<'bvp'> = chosenScheme(
    context.registry,
    'bvp',
    'scheme',
    given.scheme ?? pengCompact7.id,
  );
  const { cells, meshes } = meshOptions(given, context.registry);
  const mesh = { cells: cells?.[0], mesh: meshes?.[0] };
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
      : solveEach(
          axes,
          scheme.id,
          context.onProgress,
          (point, onProgress) => {
            onProgress(0, 1);
            return solver.solve(point);
          },
          { chain: solver.neighbours.chain },
        )),
  };
}
