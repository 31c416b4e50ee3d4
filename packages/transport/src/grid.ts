import type { Line, TransportPoint } from '@numerov/core';
import { interpolationStencil } from '@numerov/mesh';
import { lineSize, nodeAt } from '@numerov/stencil';

/** Wide enough for the high orders, yet well conditioned on equal cells. */
const INTERPOLATION_WIDTH = 10;

/** The nodes that carry values, with x varying fastest. */
export class Grid {
  readonly shape: readonly number[];
  readonly size: number;
  /** At each node. */
  readonly x: Float64Array;
  readonly y: Float64Array;
  /** The lines, with periodic ones continued past their ends. */
  private readonly padded: readonly Float64Array[];

  constructor(readonly lines: readonly Line[]) {
    this.shape = lines.map(lineSize);
    this.size = this.shape.reduce((product, count) => product * count);
    const [columns] = this.shape;
    this.x = Float64Array.from({ length: this.size }, (_, node) => lines[0].nodes[node % columns]);
    this.y = this.x.map((_, node) => lines.at(1)?.nodes[Math.floor(node / columns)] ?? 0);
    this.padded = lines.map((line) =>
      line.periodic
        ? Float64Array.from({ length: line.nodes.length + 2 * INTERPOLATION_WIDTH }, (_, i) =>
            nodeAt(line, i - INTERPOLATION_WIDTH),
          )
        : line.nodes,
    );
  }

  sample(f: (x: number, y: number) => number): Float64Array {
    return this.x.map((x, node) => f(x, this.y[node]));
  }

  /** Moves a point to a node, with a value there and no derivatives. */
  place(point: TransportPoint, time: number, node: number, value: number): TransportPoint {
    point.t = time;
    point.x = this.x[node];
    point.y = this.y[node];
    point.u = value;
    point.ux = point.uy = point.uxx = point.uyy = 0;
    return point;
  }

  interpolate(values: Float64Array, x: number, y: number): number {
    const rows = this.lines.length > 1 ? this.weightsAt(1, y) : [[0, 1]];
    const columns = this.weightsAt(0, x);
    let sum = 0;
    for (const [row, rowWeight] of rows) {
      for (const [column, weight] of columns)
        sum += rowWeight * weight * values[row * this.shape[0] + column];
    }
    return sum;
  }

  private weightsAt(axis: number, place: number): (readonly number[])[] {
    const [nodes, count] = [this.padded[axis], this.shape[axis]];
    const { start, weights } = interpolationStencil(nodes, place, INTERPOLATION_WIDTH);
    const shift = this.lines[axis].periodic ? INTERPOLATION_WIDTH * (count - 1) : 0;
    return Array.from(weights[0], (weight, k) => [(start + k + shift) % count, weight]);
  }
}
