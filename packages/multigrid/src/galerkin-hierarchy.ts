// Multigrid for any matrix on a box. A step from one level to the next is a chain of coarsenings along single
// axes: all of them for an isotropic matrix, and only the strongly coupled ones otherwise.
import { Workspace, type KernelArray } from '@numerov/wasm';
import { coarsenAlong } from './coarsen.js';
import { factorCoarsest, MOST_DIRECT_NODES, type CoarsestSolver } from './coarsest.js';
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
  /** Scratch for the nodes along x. */
  private readonly line: KernelArray;

  constructor(
    matrix: Field,
    private readonly plan: CyclePlan,
    private readonly resources: Resources,
  ) {
    const workspace = resources.own(new Workspace());
    const size = nodeCount(matrix);
    this.workspace = workspace;
    this.line = workspace.float64(matrix.counts[0]);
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
    this.levels[0].x.view().fill(0);
  }

  rightSideSquares(): number {
    const { b } = this.levels[0];
    return kernels().sumOfSquares(b.address, b.length);
  }

  cycle(measuring: boolean): number {
    this.cycleFrom(0);
    if (!measuring) return 0;
    const { matrix, x, b } = this.levels[0];
    return kernels().residualSquares(matrix.address, x.address, b.address, this.line.address);
  }

  isAhead(): boolean {
    return false;
  }

  startFromCoarse(): void {
    const last = this.steps.length;
    for (let depth = 0; depth < last; depth++) {
      this.levels[depth].x.view().fill(0);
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
    const { workspace } = this;
    const { smoother, axes, guarded } = chooseStrategy(matrix, this.plan.smoother);
    const links: Link[] = [];
    let fine = matrix;
    for (const axis of axes) {
      const { transfer, coarse } = coarsenAlong(fine, axis, this.resources);
      if (fine !== matrix) fine.dispose();
      const x = workspace.float64(nodeCount(coarse));
      const b = axis === axes.at(-1) ? workspace.float64(x.length) : x;
      links.push({ axis, transfer, fineCounts: workspace.int32From(fine.counts), x, b });
      fine = coarse;
    }
    this.steps.push({ relaxation: new Relaxation(matrix, smoother, workspace, guarded), links });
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
    this.levels[depth + 1].x.view().fill(0);
    for (let visit = 0; visit < visits; visit++) this.cycleFrom(depth + 1);
    this.addCorrection(depth);
    for (let sweep = 0; sweep < sweepsAfter; sweep++) relaxation.sweep(x, b, symmetric);
  }

  private restrictResidual(depth: number): void {
    const { matrix, x, b } = this.levels[depth];
    const { links } = this.steps[depth];
    for (const [index, { axis, transfer, fineCounts, b: coarse }] of links.entries()) {
      coarse.view().fill(0);
      const [box, source, rightSide] =
        index === 0
          ? [matrix.address, x.address, b.address]
          : [fineCounts.address, links[index - 1].b.address, 0];
      const line = this.line.address;
      kernels().restrictAlong(transfer.address, axis, box, coarse.address, source, rightSide, line);
    }
  }

  private addCorrection(depth: number): void {
    const { links } = this.steps[depth];
    for (let index = links.length - 1; index >= 0; index--) {
      const { axis, transfer, fineCounts, x: coarse } = links[index];
      const { x } = index === 0 ? this.levels[depth] : links[index - 1];
      if (index > 0) x.view().fill(0);
      const box = fineCounts.address;
      kernels().interpolateAlong(transfer.address, axis, box, coarse.address, x.address);
    }
  }
}
