// The entries of a point, by differences along the mesh lines.
import type { GridNode, RowDerivatives, StateTerm } from '@numerov/core';
import { derivativeWeights } from '@numerov/stencil';
import type { Lattice } from '../lattice.js';
import { meaningOf } from '../point.js';
import { BLOCK_STRIDES } from './block.js';

/** The weights of one derivative at one node, from the node `first` steps away. */
interface Window {
  readonly first: number;
  readonly weights: Float64Array;
}

const NO_DERIVATIVE: Window = { first: 0, weights: Float64Array.of(1) };

/** Centred on `width` nodes. Next to a side it shifts inwards and takes two more, so that the side adds little error. */
function windowsAlong(lattice: Lattice, axis: number, width: number, derivative: number): Window[] {
  const nodes = lattice.axes[axis];
  const spacing = lattice.width(axis, 1);
  const known = new Map<number, Window>();
  return Array.from(nodes, (node, i) => {
    const reach = width >> 1;
    const isCentred = i >= reach && i + reach < nodes.length;
    const count = Math.min(nodes.length, isCentred ? width : width + 2);
    const first = Math.max(0, Math.min(i - reach, nodes.length - count)) - i;
    const key = lattice.isUniform[axis] ? first : i;
    const window = known.get(key) ?? {
      first,
      weights: derivativeWeights(
        Array.from({ length: count }, (_, k) =>
          lattice.isUniform[axis] ? (first + k) * spacing : nodes[i + first + k] - node,
        ),
        0,
        derivative,
      )[derivative],
    };
    known.set(key, window);
    return window;
  });
}

/** One entry of the point, as the product of a window along each of two axes. */
interface Entry {
  readonly entry: number;
  readonly unknown: number;
  readonly isValue: boolean;
  readonly axis: number;
  readonly windows: readonly Window[] | undefined;
  readonly crossAxis: number;
  readonly crossWindows: readonly Window[] | undefined;
}

/** Finds the entries that a term reads, on `width` nodes along each axis. */
export class PointDifferences {
  private readonly entries: Entry[];

  constructor(
    private readonly lattice: Lattice,
    { reads }: StateTerm,
    width: number,
  ) {
    this.entries = reads.map((entry) => {
      const { unknown, along } = meaningOf(entry);
      const [axis = 0, crossAxis = axis] = along as readonly (number | undefined)[];
      const isMixed = axis !== crossAxis;
      const isValue = along.length === 0;
      const windows = isValue
        ? undefined
        : windowsAlong(lattice, axis, width, isMixed ? 1 : along.length);
      const crossWindows = isMixed ? windowsAlong(lattice, crossAxis, width, 1) : undefined;
      return { entry, unknown, isValue, axis, windows, crossAxis, crossWindows };
    });
  }

  load(values: readonly Float64Array[], { index, position }: GridNode, point: Float64Array): void {
    const { axes, strides } = this.lattice;
    for (let axis = 0; axis < axes.length; axis++) point[axis] = axes[axis][position[axis]];
    for (const { entry, unknown, isValue, axis, windows, crossAxis, crossWindows } of this
      .entries) {
      const field = values[unknown];
      const { first, weights } = windows?.[position[axis]] ?? NO_DERIVATIVE;
      const across = crossWindows?.[position[crossAxis]] ?? NO_DERIVATIVE;
      let sum = 0;
      for (let j = 0; j < across.weights.length; j++) {
        const start = index + first * strides[axis] + (across.first + j) * strides[crossAxis];
        for (let i = 0; i < weights.length; i++)
          sum += across.weights[j] * weights[i] * (field[start + i * strides[axis]] - field[index]);
      }
      point[entry] = isValue ? field[index] : sum;
    }
  }

  /** The chain rule, from the partials in the point to the derivatives in the values. */
  differentiate(
    equation: number,
    { index, position }: GridNode,
    partials: Float64Array,
    derivatives: RowDerivatives,
  ): void {
    const { strides, centre } = this.lattice;
    for (const { entry, unknown, axis, windows, crossAxis, crossWindows } of this.entries) {
      if (partials[entry] === 0) continue;
      const { first, weights } = windows?.[position[axis]] ?? NO_DERIVATIVE;
      const across = crossWindows?.[position[crossAxis]] ?? NO_DERIVATIVE;
      for (let j = 0, crossStep = across.first; j < across.weights.length; j++, crossStep++) {
        for (let i = 0, step = first; i < weights.length; i++, step++) {
          const weight = partials[entry] * across.weights[j] * weights[i];
          if (unknown === equation && Math.abs(step) <= 1 && Math.abs(crossStep) <= 1)
            derivatives.block[
              centre + step * BLOCK_STRIDES[axis] + crossStep * BLOCK_STRIDES[crossAxis]
            ] += weight;
          else
            derivatives.add(
              unknown,
              index + step * strides[axis] + crossStep * strides[crossAxis],
              weight,
            );
        }
      }
    }
  }
}
