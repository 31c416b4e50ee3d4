import { checkLength, type SparseMatrix, type SystemMatrix } from '@numerov/core';
import { withWorkspace, Workspace } from '@numerov/wasm';
import { toSparse } from '../grid-matrix.js';
import { KernelRows, requireEntries } from '../kernel-rows.js';
import { kernels } from '../kernels.js';
import { indexOfEntry } from '../sparse.js';
import { KernelVectors, type KernelMap } from './vectors.js';

export interface Preconditioner {
  /** Writes an approximation of A⁻¹·x. */
  readonly apply: KernelMap;
  dispose(): void;
}

/** The same matrix with every diagonal entry stored, and where those are. */
function withDiagonal({
  size,
  rowStarts,
  columns,
  values,
}: SparseMatrix): [SparseMatrix, Int32Array] {
  const starts = new Int32Array(size + 1);
  const diagonals = new Int32Array(size);
  const newColumns = new Int32Array(columns.length + size);
  const newValues = new Float64Array(columns.length + size);
  let count = 0;
  for (let row = 0; row < size; row++) {
    const end = rowStarts[row + 1];
    let k = rowStarts[row];
    for (; k < end && columns[k] < row; k++) {
      newColumns[count] = columns[k];
      newValues[count++] = values[k];
    }
    diagonals[row] = count;
    if (k === end || columns[k] !== row) newColumns[count++] = row;
    for (; k < end; k++) {
      newColumns[count] = columns[k];
      newValues[count++] = values[k];
    }
    starts[row + 1] = count;
  }
  const stored = { columns: newColumns.subarray(0, count), values: newValues.subarray(0, count) };
  return [{ structure: 'sparse', size, rowStarts: starts, ...stored }, diagonals];
}

/** ILU(0) of a checked matrix with no empty row. */
export function incompleteLuMap(workspace: Workspace, matrix: SparseMatrix): KernelMap {
  const [padded, places] = withDiagonal(matrix);
  const factors = new KernelRows(workspace, padded);
  const diagonals = workspace.int32From(places);
  withWorkspace((scratch) => {
    kernels().factorIncomplete(
      ...factors.layout,
      diagonals.address,
      scratch.int32(matrix.size).address,
    );
  });
  return (x, product) => {
    checkLength('x', x.view(), factors.size);
    checkLength('product', product.view(), factors.size);
    kernels().solveIncomplete(...factors.layout, diagonals.address, x.address, product.address);
  };
}

/** Divides by the diagonal. In a row that has none, the first entry stands in. */
export function jacobiMap(workspace: Workspace, matrix: SparseMatrix): KernelMap {
  const space = new KernelVectors(workspace, matrix.size);
  const diagonal = space.create();
  const entries = diagonal.view();
  for (let row = 0; row < matrix.size; row++) {
    entries[row] = matrix.values[Math.max(indexOfEntry(matrix, row, row), matrix.rowStarts[row])];
  }
  return (x, product) => {
    space.divideEntries(product, x, diagonal);
  };
}

/**
 * LU factors that keep the matrix's own pattern, ILU(0) (Meijerink & van der Vorst 1977). A pivot that
 * vanishes is replaced by the largest magnitude in its row.
 */
export function incompleteLu(matrix: SystemMatrix): Preconditioner {
  const sparse = toSparse(matrix);
  requireEntries(sparse);
  const workspace = new Workspace();
  const dispose = (): void => {
    workspace.dispose();
  };
  try {
    return { apply: incompleteLuMap(workspace, sparse), dispose };
  } catch (error) {
    dispose();
    throw error;
  }
}
