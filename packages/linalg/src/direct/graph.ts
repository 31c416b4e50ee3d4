import type { SparseMatrix } from '@numerov/core';

/** Vertex v has the neighbours from `starts[v]` up to `starts[v + 1]`, in no particular order. */
export interface Graph {
  readonly size: number;
  readonly starts: Int32Array;
  readonly neighbours: Int32Array;
}

/** Turns counts, each stored one place late, into the offsets at which their lists start. */
export function accumulate(counts: Int32Array): void {
  for (let i = 1; i < counts.length; i++) counts[i] += counts[i - 1];
}

/** 0, 1, 2, and so on. */
export function naturalOrder(size: number): Int32Array {
  const order = new Int32Array(size);
  for (let i = 0; i < size; i++) order[i] = i;
  return order;
}

export function inverseOf(order: Int32Array): Int32Array {
  const positions = new Int32Array(order.length);
  for (let k = 0; k < order.length; k++) positions[order[k]] = k;
  return positions;
}

function transposedPattern({ size, rowStarts, columns }: SparseMatrix): Graph {
  const starts = new Int32Array(size + 1);
  for (let k = 0; k < rowStarts[size]; k++) starts[columns[k] + 1]++;
  accumulate(starts);
  const next = starts.slice();
  const neighbours = new Int32Array(columns.length);
  for (let row = 0; row < size; row++) {
    for (let k = rowStarts[row]; k < rowStarts[row + 1]; k++) neighbours[next[columns[k]]++] = row;
  }
  return { size, starts, neighbours };
}

/** The pattern of A + Aᵀ without its diagonal. */
export function graphOf(matrix: SparseMatrix): Graph {
  const { size, rowStarts, columns } = matrix;
  const transposed = transposedPattern(matrix);
  const starts = new Int32Array(size + 1);
  const neighbours = new Int32Array(2 * columns.length);
  const seenBy = new Int32Array(size).fill(-1);
  let count = 0;
  for (let vertex = 0; vertex < size; vertex++) {
    seenBy[vertex] = vertex;
    for (let k = rowStarts[vertex]; k < rowStarts[vertex + 1]; k++) {
      if (columns[k] === vertex) continue;
      seenBy[columns[k]] = vertex;
      neighbours[count++] = columns[k];
    }
    for (let k = transposed.starts[vertex]; k < transposed.starts[vertex + 1]; k++) {
      const other = transposed.neighbours[k];
      if (seenBy[other] !== vertex) neighbours[count++] = other;
    }
    starts[vertex + 1] = count;
  }
  return { size, starts, neighbours: neighbours.subarray(0, count) };
}
