// Matrices of the kinds that elliptic schemes make, built from their formulas.
import type { GridMatrix } from '@numerov/core';

export const FIVE_POINT = [0, -1, 0, -1, 4, -1, 0, -1, 0];
export const NINE_POINT = [-1, -4, -1, -4, 20, -4, -1, -4, -1];

export function nodeCount(shape: readonly number[]): number {
  return shape.reduce((product, count) => product * count, 1);
}

/** The indices of entry `index` in a box, with x fastest. */
export function indicesOf(index: number, shape: readonly number[]): number[] {
  return shape.map((count, axis) => Math.floor(index / nodeCount(shape.slice(0, axis))) % count);
}

export function seededValues(length: number, seed = 1): Float64Array {
  let state = seed;
  return Float64Array.from({ length }, () => {
    state = (state * 48271) % 2147483647;
    return ((state * 16807) % 2147483647) / 2 ** 30 - 1;
  });
}

export function sharedRow(
  shape: readonly number[],
  row: readonly number[],
  periodic = shape.map(() => false),
): GridMatrix {
  const weights = Float64Array.from(row);
  return { structure: 'grid', size: nodeCount(shape), shape, periodic, weights };
}

export function rowByRow(
  shape: readonly number[],
  rowAt: (node: number[]) => readonly number[],
  periodic = shape.map(() => false),
): GridMatrix {
  const [size, width] = [nodeCount(shape), 3 ** shape.length];
  const weights = new Float64Array(size * width);
  for (let row = 0; row < size; row++) weights.set(rowAt(indicesOf(row, shape)), row * width);
  return { structure: 'grid', size, shape, periodic, weights };
}

/** The row of 2d + 1 points whose neighbour on each side has the weight −conductance(axis, side). */
export function starRow(
  dimensions: number,
  conductance: (axis: number, side: number) => number,
  absorption = 0,
): number[] {
  const row = new Array<number>(3 ** dimensions).fill(0);
  const centre = (row.length - 1) / 2;
  row[centre] = absorption;
  for (let axis = 0; axis < dimensions; axis++) {
    for (const side of [-1, 1]) {
      row[centre + side * 3 ** axis] = -conductance(axis, side);
      row[centre] += conductance(axis, side);
    }
  }
  return row;
}

/** Finite volumes on cells that grow geometrically, by `stretch` from end to end of every axis. */
export function stretched(shape: readonly number[], stretch: number): GridMatrix {
  const cell = (axis: number, index: number): number => stretch ** (index / shape[axis]);
  return rowByRow(shape, (node) => {
    const widths = node.map((index, axis) => (cell(axis, index) + cell(axis, index + 1)) / 2);
    return starRow(
      shape.length,
      (axis, side) => nodeCount(widths) / widths[axis] / cell(axis, node[axis] + (side + 1) / 2),
    );
  });
}

/** No flux through any side that is not periodic, and one diagonal entry doubled unless `pinned` is false. */
export function insulated(shape: number[], periodic: boolean[], pinned = true): GridMatrix {
  const matrix = rowByRow(
    shape,
    (node) =>
      starRow(shape.length, (axis, side) => {
        const next = node[axis] + side;
        return periodic[axis] || (next >= 0 && next < shape[axis]) ? 1 : 0;
      }),
    periodic,
  );
  if (pinned) matrix.weights[(3 ** shape.length - 1) / 2] *= 2;
  return matrix;
}

/** The Laplacian on 0.001 < r < 1, periodic in the angle. */
export function polar(rings: number, rays: number): GridMatrix {
  const [dr, angle] = [0.999 / (rings + 1), (2 * Math.PI) / rays];
  const rowAt = ([i]: number[]): number[] => {
    const r = 0.001 + (i + 1) * dr;
    return starRow(2, (axis, side) =>
      axis === 0 ? (r + (side * dr) / 2) / dr ** 2 : 1 / (r * angle ** 2),
    );
  };
  return rowByRow([rings, rays], rowAt, [false, true]);
}

/** Shortley and Weller's rows inside a ball, and rows of the identity outside. */
export function ball(shape: readonly number[]): GridMatrix {
  const radius = 0.47 * shape[0];
  return rowByRow(shape, (node) => {
    const offsets = node.map((index, axis) => index - 0.49 * shape[axis]);
    const room = radius ** 2 - Math.hypot(...offsets) ** 2;
    if (room <= 0) return starRow(shape.length, () => 0, 1);
    const arm = (axis: number, side: number): number =>
      Math.min(1, Math.sqrt(room + offsets[axis] ** 2) - side * offsets[axis]);
    const weight = (axis: number, side: number): number =>
      2 / (arm(axis, side) * (arm(axis, -1) + arm(axis, 1)));
    const row = starRow(shape.length, weight);
    for (const axis of node.keys()) {
      for (const side of [-1, 1])
        if (arm(axis, side) < 1) row[(row.length - 1) / 2 + side * 3 ** axis] = 0;
    }
    return row;
  });
}

/** The fitted diffusion and the two source weights of one direction, at unit spacing. */
function exponentialTriple(diffusion: number, speed: number): number[] {
  const z = speed / diffusion;
  const g = Math.abs(z) < 1e-3 ? z / 12 : 0.5 / Math.tanh(z / 2) - 1 / z;
  return [diffusion + speed * g, -g, 1 / 6 - (z === 0 ? 1 / 12 : g / z)];
}

/** The exponential compact row for −a·∇²u + c·u_x + d·u_y at unit spacing, with frozen coefficients. */
export function exponentialRow(a: number, c: number, d: number): number[] {
  const [alpha, k1, k2] = exponentialTriple(a, c);
  const [beta, l1, l2] = exponentialTriple(a, d);
  const differences = [
    [0, 1, 0],
    [-0.5, 0, 0.5],
    [1, -2, 1],
  ];
  const terms = [
    [0, c, -alpha],
    [d, k1 * d + l1 * c, k2 * d - l1 * a],
    [-beta, l2 * c - k1 * a, -(k2 + l2) * a],
  ];
  return Array.from({ length: 9 }, (_, entry) => {
    const [i, j] = indicesOf(entry, [3, 3]);
    const parts = terms.flatMap((line, q) =>
      line.map((term, p) => term * differences[p][i] * differences[q][j]),
    );
    return parts.reduce((sum, part) => sum + part);
  });
}

/** The recirculating flow (2y(1 − x²), −2x(1 − y²)) on the square from −1 to 1. */
export function doubleGlazing(cells: number, diffusion: number): GridMatrix {
  const h = 2 / cells;
  return rowByRow([cells - 1, cells - 1], (node) => {
    const [x, y] = node.map((index) => (index + 1) * h - 1);
    return exponentialRow(diffusion / h, 2 * y * (1 - x * x), -2 * x * (1 - y * y));
  });
}
