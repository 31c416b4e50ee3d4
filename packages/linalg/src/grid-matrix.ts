import { checkLength, type GridMatrix, type SparseMatrix, type SystemMatrix } from '@numerov/core';
import { checkSystemMatrix } from './check-system-matrix.js';
import type { LinearMap } from './krylov.js';
import { SparseBuilder } from './sparse-builder.js';
import { addSparseProduct } from './sparse.js';

/** The index along an axis of a node's neighbour, or −1 if that lies outside the box. */
function neighbourAlong(index: number, count: number, isPeriodic: boolean): number {
  if (index >= 0 && index < count) return index;
  return isPeriodic ? (index + count) % count : -1;
}

/** For the line along x that starts at row `first`, where the 3^(d−1) lines around it start; −1 if outside. */
function findNeighbourLines(
  { shape, periodic }: GridMatrix,
  first: number,
  lines: Int32Array,
): void {
  for (let line = 0; line < lines.length; line++) {
    let start = first;
    let stride = shape[0];
    for (let axis = 1; axis < shape.length && start >= 0; axis++) {
      const index = Math.floor(first / stride) % shape[axis];
      const step = (axis === 1 ? line % 3 : Math.floor(line / 3)) - 1;
      const neighbour = neighbourAlong(index + step, shape[axis], periodic[axis]);
      start = neighbour < 0 ? -1 : start + (neighbour - index) * stride;
      stride *= shape[axis];
    }
    lines[line] = start;
  }
}

/** The distance between rows in `weights`. */
function rowStride({ shape, weights }: GridMatrix): number {
  const width = 3 ** shape.length;
  return weights.length === width ? 0 : width;
}

function gridToSparse(matrix: GridMatrix): SparseMatrix {
  const { size, shape, periodic, weights, remainder } = matrix;
  const builder = new SparseBuilder(
    size,
    size * 3 ** shape.length + (remainder?.values.length ?? 0),
  );
  const lines = new Int32Array(3 ** (shape.length - 1));
  const stride = rowStride(matrix);
  const [count] = shape;
  for (let first = 0; first < size; first += count) {
    findNeighbourLines(matrix, first, lines);
    for (let i = 0; i < count; i++) {
      const row = first + i;
      const left = neighbourAlong(i - 1, count, periodic[0]);
      const right = neighbourAlong(i + 1, count, periodic[0]);
      for (let line = 0; line < lines.length; line++) {
        const start = lines[line];
        if (start < 0) continue;
        const at = row * stride + 3 * line;
        if (left >= 0) builder.add(start + left, weights[at]);
        builder.add(start + i, weights[at + 1]);
        if (right >= 0) builder.add(start + right, weights[at + 2]);
      }
      if (remainder !== undefined) {
        const { rowStarts, columns, values } = remainder;
        for (let k = rowStarts[row]; k < rowStarts[row + 1]; k++)
          builder.add(columns[k], values[k]);
      }
      builder.endRow();
    }
  }
  return builder.finish();
}

function withoutZeros({ size, rowStarts, columns, values }: SparseMatrix): SparseMatrix {
  const builder = new SparseBuilder(size);
  for (let row = 0; row < size; row++) {
    for (let k = rowStarts[row]; k < rowStarts[row + 1]; k++) builder.add(columns[k], values[k]);
    builder.endRow();
  }
  return builder.finish();
}

/** Checks a matrix, and gives it in compressed rows with no zeros. One that is so already is returned itself. */
export function toSparse(matrix: SystemMatrix): SparseMatrix {
  checkSystemMatrix(matrix);
  if (matrix.structure === 'grid') return gridToSparse(matrix);
  return matrix.values.includes(0) ? withoutZeros(matrix) : matrix;
}

function addGridProduct(matrix: GridMatrix, x: Float64Array, product: Float64Array): void {
  const { size, shape, periodic, weights, remainder } = matrix;
  const lines = new Int32Array(3 ** (shape.length - 1));
  const stride = rowStride(matrix);
  const [count] = shape;
  for (let first = 0; first < size; first += count) {
    findNeighbourLines(matrix, first, lines);
    for (let line = 0; line < lines.length; line++) {
      const start = lines[line];
      if (start < 0) continue;
      const pastEnd = periodic[0] ? x[start] : 0;
      let left = periodic[0] ? x[start + count - 1] : 0;
      let centre = x[start];
      for (let i = 0, at = first * stride + 3 * line; i < count; i++, at += stride) {
        const right = i + 1 < count ? x[start + i + 1] : pastEnd;
        product[first + i] +=
          weights[at] * left + weights[at + 1] * centre + weights[at + 2] * right;
        left = centre;
        centre = right;
      }
    }
  }
  if (remainder !== undefined) addSparseProduct(remainder, x, product);
}

/** Checks a matrix, and gives x ↦ A·x. The map reads the matrix's own arrays, and `product` must not be `x`. */
export function productOf(matrix: SystemMatrix): LinearMap {
  checkSystemMatrix(matrix);
  return (x, product) => {
    checkLength('x', x, matrix.size);
    checkLength('product', product, matrix.size);
    product.fill(0);
    if (matrix.structure === 'grid') addGridProduct(matrix, x, product);
    else addSparseProduct(matrix, x, product);
  };
}
