import {
  checkIncreasing,
  checkLength,
  checkNumber,
  type BvpSystem,
  type Quadrature,
} from '@numerov/core';
import { adaptiveQuadrature } from '@numerov/mesh';
import { conditionLayout, type ConditionLayout } from './conditions.js';
import { differenceInto, trialStates, usedEntries } from './differences.js';
import { listOf, ordersOf, type BoundaryValueProblem, type Numbers } from './problem.js';
import { isFinite } from './state.js';

const MAX_ORDER = 12;
const MAX_STATE = 64;

type Formulas = Required<BoundaryValueProblem>;

/** Where the state holds nothing but the unknowns, the user's functions give everything. */
function plainEvaluator(
  equation: Formulas['equation'],
  jacobianOf: Formulas['jacobian'],
  size: number,
  quadrature: Quadrature,
): BvpSystem['evaluate'] {
  const [state, none] = [new Float64Array(size), new Float64Array(0)];
  return (x, given, highest, jacobian) => {
    for (let i = 0; i < size; i++) state[i] = given[i];
    const values = equation(x, state, none, quadrature);
    if (typeof values === 'number') highest[0] = values;
    else for (let k = 0; k < values.length; k++) highest[k] = values[k];
    if (jacobian === undefined) return;
    const entries = jacobianOf(x, state, none, quadrature);
    for (let i = 0; i < entries.length; i++) jacobian[i] = entries[i];
  };
}

function evaluator(
  problem: BoundaryValueProblem,
  layout: ConditionLayout,
  quadrature: Quadrature,
): BvpSystem['evaluate'] {
  const { equation, jacobian: givenJacobian } = problem;
  const { own, size, integrals } = layout;
  const unknowns = ordersOf(problem).length;
  const width = own + layout.parameters;
  const firstIntegral = unknowns + layout.parameters;
  // The user's functions see these two parts of one array.
  const varied = new Float64Array(width);
  const [state, parameters] = [varied.subarray(0, own), varied.subarray(own)];
  if (size === own && givenJacobian !== undefined)
    return plainEvaluator(equation, givenJacobian, own, quadrature);
  return (x, full, highest, jacobian) => {
    for (let i = 0; i < width; i++) varied[i] = full[i];
    const values = equation(x, state, parameters, quadrature);
    if (size > own) {
      highest.fill(0);
      jacobian?.fill(0);
    }
    if (typeof values === 'number') highest[0] = values;
    else for (let k = 0; k < unknowns; k++) highest[k] = values[k];
    for (let k = 0; k < integrals.length; k++) {
      const integrand = (): number => integrals[k].integrand(x, state, parameters);
      highest[firstIntegral + k] = integrand();
      if (jacobian)
        differenceInto(integrand, varied, jacobian.subarray((firstIntegral + k) * size), size);
    }
    if (jacobian === undefined) return;
    if (givenJacobian === undefined) {
      differenceInto(() => equation(x, state, parameters, quadrature), varied, jacobian, size);
      return;
    }
    const entries = givenJacobian(x, state, parameters, quadrature);
    for (let row = 0; row < unknowns; row++) {
      for (let column = 0; column < width; column++)
        jacobian[row * size + column] = entries[row * width + column];
    }
  };
}

/** Whether F(x, u, u′) − F(x, u, 0) is u′ times a function of x. */
function triesSelfAdjoint(
  at: (x: number, state: Float64Array) => Numbers,
  places: readonly number[],
): boolean {
  return places.every((x) => {
    const value = (u: number, slope: number): number => listOf(at(x, Float64Array.of(u, slope)))[0];
    const drifts = trialStates(2).map(([u, slope]) => (value(u, slope) - value(u, 0)) / slope);
    return drifts.every(
      (drift) =>
        Math.abs(drift - drifts[0]) <= 1e-10 * (Math.abs(drifts[0]) + Math.abs(value(1, 0))),
    );
  });
}

/** Checks a problem, and brings it to the form that schemes take. */
export function normalForm(problem: BoundaryValueProblem): {
  system: BvpSystem;
  layout: ConditionLayout;
} {
  const { interval, form = {}, features = [] } = problem;
  checkLength('interval', interval, 2);
  checkIncreasing('interval', interval);
  const given = ordersOf(problem).map((order) =>
    checkNumber('order', order, { integer: true, min: 1, max: MAX_ORDER }),
  );
  checkNumber(
    'the sum of the orders',
    given.reduce((sum, order) => sum + order, 0),
    { min: 1, max: MAX_STATE },
  );
  const layout = conditionLayout(problem);
  const { own, size, left, right, transfers } = layout;
  const orders = [...given, ...Array.from({ length: size - own }, () => 1)];

  const parameters = Float64Array.from(problem.parameters ?? []);
  const at = (x: number, state: Float64Array): Numbers =>
    problem.equation(x, state, parameters, adaptiveQuadrature);
  const places = [0.173, 0.5219, 0.887].map(
    (share) => interval[0] + share * (interval[1] - interval[0]),
  );
  checkLength(
    'the values of the equation',
    listOf(at(places[0], trialStates(own)[0])),
    given.length,
  );
  const entries = problem.jacobian?.(
    places[0],
    trialStates(own)[0],
    parameters,
    adaptiveQuadrature,
  );
  if (entries)
    checkLength('the values of the jacobian', entries, given.length * (own + parameters.length));
  const hasValue = (x: number): boolean =>
    trialStates(own).some((state) => isFinite(Float64Array.from(listOf(at(x, state)))));
  const isSingular = (end: number, inside: number): boolean =>
    !hasValue(end) && hasValue(end + 1e-9 * (inside - end));

  const breaks = features
    .filter(({ x, width }) => width === 0 && x > interval[0] && x < interval[1])
    .map(({ x }) => x);
  // Differences are not exact, so without a Jacobian even a linear problem is iterated.
  const isLinear =
    form.isLinear === true && problem.jacobian !== undefined && layout.integrals.length === 0;
  const uses =
    form.uses ??
    usedEntries((state) => places.flatMap((x) => Array.from(listOf(at(x, state)))), own);
  const isSelfAdjoint =
    orders.join() === '2' && (form.isSelfAdjoint ?? triesSelfAdjoint(at, places));
  const isSingularAt = [
    isSingular(interval[0], interval[1]),
    isSingular(interval[1], interval[0]),
  ] as const;
  // Written out, since a spread gives later systems another hidden class, and the hot loops would be compiled again.
  const withQuadrature = (quadrature: Quadrature): BvpSystem => ({
    interval,
    orders,
    left,
    right,
    transfers,
    breaks,
    isLinear,
    uses,
    isSelfAdjoint,
    isSingularAt,
    withQuadrature,
    evaluate: evaluator(problem, layout, quadrature),
  });
  return { system: withQuadrature(adaptiveQuadrature), layout };
}

/** The system with its equations multiplied by `strength`. At 0 the unknowns are polynomials. */
export function weakened(system: BvpSystem, unknowns: number, strength: number): BvpSystem {
  return {
    ...system,
    withQuadrature: (quadrature) => weakened(system.withQuadrature(quadrature), unknowns, strength),
    evaluate(x, state, highest, jacobian) {
      system.evaluate(x, state, highest, jacobian);
      for (let k = 0; k < unknowns; k++) highest[k] = strength === 0 ? 0 : strength * highest[k];
      for (let i = 0; jacobian && i < unknowns * state.length; i++)
        jacobian[i] = strength === 0 ? 0 : strength * jacobian[i];
    },
  };
}
