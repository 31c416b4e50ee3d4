// Geometric multigrid for one row on a plane, with the same row on every level (Gupta, Kouatchou & Zhang 1997).
// Red-black sweeps are fused with the transfers. Where the cells cannot be halved, Galerkin levels take over.
import { Workspace, type KernelArray } from '@numerov/wasm';
import { nodeCount, type Box, type Field } from './field.js';
import { GalerkinHierarchy } from './galerkin-hierarchy.js';
import type { CyclePlan, Hierarchy } from './hierarchy.js';
import { kernels } from './kernels.js';
import { canHalve, coarserRow, weightsOf, type PlaneRow } from './plane-row.js';
import { Relaxation } from './relaxation.js';
import type { Resources } from './resources.js';
import { loadRows } from './rows.js';
import { redBlack } from './smoothers.js';
import { SplitLevel } from './split-level.js';

/** The steps by which the last stage of a fused pass trails the first. */
const LAG = 3;
/** An ascent still reads the rows this far behind its step. */
const TURN_LAG = 4;
/** A quintic needs six inner nodes. */
const LEAST_QUINTIC_CELLS = 7;
/** A fourth-order error falls 16-fold from level to level, which one cycle does not outrun. */
const CYCLES_PER_LEVEL = 2;
/** The Galerkin levels start from a solution of second order only. */
const BOTTOM_CYCLES = 5;

/**
 * Each further level costs a V-cycle a little of its rate. On meshes beyond the paper's, the correction of this level
 * takes two cycles, which stops that for about 2% more work.
 */
const REVISITED_DEPTH = 2;
const MOST_PLAIN_CELLS = 256 ** 2;

/** For a smoother without fused kernels: its sweeps run on copies in natural order. */
interface Unfused {
  readonly relaxation: Relaxation;
  readonly x: KernelArray;
  readonly b: KernelArray;
}

export class PlaneHierarchy implements Hierarchy {
  private readonly levels: SplitLevel[];
  private readonly unfused: readonly Unfused[] | undefined;
  private readonly bottom: Hierarchy;
  private readonly bottomValues: Float64Array;
  /** `fresh`: the iterate is zero, whatever its array holds. `ahead`: the finest level has descended. */
  private state: 'fresh' | 'settled' | 'ahead' = 'fresh';

  /** The cells of the box must allow one halving. */
  constructor(
    box: Box,
    row: PlaneRow,
    private readonly plan: CyclePlan,
    resources: Resources,
  ) {
    const workspace = resources.own(new Workspace());
    let level = new SplitLevel([box.counts[0] + 1, box.counts[1] + 1], row, workspace);
    this.levels = [level];
    while (canHalve(level.cells)) {
      const cells = level.cells.map((count) => count / 2);
      level = new SplitLevel(cells, coarserRow(level.row), workspace);
      this.levels.push(level);
    }
    const rowsOf = (of: SplitLevel): Field => resources.own(loadRows(of.box, weightsOf(of.row)));
    this.bottom = new GalerkinHierarchy(rowsOf(level), plan, resources);
    this.bottomValues = new Float64Array(nodeCount(level.box));

    const { smoother = redBlack, symmetric } = plan;
    if (smoother === redBlack && !symmetric) return;
    this.unfused = this.levels.slice(0, -1).map((each) => ({
      relaxation: new Relaxation(rowsOf(each), smoother, workspace),
      x: workspace.float64(nodeCount(each.box)),
      b: workspace.float64(nodeCount(each.box)),
    }));
  }

  load(rightSide: Float64Array): void {
    this.levels[0].pack(this.levels[0].b, rightSide);
    this.state = 'fresh';
  }

  rightSideSquares(): number {
    return this.levels[0].squaresOf(this.levels[0].b);
  }

  cycle(measuring: boolean, goingOn = false): number {
    const { sweepsBefore, sweepsAfter } = this.plan;
    if (this.state !== 'ahead') this.descend(0, this.state === 'fresh');
    this.solveBelow(0);
    const turning =
      goingOn && this.unfused === undefined && sweepsBefore === 1 && sweepsAfter === 1;
    this.state = turning ? 'ahead' : 'settled';
    return turning ? this.turn(measuring) : this.ascend(0, measuring);
  }

  isAhead(): boolean {
    return this.state === 'ahead';
  }

  startFromCoarse(): void {
    const { levels } = this;
    const last = levels.length - 1;
    for (let depth = 1; depth <= last; depth++) {
      levels[depth].inBands(0, (from, to) => {
        kernels().restrictRightSide(levels[depth - 1].address, levels[depth].address, from, to);
      });
    }
    this.loadBottom();
    this.bottom.startFromCoarse();
    for (let depth = last; depth > 0; depth--) {
      const cycles = depth === last ? BOTTOM_CYCLES : CYCLES_PER_LEVEL;
      for (let cycle = 0; cycle < cycles; cycle++) this.cycleFrom(depth, false);
      this.interpolateSolution(levels[depth - 1], levels[depth]);
    }
    this.state = 'settled';
  }

