import { checkLength, type SparseMatrix } from '@numerov/core';
import { createMatrix, rowSpan, type BandedShape, type Matrix } from './matrix.js';
import { SparseBuilder } from './sparse-builder.js';

type Entry = readonly [column: number, value: number];

/** Entries of one row that share a column are added, and zeros are dropped. */
export function sparseMatrix(
  size: number,
  entriesOf: (row: number) => Iterable<Entry>,
): SparseMatrix {
  const builder = new SparseBuilder(size);
  for (let row = 0; row < size; row++) {
    for (const [column, value] of entriesOf(row)) builder.add(column, value);
    builder.endRow();
  }
  return builder.finish();
}

export function sparseRow({ rowStarts, columns, values }: SparseMatrix, row: number): Entry[] {
  const first = rowStarts[row];
  return Array.from({ length: rowStarts[row + 1] - first }, (_, k) => [
    columns[first + k],
    values[first + k],
  ]);
}

/** product += A·x. */
export function addSparseProduct(
  { size, rowStarts, columns, values }: SparseMatrix,
  x: ArrayLike<number>,
  product: Float64Array,
): void {
  for (let row = 0; row < size; row++) {
    for (let index = rowStarts[row]; index < rowStarts[row + 1]; index++)
      product[row] += values[index] * x[columns[index]];
  }
}

export function multiplySparse(matrix: SparseMatrix, x: ArrayLike<number>): Float64Array {
  checkLength('x', x, matrix.size);
  const product = new Float64Array(matrix.size);
  addSparseProduct(matrix, x, product);
  return product;
}

/** Where an entry is stored, or −1 if it is not. */
export function indexOfEntry(
  { rowStarts, columns }: SparseMatrix,
  row: number,
  column: number,
): number {
  let low = rowStarts[row];
  let high = rowStarts[row + 1];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (columns[middle] === column) return middle;
    if (columns[middle] < column) low = middle + 1;
    else high = middle;
  }
  return -1;
}

/** The narrowest band that holds it, for `factorize` or `eigenvalues`. */
export function toBanded(sparse: SparseMatrix): Matrix<BandedShape> {
  const { size, rowStarts, columns, values } = sparse;
  let [lower, upper] = [0, 0];
  for (let row = 0; row < size; row++) {
    if (rowStarts[row + 1] === rowStarts[row]) continue;
    lower = Math.max(lower, row - columns[rowStarts[row]]);
    upper = Math.max(upper, columns[rowStarts[row + 1] - 1] - row);
  }
  const banded = createMatrix({ structure: 'banded', field: 'real', size, lower, upper });
  for (let row = 0; row < size; row++) {
    const { base } = rowSpan(banded, row);
    for (let index = rowStarts[row]; index < rowStarts[row + 1]; index++)
      banded.values[base + columns[index]] = values[index];
  }
  return banded;
}
