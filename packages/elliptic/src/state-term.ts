import { NumerovError, type StateTerm } from '@numerov/core';
import { suggestName } from '@numerov/core/internal';
import { ENTRIES, entryOf } from './point.js';

export interface StateTermOptions {
  /** Their names, in the order of the equations. Default `['u']`. */
  readonly unknowns?: readonly string[];
  /** Whether it is linear in the unknowns. Default false. */
  readonly isLinear?: boolean;
}

/** Central differences with this relative step keep ten digits. */
const STEP = 6e-6;

/**
 * A term from a plain function, which takes the named values in turn: `stateTerm(['x', 'u', 'u_x'], (x, u, ux) => …)`.
 * The names are x, y, z, and each unknown with its derivatives up to the second, such as `u_xy`.
 */
export function stateTerm(
  names: readonly string[],
  value: (...values: number[]) => number,
  { unknowns = ['u'], isLinear = false }: StateTermOptions = {},
): StateTerm {
  const known = ['x', 'y', 'z'].concat(
    unknowns.flatMap((unknown) =>
      ENTRIES.map((entry) => (entry === 'u' ? unknown : `${unknown}_${entry.slice(1)}`)),
    ),
  );
  const entries = names.map((name) => {
    if (known.includes(name)) return known.indexOf(name);
    throw new NumerovError(
      'invalid-input',
      `"${name}" is not a coordinate, an unknown or a derivative`,
      {
        place: 'stateTerm',
        cure: suggestName(name, known),
      },
    );
  });
  const reads = [...new Set(entries.filter((entry) => entry >= entryOf(0)))];
  const values = entries.map(() => 0);
  const valueAt = (point: Float64Array): number => {
    for (let k = 0; k < entries.length; k++) values[k] = point[entries[k]];
    return value(...values);
  };
  return {
    reads,
    isLinear,
    evaluate(point, partials) {
      for (let k = 0; partials && k < reads.length; k++) {
        const held = point[reads[k]];
        const step = (isLinear ? 1 : STEP) * Math.max(1, Math.abs(held));
        point[reads[k]] = held + step;
        const above = valueAt(point);
        point[reads[k]] = held - step;
        partials[reads[k]] = (above - valueAt(point)) / (2 * step);
        point[reads[k]] = held;
      }
      return valueAt(point);
    },
  };
}