  roundingSquares(): number {
    const [level] = this.levels;
    const size = weightsOf(level.row).reduce((sum, weight) => sum + Math.abs(weight), 0);
    return size * level.squaresOf(level.x) * size;
  }

  read(solution: Float64Array): void {
    this.levels[0].unpack(this.levels[0].x, solution);
  }

  private cycleFrom(depth: number, isFresh: boolean): void {
    if (depth === this.levels.length - 1) {
      this.cycleBottom(isFresh);
      return;
    }
    this.descend(depth, isFresh);
    this.solveBelow(depth);
    this.ascend(depth, false);
  }

  private solveBelow(depth: number): void {
    const [along, across] = this.levels[0].cells;
    const isRevisited = depth === REVISITED_DEPTH && along * across > MOST_PLAIN_CELLS;
    const visits = Math.max(this.plan.visits, isRevisited ? 2 : 1);
    for (let visit = 0; visit < visits; visit++) this.cycleFrom(depth + 1, visit === 0);
  }

  /** On the finest level, ends a V(1,1) cycle and begins the next while the rows are in the cache. */
  private turn(measuring: boolean): number {
    const [level, { address: coarse }] = this.levels;
    const { restriction } = this.plan;
    return level.inBands(LAG + TURN_LAG, (from, to) => {
      const squares = kernels().ascendRows(level.address, coarse, true, measuring, from, to);
      const steps = [from - TURN_LAG, to - TURN_LAG] as const;
      kernels().descendRows(level.address, coarse, false, true, ...restriction, ...steps);
      return squares;
    });
  }

  private loadBottom(): void {
    const level = this.levels[this.levels.length - 1];
    level.unpack(level.b, this.bottomValues);
    this.bottom.load(this.bottomValues);
  }

  /** The bottom hierarchy keeps its iterate, so a further cycle needs no new right side. */
  private cycleBottom(isFresh: boolean): void {
    const { bottom, bottomValues } = this;
    const level = this.levels[this.levels.length - 1];
    if (isFresh) this.loadBottom();
    bottom.cycle(false);
    bottom.read(bottomValues);
    level.pack(level.x, bottomValues);
  }

  /** Sweeps, and restricts the residual. */
  private descend(depth: number, isFresh: boolean): void {
    const { sweepsBefore, restriction } = this.plan;
    const level = this.levels[depth];
    const coarse = this.levels[depth + 1].address;
    const fusing = this.unfused === undefined && sweepsBefore > 0;
    const separate = sweepsBefore - (fusing ? 1 : 0);
    if (isFresh && separate > 0) level.x.view().fill(0);
    this.sweep(depth, separate, false);
    const clearing = isFresh && separate === 0;
    level.inBands(LAG, (from, to) => {
      kernels().descendRows(level.address, coarse, clearing, fusing, ...restriction, from, to);
    });
  }

  /** Adds the correction, and sweeps. */
  private ascend(depth: number, measuring: boolean): number {
    const { sweepsAfter, symmetric } = this.plan;
    const level = this.levels[depth];
    const pass = (coarse: number, sweeping: boolean, measures: boolean): number =>
      level.inBands(LAG, (from, to) =>
        kernels().ascendRows(level.address, coarse, sweeping, measures, from, to),
      );
    const fusing = this.unfused === undefined && sweepsAfter > 0;
    const separate = sweepsAfter - (fusing ? 1 : 0);
    const squares = pass(this.levels[depth + 1].address, fusing, measuring && separate === 0);
    if (separate === 0) return squares;
    this.sweep(depth, separate, symmetric);
    return measuring ? pass(0, false, true) : 0;
  }

  private sweep(depth: number, sweeps: number, adjoint: boolean): void {
    if (sweeps === 0) return;
    const level = this.levels[depth];
    if (this.unfused === undefined) {
      for (let sweep = 0; sweep < sweeps; sweep++) {
        level.inBands(LAG, (from, to) => {
          kernels().sweepRows(level.address, from, to);
        });
      }
      return;
    }
    const { relaxation, x, b } = this.unfused[depth];
    level.unpack(level.x, x.view());
    level.unpack(level.b, b.view());
    for (let sweep = 0; sweep < sweeps; sweep++) relaxation.sweep(x, b, adjoint);
    level.pack(level.x, x.view());
  }

  private interpolateSolution(fine: SplitLevel, coarse: SplitLevel): void {
    if (Math.min(...coarse.cells) >= LEAST_QUINTIC_CELLS) {
      fine.inBands(0, (from, to) => {
        kernels().quinticRows(fine.address, coarse.address, from, to);
      });
      return;
    }
    fine.x.view().fill(0);
    fine.inBands(0, (from, to) =>
      kernels().ascendRows(fine.address, coarse.address, false, false, from, to),
    );
  }
}
