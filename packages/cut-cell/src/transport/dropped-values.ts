// A dropped node's window may hold other dropped nodes. Those are eliminated, so that one pass fills them all.
import type { NodeRow } from '../rows/node-row.js';

/** Weights by node. Boundary point k has the key −1 − k. */
type Combination = Map<number, number>;

function combinationOf(node: number, row: NodeRow): Combination {
  return new Map([
    ...row.offsets.map((offset, k) => [node + offset, row.weights[k]] as const),
    ...row.walls.map((wall, k) => [-1 - wall, row.wallWeights[k]] as const),
  ]);
}

/** Replaces each node of `known` by its combination, until none is left. */
function substitute(combination: Combination, known: ReadonlyMap<number, Combination>): void {
  // The iteration also visits the keys that it adds.
  for (const [key, weight] of combination) {
    const replacement = known.get(key);
    if (replacement === undefined) continue;
    combination.delete(key);
    for (const [other, share] of replacement)
      combination.set(other, (combination.get(other) ?? 0) + weight * share);
  }
}

/** Returns the function that sets the dropped nodes from the other nodes and the boundary points. */
export function droppedFiller(
  rows: ReadonlyMap<number, NodeRow>,
): (values: Float64Array, wallValues: Float64Array) => void {
  // Gaussian elimination: each combination is left with later dropped nodes only.
  const known = new Map<number, Combination>();
  for (const [node, row] of rows) {
    const combination = combinationOf(node, row);
    substitute(combination, known);
    const pivot = 1 - (combination.get(node) ?? 0);
    combination.delete(node);
    known.set(node, new Map([...combination].map(([key, weight]) => [key, weight / pivot])));
  }
  const lastFirst = [...known].reverse().map(([node, combination]) => ({
    node,
    keys: [...combination.keys()],
    weights: [...combination.values()],
  }));
  return (values, wallValues) => {
    for (const { node, keys, weights } of lastFirst) {
      let sum = 0;
      for (let k = 0; k < keys.length; k++)
        sum += weights[k] * (keys[k] < 0 ? wallValues[-1 - keys[k]] : values[keys[k]]);
      values[node] = sum;
    }
  };
}
