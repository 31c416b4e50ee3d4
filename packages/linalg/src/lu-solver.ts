import { checkLength } from '@numerov/core';
import { Workspace, type KernelArray } from '@numerov/wasm';
import { kernels } from './kernels.js';
import { matrixSize, partsOf, storedEntries, type MatrixShape } from './matrix.js';

/** A band's rows are `lower` entries longer in the solver, to take the fill from pivoting. */
export function paddedShape(shape: MatrixShape): MatrixShape {
  return shape.structure === 'banded' ? { ...shape, upper: shape.upper + shape.lower } : shape;
}

/**
 * LU factorisation in kernel memory, for code that assembles and solves many matrices of one shape.
 * It neither scales nor checks its input; `factorize` and `solveLinear` do both.
 */
export class LuSolver {
  /** The layout of `entries`. */
  readonly storage: MatrixShape;
  /** Write the matrix here, with zeros in a band's padding. `factor` overwrites it. */
  readonly entries: KernelArray;
  private readonly pivots: KernelArray<Int32Array>;
  private readonly workspace = new Workspace();
  private readonly isComplex: boolean;

  constructor(readonly shape: MatrixShape) {
    this.storage = paddedShape(shape);
    this.isComplex = shape.field === 'complex';
    this.entries = this.workspace.float64(storedEntries(this.storage) * partsOf(shape.field));
    this.pivots = this.workspace.int32(2 * matrixSize(shape));
  }

  /** Returns false if a pivot is zero or not finite. */
  factor(): boolean {
    const { shape, isComplex } = this;
    const entries = this.entries.address;
    const pivots = this.pivots.address;
    switch (shape.structure) {
      case 'dense':
        return kernels().factorFull(isComplex, entries, pivots, shape.size) === 0;
      case 'banded': {
        const { size, lower, upper } = shape;
        return kernels().factorBand(isComplex, entries, pivots, size, lower, upper) === 0;
      }
      case 'two-point': {
        const { blockSize, leading, cells } = shape;
        return kernels().factorBlocks(isComplex, entries, pivots, blockSize, leading, cells) === 0;
      }
    }
  }

  /** Replaces a right-hand side by the solution. It needs a successful `factor` first. */
  solve(vector: KernelArray): void {
    const { shape, isComplex } = this;
    checkLength('vector', vector.view(), matrixSize(shape) * partsOf(shape.field));
    const entries = this.entries.address;
    const pivots = this.pivots.address;
    const x = vector.address;
    switch (shape.structure) {
      case 'dense':
        kernels().solveFull(isComplex, entries, pivots, shape.size, x);
        break;
      case 'banded':
        kernels().solveBand(isComplex, entries, pivots, shape.size, shape.lower, shape.upper, x);
        break;
      case 'two-point': {
        const { blockSize, leading, cells } = shape;
        kernels().solveBlocks(isComplex, entries, pivots, blockSize, leading, cells, x);
      }
    }
  }

  dispose(): void {
    this.workspace.dispose();
  }
}
