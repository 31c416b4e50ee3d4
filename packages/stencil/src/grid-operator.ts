import { checkLength, checkNumber, NumerovError } from '@numerov/core';
import { sparseMatrix, sparseRow, type SparseMatrix } from '@numerov/linalg';
import { Workspace, type KernelArray } from '@numerov/wasm';
import { kernels } from './kernels.js';

export type Application = (source: KernelArray, target: KernelArray) => void;

/**
 * A linear map of the values on a grid, stored with axis 0 varying fastest. Operators are immutable. Each
 * takes kernel memory when it is first applied, and keeps it until `dispose` or garbage collection.
 */
export class GridOperator {
  readonly size: number;
  private ready:
    { workspace: Workspace; run: Application; copies?: readonly KernelArray[] } | undefined;

  constructor(
    readonly shape: readonly number[],
    /** Loads the operator into a workspace. */
    private readonly load: (workspace: Workspace) => Application,
    /** The matrix that agrees with applying it. Along a compact scheme's axis it is dense. */
    readonly assemble: () => SparseMatrix,
  ) {
    this.size = shape.reduce(
      (product, count) => product * checkNumber('shape', count, { integer: true, min: 1 }),
      1,
    );
  }

  /** Copies the values into kernel memory and the result out of it. `result` may be `values`. */
  apply(
    values: ArrayLike<number>,
    result: Float64Array = new Float64Array(this.size),
  ): Float64Array {
    checkLength('values', values, this.size);
    checkLength('result', result, this.size);
    const ready = this.loaded();
    ready.copies ??= [ready.workspace.float64(this.size), ready.workspace.float64(this.size)];
    const { copies } = ready;
    copies[0].view().set(values);
    ready.run(copies[0], copies[1]);
    result.set(copies[1].view());
    return result;
  }

  /** The same with no copies, between two arrays of a `Workspace`. */
  applyInKernel(source: KernelArray, target: KernelArray): void {
    if (source.length !== this.size || target.length !== this.size || source === target) {
      throw new NumerovError('invalid-input', 'do not fit the operator', {
        place: 'source and target',
        cure: `Give two arrays of ${this.size} values.`,
      });
    }
    this.loaded().run(source, target);
  }

  plus(other: GridOperator): GridOperator {
    const assemble = (): SparseMatrix => {
      const parts = [this.assemble(), other.assemble()];
      return sparseMatrix(this.size, (row) => parts.flatMap((part) => sparseRow(part, row)));
    };
    return this.joined(other, assemble, (own, others, work) => (source, target) => {
      own(source, target);
      others(source, work);
      kernels().addValues(target.address, work.address, this.size);
    });
  }

  /** The composition that applies `other` first. */
  after(other: GridOperator): GridOperator {
    const assemble = (): SparseMatrix => {
      const [left, right] = [this.assemble(), other.assemble()];
      const scaledRow = ([row, factor]: readonly [number, number]): [number, number][] =>
        sparseRow(right, row).map(([column, value]) => [column, factor * value]);
      return sparseMatrix(this.size, (row) => sparseRow(left, row).flatMap(scaledRow));
    };
    return this.joined(other, assemble, (own, others, work) => (source, target) => {
      others(source, work);
      own(work, target);
    });
  }

  /** Multiplies the result by a number, or by a coefficient at each node. */
  times(factor: number | ArrayLike<number>): GridOperator {
    return diagonal(this.shape, factor).after(this);
  }

  /** Frees its kernel memory. It can still be used, and so can the operators that it was made of. */
  dispose(): void {
    this.ready?.workspace.dispose();
    this.ready = undefined;
  }

  private loaded(): NonNullable<GridOperator['ready']> {
    if (this.ready !== undefined) return this.ready;
    const workspace = new Workspace();
    this.ready = { workspace, run: this.load(workspace) };
    return this.ready;
  }

  private joined(
    other: GridOperator,
    assemble: () => SparseMatrix,
    join: (own: Application, others: Application, work: KernelArray) => Application,
  ): GridOperator {
    if (other.shape.join() !== this.shape.join()) {
      throw new NumerovError(
        'invalid-input',
        `${this.shape.join(' x ')} and ${other.shape.join(' x ')} differ`,
        { place: 'shape', cure: 'Combine operators on one grid.' },
      );
    }
    return new GridOperator(
      this.shape,
      (workspace) =>
        join(this.load(workspace), other.load(workspace), workspace.float64(this.size)),
      assemble,
    );
  }
}

/** Multiplication by a number, or by a coefficient at each node. */
export function diagonal(
  shape: readonly number[],
  factor: number | ArrayLike<number> = 1,
): GridOperator {
  const size = shape.reduce((product, count) => product * count, 1);
  const factors =
    typeof factor === 'number'
      ? new Float64Array(size).fill(checkNumber('factor', factor))
      : Float64Array.from(factor);
  checkLength('factor', factors, size);
  const load = (workspace: Workspace): Application => {
    const loaded = workspace.float64From(factors);
    return (source, target) => {
      kernels().multiplyValues(target.address, loaded.address, source.address, size);
    };
  };
  return new GridOperator(shape, load, () => sparseMatrix(size, (row) => [[row, factors[row]]]));
}
