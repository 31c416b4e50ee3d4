// Coefficients at the nodes.
import type { Coefficient, SpatialField } from '@numerov/core';
import type { Lattice } from './lattice.js';

/** A value at each node. A constant takes no room. */
export class Nodal {
  private readonly mask: number;

  constructor(readonly values: Float64Array) {
    this.mask = values.length === 1 ? 0 : -1;
  }

  get isConstant(): boolean {
    return this.mask === 0;
  }

  at(index: number): number {
    return this.values[index & this.mask];
  }

  copy(): Nodal {
    return new Nodal(this.values.slice());
  }
}

/** The polynomial through the values at 1, 2, …, 6 has these weights at 0. */
const EXTRAPOLATION = [6, -15, 20, -15, 6, -1];

/**
 * The limit of a field from within, at an outer node where it has no value, as for sin(x)/x. Two
 * extrapolations must agree, or else come near to the value right beside the node. Otherwise NaN.
 */
export function limitAt(field: SpatialField, lattice: Lattice, index: number): number {
  const place = lattice.locate(index, [0, 0, 0]);
  const cell = place.map((_, axis) => {
    const inward = axis < lattice.dimension ? lattice.inward(index, axis) : 0;
    return inward && inward * lattice.width(axis, inward > 0 ? 1 : lattice.counts[axis] - 1);
  });
  const along = (share: number): number =>
    field(place[0] + share * cell[0], place[1] + share * cell[1], place[2] + share * cell[2]);
  const extrapolated = (step: number): number =>
    EXTRAPOLATION.reduce((sum, weight, k) => sum + weight * along((k + 1) * step), 0);
  const [coarse, fine] = [extrapolated(1 / 16), extrapolated(1 / 32)];
  const size = Math.max(Math.abs(along(1 / 32)), Math.abs(along(1 / 2)));
  if (Math.abs(coarse - fine) <= 1e-5 * size + 1e-9) return coarse;
  const beside = along(1e-11);
  return Math.abs(beside - fine) <= 0.1 * size ? beside : NaN;
}

/** A coefficient at a node, or its limit at an outer one. */
export function valueAtNode(coefficient: Coefficient, lattice: Lattice, index: number): number {
  if (typeof coefficient === 'number') return coefficient;
  const [x, y, z] = lattice.locate(index, [0, 0, 0]);
  const value = coefficient(x, y, z);
  return Number.isFinite(value) ? value : limitAt(coefficient, lattice, index);
}

/** Where a field has neither a value nor a limit, the entry is not finite. */
export function sample(coefficient: Coefficient, lattice: Lattice): Nodal {
  if (typeof coefficient === 'number') return new Nodal(Float64Array.of(coefficient));
  const [values, place] = [new Float64Array(lattice.size), new Float64Array(3)];
  lattice.forEachPlace(place, (index) => {
    values[index] = coefficient(place[0], place[1], place[2]);
  });
  for (const outer of lattice.outerNodes()) {
    if (!Number.isFinite(values[outer])) values[outer] = limitAt(coefficient, lattice, outer);
  }
  return new Nodal(values);
}
