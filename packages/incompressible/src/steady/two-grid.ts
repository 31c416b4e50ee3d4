// A preconditioner for the Jacobian on a large mesh. A multigrid cycle for each field in turn removes the short
// waves of the error. The fields' coupling, above all through the wall's vorticity, matters for the long waves, and
// those are left to a direct solve on a coarse mesh.
import type { GridMatrix, SparseMatrix } from '@numerov/core';
import type { SparseLu } from '@numerov/linalg';
import { applyWindows, interpolationWindow, type LineWindow } from '@numerov/mesh/internal';
import { multigridPreconditioner, type MultigridPreconditioner } from '@numerov/multigrid';
import { VORTICITY } from './boundary.js';
import type { Grid } from './grid.js';

export interface CoarseSolver {
  readonly grid: Grid;
  readonly lu: SparseLu;
}

export function rowProduct(
  { rowStarts, columns, values }: SparseMatrix,
  row: number,
  x: Float64Array,
): number {
  let sum = 0;
  for (let k = rowStarts[row]; k < rowStarts[row + 1]; k++) sum += values[k] * x[columns[k]];
  return sum;
}

function diagonalOf({ rowStarts, columns, values }: SparseMatrix, row: number): number {
  return values[columns.indexOf(row, rowStarts[row])];
}

/** An end takes the fine mesh's end, and any other node the mean under its hat. */
function restrictionWindows(fine: Float64Array, coarse: Float64Array): LineWindow[] {
  const [last, ratio] = [fine.length - 1, (fine.length - 1) / (coarse.length - 1)];
  return Array.from(coarse, (_, i) => {
    if (i === 0 || i === coarse.length - 1) return { start: i === 0 ? 0 : last, weights: [1] };
    const [start, end] = [
      Math.max(1, Math.ceil((i - 1) * ratio)),
      Math.min(last - 1, Math.floor((i + 1) * ratio)),
    ];
    const hat = Array.from(
      { length: end - start + 1 },
      (_, k) => 1 - Math.abs((start + k) / ratio - i),
    );
    const total = hat.reduce((sum, weight) => sum + weight);
    return { start, weights: hat.map((weight) => weight / total) };
  });
}

export class TwoGrid {
  private readonly cycles: MultigridPreconditioner[] = [];
  private readonly outer: readonly number[];
  private readonly restriction: LineWindow[][];
  private readonly prolongation: LineWindow[][];
  private readonly inner: Float64Array;
  private readonly residual: Float64Array;

  constructor(
    private readonly jacobian: SparseMatrix,
    private readonly grid: Grid,
    private readonly fields: readonly number[],
    private readonly coarse: CoarseSolver,
  ) {
    // Corners come last, since their rows may read the sides.
    const isCorner = (node: number): number =>
      Math.abs(grid.inward(node, 0) * grid.inward(node, 1));
    this.outer = grid.outerNodes().sort((a, b) => isCorner(a) - isCorner(b));
    this.restriction = grid.axes.map((nodes, axis) =>
      restrictionWindows(nodes, coarse.grid.axes[axis]),
    );
    this.prolongation = grid.axes.map((nodes, axis) =>
      Array.from(nodes, (place) => interpolationWindow(coarse.grid.axes[axis], place, 4)),
    );
    this.inner = new Float64Array(grid.innerSize);
    this.residual = new Float64Array(jacobian.size);
    for (const k of fields.keys()) this.cycles.push(multigridPreconditioner(this.ownWeights(k)));
  }

  /** Writes an approximation of Jacobian⁻¹·right. */
  apply(right: Float64Array, result: Float64Array): void {
    result.fill(0);
    this.sweep(right, result);
    this.correct(right, result);
  }

  dispose(): void {
    for (const cycle of this.cycles) cycle.dispose();
  }

  /** How field k's inner rows depend on that field. A side that gives its slope follows the node beside it. */
  private ownWeights(k: number): GridMatrix {
    const { grid } = this;
    const { rowStarts, columns, values } = this.jacobian;
    const start = k * grid.size;
    const weights = new Float64Array(9 * grid.innerSize);
    const followsInner = (row: number): boolean =>
      this.fields[k] !== VORTICITY && rowStarts[row + 1] - rowStarts[row] > 1;
    grid.forEachInner(({ index, position }, row) => {
      for (let entry = rowStarts[start + index]; entry < rowStarts[start + index + 1]; entry++) {
        const node = columns[entry] - start;
        if (node < 0 || node >= grid.size) continue;
        const isOuter = grid.inward(node, 0) !== 0 || grid.inward(node, 1) !== 0;
        if (isOuter && !followsInner(columns[entry])) continue;
        const stepAlong = (axis: number): number =>
          Math.sign(grid.positionOf(node, axis) + grid.inward(node, axis) - position[axis]);
        weights[9 * row + 4 + stepAlong(0) + 3 * stepAlong(1)] += values[entry];
      }
    });
    return {
      structure: 'grid',
      size: grid.innerSize,
      shape: grid.innerShape,
      periodic: [false, false],
      weights,
    };
  }

  private relaxOuter(start: number, right: Float64Array, result: Float64Array): void {
    for (const node of this.outer) {
      const row = start + node;
      result[row] +=
        (right[row] - rowProduct(this.jacobian, row, result)) / diagonalOf(this.jacobian, row);
    }
  }

  /** T drives ω, and ω drives ψ. */
  private sweep(right: Float64Array, result: Float64Array): void {
    const { grid, inner, jacobian } = this;
    for (let k = this.fields.length - 1; k >= 0; k--) {
      const start = k * grid.size;
      this.relaxOuter(start, right, result);
      grid.forEachInner(
        ({ index }, row) =>
          (inner[row] = right[start + index] - rowProduct(jacobian, start + index, result)),
      );
      this.cycles[k].apply(inner, inner);
      grid.forEachInner(({ index }, row) => (result[start + index] += inner[row]));
      if (this.fields[k] !== VORTICITY) this.relaxOuter(start, right, result);
    }
  }

  private correct(right: Float64Array, result: Float64Array): void {
    const { grid, coarse, residual, jacobian, fields } = this;
    for (let row = 0; row < residual.length; row++)
      residual[row] = right[row] - rowProduct(jacobian, row, result);
    const wall = fields.indexOf(VORTICITY);
    // A wall's row is its slip over the cell width.
    for (const { axis, nodes } of wall < 0 ? [] : grid.sides) {
      for (const node of nodes)
        residual[wall * grid.size + node] *= grid.spacing[axis] / coarse.grid.spacing[axis];
    }
    const vector = new Float64Array(fields.length * coarse.grid.size);
    const partOf = (values: Float64Array, k: number, { size }: Grid): Float64Array =>
      values.subarray(k * size, (k + 1) * size);
    for (const k of fields.keys())
      partOf(vector, k, coarse.grid).set(
        applyWindows(grid.counts.slice(0, 2), partOf(residual, k, grid), this.restriction),
      );
    coarse.lu.solve(vector, 1e-3);
    for (const k of fields.keys()) {
      const change = applyWindows(
        coarse.grid.counts.slice(0, 2),
        partOf(vector, k, coarse.grid),
        this.prolongation,
      );
      for (let node = 0; node < grid.size; node++) result[k * grid.size + node] += change[node];
    }
  }
}
