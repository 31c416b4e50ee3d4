// Schemes for u″ = F(x, u, u′) that evaluate F at the middle of each cell, and never at an end with Dirichlet data.
import {
  defineScheme,
  type Acceptance,
  type BvpSystem,
  type MeshSolution,
  type Quadrature,
  type Scheme,
  type StateFunction,
} from '@numerov/core';
import { adaptiveQuadrature } from '@numerov/mesh';
import type { Tape } from './tape.js';
import { oneEquationOfOrder, solveThreePoint, type ThreePointFormulas } from './three-point.js';

type Variant = 'mohanty-dhall-2' | 'mohanty-dhall-3' | 'bieniasz-3';

/** The mesh's own rule costs cells² evaluations, so finer meshes integrate adaptively. */
const MOST_CELLS_FOR_MESH_RULE = 400;

/** u′ at an end, to fourth order, from the cell there (Bieniasz). `isSingular` skips the value at the end itself. */
export function endSlope(
  nodes: Float64Array,
  side: 0 | 1,
  [before, after]: Float64Array,
  tape: Tape,
  isSingular: boolean,
): number {
  const first = side === 0 ? 0 : nodes.length - 2;
  const width = nodes[first + 1] - nodes[first];
  const outward = side === 0 ? -width : width;
  const slope = (after - before) / width;
  const middle = tape.highest(nodes[first] + width / 2, (before + after) / 2, slope);
  const shifted = (side === 0 ? before : after) - (width * width * middle) / 4;
  const end = isSingular
    ? middle
    : tape.highest(nodes[first + side], shifted, slope + (outward * middle) / 2);
  return slope + (outward * (end + 2 * middle)) / 6;
}

export function midpointFormulas(
  { isSingularAt }: BvpSystem,
  nodes: Float64Array,
  variant: Variant,
): ThreePointFormulas {
  return {
    endSlope: (side, values, tape) => endSlope(nodes, side, values, tape, isSingularAt[side]),
    inner(node, [before, here, after], tape, residuals) {
      const x = nodes[node];
      const [g, k] = [x - nodes[node - 1], nodes[node + 1] - x];
      const span = g + k;
      const [slopeBefore, slopeAfter] = [(here - before) / g, (after - here) / k];
      const left = tape.highest(x - g / 2, (before + here) / 2, slopeBefore);
      const right = tape.highest(x + k / 2, (here + after) / 2, slopeAfter);
      const jump = slopeAfter - slopeBefore;
      if (variant === 'mohanty-dhall-2') {
        residuals[0] = jump - ((g + 2 * k) * right + (2 * g + k) * left) / 6;
        return;
      }
      // The two third-order schemes differ only in the u″ by which they shift the centre value.
      const curvature = variant === 'bieniasz-3' ? (2 * jump) / span : (left + right) / 2;
      const value = here - ((g * g - g * k + k * k) * curvature) / 4;
      const slope =
        (g * slopeAfter + k * slopeBefore) / span -
        ((g * g + g * k + k * k) * (right - left)) / (6 * span);
      residuals[0] = jump - (g * left + k * right + (span / 2) * tape.highest(x, value, slope)) / 3;
    },
  };
}

/** Simpson's rule or the trapezoid rule on the mesh, for integrals over the whole interval. */
function meshQuadrature(nodes: Float64Array, isSimpson: boolean): Quadrature {
  return (f, from, to) => {
    if (
      from !== nodes[0] ||
      to !== nodes[nodes.length - 1] ||
      nodes.length > MOST_CELLS_FOR_MESH_RULE + 1
    )
      return adaptiveQuadrature(f, from, to);
    let sum = 0;
    for (let cell = 0, left = f(from); cell + 1 < nodes.length; cell++) {
      const width = nodes[cell + 1] - nodes[cell];
      const right = f(nodes[cell + 1]);
      sum += isSimpson
        ? (width * (left + 4 * f(nodes[cell] + width / 2) + right)) / 6
        : (width * (left + right)) / 2;
      left = right;
    }
    return sum;
  };
}

