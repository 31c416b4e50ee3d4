import { linesOf, type Crew, type Work } from './crew.js';
import { Field, runsOf } from './field.js';
import { kernels } from './kernels.js';
import type { Resources } from './resources.js';

/** Interpolation and restriction, from below and above, for each dropped node. */
const TRANSFER_WIDTH = 4;

/** The matrix on every other node along one axis, and the transfers to it. */
export interface Coarsening {
  readonly transfer: Field;
  readonly coarse: Field;
}

/**
 * The runs of a field whose record number `index` depends on the fine records within `reach` of
 * `position(index)`. Neighbours share a record where all of those lie in one run.
 */
function derivedRuns(
  fine: Int32Array,
  count: number,
  position: (index: number) => number,
  reach: number,
): Int32Array {
  return runsOf(count, (index) => {
    const first = position(index - 1) - reach;
    const last = position(index) + reach;
    return first >= 0 && last < fine.length && fine[first] === fine[last];
  });
}

/** Nodes that share a record cost no more than one. */
function recordsOf(field: Field): Work {
  return { ...linesOf(field), nodes: field.records.length / field.width };
}

/** The Galerkin product R·A·P, as kernels/galerkin.ts describes. The axis needs two nodes or more. */
export function coarsenAlong(
  matrix: Field,
  axis: number,
  resources: Resources,
  crew: Crew,
): Coarsening {
  const count = matrix.counts[axis];
  // Two dropped nodes may not meet across a periodic seam.
  const dropped = matrix.periodic[axis] ? Math.floor(count / 2) : Math.ceil(count / 2);
  const across = matrix.runs.map((runs) => derivedRuns(runs, runs.length, (index) => index, 1));
  const droppedRuns = derivedRuns(matrix.runs[axis], dropped, (index) => 2 * index, 1);
  const keptRuns = derivedRuns(matrix.runs[axis], count - dropped, (index) => 2 * index + 1, 2);
  const transfer = resources.own(new Field(matrix, across.with(axis, droppedRuns), TRANSFER_WIDTH));
  const coarse = resources.own(new Field(matrix, across.with(axis, keptRuns), matrix.width));
  const inputs = [matrix.address, transfer.address] as const;
  crew.spread('interpolationWeights', recordsOf(transfer), () => [...inputs, axis]);
  crew.spread('galerkinProduct', recordsOf(coarse), () => [...inputs, coarse.address, axis]);
  kernels().closeEdges(coarse.address);
  return { transfer, coarse };
}
