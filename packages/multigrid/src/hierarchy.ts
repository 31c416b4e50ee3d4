import type { Smoother } from './smoothers.js';

/** The weights of a restriction in 2D, times the (2h/h)² = 4 that a coarse right side needs. */
export type RestrictionWeights = readonly [centre: number, edge: number, corner: number];

/** What a cycle does on each level. */
export interface CyclePlan {
  /** The cycles on the next coarser level: 1 for V and 2 for W. */
  readonly visits: number;
  readonly sweepsBefore: number;
  readonly sweepsAfter: number;
  /** If left out, each level chooses its own. */
  readonly smoother: Smoother | undefined;
  readonly restriction: RestrictionWeights;
  /** Sweeps after the correction run in reverse, so that a symmetric matrix has a symmetric cycle. */
  readonly symmetric: boolean;
}

/** The levels for a matrix, with a right side b and an iterate x of their own. */
export interface Hierarchy {
  /** Takes b, and starts again from x = 0. */
  load(rightSide: Float64Array): void;
  /** ‖b‖². */
  rightSideSquares(): number;
  /**
   * Improves x by a cycle. Returns ‖b − A·x‖² if `measuring`, and otherwise 0. If `goingOn`, it may begin the
   * next cycle in the same pass over memory.
   */
  cycle(measuring: boolean, goingOn?: boolean): number;
  /** Whether it has done so. Then x is not the iterate that was measured, and another cycle must follow. */
  isAhead(): boolean;
  /** Replaces x by the interpolant of solutions found from the coarsest level up. */
  startFromCoarse(): void;
  /** About ‖|A|·|x|‖², the scale of a residual's rounding error. */
  roundingSquares(): number;
  /** Writes x. It needs a cycle since `load`. */
  read(solution: Float64Array): void;
}

/** The hierarchies of several unknowns that follow one another, as one. */
export function joinBlocks(blocks: readonly Hierarchy[], nodes: number): Hierarchy {
  const partOf = (vector: Float64Array, index: number): Float64Array =>
    vector.subarray(index * nodes, (index + 1) * nodes);
  const total = (measure: (block: Hierarchy) => number): number =>
    blocks.reduce((sum, block) => sum + measure(block), 0);
  return {
    load(rightSide) {
      for (const [index, block] of blocks.entries()) block.load(partOf(rightSide, index));
    },
    rightSideSquares: () => total((block) => block.rightSideSquares()),
    cycle: (measuring, goingOn) => total((block) => block.cycle(measuring, goingOn)),
    isAhead: () => blocks.some((block) => block.isAhead()),
    startFromCoarse() {
      for (const block of blocks) block.startFromCoarse();
    },
    roundingSquares: () => total((block) => block.roundingSquares()),
    read(solution) {
      for (const [index, block] of blocks.entries()) block.read(partOf(solution, index));
    },
  };
}
