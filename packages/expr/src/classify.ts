// Ordinary differential equations: their orders, their normal form and their class.
import { NumerovError } from '@numerov/core';
import { differentiate } from './differentiate.js';
import {
  constant,
  divide,
  isNumber,
  multiply,
  negate,
  subtract,
  type Expression,
} from './expression.js';
import { dependsOn, isLinearIn, substitute, variablesOf } from './traverse.js';

export const MAX_ORDER = 12;

/** u, u_x, u_xx, … */
export function derivativeName(unknown: string, coordinate: string, order: number): string {
  return order === 0 ? unknown : `${unknown}_${coordinate.repeat(order)}`;
}

/** Reads u_xx or u'' as the name of a derivative of one of the unknowns. */
export function resolveDerivative(
  name: string,
  unknowns: readonly string[],
  coordinate: string,
): string | undefined {
  for (const unknown of unknowns.filter((each) => name.startsWith(each))) {
    for (let order = 0; order <= MAX_ORDER; order++) {
      const plain = derivativeName(unknown, coordinate, order);
      if (name === plain || name === unknown + "'".repeat(order)) return plain;
    }
  }
  return undefined;
}

export interface OdeClass {
  /** For each unknown. */
  readonly orders: readonly number[];
  /** Each unknown, followed by its derivatives below the highest. */
  readonly state: readonly string[];
  /** Each unknown's highest derivative, in terms of the coordinate and the state. */
  readonly highest: readonly Expression[];
  /** Row k holds the derivatives of `highest[k]` in the state, and then in the unknown parameters. */
  readonly jacobian: readonly (readonly Expression[])[];
  readonly isLinear: boolean;
  /** For each entry of the state, whether any equation has it. */
  readonly uses: readonly boolean[];
  /** Linear, with no coefficient that depends on the coordinate. The source may. */
  readonly hasConstantCoefficients: boolean;
  /** One equation that can be written (p(x)·u′)′ = f(x, u). */
  readonly isSelfAdjoint: boolean;
}

function refuse(problem: string, cure: string): NumerovError {
  return new NumerovError('invalid-formula', problem, { cure });
}

/** Solves residuals = 0 for `names`, in which they are linear, by symbolic elimination. */
function solveFor(residuals: readonly Expression[], names: readonly string[]): Expression[] {
  const zeros = new Map(names.map((name) => [name, constant(0)]));
  const rows = residuals.map((residual) => [
    ...names.map((name) => differentiate(residual, name)),
    negate(substitute(residual, zeros)),
  ]);
  const nonlinear = names.find((_, column) => rows.some((row) => dependsOn(row[column], names)));
  if (nonlinear !== undefined)
    throw refuse(
      `is not linear in ${nonlinear}`,
      'Solve it for its highest derivative, and write that.',
    );
  for (const [k, name] of names.entries()) {
    const pivot = rows.findIndex((row, index) => index >= k && !isNumber(row[k], 0));
    if (pivot < 0)
      throw refuse(
        `does not determine ${name}`,
        'Each unknown needs an equation for its highest derivative.',
      );
    [rows[k], rows[pivot]] = [rows[pivot], rows[k]];
    rows[k] = rows[k].map((entry, column) =>
      column === k ? constant(1) : divide(entry, rows[k][k]),
    );
    for (const [index, row] of rows.entries()) {
      if (index !== k)
        rows[index] = row.map((entry, column) =>
          subtract(entry, multiply(row[k], rows[k][column])),
        );
    }
  }
  return rows.map((row) => row[names.length]);
}

/** Classifies equations, each given as a residual, so that a scheme can accept them or say why not. */
export function classifyOde(
  residuals: readonly Expression[],
  unknowns: readonly string[],
  coordinate: string,
  unknownParameters: readonly string[] = [],
): OdeClass {
  if (residuals.length !== unknowns.length) {
    throw refuse(
      `there are ${residuals.length} equations for ${unknowns.length} unknowns`,
      'Give one for each, and list them under `unknowns`.',
    );
  }
  const present = new Set(residuals.flatMap((residual) => [...variablesOf(residual)]));
  const namesOf = (unknown: string): string[] =>
    Array.from({ length: MAX_ORDER + 1 }, (_, order) => derivativeName(unknown, coordinate, order));
  const orders = unknowns.map((unknown) =>
    namesOf(unknown).findLastIndex((name) => present.has(name)),
  );
  const algebraic = orders.findIndex((order) => order < 1);
  if (algebraic >= 0) {
    const name = unknowns[algebraic];
    throw refuse(
      `has no derivative of ${name}`,
      `Write derivatives as ${derivativeName(name, coordinate, 2)}. An algebraic unknown must be substituted out.`,
    );
  }
  const state = unknowns.flatMap((unknown, k) => namesOf(unknown).slice(0, orders[k]));
  const highest = solveFor(
    residuals,
    unknowns.map((unknown, k) => namesOf(unknown)[orders[k]]),
  );
  const varied = [...state, ...unknownParameters];
  const jacobian = highest.map((expression) =>
    varied.map((name) => differentiate(expression, name)),
  );
  const uses = state.map((name) => highest.some((expression) => dependsOn(expression, [name])));
  const isLinear = highest.every((expression) => isLinearIn(expression, varied));
  return {
    orders,
    state,
    highest,
    jacobian,
    isLinear,
    uses,
    hasConstantCoefficients:
      isLinear && !jacobian.flat().some((entry) => dependsOn(entry, [coordinate])),
    isSelfAdjoint:
      orders.join() === '2' && varied.length === 2 && !dependsOn(jacobian[0][1], state),
  };
}
