// The boundary conditions of an elliptic case.
import type { Coefficient } from '@numerov/core';
import type { EllipticCondition, Side } from '@numerov/elliptic';
import { SIDES } from '@numerov/elliptic/internal';
import {
  constant,
  dependsOn,
  differentiate,
  divide,
  isLinearIn,
  negate,
  substitute,
  variablesOf,
  type Expression,
} from '@numerov/expr';
import { isNumber } from '@numerov/expr/internal';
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
    return this.withFallback(name);
  }

  /** For each unknown, its value on the wall. */
  wall(): Bindable<Coefficient[]> {
    const values = this.withFallback('wall').map((condition, k) => {
      if (condition) return condition;
      throw badKey(
        'boundary.wall',
        `gives no value of ${this.names.unknowns[k]}`,
        'The wall that domain.inside cuts needs one.',
      );
    });
    return (constants) => values.map((valueAt) => valueAt(constants) as Coefficient);
  }

  private withFallback(key: Side | 'wall'): Conditions {
    const side = key === 'wall' ? undefined : SIDES.indexOf(key);
    const own = this.conditionsUnder(key, side);
    if (!own.includes(undefined)) return own;
    const shared = this.conditionsUnder('all', side);
    return own.map((condition, k) => condition ?? shared[k]);
  }

  private conditionsUnder(key: Side | 'wall' | 'all', side: number | undefined): Conditions {
    const place = `boundary.${key}`;
    const { unknowns } = this.names;
    const texts = [this.keys[key] ?? []].flat();
    const conditions: Conditions = unknowns.map(() => undefined);
    for (const text of texts.filter((each) => each !== 'exact')) {
      const [k, condition] = this.read(place, text, side);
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

  /** Writes u_n, the outward derivative, as that along the side's axis. */
  private withoutNormals(text: string, side: number): string {
    const { unknowns, independent } = this.names;
    if (independent.includes('n')) return text;
    return text.replace(/[\p{L}\d_]+/gu, (name) => {
      const unknown = unknowns.find((each) => name === `${each}_n`);
      return unknown === undefined
        ? name
        : `(${side % 2 === 0 ? '-' : ''}${unknown}_${independent[side >> 1]})`;
    });
  }

  /** A condition that is linear in one unknown and its derivative across the side, with that unknown's number. */
  private read(
    place: string,
    text: string,
    side: number | undefined,
  ): [number, Bindable<EllipticCondition>] {
    const { names, formulas } = this;
    const coordinate = side === undefined ? undefined : names.independent[side >> 1];
    const residual = names.residual(
      place,
      side === undefined ? text : this.withoutNormals(text, side),
    );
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
