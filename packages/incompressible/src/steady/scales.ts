// The sizes that a flow's data suggest.
import { largestOf } from '@numerov/core/internal';
import { Grid } from './grid.js';
import { fieldAt, FLOW_SIDES, sideOf, vectorAt, type IncompressibleProblem } from './problem.js';

const SAMPLED_CELLS = [16, 16];

export function widthOf({ domain }: IncompressibleProblem): number {
  return Math.min(...domain.map(([from, to]) => to - from));
}

/** The ψ at which viscosity would balance the force and the buoyancy. The latter is of T's range, or with `isAbsolute` of its size. */
export function creepingStream(problem: IncompressibleProblem, isAbsolute = false): number {
  const { domain, viscosity, force = [0, 0], heat } = problem;
  const [grid, width] = [new Grid(domain, SAMPLED_CELLS), widthOf(problem)];
  const temperatures = FLOW_SIDES.flatMap((_, side) => {
    const { temperature } = sideOf(problem, side);
    if (temperature === undefined) return [];
    const places = grid.sides[side].nodes.map((node) => grid.placeOf(node));
    return places.map(([x, y]) =>
      typeof temperature === 'object'
        ? width * fieldAt(temperature.slope, x, y)
        : fieldAt(temperature, x, y),
    );
  });
  const given = isAbsolute ? [0, ...temperatures] : temperatures;
  const heating = heat
    ? (largestOf(grid.sample(heat.heating ?? 0)) * width ** 2) / heat.diffusivity
    : 0;
  const warmth = heat ? Math.max(...given) - Math.min(...given) + heating : 0;
  const push = largestOf(grid.sample((x, y) => Math.hypot(...vectorAt(force, x, y))));
  return ((push + Math.abs(heat?.buoyancy ?? 0) * warmth) * width ** 3) / viscosity;
}
