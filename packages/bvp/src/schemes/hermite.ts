import { createMatrix, solveLinear } from '@numerov/linalg';
import { locateCell } from '@numerov/mesh';
import type { StateFunction } from '@numerov/core';

/** The slopes at the nodes of the cubic spline through `values` that has the given slopes at its ends. */
export function clampedSplineSlopes(
  nodes: Float64Array,
  values: Float64Array,
  [first, last]: readonly number[],
): Float64Array {
  const size = nodes.length;
  const matrix = createMatrix({ structure: 'banded', field: 'real', size, lower: 1, upper: 1 });
  const right = new Float64Array(size);
  [matrix.values[1], matrix.values[3 * size - 2], right[0], right[size - 1]] = [1, 1, first, last];
  for (let i = 1; i + 1 < size; i++) {
    const [before, after] = [nodes[i] - nodes[i - 1], nodes[i + 1] - nodes[i]];
    matrix.values.set([after, 2 * (before + after), before], 3 * i);
    right[i] =
      3 *
      ((after * (values[i] - values[i - 1])) / before +
        (before * (values[i + 1] - values[i])) / after);
  }
  return solveLinear(matrix, right);
}

/** Hermite's cubic on one cell, at the fraction t of its width. */
export function cubicAt(
  nodes: Float64Array,
  values: Float64Array,
  slopes: Float64Array,
  cell: number,
  t: number,
): number {
  const width = nodes[cell + 1] - nodes[cell];
  const change = values[cell + 1] - values[cell];
  const bend = (1 - t) * (width * slopes[cell] - change) - t * (width * slopes[cell + 1] - change);
  return values[cell] + t * (change + (1 - t) * bend);
}

/** The quintics that match u, u′ and u″ at the nodes. */
export function quinticHermite(
  nodes: Float64Array,
  [values, slopes, curvatures]: readonly Float64Array[],
): StateFunction {
  return (x, jet) => {
    const cell = locateCell(nodes, x);
    const h = nodes[cell + 1] - nodes[cell];
    const t = (x - nodes[cell]) / h;
    const [c1, c2] = [h * slopes[cell], (h * h * curvatures[cell]) / 2];
    // What the parabola from the left end misses at the right end, in value, slope and curvature.
    const value = values[cell + 1] - values[cell] - c1 - c2;
    const slope = h * slopes[cell + 1] - c1 - 2 * c2;
    const curvature = h * h * curvatures[cell + 1] - 2 * c2;
    const c3 = 10 * value - 4 * slope + curvature / 2;
    const c4 = -15 * value + 7 * slope - curvature;
    const c5 = 6 * value - 3 * slope + curvature / 2;
    jet[0] = values[cell] + t * (c1 + t * (c2 + t * (c3 + t * (c4 + t * c5))));
    jet[1] = (c1 + t * (2 * c2 + t * (3 * c3 + t * (4 * c4 + t * 5 * c5)))) / h;
    jet[2] = (2 * c2 + t * (6 * c3 + t * (12 * c4 + t * 20 * c5))) / (h * h);
  };
}
