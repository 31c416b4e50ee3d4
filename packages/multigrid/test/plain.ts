// Short, plain versions of what the kernels do.
import type { GridMatrix, RelaxationPass } from '@numerov/core';
import { createMatrix, solveLinear } from '@numerov/linalg';
import { indicesOf, nodeCount, sharedRow } from './problems.js';

export function norm(values: Float64Array): number {
  return Math.sqrt(values.reduce((sum, value) => sum + value * value, 0));
}

export function largestDifference(a: Float64Array, b: Float64Array): number {
  return a.reduce((largest, value, i) => Math.max(largest, Math.abs(value - b[i])), 0);
}

/** The weights of a row of one unknown, by column. */
export function entriesOf(
  { shape, periodic, weights }: GridMatrix,
  row: number,
): Map<number, number> {
  const width = 3 ** shape.length;
  const node = indicesOf(row, shape);
  const entries = new Map<number, number>();
  for (let entry = 0; entry < width; entry++) {
    let column = 0;
    for (let axis = shape.length - 1; axis >= 0; axis--) {
      const index = node[axis] + (Math.floor(entry / 3 ** axis) % 3) - 1;
      const wrapped = (index + shape[axis]) % shape[axis];
      column = wrapped === index || periodic[axis] ? column * shape[axis] + wrapped : NaN;
    }
    const weight = weights[(row * width + entry) % weights.length];
    if (!Number.isNaN(column)) entries.set(column, (entries.get(column) ?? 0) + weight);
  }
  return entries;
}

export function rowTimes(matrix: GridMatrix, row: number, x: Float64Array): number {
  return [...entriesOf(matrix, row)].reduce((sum, [column, value]) => sum + value * x[column], 0);
}

/** The corrections that make the residuals of some rows vanish together. */
function correctionsOf(matrix: GridMatrix, rows: number[], x: Float64Array, b: Float64Array) {
  const entries = rows.map((row) => entriesOf(matrix, row));
  const shape = { structure: 'dense', field: 'real', size: rows.length } as const;
  const residuals = rows.map((row) => b[row] - rowTimes(matrix, row, x));
  if (rows.length === 1) return [residuals[0] / Number(entries[0].get(rows[0]))];
  return solveLinear(
    createMatrix(shape, (i, j) => entries[i].get(rows[j]) ?? 0),
    residuals,
  );
}

export function plainPass(
  matrix: GridMatrix,
  pass: RelaxationPass,
  x: Float64Array,
  b: Float64Array,
) {
  const { parities, line, backward, simultaneous, weight = 1 } = pass;
  const groups = new Map<string, number[]>();
  for (const row of x.keys()) {
    const node = indicesOf(row, matrix.shape);
    const matches = (parity: readonly number[]): boolean =>
      node.every((index, axis) => axis === line || (index + 1) % 2 === parity[axis]);
    if (parities !== undefined && !parities.some(matches)) continue;
    const key = node.filter((_, axis) => axis !== line).join();
    groups.set(key, [...(groups.get(key) ?? []), row]);
  }
  const source = simultaneous ? x.slice() : x;
  for (const rows of backward ? [...groups.values()].reverse() : groups.values()) {
    for (const [k, correction] of correctionsOf(matrix, rows, source, b).entries())
      x[rows[k]] += weight * correction;
  }
}

export interface PlainCycle {
  readonly passes: readonly RelaxationPass[];
  readonly visits?: number;
  readonly sweepsBefore?: number;
  readonly sweepsAfter?: number;
  /** Multiplies the fully weighted residual. Default 4. */
  readonly factor?: number;
}

/** A cycle with the same row on every level, full weighting and bilinear interpolation. */
export function plainCycle(matrix: GridMatrix, plan: PlainCycle, x: Float64Array, b: Float64Array) {
  const { passes, visits = 1, sweepsBefore = 1, sweepsAfter = 1, factor = 4 } = plan;
  const { shape } = matrix;
  if (shape.some((count) => count % 2 === 0 || count === 1)) {
    for (const [row, value] of correctionsOf(matrix, [...x.keys()], x, b).entries())
      x[row] += value;
    return;
  }
  const sweep = (times: number): void => {
    for (let k = 0; k < times; k++) for (const pass of passes) plainPass(matrix, pass, x, b);
  };
  const coarseShape = shape.map((count) => (count - 1) / 2);
  const hat = (node: number): [row: number, weight: number][] => {
    const [i, j] = indicesOf(node, coarseShape);
    return [-1, 0, 1].flatMap((q) =>
      [-1, 0, 1].map((p): [number, number] => [
        (2 * j + 1 + q) * shape[0] + 2 * i + 1 + p,
        2 ** -(p * p + q * q),
      ]),
    );
  };
  sweep(sweepsBefore);
  const residual = b.map((value, row) => value - rowTimes(matrix, row, x));
  const correction = new Float64Array(nodeCount(coarseShape));
  const coarseSide = correction.map((_, node) =>
    hat(node).reduce((sum, [row, weight]) => sum + (factor * weight * residual[row]) / 4, 0),
  );
  const coarse = sharedRow(coarseShape, [...matrix.weights]);
  for (let visit = 0; visit < visits; visit++) plainCycle(coarse, plan, correction, coarseSide);
  for (const [node, value] of correction.entries())
    for (const [row, weight] of hat(node)) x[row] += weight * value;
  sweep(sweepsAfter);
}
