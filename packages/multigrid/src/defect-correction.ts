import type { SolveReport } from '@numerov/core';
import { krylovSolver, type KrylovMethod } from '@numerov/linalg';
import { withResource, type KernelArray, type Workspace } from '@numerov/wasm';
import type { GridSystem } from './grid-system.js';
import { kernels } from './kernels.js';
import { MOST_ROUNDING, type Progress } from './progress.js';

type Outcome = SolveReport['outcome'];

/** GMRES keeps up to this many vectors, and fewer where they would take more than `BASIS_BYTES`. */
const RESTARTS = { most: 40, least: 8 };
const BASIS_BYTES = 2 ** 27;

/** Improves an iterate by its residual in the whole matrix, with the cycle as a preconditioner. */
export class DefectCorrection {
  /** It starts at zero. */
  readonly x: KernelArray;
  private readonly residual: KernelArray;

  constructor(
    private readonly system: GridSystem,
    private readonly b: Float64Array,
    private readonly progress: Progress,
    workspace: Workspace,
  ) {
    this.x = workspace.float64(system.size);
    this.residual = workspace.float64From(b);
  }

  /** Goes on from the hierarchy's iterate, unless that is worse than zero. */
  adoptIterate(): void {
    this.system.hierarchy.read(this.x.view());
    this.progress.residuals.pop();
    this.measure();
    if (this.progress.latest < 1) return;
    this.x.view().fill(0);
    this.residual.view().set(this.b);
  }

  /** Adds one cycle for the residual at a time. */
  iterate(cycles: number): Outcome {
    for (let cycle = 0; cycle < cycles; cycle++) {
      this.system.precondition(this.residual.view(), this.residual.view());
      this.correct();
      this.progress.endCycle();
      const verdict = this.progress.judge(() => this.system.roundingSquares(this.x));
      if (verdict !== undefined && verdict !== 'slow') return verdict;
    }
    return 'stalled';
  }

  /** Solves for the correction by a Krylov method, and again if rounding has spoilt the sum. */
  accelerate(method: KrylovMethod, cycles: number): Outcome {
    const { progress } = this;
    let iterations = method === 'bicgstab' ? Math.ceil(cycles / 2) : cycles;
    while (iterations > 0 && progress.latest > progress.tolerance) {
      const start = Math.sqrt(this.residualSquares()) / progress.length;
      const aim = Math.max(progress.tolerance, this.roundingLevel() / 8);
      const { outcome, residuals } = this.solveForCorrection(method, iterations, aim / start);
      for (const residual of residuals.slice(1, -1)) progress.residuals.push(start * residual);
      this.correct();
      iterations -= Math.max(1, residuals.length - 1);
      if (progress.latest <= progress.tolerance) break;
      if (progress.latest <= this.roundingLevel()) return 'rounding';
      // The Krylov method's own estimate of rounding knows the remainder too.
      const excusable = Math.min(MOST_ROUNDING, 2 * start * residuals[residuals.length - 1]);
      if (outcome === 'rounding' && progress.latest <= excusable) return 'rounding';
      if (outcome === 'stalled' || !(progress.latest < start)) return 'stalled';
    }
    return progress.latest <= progress.tolerance ? 'converged' : 'stalled';
  }

  private solveForCorrection(
    method: KrylovMethod,
    maxIterations: number,
    aim: number,
  ): SolveReport {
    const { system } = this;
    const affordable = Math.floor(BASIS_BYTES / (8 * system.size));
    const restart = Math.max(RESTARTS.least, Math.min(RESTARTS.most, affordable));
    return withResource(krylovSolver(method, system.size, { restart, maxIterations }), (krylov) =>
      krylov.solve(
        (x, product) => {
          system.multiply(x, product);
        },
        (residual, correction) => {
          system.precondition(residual.view(), correction.view());
          this.progress.endCycle();
        },
        this.residual,
        aim,
      ),
    );
  }

  private roundingLevel(): number {
    return this.progress.roundingLevel(this.system.roundingSquares(this.x));
  }

  private residualSquares(): number {
    return kernels().sumOfSquares(this.residual.address, this.residual.length);
  }

  /** Adds the correction that has replaced the residual. */
  private correct(): void {
    const [x, correction] = [this.x.view(), this.residual.view()];
    for (let row = 0; row < x.length; row++) x[row] += correction[row];
    this.measure();
  }

  private measure(): void {
    const { b } = this;
    this.system.multiply(this.x, this.residual);
    const residual = this.residual.view();
    for (let row = 0; row < b.length; row++) residual[row] = b[row] - residual[row];
    this.progress.record(this.residualSquares());
  }
}
