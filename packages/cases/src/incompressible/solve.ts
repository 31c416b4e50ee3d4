import type { Outcome, ProgressListener } from '@numerov/core';
import { compactNinePoint } from '@numerov/elliptic';
import {
  cylinderFields,
  solveCylinder,
  solveHeatedCavity,
  solveLidCavity,
  type CylinderMeasures,
  type ErrorEstimates,
  type IncompressibleOptions,
  type IncompressibleResult,
  type IncompressibleSolution,
  type HeatedCavityMeasures,
  type LidCavityMeasures,
} from '@numerov/incompressible';
import {
  listedColumn,
  listedCoordinate,
  samplesOf,
  thinnedNodes,
  type ListedField,
} from '../listing.js';
import { renamingPlaces } from '../places.js';
import type { RunContext, Solved, SweepPoint } from '../result.js';
import { choiceOf, chosenScheme } from '../schemes.js';
import { axesOf, caseAt, solveEach, type AtPoint } from '../sweeps.js';
import type { IncompressibleCase } from './schema.js';

type Measures = Partial<LidCavityMeasures & HeatedCavityMeasures & CylinderMeasures>;

/** The measures of its problem. Lines are at equally spaced nodes. */
export type IncompressibleRecord = {
  readonly [Name in keyof Measures]: Measures[Name] extends Float64Array | undefined
    ? readonly number[]
    : Measures[Name];
} & ListedField & {
    readonly cells: readonly number[];
    /** The Reynolds or Rayleigh number of this flow. After a failure it is below the case's. */
    readonly reached: number;
    /** Of `psiMin`, `nusselt` or `drag`. */
    readonly errorEstimate: number | null;
    readonly errorEstimates: ErrorEstimates<Required<Measures>> | null;
    readonly solver: string | null;
    readonly newtonSteps: readonly number[];
  };

export type IncompressibleCaseResult = Solved<IncompressibleCase['problem'], IncompressibleCase> &
  (
    | Partial<IncompressibleRecord>
    | { readonly points: readonly SweepPoint<Partial<IncompressibleRecord>>[] }
  );

function solveOne(
  given: AtPoint<IncompressibleCase>,
  options: IncompressibleOptions,
): IncompressibleResult<Measures> {
  if (given.problem === 'lid-cavity') return solveLidCavity(given, options);
  return given.problem === 'cylinder'
    ? solveCylinder(given, options)
    : solveHeatedCavity(given, options);
}

function listing(flow: IncompressibleSolution, isCylinder: boolean, samples: number): ListedField {
  const { axes, psi, vorticity, temperature } = flow;
  const { shape, indices } = thinnedNodes(
    axes.map(({ length }) => length),
    samples,
  );
  if (indices.length === 0) return { shape, solution: {} };
  const { x, y, u, v, pressure } = isCylinder
    ? cylinderFields(flow)
    : { x: undefined, y: undefined, u: flow.u, v: flow.v, pressure: flow.pressure };
  const [xs, ys] = [x, y].map((places, axis) =>
    places ? listedColumn(places, indices) : listedCoordinate(axes, axis, indices),
  );
  const fields = Object.entries({
    psi,
    vorticity,
    u,
    v,
    pressure,
    ...(temperature && { temperature }),
  });
  return {
    shape,
    solution: {
      x: xs,
      y: ys,
      ...Object.fromEntries(fields.map(([name, values]) => [name, listedColumn(values, indices)])),
    },
  };
}

export function solveIncompressible(
  given: IncompressibleCase,
  context: RunContext,
): IncompressibleCaseResult {
  const scheme = chosenScheme(
    context.registry,
    'elliptic',
    'scheme',
    given.scheme ?? compactNinePoint.id,
  );
  const { tolerance, estimateError, wallVorticity, solver, maxCells, mesh } = given;
  const options = {
    scheme,
    tolerance,
    estimateError,
    wallVorticity,
    solver,
    maxCells,
    cells: mesh?.cells,
  };
  const axes = axesOf(given);
  const samples = samplesOf(
    given.samples,
    axes.reduce((product, axis) => product * axis.values.length, 1),
  );

  const solve = (
    point: readonly number[],
    onProgress: ProgressListener | undefined,
  ): Outcome & Partial<IncompressibleRecord> => {
    const result = renamingPlaces(
      (place) => (place === 'cells' ? 'mesh.cells' : undefined),
      () =>
        solveOne(caseAt(given, axes, point), {
          ...options,
          onProgress,
          aroundSolver: (work) => context.solving(work),
        }),
    );
    const {
      status,
      warnings,
      solution,
      reached,
      measures,
      errorEstimate,
      errorEstimates,
      newtonSteps,
    } = result;
    if (solution === null || reached === null) return { status, warnings };
    const plain = Object.entries(measures ?? {}).map(
      ([name, value]) =>
        [
          name,
          value instanceof Float64Array ? Array.from(value, (entry) => entry + 0) : value,
        ] as const,
    );
    return {
      status,
      warnings,
      cells: solution.cells,
      reached,
      ...Object.fromEntries(plain),
      errorEstimate,
      errorEstimates: errorEstimates as IncompressibleRecord['errorEstimates'],
      solver: result.solver,
      newtonSteps,
      ...listing(solution, given.problem === 'cylinder', samples),
    };
  };
  return {
    problem: given.problem,
    scheme: scheme.id,
    case: { ...given, scheme: choiceOf(scheme) },
    ...(axes.length === 0
      ? solve([], context.onProgress)
      : solveEach(axes, scheme.id, context.onProgress, solve)),
  };
}
