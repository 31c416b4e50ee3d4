import { inverseOf, naturalOrder, type Graph } from './graph.js';

export const NO_PARENT = -1;

/** The elimination tree in postorder. Its nodes are the steps of the elimination. */
export interface EliminationTree {
  /** The vertex that each step eliminates, and the step of each vertex. */
  readonly order: Int32Array;
  readonly steps: Int32Array;
  readonly parents: Int32Array;
  /** The entries in each column of L, with its diagonal. */
  readonly counts: Int32Array;
}

/** Liu 1986, with path compression. */
function parentsOf({ size, starts, neighbours }: Graph, order: Int32Array): Int32Array {
  const steps = inverseOf(order);
  const parents = new Int32Array(size).fill(NO_PARENT);
  const ancestors = parents.slice();
  for (let step = 0; step < size; step++) {
    for (let k = starts[order[step]]; k < starts[order[step] + 1]; k++) {
      let node = steps[neighbours[k]];
      while (node !== NO_PARENT && node < step) {
        const next = ancestors[node];
        ancestors[node] = step;
        if (next === NO_PARENT) parents[node] = step;
        node = next;
      }
    }
  }
  return parents;
}

function subtreeSizes(parents: Int32Array): Int32Array {
  const sizes = new Int32Array(parents.length).fill(1);
  for (let node = 0; node < parents.length; node++) {
    if (parents[node] !== NO_PARENT) sizes[parents[node]] += sizes[node];
  }
  return sizes;
}

/** Each node's place in a postorder that keeps siblings in their order. */
function postorderPlaces(parents: Int32Array): Int32Array {
  const sizes = subtreeSizes(parents);
  const places = new Int32Array(parents.length);
  const lastFree = new Int32Array(parents.length);
  let lastFreeForRoots = parents.length - 1;
  for (let node = parents.length - 1; node >= 0; node--) {
    const parent = parents[node];
    if (parent === NO_PARENT) {
      places[node] = lastFreeForRoots;
      lastFreeForRoots -= sizes[node];
    } else {
      places[node] = lastFree[parent];
      lastFree[parent] -= sizes[node];
    }
    lastFree[node] = places[node] - 1;
  }
  return places;
}

function rootOf(links: Int32Array, start: number): number {
  let node = start;
  while (links[node] !== node) {
    links[node] = links[links[node]];
    node = links[node];
  }
  return node;
}

/**
 * Gilbert, Ng & Peyton 1994. Each row of L is a subtree. It adds 1 at each of its leaves, and takes 1
 * away where two successive leaves meet and above its root. A count is then the sum over a subtree.
 */
function columnCounts(
  graph: Graph,
  order: Int32Array,
  steps: Int32Array,
  parents: Int32Array,
): Int32Array {
  const { size, starts, neighbours } = graph;
  const sizes = subtreeSizes(parents);
  const counts = new Int32Array(size);
  const lastLeaves = new Int32Array(size).fill(-1);
  const links = naturalOrder(size);
  for (let step = 0; step < size; step++) {
    if (sizes[step] === 1) counts[step]++;
    for (let k = starts[order[step]]; k < starts[order[step] + 1]; k++) {
      const row = steps[neighbours[k]];
      if (row < step || lastLeaves[row] > step - sizes[step]) continue;
      counts[step]++;
      if (lastLeaves[row] >= 0) counts[rootOf(links, lastLeaves[row])]--;
      lastLeaves[row] = step;
    }
    if (parents[step] === NO_PARENT) continue;
    counts[parents[step]]--;
    links[step] = parents[step];
  }
  for (let step = 0; step < size; step++) {
    if (parents[step] !== NO_PARENT) counts[parents[step]] += counts[step];
  }
  return counts;
}

/** The tree's order has the same fill as the one proposed. */
export function eliminationTree(graph: Graph, proposed: Int32Array): EliminationTree {
  const proposedParents = parentsOf(graph, proposed);
  const places = postorderPlaces(proposedParents);
  const order = new Int32Array(graph.size);
  const parents = new Int32Array(graph.size);
  for (let node = 0; node < graph.size; node++) {
    const parent = proposedParents[node];
    order[places[node]] = proposed[node];
    parents[places[node]] = parent === NO_PARENT ? NO_PARENT : places[parent];
  }
  const steps = inverseOf(order);
  return { order, steps, parents, counts: columnCounts(graph, order, steps, parents) };
}
