import {
  Complex,
  complex,
  type EndConditions,
  type MeshFamily,
  type Scheme,
  type SystemShape,
} from '@numerov/core';
import fc from 'fast-check';
import { between, listOf } from '../arbitraries.js';
import { claim, demand, demandSmall, type ClaimCheckers } from '../claim.js';
import { meshRecipes, recipeNodes, type MeshRecipe } from '../meshes.js';
import { demandOrder, observedOrder } from '../order.js';

/** One component of a manufactured solution, with its derivative. */
type Component = (y: number) => readonly [value: Complex, slope: Complex];

function waveComponent(phase: number, index: number): Component {
  const rate = complex(0.5 * Math.cos(phase), 5 + index + phase);
  return (y) => {
    const wave = Complex.scale(
      Complex.exp(Complex.add(Complex.scale(rate, y), complex(0, phase))),
      0.2,
    );
    return [Complex.add(wave, complex(1)), Complex.mul(rate, wave)];
  };
}

function polynomialComponent(degree: number, phase: number): Component {
  const weight = Complex.scale(Complex.exp(complex(0, 3 * phase)), 0.5);
  // Every power up to the degree is present.
  const base = (y: number): number => (y + phase) / (1 + phase);
  return (y) => [
    Complex.add(complex(1), Complex.scale(weight, base(y) ** degree)),
    Complex.scale(weight, degree === 0 ? 0 : (degree * base(y) ** (degree - 1)) / (1 + phase)),
  ];
}

/**
 * A full H(y) with z′ = Hz for the given z: a well-posed system of second-order equations, plus the
 * matrix of rank one that makes up the difference.
 */
function manufacturedOperator(components: readonly Component[], y: number): Complex[] {
  const jets = components.map((component) => component(y));
  const weight = jets.reduce((sum, [value]) => sum + Complex.abs(value) ** 2, 0);
  return jets.flatMap(([, slope], row) => {
    const base = jets.map((_, column) => {
      if (column === (row ^ 1)) return row % 2 === 0 ? complex(1) : complex(4 + y, 2);
      return complex(0.2 * Math.sin(y + row), 0.2 * Math.cos(y * column));
    });
    const defect = base.reduce(
      (rest, entry, column) => Complex.sub(rest, Complex.mul(entry, jets[column][0])),
      slope,
    );
    return base.map((entry, column) =>
      Complex.add(
        entry,
        Complex.scale(Complex.mul(defect, Complex.conj(jets[column][0])), 1 / weight),
      ),
    );
  });
}

/** Fixes the components of even index, as a wall fixes u, v, θ and w. */
function endConditions(components: readonly Component[], y: number): EndConditions {
  const size = components.length;
  const rows = new Float64Array(size * size);
  for (let k = 0; k < size / 2; k++) rows[2 * (k * size + 2 * k)] = 1;
  const fixed = components.filter((_, index) => index % 2 === 0);
  return { rows, values: Complex.interleave(fixed.map((component) => component(y)[0])) };
}

/** The largest error at a node, or undefined if the scheme refuses the mesh. */
function solutionError(
  scheme: Scheme<'stability'>,
  components: readonly Component[],
  nodes: Float64Array,
): number | undefined {
  const size = components.length;
  const pattern = components.flatMap((_, row) =>
    components.map((__, column) => [row, column] as const),
  );
  const shape: SystemShape = { size, pattern };
  if (scheme.accepts(shape, nodes, scheme.settings) !== true) return undefined;
  const discretization = scheme.discretize(shape, nodes, scheme.settings);
  const solution = new Float64Array(2 * size * nodes.length);
  const coefficients = (first: number, count: number, target: Float64Array): void => {
    for (let k = 0; k < count; k++) {
      const entries = manufacturedOperator(components, discretization.points[first + k]);
      target.set(Complex.interleave(entries), 2 * size * size * k);
    }
  };
  const system = {
    coefficients,
    wall: endConditions(components, 0),
    top: endConditions(components, 1),
  };
  try {
    demand(discretization.solve(system, solution), 'the scheme calls a well-posed system singular');
  } finally {
    discretization.dispose();
  }
  const errors = Complex.list(solution).map((value, index) =>
    Complex.distance(value, components[index % size](nodes[Math.floor(index / size)])[0]),
  );
  return Math.max(...errors);
}

function nodesOf(
  scheme: Scheme<'stability'>,
  family: MeshFamily,
  recipe: MeshRecipe,
  cells: number,
): Float64Array {
  if (family !== 'native') return recipeNodes(recipe, cells);
  const adaptedNodes = (count: number): Float64Array => recipeNodes(recipe, count);
  return scheme.nodes(
    { domain: [0, 1], landmarks: [0.3, 0.6], adaptedNodes },
    cells,
    scheme.settings,
  );
}

/** One phase for each component of a system of size 4, 6 or 8. */
const phases = fc.constantFrom(4, 6, 8).chain((size) => listOf(size, between(0.2, 2)));

function convergence(
  scheme: Scheme<'stability'>,
  family: MeshFamily,
  order: number,
  mostCells: number,
): fc.IProperty<[number[], MeshRecipe]> {
  return fc.property(phases, meshRecipes(family), (drawn, recipe) => {
    const components = drawn.map(waveComponent);
    const errorAt = (cells: number): number | undefined =>
      solutionError(scheme, components, nodesOf(scheme, family, recipe, cells));
    demandOrder(observedOrder(errorAt, mostCells), order);
  });
}

export const stabilityCheckers: ClaimCheckers<'stability'> = {
  order: (scheme, orders) =>
    (Object.entries(orders) as [MeshFamily, number][]).map(([family, order]) =>
      claim(`order ${order} on ${family} meshes`, convergence(scheme, family, order, 128)),
    ),
  spectral: (scheme) => [
    claim(
      'spectral convergence',
      fc.property(phases, meshRecipes('native'), (drawn, recipe) => {
        const error = solutionError(
          scheme,
          drawn.map(waveComponent),
          nodesOf(scheme, 'native', recipe, 32),
        );
        demandSmall('the error on 32 cells', error ?? NaN, 1e-12);
      }),
    ),
  ],
  exactToDegree: (scheme, degree) => [
    claim(
      `exact to degree ${degree}`,
      fc.property(phases, meshRecipes('native'), (drawn, recipe) => {
        const components = drawn.map((phase) => polynomialComponent(degree, phase));
        // The coarsest mesh that is accepted hides the least.
        let error: number | undefined;
        for (let cells = Math.max(degree, 3); error === undefined && cells <= 128; cells++) {
          error = solutionError(scheme, components, nodesOf(scheme, 'native', recipe, cells));
        }
        demandSmall('the error', error ?? NaN, 1e-11);
      }),
    ),
  ],
};
