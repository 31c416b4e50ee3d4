import type { CutRow } from '@numerov/core';
import type { Box } from '../geometry/box.js';
import type { Run } from '../geometry/classify.js';

/** Weights on other nodes and on boundary points. They apply to each value less that at the row's own node. */
export interface NodeRow {
  /** From the row's own node. */
  readonly offsets: readonly number[];
  readonly weights: readonly number[];
  /** Indices of boundary points. */
  readonly walls: readonly number[];
  readonly wallWeights: readonly number[];
  readonly isClipped: boolean;
}

/** A row of a run, for the node at a position on its line. */
export function nodeRowOf(box: Box, run: Run, position: number, row: CutRow): NodeRow {
  const [offsets, weights, walls, wallWeights]: number[][] = [[], [], [], []];
  const shift = run.kept[0] - Number(run.isCut[0]) - position;
  for (let k = 0; k < row.weights.length; k++) {
    const point = row.start + k;
    const end =
      (point === 0 ? run.ends[0] : undefined) ??
      (point === run.points.length - 1 ? run.ends[1] : undefined);
    if (end) {
      walls.push(end.index);
      wallWeights.push(row.weights[k]);
    } else if (point + shift !== 0) {
      offsets.push((point + shift) * box.strides[run.axis]);
      weights.push(row.weights[k]);
    }
  }
  return { offsets, weights, walls, wallWeights, isClipped: row.isClipped === true };
}

/** Differences give a constant no derivative at all, however the weights round. */
export function applyRow(
  { offsets, weights, walls, wallWeights }: NodeRow,
  node: number,
  values: Float64Array,
  wallValues: Float64Array,
): number {
  const own = values[node];
  let sum = 0;
  for (let k = 0; k < offsets.length; k++) sum += weights[k] * (values[node + offsets[k]] - own);
  for (let k = 0; k < walls.length; k++) sum += wallWeights[k] * (wallValues[walls[k]] - own);
  return sum;
}

/** The weight that a row has on its own node. */
export function ownWeight({ weights, wallWeights }: NodeRow): number {
  let sum = 0;
  for (const weight of weights) sum -= weight;
  for (const weight of wallWeights) sum -= weight;
  return sum;
}
