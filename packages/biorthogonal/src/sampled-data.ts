import {
  Complex,
  complex,
  type DisturbanceFields,
  type DisturbanceProfile,
  type Overlaps,
} from '@numerov/core';
import type { StabilityProblem } from '@numerov/lst';
import { waveOf } from '@numerov/lst/internal';
import { gaussLegendre, interpolationStencil, quadratureWeights } from '@numerov/mesh';
import type { StencilRow } from '@numerov/stencil';
import type { ModePair, ModeSolver } from './mode-solver.js';
import { applyOperator, operatorSlope } from './operator-products.js';
import { primitiveAdjoint } from './primitive-adjoint.js';
import {
  addMultiple,
  COMPONENTS,
  dot,
  FIELDS,
  NEGLIGIBLE_EXPONENT,
  PLACE_IN_Z,
  type Shape,
} from './vectors.js';

const Q = FIELDS.length;
/** The nodes in each polynomial of the quadrature within the layer. */
export const QUADRATURE_WIDTH = 10;

/** The five fields at each point, one point after another, or their derivative in y. */
function sampleFields(
  fields: DisturbanceFields,
  stencils: readonly (StencilRow | undefined)[],
  derivative: number,
): Float64Array {
  const samples = new Float64Array(2 * Q * stencils.length);
  for (const [field, name] of FIELDS.entries()) {
    const values = fields[name];
    for (const [point, stencil] of stencils.entries()) {
      if (values === undefined || stencil === undefined) break;
      for (const [k, weight] of stencil.weights[derivative].entries()) {
        addMultiple(samples, point * Q + field, complex(weight), values, stencil.start + k, 1);
      }
    }
  }
  return samples;
}

/**
 * The data at the points of a quadrature: the solver's nodes within the layer, and Gauss points between
 * the data's own heights above it. What does not depend on the mode is computed once.
 */
export class SampledData {
  private readonly heights: Float64Array;
  private readonly weights: Float64Array;
  private readonly values: Float64Array;
  private readonly slopes: Float64Array;
  /** L₁q, L₂q and L₂ ∂q/∂x at each point. */
  private readonly linear: Float64Array;
  private readonly quadratic: Float64Array;
  private readonly quadraticOfGradient: Float64Array | undefined;

  /** The data are interpolated by polynomials through `width` heights, and are zero above their last. */
  constructor(
    private readonly solver: ModeSolver,
    private readonly problem: StabilityProblem,
    data: DisturbanceProfile,
    width: number,
  ) {
    const { nodes } = solver;
    const ends = [nodes[nodes.length - 1], ...data.y.filter((y) => y > nodes[nodes.length - 1])];
    const rules = ends.slice(1).map((end, cell) => gaussLegendre(3, [ends[cell], end]));
    this.heights = Float64Array.from([...nodes, ...rules.flatMap((rule) => [...rule.points])]);
    this.weights = Float64Array.from([
      ...quadratureWeights(nodes, QUADRATURE_WIDTH),
      ...rules.flatMap((rule) => [...rule.weights]),
    ]);
    const top = data.y[data.y.length - 1];
    const stencils = Array.from(this.heights, (y) =>
      y > top ? undefined : interpolationStencil(data.y, y, width, 1),
    );
    this.values = sampleFields(data, stencils, 0);
    this.slopes = sampleFields(data, stencils, 1);

    const [atZero, atOne, atMinusOne] = [0, 1, -1].map((eigenvalue) => {
      solver.nodeOperator.setWave(waveOf(problem, complex(eigenvalue)));
      return solver.nodeOperator.primitiveEntries();
    });
    const linear = atOne.map((value, i) => (value - atMinusOne[i]) / 2);
    const quadratic = atOne.map((value, i) => (value + atMinusOne[i]) / 2 - atZero[i]);
    this.linear = this.apply(linear, [this.values, this.slopes]);
    this.quadratic = this.apply(quadratic, [this.values]);
    this.quadraticOfGradient =
      data.xDerivative && this.apply(quadratic, [sampleFields(data.xDerivative, stencils, 0)]);
  }

