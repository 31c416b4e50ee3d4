import { NumerovError, type Complex } from '@numerov/core';
import { eigenvalues } from './eigenvalues.js';
import { GmresBasis } from './iterative/gmres-basis.js';
import { PlainVectors } from './iterative/vectors.js';
import { createMatrix } from './matrix.js';
import { fillScrambled } from './scrambled.js';

/** Writes A·x into `product`. */
export type LinearMap = (x: Float64Array, product: Float64Array) => void;

const MOST_RESTARTS = 40;

/** Methods for a real matrix that is known only by its products. It keeps its basis between calls. */
export class Krylov {
  private readonly space: PlainVectors;
  private readonly basis: GmresBasis<Float64Array>;
  private readonly solution: Float64Array;
  private readonly work: Float64Array;

  constructor(size: number, dimension = 40) {
    this.space = new PlainVectors(size);
    this.basis = new GmresBasis(this.space, Math.min(size, dimension));
    this.basis.reserve(this.basis.dimension);
    [this.solution, this.work] = [new Float64Array(size), new Float64Array(size)];
  }

  /** Ritz values, which trace the outside of the spectrum. */
  outerEigenvalues(map: LinearMap): Complex[] {
    const { basis, work } = this;
    fillScrambled(work);
    basis.start(work);
    while (basis.count < basis.dimension) {
      const column = basis.extend(map, basis.newest);
      if (column[basis.count] <= 1e-9 * Math.hypot(...column)) break;
    }
    return eigenvalues(
      createMatrix(
        { structure: 'dense', field: 'real', size: basis.count },
        (row, column) => basis.columns[column].at(row) ?? 0,
      ),
    );
  }

  /** Replaces b by A⁻¹·b, by restarted GMRES (Saad & Schultz 1986) with `precondition` ≈ A⁻¹ on the right. */
  solve(map: LinearMap, precondition: LinearMap, vector: Float64Array, tolerance: number): void {
    const { basis, solution, space, work } = this;
    const wanted = tolerance * space.norm(vector);
    solution.fill(0);
    work.set(vector);
    for (let restart = 0; restart < MOST_RESTARTS; restart++) {
      let residual = basis.start(work);
      while (basis.count < basis.dimension && residual > wanted) {
        residual = basis.iterate(map, precondition, work);
      }
      basis.addCorrection(solution, precondition, work);
      if (!(residual > wanted)) {
        // Data that are not finite stay so, for the caller to see.
        if (Number.isFinite(residual)) vector.set(solution);
        else vector.fill(NaN);
        return;
      }
      map(solution, work);
      for (let i = 0; i < work.length; i++) work[i] = vector[i] - work[i];
    }
    throw new NumerovError('no-convergence', 'GMRES did not converge');
  }
}
