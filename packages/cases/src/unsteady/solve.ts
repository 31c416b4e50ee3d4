import {
  checkNumber,
  type Outcome,
  type ProgressListener,
  type Registry,
  type Scheme,
} from '@numerov/core';
import { cutCellUpwind, solveCutTransport } from '@numerov/cut-cell';
import { upwindExplicit5 } from '@numerov/derivatives';
import { rk4 } from '@numerov/time';
import {
  solveTransport,
  type FieldFunction,
  type TransportResult,
  type TransportSolution,
} from '@numerov/transport';
import { normsOf, thinned, type ErrorNorms } from '../equation/records.js';
import type { EquationCase } from '../equation/schema.js';
import { constantsAt, meshOptions } from '../equation/shared-keys.js';
import { badKey, renamingPlaces } from '../places.js';
import type { RunContext, Solved, SweepPoint } from '../result.js';
import { choiceOf, chosenScheme } from '../schemes.js';
import { axesOf, solveEach } from '../sweeps.js';
import { readUnsteadyModel } from './model.js';

/** At the final time. */
export interface UnsteadyRecord {
  /** In 2D, a count for each axis. */
  readonly cells: number | readonly number[];
  readonly errorEstimate: number | null;
  readonly error?: ErrorNorms;
  /** `stableStep` is null where any step is stable. */
  readonly time: {
    readonly step: number;
    readonly steps: number;
    readonly stableStep: number | null;
  };
  readonly probes: readonly number[];
  /** Columns at the nodes of the domain, with the first coordinate varying fastest. */
  readonly solution: Readonly<Record<string, readonly number[]>>;
}

/** `integrator` is null for a scheme that has its own. */
export type UnsteadyCaseResult = Solved<'equation', EquationCase> & {
  readonly integrator: string | null;
} & (Partial<UnsteadyRecord> | { readonly points: readonly SweepPoint<Partial<UnsteadyRecord>>[] });

export const UNSTEADY_KINDS = ['derivative', 'multi-layer', 'transport'] as const;

const CASE_KEYS = new Map([
  ['cells', 'mesh.cells'],
  ['step', 'time.step'],
  ['ratio', 'mesh.ratio'],
  ['inside', 'domain.inside'],
  ['wall', 'boundary.wall'],
  ['periodic', 'boundary.periodic'],
  ['integrator', 'time.integrator'],
]);

function schemeOf(
  given: EquationCase,
  registry: Registry,
  isCut: boolean,
): Scheme<(typeof UNSTEADY_KINDS)[number] | 'cut-cell'> {
  const choice = given.scheme ?? (isCut ? cutCellUpwind : upwindExplicit5).id;
  const id = typeof choice === 'string' ? choice : choice.id;
  const kind = UNSTEADY_KINDS.find((each) => registry.has(each, id));
  if (isCut && kind !== undefined)
    throw badKey(
      'scheme',
      `cannot be ${id} with domain.inside`,
      'Choose a cut-cell scheme, or leave it out.',
    );
  if (!isCut && registry.has('cut-cell', id))
    throw badKey(
      'scheme',
      `cannot be ${id} without domain.inside`,
      'Give the wall, or choose another scheme.',
    );
  return chosenScheme(registry, isCut ? 'cut-cell' : (kind ?? 'derivative'), 'scheme', choice);
}

/** Without the nodes beyond a wall. */
function inDomain(solution: TransportSolution): TransportSolution {
  const kept = (column: Float64Array): Float64Array =>
    column.filter((_, node) => !Number.isNaN(solution.values[node]));
  return { ...solution, x: kept(solution.x), y: kept(solution.y), values: kept(solution.values) };
}

function errorNorms(
  { x, y, values }: TransportSolution,
  exact: FieldFunction,
  end: number,
): ErrorNorms {
  return normsOf(values.map((value, node) => value - exact(end, x[node], y[node])));
}