  overlaps(pair: ModePair, eigenvalue: Complex): Overlaps {
    let primitive: Float64Array | undefined;
    const withPrimitive = (terms: Float64Array): Complex => {
      primitive ??= this.weighted(primitiveAdjoint(this.solver, pair), Q);
      return dot(primitive, 0, terms, 0, primitive.length / 2);
    };
    return {
      eigenvalue,
      linear: () => withPrimitive(this.linear),
      quadratic: () => withPrimitive(this.quadratic),
      quadraticOfGradient: () =>
        this.quadraticOfGradient && withPrimitive(this.quadraticOfGradient),
      firstOrder: () => this.firstOrderOverlap(pair, eigenvalue),
    };
  }

  /**
   * A bound on the overlap that lies above the data: the largest integrand near their top, carried on
   * with the adjoint's slowest decay.
   */
  truncation(pair: ModePair): number {
    const { heights, weights, solver } = this;
    const adjoint = primitiveAdjoint(solver, pair);
    const primitive = this.weighted(adjoint, Q);
    const decay = Math.min(...adjoint.tail.map(({ rate }) => -rate.re));
    const last = heights.findLastIndex((_, point) =>
      this.values.subarray(2 * Q * point, 2 * Q * (point + 1)).some((value) => value !== 0),
    );
    let largest = 0;
    for (let point = last; point >= 0 && heights[point] > 0.8 * heights[last]; point--) {
      const integrand =
        Complex.abs(dot(primitive, point * Q, this.linear, point * Q, Q)) /
        Math.abs(weights[point]);
      largest = Math.max(largest, integrand * Math.exp(-decay * (heights[last] - heights[point])));
    }
    return largest / decay;
  }

  /** Applies the matrices C and B of an operator to the data and to their derivative. */
  private apply(matrices: Float64Array, derivatives: readonly Float64Array[]): Float64Array {
    const image = new Float64Array(this.values.length);
    for (let point = 0; point < this.heights.length; point++) {
      const place = Math.min(point, this.solver.nodes.length);
      for (const [order, values] of derivatives.entries()) {
        for (let row = 0; row < Q; row++) {
          const term = dot(matrices, ((3 * place + order) * Q + row) * Q, values, point * Q, Q);
          Complex.put(
            image,
            point * Q + row,
            Complex.add(Complex.at(image, point * Q + row), term),
          );
        }
      }
    }
    return image;
  }

  /** A shape of `size` components at every point, times the point's weight. */
  private weighted({ values, tail }: Shape, size: number): Float64Array {
    const { heights, weights } = this;
    const count = this.solver.nodes.length;
    const samples = new Float64Array(2 * size * heights.length);
    for (let node = 0; node < count; node++)
      addMultiple(samples, node * size, complex(weights[node]), values, node * size, size);
    for (const { rate, vector } of tail) {
      for (let point = count; point < heights.length; point++) {
        const exponent = Complex.scale(rate, heights[point] - heights[count - 1]);
        if (exponent.re < NEGLIGIBLE_EXPONENT) break;
        addMultiple(
          samples,
          point * size,
          Complex.scale(Complex.exp(exponent), weights[point]),
          vector,
          0,
          size,
        );
      }
    }
    return samples;
  }

  private firstOrderOverlap({ adjoint }: ModePair, eigenvalue: Complex): Complex {
    const slope = operatorSlope(this.solver.nodeOperator, this.problem, eigenvalue);
    const weighted = this.weighted(adjoint, COMPONENTS);
    const z = new Float64Array(2 * COMPONENTS);
    let total = complex(0);
    for (let point = 0; point < this.heights.length; point++) {
      for (const [field, place] of PLACE_IN_Z.entries()) {
        Complex.put(z, place, Complex.at(this.values, point * Q + field));
        // u, θ and w are followed in z by their derivatives.
        if (place % 2 === 0 && FIELDS[field] !== 'v')
          Complex.put(z, place + 1, Complex.at(this.slopes, point * Q + field));
      }
      const image = applyOperator(slope, Math.min(point, this.solver.nodes.length), z, 0);
      total = Complex.add(total, dot(weighted, point * COMPONENTS, image, 0, COMPONENTS));
    }
    return total;
  }
}
