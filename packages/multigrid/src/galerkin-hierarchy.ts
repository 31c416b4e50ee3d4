// Multigrid for any matrix on a box. A step from one level to the next is a chain of coarsenings along single
// axes: all of them for an isotropic matrix, and only the strongly coupled ones otherwise.
import { Workspace, type KernelArray } from '@numerov/wasm';
import { coarsenAlong } from './coarsen.js';
import { factorCoarsest, MOST_DIRECT_NODES, type CoarsestSolver } from './coarsest.js';
import { linesOf, type Crew, type Work } from './crew.js';
import { nodeCount, type Field } from './field.js';
import type { CyclePlan, Hierarchy } from './hierarchy.js';
import { kernels } from './kernels.js';
import { Relaxation } from './relaxation.js';
import type { Resources } from './resources.js';
import { chooseStrategy } from './strategy.js';

interface Level {
  readonly matrix: Field;
  readonly x: KernelArray;
  readonly b: KernelArray;
}

/** A coarsening along one axis. Between two links, one vector serves as both x and b. */
interface Link {
  readonly axis: number;
  readonly transfer: Field;
  /** The node counts of the finer side, for the kernels. */
  readonly fineCounts: KernelArray<Int32Array>;
  readonly fineLines: Work;
  readonly coarseLines: Work;
  readonly x: KernelArray;
  readonly b: KernelArray;
}

interface Step {
  readonly relaxation: Relaxation;
  readonly links: readonly Link[];
}

export class GalerkinHierarchy implements Hierarchy {
  private readonly levels: Level[] = [];
  private readonly steps: Step[] = [];
  private readonly coarsest: CoarsestSolver;
  private readonly workspace: Workspace;
  /** For each thread, two lines along x. */
  private readonly scratch: readonly number[];
  /** ‖b − A·x‖² of each such line on the finest level. */
  private readonly squares: KernelArray;

  constructor(
    matrix: Field,
    private readonly plan: CyclePlan,
    private readonly resources: Resources,
    private readonly crew: Crew,
  ) {
    const workspace = resources.own(new Workspace());
    const size = nodeCount(matrix);
    this.workspace = workspace;
    this.scratch = crew.scratch(2 * matrix.counts[0], workspace);
    this.squares = workspace.float64(linesOf(matrix).count);
    let level: Level = { matrix, x: workspace.float64(size), b: workspace.float64(size) };
    while (nodeCount(level.matrix) > MOST_DIRECT_NODES) {
      this.levels.push(level);
      level = this.addStep(level.matrix);
    }
    this.levels.push(level);
    this.coarsest = factorCoarsest(level.matrix, resources);
  }

  load(rightSide: Float64Array): void {
    this.levels[0].b.view().set(rightSide);
    this.crew.clear(this.levels[0].x);
  }

  rightSideSquares(): number {
    const { b } = this.levels[0];
    return kernels().sumOfSquares(b.address, b.length);
  }

  cycle(measuring: boolean): number {
    this.cycleFrom(0);
    if (!measuring) return 0;
    const { matrix, x, b } = this.levels[0];
    const { squares, scratch } = this;
    const arrays = [matrix.address, x.address, b.address, squares.address] as const;
    this.crew.spread('residualSquares', linesOf(matrix), (part) => [...arrays, scratch[part]]);
    return kernels().sumOfValues(squares.address, squares.length);
  }

  isAhead(): boolean {
    return false;
  }

  startFromCoarse(): void {
    const last = this.steps.length;
    for (let depth = 0; depth < last; depth++) {
      this.crew.clear(this.levels[depth].x);
      this.restrictResidual(depth);
    }
    for (let depth = last; depth > 0; depth--) {
      this.cycleFrom(depth);
      this.addCorrection(depth - 1);
    }
  }

  roundingSquares(): number {
    const { matrix, x } = this.levels[0];
    return kernels().roundingSquares(matrix.address, x.address, matrix.width);
  }

  read(solution: Float64Array): void {
    solution.set(this.levels[0].x.view());
  }

  /** Returns the next level. The matrices within the chain are freed once they have served. */
  private addStep(matrix: Field): Level {
    const { workspace, crew } = this;
    const { smoother, axes, guarded } = chooseStrategy(matrix, this.plan.smoother);
    const links: Link[] = [];
    let fine = matrix;
    for (const axis of axes) {
      const { transfer, coarse } = coarsenAlong(fine, axis, this.resources, crew);
      if (fine !== matrix) fine.dispose();
      const x = workspace.float64(nodeCount(coarse));
      const b = axis === axes.at(-1) ? workspace.float64(x.length) : x;
      const fineCounts = workspace.int32From(fine.counts);
      const [fineLines, coarseLines] = [linesOf(fine), linesOf(coarse)];
      links.push({ axis, transfer, fineCounts, fineLines, coarseLines, x, b });
      fine = coarse;
    }
    const relaxation = new Relaxation(matrix, smoother, workspace, crew, guarded);
    this.steps.push({ relaxation, links });
    const { x, b } = links[links.length - 1];
    return { matrix: fine, x, b };
  }

  private cycleFrom(depth: number): void {
    const { x, b } = this.levels[depth];
    if (depth === this.steps.length) {
      x.view().set(this.coarsest.solve(b.view()));
      return;
    }
    const { sweepsBefore, sweepsAfter, symmetric } = this.plan;
    const { relaxation } = this.steps[depth];
    const visits = depth + 1 === this.steps.length ? 1 : this.plan.visits;
    for (let sweep = 0; sweep < sweepsBefore; sweep++) relaxation.sweep(x, b, false);
    this.restrictResidual(depth);
    this.crew.clear(this.levels[depth + 1].x);
    for (let visit = 0; visit < visits; visit++) this.cycleFrom(depth + 1);
    this.addCorrection(depth);
    for (let sweep = 0; sweep < sweepsAfter; sweep++) relaxation.sweep(x, b, symmetric);
  }

  private restrictResidual(depth: number): void {
    const { matrix, x, b } = this.levels[depth];
    const { links } = this.steps[depth];
    for (const [index, { axis, transfer, fineCounts, coarseLines, b: coarse }] of links.entries()) {
      this.crew.clear(coarse);
      const [box, source, rightSide] =
        index === 0
          ? [matrix.address, x.address, b.address]
          : [fineCounts.address, links[index - 1].b.address, 0];
      const common = [transfer.address, axis, box, coarse.address, source, rightSide] as const;
      this.crew.spread('restrictAlong', coarseLines, (part) => [...common, this.scratch[part]]);
    }
  }

  private addCorrection(depth: number): void {
    const { links } = this.steps[depth];
    for (let index = links.length - 1; index >= 0; index--) {
      const { axis, transfer, fineCounts, fineLines, x: coarse } = links[index];
      const { x } = index === 0 ? this.levels[depth] : links[index - 1];
      if (index > 0) this.crew.clear(x);
      const link = [transfer.address, axis, fineCounts.address] as const;
      this.crew.spread('interpolateAlong', fineLines, () => [...link, coarse.address, x.address]);
    }
  }
}
