import type { Outcome, ProgressListener, Scheme } from '@numerov/core';
import { cutCellElliptic, cutCellLaplacian, periodicCut } from '@numerov/cut-cell';
import { solveElliptic, type EllipticContinuation, type EllipticSolution } from '@numerov/elliptic';
import { Neighbours } from '../equation/neighbours.js';
import type { EquationCase } from '../equation/schema.js';
import { constantsAt, meshOptions } from '../equation/shared-keys.js';
import { samplesOf } from '../listing.js';
import { badKey, renamingPlaces } from '../places.js';
import type { RunContext, Solved, SweepPoint } from '../result.js';
import { choiceOf, chosenScheme } from '../schemes.js';
import { axesOf, pointAt, solveEach } from '../sweeps.js';
import { readEllipticModel, type EllipticModel } from './model.js';
import { ellipticRecord, type EllipticRecord, type SolverRecord } from './records.js';

export type EllipticPoint = Partial<SolverRecord & EllipticRecord>;

export type EllipticCaseResult = Solved<'equation', EquationCase> & {
  readonly coordinates: readonly string[];
  readonly class: { readonly linear: boolean };
} & (EllipticPoint | { readonly points: readonly SweepPoint<EllipticPoint>[] });

const CASE_KEYS = new Map([
  ['cells', 'mesh.cells'],
  ['ratio', 'mesh.ratio'],
  ['stretch', 'mesh.stretch'],
  ['inside', 'domain.inside'],
  ['wall', 'boundary.wall'],
  ...['diffusion', 'convection', 'reaction', 'source'].map((part) => [part, 'equation'] as const),
]);

/** The scheme at these values of the parameters. Undefined leaves the choice to the solver. */
function schemeOf(
  { scheme }: EquationCase,
  { cutAt, problemAt }: EllipticModel,
  { registry }: RunContext,
): (constants: Float64Array) => Scheme<'elliptic'> | undefined {
  const id = typeof scheme === 'object' ? scheme.id : (scheme ?? '');
  if (registry.has(cutAt ? 'elliptic' : 'cut-cell', id)) {
    const fault = cutAt ? 'needs a whole box' : 'is for a domain that `inside` cuts';
    throw badKey('scheme', `${id} ${fault}`, 'Leave it out, or choose another.');
  }
  if (cutAt === undefined) {
    const named =
      scheme === undefined ? undefined : chosenScheme(registry, 'elliptic', 'scheme', scheme);
    return () => named;
  }
  const closures = chosenScheme(registry, 'cut-cell', 'scheme', scheme ?? cutCellLaplacian.id);
  return (constants) =>
    cutCellElliptic(closures, periodicCut(cutAt(constants), problemAt(constants)));
}

export function solveEllipticCase(given: EquationCase, context: RunContext): EllipticCaseResult {
  const model = readEllipticModel(given);
  const { names, problemAt, exactAt, probesAt } = model;
  const schemeAt = schemeOf(given, model, context);
  const solver =
    given.solver === undefined
      ? undefined
      : chosenScheme(context.registry, 'linear-solver', 'solver', given.solver);
  const { cells, meshes } = meshOptions(given, context.registry);
  const tolerance =
    given.tolerance ?? (cells ? undefined : names.independent.length === 1 ? 1e-8 : 1e-6);
  const axes = axesOf({ parameters: given.parameters });
  const count = axes.reduce((product, axis) => product * axis.values.length, 1);
  const samples = samplesOf(given.samples, count);
  const neighbours = new Neighbours<EllipticSolution>(given, names);

  const solve = (
    point: readonly number[],
    onProgress: ProgressListener | undefined,
  ): Outcome & EllipticPoint => {
    const constants = constantsAt(given, names, axes, point);
    const probes = probesAt(constants);
    const { start, path } = neighbours.approach(constants);
    const continuation: EllipticContinuation | undefined = path && {
      ...path,
      problemAt: (value) => problemAt(path.constantsAt(value)),
    };
    const { estimateError, maxCells } = given;
    const options = {
      scheme: schemeAt(constants),
      solver,
      cells,
      mesh: meshes,
      tolerance,
      estimateError,
      maxCells,
      probes,
      start,
      continuation,
      onProgress,
      signal: context.signal,
      team: context.team,
    };
    const result = renamingPlaces(
      (place) => CASE_KEYS.get(place ?? ''),
      () =>
        solveElliptic(problemAt(constants), {
          ...options,
          aroundSolver: (work) => context.solving(work),
        }),
    );
    if (result.solution) neighbours.remember(constants, result.solution);
    return ellipticRecord(result, names, { exact: exactAt?.(constants), probes, samples });
  };
  /** The solver may choose another scheme at each point. */
  const schemeKeys = (ids: readonly string[]): Pick<EllipticCaseResult, 'scheme' | 'case'> => {
    const only =
      ids.length === 1
        ? (schemeAt(constantsAt(given, names, axes, pointAt(axes, 0))) ??
          context.registry.get('elliptic', ids[0]))
        : undefined;
    return {
      scheme: ids.join(', '),
      case: {
        ...given,
        ...(only && { scheme: choiceOf(only) }),
        ...(solver && { solver: choiceOf(solver) }),
        ...(tolerance !== undefined && { tolerance }),
      },
    };
  };
  const header = {
    problem: given.problem,
    coordinates: names.independent,
    class: { linear: model.isLinear },
  };
  if (axes.length === 0) {
    const answer = solve([], context.onProgress);
    return {
      ...header,
      ...answer,
      ...schemeKeys(answer.scheme === undefined ? [] : [answer.scheme]),
    };
  }
  const rules = { chain: neighbours.chain, amend: schemeKeys };
  return { ...header, ...schemeKeys([]), ...solveEach(axes, '', context.onProgress, solve, rules) };
}
