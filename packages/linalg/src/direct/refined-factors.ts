import type { SolveReport, SparseMatrix } from '@numerov/core';
import { Workspace, type KernelArray } from '@numerov/wasm';
import { KernelVectors } from '../iterative/vectors.js';
import { KernelRows, singularMatrix } from '../kernel-rows.js';
import { powerOfTwoNear, roundingLevel } from '../rounding.js';
import { fillScrambled } from '../scrambled.js';
import { Budget } from './factor-memory.js';
import { listBytes, Multifrontal, numericBytes, type Analysis } from './multifrontal.js';

/** A low threshold delays few pivots, and refinement makes up for the growth that it allows. */
const USUAL_THRESHOLD = 1e-3;
/** Where refinement fails, the matrix is factored again with this one. */
const STRICT_THRESHOLD = 0.5;
const MOST_REFINEMENTS = 20;
const MOST_TRIALS = 5;
/** Above this estimate of the condition number, another one is made. */
const SUSPECT_CONDITION = 1e9;
const SINGULAR_CONDITION = 0.5 / Number.EPSILON;
/** If refinement changes a solution by more than this share, none of its digits is sure. */
const LARGEST_CORRECTION = 0.1;
/** The largest relative residual that rounding error may explain. */
const LARGEST_ROUNDING = 1e-2;
const VECTOR_COUNT = 5;

function fixedBytes(pattern: SparseMatrix, { plan }: Analysis): number {
  const { size, columns } = pattern;
  return 12 * columns.length + 4 * (size + 1) + 8 * VECTOR_COUNT * size + listBytes(pattern, plan);
}

export function predictedBytes(pattern: SparseMatrix, analysis: Analysis): number {
  return fixedBytes(pattern, analysis) + numericBytes(analysis.plan);
}

/** The factors of a matrix with equilibrated rows, and that matrix, by which solutions are refined. */
export class RefinedFactors {
  readonly matrix: KernelRows;
  readonly fronts: Multifrontal;
  private readonly workspace = new Workspace();
  private readonly space: KernelVectors;
  /** The powers of two by which the rows were multiplied. */
  private readonly rowScales: KernelArray;
  private readonly rightSide: KernelArray;
  private readonly solution: KernelArray;
  private readonly residual: KernelArray;
  private readonly work: KernelArray;
  private threshold = USUAL_THRESHOLD;

  constructor(pattern: SparseMatrix, analysis: Analysis, maxBytes: number) {
    const budget = new Budget(maxBytes);
    budget.spent = fixedBytes(pattern, analysis);
    this.space = new KernelVectors(this.workspace, pattern.size);
    try {
      this.matrix = new KernelRows(this.workspace, pattern);
      [this.rowScales, this.rightSide, this.solution, this.residual, this.work] = Array.from(
        { length: VECTOR_COUNT },
        () => this.space.create(),
      );
      this.fronts = new Multifrontal(this.workspace, budget, this.matrix, analysis);
    } catch (error) {
      this.dispose();
      throw error;
    }
  }

  /** `source` must lie within the pattern, and have no empty row. */
  factor(source: SparseMatrix): void {
    this.loadScaled(source);
    for (const threshold of [USUAL_THRESHOLD, STRICT_THRESHOLD]) {
      this.factorWith(threshold);
      if (this.seemsRegular()) return;
    }
    throw singularMatrix('its condition number is beyond double precision');
  }

  solve(vector: Float64Array, tolerance: number): SolveReport {
    const { space, rightSide, solution } = this;
    rightSide.view().set(vector);
    const length = space.norm(rightSide);
    if (length === 0) return { outcome: 'converged', residuals: [0] };
    if (!Number.isFinite(length)) return { outcome: 'stalled', residuals: [NaN] };
    const [scaled, scales] = [rightSide.view(), this.rowScales.view()];
    for (let row = 0; row < scaled.length; row++) scaled[row] *= scales[row];
    let report = this.refine(length, tolerance);
    if (report.outcome === 'stalled' && this.threshold < STRICT_THRESHOLD) {
      this.factorWith(STRICT_THRESHOLD);
      report = this.refine(length, tolerance);
    }
    vector.set(solution.view());
    return report;
  }

  dispose(): void {
    this.workspace.dispose();
  }

