import { checkNumber, Complex, complex, NumerovError } from '@numerov/core';
import { withResource, withWorkspace, Workspace, type KernelArray } from '@numerov/wasm';
import { checkPencil, iterateQr } from './eigenvalues.js';
import { kernels } from './kernels.js';
import { LuSolver } from './lu-solver.js';
import {
  checkMatrix,
  rowSpan,
  storedEntries,
  storedEntry,
  type BandedShape,
  type Matrix,
} from './matrix.js';
import { fillScrambled } from './scrambled.js';

const COMPLEX_BYTES = 16;

export interface RitzValue {
  readonly value: Complex;
  /** The relative residual of its Ritz pair under the shifted and inverted operator. */
  readonly residual: number;
}

export interface ArnoldiOptions {
  /** Eigenvalues near this converge first. It must not be one itself. */
  readonly shift: Complex;
  /** The dimension of the Krylov space. Default 40. */
  readonly steps?: number;
}

/** A band's non-zero entries, as compressed sparse rows. */
interface SparseRows {
  readonly rowEnds: KernelArray<Int32Array>;
  readonly columns: KernelArray<Int32Array>;
  readonly values: KernelArray;
}

/**
 * A complex banded matrix polynomial A₀ + λA₁ (+ λ²A₂) in kernel memory, for code that assembles
 * many of one shape. `shiftInvertArnoldi` is the plain way in.
 */
export class BandedPencil {
  /** The layout of each coefficient: a band with room for fill, which must stay zero. */
  readonly storage: BandedShape;
  readonly coefficients: readonly KernelArray[];
  private readonly workspace = new Workspace();
  private readonly solver: LuSolver;
  private readonly sparse: readonly SparseRows[];
  private readonly solution: KernelArray;
  private readonly combination: KernelArray;

  constructor(shape: Pick<BandedShape, 'size' | 'lower' | 'upper'>, degree: 1 | 2) {
    const { size, lower, upper } = shape;
    const { workspace } = this;
    this.solver = new LuSolver({ structure: 'banded', field: 'complex', size, lower, upper });
    this.storage = this.solver.storage as BandedShape;
    const entries = storedEntries(this.storage);
    this.coefficients = Array.from({ length: degree + 1 }, () => workspace.complex(entries));
    this.sparse = Array.from({ length: degree }, () => ({
      rowEnds: workspace.int32(size),
      columns: workspace.int32(size * (lower + upper + 1)),
      values: workspace.complex(size * (lower + upper + 1)),
    }));
    this.solution = workspace.complex(size);
    this.combination = workspace.complex(size);
  }

  /** Ritz values from one band LU, nearest to the shift first. */
  ritzValues({ shift, steps = 40 }: ArnoldiOptions): RitzValue[] {
    checkNumber('steps', steps, { integer: true, min: 1, max: 2000 });
    this.factorAt(shift);
    const dimension = this.storage.size * this.sparse.length;
    const inverses = withWorkspace((workspace) =>
      this.iterate(workspace, shift, dimension, Math.min(steps, dimension)),
    );
    return inverses
      .sort((a, b) => Complex.abs(b.value) - Complex.abs(a.value))
      .map(({ value, residual }) => ({
        value: Complex.add(shift, Complex.div(complex(1), value)),
        residual,
      }))
      .filter(({ value }) => Complex.isFinite(value));
  }

  dispose(): void {
    this.solver.dispose();
    this.workspace.dispose();
  }

  private factorAt(shift: Complex): void {
    const { size, lower, upper } = this.storage;
    const { entries } = this.solver;
    entries.view().set(this.coefficients[0].view());
    let power = shift;
    for (const [index, { rowEnds, columns, values }] of this.sparse.entries()) {
      const band = this.coefficients[index + 1].address;
      const rows = [rowEnds.address, columns.address, values.address] as const;
      kernels().addMultiple(entries.address, power.re, power.im, band, entries.length / 2);
      kernels().compressBand(band, size, lower, lower + upper + 1, ...rows);
      power = Complex.mul(power, shift);
    }
    if (!this.solver.factor()) {
      throw new NumerovError('singular-matrix', 'the pencil is singular there', {
        place: 'shift',
        cure: 'Move the shift a little.',
      });
    }
  }

  private subtractProduct(degree: number, x: number): void {
    const { rowEnds, columns, values } = this.sparse[degree - 1];
    const rows = [rowEnds.address, columns.address, values.address] as const;
    kernels().subtractSparseProduct(this.solution.address, this.storage.size, ...rows, x);
  }

