// The box of a case, and the part of it that `domain.inside` keeps.
import type { Interval } from '@numerov/core';
import type { Expression } from '@numerov/expr';
import { badKey } from '../places.js';
import { coordinatesOf, endsOf } from './domain.js';
import { numberFormulas, type Bindable } from './functions.js';
import type { Names } from './names.js';
import type { EquationCase } from './schema.js';

export function readBox(given: EquationCase, names: Names): Bindable<Interval[]> {
  const intervals = coordinatesOf(given).map((coordinate): Bindable<Interval> => {
    const place = `domain.${coordinate}`;
    const endsAt = numberFormulas(
      endsOf(given, coordinate).map((end) => names.number(place, end)),
      names,
    );
    return (constants) => {
      const [from, to] = endsAt(constants);
      if (from < to && Number.isFinite(to - from)) return [from, to];
      throw badKey(place, `runs from ${from} to ${to}`, 'Give two finite ends, the lower first.');
    };
  });
  return (constants) => intervals.map((intervalAt) => intervalAt(constants));
}

/** A formula that is positive in the domain. Undefined for a whole box. */
export function readLevelSet({ domain }: EquationCase, names: Names): Expression | undefined {
  if (!Object.hasOwn(domain, 'inside')) return undefined;
  if (typeof domain.inside === 'string') return names.levelSet('domain.inside', domain.inside);
  throw badKey('domain.inside', 'is not an inequality', 'Write one, such as x^2 + y^2 > 0.25.');
}
