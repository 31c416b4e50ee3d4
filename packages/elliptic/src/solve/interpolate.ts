// Values between the nodes.
import type { Coefficient } from '@numerov/core';
import { quadratureWeights } from '@numerov/mesh';
import { interpolationTerms, resample } from '@numerov/mesh/internal';
import type { Lattice } from '../lattice.js';
import { sample } from '../sample.js';
import type { MeshEquations } from './mesh-equations.js';

/** Polynomials through six nodes are two orders more accurate than the schemes. */
export const WIDTH = 6;

/** The value at a place, with the least and the greatest of those that it came from. */
export function interpolateAt(
  { axes }: Lattice,
  values: Float64Array,
  place: readonly number[],
  width: number = WIDTH,
): { value: number; least: number; greatest: number } {
  const terms = interpolationTerms(axes, place, width);
  const used = terms.map(({ index }) => values[index]);
  const value = terms.reduce((sum, { weight }, k) => sum + weight * used[k], 0);
  return { value, least: Math.min(...used), greatest: Math.max(...used) };
}

/** One unknown at the nodes of another mesh. Those outside a region get zero. */
export function transfer(
  from: MeshEquations,
  unknown: number,
  values: Float64Array,
  to: MeshEquations,
  width: number = WIDTH,
): Float64Array {
  const { region } = from.discretization;
  const { lattice } = to;
  if (region === undefined) return resample(from.lattice.axes, values, lattice.axes, width);
  const result = resample(
    from.lattice.axes,
    values.map((value, index) => (region.isOutside[index] ? NaN : value)),
    lattice.axes,
    width,
  );
  const isOutside = to.discretization.region?.isOutside;
  return result.map((value, index) => {
    if (isOutside?.[index]) return 0;
    return Number.isNaN(value)
      ? region.interpolate(unknown, values, lattice.locate(index, [0, 0, 0]))
      : value;
  });
}

/** Adds the constant that gives an unknown the mean of a field. */
export function shiftToMean(
  { lattice, nodes, problem }: MeshEquations,
  values: Float64Array,
  field: Coefficient,
): void {
  const weights = nodes.map((line, axis) => {
    const isRadial = axis === 0 && problem.coordinates === 'polar';
    const shares = quadratureWeights(line, WIDTH).map(
      (weight, i) => weight * (isRadial ? line[i] : 1),
    );
    return problem.periodic[axis] ? [0, ...shares] : shares;
  });
  const wanted = sample(field, lattice);
  let [volume, excess] = [0, 0];
  for (let index = 0; index < lattice.size; index++) {
    const weight = weights.reduce(
      (product, shares, axis) => product * shares[lattice.positionOf(index, axis)],
      1,
    );
    if (weight === 0) continue;
    volume += weight;
    excess += weight * (values[index] - wanted.at(index));
  }
  for (let index = 0; index < lattice.size; index++) values[index] -= excess / volume;
}
