import {
  checkNumber,
  defineScheme,
  NumerovError,
  requireAcceptance,
  type Acceptance,
  type Coefficient,
  type EllipticSystem,
  type Scheme,
  type SpatialField,
} from '@numerov/core';
import { meaningOf } from '@numerov/elliptic/internal';
import { checkLevelSet, type CutGrid } from '../geometry/classify.js';
import { resolvedGrid } from '../geometry/resolution.js';
import { discretizeCut } from './discretize.js';

export interface Cut {
  /** Positive in the domain. */
  readonly inside: SpatialField;
  /** u on the wall, for each unknown. */
  readonly wall: readonly Coefficient[];
}

function checkCut({ inside, wall }: Cut): void {
  checkLevelSet(inside);
  const isList: boolean = Array.isArray(wall);
  if (!isList) {
    throw new NumerovError('invalid-input', 'is not a list', {
      place: 'wall',
      cure: 'Give the value on the wall for each unknown.',
    });
  }
  for (const data of wall) {
    if (typeof data !== 'function') checkNumber('wall', data);
  }
}

function acceptsEquations({ equations }: EllipticSystem, { wall }: Cut): Acceptance {
  if (wall.length !== equations.length)
    return `the wall has data for ${wall.length} of ${equations.length} unknowns`;
  const isMixed = equations
    .flatMap(({ term }) => term?.reads ?? [])
    .some((entry) => new Set(meaningOf(entry).along).size > 1);
  return isMixed ? 'a mixed derivative has no closure at a wall that cuts the mesh' : true;
}

/** A cut-cell scheme on one shape, as a scheme for `solveElliptic`. Set its options beforehand. */
export function cutCellElliptic(scheme: Scheme<'cut-cell'>, cut: Cut): Scheme<'elliptic'> {
  checkCut(cut);
  const { id, summary, source, options, settings, claims } = scheme;
  const { theta, reach, interpolationPoints } = scheme.layout(settings);
  const grids = new WeakMap<EllipticSystem, CutGrid | string>();
  const gridFor = (system: EllipticSystem): CutGrid | string => {
    const answer = acceptsEquations(system, cut);
    if (answer !== true) return answer;
    // Nothing limits a step here, so in a narrow gap the equation serves better than a short interpolation.
    const grid =
      grids.get(system) ??
      resolvedGrid(system.axes, cut.inside, { theta, reach, leastPoints: interpolationPoints });
    grids.set(system, grid);
    return grid;
  };
  const order = Math.min(claims.order.advection, claims.order.diffusion, interpolationPoints);
  const adapted = defineScheme({
    kind: 'elliptic',
    id,
    summary,
    source,
    claims: {
      solves: { dimensions: [1, 2, 3], convection: 'variable' },
      order: { uniform: order, graded: order },
      exactToDegree: Math.min(claims.exactToDegree.second, interpolationPoints - 1),
    },
    accepts(system) {
      const grid = gridFor(system);
      return typeof grid === 'string' ? grid : true;
    },
    discretize(system) {
      const grid = gridFor(system);
      if (typeof grid === 'string') requireAcceptance(scheme, grid);
      return discretizeCut(system, scheme, grid as CutGrid, cut.wall);
    },
  });
  return Object.freeze({ ...adapted, options, settings });
}
