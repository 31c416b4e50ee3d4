import { derivativeWeights, type StencilRow } from '@numerov/stencil';
import { gaussLegendre } from './gauss-legendre.js';
import { locateCell } from './locate.js';

/** The weights, at x, of the polynomial through the `width` nodes around it, and of its derivatives. */
export function interpolationStencil(
  nodes: Float64Array,
  x: number,
  width: number,
  derivative = 0,
): StencilRow {
  const count = Math.min(width, nodes.length);
  const centred = locateCell(nodes, x) - Math.floor((count - 1) / 2);
  const start = Math.max(0, Math.min(centred, nodes.length - count));
  return { start, weights: derivativeWeights(nodes.subarray(start, start + count), x, derivative) };
}

/** The polynomial through a few points, in Newton's form. */
export function polynomialThrough(
  nodes: readonly number[],
  values: readonly number[],
): (x: number) => number {
  const differences = [...values];
  for (let order = 1; order < nodes.length; order++) {
    for (let i = nodes.length - 1; i >= order; i--) {
      differences[i] = (differences[i] - differences[i - 1]) / (nodes[i] - nodes[i - order]);
    }
  }
  return (x) =>
    differences.reduceRight((sum, difference, i) => difference + (x - nodes[i]) * sum, 0);
}

/** Weights for the integral over all nodes: each cell integrates the polynomial through `width` of them. */
export function quadratureWeights(nodes: Float64Array, width: number): Float64Array {
  const rule = gaussLegendre(Math.ceil(width / 2), [0, 1]);
  const total = new Float64Array(nodes.length);
  for (let cell = 0; cell + 1 < nodes.length; cell++) {
    const length = nodes[cell + 1] - nodes[cell];
    for (const [point, fraction] of rule.points.entries()) {
      const { start, weights } = interpolationStencil(
        nodes,
        nodes[cell] + fraction * length,
        width,
      );
      for (const [k, weight] of weights[0].entries())
        total[start + k] += length * rule.weights[point] * weight;
    }
  }
  return total;
}
