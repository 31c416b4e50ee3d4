import { checkIncreasing, checkNumber, type SpatialField } from '@numerov/core';
import { locateCell } from '@numerov/mesh';
import type { Profile } from './segments.js';

/** Three coordinates. Those that the domain lacks are zero. */
export type Place = readonly number[];

/** In cells: places that are nearer to each other than this are the same. */
export const COINCIDENT = 1e-9;

/** The nodes of a tensor mesh, numbered with x varying fastest. */
export class Box {
  readonly size: number;
  readonly strides: readonly number[];

  constructor(readonly axes: readonly Float64Array[]) {
    checkNumber('the number of axes', axes.length, { min: 1, max: 3 });
    for (const nodes of axes) checkIncreasing('axes', nodes);
    const countBefore = (axis: number): number =>
      axes.slice(0, axis).reduce((count, nodes) => count * nodes.length, 1);
    this.strides = axes.map((_, axis) => countBefore(axis));
    this.size = countBefore(axes.length);
  }

  positionOf(node: number, axis: number): number {
    return Math.floor(node / this.strides[axis]) % this.axes[axis].length;
  }

  placeOf(node: number): number[] {
    const place = [0, 0, 0];
    for (let axis = 0; axis < this.axes.length; axis++)
      place[axis] = this.axes[axis][this.positionOf(node, axis)];
    return place;
  }

  isOnSide(node: number): boolean {
    return this.axes.some((nodes, axis) => this.positionOf(node, axis) % (nodes.length - 1) === 0);
  }

  /** The first node of each mesh line along an axis. */
  lineOrigins(axis: number): number[] {
    const [stride, { length }] = [this.strides[axis], this.axes[axis]];
    return Array.from(
      { length: this.size / length },
      (_, line) => (line % stride) + Math.floor(line / stride) * stride * length,
    );
  }

  /** A coordinate, counted in cells from the start of its axis. */
  inCells(axis: number, coordinate: number): number {
    const nodes = this.axes[axis];
    const cell = locateCell(nodes, coordinate);
    return cell + (coordinate - nodes[cell]) / (nodes[cell + 1] - nodes[cell]);
  }

  /** Of the cell that holds a coordinate. */
  widthAt(axis: number, coordinate: number): number {
    const nodes = this.axes[axis];
    const cell = locateCell(nodes, coordinate);
    return nodes[cell + 1] - nodes[cell];
  }

  describe(place: Place): string {
    return `(${this.axes.map((_, axis) => Number(place[axis].toPrecision(6))).join(', ')})`;
  }
}

export function movedTo(place: Place, axis: number, coordinate: number): Place {
  return place.map((own, each) => (each === axis ? coordinate : own));
}

export function valueAt(field: SpatialField, [x, y, z]: Place): number {
  return field(x, y, z);
}

/** A level set on the line through a place. */
export function profileAlong(inside: SpatialField, [x, y, z]: Place, axis: number): Profile {
  if (axis === 0) return (coordinate) => inside(coordinate, y, z);
  return axis === 1
    ? (coordinate) => inside(x, coordinate, z)
    : (coordinate) => inside(x, y, coordinate);
}
