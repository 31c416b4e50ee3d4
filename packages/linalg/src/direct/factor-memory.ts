import { NumerovError } from '@numerov/core';
import { MAX_KERNEL_BYTES, Workspace, type KernelArray } from '@numerov/wasm';

/** Counts the bytes of a factorisation against a limit. */
export class Budget {
  spent = 0;

  constructor(private readonly maxBytes: number) {}

  /** Throws `limit-exceeded` unless this many more bytes fit. */
  require(bytes: number): void {
    const needed = this.spent + bytes;
    const limit = Math.min(this.maxBytes, MAX_KERNEL_BYTES);
    if (needed <= limit) return;
    const megabytes = (count: number): string => `${Number((count / 1e6).toPrecision(4))} MB`;
    const problem = `sparse LU needs ${megabytes(needed)}, above the limit of ${megabytes(limit)}`;
    const raise = limit < MAX_KERNEL_BYTES ? 'raise maxBytes, ' : '';
    throw new NumerovError('limit-exceeded', problem, {
      place: 'matrix',
      cure: `Use fewer unknowns, ${raise}or choose an iterative solver.`,
    });
  }
}

/** An array that grows when delayed pivots make a front larger than planned. */
export class GrowingArray {
  private workspace = new Workspace();
  private array: KernelArray = this.workspace.float64(0);

  constructor(private readonly budget: Budget) {}

  /** Returns the address of at least `length` numbers, of which the first `kept` are unchanged. */
  reserve(length: number, kept = 0): number {
    const old = this.array;
    if (length <= old.length) return old.address;
    const grown = Math.max(length, Math.ceil(1.25 * old.length));
    this.budget.require(8 * (grown - old.length));
    const workspace = new Workspace();
    this.array = workspace.float64(grown);
    this.array.view().set(old.view().subarray(0, kept));
    this.budget.spent += 8 * (grown - old.length);
    this.workspace.dispose();
    this.workspace = workspace;
    return this.array.address;
  }

  dispose(): void {
    this.budget.spent -= 8 * this.array.length;
    this.workspace.dispose();
  }
}

/** Holds the records of the fronts: in one block of the planned size, and in more if pivots are delayed. */
export class RecordStore {
  private readonly blocks: KernelArray[] = [];
  private block = 0;
  private used = 0;

  constructor(
    private readonly workspace: Workspace,
    private readonly budget: Budget,
    private readonly planned: number,
  ) {}

  /** Forgets the records, and keeps the memory. */
  rewind(): void {
    this.block = 0;
    this.used = 0;
  }

  /** The address of the next record, which has room for `length` numbers. */
  reserve(length: number): number {
    const { blocks } = this;
    while (this.block < blocks.length && this.used + length > blocks[this.block].length) {
      this.block++;
      this.used = 0;
    }
    if (this.block === blocks.length) {
      const share = blocks.length === 0 ? this.planned : Math.ceil(this.planned / 16);
      const blockLength = Math.max(length, share);
      this.budget.require(8 * blockLength);
      blocks.push(this.workspace.float64(blockLength));
      this.budget.spent += 8 * blockLength;
    }
    return blocks[this.block].address + 8 * this.used;
  }

  /** Closes that record at its final length. */
  commit(length: number): void {
    this.used += length;
  }
}
