// Nested dissection (George 1973). Coordinates only propose a cut. The separator comes from the graph,
// so it is right for wide stencils, periodic axes and dense rows alike.
import { naturalOrder, type Graph } from './graph.js';
import { VertexCover } from './vertex-cover.js';

/** A part this small is not cut. */
const LEAF_SIZE = 8;

interface Axis {
  readonly ranks: Int32Array;
  /** The highest rank among each vertex's neighbours. It spares most vertices a look at their edges. */
  readonly reach: Int32Array;
}

function axisOf({ size, starts, neighbours }: Graph, ranks: Int32Array): Axis {
  const reach = new Int32Array(size);
  for (let vertex = 0; vertex < size; vertex++) {
    let highest = 0;
    for (let k = starts[vertex]; k < starts[vertex + 1]; k++) {
      highest = Math.max(highest, ranks[neighbours[k]]);
    }
    reach[vertex] = highest;
  }
  return { ranks, reach };
}

class Dissection {
  readonly order: Int32Array;
  private readonly axes: readonly Axis[];
  private readonly vertexCover: VertexCover;
  private readonly isSeparator: Uint8Array;
  private readonly farSide: Int32Array;
  /** The near vertices with an edge across the cut on trial, and those of the best cut so far. */
  private border: Int32Array;
  private bestBorder: Int32Array;
  /** The cut in hand: vertices up to rank `level` are near, and the others far. */
  private ranks: Int32Array;
  private level = 0;

  constructor(
    private readonly graph: Graph,
    ranks: readonly Int32Array[],
  ) {
    const { size } = graph;
    this.order = naturalOrder(size);
    this.axes = ranks.map((each) => axisOf(graph, each));
    this.vertexCover = new VertexCover(graph);
    this.isSeparator = new Uint8Array(size);
    [this.farSide, this.border, this.bestBorder] = [0, 1, 2].map(() => new Int32Array(size));
    this.ranks = ranks[0];
  }

  /** Orders a part of `order`: the near side, the far side, and last their separator. */
  dissect(from: number, to: number): void {
    if (to - from <= LEAF_SIZE) return;
    const borderSize = this.chooseCut(from, to);
    if (borderSize === undefined) return;
    const { order, bestBorder, farSide, isSeparator, ranks, level } = this;
    const separatorSize = this.vertexCover.cover(bestBorder, borderSize, this.isFar);
    for (let k = 0; k < separatorSize; k++) isSeparator[bestBorder[k]] = 1;
    let middle = from;
    let farCount = 0;
    for (let k = from; k < to; k++) {
      const vertex = order[k];
      if (isSeparator[vertex] === 1) continue;
      if (ranks[vertex] <= level) order[middle++] = vertex;
      else farSide[farCount++] = vertex;
    }
    const end = middle + farCount;
    for (let k = 0; k < farCount; k++) order[middle + k] = farSide[k];
    for (let k = 0; k < separatorSize; k++) order[end + k] = bestBorder[k];
    this.dissect(from, middle);
    this.dissect(middle, end);
  }

  /** For a neighbour of the part in hand, which lies either in that part or in a separator. */
  private readonly isFar = (vertex: number): boolean =>
    this.ranks[vertex] > this.level && this.isSeparator[vertex] === 0;

  /** Halves along the axis with the shortest border, and returns its size; nothing if all vertices coincide. */
  private chooseCut(from: number, to: number): number | undefined {
    const { order } = this;
    let bestSize: number | undefined;
    let bestRanks = this.ranks;
    let bestLevel = 0;
    for (const { ranks, reach } of this.axes) {
      let sum = 0;
      let highest = 0;
      for (let k = from; k < to; k++) {
        sum += ranks[order[k]];
        highest = Math.max(highest, ranks[order[k]]);
      }
      this.ranks = ranks;
      this.level = Math.floor(sum / (to - from));
      if (this.level === highest) continue;
      const size = this.findBorder(from, to, reach);
      if (bestSize !== undefined && size >= bestSize) continue;
      bestSize = size;
      bestRanks = ranks;
      bestLevel = this.level;
      [this.border, this.bestBorder] = [this.bestBorder, this.border];
    }
    this.ranks = bestRanks;
    this.level = bestLevel;
    return bestSize;
  }

  private findBorder(from: number, to: number, reach: Int32Array): number {
    const { order, border, ranks, level } = this;
    const { starts, neighbours } = this.graph;
    let size = 0;
    for (let k = from; k < to; k++) {
      const vertex = order[k];
      if (ranks[vertex] > level || reach[vertex] <= level) continue;
      let edge = starts[vertex + 1] - 1;
      while (edge >= starts[vertex] && !this.isFar(neighbours[edge])) edge--;
      if (edge >= starts[vertex]) border[size++] = vertex;
    }
    return size;
  }
}

/** `ranks` gives each vertex a whole coordinate on each axis. */
export function nestedDissectionOrder(graph: Graph, ranks: readonly Int32Array[]): Int32Array {
  const dissection = new Dissection(graph, ranks);
  dissection.dissect(0, graph.size);
  return dissection.order;
}
