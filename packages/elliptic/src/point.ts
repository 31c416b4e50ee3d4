// The layout of a point, as `StateTerm` describes it, and an equation as a function of one.
import type { Coefficient, EllipticSystem, StateTerm } from '@numerov/core';

/** The entries of each unknown, in their order. */
export const ENTRIES = ['u', 'ux', 'uy', 'uz', 'uxx', 'uyy', 'uzz', 'uxy', 'uxz', 'uyz'] as const;
const PLACE_ENTRIES = 3;

/** Where an unknown is in a point; or its derivative along one axis, or along two. */
export function entryOf(unknown: number, first?: number, second?: number): number {
  const start = PLACE_ENTRIES + ENTRIES.length * unknown;
  if (first === undefined) return start;
  if (second === undefined) return start + 1 + first;
  return first === second ? start + 4 + first : start + 6 + first + second;
}

export interface EntryMeaning {
  readonly unknown: number;
  /** The axes along which it is differentiated. */
  readonly along: readonly number[];
}

export function meaningOf(entry: number): EntryMeaning {
  const name = ENTRIES[(entry - PLACE_ENTRIES) % ENTRIES.length];
  return {
    unknown: Math.floor((entry - PLACE_ENTRIES) / ENTRIES.length),
    along: Array.from(name.slice(1), (letter) => 'xyz'.indexOf(letter)),
  };
}

export function emptyPoint(unknowns: number): Float64Array {
  return new Float64Array(entryOf(unknowns));
}

/** The highest derivative that a term reads. */
export function orderOf(term: StateTerm | undefined): number {
  return Math.max(0, ...(term?.reads ?? []).map((entry) => meaningOf(entry).along.length));
}

export function coefficientAt(coefficient: Coefficient, place: ArrayLike<number>): number {
  return typeof coefficient === 'number' ? coefficient : coefficient(place[0], place[1], place[2]);
}

export function isLinearSystem({ equations }: Pick<EllipticSystem, 'equations'>): boolean {
  return equations.every(
    ({ velocity, term }) => velocity === undefined && term?.isLinear !== false,
  );
}

/** The left side of an equation, without its source, for schemes that hold it point by point. */
export function leftSideOf(system: EllipticSystem, unknown: number): StateTerm {
  const { diffusion, convection, velocity = [], reaction, term } = system.equations[unknown];
  const isPolar = system.coordinates === 'polar';
  const value = entryOf(unknown);
  const slopes = system.axes.map((_, axis) => entryOf(unknown, axis));
  const curvatures = system.axes.map((_, axis) => entryOf(unknown, axis, axis));
  const parts = term ? [...velocity, term] : velocity;
  const reads = [
    ...new Set([value, ...slopes, ...curvatures, ...parts.flatMap((part) => part.reads)]),
  ];
  const ofPart = emptyPoint(system.equations.length);

  /** A part's value. Its partials, times `factor`, are added to the equation's. */
  const addPart = (
    part: StateTerm,
    factor: number,
    point: Float64Array,
    partials: Float64Array | undefined,
  ): number => {
    if (partials === undefined) return part.evaluate(point);
    const result = part.evaluate(point, ofPart);
    for (const entry of part.reads) partials[entry] += factor * ofPart[entry];
    return result;
  };

  return {
    reads,
    isLinear: velocity.length === 0 && term?.isLinear !== false,
    evaluate(point, partials) {
      const rate = coefficientAt(reaction, point);
      let sum = rate * point[value];
      if (partials) {
        for (const entry of reads) partials[entry] = 0;
        partials[value] = rate;
      }
      for (let axis = 0; axis < slopes.length; axis++) {
        const slope = point[slopes[axis]];
        let spread = coefficientAt(diffusion[axis], point);
        let speed = coefficientAt(convection[axis], point);
        if (velocity.length > 0) speed += addPart(velocity[axis], slope, point, partials);
        if (isPolar && axis === 0) speed -= spread / point[0];
        if (isPolar && axis === 1) spread /= point[0] ** 2;
        sum += speed * slope - spread * point[curvatures[axis]];
        if (partials === undefined) continue;
        partials[slopes[axis]] += speed;
        partials[curvatures[axis]] -= spread;
      }
      return term ? sum + addPart(term, 1, point, partials) : sum;
    },
  };
}
