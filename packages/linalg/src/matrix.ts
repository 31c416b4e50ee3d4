import { checkLength, checkNumber, Complex, NumerovError } from '@numerov/core';

/** Complex matrices and vectors interleave their real and imaginary parts. */
export type Field = 'real' | 'complex';

/** Row-major storage. */
export interface DenseShape {
  readonly structure: 'dense';
  readonly field: Field;
  readonly size: number;
}

/** Row i is stored as its columns i − lower to i + upper. Places outside the matrix are ignored. */
export interface BandedShape {
  readonly structure: 'banded';
  readonly field: Field;
  readonly size: number;
  readonly lower: number;
  readonly upper: number;
}

/**
 * The matrix of a two-point scheme with n = `blockSize` unknowns a node. It is stored as row-major
 * blocks: the `leading` conditions on the first node (leading × n), the equations of each cell
 * (n × 2n), and the other conditions on the last node ((n − leading) × n).
 */
export interface TwoPointShape {
  readonly structure: 'two-point';
  readonly field: Field;
  readonly blockSize: number;
  readonly leading: number;
  readonly cells: number;
}

export type MatrixShape = DenseShape | BandedShape | TwoPointShape;

/** A square matrix. */
export type Matrix<Shape extends MatrixShape = MatrixShape> = Shape & {
  readonly values: Float64Array;
};

/** The stored part of a row: columns `first` to `end`, exclusive, at entries `base + column`. */
export interface RowSpan {
  readonly first: number;
  readonly end: number;
  readonly base: number;
}

/** The floating-point numbers in one entry. */
export function partsOf(field: Field): 1 | 2 {
  return field === 'complex' ? 2 : 1;
}

/** The number of rows. */
export function matrixSize(shape: MatrixShape): number {
  return shape.structure === 'two-point' ? shape.blockSize * (shape.cells + 1) : shape.size;
}

/** The number of stored entries. It checks the shape. */
export function storedEntries(shape: MatrixShape): number {
  const count = { integer: true, min: 0 };
  const positive = { integer: true, min: 1 };
  if (shape.structure === 'two-point') {
    const n = checkNumber('blockSize', shape.blockSize, positive);
    checkNumber('leading', shape.leading, { ...count, max: n });
    return n * n * (1 + 2 * checkNumber('cells', shape.cells, count));
  }
  const size = checkNumber('size', shape.size, positive);
  if (shape.structure === 'dense') return size * size;
  const lower = checkNumber('lower', shape.lower, count);
  return size * (lower + checkNumber('upper', shape.upper, count) + 1);
}

function twoPointSpan({ blockSize: n, leading, cells }: TwoPointShape, row: number): RowSpan {
  if (row < leading) return { first: 0, end: n, base: row * n };
  const cell = Math.floor((row - leading) / n);
  const width = cell === cells ? n : 2 * n;
  const start = leading * n + cell * 2 * n * n + (row - leading - cell * n) * width;
  return { first: cell * n, end: cell * n + width, base: start - cell * n };
}

export function rowSpan(shape: MatrixShape, row: number): RowSpan {
  if (shape.structure === 'two-point') return twoPointSpan(shape, row);
  if (shape.structure === 'dense') return { first: 0, end: shape.size, base: row * shape.size };
  const { size, lower, upper } = shape;
  return {
    first: Math.max(0, row - lower),
    end: Math.min(size, row + upper + 1),
    base: row * (lower + upper) + lower,
  };
}

/** Stored entry number `index`, as a complex number. */
export function storedEntry({ field, values }: Matrix, index: number): Complex {
  return field === 'real' ? Complex.from(values[index]) : Complex.at(values, index);
}

/** A matrix of the given shape. `entry` is asked only for the places that the shape stores. */
export function createMatrix<Shape extends MatrixShape>(
  shape: Shape,
  entry?: (row: number, column: number) => number | Complex,
): Matrix<Shape> {
  const values = new Float64Array(storedEntries(shape) * partsOf(shape.field));
  for (let row = 0; entry !== undefined && row < matrixSize(shape); row++) {
    const { first, end, base } = rowSpan(shape, row);
    for (let column = first; column < end; column++) {
      const value = entry(row, column);
      if (shape.field === 'complex') Complex.put(values, base + column, Complex.from(value));
      else values[base + column] = checkNumber(`entry (${row}, ${column})`, value);
    }
  }
  return { ...shape, values };
}

/** Throws unless the matrix has the right number of values and all of them are finite. */
export function checkMatrix(matrix: Matrix): void {
  const parts = partsOf(matrix.field);
  checkLength('values', matrix.values, storedEntries(matrix) * parts);
  for (let row = 0; row < matrixSize(matrix); row++) {
    const { first, end, base } = rowSpan(matrix, row);
    for (let index = parts * first; index < parts * end; index++) {
      if (Number.isFinite(matrix.values[parts * base + index])) continue;
      throw new NumerovError('invalid-input', 'is not finite', {
        place: `entry (${row}, ${Math.floor(index / parts)})`,
        cure: 'Give a matrix of finite numbers.',
      });
    }
  }
}

/** The product A·x. */
export function multiply(matrix: Matrix, x: ArrayLike<number>): Float64Array {
  const { values, field } = matrix;
  const size = matrixSize(matrix);
  checkLength('x', x, size * partsOf(field));
  const product = new Float64Array(x.length);
  for (let row = 0; row < size; row++) {
    const { first, end, base } = rowSpan(matrix, row);
    for (let column = first; column < end; column++) {
      if (field === 'real') {
        product[row] += values[base + column] * x[column];
        continue;
      }
      const term = Complex.mul(Complex.at(values, base + column), Complex.at(x, column));
      product[2 * row] += term.re;
      product[2 * row + 1] += term.im;
    }
  }
  return product;
}
