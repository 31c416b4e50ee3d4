// Schemes that put differences in the place of each derivative. They take any equation, and read no data on the sides.
import {
  defineScheme,
  type Discretization,
  type EllipticRows,
  type EllipticSystem,
  type Scheme,
} from '@numerov/core';
import { Lattice } from '../lattice.js';
import { coefficientAt, emptyPoint, entryOf, isLinearSystem, leftSideOf } from '../point.js';
import { PointDifferences } from '../rows/point-differences.js';
import { hasConstantCoefficients, meets } from '../rows/requirements.js';
import { exponentialFit } from './fitting.js';

/** What is added to the diffusion a, for the speed c and the width h of the upwind cell. */
type AddedDiffusion = (a: number, c: number, h: number) => number;

function discretizeByDifferences(
  system: EllipticSystem,
  width: number,
  added?: AddedDiffusion,
): Discretization {
  const { equations } = system;
  const lattice = new Lattice(system.axes);
  const sides = equations.map((_, unknown) => leftSideOf(system, unknown));
  const differences = sides.map((side) => new PointDifferences(lattice, side, width));
  const [point, partials] = [emptyPoint(equations.length), emptyPoint(equations.length)];

  const addDiffusion = (rule: AddedDiffusion, unknown: number, position: Int32Array): number => {
    let sum = 0;
    for (let axis = 0; axis < lattice.dimension; axis++) {
      const curvature = entryOf(unknown, axis, axis);
      const speed = partials[entryOf(unknown, axis)];
      const extra = rule(
        -partials[curvature],
        speed,
        lattice.width(axis, position[axis] + (speed < 0 ? 1 : 0)),
      );
      partials[curvature] -= extra;
      sum -= extra * point[curvature];
    }
    return sum;
  };

  const rowsAt =
    (values: readonly Float64Array[]): EllipticRows =>
    (equation, node, derivatives) => {
      differences[equation].load(values, node, point);
      let left = sides[equation].evaluate(point, (derivatives ?? added) ? partials : undefined);
      if (added) left += addDiffusion(added, equation, node.position);
      if (derivatives) differences[equation].differentiate(equation, node, partials, derivatives);
      return left - coefficientAt(equations[equation].source, point);
    };
  const isPlain = system.coordinates === 'cartesian' && !lattice.isUniform.includes(false);
  return {
    rowsAt,
    hasDerivatives: added === undefined || isLinearSystem(system),
    isConstant:
      width === 3 && isPlain && equations.length === 1 && hasConstantCoefficients(equations[0]),
  };
}

const ANY_FLOW = { dimensions: [1, 2, 3], convection: 'variable' } as const;
const NO_FLOW = { dimensions: [1, 2, 3], convection: 'none' } as const;
const SECOND_ORDER = { uniform: 2, graded: 2, random: 2 };
const FIRST_ORDER = { uniform: 1, graded: 1, random: 1 };

export const poissonFivePoint: Scheme<'elliptic'> = defineScheme({
  kind: 'elliptic',
  id: 'poisson-five-point',
  summary: "Second differences for Poisson's equation: five points in 2D, seven in 3D.",
  source: 'Classical',
  claims: { solves: NO_FLOW, order: SECOND_ORDER, exactToDegree: 3 },
  accepts: (system) => meets(system, NO_FLOW),
  discretize: (system) => discretizeByDifferences(system, 3),
});

export const central: Scheme<'elliptic'> = defineScheme({
  kind: 'elliptic',
  id: 'central',
  summary: 'Central differences on three points. They oscillate above a cell Peclet number of 2.',
  source: 'Classical',
  claims: { solves: ANY_FLOW, order: SECOND_ORDER, exactToDegree: 3 },
  accepts: () => true,
  discretize: (system) => discretizeByDifferences(system, 3),
});

export const centralFourthOrder: Scheme<'elliptic'> = defineScheme({
  kind: 'elliptic',
  id: 'central-fourth-order',
  summary:
    'Five points along each axis. It takes variable, mixed and nonlinear diffusion, and any coupling.',
  source: 'Classical',
  claims: { solves: ANY_FLOW, order: { uniform: 4, graded: 4, random: 4 }, exactToDegree: 5 },
  accepts: () => true,
  discretize: (system) => discretizeByDifferences(system, 5),
});

export const upwind: Scheme<'elliptic'> = defineScheme({
  kind: 'elliptic',
  id: 'upwind',
  summary: 'One-sided differences for convection. They smear, and never oscillate.',
  source: 'Courant, Isaacson & Rees 1952',
  claims: { solves: ANY_FLOW, order: FIRST_ORDER, exactToDegree: 3, convectiveOrder: 1 },
  accepts: () => true,
  discretize: (system) => discretizeByDifferences(system, 3, (_, c, h) => (Math.abs(c) * h) / 2),
});

export const ilInAllenSouthwell: Scheme<'elliptic'> = defineScheme({
  kind: 'elliptic',
  id: 'il-in-allen-southwell',
  summary: 'Central differences with the diffusion that makes layers exact. It never oscillates.',
  source: "Allen & Southwell 1955; Il'in 1969",
  claims: {
    solves: ANY_FLOW,
    order: { uniform: 2, graded: 2 },
    exactToDegree: 3,
    convectiveOrder: 1,
    exactForLayers: true,
  },
  accepts: () => true,
  discretize(system) {
    const fit = { diffusion: 0, k1: 0, k2: 0 };
    return discretizeByDifferences(system, 3, (a, c, h) => {
      exponentialFit(a, c, h, fit);
      return -c * fit.k1;
    });
  },
});

export const dennisHudsonAlpha: Scheme<'elliptic', Readonly<{ alpha: number }>> = defineScheme({
  kind: 'elliptic',
  id: 'dennis-hudson-alpha',
  summary:
    'Central differences with the diffusion times 1 + alpha·z², for the cell Peclet number z.',
  source: 'Dennis & Hudson 1989',
  options: {
    alpha: {
      type: 'number',
      min: 0,
      max: 1,
      default: 1 / 12,
      summary: 'From 1/16 on, it never oscillates.',
    },
  },
  claims: { solves: ANY_FLOW, order: SECOND_ORDER, exactToDegree: 3 },
  accepts: () => true,
  discretize: (system, { alpha }) =>
    discretizeByDifferences(system, 3, (a, c, h) => (alpha * (c * h) ** 2) / a),
});
