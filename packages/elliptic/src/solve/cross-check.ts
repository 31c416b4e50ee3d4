// Far above a cell Peclet number of 2, a scheme that is not made for it can give nearly the same wrong answer on
// every mesh. Only another scheme shows that.
import { isNumericalFailure } from '@numerov/core';
import { largestOf } from '@numerov/core/internal';
import { ilInAllenSouthwell } from '../schemes/classical.js';
import { automaticSolvers } from './choices.js';
import { transfer } from './interpolate.js';
import { solveLevel, type Level, type LevelSettings } from './level.js';

function distance(level: Level, other: Level): number {
  const distances = level.values.map((values, unknown) => {
    const others = transfer(other.mesh, unknown, other.values[unknown], level.mesh, 2);
    return largestOf(others.map((value, index) => value - values[index]));
  });
  return Math.max(...distances);
}

/**
 * The error that a monotone scheme of order 1 proves in a level, or 0 if the two agree to within that scheme's own error.
 * `neighbour` is on a mesh with twice or half the cells. Undefined if the monotone scheme fails.
 */
export function provenError(
  level: Level,
  neighbour: Level,
  settings: LevelSettings,
): number | undefined {
  const monotone = { ...settings, scheme: ilInAllenSouthwell, solvers: automaticSolvers };
  try {
    const own = solveLevel(level.mesh.nodes, monotone, level);
    const other = solveLevel(neighbour.mesh.nodes, monotone, own);
    const [coarse, fine] = own.mesh.size < other.mesh.size ? [own, other] : [other, own];
    const [gap, itsError] = [distance(level, own), 3 * distance(coarse, fine)];
    return gap > itsError ? gap + itsError : 0;
  } catch (error) {
    if (!isNumericalFailure(error)) throw error;
    return undefined;
  }
}
