import { checkIncreasing, checkNumber } from '@numerov/core';
import { derivativeWeights } from './weights.js';

/** The stencil of one node. `weights[m][k]` multiplies node `start + k` in derivative m. */
export interface StencilRow {
  readonly start: number;
  readonly weights: readonly Float64Array[];
}

export interface SlidingOptions {
  /** Nodes in a centred stencil. An even width has its extra node on the left. */
  readonly width: number;
  /** The highest derivative wanted. Default 1. */
  readonly derivative?: number;
  /** Nodes in the stencil of a row that is `distance` nodes from an end and cannot be centred. */
  readonly closureWidth?: (distance: number) => number;
}

/** Lagrange stencils on the actual nodes, one for each. The window slides inwards at the ends. */
export function slidingStencils(nodes: Float64Array, options: SlidingOptions): StencilRow[] {
  const { derivative = 1, closureWidth } = options;
  const width = checkNumber('width', options.width, { integer: true, min: derivative + 1 });
  checkIncreasing('nodes', nodes, width);
  return Array.from(nodes, (node, row) => {
    const centred = row - Math.floor(width / 2);
    const fits = centred >= 0 && centred + width <= nodes.length;
    const distance = Math.min(row, nodes.length - 1 - row);
    const count = Math.min(nodes.length, fits ? width : (closureWidth?.(distance) ?? width));
    const start = fits ? centred : centred < 0 ? 0 : nodes.length - count;
    const weights = derivativeWeights(nodes.subarray(start, start + count), node, derivative);
    return { start, weights };
  });
}
