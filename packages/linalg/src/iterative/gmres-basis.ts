import type { VectorSpace } from './vectors.js';

type Operator<Vector> = (x: Vector, product: Vector) => void;

/**
 * An orthonormal Krylov basis by modified Gram-Schmidt, with the least-squares problem of GMRES on it
 * (Saad & Schultz 1986). Vectors are allocated when first needed, and kept.
 */
export class GmresBasis<Vector> {
  /** The Hessenberg matrix, by columns. `iterate` rotates it into a triangle. */
  readonly columns: Float64Array[] = [];
  /** The columns in use. */
  count = 0;
  private readonly vectors: Vector[] = [];
  private readonly cosines: Float64Array;
  private readonly sines: Float64Array;
  /** The right side, after the rotations. */
  private readonly rotated: Float64Array;

  constructor(
    private readonly space: VectorSpace<Vector>,
    readonly dimension: number,
  ) {
    [this.cosines, this.sines, this.rotated] = [0, 1, 2].map(() => new Float64Array(dimension + 1));
    this.reserve(0);
  }

  get newest(): Vector {
    return this.vectors[this.count];
  }

  /** Allocates what `count` steps need. */
  reserve(count: number): void {
    const { columns, vectors } = this;
    while (vectors.length <= count) vectors.push(this.space.create());
    while (columns.length < count) columns.push(new Float64Array(columns.length + 2));
  }

  /** Begins anew from a residual, and returns its norm. */
  start(residual: Vector): number {
    const length = this.space.norm(residual);
    this.space.divide(this.vectors[0], residual, length > 0 ? length : 1);
    this.count = 0;
    this.rotated[0] = length;
    return length;
  }

  /** Adds the direction of A·x, and returns the new column. */
  extend(multiply: Operator<Vector>, x: Vector): Float64Array {
    const { space, vectors } = this;
    this.reserve(this.count + 1);
    const column = this.columns[this.count++];
    const next = this.newest;
    multiply(x, next);
    for (let k = 0; k < this.count; k++) {
      column[k] = space.dot(vectors[k], next);
      space.addScaled(next, -column[k], vectors[k]);
    }
    const length = space.norm(next);
    if (length > 0) space.divide(next, next, length);
    column[this.count] = length;
    return column;
  }

  /** One step of GMRES. Returns the norm of the residual as the recurrence has it. */
  iterate(multiply: Operator<Vector>, precondition: Operator<Vector>, work: Vector): number {
    const { cosines, sines, rotated, count: last } = this;
    precondition(this.newest, work);
    const column = this.extend(multiply, work);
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
    return Math.abs(rotated[last + 1]);
  }

  /** Adds the least-squares correction to `solution`. That uses the basis up. */
  addCorrection(solution: Vector, precondition: Operator<Vector>, work: Vector): void {
    const { columns, rotated, space, vectors } = this;
    space.clear(work);
    for (let k = this.count - 1; k >= 0; k--) {
      const share = rotated[k] / columns[k][k];
      for (let row = 0; row < k; row++) rotated[row] -= share * columns[k][row];
      space.addScaled(work, share, vectors[k]);
    }
    precondition(work, vectors[0]);
    space.addScaled(solution, 1, vectors[0]);
  }
}
