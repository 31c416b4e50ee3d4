// The meshes of a solve, and the system on each.
import {
  checkLength,
  checkNumber,
  withOptions,
  type Coefficient,
  type EllipticEquation,
  type EllipticSystem,
  type Scheme,
  type SpatialField,
  type StateTerm,
} from '@numerov/core';
import { uniformMesh } from '@numerov/mesh';
import type { CheckedProblem } from '../problem.js';

export type MeshChoice = Scheme<'mesh'> | readonly Scheme<'mesh'>[];

/** A mesh for each axis, for any count of cells. A ratio holds at `cells`; other counts keep its total stretch. */
export function meshFamily(
  { domain }: CheckedProblem,
  choice: MeshChoice = uniformMesh,
  cells: readonly number[],
): (cells: readonly number[]) => Float64Array[] {
  const meshes = 'kind' in choice ? domain.map(() => choice) : choice;
  checkLength('mesh', meshes, domain.length);
  return (counts) =>
    meshes.map((mesh, axis) => {
      const { ratio } = mesh.settings;
      const scaled =
        typeof ratio === 'number'
          ? withOptions(mesh, { ratio: ratio ** (cells[axis] / counts[axis]) })
          : mesh;
      return scaled.nodes(domain[axis], counts[axis], scaled.settings);
    });
}

export function checkedCells(
  { domain, periodic }: CheckedProblem,
  cells: number | readonly number[],
): number[] {
  const counts = typeof cells === 'number' ? domain.map(() => cells) : [...cells];
  checkLength('cells', counts, domain.length);
  return counts.map((count, axis) =>
    checkNumber('cells', count, { integer: true, min: periodic[axis] ? 3 : 2 }),
  );
}

/** The data of a periodic problem, taken from within the domain. */
function wrapped(
  equation: EllipticEquation,
  { domain, periodic }: CheckedProblem,
): EllipticEquation {
  const wrap = (axis: number, coordinate: number): number => {
    if (!periodic[axis]) return coordinate;
    const [from, to] = domain[axis];
    if (coordinate >= to) return from;
    return coordinate < from ? coordinate + (to - from) : coordinate;
  };
  const field = (inner: SpatialField): SpatialField => {
    const { derivative } = inner;
    const at: SpatialField = (x, y, z) => inner(wrap(0, x), wrap(1, y), wrap(2, z));
    return derivative
      ? Object.assign(at, { derivative: (axis: number) => field(derivative(axis)) })
      : at;
  };
  const coefficient = (inner: Coefficient): Coefficient =>
    typeof inner === 'number' ? inner : field(inner);
  const term = (inner: StateTerm): StateTerm => ({
    ...inner,
    evaluate(point, partials) {
      for (let axis = 0; axis < domain.length; axis++) point[axis] = wrap(axis, point[axis]);
      return inner.evaluate(point, partials);
    },
  });
  return {
    diffusion: equation.diffusion.map(coefficient),
    convection: equation.convection.map(coefficient),
    velocity: equation.velocity?.map(term),
    reaction: coefficient(equation.reaction),
    term: equation.term && term(equation.term),
    source: coefficient(equation.source),
  };
}

/** A periodic axis gains a node before its first, so that every node with a value of its own is an inner one. */
export function systemOn(problem: CheckedProblem, nodes: readonly Float64Array[]): EllipticSystem {
  const { coordinates, periodic, equations } = problem;
  const axes = nodes.map((line, axis) => {
    if (!periodic[axis]) return line;
    const last = line.length - 1;
    const padded = new Float64Array(line.length + 1);
    padded.set(line, 1);
    padded[0] = line[0] - (line[last] - line[last - 1]);
    return padded;
  });
  return {
    axes,
    coordinates,
    equations: periodic.includes(true)
      ? equations.map((equation) => wrapped(equation, problem))
      : equations,
  };
}
