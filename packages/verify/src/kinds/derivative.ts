import type {
  DerivativeClaims,
  LayeredOperator,
  Line,
  LineOperator,
  MeshFamily,
  Scheme,
} from '@numerov/core';
import { advectionSpectrum, along, lineSize, spacingOf, tensorProduct } from '@numerov/stencil';
import fc from 'fast-check';
import { between } from '../arbitraries.js';
import { claim, demand, demandSmall, type ClaimCheckers, type ClaimProperty } from '../claim.js';
import { meshRecipes, recipeNodes, type MeshRecipe } from '../meshes.js';
import { monomial } from '../monomial.js';
import { demandOrder, observedOrder } from '../order.js';

type Differencing = Scheme<'derivative' | 'multi-layer'>;

/** A derivative of a test function. */
type Field = (x: number, derivative: number) => number;

/** Scaled so that its derivatives are about as large as itself. Higher orders get more waves, to stay clear of rounding error. */
function wave(phase: number, order: number): Field {
  const wavenumber = 2 * Math.PI * Math.ceil(order / 3);
  return (x, derivative) =>
    wavenumber ** (derivative - 2) * Math.sin(wavenumber * x + phase + (derivative * Math.PI) / 2);
}

function lineOf(
  scheme: Differencing,
  family: MeshFamily,
  recipe: MeshRecipe,
  cells: number,
  periodic: boolean,
): Line {
  const own =
    family === 'native' && scheme.kind === 'derivative'
      ? scheme.nodes?.([0, 1], cells, periodic, scheme.settings)
      : undefined;
  return {
    nodes: own ?? recipeNodes(family === 'native' ? { grading: 0, roughness: [1] } : recipe, cells),
    periodic,
  };
}

function applied(operator: LineOperator, values: Float64Array): Float64Array {
  const loaded = along([values.length], 0, operator);
  const result = loaded.apply(values);
  loaded.dispose();
  return result;
}

function operatorOf(
  scheme: Differencing,
  line: Line,
  direction: 1 | -1,
): LineOperator | LayeredOperator {
  return scheme.kind === 'derivative'
    ? scheme.first(line, direction, scheme.settings)
    : scheme.second(line, direction, scheme.settings);
}

/** The largest error of an operator that is meant to give this derivative. */
function errorOf(
  operator: LineOperator | LayeredOperator,
  line: Line,
  field: Field,
  derivative: number,
): number {
  const sampled = (order: number): Float64Array =>
    line.nodes.subarray(0, lineSize(line)).map((x) => field(x, order));
  const parts =
    'rows' in operator
      ? [applied(operator, sampled(0))]
      : [applied(operator.values, sampled(0)), applied(operator.gradients, sampled(1))];
  return Math.max(
    ...sampled(derivative).map((wanted, i) =>
      Math.abs(parts.reduce((sum, part) => sum + part[i], -wanted)),
    ),
  );
}

/** Undefined on a mesh that the scheme refuses. Rounding error, which grows as the cells shrink, counts as none. */
function ownError(
  scheme: Differencing,
  line: Line,
  direction: 1 | -1,
  field: Field,
): number | undefined {
  if (scheme.accepts(line, scheme.settings) !== true) return undefined;
  const derivative = scheme.kind === 'derivative' ? 1 : 2;
  const error = errorOf(operatorOf(scheme, line, direction), line, field, derivative);
  return error < 3e-15 / spacingOf(line) ** derivative ? 0 : error;
}

function acceptedLine(scheme: Differencing, make: (cells: number) => Line, least: number): Line {
  const line = [least, least + 8, least + 24]
    .map(make)
    .find((each) => scheme.accepts(each, scheme.settings) === true);
  if (line === undefined) throw new Error('the scheme refused every mesh of this family');
  return line;
}

