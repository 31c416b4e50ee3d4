import type { KernelArray, Workspace } from '@numerov/wasm';
import type { Box } from './field.js';
import { kernels } from './kernels.js';
import type { PlaneRow } from './plane-row.js';

/** Kernels take this many rows a call. A band stays in the cache, and the engine can optimise between calls. */
const BAND_ROWS = 16;
const SCRATCH_ROWS = 7;

/** A level with one row for all nodes, stored as kernels/split-rows.ts describes. */
export class SplitLevel {
  /** The inner nodes. */
  readonly box: Box;
  readonly x: KernelArray;
  readonly b: KernelArray;
  /** What a kernel takes in place of the level. */
  readonly address: number;
  /** A band of rows in natural order. */
  private readonly band: KernelArray;

  constructor(
    readonly cells: readonly number[],
    readonly row: PlaneRow,
    workspace: Workspace,
  ) {
    const [nx, ny] = cells;
    // Whole cache lines, with room for a loop to overrun the last node.
    const half = 8 * Math.ceil((nx / 2 + 5) / 8);
    this.box = { dimensions: 2, counts: [nx - 1, ny - 1, 1], periodic: [false, false, false] };
    this.x = workspace.float64(2 * half * (ny + 1));
    this.b = workspace.float64(this.x.length);
    this.band = workspace.float64((nx - 1) * Math.min(BAND_ROWS, ny));
    const scratch = workspace.float64(2 * half * SCRATCH_ROWS);
    const arrays = [this.x, this.b, scratch, workspace.float64From(row)];
    this.address = workspace.int32From([
      nx,
      ny,
      8 * half,
      ...arrays.map((array) => array.address),
    ]).address;
  }

  /** Calls `work` on bands that cover the inner rows, and `lag` steps more. Returns the sum of its results. */
  inBands(lag: number, work: (from: number, to: number) => unknown): number {
    const end = this.cells[1] + lag;
    let sum = 0;
    for (let from = 1; from < end; from += BAND_ROWS) {
      const result = work(from, Math.min(from + BAND_ROWS, end));
      if (typeof result === 'number') sum += result;
    }
    return sum;
  }

  /** Fills `x` or `b` from the inner nodes in natural order. */
  pack(array: KernelArray, values: Float64Array): void {
    const width = this.cells[0] - 1;
    this.inBands(0, (from, to) => {
      this.band.view().set(values.subarray((from - 1) * width, (to - 1) * width));
      kernels().packRows(this.address, array.address, this.band.address, from, to);
    });
  }

  unpack(array: KernelArray, values: Float64Array): void {
    const width = this.cells[0] - 1;
    this.inBands(0, (from, to) => {
      kernels().unpackRows(this.address, array.address, this.band.address, from, to);
      values.set(this.band.view().subarray(0, (to - from) * width), (from - 1) * width);
    });
  }

  /** The sum of the squares of `x` or `b`. */
  squaresOf(array: KernelArray): number {
    const width = array.length / (this.cells[1] + 1);
    return this.inBands(0, (from, to) =>
      kernels().sumOfSquares(array.address + 8 * width * from, width * (to - from)),
    );
  }
}