  private loadScaled(source: SparseMatrix): void {
    const { size, rowStarts, columns, values } = this.matrix.view();
    const scales = this.rowScales.view();
    values.fill(0);
    let scale = 1;
    for (let row = 0; row < size; row++) {
      const first = source.rowStarts[row];
      const end = source.rowStarts[row + 1];
      let largest = 0;
      for (let k = first; k < end; k++) largest = Math.max(largest, Math.abs(source.values[k]));
      // Most rows can keep the scale of the one before, which saves a logarithm.
      if (largest * scale < 0.7 || largest * scale > 1.42) scale = powerOfTwoNear(1 / largest);
      scales[row] = scale;
      for (let k = first, place = rowStarts[row]; k < end; k++) {
        while (columns[place] < source.columns[k]) place++;
        values[place] = source.values[k] * scale;
      }
    }
  }

  private factorWith(threshold: number): void {
    this.threshold = threshold;
    this.fronts.factor(threshold);
  }

  /**
   * Rounding hides a zero pivot, but not its effects: ‖|A|·|x|‖/‖b‖ nears 1/ε, and refinement changes x
   * by as much as x itself. One trial may miss both by chance, so a suspect matrix gets several.
   */
  private seemsRegular(): boolean {
    let worst = 0;
    for (let trial = 0; trial < MOST_TRIALS; trial++) {
      fillScrambled(this.work.view(), trial);
      const condition = this.estimateCondition();
      worst = Math.max(worst, condition);
      if (worst < SUSPECT_CONDITION) return true;
      if (!(this.sizeOfCorrection() < LARGEST_CORRECTION * condition)) return false;
    }
    return worst < SINGULAR_CONDITION || this.isOnlyPoorlyScaled();
  }

  /** A right side with the magnitudes |A|·|x| suits the rows' true scales, and lowers an estimate that those had raised. */
  private isOnlyPoorlyScaled(): boolean {
    const { matrix, solution, work } = this;
    for (let trial = 0; trial < MOST_TRIALS; trial++) {
      matrix.multiplyMagnitudes(solution, work);
      const [next, x] = [work.view(), solution.view()];
      for (let i = 0; i < next.length; i++) next[i] *= Math.sign(x[i]);
      if (this.estimateCondition() < SUSPECT_CONDITION) return true;
    }
    return false;
  }

  /** Solves for the right side in `work`, and returns ‖|A|·|x|‖/‖b‖. */
  private estimateCondition(): number {
    const { space, rightSide, solution, residual, work } = this;
    space.divide(rightSide, work, space.norm(work));
    space.copy(residual, rightSide);
    this.fronts.solve(residual, solution);
    this.matrix.multiplyMagnitudes(solution, work);
    return space.norm(work);
  }

  /** ‖|A|·|d|‖ for the correction d that a step of refinement would make. */
  private sizeOfCorrection(): number {
    const { residual, work } = this;
    this.updateResidual();
    this.fronts.solve(residual, work);
    this.matrix.multiplyMagnitudes(work, residual);
    return this.space.norm(residual);
  }

  private updateResidual(): void {
    this.matrix.multiply(this.solution, this.residual);
    this.space.scaleAndAdd(this.residual, -1, this.rightSide);
  }

  /**
   * Iterative refinement (Skeel 1980). The tolerance applies to the rows as they were given, whose
   * right side has the norm `length`. Progress is judged on the scaled rows, where none hides another.
   */
  private refine(length: number, tolerance: number): SolveReport {
    const { space, matrix, rightSide, solution, residual, work } = this;
    const residuals = [1];
    const scaledLength = space.norm(rightSide);
    space.clear(solution);
    space.copy(residual, rightSide);
    for (let before = Infinity; ;) {
      this.fronts.solve(residual, work);
      space.addScaled(solution, 1, work);
      this.updateResidual();
      space.divideEntries(work, residual, this.rowScales);
      const relative = space.norm(work) / length;
      residuals.push(relative);
      const reached = space.norm(residual) / scaledLength;
      const isMet = relative <= tolerance;
      if (isMet || !(reached < before / 2) || residuals.length > MOST_REFINEMENTS) {
        matrix.multiplyMagnitudes(solution, work);
        const terms = space.norm(work) / scaledLength;
        // Where the rounding error of A·x is as large as b, a small residual is mere luck.
        if (!(terms < SINGULAR_CONDITION)) return { outcome: 'stalled', residuals };
        if (isMet) return { outcome: 'converged', residuals };
        const isRounding = reached <= Math.min(roundingLevel(terms), LARGEST_ROUNDING);
        return { outcome: isRounding ? 'rounding' : 'stalled', residuals };
      }
      before = reached;
    }
  }
}
