// Values between the nodes.
import type { Coefficient } from '@numerov/core';
import { interpolationStencil, quadratureWeights } from '@numerov/mesh';
import type { Lattice } from '../lattice.js';
import { sample } from '../sample.js';
import type { MeshEquations } from './mesh-equations.js';

/** Polynomials through six nodes are two orders more accurate than the schemes. */
export const WIDTH = 6;

interface Window {
  readonly start: number;
  readonly weights: ArrayLike<number>;
}

/** On a node, that node alone: rounding must not bring in its neighbours, which may lie beyond a layer. */
function windowAt(nodes: Float64Array, coordinate: number, width: number): Window {
  const { start, weights } = interpolationStencil(nodes, coordinate, width);
  const own = weights[0].findIndex((weight, k) => {
    const spacing = Math.abs(nodes[start + k] - nodes[start + (k === 0 ? 1 : k - 1)]);
    return weight > 0.5 && Math.abs(coordinate - nodes[start + k]) <= 1e-9 * spacing;
  });
  return own < 0 ? { start, weights: weights[0] } : { start: start + own, weights: [1] };
}

/** The values on another tensor mesh, found one axis at a time. */
function resample(
  lattice: Lattice,
  values: Float64Array,
  axes: readonly ArrayLike<number>[],
  width: number,
): Float64Array {
  let [current, inner] = [values, 1];
  for (const [axis, nodes] of lattice.axes.entries()) {
    const windows = Array.from(axes[axis], (coordinate) => windowAt(nodes, coordinate, width));
    const lines = current.length / (inner * nodes.length);
    const next = new Float64Array(inner * windows.length * lines);
    for (let line = 0; line < lines; line++) {
      for (const [i, { start, weights }] of windows.entries()) {
        const target = inner * (i + line * windows.length);
        for (let k = 0; k < weights.length; k++) {
          const source = inner * (start + k + line * nodes.length);
          for (let m = 0; m < inner; m++) next[target + m] += weights[k] * current[source + m];
        }
      }
    }
    [current, inner] = [next, inner * windows.length];
  }
  return current;
}

/** The value at a place, with the least and the greatest of those that it came from. */
export function interpolateAt(
  { axes, strides }: Lattice,
  values: Float64Array,
  place: readonly number[],
  width: number = WIDTH,
): { value: number; least: number; greatest: number } {
  let terms = [{ index: 0, weight: 1 }];
  for (const [axis, nodes] of axes.entries()) {
    const { start, weights } = windowAt(nodes, place[axis], width);
    terms = terms.flatMap(({ index, weight }) =>
      Array.from(weights, (factor, k) => ({
        index: index + (start + k) * strides[axis],
        weight: weight * factor,
      })),
    );
  }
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
  if (region === undefined) return resample(from.lattice, values, lattice.axes, width);
  const result = resample(
    from.lattice,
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
