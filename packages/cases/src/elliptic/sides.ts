// The boundary conditions of an elliptic case.
import type { Coefficient } from '@numerov/core';
import { SIDES, type EllipticCondition, type Side } from '@numerov/elliptic';
import {
  constant,
  dependsOn,
  differentiate,
  divide,
  isLinearIn,
  isNumber,
  negate,
  substitute,
  variablesOf,
  type Expression,
} from '@numerov/expr';
import type { Bindable } from '../equation/functions.js';
import type { Names } from '../equation/names.js';
import type { EquationCase } from '../equation/schema.js';
import { boundaryKeys } from '../equation/shared-keys.js';
import { badKey } from '../places.js';
import type { Formulas } from './formulas.js';

type Conditions = (Bindable<EllipticCondition> | undefined)[];

export class SideReader {
  private readonly keys: ReturnType<typeof boundaryKeys>;

  constructor(
    given: EquationCase,
    private readonly names: Names,
    private readonly formulas: Formulas,
    private readonly exact: readonly Expression[] | undefined,
  ) {
    this.keys = boundaryKeys(given);
    if (this.keys.conditions !== undefined)
      throw badKey(
        'boundary.conditions',
        'cannot go with an elliptic scheme',
        'Give a condition for each side.',
      );
  }

  has(key: Side | 'wall' | 'all'): boolean {
    return this.keys[key] !== undefined;
  }

  get isAllExact(): boolean {
    return this.keys.all === 'exact';
  }

  /** For each unknown, its condition on a side: its own, or else that of `all`. */
  side(name: Side): Conditions {
    const coordinate = this.names.independent[SIDES.indexOf(name) >> 1];
    return this.withFallback(name, coordinate);
  }

  /** For each unknown, its value on the wall. */
  wall(): Bindable<Coefficient[]> {
    const values = this.withFallback('wall', undefined).map((condition, k) => {
      if (condition) return condition;
      throw badKey(
        'boundary.wall',
        `gives no value of ${this.names.unknowns[k]}`,
        'The wall that domain.inside cuts needs one.',
      );
    });
    return (constants) => values.map((valueAt) => valueAt(constants) as Coefficient);
  }

  private withFallback(key: Side | 'wall', coordinate: string | undefined): Conditions {
    const own = this.conditionsUnder(key, coordinate);
    if (!own.includes(undefined)) return own;
    const shared = this.conditionsUnder('all', coordinate);
    return own.map((condition, k) => condition ?? shared[k]);
  }

  private conditionsUnder(key: Side | 'wall' | 'all', coordinate: string | undefined): Conditions {
    const place = `boundary.${key}`;
    const { unknowns } = this.names;
    const texts = [this.keys[key] ?? []].flat();
    const conditions: Conditions = unknowns.map(() => undefined);
    for (const text of texts.filter((each) => each !== 'exact')) {
      const [k, condition] = this.read(place, text, coordinate);
      if (conditions[k])
        throw badKey(place, `has two conditions on ${unknowns[k]}`, 'Give one for each unknown.');
      conditions[k] = condition;
    }
    if (!texts.includes('exact')) return conditions;
    const { exact } = this;
    if (exact === undefined)
      throw badKey(
        'exact',
        'is missing',
        'The boundary takes its values from it. Give it, or write the conditions.',
      );
    return conditions.map((condition, k) => condition ?? this.formulas.coefficient(exact[k]));
  }

  /** A condition that is linear in one unknown and its derivative along `coordinate`, with that unknown's number. */
  private read(
    place: string,
    text: string,
    coordinate: string | undefined,
  ): [number, Bindable<EllipticCondition>] {
    const { names, formulas } = this;
    const residual = names.residual(place, text);
    const variedOf = (unknown: string): string[] =>
      coordinate === undefined ? [unknown] : [unknown, `${unknown}_${coordinate}`];
    const k = names.unknowns.findIndex((unknown) => dependsOn(residual, variedOf(unknown)));
    const varied = variedOf(names.unknowns[Math.max(0, k)]);
    const allowed = [...varied, ...names.independent, ...names.constants];
    if (
      k < 0 ||
      !isLinearIn(residual, varied) ||
      [...variablesOf(residual)].some((name) => !allowed.includes(name))
    ) {
      const form =
        coordinate === undefined ? `${varied[0]} = data` : `a*${varied[0]} + b*${varied[1]} = data`;
      throw badKey(
        place,
        `cannot be ${JSON.stringify(text)} here`,
        `Write ${form}, for one unknown at a time.`,
      );
    }
    const [value, slope = constant(0)] = varied.map((name) => differentiate(residual, name)) as [
      Expression,
      Expression?,
    ];
    const data = negate(substitute(residual, new Map(varied.map((name) => [name, constant(0)]))));
    if (isNumber(slope, 0)) return [k, formulas.coefficient(divide(data, value))];
    const [valueAt, slopeAt, dataAt] = [value, slope, data].map((part) =>
      formulas.coefficient(part),
    );
    return [
      k,
      (constants) => ({
        value: valueAt(constants),
        slope: slopeAt(constants),
        data: dataAt(constants),
      }),
    ];
  }
}
