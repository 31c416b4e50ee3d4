import type { KernelArguments } from '@numerov/core';
import type { KernelArray, Workspace } from '@numerov/wasm';
import { callKernel, valuesOf, type Crew, type Leading } from './crew.js';
import { nodeCount, type Box } from './field.js';
import { kernels } from './kernels.js';
import type { PlaneRow } from './plane-row.js';
import { LEAST_BLOCK_ROWS, stripsOf, type Strip } from './strips.js';

/** Kernels take this many rows a call. A band stays in the cache, and the engine can optimise between calls. */
const BAND_ROWS = 16;
const SCRATCH_ROWS = 7;
/** The most steps by which the last stage of a fused pass trails the first. */
const LAG = 8;

type FusedPass = 'sweepRows' | 'descendRows' | 'ascendRows' | 'turnRows';
type AfterLevel<Name extends FusedPass> =
  Leading<Name> extends [number, ...infer Rest] ? Rest : never;

/** A strip, with what a kernel takes in place of it. */
interface PlacedStrip extends Strip {
  readonly address: number;
}

/** The order of the sweeps that are fused with transfers. Where there are none, `four-colour` lets threads share the rest. */
export type FusedOrder = 'red-black' | 'four-colour';

/** A level with one row for all nodes, stored as kernels/split-rows.ts describes. */
export class SplitLevel {
  /** The inner nodes. */
  readonly box: Box;
  readonly x: KernelArray;
  readonly b: KernelArray;
  /** What a kernel takes in place of the level, outside fused passes. */
  readonly address: number;
  /** A band of rows in natural order. */
  private readonly band: KernelArray;
  /** ‖b − A·x‖² of each row. */
  private readonly squares: KernelArray;
  private readonly blocks: readonly PlacedStrip[];
  private readonly seams: readonly PlacedStrip[];

  constructor(
    readonly cells: readonly number[],
    readonly row: PlaneRow,
    order: FusedOrder,
    workspace: Workspace,
    private readonly crew: Crew,
  ) {
    const [nx, ny] = cells;
    // Whole cache lines, with room for a loop to overrun the last node.
    const half = 8 * Math.ceil((nx / 2 + 5) / 8);
    this.box = { dimensions: 2, counts: [nx - 1, ny - 1, 1], periodic: [false, false, false] };
    this.x = workspace.float64(2 * half * (ny + 1));
    this.b = workspace.float64(this.x.length);
    this.band = workspace.float64((nx - 1) * Math.min(BAND_ROWS, ny));
    this.squares = workspace.float64(ny);

    const hasFourColours = order === 'four-colour';
    const mostParts = hasFourColours ? Math.max(1, Math.floor(ny / LEAST_BLOCK_ROWS)) : 1;
    const parts = Math.min(mostParts, crew.partsFor(nodeCount(this.box), 'geometric'));
    const { blocks, seams } = stripsOf(ny, parts);
    const scratch = blocks.map(() => workspace.float64(2 * half * SCRATCH_ROWS));
    const weights = workspace.float64From(row);
    const place = (strip: Strip, part: number): PlacedStrip => {
      const arrays = [this.x, this.b, scratch[part], weights, this.squares];
      const { address } = workspace.int32From([
        ...[nx, ny, 8 * half],
        ...arrays.map((array) => array.address),
        ...[Number(hasFourColours), strip.low, strip.high, strip.slope],
      ]);
      return { ...strip, address };
    };
    this.blocks = blocks.map(place);
    this.seams = seams.map(place);
    this.address = this.blocks[0].address;
  }

  /** Runs a pass of kernels/split-cycle.ts over the whole level. */
  pass<Name extends FusedPass>(name: Name, ...values: AfterLevel<Name>): void {
    const given = values as KernelArguments;
    if (this.blocks.length === 1) {
      this.inBands(1, this.cells[1] + LAG, (from, to) => {
        callKernel(name, [this.address, ...given, from, to]);
      });
      return;
    }
    const callOf = ({ address, bounds: [below, above] }: PlacedStrip): KernelArguments => [
      address,
      ...given,
      ...[Math.max(1, below), above + LAG],
    ];
    this.crew.run(name, this.blocks.map(callOf));
    this.crew.run(name, this.seams.map(callOf));
  }

  /** ‖b − A·x‖², as the last measuring pass found it. */
  measuredSquares(): number {
    return kernels().sumOfValues(this.squares.address, this.squares.length);
  }

  /** Sets the right side of the next coarser level by full weighting. */
  restrictRightSide(coarse: SplitLevel): void {
    this.betweenLevels('restrictRightSide', coarse, 2);
  }

  /** Sets the solution from that of the next coarser level, by quintics. */
  interpolateSolution(coarse: SplitLevel): void {
    this.betweenLevels('quinticRows', coarse, 1);
  }

  /** Fills `x` or `b` from the inner nodes in natural order. */
  pack(array: KernelArray, values: Float64Array): void {
    const [width, rows] = this.box.counts;
    this.inBands(0, rows, (from, to) => {
      this.band.view().set(values.subarray(from * width, to * width));
      kernels().packRows(this.address, array.address, this.band.address, from, from, to);
    });
  }

  unpack(array: KernelArray, values: Float64Array): void {
    const [width, rows] = this.box.counts;
    this.inBands(0, rows, (from, to) => {
      kernels().unpackRows(this.address, array.address, this.band.address, from, from, to);
      values.set(this.band.view().subarray(0, (to - from) * width), from * width);
    });
  }

  /** As `pack` or `unpack`, for values in kernel memory, which threads can reach. */
  convert(name: 'packRows' | 'unpackRows', array: KernelArray, values: KernelArray): void {
    const work = { ...valuesOf(values), count: this.box.counts[1] };
    this.crew.spread(name, work, () => [this.address, array.address, values.address, 0]);
  }

  /** The sum of the squares of `x` or `b`. */
  squaresOf(array: KernelArray): number {
    const width = array.length / (this.cells[1] + 1);
    let sum = 0;
    this.inBands(1, this.cells[1], (from, to) => {
      sum += kernels().sumOfSquares(array.address + 8 * width * from, width * (to - from));
    });
    return sum;
  }

  private inBands(first: number, end: number, work: (from: number, to: number) => void): void {
    for (let from = first; from < end; from += BAND_ROWS)
      work(from, Math.min(from + BAND_ROWS, end));
  }

  /** For a kernel whose rows are independent, and `spacing` rows of this level apart. */
  private betweenLevels(
    name: 'restrictRightSide' | 'quinticRows',
    coarse: SplitLevel,
    spacing: number,
  ): void {
    if (this.blocks.length === 1) {
      this.inBands(1, this.cells[1] / spacing, (from, to) => {
        kernels()[name](this.address, coarse.address, from, to);
      });
      return;
    }
    const rowAt = (bound: number): number => Math.max(1, Math.floor(bound / spacing));
    const calls = this.blocks.map(({ address, bounds }) => [
      address,
      coarse.address,
      ...bounds.map(rowAt),
    ]);
    this.crew.run(name, calls);
  }
}
