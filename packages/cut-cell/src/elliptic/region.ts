// What the solver needs to know of a cut domain.
import { NumerovError, type Coefficient, type Discretization } from '@numerov/core';
import { coefficientAt } from '@numerov/elliptic';
import type { Place } from '../geometry/box.js';
import type { CutGrid } from '../geometry/classify.js';
import { evaluateTerms, Interpolator, nudgedInside } from '../geometry/interpolation.js';

/** Six points are two orders more accurate than the schemes. */
const INTERPOLATION_WIDTH = 6;

export function wallDataAt({ box }: CutGrid, wall: Coefficient, place: Place): number {
  const value = coefficientAt(wall, place);
  if (Number.isFinite(value)) return value;
  throw new NumerovError('invalid-input', `gives no value at ${box.describe(place)}`, {
    place: 'wall',
    cure: 'Make it finite along the whole wall.',
  });
}

export function regionOf(
  grid: CutGrid,
  wall: readonly Coefficient[],
): NonNullable<Discretization['region']> {
  const interpolator = new Interpolator(grid, {
    width: INTERPOLATION_WIDTH,
    hasValue: () => true,
    hasData: () => true,
  });
  return {
    isOutside: grid.isOutside,
    contains: (x, y, z) => nudgedInside(grid, [x, y, z]) !== undefined,
    interpolate(unknown, values, [x, y = 0, z = 0]) {
      const dataAt = (place: Place): number => wallDataAt(grid, wall[unknown], place);
      const place = [x, y, z];
      const found = interpolator.at(nudgedInside(grid, place) ?? place);
      return found ? evaluateTerms(found.terms, values, dataAt) : dataAt(place);
    },
  };
}
