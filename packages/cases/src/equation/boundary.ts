// A case's `boundary`, as the conditions that the solver takes.
import type { BoundaryValueProblem, Conditions, CoupledConditions } from '@numerov/bvp';
import type { Interval } from '@numerov/core';
import {
  dependsOn,
  isLinearIn,
  substitute,
  variable,
  variablesOf,
  type Expression,
  type OdeClass,
} from '@numerov/expr';
import {
  derivativeName,
  nodesOf,
  resolveDerivative,
  transform,
  valueAt,
} from '@numerov/expr/internal';
import { badKey } from '../places.js';
import {
  numberFormulas,
  pointFormulas,
  stateFormulas,
  valueOrLimit,
  type Bindable,
} from './functions.js';
import type { Names } from './names.js';
import type { EquationCase } from './schema.js';
import { boundaryKeys, periodicAxes } from './shared-keys.js';

const SIDES = ['left', 'right'] as const;

/** What conditions are read against. */
export interface BoundaryContext {
  readonly names: Names;
  readonly ode: OdeClass;
  readonly ends: readonly Expression[];
  /** The exact solution and its derivatives, by name. */
  readonly exact: ReadonlyMap<string, Expression> | undefined;
}

type BoundConditions = Pick<BoundaryValueProblem, 'left' | 'right' | 'coupled' | 'periodic'>;

interface Condition {
  readonly place: string;
  readonly residual: Expression;
}

/** The entries of the state that `exact` fixes at one end: even derivatives, at the two ends in turn. */
function exactEntries({ orders }: OdeClass, side: number): number[] {
  const entries: number[] = [];
  let first = 0;
  for (const order of orders) {
    for (let k = 0; k < order; k++) {
      if ((first + k) % 2 === side) entries.push(first + k - (k % 2));
    }
    first += order;
  }
  return entries;
}

function exactSide(
  { names, ode, exact }: BoundaryContext,
  side: number,
): (constants: Float64Array, interval: Interval) => Conditions {
  if (exact === undefined)
    throw badKey(
      'exact',
      'is missing',
      'The boundary takes its values from it. Give it, or write the conditions.',
    );
  const entries = exactEntries(ode, side);
  const bind = pointFormulas(
    entries.flatMap((entry) => exact.get(ode.state[entry]) ?? []),
    names,
  );
  return (constants, interval) => {
    const values = entries.map((_, k) =>
      valueOrLimit((x) => bind(constants)(x)[k], interval[side], interval),
    );
    if (values.some(Number.isNaN))
      throw badKey(
        'exact',
        `has no value at the ${SIDES[side]} end`,
        'Write the conditions there.',
      );
    return (state) => entries.map((entry, k) => state[entry] - values[k]);
  };
}

function readConditions(
  { names, ode }: BoundaryContext,
  key: string,
  given: string | readonly string[] = [],
): Condition[] {
  const { unknowns, coordinate } = names;
  const highest = new Map(
    unknowns.map((unknown, k) => [
      derivativeName(unknown, coordinate, ode.orders[k]),
      ode.highest[k],
    ]),
  );
  return [given].flat().map((formula, k) => {
    const place = typeof given === 'string' ? key : `${key}.${k}`;
    const residual = substitute(
      names.residual(place, formula, (name) => ode.state.includes(name)),
      highest,
    );
    const tooHigh = [...variablesOf(residual)].find(
      (name) =>
        resolveDerivative(name, unknowns, coordinate) !== undefined && !ode.state.includes(name),
    );
    if (tooHigh !== undefined)
      throw badKey(
        place,
        `has ${tooHigh}, which is beyond the order of the equation`,
        'Use lower derivatives.',
      );
    if (
      !hasPointValue(residual) &&
      !dependsOn(residual, [...ode.state, ...names.unknownParameters])
    ) {
      throw badKey(place, 'has no unknown in it', `Write a condition such as ${unknowns[0]} = 0.`);
    }
    return { place, residual };
  });
}

function hasPointValue(expression: Expression): boolean {
  return nodesOf([expression]).some(({ type }) => type === 'at');
}

/** Conditions with values at named points, or integrals. Each of those becomes a variable of its own. */
class Coupling {
  readonly residuals: Expression[] = [];
  private readonly points: Expression[] = [];
  private readonly integrals: {
    readonly integrand: Expression;
    readonly over: readonly Expression[];
  }[] = [];

  constructor(private readonly context: BoundaryContext) {}

  /** At `end`, if there is one, stand the coordinate and the unknowns that name no point. */
  add({ place, residual }: Condition, end?: Expression): void {
    const { names, ode } = this.context;
    let plain = transform(residual, (node) => this.takeIntegral(node, place));
    if (end !== undefined) {
      plain = substitute(
        plain,
        new Map([
          [names.coordinate, end],
          ...ode.state.map((name) => [name, valueAt(name, end)] as const),
        ]),
      );
    } else if (dependsOn(plain, [names.coordinate, ...ode.state])) {
      throw badKey(
        place,
        'does not say where it holds',
        `Name the point, as in ${names.unknowns[0]}(0), or move it to left or right.`,
      );
    }
    this.residuals.push(transform(plain, (node) => this.takePoint(node, place)));
  }

