import type { BvpClaims, BvpSystem, MeshFamily, Scheme, SideConditions } from '@numerov/core';
import fc from 'fast-check';
import { between, listOf } from '../arbitraries.js';
import { claim, demand, demandSmall, type ClaimCheckers } from '../claim.js';
import { meshRecipes, recipeNodes } from '../meshes.js';
import { monomial } from '../monomial.js';
import { demandOrder, observedOrder } from '../order.js';

/** A derivative of a manufactured unknown. */
type Unknown = (x: number, derivative: number) => number;

const wave =
  (phase: number): Unknown =>
  (x, derivative) =>
    (7 + phase) ** derivative * Math.sin((7 + phase) * x + phase + (derivative * Math.PI) / 2);

function polynomial(degree: number, shift: number): Unknown {
  const power = monomial(degree, -shift);
  return (x, derivative) => power(x, derivative) / (1 + shift) ** degree;
}

const ORDERS: Readonly<Record<BvpClaims['solves'], readonly number[]>> = {
  systems: [2, 1],
  'second-order': [2],
  'self-adjoint': [2],
  'no-first-derivative': [2],
  'fourth-order': [4],
};

/** Linear conditions that the exact state meets: each takes one entry, plus `slope` times the next. */
function sideAt(
  exact: readonly number[],
  entries: readonly number[],
  slope: number,
): SideConditions {
  const rows = entries.map((entry) =>
    exact.map((_, c) => (c === entry ? 1 : c === entry + 1 ? slope : 0)),
  );
  return {
    count: entries.length,
    uses: exact.map((_, c) => rows.some((row) => row[c] !== 0)),
    evaluate(state, residuals, jacobian) {
      residuals.set(
        rows.map((row) => row.reduce((sum, weight, c) => sum + weight * (state[c] - exact[c]), 0)),
      );
      jacobian.set(rows.flat());
    },
  };
}

/**
 * Equations of a class with the given solution: highest = exact + N(state) − N(exact state). N is nonlinear
 * in every entry that the class allows, and `strength` scales it.
 */
function manufactured(
  solves: BvpClaims['solves'],
  unknowns: readonly Unknown[],
  strength: number,
  robin: number,
): BvpSystem {
  const orders = ORDERS[solves];
  const stateAt = (x: number): number[] =>
    orders.flatMap((order, k) =>
      Array.from({ length: order }, (_, derivative) => unknowns[k](x, derivative)),
    );
  const term = (c: number, x: number, value: number): [number, number] => {
    if (c === 1 && solves === 'no-first-derivative') return [0, 0];
    if (c === 1 && solves === 'self-adjoint') return [(1 + x) * value, 1 + x];
    const scale = 8 ** (orders[0] === 4 ? c : c % 2);
    return [
      (1.5 + x) * value + 0.5 * scale * Math.sin(value / scale),
      1.5 + x + 0.5 * Math.cos(value / scale),
    ];
  };
  const hasSlopes = solves === 'second-order' || solves === 'self-adjoint' || solves === 'systems';
  const fixed = orders[0] === 4 ? [0, 2] : [0];
  const system: BvpSystem = {
    interval: [0, 1],
    orders,
    evaluate(x, state, highest, jacobian) {
      const exact = stateAt(x);
      for (const [k, order] of orders.entries()) {
        highest[k] = unknowns[k](x, order);
        for (const [c, value] of exact.entries()) {
          const weight = (strength * (orders[0] === 4 && c === 0 ? -1 : 1)) / (1 + 3 * k);
          const [own, slope] = term(c, x, state[c]);
          highest[k] += weight * (own - term(c, x, value)[0]);
          if (jacobian) jacobian[k * exact.length + c] = weight * slope;
        }
      }
    },
    left: sideAt(stateAt(0), fixed, hasSlopes ? -robin : 0),
    right: sideAt(stateAt(1), orders.length > 1 ? [0, 2] : fixed, 0),
    transfers: [],
    breaks: [],
    isLinear: false,
    uses: stateAt(0).map((_, c) => c !== 1 || solves !== 'no-first-derivative'),
    isSelfAdjoint: solves === 'self-adjoint' || solves === 'no-first-derivative',
    isSingularAt: [false, false],
    withQuadrature: () => system,
  };
  return system;
}

function nodalError(
  scheme: Scheme<'bvp'>,
  system: BvpSystem,
  [exact]: readonly Unknown[],
  nodes: Float64Array,
): number {
  const answer = scheme.accepts(system, scheme.settings);
  demand(answer === true, `it refuses an equation of its class: ${String(answer)}`);
  const { at } = scheme.solve(system, nodes, undefined, scheme.settings);
  const jet = new Float64Array(16);
  const errors = nodes.map((x) => {
    at(x, jet);
    return Math.abs(jet[0] - exact(x, 0));
  });
  return Math.max(...errors);
}

const phases = listOf(2, between(0.2, 2));
const robinWeights = fc.constantFrom(0, 0.3);

export const bvpCheckers: ClaimCheckers<'bvp'> = {
  solves: (scheme, solves) => [
    claim(
      `solves ${solves} equations`,
      fc.property(phases, robinWeights, (drawn, robin) => {
        const unknowns = drawn.map(wave);
        const nodes = recipeNodes({ grading: 0, roughness: [1] }, 200);
        demandSmall(
          'the error on 200 cells',
          nodalError(scheme, manufactured(solves, unknowns, 1, robin), unknowns, nodes),
          0.01,
        );
      }),
    ),
  ],
  order: (scheme, orders) =>
    (Object.entries(orders) as [MeshFamily, number][]).map(([family, order]) =>
      claim(
        `order ${order} on ${family} meshes`,
        fc.property(phases, robinWeights, meshRecipes(family), (drawn, robin, recipe) => {
          const unknowns = drawn.map(wave);
          const system = manufactured(scheme.claims.solves, unknowns, 1, robin);
          demandOrder(
            observedOrder(
              (cells) => nodalError(scheme, system, unknowns, recipeNodes(recipe, cells)),
              256,
            ),
            order,
          );
        }),
      ),
    ),
  exactToDegree: (scheme, degree) => [
    claim(
      `exact to degree ${degree}`,
      fc.property(phases, meshRecipes('random'), (drawn, recipe) => {
        const unknowns = drawn.map((shift) => polynomial(degree, shift));
        const system = manufactured(scheme.claims.solves, unknowns, 0, 0);
        demandSmall(
          'the error',
          nodalError(scheme, system, unknowns, recipeNodes(recipe, 3)),
          1e-12,
        );
      }),
    ),
  ],
};
