// Symbolic analysis: which unknowns each frontal matrix eliminates, and which it passes on.
import type { SparseMatrix } from '@numerov/core';
import { NO_PARENT, type EliminationTree } from './elimination-tree.js';
import { accumulate, type Graph } from './graph.js';

/** The fronts in postorder. Sizes, in numbers of 8 bytes, hold while no pivot is delayed. */
export interface FrontPlan {
  readonly count: number;
  /** Front f eliminates the steps from `firstSteps[f]` up to `firstSteps[f + 1]`. */
  readonly firstSteps: Int32Array;
  /** The front of each step. */
  readonly fronts: Int32Array;
  readonly parents: Int32Array;
  /** The unknowns that a front passes on to its parent. */
  readonly borderSizes: Int32Array;
  readonly borderTotal: number;
  readonly largestFront: number;
  readonly recordNumbers: number;
  /** The most that waiting Schur complements take. */
  readonly stackNumbers: number;
}

/** What a front leaves behind: its labels and its parts of L and U. */
export function recordNumbers(size: number, pivots: number): number {
  return size + pivots * (2 * size - pivots);
}

/** Small fronts are slow, so they are worth more stored zeros (Ashcraft & Grimes 1989). */
function allowedShareOfZeros(pivots: number): number {
  if (pivots <= 4) return 1;
  if (pivots <= 8) return 0.5;
  return pivots <= 16 ? 0.25 : 0.03;
}

/** Groups steps whose columns of L are nested, and joins a group with the child before it where that adds few zeros. */
function groupSteps({ parents, counts }: EliminationTree): Int32Array {
  const size = parents.length;
  const firstSteps = new Int32Array(size + 1);
  const nonzeros = new Float64Array(size);
  let groups = 0;
  for (let end = 0; end < size;) {
    let first = end;
    let entries = counts[end++];
    while (parents[end - 1] === end && counts[end - 1] === counts[end] + 1)
      entries += counts[end++];
    while (groups > 0 && parents[first - 1] !== NO_PARENT && parents[first - 1] < end) {
      const pivots = end - firstSteps[groups - 1];
      const stored = pivots * (counts[end - 1] + (pivots - 1) / 2);
      const zeros = stored - entries - nonzeros[groups - 1];
      if (zeros > allowedShareOfZeros(pivots) * stored) break;
      first = firstSteps[--groups];
      entries += nonzeros[groups];
    }
    firstSteps[groups] = first;
    nonzeros[groups++] = entries;
  }
  firstSteps[groups] = size;
  return firstSteps.slice(0, groups + 1);
}

export function planFronts(tree: EliminationTree): FrontPlan {
  const firstSteps = groupSteps(tree);
  const count = firstSteps.length - 1;
  const fronts = new Int32Array(tree.order.length);
  for (let front = 0; front < count; front++) {
    for (let step = firstSteps[front]; step < firstSteps[front + 1]; step++) fronts[step] = front;
  }
  const parents = new Int32Array(count).fill(NO_PARENT);
  const borderSizes = new Int32Array(count);
  const fromChildren = new Float64Array(count);
  const sizes = { borderTotal: 0, largestFront: 0, recordNumbers: 0, stackNumbers: 0 };
  let stacked = 0;
  for (let front = 0; front < count; front++) {
    const last = firstSteps[front + 1] - 1;
    const pivots = last + 1 - firstSteps[front];
    const border = tree.counts[last] - 1;
    borderSizes[front] = border;
    if (border > 0) {
      parents[front] = fronts[tree.parents[last]];
      fromChildren[parents[front]] += border * border;
    }
    stacked += border * border - fromChildren[front];
    sizes.stackNumbers = Math.max(sizes.stackNumbers, stacked);
    sizes.borderTotal += border;
    sizes.largestFront = Math.max(sizes.largestFront, pivots + border);
    sizes.recordNumbers += recordNumbers(pivots + border, pivots);
  }
  return { count, firstSteps, fronts, parents, borderSizes, ...sizes };
}

/** A list for each front, one after another. */
export interface FrontLists {
  readonly starts: Int32Array;
  readonly items: Int32Array;
}

/** The unknowns of each border, in the order of their elimination. */
export function listBorders(
  graph: Graph,
  { order, steps }: EliminationTree,
  plan: FrontPlan,
): FrontLists {
  const { fronts, parents } = plan;
  const starts = new Int32Array(plan.count + 1);
  starts.set(plan.borderSizes, 1);
  accumulate(starts);
  const next = starts.slice();
  const items = new Int32Array(plan.borderTotal);
  const lastAdded = new Int32Array(plan.count).fill(-1);
  for (let step = 0; step < graph.size; step++) {
    const vertex = order[step];
    for (let k = graph.starts[vertex]; k < graph.starts[vertex + 1]; k++) {
      // An unknown is passed from each earlier neighbour's front up to its own.
      let front = fronts[steps[graph.neighbours[k]]];
      while (front < fronts[step] && lastAdded[front] !== step) {
        lastAdded[front] = step;
        items[next[front]++] = vertex;
        front = parents[front];
      }
    }
  }
  return { starts, items };
}

/** The entries that each front is the first to need. An item is a pair: the row, and the index in `values`. */
export function listEntries(
  matrix: SparseMatrix,
  { steps }: EliminationTree,
  plan: FrontPlan,
): FrontLists {
  const { size, rowStarts, columns } = matrix;
  const frontOf = steps.map((step) => plan.fronts[step]);
  const starts = new Int32Array(plan.count + 1);
  for (let row = 0; row < size; row++) {
    for (let k = rowStarts[row]; k < rowStarts[row + 1]; k++) {
      starts[Math.min(frontOf[row], frontOf[columns[k]]) + 1]++;
    }
  }
  accumulate(starts);
  const next = starts.slice();
  const items = new Int32Array(2 * columns.length);
  for (let row = 0; row < size; row++) {
    for (let k = rowStarts[row]; k < rowStarts[row + 1]; k++) {
      const place = 2 * next[Math.min(frontOf[row], frontOf[columns[k]])]++;
      items[place] = row;
      items[place + 1] = k;
    }
  }
  return { starts, items };
}
