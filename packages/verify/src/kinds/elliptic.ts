import type {
  Coefficient,
  EllipticClaims,
  EllipticSystem,
  MeshFamily,
  Scheme,
  SpatialField,
  StateTerm,
} from '@numerov/core';
import fc from 'fast-check';
import { between, listOf } from '../arbitraries.js';
import { claim, demandSmall, type ClaimCheckers } from '../claim.js';
import { meshRecipes, recipeNodes, type MeshRecipe } from '../meshes.js';
import { monomial } from '../monomial.js';
import { demandOrder, ORDER_SLACK } from '../order.js';
import { nodalError } from './elliptic-solve.js';

/** A derivative of a function of one coordinate. A solution is a sum of products of these. */
type Factor = (x: number, derivative: number) => number;
type Solution = readonly (readonly Factor[])[];

interface Setting {
  readonly dimension: number;
  readonly solution: Solution;
  readonly diffusion: number;
  readonly convection: readonly Coefficient[];
  /** The size of a term in sin u. */
  readonly nonlinearity: number;
}

const UNIFORM: MeshRecipe = { grading: 0, roughness: [1] };
/** The meshes that show an order, each with its double, in 1D, 2D and 3D. */
const CELLS = [
  [32, 128],
  [16, 32],
  [8, 12],
];
/** Where u is in a point. */
const VALUE = 3;

function derivativeAt(solution: Solution, place: readonly number[], axis = 0, order = 0): number {
  const product = (factors: readonly Factor[]): number =>
    factors.reduce((value, factor, d) => value * factor(place[d], d === axis ? order : 0), 1);
  return solution.reduce((sum, factors) => sum + product(factors), 0);
}

function sineTerm(size: number): StateTerm {
  return {
    reads: [VALUE],
    isLinear: false,
    evaluate(point, partials) {
      if (partials) partials[VALUE] = size * Math.cos(point[VALUE]);
      return size * Math.sin(point[VALUE]);
    },
  };
}

/** A polar mesh keeps to 1 ≤ r ≤ 2. */
function errorOn(
  scheme: Scheme<'elliptic'>,
  setting: Setting,
  recipe: MeshRecipe,
  cells: number,
): number {
  const { dimension, solution, diffusion, convection, nonlinearity } = setting;
  const { coordinates = 'cartesian' } = scheme.claims.solves;
  const isPolar = coordinates === 'polar';
  // A 3D mesh has few cells, so it gets half the grading, for neighbours as alike as in 2D.
  const grading = recipe.grading / (dimension === 3 ? 2 : 1);
  const axes = Array.from({ length: dimension }, (_, axis) =>
    recipeNodes({ ...recipe, grading: grading * (-0.7) ** axis }, cells).map((node) =>
      axis === 0 ? node + (isPolar ? 1 : 0) : node * (1 - axis / 8),
    ),
  );
  const exact: SpatialField = (...place) => derivativeAt(solution, place);
  const source: SpatialField = (...place) =>
    convection.reduce<number>(
      (sum, speed, axis) => {
        const [slope, curvature] = [1, 2].map((order) =>
          derivativeAt(solution, place, axis, order),
        );
        const polar = axis === 0 ? curvature + slope / place[0] : curvature / place[0] ** 2;
        return (
          sum +
          (typeof speed === 'number' ? speed : speed(...place)) * slope -
          diffusion * (isPolar ? polar : curvature)
        );
      },
      nonlinearity * Math.sin(exact(...place)),
    );
  const term = nonlinearity === 0 ? undefined : sineTerm(nonlinearity);
  const equation = { diffusion: axes.map(() => diffusion), convection, reaction: 0, term, source };
  const system: EllipticSystem = { axes, coordinates, equations: [equation] };
  return nodalError(scheme, system, exact);
}

function waves(
  { convection }: EllipticClaims['solves'],
  dimension: number,
  phases: readonly number[],
  diffusion = 1,
): Setting {
  const used = phases.slice(0, dimension);
  const wave =
    (phase: number): Factor =>
    (x, order) => {
      // A 3D mesh is coarse, so its waves are longer.
      const wavenumber = phase + (dimension === 3 ? 0.5 : 2);
      return wavenumber ** order * Math.sin(wavenumber * x + phase + (order * Math.PI) / 2);
    };
  const speedOf = (phase: number, axis: number): Coefficient => {
    const mean = (-1) ** axis * (1 + phase);
    if (convection !== 'variable') return convection === 'none' ? 0 : mean;
    return (x, y, z) => mean + 0.5 * Math.sin(x + (axis + 1) * y - z + phase);
  };
  return {
    dimension,
    solution: [used.map(wave)],
    diffusion,
    convection: used.map(speedOf),
    nonlinearity: diffusion,
  };
}

