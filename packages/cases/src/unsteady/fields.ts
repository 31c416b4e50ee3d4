// The formulas of an unsteady case, as functions of time and place.
import { SIDES } from '@numerov/elliptic/internal';
import {
  compile,
  constant,
  dependsOn,
  differentiate,
  isLinearIn,
  substitute,
  subtract,
  variablesOf,
  type Expression,
} from '@numerov/expr';
import { isNumber } from '@numerov/expr/internal';
import type { FieldFunction, SideCondition, TransportProblem } from '@numerov/transport';
import { numberFormulas, type Bindable } from '../equation/functions.js';
import type { Names } from '../equation/names.js';
import type { EquationCase } from '../equation/schema.js';
import { boundaryKeys } from '../equation/shared-keys.js';
import { badKey } from '../places.js';

export function fieldFormula(expression: Expression, names: Names): Bindable<FieldFunction> {
  const run = compile([expression], ['t', ...names.independent.slice(0, -1)], names.constants);
  const [inputs, output] = [new Float64Array(3), new Float64Array(1)];
  return (constants) => (t, x, y) => {
    inputs[0] = t;
    inputs[1] = x;
    inputs[2] = y;
    run(inputs, output, constants);
    return output[0];
  };
}

/** A condition that is linear in u and its derivative across the side, with constant weights. */
function readSide(
  place: string,
  formula: string,
  names: Names,
  coordinate: string,
): Bindable<SideCondition> {
  const [u] = names.unknowns;
  const varied = [u, `${u}_${coordinate}`];
  const residual = names.residual(place, formula);
  const weights = varied.map((name) => differentiate(residual, name));
  const allowed = [...varied, ...names.independent, ...names.constants];
  const isPlain =
    isLinearIn(residual, varied) &&
    [...variablesOf(residual)].every((name) => allowed.includes(name));
  if (
    !isPlain ||
    weights.some((weight) => dependsOn(weight, names.independent)) ||
    weights.every((weight) => isNumber(weight, 0))
  ) {
    throw badKey(
      place,
      'is not a condition that an equation in time can take',
      `Write a*${varied[0]} + b*${varied[1]} = data, with constant a and b.`,
    );
  }
  const dataAt = fieldFormula(
    subtract(constant(0), substitute(residual, new Map(varied.map((name) => [name, constant(0)])))),
    names,
  );
  const weightsAt = numberFormulas(weights, names);
  return (constants) => {
    const [[value, slope], data] = [weightsAt(constants), dataAt(constants)];
    return slope === 0 ? (t, x, y) => data(t, x, y) / value : { value, slope, data };
  };
}

/** The one condition under a key of `boundary`, or none. */
export function readConditions(
  key: string,
  given: string | readonly string[] | undefined,
  names: Names,
  coordinate: string,
  exact: Bindable<FieldFunction> | undefined,
): Bindable<SideCondition>[] {
  const formulas = [given ?? []].flat();
  if (formulas.length > 1)
    throw badKey(`boundary.${key}`, `has ${formulas.length} conditions`, 'Give one.');
  return formulas.map((formula) => {
    if (formula !== 'exact') return readSide(`boundary.${key}`, formula, names, coordinate);
    if (exact) return exact;
    throw badKey(
      'exact',
      'is missing',
      'The boundary takes its values from it. Give it, or write the conditions.',
    );
  });
}

export function readSides(
  given: EquationCase,
  names: Names,
  periodic: readonly boolean[],
  exact: Bindable<FieldFunction> | undefined,
): Bindable<TransportProblem['boundary']> {
  const keys = boundaryKeys(given);
  if (keys.conditions !== undefined)
    throw badKey(
      'boundary.conditions',
      'cannot go with an equation in time',
      'Give a condition for each side.',
    );
  const sides = SIDES.flatMap((name, index) => {
    const axis = Math.floor(index / 2);
    const key = keys[name] === undefined ? 'all' : name;
    if (axis >= periodic.length || periodic[axis]) {
      if (key === 'all') return [];
      throw badKey(
        `boundary.${name}`,
        'is not a side of this domain',
        'Leave it out. A periodic axis has no sides.',
      );
    }
    const conditions = readConditions(key, keys[key], names, names.independent[axis], exact);
    return conditions.map((bind) => ({ name, bind }));
  });
  return (constants) => Object.fromEntries(sides.map(({ name, bind }) => [name, bind(constants)]));
}
