import type { GridMatrix } from '@numerov/core';
import { Field, runsOf, type Box } from './field.js';
import { kernels } from './kernels.js';

export function boxOf({ shape, periodic }: Pick<GridMatrix, 'shape' | 'periodic'>): Box {
  return {
    dimensions: shape.length,
    counts: [0, 1, 2].map((axis) => shape.at(axis) ?? 1),
    periodic: [0, 1, 2].map((axis) => periodic.at(axis) ?? false),
  };
}

/** The matrix of one unknown in kernel memory. `weights` holds its rows, or one row for all. */
export function loadRows(box: Box, weights: Float64Array): Field {
  const width = 3 ** box.dimensions;
  const isShared = weights.length === width;
  const runs = box.counts.map((count) =>
    runsOf(count, (index) => isShared && index > 1 && index < count - 1),
  );
  const matrix = new Field(box, runs, width);
  const records = matrix.records.view();
  for (let start = 0; start < records.length; start += weights.length) records.set(weights, start);
  kernels().closeEdges(matrix.address);
  return matrix;
}
