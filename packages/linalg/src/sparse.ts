import { checkLength, checkNumber, type SparseMatrix } from '@numerov/core';
import { createMatrix, rowSpan, type BandedShape, type Matrix } from './matrix.js';

type Entry = readonly [column: number, value: number];

/** Entries of one row that share a column are added, and zeros are dropped. */
export function sparseMatrix(
  size: number,
  entriesOf: (row: number) => Iterable<Entry>,
): SparseMatrix {
  const rowStarts = new Int32Array(checkNumber('size', size, { integer: true, min: 1 }) + 1);
  const columns: number[] = [];
  const values: number[] = [];
  for (let row = 0; row < size; row++) {
    const sums = new Map<number, number>();
    for (const [column, value] of entriesOf(row)) sums.set(column, (sums.get(column) ?? 0) + value);
    for (const [column, value] of [...sums].sort(([a], [b]) => a - b)) {
      if (value === 0) continue;
      columns.push(checkNumber('column', column, { integer: true, min: 0, below: size }));
      values.push(value);
    }
    rowStarts[row + 1] = columns.length;
  }
  return {
    structure: 'sparse',
    size,
    rowStarts,
    columns: Int32Array.from(columns),
    values: Float64Array.from(values),
  };
}

export function sparseRow({ rowStarts, columns, values }: SparseMatrix, row: number): Entry[] {
  const first = rowStarts[row];
  return Array.from({ length: rowStarts[row + 1] - first }, (_, k) => [
    columns[first + k],
    values[first + k],
  ]);
}

export function multiplySparse(
  { size, rowStarts, columns, values }: SparseMatrix,
  x: ArrayLike<number>,
): Float64Array {
  checkLength('x', x, size);
  const product = new Float64Array(size);
  for (let row = 0; row < size; row++) {
    for (let index = rowStarts[row]; index < rowStarts[row + 1]; index++)
      product[row] += values[index] * x[columns[index]];
  }
  return product;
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
