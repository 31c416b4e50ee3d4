import { Workspace, type KernelArray } from '@numerov/wasm';

/** A box, always with three axes. Those beyond its dimensions have one node. */
export interface Box {
  readonly dimensions: number;
  readonly counts: readonly number[];
  readonly periodic: readonly boolean[];
}

export function nodeCount({ counts }: Box): number {
  return counts[0] * counts[1] * counts[2];
}

/** Numbers the runs of indices that share records. `continues` tells if an index joins the one before. */
export function runsOf(count: number, continues: (index: number) => boolean): Int32Array {
  const runs = new Int32Array(count);
  for (let index = 1; index < count; index++)
    runs[index] = runs[index - 1] + (continues(index) ? 0 : 1);
  return runs;
}

/** `width` numbers for each node of a box, in kernel memory, as kernels/field.ts describes. */
export class Field implements Box {
  readonly dimensions: number;
  readonly counts: readonly number[];
  readonly periodic: readonly boolean[];
  readonly records: KernelArray;
  /** What a kernel takes in place of the field. */
  readonly address: number;
  private readonly workspace = new Workspace();

  /** `runs` holds the result of `runsOf` for each axis. */
  constructor(
    { dimensions, periodic }: Omit<Box, 'counts'>,
    readonly runs: readonly Int32Array[],
    readonly width: number,
  ) {
    this.dimensions = dimensions;
    this.periodic = periodic;
    this.counts = runs.map((axis) => axis.length);
    const distinct = runs.map((axis) => axis[axis.length - 1] + 1);
    this.records = this.workspace.float64(width * distinct[0] * distinct[1] * distinct[2]);
    const strides = [1, distinct[0], distinct[0] * distinct[1]].map((count) => 8 * width * count);
    const tables = runs.map((axis, index) =>
      this.workspace.int32From(axis.map((run) => run * strides[index])),
    );
    this.address = this.workspace.int32From([
      ...this.counts,
      ...tables.map((table) => table.address),
      this.records.address,
      dimensions,
      periodic.reduce((bits, wraps, axis) => (wraps ? bits | (1 << axis) : bits), 0),
    ]).address;
  }

  /** The index in `records` of the first number of a node. */
  recordIndex(i: number, j: number, k: number): number {
    const [x, y, z] = this.runs;
    return this.width * (x[i] + (x[x.length - 1] + 1) * (y[j] + (y[y.length - 1] + 1) * z[k]));
  }

  dispose(): void {
    this.workspace.dispose();
  }
}