/** A multi-layer scheme's other formulas, on low powers. */
function checkLayers(scheme: Scheme<'multi-layer'>, line: Line, field: Field): void {
  const { values, gradients } = scheme.wallGradient(scheme.settings);
  const [{ nodes }, spacing] = [line, spacingOf(line)];
  const fromValues = values.reduce(
    (sum, weight, k) => sum + (weight * field(nodes[k], 0)) / spacing,
    0,
  );
  demandSmall(
    "the wall gradient's error",
    gradients.reduce((sum, weight, k) => sum + weight * field(nodes[k + 1], 1), fromValues) -
      field(0, 1),
    1e-9,
  );

  const shape = [nodes.length, nodes.length];
  const product = (inX: number, inY: number): Float64Array =>
    Float64Array.from(
      [...nodes].flatMap((y) => [...nodes].map((x) => field(x, inX) * field(y, inY))),
    );
  const layers = [product(0, 0), product(1, 0), product(0, 1)];
  const error = product(1, 1);
  for (const term of scheme.plane([line, line], scheme.settings).cross) {
    const operator = tensorProduct(shape, term.lines);
    for (const [node, value] of operator.apply(layers[term.layer]).entries()) error[node] -= value;
    operator.dispose();
  }
  demandSmall("the cross derivative's error", Math.max(...error.map(Math.abs)), 1e-9);
}

const directions = fc.constantFrom<1 | -1>(1, -1);
const phases = between(0, 3);

function stability(scheme: Differencing, periodic: boolean): ClaimProperty[] {
  const property = fc.property(fc.integer({ min: 20, max: 40 }), (cells) => {
    const line = acceptedLine(
      scheme,
      (count) => lineOf(scheme, 'native', { grading: 0, roughness: [1] }, count, periodic),
      cells,
    );
    const growth = Math.max(
      ...advectionSpectrum(operatorOf(scheme, line, 1), periodic).map(({ re }) => re),
    );
    demand(
      growth * spacingOf(line) < 1e-7,
      `a wave grows by ${(growth * spacingOf(line)).toPrecision(3)} a cell`,
    );
  });
  return [claim(periodic ? 'stable on a periodic line' : 'stable with inflow', property)];
}

function exactness(scheme: Differencing, highest: number): ClaimProperty[] {
  const family = scheme.claims.order?.random === undefined ? 'uniform' : 'random';
  const property = fc.property(
    meshRecipes(family),
    directions,
    between(0, 1),
    (recipe, direction, shift) => {
      const line = acceptedLine(
        scheme,
        (cells) => lineOf(scheme, family, recipe, cells, false),
        12,
      );
      const second =
        scheme.kind === 'derivative' ? scheme.second?.(line, scheme.settings) : undefined;
      const operator = operatorOf(scheme, line, direction);
      for (let degree = 0; degree <= highest; degree++) {
        const field = monomial(degree, shift);
        demandSmall(
          `the error at degree ${degree}`,
          errorOf(operator, line, field, scheme.kind === 'derivative' ? 1 : 2),
          1e-9,
        );
        if (second)
          demandSmall(
            `the second derivative's error at degree ${degree}`,
            errorOf(second, line, field, 2),
            1e-7,
          );
      }
      if (scheme.kind === 'multi-layer') checkLayers(scheme, line, monomial(2, shift));
    },
  );
  return [claim(`exact to degree ${highest}`, property)];
}

function convergence(
  scheme: Differencing,
  family: MeshFamily,
  order: number,
  periodic: boolean,
): ClaimProperty {
  const property = fc.property(
    meshRecipes(family),
    directions,
    phases,
    (recipe, direction, phase) => {
      // Two phases, so that the leading error cannot vanish at an end.
      const errorAt = (cells: number): number | undefined => {
        const line = lineOf(scheme, family, recipe, cells, periodic);
        const [first, second] = [phase, phase + Math.PI / 2].map((each) =>
          ownError(scheme, line, direction, wave(each, order)),
        );
        return first === undefined || second === undefined ? undefined : Math.hypot(first, second);
      };
      demandOrder(observedOrder(errorAt, 256), order);
    },
  );
  return claim(`order ${order} on ${periodic ? 'periodic' : family} meshes`, property);
}

/** The two kinds make the same claims: one of the first derivative, and one of the second. */
export const derivativeCheckers: ClaimCheckers<'derivative' | 'multi-layer'> = {
  order: (scheme, orders: NonNullable<DerivativeClaims['order']>) =>
    (Object.entries(orders) as [MeshFamily, number][]).map(([family, order]) =>
      convergence(scheme, family, order, false),
    ),
  periodicOrder: (scheme, order) => [convergence(scheme, 'uniform', order, true)],
  exactToDegree: exactness,
  stablePeriodic: (scheme) => stability(scheme, true),
  stableWithInflow: (scheme) => stability(scheme, false),
};