  /** The state at each point, then the integrals. */
  variables(): string[] {
    const states = this.points.flatMap((_, k) =>
      this.context.ode.state.map((name) => `${name}@${k}`),
    );
    return [...states, ...this.integrals.map((_, k) => `∫${k}`)];
  }

  compile(): Bindable<CoupledConditions> {
    const { names, ode } = this.context;
    const points = numberFormulas(this.points, names);
    const residuals = stateFormulas(this.residuals, names, this.variables());
    const integrals = this.integrals.map(({ integrand, over }) => ({
      integrand: stateFormulas([integrand], names, ode.state),
      over: numberFormulas(over, names),
    }));
    return (constants) => ({
      points: points(constants),
      integrals: integrals.map(({ integrand, over }) => {
        const [bound, [from, to]] = [integrand(constants), over(constants)];
        return {
          integrand: (x, state, parameters) => bound(x, state, parameters)[0],
          over: [from, to],
        };
      }),
      residuals: (states, values, parameters) =>
        residuals(constants)(
          0,
          [...states.flatMap((state) => [...state]), ...values],
          parameters,
        ).slice(),
    });
  }

  private checkFixed(point: Expression, place: string): Expression {
    if ([...variablesOf(point)].every((name) => this.context.names.constants.includes(name)))
      return point;
    throw badKey(
      place,
      'names a point that is not fixed',
      'Give a number, or a formula of the parameters.',
    );
  }

  private takePoint(node: Expression, place: string): Expression | undefined {
    if (node.type !== 'at') return undefined;
    const point = this.checkFixed(node.operands[0], place);
    if (!this.points.includes(point)) this.points.push(point);
    return variable(`${node.name}@${this.points.indexOf(point)}`);
  }

  /** Within an integral over s, both u and u(s) are the unknown at s. */
  private takeIntegral(node: Expression, place: string): Expression | undefined {
    const { names, ode } = this.context;
    if (node.type !== 'integral' || !(hasPointValue(node) || dependsOn(node, ode.state)))
      return undefined;
    const [body, ...limits] = node.operands;
    const running = transform(body, (part) =>
      part.type === 'at' && part.operands[0] === variable(node.name)
        ? variable(part.name)
        : undefined,
    );
    if (hasPointValue(running) || [...variablesOf(running)].some((name) => name.startsWith('∫'))) {
      throw badKey(
        place,
        'has an integral of the unknown at another point',
        'Take that factor out of the integral.',
      );
    }
    const integrand = substitute(running, new Map([[node.name, variable(names.coordinate)]]));
    return variable(
      `∫${this.integrals.push({ integrand, over: limits.map((limit) => this.checkFixed(limit, place)) }) - 1}`,
    );
  }
}

export interface Boundary {
  readonly isLinear: boolean;
  bind(constants: Float64Array, interval: Interval): BoundConditions;
}

export function readBoundary(given: EquationCase, context: BoundaryContext): Boundary {
  const { names, ode, ends } = context;
  const keys = boundaryKeys(given);
  const stray = (['bottom', 'top', 'back', 'front', 'wall'] as const).find(
    (side) => keys[side] !== undefined,
  );
  if (stray !== undefined)
    throw badKey(`boundary.${stray}`, 'is no side of an interval', 'Use left and right.');
  const coupling = new Coupling(context);
  const local: Expression[] = [];
  const isCoupled = ({ residual }: Condition): boolean =>
    nodesOf([residual]).some(
      (node) => node.type === 'at' || (node.type === 'integral' && dependsOn(node, ode.state)),
    );
  const [left, right] = SIDES.map((name, side) => {
    const key = keys[name] === undefined ? 'all' : name;
    if (keys[key] === 'exact') return exactSide(context, side);
    const conditions = readConditions(context, `boundary.${key}`, keys[key]);
    for (const condition of conditions.filter(isCoupled)) coupling.add(condition, ends[side]);
    const residuals = conditions
      .filter((condition) => !isCoupled(condition))
      .map(({ residual }) => residual);
    local.push(...residuals);
    const bind = stateFormulas(residuals, names, ode.state);
    return (constants: Float64Array, interval: Interval): Conditions =>
      (state, parameters) =>
        bind(constants)(interval[side], state, parameters);
  });
  for (const condition of readConditions(context, 'boundary.conditions', keys.conditions))
    coupling.add(condition);
  const coupled = coupling.residuals.length > 0 ? coupling.compile() : undefined;
  const varied = [...ode.state, ...names.unknownParameters, ...coupling.variables()];
  return {
    isLinear: [...local, ...coupling.residuals].every((residual) => isLinearIn(residual, varied)),
    bind: (constants, interval) => ({
      left: left(constants, interval),
      right: right(constants, interval),
      coupled: coupled?.(constants),
      periodic: periodicAxes(given)[0],
    }),
  };
}