  /**
   * (a, b) → (x, a + σx) with x = −P(σ)⁻¹[A₁a + A₂(b + σa)], from basis vector `from` to `to`.
   * Its eigenvalues are 1/(λ − σ). A linear pencil has no b.
   */
  private apply(basis: KernelArray, shift: Complex, from: number, to: number): void {
    const { size } = this.storage;
    const degree = this.sparse.length;
    const vectors = basis.view();
    const a = 2 * size * degree * from;
    const image = 2 * size * degree * to;
    const addressOf = (index: number): number => basis.address + 8 * index;
    this.solution.view().fill(0);
    this.subtractProduct(1, addressOf(a));
    if (degree === 2) {
      this.combination.view().set(vectors.subarray(a + 2 * size, a + 4 * size));
      kernels().addMultiple(this.combination.address, shift.re, shift.im, addressOf(a), size);
      this.subtractProduct(2, this.combination.address);
    }
    this.solver.solve(this.solution);
    if (degree === 2) {
      const second = image + 2 * size;
      vectors.copyWithin(second, a, a + 2 * size);
      kernels().addMultiple(addressOf(second), shift.re, shift.im, this.solution.address, size);
    }
    vectors.set(this.solution.view(), image);
  }

  private iterate(
    workspace: Workspace,
    shift: Complex,
    length: number,
    steps: number,
  ): RitzValue[] {
    const basis = workspace.complex(length * (steps + 1));
    const hessenberg = workspace.complex(steps * steps);
    const scratch = workspace.complex(steps + 1);
    const orthonormalize = (count: number, column: number): number => {
      const entries = hessenberg.address + COMPLEX_BYTES * column;
      return kernels().orthonormalize(
        basis.address,
        length,
        count,
        entries,
        steps,
        scratch.address,
      );
    };

    // Two applications purge the start vector of the components that belong to λ = ∞.
    fillScrambled(basis.view().subarray(0, 2 * length));
    this.apply(basis, shift, 0, 0);
    this.apply(basis, shift, 0, 0);
    let remainder = orthonormalize(0, 0);
    let count = 0;
    while (count < steps && remainder > 0) {
      if (count > 0) hessenberg.view()[2 * (count * steps + count - 1)] = remainder;
      this.apply(basis, shift, count, count + 1);
      remainder = orthonormalize(count + 1, count);
      count += 1;
    }
    if (Number.isNaN(remainder)) {
      throw new NumerovError('no-convergence', "Arnoldi's iteration overflowed");
    }
    return ritzPairs(workspace, hessenberg, steps, count, remainder);
  }
}

/** The eigenvalues of the leading `count` rows of a Hessenberg matrix, with their residuals. */
function ritzPairs(
  workspace: Workspace,
  hessenberg: KernelArray,
  stride: number,
  count: number,
  remainder: number,
): RitzValue[] {
  const values = workspace.complex(count);
  const scratch = workspace.complex(count);
  const entries = hessenberg.view();
  for (let row = 1; row < count; row++) {
    entries.copyWithin(2 * row * count, 2 * row * stride, 2 * (row * stride + count));
  }
  const destroyed = workspace.float64From(hessenberg.copy());
  return iterateQr(destroyed, count, values).map((value, index) => {
    const { lastComponent } = kernels();
    const last = lastComponent(hessenberg.address, count, values.address, index, scratch.address);
    return { value, residual: (remainder * last) / Complex.abs(value) };
  });
}

/**
 * The eigenvalues of a banded A₀ + λA₁ (+ λ²A₂) near a shift, nearest first. For A·x = λx, pass A
 * and −I. Trust those whose residual is small.
 */
export function shiftInvertArnoldi(
  coefficients: readonly Matrix<BandedShape>[],
  options: ArnoldiOptions,
): RitzValue[] {
  checkPencil(coefficients);
  for (const matrix of coefficients) checkMatrix(matrix);
  const shape = {
    size: coefficients[0].size,
    lower: Math.max(...coefficients.map((matrix) => matrix.lower)),
    upper: Math.max(...coefficients.map((matrix) => matrix.upper)),
  };
  return withResource(new BandedPencil(shape, coefficients.length === 2 ? 1 : 2), (pencil) => {
    for (const [degree, matrix] of coefficients.entries()) {
      const target = pencil.coefficients[degree].view();
      for (let row = 0; row < shape.size; row++) {
        const { first, end, base } = rowSpan(matrix, row);
        const targetBase = rowSpan(pencil.storage, row).base;
        for (let column = first; column < end; column++) {
          Complex.put(target, targetBase + column, storedEntry(matrix, base + column));
        }
      }
    }
    return pencil.ritzValues(options);
  });
}