export function solveUnsteady(
  given: EquationCase,
  time: NonNullable<EquationCase['time']>,
  context: RunContext,
): UnsteadyCaseResult {
  const { registry } = context;
  const { names, problemAt, exactAt, probesAt, cutAt } = readUnsteadyModel(given, time.end);
  const scheme = schemeOf(given, registry, cutAt !== undefined);
  const integrator = chosenScheme(
    registry,
    'integrator',
    'time.integrator',
    time.integrator ?? rk4.id,
  );
  const { cells: givenCells, meshes } = meshOptions(given, registry);
  if (new Set(meshes?.map((each) => JSON.stringify(choiceOf(each)))).size > 1)
    throw badKey(
      'mesh',
      'differs between the axes',
      'An equation in time takes one type and one value of each option.',
    );
  const mesh = { cells: givenCells, mesh: meshes?.[0] };
  const tolerance = given.tolerance ?? (mesh.cells ? undefined : 1e-6);
  const axes = axesOf({ parameters: given.parameters });
  if (given.samples !== undefined && given.samples > 0 && names.independent.length > 2)
    throw badKey('samples', 'cannot thin a plane', 'Give 0, or leave it out.');

  const solve = (
    point: readonly number[],
    onProgress: ProgressListener | undefined,
  ): Outcome & Partial<UnsteadyRecord> => {
    const constants = constantsAt(given, names, axes, point);
    const [problem, probes] = [problemAt(constants), probesAt(constants)];
    for (const [k, probe] of probes.entries()) {
      for (const [axis, [min, max]] of problem.domain.entries())
        checkNumber(`probes.${k}`, probe[axis], { min, max });
    }
    const options = {
      ...mesh,
      integrator,
      tolerance,
      step: time.step,
      estimateError: given.estimateError,
      onProgress,
    };
    const run = (): TransportResult =>
      scheme.kind === 'cut-cell'
        ? solveCutTransport(
            { ...problem, inside: () => 1, ...cutAt?.(constants) },
            { ...options, scheme },
          )
        : solveTransport(problem, { ...options, scheme });
    const {
      solution: whole,
      errorEstimate,
      status,
      warnings,
    } = context.solving(() => renamingPlaces((place) => CASE_KEYS.get(place ?? ''), run));
    if (whole === null) return { status, warnings };
    const solution = inDomain(whole);
    const { cells, step, steps, stableStep } = solution;
    const error = exactAt && errorNorms(solution, exactAt(constants), time.end);
    const headers = [...names.independent.slice(0, -1), names.unknowns[0]];
    const columns = [...[solution.x, solution.y].slice(0, cells.length), solution.values];
    const isOff = error !== undefined && !(error.max <= 100 * (errorEstimate ?? Infinity) + 1e-11);
    return {
      status,
      warnings: [
        ...warnings,
        ...(isOff
          ? [
              'The solution is much further from exact than its error estimate. Check that exact solves the problem.',
            ]
          : []),
      ],
      cells: cells.length === 1 ? cells[0] : cells,
      errorEstimate,
      ...(error && Number.isFinite(error.max) && { error }),
      time: { step, steps, stableStep: Number.isFinite(stableStep) ? stableStep : null },
      probes: probes.map(([x, y], k) =>
        renamingPlaces(
          () => `probes.${k}`,
          () => solution.at(x, y),
        ),
      ),
      solution: Object.fromEntries(
        headers.map((header, k) => [header, thinned(columns[k], given.samples ?? Infinity)]),
      ),
    };
  };
  const hasOwnSteps = scheme.kind === 'transport';
  const answer =
    axes.length === 0
      ? solve([], context.onProgress)
      : solveEach(axes, scheme.id, context.onProgress, solve);
  const notes =
    hasOwnSteps && time.integrator !== undefined
      ? [`time.integrator is not used: ${scheme.id} has its own steps.`]
      : [];
  return {
    problem: given.problem,
    scheme: scheme.id,
    integrator: hasOwnSteps ? null : integrator.id,
    case: {
      ...given,
      scheme: choiceOf(scheme),
      time: hasOwnSteps ? time : { ...time, integrator: choiceOf(integrator) },
      ...(tolerance !== undefined && { tolerance }),
    },
    ...answer,
    warnings: [...answer.warnings, ...notes],
  };
}
