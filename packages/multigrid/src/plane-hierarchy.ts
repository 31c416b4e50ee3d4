// Geometric multigrid for one row on a plane, with the same row on every level (Gupta, Kouatchou & Zhang 1997).
// Red-black and four-colour sweeps are fused with the transfers. Where the cells cannot be halved, Galerkin levels
// take over.
import { Workspace, type KernelArray } from '@numerov/wasm';
import type { Crew } from './crew.js';
import { nodeCount, type Box, type Field } from './field.js';
import { GalerkinHierarchy } from './galerkin-hierarchy.js';
import type { CyclePlan, Hierarchy } from './hierarchy.js';
import { canHalve, coarserRow, weightsOf, type PlaneRow } from './plane-row.js';
import { Relaxation } from './relaxation.js';
import type { Resources } from './resources.js';
import { loadRows } from './rows.js';
import { fourColour, redBlack } from './smoothers.js';
import { SplitLevel } from './split-level.js';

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
    private readonly crew: Crew,
  ) {
    // On nine points, red-black makes each row wait for the one before. Four colours converge as fast, and do not.
    const { symmetric, smoother = crew.isLarge && !symmetric ? fourColour : redBlack } = plan;
    const order = smoother === redBlack && !symmetric ? 'red-black' : 'four-colour';
    const workspace = resources.own(new Workspace());
    let level = new SplitLevel([box.counts[0] + 1, box.counts[1] + 1], row, order, workspace, crew);
    this.levels = [level];
    while (canHalve(level.cells)) {
      const cells = level.cells.map((count) => count / 2);
      level = new SplitLevel(cells, coarserRow(level.row), order, workspace, crew);
      this.levels.push(level);
    }
    const rowsOf = (of: SplitLevel): Field => resources.own(loadRows(of.box, weightsOf(of.row)));
    this.bottom = new GalerkinHierarchy(rowsOf(level), plan, resources, crew);
    this.bottomValues = new Float64Array(nodeCount(level.box));

    if ((smoother === redBlack || smoother === fourColour) && !symmetric) return;
    this.unfused = this.levels.slice(0, -1).map((each) => ({
      relaxation: new Relaxation(rowsOf(each), smoother, workspace, crew),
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
    const { sweepsBefore, sweepsAfter, restriction } = this.plan;
    if (this.state !== 'ahead') this.descend(0, this.state === 'fresh');
    this.solveBelow(0);
    const turning =
      goingOn && this.unfused === undefined && sweepsBefore === 1 && sweepsAfter === 1;
    this.state = turning ? 'ahead' : 'settled';
    const [level, coarse] = this.levels;
    if (turning) level.pass('turnRows', coarse.address, measuring, ...restriction);
    else this.ascend(0, measuring);
    return measuring ? level.measuredSquares() : 0;
  }

  isAhead(): boolean {
    return this.state === 'ahead';
  }

  startFromCoarse(): void {
    const { levels } = this;
    const last = levels.length - 1;
    for (let depth = 0; depth < last; depth++) levels[depth].restrictRightSide(levels[depth + 1]);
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
    if (isFresh && separate > 0) this.crew.clear(level.x);
    this.sweep(depth, separate, false);
    const clearing = isFresh && separate === 0;
    level.pass('descendRows', coarse, clearing, fusing, ...restriction, 0);
  }

  /** Adds the correction, and sweeps. */
  private ascend(depth: number, measuring: boolean): void {
    const { sweepsAfter, symmetric } = this.plan;
    const level = this.levels[depth];
    const fusing = this.unfused === undefined && sweepsAfter > 0;
    const separate = sweepsAfter - (fusing ? 1 : 0);
    level.pass('ascendRows', this.levels[depth + 1].address, fusing, measuring && separate === 0);
    if (separate === 0) return;
    this.sweep(depth, separate, symmetric);
    if (measuring) level.pass('ascendRows', 0, false, true);
  }

  private sweep(depth: number, sweeps: number, adjoint: boolean): void {
    if (sweeps === 0) return;
    const level = this.levels[depth];
    if (this.unfused === undefined) {
      for (let sweep = 0; sweep < sweeps; sweep++) level.pass('sweepRows');
      return;
    }
    const { relaxation, x, b } = this.unfused[depth];
    level.convert('unpackRows', level.x, x);
    level.convert('unpackRows', level.b, b);
    for (let sweep = 0; sweep < sweeps; sweep++) relaxation.sweep(x, b, adjoint);
    level.convert('packRows', level.x, x);
  }

  private interpolateSolution(fine: SplitLevel, coarse: SplitLevel): void {
    if (Math.min(...coarse.cells) >= LEAST_QUINTIC_CELLS) {
      fine.interpolateSolution(coarse);
      return;
    }
    this.crew.clear(fine.x);
    fine.pass('ascendRows', coarse.address, false, false);
  }
}