/** Past h²·∂F/∂u = 12 the matrix of `mohanty-dhall-3` is no M-matrix, and its solution oscillates without decay. */
function oscillationWarnings(
  system: BvpSystem,
  { nodes, values }: MeshSolution & { readonly values: Float64Array },
): string[] {
  const [state, highest, jacobian] = [2, 1, 2].map((length) => new Float64Array(length));
  for (let node = 1; node + 1 < nodes.length; node++) {
    const span = nodes[node + 1] - nodes[node - 1];
    state.set([values[node], (values[node + 1] - values[node - 1]) / span]);
    system.evaluate(nodes[node], state, highest, jacobian);
    if ((span / 2) ** 2 * jacobian[0] > 12) {
      return [
        `h^2 dF/du exceeds 12 at x = ${nodes[node].toPrecision(3)}, so this scheme may oscillate. Use a finer mesh there, or bieniasz-3.`,
      ];
    }
  }
  return [];
}

export type QuadratureOptions = Readonly<{ quadrature: 'mesh' | 'adaptive' }>;

const quadrature = {
  type: 'choice',
  choices: ['mesh', 'adaptive'],
  default: 'mesh',
  summary:
    "For integral sources: the paper's rule on the mesh itself, or one that is exact to rounding.",
} as const;

function solveMohanty(
  variant: Variant,
  given: BvpSystem,
  nodes: Float64Array,
  guess: StateFunction | undefined,
  options: QuadratureOptions,
): MeshSolution {
  const isThird = variant === 'mohanty-dhall-3';
  const system =
    options.quadrature === 'mesh' ? given.withQuadrature(meshQuadrature(nodes, isThird)) : given;
  const solution = solveThreePoint(system, nodes, guess, midpointFormulas(system, nodes, variant));
  return isThird ? { ...solution, warnings: oscillationWarnings(system, solution) } : solution;
}

function acceptsSecondOrder(system: BvpSystem): Acceptance {
  return oneEquationOfOrder(system, 2);
}

export const mohantyDhall3: Scheme<'bvp', QuadratureOptions> = defineScheme({
  kind: 'bvp',
  id: 'mohanty-dhall-3',
  summary:
    'Three-point scheme of arithmetic averages, for singular coefficients and integral sources.',
  source: 'Mohanty & Dhall 2011',
  options: { quadrature },
  claims: { solves: 'second-order', order: { uniform: 4, graded: 4, random: 3 }, exactToDegree: 4 },
  accepts: acceptsSecondOrder,
  solve: (system, nodes, guess, options) =>
    solveMohanty('mohanty-dhall-3', system, nodes, guess, options),
});

export const mohantyDhall2: Scheme<'bvp', QuadratureOptions> = defineScheme({
  kind: 'bvp',
  id: 'mohanty-dhall-2',
  summary: 'The second-order form of mohanty-dhall-3.',
  source: 'Mohanty & Dhall 2011',
  options: { quadrature },
  claims: { solves: 'second-order', order: { uniform: 2, graded: 2, random: 2 }, exactToDegree: 3 },
  accepts: acceptsSecondOrder,
  solve: (system, nodes, guess, options) =>
    solveMohanty('mohanty-dhall-2', system, nodes, guess, options),
});

export const bieniasz3: Scheme<'bvp'> = defineScheme({
  kind: 'bvp',
  id: 'bieniasz-3',
  summary:
    "Numerov's method, extended to any mesh and to a first derivative. It stays diagonally dominant.",
  source: 'Bieniasz, as given by Zhang & Fang',
  claims: { solves: 'second-order', order: { uniform: 4, graded: 4, random: 3 }, exactToDegree: 4 },
  accepts: acceptsSecondOrder,
  solve: (system, nodes, guess) =>
    solveThreePoint(system, nodes, guess, midpointFormulas(system, nodes, 'bieniasz-3')),
});
