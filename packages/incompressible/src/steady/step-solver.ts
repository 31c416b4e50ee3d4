// The linear solves of Newton's method: direct on a small mesh, and by preconditioned GMRES on a large one.
import { isNumerovError, type SparseMatrix } from '@numerov/core';
import { krylovSolver, SparseLu, StalledSolveError } from '@numerov/linalg';
import { resample } from '@numerov/mesh/internal';
import { withResource, withWorkspace } from '@numerov/wasm';
import { FlowEquations, type Method } from './equations.js';
import { Grid } from './grid.js';
import { rowProduct, TwoGrid } from './two-grid.js';

export type FlowSolver = 'auto' | 'direct' | 'krylov';

/** Up to this many nodes, elimination is the quicker. */
const MOST_DIRECT_NODES = 27_000;
/** The coarse mesh of the preconditioner has at most this many. */
const MOST_COARSE_NODES = 17_000;
const KRYLOV_TOLERANCE = 3e-3;
const KRYLOV_LIMITS = { restart: 60, maxIterations: 180 };
/** What elimination may take, where it stands in for GMRES that has stalled. */
const MOST_FALLBACK_BYTES = 1.5e9;

/** A state on another mesh. */
export function transferState(from: Grid, state: Float64Array, to: Grid, width = 4): Float64Array {
  const fieldCount = state.length / from.size;
  const result = new Float64Array(fieldCount * to.size);
  for (let field = 0; field < fieldCount; field++)
    result.set(
      resample(
        from.axes,
        state.subarray(field * from.size, (field + 1) * from.size),
        to.axes,
        width,
      ),
      field * to.size,
    );
  return result;
}

/** It serves any number of problems on one mesh, and keeps the analysis of their pattern. */
export class StepSolver {
  private isDirect: boolean;
  private lu: SparseLu | undefined;
  private jacobian: SparseMatrix | undefined;
  private twoGrid: TwoGrid | undefined;

  constructor(
    private readonly grid: Grid,
    private readonly fields: readonly number[],
    private readonly method: Method,
    private readonly choice: FlowSolver,
  ) {
    this.isDirect = choice === 'direct' || (choice === 'auto' && grid.size <= MOST_DIRECT_NODES);
  }

  get id(): Exclude<FlowSolver, 'auto'> {
    return this.isDirect ? 'direct' : 'krylov';
  }

  linearize(equations: FlowEquations, state: Float64Array): void {
    const { grid, fields } = this;
    this.twoGrid?.dispose();
    this.twoGrid = this.jacobian = undefined;
    const jacobian = equations.jacobian(state, fields);
    if (this.isDirect) {
      this.factor(grid, jacobian);
      return;
    }
    const shrinking = 2 ** Math.max(1, Math.ceil(Math.log2(grid.size / MOST_COARSE_NODES) / 2));
    const coarse = new Grid(
      equations.problem.domain,
      grid.cells.map((count) => Math.max(4, Math.ceil(count / shrinking))),
    );
    const coarseEquations = new FlowEquations(equations.problem, coarse, this.method);
    const lu = this.factor(
      coarse,
      coarseEquations.jacobian(transferState(grid, state, coarse), fields),
    );
    this.jacobian = jacobian;
    this.twoGrid = new TwoGrid(jacobian, grid, fields, { grid: coarse, lu });
  }

  /** Replaces a residual by its step. `scales` are the sizes of the fields. */
  solve(vector: Float64Array, scales: readonly number[]): void {
    const { jacobian, twoGrid } = this;
    if (jacobian === undefined || twoGrid === undefined) {
      this.lu?.solve(vector, 1e-4);
      return;
    }
    const stall = this.iterate(jacobian, twoGrid, vector, scales);
    if (stall === undefined) return;
    if (this.choice === 'krylov') throw stall;
    this.dispose();
    try {
      this.factor(this.grid, jacobian, MOST_FALLBACK_BYTES).solve(vector, 1e-4);
      this.isDirect = true;
    } catch (error) {
      throw isNumerovError(error, 'limit-exceeded') ? stall : error;
    }
  }

  dispose(): void {
    this.twoGrid?.dispose();
    this.lu?.dispose();
    this.lu = this.twoGrid = this.jacobian = undefined;
  }

  private factor(grid: Grid, jacobian: SparseMatrix, maxBytes?: number): SparseLu {
    const coordinates = [0, 1].map((axis) =>
      Int32Array.from({ length: grid.size }, (_, node) => grid.positionOf(node, axis)),
    );
    this.lu ??= new SparseLu(jacobian, { coordinates, maxBytes });
    return this.lu.factor(jacobian);
  }

  /** Preconditioned on the left and scaled, so that the residual of GMRES measures the error of the step. */
  private iterate(
    jacobian: SparseMatrix,
    twoGrid: TwoGrid,
    vector: Float64Array,
    scales: readonly number[],
  ): StalledSolveError | undefined {
    const { size } = this.grid;
    const [step, product] = [0, 1].map(() => new Float64Array(vector.length));
    const scale = (values: Float64Array, power: 1 | -1): Float64Array => {
      for (const [k, factor] of scales.map((each) => each ** power).entries()) {
        for (let entry = k * size; entry < (k + 1) * size; entry++) values[entry] *= factor;
      }
      return values;
    };
    return withWorkspace((workspace) => {
      twoGrid.apply(vector, step);
      const solution = workspace.float64From(scale(step, -1));
      const { outcome, residuals } = withResource(
        krylovSolver('gmres', vector.length, KRYLOV_LIMITS),
        (gmres) =>
          gmres.solve(
            (x, result) => {
              step.set(x.view());
              scale(step, 1);
              for (let row = 0; row < product.length; row++)
                product[row] = rowProduct(jacobian, row, step);
              twoGrid.apply(product, step);
              result.view().set(scale(step, -1));
            },
            undefined,
            solution,
            KRYLOV_TOLERANCE,
          ),
      );
      if (outcome === 'stalled') return new StalledSolveError('gmres', residuals);
      vector.set(solution.view());
      scale(vector, 1);
      return undefined;
    });
  }
}
