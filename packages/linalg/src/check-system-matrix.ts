import {
  checkLength,
  checkNumber,
  type GridMatrix,
  type SparseMatrix,
  type SystemMatrix,
} from '@numerov/core';
import { quoteValue, refuse } from '@numerov/core/internal';

function checkType(place: string, array: unknown, type: 'Int32Array' | 'Float64Array'): void {
  // By its tag, since an array from another realm is no instance of this one's class.
  if (Object.prototype.toString.call(array) === `[object ${type}]`) return;
  refuse(place, `is no ${type}`, `Convert it with ${type}.from().`);
}

function structureOf(matrix: unknown): unknown {
  return (matrix as { readonly structure?: unknown } | null | undefined)?.structure;
}

function checkSparse(place: string, { size, rowStarts, columns, values }: SparseMatrix): void {
  checkNumber(`${place}.size`, size, { integer: true, min: 1 });
  checkType(`${place}.rowStarts`, rowStarts, 'Int32Array');
  checkType(`${place}.columns`, columns, 'Int32Array');
  checkType(`${place}.values`, values, 'Float64Array');
  checkLength(`${place}.rowStarts`, rowStarts, size + 1);
  for (let row = 0; row <= size; row++) {
    if (row === 0 ? rowStarts[0] === 0 : rowStarts[row] >= rowStarts[row - 1]) continue;
    const cure = 'Give offsets that start at 0 and never fall.';
    refuse(`${place}.rowStarts`, `entry ${row} is ${rowStarts[row]}`, cure);
  }
  checkLength(`${place}.columns`, columns, rowStarts[size]);
  checkLength(`${place}.values`, values, rowStarts[size]);
  for (let row = 0; row < size; row++) {
    let previous = -1;
    for (let k = rowStarts[row]; k < rowStarts[row + 1]; k++) {
      if (columns[k] <= previous || columns[k] >= size) {
        const cure = `Give each row increasing columns from 0 to ${size - 1}, as SparseBuilder does.`;
        refuse(`${place}.columns`, `row ${row} has column ${columns[k]} out of place`, cure);
      }
      previous = columns[k];
      if (Number.isFinite(values[k])) continue;
      const problem = `row ${row}, column ${previous} is ${values[k]}`;
      refuse(`${place}.values`, problem, 'Give finite numbers.');
    }
  }
}

function checkGrid(place: string, matrix: GridMatrix): void {
  const { size, shape, periodic, weights, remainder } = matrix;
  const isList = (value: unknown): boolean => Array.isArray(value);
  checkNumber(`${place}.size`, size, { integer: true, min: 1 });
  if (!isList(shape) || shape.length < 1 || shape.length > 3) {
    const cure = 'List the node counts of 1, 2 or 3 axes.';
    refuse(`${place}.shape`, `cannot be ${quoteValue(shape)}`, cure);
  }
  let nodes = 1;
  for (const count of shape)
    nodes *= checkNumber(`${place}.shape`, count, { integer: true, min: 1 });
  if (size % nodes !== 0) {
    refuse(`${place}.size`, `cannot be ${size}`, `Give a multiple of the node count, ${nodes}.`);
  }
  if (!isList(periodic) || periodic.some((flag) => typeof flag !== 'boolean')) {
    const cure = 'List true or false for each axis.';
    refuse(`${place}.periodic`, `cannot be ${quoteValue(periodic)}`, cure);
  }
  checkLength(`${place}.periodic`, periodic, shape.length);
  checkType(`${place}.weights`, weights, 'Float64Array');
  const width = 3 ** shape.length;
  if (weights.length !== width && weights.length !== width * size) {
    const cure = `Give ${width} for each row, or ${width} that all rows share.`;
    refuse(`${place}.weights`, `has ${weights.length} entries`, cure);
  }
  for (let k = 0; k < weights.length; k++) {
    if (Number.isFinite(weights[k])) continue;
    const problem = `weight ${k % width} of row ${Math.floor(k / width)} is ${weights[k]}`;
    refuse(`${place}.weights`, problem, 'Give finite numbers.');
  }
  if (remainder === undefined) return;
  if (structureOf(remainder) !== 'sparse' || remainder.size !== size) {
    refuse(`${place}.remainder`, 'does not fit', `Give a sparse matrix of size ${size}.`);
  }
  checkSparse(`${place}.remainder`, remainder);
}

/** Throws `invalid-input`, naming the part at fault, unless the matrix is well formed and finite. */
export function checkSystemMatrix(matrix: SystemMatrix, place = 'matrix'): void {
  const structure = structureOf(matrix);
  if (structure !== 'sparse' && structure !== 'grid') {
    refuse(`${place}.structure`, `cannot be ${quoteValue(structure)}`, 'Give "sparse" or "grid".');
  }
  if (matrix.structure === 'sparse') checkSparse(place, matrix);
  else checkGrid(place, matrix);
}
