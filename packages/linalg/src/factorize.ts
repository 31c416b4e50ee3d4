import { checkLength, NumerovError } from '@numerov/core';
import { withResource, Workspace, type KernelArray } from '@numerov/wasm';
import { LuSolver } from './lu-solver.js';
import { checkMatrix, matrixSize, partsOf, rowSpan, type Matrix } from './matrix.js';
import { fillScrambled } from './scrambled.js';

/** A factored matrix. It holds kernel memory until `dispose`, or until it is garbage collected. */
export interface Factorization {
  /** The solution x of A·x = b, as a new array. */
  solve(b: ArrayLike<number>): Float64Array;
  /** The order of magnitude of the condition number, once rows and columns are scaled. */
  conditionEstimate(): number;
  dispose(): void;
}

/** A power of two near 1/size, so that scaling by it is exact. */
function inversePowerOfTwo(size: number): number {
  return size === 0 ? 1 : 2 ** -Math.max(-1000, Math.min(1000, Math.round(Math.log2(size))));
}

/** Scales rows, then columns, to a largest entry near 1: pivots are then chosen on merit. */
function equilibrate(matrix: Matrix): { rows: Float64Array; columns: Float64Array } {
  const size = matrixSize(matrix);
  const parts = partsOf(matrix.field);
  const rows = new Float64Array(size);
  const columnSizes = new Float64Array(size);
  for (let row = 0; row < size; row++) {
    const { first, end, base } = rowSpan(matrix, row);
    let largest = 0;
    for (let index = parts * (base + first); index < parts * (base + end); index++) {
      largest = Math.max(largest, Math.abs(matrix.values[index]));
    }
    rows[row] = inversePowerOfTwo(largest);
    for (let index = parts * first; index < parts * end; index++) {
      const column = Math.floor(index / parts);
      const scaled = Math.abs(matrix.values[parts * base + index]) * rows[row];
      columnSizes[column] = Math.max(columnSizes[column], scaled);
    }
  }
  return { rows, columns: columnSizes.map(inversePowerOfTwo) };
}

function singular(problem: string): NumerovError {
  return new NumerovError('singular-matrix', problem, {
    cure: 'Look for a repeated or missing equation or boundary condition.',
  });
}

class ScaledLu implements Factorization {
  private readonly solver: LuSolver;
  private readonly workspace = new Workspace();
  private readonly vector: KernelArray;
  private readonly parts: number;
  private readonly scales: { rows: Float64Array; columns: Float64Array };

  constructor(matrix: Matrix) {
    this.parts = partsOf(matrix.field);
    this.scales = equilibrate(matrix);
    this.solver = new LuSolver(matrix);
    this.vector = this.workspace.float64(matrixSize(matrix) * this.parts);
    this.load(matrix);
    if (!this.solver.factor()) {
      this.dispose();
      throw singular('the matrix is singular');
    }
  }

  solve(b: ArrayLike<number>): Float64Array {
    checkLength('b', b, this.vector.length);
    const { rows, columns } = this.scales;
    const vector = this.vector.view();
    for (let i = 0; i < b.length; i++) vector[i] = b[i] * rows[Math.floor(i / this.parts)];
    this.solver.solve(this.vector);
    return vector.map((value, i) => value * columns[Math.floor(i / this.parts)]);
  }

  /** The growth of a scrambled vector under one solve (Dixon 1983), as the entries are near 1. */
  conditionEstimate(): number {
    fillScrambled(this.vector.view());
    this.solver.solve(this.vector);
    return this.vector.view().reduce((sum, value) => sum + Math.abs(value), 0);
  }

  dispose(): void {
    this.solver.dispose();
    this.workspace.dispose();
  }

  private load(matrix: Matrix): void {
    const { parts } = this;
    const { rows, columns } = this.scales;
    const entries = this.solver.entries.view();
    for (let row = 0; row < rows.length; row++) {
      const { first, end, base } = rowSpan(matrix, row);
      const target = parts * rowSpan(this.solver.storage, row).base;
      for (let index = parts * first; index < parts * end; index++) {
        const value = matrix.values[parts * base + index];
        entries[target + index] = value * rows[row] * columns[Math.floor(index / parts)];
      }
    }
  }
}

/**
 * LU factorisation with scaling and pivoting, for any number of right-hand sides.
 * Throws `singular-matrix` where a pivot is zero.
 */
export function factorize(matrix: Matrix): Factorization {
  checkMatrix(matrix);
  return new ScaledLu(matrix);
}

/** Solves A·x = b. Throws `singular-matrix` if A is singular to working precision. */
export function solveLinear(matrix: Matrix, b: ArrayLike<number>): Float64Array {
  return withResource(factorize(matrix), (factors) => {
    if (!(factors.conditionEstimate() < 1 / Number.EPSILON)) {
      throw singular('the matrix is singular to working precision');
    }
    return factors.solve(b);
  });
}
