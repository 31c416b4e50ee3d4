import {
  defineScheme,
  NumerovError,
  type BvpSystem,
  type MeshSolution,
  type Scheme,
  type StateFunction,
} from '@numerov/core';
import { withResource } from '@numerov/wasm';
import { Collocation } from './collocation.js';
import { integrationMatrix } from './seven-points.js';
import { dirichletOnly, oneEquationOfOrder } from './three-point.js';

function collocate(
  system: BvpSystem,
  nodes: Float64Array,
  guess: StateFunction | undefined,
): MeshSolution {
  return withResource(new Collocation(system, nodes), (collocation) => collocation.solve(guess));
}

/**
 * The paper's way to state u(b): as u(a) + ∫u′, with the integral by the composite seven-point
 * Newton-Cotes rule on the nodes. A third entry of the state adds up its terms.
 */
function withIntegralCondition(system: BvpSystem, nodes: Float64Array): BvpSystem {
  const cells = nodes.length - 1;
  const width = (nodes[cells] - nodes[0]) / cells;
  if (
    cells % 6 !== 0 ||
    nodes.some((node, i) => Math.abs(node - nodes[0] - i * width) > 1e-9 * width)
  ) {
    throw new NumerovError('scheme-refused', 'needs a uniform mesh of a multiple of 6 cells', {
      place: 'scheme.conditions',
      cure: 'Give mesh.cells so, or use point conditions.',
    });
  }
  const rule = integrationMatrix()[6].map((weight) => 6 * width * weight);
  const weightOf = (node: number): number =>
    rule[node % 6] * (node % 6 === 0 && node > 0 && node < cells ? 2 : 1);
  return {
    ...system,
    orders: [2, 1],
    uses: [...system.uses, false],
    evaluate(x, state, highest, jacobian) {
      system.evaluate(x, state.subarray(0, 2), highest.subarray(0, 1), jacobian?.subarray(0, 2));
    },
    left: {
      count: 2,
      uses: [true, true, true],
      evaluate(state, residuals, jacobian) {
        system.left.evaluate(
          state.subarray(0, 2),
          residuals.subarray(0, 1),
          jacobian.subarray(0, 2),
        );
        residuals[1] = state[2] - state[0] - weightOf(0) * state[1];
        jacobian.set([-1, -weightOf(0), 1], 3);
      },
    },
    right: {
      count: 1,
      uses: [false, false, true],
      evaluate(state, residuals, jacobian) {
        system.right.evaluate(Float64Array.of(state[2], 0), residuals, jacobian.subarray(0, 2));
        jacobian.set([0, 0, jacobian[0]]);
      },
    },
    transfers: Array.from(nodes.subarray(1), (x, i) => ({
      x,
      from: 1,
      into: 2,
      weight: weightOf(i + 1),
    })),
  };
}

export const pengCompact7: Scheme<'bvp', { readonly conditions: 'point' | 'integral' }> =
  defineScheme({
    kind: 'bvp',
    id: 'peng-compact-7',
    summary:
      'Collocation at seven points a cell, for any system, conditions and mesh. The default.',
    source: 'Peng 1995',
    publishedClaim: 'order 7',
    options: {
      conditions: {
        type: 'choice',
        choices: ['point', 'integral'],
        default: 'point',
        summary: "The integral form gives the paper's tables, and is far less accurate.",
      },
    },
    claims: { solves: 'systems', order: { uniform: 8, graded: 8, random: 7 }, exactToDegree: 7 },
    accepts(system, { conditions }) {
      if (conditions === 'point') return true;
      const shape = oneEquationOfOrder(system, 2);
      return shape === true ? dirichletOnly(system) : shape;
    },
    solve(system, nodes, guess, { conditions }) {
      if (conditions === 'point') return collocate(system, nodes, guess);
      const wide = new Float64Array(5);
      const widened: StateFunction | undefined =
        guess &&
        ((x, jet) => {
          guess(x, jet);
          jet.set([jet[0], jet[2], 0], 2);
        });
      const solution = collocate(withIntegralCondition(system, nodes), nodes, widened);
      const at: StateFunction = (x, jet) => {
        solution.at(x, wide);
        jet.set([wide[0], wide[1], wide[3]]);
      };
      return { ...solution, at };
    },
  });
