import {
  checkLength,
  isNumericalFailure,
  NumerovError,
  type BvpSystem,
  type StateFunction,
} from '@numerov/core';
import { interpolationStencil } from '@numerov/mesh';
import { mappedNodes } from '@numerov/mesh/internal';
import type { ConditionLayout } from './conditions.js';
import { weakened } from './normal-form.js';
import { listOf, ordersOf, type BoundaryValueProblem } from './problem.js';
import { pengCompact7 } from './schemes/peng.js';
import { valuePlaces } from './state.js';

/** A guess needs no precision, so its derivatives come from polynomials through samples. */
const SAMPLES = 400;

function userGuess(
  problem: BoundaryValueProblem,
  { own, parameters, carriers, size }: ConditionLayout,
): StateFunction {
  const orders = ordersOf(problem);
  const places = valuePlaces(orders);
  const nodes = mappedNodes(problem.interval, SAMPLES, (position) => position);
  // An eigenvalue has no effect on u = 0. A lopsided arch has a part of every low mode.
  const arch = (share: number): number => 0.1 + (1 + share) * Math.sin(Math.PI * share);
  const samples = Array.from(nodes, (x, i) =>
    Array.from(listOf(problem.guess?.(x) ?? orders.map(() => arch(i / SAMPLES)))),
  );
  const bad = samples.slice(1, -1).findIndex((values) => !values.every(Number.isFinite));
  if (bad >= 0)
    throw new NumerovError('invalid-input', `is not finite at ${nodes[bad + 1]}`, {
      place: 'guess',
      cure: 'Give one that has a value everywhere.',
    });
  checkLength('the values of the guess', samples[0], orders.length);
  const deepest = Math.min(4, Math.max(...orders));
  const fill: StateFunction = (x, jet) => {
    const { start, weights } = interpolationStencil(nodes, x, deepest + 2, deepest);
    jet.fill(0).set(problem.parameters ?? [], own);
    for (const [unknown, order] of orders.entries()) {
      for (const [derivative, row] of weights.slice(0, order + 1).entries()) {
        const value = row.reduce((sum, weight, k) => sum + weight * samples[start + k][unknown], 0);
        jet[derivative === order ? size + unknown : places[unknown] + derivative] = value;
      }
    }
  };
  const carried = carriers.map(({ x, from }) => {
    const jet = new Float64Array(2 * size);
    fill(x, jet);
    return from < own + parameters ? jet[from] : 0;
  });
  return (x, jet) => {
    fill(x, jet);
    for (const [k, carrier] of carriers.entries())
      jet[size - carriers.length + k] = x >= carrier.x ? carried[k] : 0;
  };
}

/**
 * Where Newton's method starts: the user's guess, or else the lowest polynomials that meet the conditions.
 * Undefined means zero, which is as good as anything for a linear problem.
 */
export function firstGuess(
  problem: BoundaryValueProblem,
  system: BvpSystem,
  layout: ConditionLayout,
  nodes: Float64Array,
): StateFunction | undefined {
  if (system.isLinear) return undefined;
  if (problem.guess !== undefined || layout.parameters > 0) return userGuess(problem, layout);
  const free = weakened(system, ordersOf(problem).length, 0);
  for (const level of [0, 1]) {
    try {
      return pengCompact7.solve(
        free,
        nodes,
        userGuess({ ...problem, guess: () => ordersOf(problem).map(() => level) }, layout),
        pengCompact7.settings,
      ).at;
    } catch (error) {
      // Conditions on the slopes alone leave the polynomial open.
      if (!isNumericalFailure(error)) throw error;
    }
  }
  return undefined;
}
