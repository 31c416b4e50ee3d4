import type { MeshSolution } from '@numerov/core';

/** How two solutions differ, the second on the first one's mesh halved. */
export interface Comparison {
  /** The largest difference of an unknown at the coarser nodes, and anywhere. */
  readonly atNodes: number;
  readonly anywhere: number;
  /** For each coarse cell, the part of the difference that arises within it. */
  readonly local: Float64Array;
  /** The largest unknown. */
  readonly size: number;
}

export function halved(nodes: Float64Array): Float64Array {
  const finer = new Float64Array(2 * nodes.length - 1);
  for (let i = 0; i < finer.length; i++)
    finer[i] = i % 2 === 0 ? nodes[i >> 1] : (nodes[i >> 1] + nodes[(i >> 1) + 1]) / 2;
  return finer;
}

/** `places` are the entries of the state that count, and `jetSize` is the length of a jet. */
export function compare(
  coarse: MeshSolution,
  fine: MeshSolution,
  places: readonly number[],
  jetSize: number,
): Comparison {
  const { nodes } = coarse;
  const [first, second] = [new Float64Array(jetSize), new Float64Array(jetSize)];
  const count = places.length;
  /** The differences at the sixths of one cell. */
  const differences = new Float64Array(7 * count);
  const local = new Float64Array(nodes.length - 1);
  let [atNodes, anywhere, size] = [0, 0, 0];
  for (let cell = 0; cell < local.length; cell++) {
    differences.copyWithin(0, 6 * count);
    for (let sixth = cell === 0 ? 0 : 1; sixth <= 6; sixth++) {
      const x =
        sixth === 6 ? nodes[cell + 1] : nodes[cell] + ((nodes[cell + 1] - nodes[cell]) * sixth) / 6;
      coarse.at(x, first);
      fine.at(x, second);
      for (let k = 0; k < count; k++) {
        const difference = first[places[k]] - second[places[k]];
        differences[sixth * count + k] = difference;
        anywhere = Math.max(anywhere, Math.abs(difference));
        size = Math.max(size, Math.abs(second[places[k]]));
        if (sixth % 6 === 0) atNodes = Math.max(atNodes, Math.abs(difference));
      }
    }
    // Error that comes from elsewhere is nearly linear across a cell.
    for (let i = count; i < 6 * count; i++) {
      const [k, share] = [i % count, Math.floor(i / count) / 6];
      const carried = (1 - share) * differences[k] + share * differences[6 * count + k];
      local[cell] = Math.max(local[cell], Math.abs(differences[i] - carried));
    }
  }
  return { atNodes, anywhere, local, size };
}
