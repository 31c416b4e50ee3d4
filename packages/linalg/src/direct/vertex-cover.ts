import type { Graph } from './graph.js';

const NONE = -1;

/**
 * Finds the fewest vertices that cover the edges across a cut: a largest matching by augmenting
 * paths, and from it the cover by König's theorem (Pothen & Fan 1990).
 */
export class VertexCover {
  private readonly mates: Int32Array;
  /** The last search that reached each vertex. */
  private readonly reachedIn: Int32Array;
  /** For a far vertex, the near one from which it was reached. */
  private readonly sources: Int32Array;
  private readonly queue: Int32Array;
  private search = 0;

  constructor(private readonly graph: Graph) {
    this.mates = new Int32Array(graph.size).fill(NONE);
    [this.reachedIn, this.sources, this.queue] = [0, 1, 2].map(() => new Int32Array(graph.size));
  }

  /**
   * Replaces the first `count` near vertices in `border` by the cover, and returns its size. It
   * holds near vertices where it has the choice.
   */
  cover(border: Int32Array, count: number, isFar: (vertex: number) => boolean): number {
    const { mates, reachedIn } = this;
    // What a failed search reached lies on no later path, so its marks stay and are skipped.
    const firstSearch = this.search + 1;
    for (let k = 0; k < count; k++) this.augment(border[k], firstSearch, isFar);
    let size = 0;
    for (let k = 0; k < count; k++) {
      const near = border[k];
      const far = mates[near];
      if (far === NONE) continue;
      border[size++] = reachedIn[far] >= firstSearch ? far : near;
      mates[near] = mates[far] = NONE;
    }
    return size;
  }

  /** Looks breadth first for an alternating path from `root` to a free far vertex, and flips it. */
  private augment(root: number, firstSearch: number, isFar: (vertex: number) => boolean): void {
    const { mates, reachedIn, sources, queue } = this;
    const { starts, neighbours } = this.graph;
    const search = ++this.search;
    queue[0] = root;
    for (let head = 0, tail = 1; head < tail; head++) {
      const near = queue[head];
      for (let k = starts[near]; k < starts[near + 1]; k++) {
        const far = neighbours[k];
        if (!isFar(far) || reachedIn[far] >= firstSearch) continue;
        sources[far] = near;
        if (mates[far] === NONE) {
          for (let i = 1; i < tail; i++) reachedIn[mates[queue[i]]] = 0;
          this.flipPath(far);
          return;
        }
        reachedIn[far] = search;
        queue[tail++] = mates[far];
      }
    }
  }

  private flipPath(end: number): void {
    const { mates, sources } = this;
    for (let far = end; far !== NONE;) {
      const near = sources[far];
      const former = mates[near];
      mates[near] = far;
      mates[far] = near;
      far = former;
    }
  }
}
