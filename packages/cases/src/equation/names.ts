import { suggestName } from '@numerov/core/internal';
import {
  constant,
  dependsOn,
  parseEquation,
  parseFormula,
  parseInequality,
  substitute,
  type Expression,
  type Scope,
} from '@numerov/expr';
import { isReservedName, resolveDerivative } from '@numerov/expr/internal';
import { badKey, within } from '../places.js';
import { coordinatesOf } from './domain.js';
import type { EquationCase, Formula, PerUnknown } from './schema.js';

const NAME = /^\p{L}[\p{L}\d_]*$/u;
/** A map with one of these keys would be taken for a sweep. */
const SWEEP_KEYS = ['values', 'count'];

/** The names that a case declares, and the reading of its formulas in terms of them. */
export class Names {
  /** The first of the domain. */
  readonly coordinate: string;
  /** All coordinates, and then any time. */
  readonly independent: readonly string[];
  readonly unknowns: readonly string[];
  readonly unknownParameters: readonly string[];
  /** The parameters that are numbers. Compiled formulas take their values in this order. */
  readonly constants: readonly string[];
  /** The parameters that are formulas. */
  private readonly definitions = new Map<string, Expression>();

  constructor(given: EquationCase) {
    const coordinates = coordinatesOf(given);
    if (coordinates.length === 0 || coordinates.length > (given.time ? 2 : 3)) {
      throw badKey(
        'domain',
        `has ${coordinates.length} coordinates`,
        'Give one to three, as in {x: [0, 1]}. An equation with u_t and `time` may have two.',
      );
    }
    this.coordinate = coordinates[0];
    this.independent = given.time ? [...coordinates, 't'] : coordinates;
    this.unknowns = given.unknowns;
    this.unknownParameters = Object.keys(given.unknownParameters);
    const parameters = Object.entries(given.parameters);
    this.constants = parameters
      .filter(([, value]) => typeof value !== 'string')
      .map(([name]) => name);
    this.checkDeclared({
      domain: this.independent,
      unknowns: this.unknowns,
      parameters: parameters.map(([name]) => name),
      unknownParameters: this.unknownParameters,
    });
    for (const [name, value] of parameters) {
      if (typeof value === 'string')
        this.definitions.set(name, this.function(`parameters.${name}`, value));
    }
  }

  /** A formula of the coordinate and the parameters. */
  function(place: string, formula: Formula): Expression {
    if (typeof formula === 'number') return constant(formula);
    return within(place, () =>
      substitute(parseFormula(formula, { variables: this.known() }), this.definitions),
    );
  }

  /** A formula that is positive where an inequality holds. */
  levelSet(place: string, inequality: string): Expression {
    return within(place, () =>
      substitute(parseInequality(inequality, { variables: this.known() }), this.definitions),
    );
  }

  /** A formula of the parameters alone. */
  number(place: string, formula: Formula): Expression {
    const expression = this.function(place, formula);
    if (!dependsOn(expression, this.independent)) return expression;
    throw badKey(
      place,
      `depends on ${this.independent.join(' or ')}`,
      'Give a number, or a formula of the parameters.',
    );
  }

  /** The residual of an equation or a condition. */
  residual(place: string, formula: string, hasPointValues?: Scope['hasPointValues']): Expression {
    const { independent, unknowns } = this;
    const scope: Scope = {
      variables: [...this.known(), ...this.unknownParameters, ...unknowns],
      resolve: (name) =>
        independent
          .map((coordinate) => resolveDerivative(name, unknowns, coordinate))
          .find((found) => found !== undefined) ?? this.mixedDerivative(name),
      hasPointValues,
    };
    return within(place, () => substitute(parseEquation(formula, scope), this.definitions));
  }

  /** A function for each unknown. One that is left out by name takes `fallback`, if there is any. */
  perUnknown(place: string, given: PerUnknown, fallback?: Formula): Expression[] {
    const { unknowns } = this;
    const cure = `Give one for each of ${unknowns.join(', ')}.`;
    if (typeof given !== 'object' || Array.isArray(given)) {
      const list = [given].flat();
      if (list.length !== unknowns.length) throw badKey(place, `has ${list.length} formulas`, cure);
      return list.map((formula, k) =>
        this.function(Array.isArray(given) ? `${place}.${k}` : place, formula),
      );
    }
    const stray = Object.keys(given).find((name) => !unknowns.includes(name));
    if (stray !== undefined)
      throw badKey(`${place}.${stray}`, 'is not an unknown', suggestName(stray, unknowns));
    return unknowns.map((name) => {
      const formula = Object.hasOwn(given, name) ? given[name] : fallback;
      if (formula === undefined) throw badKey(`${place}.${name}`, 'is missing', cure);
      return this.function(`${place}.${name}`, formula);
    });
  }

  /** u_xy, for that name or for u_yx. */
  private mixedDerivative(name: string): string | undefined {
    const pairs = this.independent.flatMap((first, k) =>
      this.independent.slice(k + 1).map((second) => [first, second]),
    );
    for (const unknown of this.unknowns) {
      const pair = pairs.find(
        ([a, b]) => name === `${unknown}_${a}${b}` || name === `${unknown}_${b}${a}`,
      );
      if (pair) return `${unknown}_${pair.join('')}`;
    }
    return undefined;
  }

  private known(): string[] {
    return [...this.independent, ...this.constants, ...this.definitions.keys()];
  }

  private checkDeclared(namesByKey: Readonly<Record<string, readonly string[]>>): void {
    const taken = new Set<string>();
    for (const [key, names] of Object.entries(namesByKey)) {
      for (const name of names) {
        if (!NAME.test(name))
          throw badKey(
            key,
            `${JSON.stringify(name)} is not a name`,
            'Use letters, digits and _, starting with a letter.',
          );
        const others = this.unknowns.filter((unknown) => unknown !== name);
        const isDerivative =
          this.mixedDerivative(name) !== undefined ||
          this.independent.some(
            (coordinate) => resolveDerivative(name, others, coordinate) !== undefined,
          );
        if (taken.has(name) || isDerivative || isReservedName(name) || SWEEP_KEYS.includes(name)) {
          throw badKey(`${key}.${name}`, 'already has a meaning', 'Choose another name.');
        }
        taken.add(name);
      }
    }
  }
}