/** Errors of the sides and of the interior can cancel on a coarse mesh, so finer ones overrule a shortfall. */
function demandOrderOf(
  scheme: Scheme<'elliptic'>,
  setting: Setting,
  recipe: MeshRecipe,
  claimed: number,
): void {
  let observed = 0;
  for (const cells of CELLS[setting.dimension - 1]) {
    const [coarse, fine] = [cells, 2 * cells].map((count) =>
      errorOn(scheme, setting, recipe, count),
    );
    observed = fine < 1e-12 ? Infinity : Math.log2(coarse / fine);
    if (observed >= claimed - ORDER_SLACK) break;
  }
  demandOrder(observed, claimed);
}

const phases = listOf(3, between(0.2, 1.5));
const dimensionsOf = ({ claims }: Scheme<'elliptic'>): fc.Arbitrary<number> =>
  fc.constantFrom(...claims.solves.dimensions);

export const ellipticCheckers: ClaimCheckers<'elliptic'> = {
  solves: (scheme, solves) =>
    solves.dimensions.map((dimension) =>
      claim(
        `solves ${solves.convection === 'none' ? 'semilinear equations' : `${solves.convection} convection`} in ${dimension}D`,
        fc.property(phases, (drawn) => {
          demandSmall(
            'the error on 8 cells',
            errorOn(scheme, waves(solves, dimension, drawn), UNIFORM, 8),
            0.2,
          );
        }),
      ),
    ),
  order: (scheme, orders) =>
    (Object.entries(orders) as [MeshFamily, number][]).map(([family, order]) =>
      claim(
        `order ${order} on ${family} meshes`,
        fc.property(
          dimensionsOf(scheme),
          phases,
          meshRecipes(family),
          (dimension, drawn, recipe) => {
            demandOrderOf(scheme, waves(scheme.claims.solves, dimension, drawn), recipe, order);
          },
        ),
      ),
    ),
  convectiveOrder: (scheme, order) => [
    claim(
      `order ${order} as the diffusion vanishes`,
      fc.property(
        dimensionsOf(scheme),
        phases,
        fc.constantFrom(1e-6, 1e-14),
        (dimension, drawn, diffusion) => {
          demandOrderOf(
            scheme,
            waves(scheme.claims.solves, dimension, drawn, diffusion),
            UNIFORM,
            order,
          );
        },
      ),
    ),
  ],
  exactToDegree: (scheme, degree) => [
    claim(
      `exact to degree ${degree}`,
      fc.property(
        dimensionsOf(scheme),
        phases,
        listOf(degree, fc.nat(2)),
        (dimension, shifts, axes) => {
          const powers = shifts
            .slice(0, dimension)
            .map((_, d) => axes.filter((axis) => axis % dimension === d).length);
          const mixed = powers.map((power, d) => monomial(power, -shifts[d] / 4));
          const pure = powers.map((_, d) => monomial(d === 0 ? degree : 0, 0.3));
          const setting = {
            dimension,
            solution: [mixed, pure],
            diffusion: 1,
            convection: powers.map(() => 0),
            nonlinearity: 0,
          };
          demandSmall('the error', errorOn(scheme, setting, UNIFORM, 6), 1e-12);
        },
      ),
    ),
  ],
  exactForLayers: (scheme) => [
    claim(
      'exact for layers',
      fc.property(dimensionsOf(scheme), listOf(3, between(-9, 13)), (dimension, exponents) => {
        // Each layer is at the side 0, where the flow leaves.
        const convection = exponents
          .slice(0, dimension)
          .map((exponent, d) => -(10 ** Math.min(exponent, exponents[0] + 2 * d)));
        const layer =
          (speed: number): Factor =>
          (x, order) =>
            order === 2
              ? speed * (speed * Math.exp(speed * x))
              : speed ** order * Math.exp(speed * x);
        const solution = convection.map((speed, d) =>
          convection.map((_, axis) => (axis === d ? layer(speed) : monomial(0, 0))),
        );
        demandSmall(
          'the error',
          errorOn(
            scheme,
            { dimension, solution, diffusion: 1, convection, nonlinearity: 0 },
            UNIFORM,
            6,
          ),
          1e-11,
        );
      }),
    ),
  ],
};
