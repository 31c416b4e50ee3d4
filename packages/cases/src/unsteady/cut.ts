// The wall of an equation in time.
import { dependsOn } from '@numerov/expr';
import type { CutTransportProblem } from '@numerov/cut-cell';
import type { FieldFunction } from '@numerov/transport';
import type { Bindable } from '../equation/functions.js';
import type { Names } from '../equation/names.js';
import { readLevelSet } from '../equation/region.js';
import type { EquationCase } from '../equation/schema.js';
import { boundaryKeys } from '../equation/shared-keys.js';
import { badKey } from '../places.js';
import { fieldFormula, readConditions } from './fields.js';

export type UnsteadyCut = Pick<CutTransportProblem, 'inside' | 'wall'>;

/** Undefined for a whole box. */
export function readCut(
  given: EquationCase,
  names: Names,
  exact: Bindable<FieldFunction> | undefined,
): Bindable<UnsteadyCut> | undefined {
  const keys = boundaryKeys(given);
  const levelSet = readLevelSet(given, names);
  if (levelSet === undefined) {
    if (keys.wall === undefined) return undefined;
    throw badKey('boundary.wall', 'has no wall to hold on', 'Give domain.inside, or leave it out.');
  }
  if (dependsOn(levelSet, ['t']))
    throw badKey('domain.inside', 'depends on t', 'The wall must be at rest.');
  const levelAt = fieldFormula(levelSet, names);
  const key = keys.wall === undefined ? 'all' : 'wall';
  const wallAt = readConditions(key, keys[key], names, names.independent[0], exact).at(0);
  return (constants) => {
    const [level, wall] = [levelAt(constants), wallAt?.(constants)];
    if (typeof wall === 'object')
      throw badKey(`boundary.${key}`, 'gives a slope on the wall', 'Give the value there.');
    return { inside: (x, y) => level(0, x, y), wall };
  };
}
