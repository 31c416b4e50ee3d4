// Products and solves with real tridiagonal matrices, in arrays that the caller keeps.
import { NumerovError } from '@numerov/core';
import { createMatrix, LuSolver, rowSpan, type BandedShape, type Matrix } from '@numerov/linalg';
import { Workspace, type KernelArray } from '@numerov/wasm';

/** Row i is stored from entry 3i on, as its columns i − 1, i and i + 1. */
export type Tridiagonal = Matrix<BandedShape>;

export function tridiagonal(
  size: number,
  entry: (row: number, column: number) => number,
): Tridiagonal {
  return createMatrix({ structure: 'banded', field: 'real', size, lower: 1, upper: 1 }, entry);
}

/** target += A·x. */
export function addProduct(
  target: Float64Array,
  { size, values }: Tridiagonal,
  x: Float64Array,
): void {
  for (let row = 0; row < size; row++) {
    let sum = values[3 * row + 1] * x[row];
    if (row > 0) sum += values[3 * row] * x[row - 1];
    if (row < size - 1) sum += values[3 * row + 2] * x[row + 1];
    target[row] += sum;
  }
}

/** LU with pivoting. Each row is scaled to a largest entry of 1, so that its units do not choose the pivots. */
export class TridiagonalSolver {
  private readonly lu: LuSolver;
  private readonly workspace = new Workspace();
  private readonly vector: KernelArray;
  private readonly rowSizes: Float64Array;

  constructor(matrix: Tridiagonal) {
    this.lu = new LuSolver(matrix);
    this.vector = this.workspace.float64(matrix.size);
    this.rowSizes = new Float64Array(matrix.size);
    const entries = this.lu.entries.view();
    for (let row = 0; row < matrix.size; row++) {
      const { first, end, base } = rowSpan(matrix, row);
      const weights = matrix.values.subarray(base + first, base + end);
      const rowSize = Math.max(...weights.map(Math.abs));
      this.rowSizes[row] = rowSize;
      entries.set(
        weights.map((weight) => weight / rowSize),
        rowSpan(this.lu.storage, row).base + first,
      );
    }
    if (this.lu.factor()) return;
    this.dispose();
    throw new NumerovError('singular-matrix', 'the matrix of the implicit step is singular', {
      cure: 'Take a shorter step.',
    });
  }

  /** Writes A⁻¹·right into `solution`. */
  solve(right: Float64Array, solution: Float64Array): void {
    const scaled = this.vector.view();
    for (let row = 0; row < scaled.length; row++) scaled[row] = right[row] / this.rowSizes[row];
    this.lu.solve(this.vector);
    solution.set(this.vector.view());
  }

  dispose(): void {
    this.lu.dispose();
    this.workspace.dispose();
  }
}
