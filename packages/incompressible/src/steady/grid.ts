import type { Interval } from '@numerov/core';
import { Lattice } from '@numerov/elliptic/internal';
import { interpolationStencil, quadratureWeights, uniformMesh } from '@numerov/mesh';
import { interpolationTerms } from '@numerov/mesh/internal';
import { fieldAt, type PlaneField } from './problem.js';

/** Polynomials through six nodes are two orders more accurate than the schemes. */
export const WIDTH = 6;

/** A side of the rectangle, from its low end. */
export interface GridSide {
  /** The axis across it, and the direction along that axis that leads inwards. */
  readonly axis: number;
  readonly inward: 1 | -1;
  /** From a node to the next one in. */
  readonly step: number;
  readonly nodes: readonly number[];
}

/** A uniform mesh of a rectangle. */
export class Grid extends Lattice {
  readonly spacing: readonly number[];
  /** Left, right, bottom and top. */
  readonly sides: readonly GridSide[];

  constructor(
    domain: readonly Interval[],
    readonly cells: readonly number[],
  ) {
    super(domain.map((interval, axis) => uniformMesh.nodes(interval, cells[axis], {})));
    this.spacing = [this.width(0, 1), this.width(1, 1)];
    this.sides = [0, 1, 2, 3].map((side) => {
      const [axis, inward] = [side >> 1, side % 2 === 0 ? 1 : -1] as const;
      const first = inward > 0 ? 0 : cells[axis] * this.strides[axis];
      const nodes = Array.from(this.axes[1 - axis], (_, k) => first + k * this.strides[1 - axis]);
      return { axis, inward, step: inward * this.strides[axis], nodes };
    });
  }

  placeOf(node: number): [x: number, y: number] {
    return this.locate<[number, number]>(node, [0, 0]);
  }

  sample(field: PlaneField): Float64Array {
    const [xs, ys] = this.axes;
    return new Float64Array(this.size).map((_, node) =>
      fieldAt(field, xs[node % xs.length], ys[Math.floor(node / xs.length)]),
    );
  }

  /** For each node of an axis, the first derivative on five nodes, which shift inwards beside a side. */
  slopeWindows(axis: number): { start: number; weights: Float64Array }[] {
    const nodes = this.axes[axis];
    return Array.from(nodes, (coordinate) => {
      const { start, weights } = interpolationStencil(nodes, coordinate, 5, 1);
      return { start, weights: weights[1] };
    });
  }

  /** At every node, to fourth order. */
  slope(values: Float64Array, axis: number): Float64Array {
    const [windows, stride] = [this.slopeWindows(axis), this.strides[axis]];
    return values.map((own, node) => {
      const position = this.positionOf(node, axis);
      const { start, weights } = windows[position];
      let sum = 0;
      for (let k = 0; k < weights.length; k++)
        sum += weights[k] * (values[node + (start + k - position) * stride] - own);
      return sum;
    });
  }

  /** The value anywhere, or a derivative of these orders in x and y. */
  at(values: Float64Array, place: readonly number[], orders?: readonly number[]): number {
    return interpolationTerms(this.axes, place, WIDTH, orders).reduce(
      (sum, { index, weight }) => sum + weight * values[index],
      0,
    );
  }

  /** Of values at the nodes of an axis. */
  integral(axis: number, values: ArrayLike<number>): number {
    return quadratureWeights(this.axes[axis], WIDTH).reduce(
      (sum, weight, k) => sum + weight * values[k],
      0,
    );
  }
}
