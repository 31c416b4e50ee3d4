import { NumerovError, type SparseMatrix } from '@numerov/core';
import type { KernelArray, Workspace } from '@numerov/wasm';
import { kernels } from './kernels.js';

/** A copy of a sparse matrix in kernel memory. */
export class KernelRows {
  readonly size: number;
  readonly rowStarts: KernelArray<Int32Array>;
  readonly columns: KernelArray<Int32Array>;
  readonly values: KernelArray;

  constructor(workspace: Workspace, matrix: SparseMatrix) {
    this.size = matrix.size;
    this.rowStarts = workspace.int32From(matrix.rowStarts);
    this.columns = workspace.int32From(matrix.columns);
    this.values = workspace.float64From(matrix.values);
  }

  /** The arguments by which a kernel takes the matrix. */
  get layout(): [size: number, rowStarts: number, columns: number, values: number] {
    return [this.size, this.rowStarts.address, this.columns.address, this.values.address];
  }

  /** The matrix in place, until the next allocation. */
  view(): SparseMatrix {
    const { size, rowStarts, columns, values } = this;
    return {
      structure: 'sparse',
      size,
      rowStarts: rowStarts.view(),
      columns: columns.view(),
      values: values.view(),
    };
  }

  readonly multiply = (x: KernelArray, product: KernelArray): void => {
    kernels().multiplyRows(...this.layout, x.address, product.address);
  };

  /** Writes |A|·|x|, the scale of the rounding error in A·x. */
  multiplyMagnitudes(x: KernelArray, product: KernelArray): void {
    kernels().multiplyMagnitudes(...this.layout, x.address, product.address);
  }
}

export function singularMatrix(reason: string): NumerovError {
  return new NumerovError('singular-matrix', `is singular: ${reason}`, {
    place: 'matrix',
    cure: 'Check that the equations and boundary conditions fix every unknown.',
  });
}

/** Throws `singular-matrix` if a row or a column has no entry. */
export function requireEntries({ size, rowStarts, columns }: SparseMatrix): void {
  const isUsed = new Uint8Array(size);
  for (let row = 0; row < size; row++) {
    if (rowStarts[row] === rowStarts[row + 1]) throw singularMatrix(`row ${row} is zero`);
    for (let k = rowStarts[row]; k < rowStarts[row + 1]; k++) isUsed[columns[k]] = 1;
  }
  if (isUsed.includes(0)) throw singularMatrix(`column ${isUsed.indexOf(0)} is zero`);
}
