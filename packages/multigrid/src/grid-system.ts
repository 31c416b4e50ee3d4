import type { GridMatrix, KernelTeam } from '@numerov/core';
import { productOf, type LinearMap } from '@numerov/linalg';
import type { KernelArray } from '@numerov/wasm';
import { Crew, linesOf } from './crew.js';
import { nodeCount, type Field } from './field.js';
import { GalerkinHierarchy } from './galerkin-hierarchy.js';
import { joinBlocks, type CyclePlan, type Hierarchy } from './hierarchy.js';
import { kernels } from './kernels.js';
import { PlaneHierarchy } from './plane-hierarchy.js';
import { canHalve, planeRowOf } from './plane-row.js';
import type { Resources } from './resources.js';
import { boxOf, loadRows } from './rows.js';

/** A copy of a grid matrix, with a hierarchy for the weights of each unknown. */
export class GridSystem {
  readonly size: number;
  readonly hierarchy: Hierarchy;
  private readonly blocks: Field[] = [];
  private readonly nodes: number;
  private readonly crew: Crew;
  private readonly remainder: { multiply: LinearMap; product: Float64Array } | undefined;

  constructor(matrix: GridMatrix, plan: CyclePlan, resources: Resources, team?: KernelTeam) {
    const { size, weights, remainder } = matrix;
    const box = boxOf(matrix);
    const width = 3 ** box.dimensions;
    this.size = size;
    this.nodes = nodeCount(box);
    const row = canHalve(matrix.shape.map((count) => count + 1)) && planeRowOf(box, weights);
    // A box in one dimension is a single line, which threads cannot share.
    this.crew = new Crew(
      this.nodes,
      row ? 'geometric' : 'galerkin',
      box.dimensions > 1 ? team : undefined,
    );
    const hierarchies: Hierarchy[] = [];
    for (let first = 0; first < size; first += this.nodes) {
      const own =
        weights.length === width
          ? weights
          : weights.subarray(first * width, (first + this.nodes) * width);
      const block = resources.own(loadRows(box, own));
      this.blocks.push(block);
      hierarchies.push(
        row
          ? new PlaneHierarchy(box, row, plan, resources, this.crew)
          : new GalerkinHierarchy(block, plan, resources, this.crew),
      );
    }
    this.hierarchy = joinBlocks(hierarchies, this.nodes);
    if (remainder === undefined || remainder.values.length === 0) return;
    const multiply = productOf({
      ...remainder,
      rowStarts: remainder.rowStarts.slice(),
      columns: remainder.columns.slice(),
      values: remainder.values.slice(),
    });
    this.remainder = { multiply, product: new Float64Array(size) };
  }

  /** Whether the matrix has entries that the hierarchy does not know. */
  get hasRemainder(): boolean {
    return this.remainder !== undefined;
  }

  /** Writes A·x, with the remainder. */
  multiply(x: KernelArray, product: KernelArray): void {
    for (const [index, block] of this.blocks.entries()) {
      const start = 8 * index * this.nodes;
      const vectors = [product.address + start, x.address + start] as const;
      this.crew.spread('multiplyRows', linesOf(block), () => [block.address, ...vectors]);
    }
    if (this.remainder === undefined) return;
    const { multiply, product: extra } = this.remainder;
    const values = product.view();
    multiply(x.view(), extra);
    for (let row = 0; row < extra.length; row++) values[row] += extra[row];
  }

  /** Writes the result of one cycle from zero. The two arrays may be the same. */
  precondition(residual: Float64Array, correction: Float64Array): void {
    this.hierarchy.load(residual);
    this.hierarchy.cycle(false);
    this.hierarchy.read(correction);
  }

  /** About ‖|A|·|x|‖², without the remainder. */
  roundingSquares(x: KernelArray): number {
    return this.blocks.reduce(
      (sum, { address, width }, index) =>
        sum + kernels().roundingSquares(address, x.address + 8 * index * this.nodes, width),
      0,
    );
  }
}
