// The parts of an equation that depend on the unknowns but on no derivative, at every node.
import type { Coefficient, EllipticSystem, StateTerm } from '@numerov/core';
import type { Lattice } from '../lattice.js';
import { emptyPoint, entryOf, meaningOf, orderOf } from '../point.js';
import { limitAt, Nodal, sample } from '../sample.js';

type Values = readonly Float64Array[];

/** A function of the unknowns, with its derivative in the equation's own. */
export interface NodalTerm {
  readonly value: Nodal;
  readonly slope: Nodal;
  update(values: Values): void;
}

/** Writes the unknowns at a node into a point. */
export function loadValues(values: Values, index: number, point: Float64Array): void {
  for (let unknown = 0; unknown < values.length; unknown++)
    point[entryOf(unknown)] = values[unknown][index];
}

function evaluated(
  term: StateTerm,
  lattice: Lattice,
  unknown: number,
  unknowns: number,
): NodalTerm {
  const [value, slope] = [0, 1].map(() => new Nodal(new Float64Array(lattice.size)));
  const [point, partials] = [emptyPoint(unknowns), emptyPoint(unknowns)];
  const own = entryOf(unknown);
  const moved = (x: number, y: number, z: number): number => {
    point.set([x, y, z]);
    return term.evaluate(point, partials);
  };
  return {
    value,
    slope,
    update(values) {
      // Only what the term reads is loaded.
      const fields = term.reads.map((entry) => values[meaningOf(entry).unknown]);
      lattice.forEachPlace(point, (index) => {
        for (let k = 0; k < fields.length; k++) point[term.reads[k]] = fields[k][index];
        const result = term.evaluate(point, partials);
        value.values[index] = Number.isFinite(result) ? result : limitAt(moved, lattice, index);
        // As for √u at zero: Newton's method still converges, if more slowly.
        slope.values[index] = Number.isFinite(partials[own]) ? partials[own] : 0;
      });
    },
  };
}

/** reaction·u + term, if the term reads no derivative. Undefined where that is zero. */
export function nodalReaction(
  { equations }: EllipticSystem,
  lattice: Lattice,
  unknown: number,
  reaction: Coefficient = equations[unknown].reaction,
): NodalTerm | undefined {
  const { term } = equations[unknown];
  const rest =
    term && orderOf(term) === 0 ? evaluated(term, lattice, unknown, equations.length) : undefined;
  if (reaction === 0) return rest;
  const rate = sample(reaction, lattice);
  const value = rest?.value ?? new Nodal(new Float64Array(lattice.size));
  return {
    value,
    slope: rest?.slope ?? rate,
    update(values) {
      if (rest) rest.update(values);
      else value.values.fill(0);
      for (let index = 0; index < lattice.size; index++) {
        value.values[index] += rate.at(index) * values[unknown][index];
        if (rest) rest.slope.values[index] += rate.at(index);
      }
    },
  };
}

/** convection + velocity, along each axis. */
export function nodalVelocities(
  { equations }: EllipticSystem,
  lattice: Lattice,
  unknown: number,
): NodalTerm[] {
  const { convection, velocity } = equations[unknown];
  return convection.map((coefficient, axis) => {
    const given = sample(coefficient, lattice);
    if (velocity === undefined)
      return { value: given, slope: sample(0, lattice), update: () => undefined };
    const rest = evaluated(velocity[axis], lattice, unknown, equations.length);
    return {
      ...rest,
      update(values) {
        rest.update(values);
        for (let index = 0; index < lattice.size && coefficient !== 0; index++)
          rest.value.values[index] += given.at(index);
      },
    };
  });
}
