// The meshes of a solve. Each has twice the cells of the one before, and starts from it.
import type { NumerovError } from '@numerov/core';
import { withResource } from '@numerov/wasm';
import type { Method } from './equations.js';
import { Grid } from './grid.js';
import { MeshSolver, type FlowPath, type Level, type Stage } from './mesh-solver.js';
import { LEAST_CELLS, MOST_UNKNOWNS, nodeCount, type IncompressibleOptions } from './options.js';

export class Ladder {
  /** Why the last mesh stopped short. */
  failure: NumerovError | undefined;
  /** By the number of doublings. Undefined where nothing converged. */
  private readonly levels = new Map<number, Level | undefined>();
  private stages: readonly Stage[] = [];

  constructor(
    private readonly path: FlowPath,
    private readonly cells: readonly number[],
    private readonly method: Method,
    private readonly options: IncompressibleOptions,
  ) {}

  cellsAt(doublings: number): number[] {
    return this.cells.map((count) => Math.ceil(count * 2 ** doublings));
  }

  /** Whether a mesh is allowed, and has at most this many nodes. */
  allows(doublings: number, mostNodes = Infinity): boolean {
    const cells = this.cellsAt(doublings);
    const fieldCount = this.path.problemAt(this.path.to).heat ? 3 : 2;
    return (
      Math.min(...cells) >= LEAST_CELLS &&
      nodeCount(cells) <= Math.min(mostNodes, MOST_UNKNOWNS / fieldCount)
    );
  }

  /** Goes as far along the path as the mesh allows. Only a mesh that may be the last tries hard, and polishes what it keeps. */
  climb(doublings: number, isLast: boolean): Level | undefined {
    const level = withResource(this.solverAt(doublings), (solver) => {
      const { stages, last } = solver.advance(this.stages, isLast);
      if (last) this.stages = stages;
      this.failure = solver.failure;
      return last && isLast && last.value < this.path.to ? solver.finish(last) : last;
    });
    this.levels.set(doublings, level);
    return level;
  }

  /** Solves once more on another mesh, from the wanted flow on its neighbour and with no continuation. */
  extend(doublings: number): void {
    const neighbour = this.complete(doublings + 1) ?? this.complete(doublings - 1);
    if (neighbour === undefined || this.levels.has(doublings)) return;
    this.levels.set(
      doublings,
      withResource(this.solverAt(doublings), (solver) => solver.transfer(neighbour)),
    );
  }

  /** The level, if it reached the wanted flow. */
  complete(doublings: number): Level | undefined {
    const level = this.levels.get(doublings);
    return level?.value === this.path.to ? level : undefined;
  }

  /** Up to three complete levels in a row that hold this one, and are the finest such. */
  around(doublings: number): Level[] {
    let last = doublings;
    while (last < doublings + 2 && this.complete(last + 1)) last++;
    let first = doublings;
    while (first > last - 2 && this.complete(first - 1)) first--;
    return Array.from(
      { length: last - first + 1 },
      (_, k) => this.complete(first + k) ?? [],
    ).flat();
  }

  private solverAt(doublings: number): MeshSolver {
    const { path, method, options } = this;
    const grid = new Grid(path.problemAt(path.to).domain, this.cellsAt(doublings));
    return new MeshSolver(
      path,
      grid,
      method,
      options.solver ?? 'auto',
      options.aroundSolver ?? ((work) => work()),
    );
  }
}
