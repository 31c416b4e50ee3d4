import {
  checkLength,
  checkNumber,
  NumerovError,
  type PreparedSolver,
  type SolveReport,
  type SparseMatrix,
  type SystemMatrix,
} from '@numerov/core';
import { MAX_KERNEL_BYTES } from '@numerov/wasm';
import { toSparse } from '../grid-matrix.js';
import { requireEntries } from '../kernel-rows.js';
import { SparseBuilder } from '../sparse-builder.js';
import { Budget } from './factor-memory.js';
import { analyse, type Analysis } from './multifrontal.js';
import { coordinateRanks, gridRanks, type Ranks } from './ordering.js';
import { predictedBytes, RefinedFactors } from './refined-factors.js';

export interface SparseLuOptions {
  /**
   * For each axis, the coordinate of every unknown; or of every node, if several unknowns follow one
   * another as in a grid matrix. They guide the ordering only. Grid indices serve best.
   */
  readonly coordinates?: readonly ArrayLike<number>[];
  /** The most kernel memory to use. */
  readonly maxBytes?: number;
}

function copyOf({ structure, size, rowStarts, columns, values }: SparseMatrix): SparseMatrix {
  return {
    structure,
    size,
    rowStarts: rowStarts.slice(),
    columns: columns.slice(),
    values: values.slice(),
  };
}

function liesWithin(matrix: SparseMatrix, { size, rowStarts, columns }: SparseMatrix): boolean {
  for (let row = 0; row < size; row++) {
    let place = rowStarts[row];
    for (let k = matrix.rowStarts[row]; k < matrix.rowStarts[row + 1]; k++) {
      while (place < rowStarts[row + 1] && columns[place] < matrix.columns[k]) place++;
      if (place === rowStarts[row + 1] || columns[place] !== matrix.columns[k]) return false;
    }
  }
  return true;
}

function unitedPattern(...matrices: SparseMatrix[]): SparseMatrix {
  const builder = new SparseBuilder(matrices[0].size);
  for (let row = 0; row < builder.size; row++) {
    for (const { rowStarts, columns } of matrices) {
      for (let k = rowStarts[row]; k < rowStarts[row + 1]; k++) builder.add(columns[k], 1);
    }
    builder.endRow();
  }
  return builder.finish();
}

/** A matrix with its analysis, until the first `factor` moves them into kernel memory. */
interface Planned {
  readonly matrix: SparseMatrix;
  readonly analysis: Analysis;
}

/**
 * A sparse direct solver. The constructor orders and analyses a matrix, and takes no kernel memory.
 * `factor` then serves that matrix and later ones of its size, as in Newton's method.
 */
export class SparseLu implements PreparedSolver {
  readonly size: number;
  private readonly ranks: Ranks;
  private readonly maxBytes: number;
  private bytes = 0;
  private analysisCount = 0;
  private isFactored = false;
  private stage: RefinedFactors | Planned | undefined;

  /** Throws `limit-exceeded` if the factors would not fit. */
  constructor(
    matrix: SystemMatrix,
    { coordinates, maxBytes = MAX_KERNEL_BYTES }: SparseLuOptions = {},
  ) {
    this.maxBytes = checkNumber('maxBytes', maxBytes, { above: 0 });
    const sparse = toSparse(matrix);
    this.size = sparse.size;
    if (coordinates !== undefined) this.ranks = coordinateRanks(coordinates, this.size);
    else this.ranks = matrix.structure === 'grid' ? gridRanks(matrix) : [];
    this.plan(sparse === matrix ? copyOf(sparse) : sparse);
  }

  /** The kernel memory that `factor` takes at its peak. Delayed pivots add to it. */
  get predictedBytes(): number {
    return this.bytes;
  }

  /** How often a pattern has been analysed. */
  get analyses(): number {
    return this.analysisCount;
  }

  /** The numbers stored for L and U, zeros included. */
  get factorEntries(): number {
    return this.factors().fronts.entryCount;
  }

  /** How often a pivot was too small for its front, and was left to a later one. */
  get delayedPivots(): number {
    return this.factors().fronts.delays;
  }

  /**
   * Factors a matrix; the first call may omit it, and means the constructor's. If it has entries where no
   * earlier one had, their joint pattern is analysed anew. Throws `singular-matrix` or `limit-exceeded`.
   */
  factor(matrix?: SystemMatrix): this {
    let stage = this.liveStage();
    this.isFactored = false;
    const known = stage instanceof RefinedFactors ? stage.matrix.view() : stage.matrix;
    if (matrix === undefined && (stage instanceof RefinedFactors || this.analysisCount > 1)) {
      throw new NumerovError('invalid-input', 'is missing', {
        place: 'matrix',
        cure: 'Give it to every call of factor() but the first.',
      });
    }
    const sparse = matrix === undefined ? known : toSparse(matrix);
    checkNumber('matrix.size', sparse.size, { min: this.size, max: this.size });
    requireEntries(sparse);
    if (matrix !== undefined && !liesWithin(sparse, known)) {
      this.plan(unitedPattern(known, sparse));
      stage = this.liveStage();
    }
    if (!(stage instanceof RefinedFactors)) {
      stage = this.stage = new RefinedFactors(stage.matrix, stage.analysis, this.maxBytes);
    }
    stage.factor(sparse);
    this.isFactored = true;
    return this;
  }

  /** Replaces b by x, and refines it until the relative residual meets the tolerance or stops falling. */
  solve(vector: Float64Array, tolerance = 0): SolveReport {
    const factors = this.factors();
    checkLength('vector', vector, this.size);
    checkNumber('tolerance', tolerance, { min: 0 });
    // A solve may factor again. If that throws, the factors are lost.
    this.isFactored = false;
    const report = factors.solve(vector, tolerance);
    this.isFactored = true;
    return report;
  }

  dispose(): void {
    if (this.stage instanceof RefinedFactors) this.stage.dispose();
    this.stage = undefined;
  }

  private plan(matrix: SparseMatrix): void {
    const analysis = analyse(matrix, this.ranks);
    const bytes = predictedBytes(matrix, analysis);
    new Budget(this.maxBytes).require(bytes);
    this.dispose();
    this.stage = { matrix, analysis };
    this.bytes = bytes;
    this.analysisCount++;
  }

  private liveStage(): RefinedFactors | Planned {
    if (this.stage !== undefined) return this.stage;
    throw new NumerovError('disposed', 'this object was used after dispose()', {
      cure: 'Dispose of it after its last use.',
    });
  }

  private factors(): RefinedFactors {
    const stage = this.liveStage();
    if (stage instanceof RefinedFactors && this.isFactored) return stage;
    throw new NumerovError('invalid-input', 'has no factors', {
      place: 'SparseLu',
      cure: 'Call factor() first, with a regular matrix.',
    });
  }
}
