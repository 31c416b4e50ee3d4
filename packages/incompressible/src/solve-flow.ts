import { largestOf } from '@numerov/elliptic';
import type { Vortices } from './measures/vortices.js';
import { Boundary } from './steady/boundary.js';
import { Grid } from './steady/grid.js';
import type { FlowPath } from './steady/mesh-solver.js';
import type { FlowOptions } from './steady/options.js';
import {
  checkProblem,
  fieldAt,
  FLOW_SIDES,
  sideOf,
  vectorAt,
  type FlowProblem,
} from './steady/problem.js';
import type { FlowSolution } from './steady/solution.js';
import { solvePath, type FlowResult } from './steady/solve-path.js';
import { WALL_FORMULAS } from './steady/wall-formulas.js';

/** The fields are here so that each gets an error estimate. `psi` is the main measure. */
export interface FlowMeasures {
  readonly psi: Float64Array;
  readonly u: Float64Array;
  readonly v: Float64Array;
  readonly temperature: Float64Array | undefined;
  readonly vortices: Vortices;
}

const FIRST_CELLS = 16;

/** The largest of the Reynolds and Peclet numbers that the sides, the force and the buoyancy suggest. */
function reynoldsOf(problem: FlowProblem): number {
  const { domain, viscosity, force = [0, 0], heat } = problem;
  const grid = new Grid(domain, [FIRST_CELLS, FIRST_CELLS]);
  const length = Math.min(...domain.map(([from, to]) => to - from));
  const temperatures = FLOW_SIDES.flatMap((_, side) => {
    const { temperature = [] } = sideOf(problem, side);
    if (Array.isArray(temperature)) return [];
    const { nodes } = grid.sides[side];
    return typeof temperature === 'object'
      ? nodes.map((node) => length * fieldAt(temperature.slope, ...grid.placeOf(node)))
      : nodes.map((node) => fieldAt(temperature, ...grid.placeOf(node)));
  });
  const heating = heat
    ? (largestOf(grid.sample(heat.heating ?? 0)) * length ** 2) / heat.diffusivity
    : 0;
  const warmth = heat ? Math.max(...temperatures) - Math.min(...temperatures) + heating : 0;
  const push =
    largestOf(grid.sample((x, y) => Math.hypot(...vectorAt(force, x, y)))) +
    Math.abs(heat?.buoyancy ?? 0) * warmth;
  // Creeping flow in a box is about a hundredth as fast as its scales say.
  const speed =
    new Boundary(problem, grid, WALL_FORMULAS.briley).fastest() +
    (push * length ** 2) / (100 * viscosity);
  return (speed * length) / Math.min(viscosity, heat?.buoyancy ? heat.diffusivity : Infinity);
}

/** The same flow with its inertia and convection scaled by a share, which is 1 at the end. */
function inertiaPath(problem: FlowProblem): FlowPath {
  const { viscosity, force, heat } = problem;
  const problemAt = (share: number): FlowProblem => ({
    ...problem,
    viscosity: viscosity / share,
    force:
      force && ((x, y) => [vectorAt(force, x, y)[0] / share, vectorAt(force, x, y)[1] / share]),
    heat: heat && {
      diffusivity: heat.diffusivity / share,
      buoyancy: (heat.buoyancy ?? 0) / share,
      heating: heat.heating && ((x, y) => fieldAt(heat.heating ?? 0, x, y) / share),
    },
  });
  return {
    name: 'the share of the Reynolds number',
    from: Math.min(1, 1 / reynoldsOf(problem) || 1),
    to: 1,
    problemAt: (share) => (share === 1 ? problem : problemAt(share)),
  };
}

/**
 * Solves a steady flow in a rectangle, from rest. `measure` may add quantities of your own, such as a wall's heat
 * flux: numbers, arrays along a line, fields, or objects of those. Each gets an error estimate.
 */
export function solveFlow<Own extends object = object>(
  problem: FlowProblem,
  options: FlowOptions & { readonly measure?: (solution: FlowSolution) => Own } = {},
): FlowResult<FlowMeasures & Own> {
  checkProblem(problem);
  const lengths = problem.domain.map(([from, to]) => to - from);
  const firstCells = lengths.map(
    (length) =>
      FIRST_CELLS * 2 ** Math.min(3, Math.round(Math.log2(length / Math.min(...lengths)))),
  );
  const measure = (solution: FlowSolution): FlowMeasures & Own => {
    const { psi, u, v, temperature } = solution;
    const own = options.measure ? options.measure(solution) : ({} as Own);
    return { psi, u, v, temperature, vortices: solution.vortices(), ...own };
  };
  return solvePath({ path: inertiaPath(problem), measure, main: 'psi', firstCells }, options);
}
