import { worstStatus } from '@numerov/core';
import { largestOf } from '@numerov/core/internal';
import type { Vortices } from './measures/vortices.js';
import { Boundary } from './steady/boundary.js';
import { Grid } from './steady/grid.js';
import type { FlowPath } from './steady/mesh-solver.js';
import type { IncompressibleOptions } from './steady/options.js';
import {
  checkProblem,
  fieldAt,
  FLOW_SIDES,
  sideOf,
  vectorAt,
  type IncompressibleProblem,
} from './steady/problem.js';
import type { IncompressibleSolution } from './steady/solution.js';
import { creepingStream, widthOf } from './steady/scales.js';
import { solvePath, type IncompressibleResult } from './steady/solve-path.js';
import { WALL_FORMULAS } from './steady/wall-formulas.js';

/** The fields are here so that each gets an error estimate. A tolerance applies to `psi` and `temperature`. */
export interface FlowMeasures {
  readonly psi: Float64Array;
  readonly u: Float64Array;
  readonly v: Float64Array;
  readonly temperature: Float64Array | undefined;
  readonly vortices: Vortices;
}

const FIRST_CELLS = 16;
/** Relative to the largest speed. */
const MOST_MISMATCH = 0.1;

/** The largest of the Reynolds and Peclet numbers that the sides, the force and the buoyancy suggest. */
function reynoldsOf(problem: IncompressibleProblem): number {
  const { domain, viscosity, heat } = problem;
  const speed = new Boundary(
    problem,
    new Grid(domain, [FIRST_CELLS, FIRST_CELLS]),
    WALL_FORMULAS.briley,
  ).fastest();
  // Creeping flow in a box is about a hundredth as fast as its scales say.
  const stream = speed * widthOf(problem) + creepingStream(problem) / 100;
  return stream / Math.min(viscosity, heat?.buoyancy ? heat.diffusivity : Infinity);
}

/** A fluid at rest that is heavier above than below is a steady solution, but may be an unstable one. */
function restWarnings({ solution }: IncompressibleResult<FlowMeasures>): string[] {
  if (solution?.temperature === undefined || Object.keys(solution.vortices()).length > 0) return [];
  const { buoyancy = 0 } = solution.problem.heat ?? {};
  const isTopHeavy = solution.slope(solution.temperature, 1).some((slope) => buoyancy * slope < 0);
  if (!isTopHeavy || largestOf(solution.psi) > 1e-6 * creepingStream(solution.problem)) return [];
  return [
    'The fluid is at rest with heavy above light, which is unstable beyond a critical Rayleigh number. To follow the convecting flow, make the heating slightly uneven.',
  ];
}

/** A side's vorticity fixes the velocity along it, so a given one may be at odds with the flow. */
function sideWarnings({ solution }: IncompressibleResult<FlowMeasures>): string[] {
  if (solution === null) return [];
  const { problem, psi, u, v } = solution;
  return FLOW_SIDES.flatMap((name, side) => {
    const { velocity, vorticity } = sideOf(problem, side);
    if (velocity === undefined || vorticity === undefined) return [];
    const [axis, along] = side < 2 ? ([0, 1] as const) : ([1, 0] as const);
    const slip = solution
      .slope(psi, axis)
      .map((slope, node) => (axis === 0 ? slope + v[node] : slope - u[node]));
    const mismatch = largestOf(
      solution.line(slip, along, problem.domain[axis][side % 2]).subarray(1, -1),
    );
    if (mismatch <= MOST_MISMATCH * Math.max(largestOf(u), largestOf(v))) return [];
    return `The ${name} side's vorticity makes a velocity along it that is ${mismatch.toPrecision(2)} from the given one. Give the true one, or leave out the vorticity.`;
  });
}

/** The same flow with its inertia and convection scaled by a share, which is 1 at the end. */
function inertiaPath(problem: IncompressibleProblem): FlowPath {
  const { viscosity, force, heat } = problem;
  const problemAt = (share: number): IncompressibleProblem => ({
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
export function solveIncompressible<Own extends object = object>(
  problem: IncompressibleProblem,
  {
    measure: measureOwn,
    ...options
  }: IncompressibleOptions & { readonly measure?: (solution: IncompressibleSolution) => Own } = {},
): IncompressibleResult<FlowMeasures & Own> {
  checkProblem(problem);
  const lengths = problem.domain.map(([from, to]) => to - from);
  const firstCells = lengths.map(
    (length) =>
      FIRST_CELLS * 2 ** Math.min(3, Math.round(Math.log2(length / Math.min(...lengths)))),
  );
  const measure = (solution: IncompressibleSolution): FlowMeasures & Own => {
    const { psi, u, v, temperature } = solution;
    const own = measureOwn ? measureOwn(solution) : ({} as Own);
    return { psi, u, v, temperature, vortices: solution.vortices(), ...own };
  };
  const main = problem.heat ? (['psi', 'temperature'] as const) : (['psi'] as const);
  const result = solvePath({ path: inertiaPath(problem), measure, main, firstCells }, options);
  const faults = sideWarnings(result);
  const status = worstStatus([result.status, faults.length > 0 ? 'unresolved' : 'converged']);
  return { ...result, status, warnings: [...result.warnings, ...faults, ...restWarnings(result)] };
}
