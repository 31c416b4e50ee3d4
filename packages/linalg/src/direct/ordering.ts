import { checkNumber, NumerovError, type GridMatrix } from '@numerov/core';
import { naturalOrder, type Graph } from './graph.js';
import { minimumDegreeOrder } from './minimum-degree.js';
import { nestedDissectionOrder } from './nested-dissection.js';

/** For each axis, where each unknown lies among the distinct coordinates: 0, 1, 2, and so on. */
export type Ranks = readonly Int32Array[];

export function gridRanks({ size, shape }: GridMatrix): Ranks {
  let stride = 1;
  return shape.map((count) => {
    const ranks = new Int32Array(size);
    for (let i = 0; i < size; i++) ranks[i] = Math.floor(i / stride) % count;
    stride *= count;
    return ranks;
  });
}

/** Ranks make a stretched mesh look uniform. Several unknowns follow one another, as in a grid matrix. */
export function coordinateRanks(coordinates: readonly ArrayLike<number>[], size: number): Ranks {
  return coordinates.map((values, axis) => {
    const place = `coordinates[${axis}]`;
    if (size % values.length !== 0) {
      throw new NumerovError('invalid-input', `has ${values.length} entries`, {
        place,
        cure: `Give one for each node or for each of the ${size} unknowns.`,
      });
    }
    const rankOf = new Map<number, number>();
    for (const value of Float64Array.from(values).sort()) {
      if (!rankOf.has(value)) rankOf.set(checkNumber(place, value), rankOf.size);
    }
    return naturalOrder(size).map((unknown) => rankOf.get(values[unknown % values.length]) ?? 0);
  });
}

/** Whether the envelope, which holds all fill in the given order, is hardly larger than the pattern. */
function hasTightEnvelope({ size, starts, neighbours }: Graph): boolean {
  let envelope = 0;
  for (let vertex = 0; vertex < size; vertex++) {
    let first = vertex;
    for (let k = starts[vertex]; k < starts[vertex + 1]; k++)
      first = Math.min(first, neighbours[k]);
    envelope += vertex - first;
  }
  return envelope <= neighbours.length;
}

/** The vertices in an order of elimination that makes little fill. */
export function fillReducingOrder(graph: Graph, ranks: Ranks): Int32Array {
  if (hasTightEnvelope(graph)) return naturalOrder(graph.size);
  return ranks.length > 0 ? nestedDissectionOrder(graph, ranks) : minimumDegreeOrder(graph);
}
