import { NumerovError, type Complex } from '@numerov/core';
import { eigenvalues } from './eigenvalues.js';
import { createMatrix } from './matrix.js';
import { fillScrambled } from './scrambled.js';

/** Writes A·x into `product`. */
export type LinearMap = (x: Float64Array, product: Float64Array) => void;

const MOST_RESTARTS = 40;

function dot(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i];
  return sum;
}

function addScaled(target: Float64Array, factor: number, source: Float64Array): void {
  for (let i = 0; i < target.length; i++) target[i] += factor * source[i];
}

/** Scales a vector to length 1, and returns the length that it had. */
function normalize(vector: Float64Array): number {
  const length = Math.sqrt(dot(vector, vector));
  for (let i = 0; i < vector.length && length > 0; i++) vector[i] /= length;
  return length;
}

/** Methods for a real matrix that is known only by its products. It keeps its basis between calls. */
export class Krylov {
  private readonly basis: Float64Array[];
  /** The Hessenberg matrix, by columns. */
  private readonly columns: Float64Array[];
  private readonly solution: Float64Array;
  private readonly work: Float64Array;
  /** For GMRES: the rotations, and the rotated right side. */
  private readonly cosines: Float64Array;
  private readonly sines: Float64Array;
  private readonly rotated: Float64Array;

  constructor(size: number, dimension = 40) {
    const count = Math.min(size, dimension);
    this.basis = Array.from({ length: count + 1 }, () => new Float64Array(size));
    this.columns = Array.from({ length: count }, (_, k) => new Float64Array(k + 2));
    [this.solution, this.work] = [new Float64Array(size), new Float64Array(size)];
    [this.cosines, this.sines, this.rotated] = [0, 1, 2].map(() => new Float64Array(count + 1));
  }

  /** Ritz values, which trace the outside of the spectrum. */
  outerEigenvalues(map: LinearMap): Complex[] {
    const { basis, columns } = this;
    fillScrambled(basis[0]);
    normalize(basis[0]);
    let size = 0;
    for (const column of columns) {
      map(basis[size], basis[size + 1]);
      this.orthogonalize(size++);
      if (column[size] <= 1e-9 * Math.hypot(...column)) break;
    }
    return eigenvalues(
      createMatrix(
        { structure: 'dense', field: 'real', size },
        (row, column) => columns[column].at(row) ?? 0,
      ),
    );
  }

  /** Replaces b by A⁻¹·b, by restarted GMRES (Saad & Schultz 1986) with `precondition` ≈ A⁻¹ on the right. */
  solve(map: LinearMap, precondition: LinearMap, vector: Float64Array, tolerance: number): void {
    const { basis, solution, work, rotated } = this;
    const wanted = tolerance * Math.sqrt(dot(vector, vector));
    solution.fill(0);
    basis[0].set(vector);
    for (let restart = 0; restart < MOST_RESTARTS; restart++) {
      rotated[0] = normalize(basis[0]);
      let count = 0;
      while (count < this.columns.length && Math.abs(rotated[count]) > wanted) {
        precondition(basis[count], work);
        map(work, basis[count + 1]);
        this.orthogonalize(count);
        this.rotate(count++);
      }
      const residual = Math.abs(rotated[count]);
      this.combine(count);
      precondition(work, basis[0]);
      addScaled(solution, 1, basis[0]);
      if (!(residual > wanted)) {
        // Data that are not finite stay so, for the caller to see.
        if (Number.isFinite(residual)) vector.set(solution);
        else vector.fill(NaN);
        return;
      }
      map(solution, work);
      basis[0].set(vector);
      addScaled(basis[0], -1, work);
    }
    throw new NumerovError('no-convergence', 'GMRES did not converge');
  }

  private orthogonalize(last: number): void {
    const { basis } = this;
    const column = this.columns[last];
    for (let k = 0; k <= last; k++) {
      column[k] = dot(basis[k], basis[last + 1]);
      addScaled(basis[last + 1], -column[k], basis[k]);
    }
    column[last + 1] = normalize(basis[last + 1]);
  }

  /** Makes a new column triangular. */
  private rotate(last: number): void {
    const { cosines, sines, rotated } = this;
    const column = this.columns[last];
    for (let k = 0; k < last; k++) {
      const upper = cosines[k] * column[k] + sines[k] * column[k + 1];
      column[k + 1] = cosines[k] * column[k + 1] - sines[k] * column[k];
      column[k] = upper;
    }
    const length = Math.hypot(column[last], column[last + 1]);
    cosines[last] = column[last] / length;
    sines[last] = column[last + 1] / length;
    column[last] = length;
    rotated[last + 1] = -sines[last] * rotated[last];
    rotated[last] *= cosines[last];
  }

  /** Writes the least-squares combination of the basis into `work`. */
  private combine(count: number): void {
    const { columns, rotated, work } = this;
    work.fill(0);
    for (let k = count - 1; k >= 0; k--) {
      const share = rotated[k] / columns[k][k];
      for (let row = 0; row < k; row++) rotated[row] -= share * columns[k][row];
      addScaled(work, share, this.basis[k]);
    }
  }
}
