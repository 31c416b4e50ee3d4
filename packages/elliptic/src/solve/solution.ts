import { checkLength, checkNumber, NumerovError } from '@numerov/core';
import { describePlace } from '../lattice.js';
import { valueAt } from './estimate.js';
import type { Level } from './level.js';
import type { MeshEquations } from './mesh-equations.js';

export interface EllipticSolution {
  readonly cells: readonly number[];
  /** The nodes along each axis. A periodic one has both of its ends. */
  readonly axes: readonly Float64Array[];
  /** For each unknown, at each node, with x varying fastest. NaN outside a cut domain. */
  readonly values: readonly Float64Array[];
  /** By interpolation. */
  at(place: readonly number[], unknown?: number): number;
  /** An unknown's first and second derivatives along each axis, if the scheme has estimates of its own. */
  derivatives(
    unknown?: number,
  ):
    | { readonly first: readonly Float64Array[]; readonly second: readonly Float64Array[] }
    | undefined;
}

/** The level behind each solution, for a later solve that starts from it. */
export const levelsOfSolutions = new WeakMap<EllipticSolution, Level>();

export function checkPlace(
  name: string,
  place: readonly number[],
  { problem, discretization }: MeshEquations,
): void {
  checkLength(name, place, problem.domain.length);
  const [x, y = 0, z = 0] = problem.domain.map(([min, max], axis) =>
    checkNumber(name, place[axis], { min, max }),
  );
  if (discretization.region?.contains(x, y, z) !== false) return;
  throw new NumerovError(
    'invalid-input',
    `${describePlace(place, place.length)} is beyond the wall`,
    {
      place: name,
      cure: 'Give a place within the domain.',
    },
  );
}

/** Without the node that each periodic axis gained, and with NaN outside a region. */
function published(
  values: Float64Array,
  { lattice, problem, discretization }: MeshEquations,
): Float64Array {
  const { region } = discretization;
  const masked = region
    ? values.map((value, index) => (region.isOutside[index] ? NaN : value))
    : values;
  if (!problem.periodic.includes(true)) return masked;
  return masked.filter((_, index) =>
    problem.periodic.every((wraps, axis) => !wraps || lattice.positionOf(index, axis) > 0),
  );
}

export function solutionOf(level: Level): EllipticSolution {
  const { mesh, values } = level;
  const checkUnknown = (unknown: number): number =>
    checkNumber('unknown', unknown, { integer: true, min: 0, below: values.length });
  const solution: EllipticSolution = {
    cells: mesh.cells,
    axes: mesh.nodes,
    values: values.map((field) => published(field, mesh)),
    at(place, unknown = 0) {
      checkPlace('place', place, mesh);
      return valueAt(level, checkUnknown(unknown), place);
    },
    derivatives(unknown = 0) {
      const found = mesh.discretization.derivativesOf?.(checkUnknown(unknown), values);
      const publish = (fields: readonly Float64Array[]): Float64Array[] =>
        fields.map((field) => published(field, mesh));
      return found && { first: publish(found.first), second: publish(found.second) };
    },
  };
  levelsOfSolutions.set(solution, level);
  return solution;
}
