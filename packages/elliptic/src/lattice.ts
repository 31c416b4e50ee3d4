import type { GridNode } from '@numerov/core';

const AXES = [0, 1, 2] as const;

function hasEqualCells(nodes: Float64Array): boolean {
  const last = nodes.length - 1;
  const width = (nodes[last] - nodes[0]) / last;
  const slack = 1e-10 * width + 8 * Number.EPSILON * Math.max(-nodes[0], nodes[last]);
  return nodes.every((node, i) => i === 0 || Math.abs(node - nodes[i - 1] - width) <= slack);
}

/** The nodes of a tensor mesh, and the block of 3^d nodes around each inner one. */
export class Lattice {
  readonly dimension: number;
  /** Along each of three axes. */
  readonly counts: readonly number[];
  readonly strides: readonly number[];
  readonly size: number;
  /** The inner nodes along each axis that there is. */
  readonly innerShape: readonly number[];
  readonly innerSize: number;
  /** From a node to each of its block. */
  readonly offsets: Int32Array;
  /** The node's own place in its block. */
  readonly centre: number;
  readonly isUniform: readonly boolean[];

  constructor(readonly axes: readonly Float64Array[]) {
    this.dimension = axes.length;
    this.counts = AXES.map((axis) => axes.at(axis)?.length ?? 1);
    this.strides = [1, this.counts[0], this.counts[0] * this.counts[1]];
    this.size = this.strides[2] * this.counts[2];
    this.innerShape = axes.map((nodes) => nodes.length - 2);
    this.innerSize = this.innerShape.reduce((product, count) => product * count);
    this.offsets = Int32Array.from({ length: 3 ** this.dimension }, (_, slot) =>
      axes.reduce((sum, _nodes, axis) => sum + stepOf(slot, axis) * this.strides[axis], 0),
    );
    this.centre = (this.offsets.length - 1) / 2;
    this.isUniform = axes.map(hasEqualCells);
  }

  /** Of the cell before node i. */
  width(axis: number, i: number): number {
    const nodes = this.axes[axis];
    const last = nodes.length - 1;
    return this.isUniform[axis] ? (nodes[last] - nodes[0]) / last : nodes[i] - nodes[i - 1];
  }

  /** The cell after node i over that before it. */
  ratio(axis: number, i: number): number {
    return this.width(axis, i + 1) / this.width(axis, i);
  }

  positionOf(index: number, axis: number): number {
    return Math.floor(index / this.strides[axis]) % this.counts[axis];
  }

  /** Writes a node's coordinates at the start of a point. */
  locate<Point extends Float64Array | number[]>(index: number, point: Point): Point {
    for (let axis = 0; axis < this.dimension; axis++)
      point[axis] = this.axes[axis][this.positionOf(index, axis)];
    return point;
  }

  /** 1 at the low end of an axis, −1 at its high end, and otherwise 0. */
  inward(index: number, axis: number): number {
    const position = this.positionOf(index, axis);
    if (position === 0) return 1;
    return position === this.counts[axis] - 1 ? -1 : 0;
  }

  /** Visits every node in its order, with its coordinates at the start of `point`. */
  forEachPlace(point: Float64Array, visit: (index: number) => void): void {
    const [xs, ys, zs] = AXES.map((axis) => this.axes.at(axis) ?? Float64Array.of(0));
    let index = 0;
    for (const z of zs) {
      for (const y of ys) {
        for (const x of xs) {
          point[0] = x;
          point[1] = y;
          point[2] = z;
          visit(index++);
        }
      }
    }
  }

  /** Visits the inner nodes in their order, or every `every`th along each axis. */
  forEachInner(visit: (node: GridNode, row: number) => void, every = 1): void {
    const node = { index: 0, position: new Int32Array(3) };
    const [from, to] = [
      AXES.map((axis) => (axis < this.dimension ? 1 : 0)),
      AXES.map((axis) => Math.max(1, this.counts[axis] - 1)),
    ];
    let row = 0;
    for (let k = from[2]; k < to[2]; k += every) {
      for (let j = from[1]; j < to[1]; j += every) {
        node.position[1] = j;
        node.position[2] = k;
        const start = j * this.strides[1] + k * this.strides[2];
        for (let i = 1; i < to[0]; i += every) {
          node.position[0] = i;
          node.index = start + i;
          visit(node, row++);
        }
      }
    }
  }

  /** The nodes that are not inner ones. */
  outerNodes(): number[] {
    const outer: number[] = [];
    const length = this.counts[0];
    for (let start = 0; start < this.size; start += length) {
      const isOnSide = this.axes.some((_, axis) => axis > 0 && this.inward(start, axis) !== 0);
      for (let i = 0; i < length; i += isOnSide ? 1 : length - 1) outer.push(start + i);
    }
    return outer;
  }
}

/** The offset along an axis, −1, 0 or 1, of a slot of the block. */
export function stepOf(slot: number, axis: number): number {
  return (Math.floor(slot / 3 ** axis) % 3) - 1;
}

/** A place as a message gives it. */
export function describePlace(place: ArrayLike<number>, dimension: number): string {
  const coordinates = Array.from(place).slice(0, dimension);
  return `(${coordinates.map((value) => Number(value.toPrecision(6))).join(', ')})`;
}
