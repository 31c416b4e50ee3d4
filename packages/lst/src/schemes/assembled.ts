import type {
  EndConditions,
  FirstOrderSystem,
  StabilityDiscretization,
  SystemShape,
} from '@numerov/core';
import { LuSolver, matrixSize, rowSpan, type MatrixShape } from '@numerov/linalg';
import { Workspace, type KernelArray } from '@numerov/wasm';
import { packPattern } from '../operator/shape.js';

export const COMPLEX_BYTES = 16;

/** Which rows of the matrix the conditions take: the first at each end, and their spacing. */
export interface ConditionRows {
  readonly wall: number;
  readonly top: number;
  readonly step: number;
}

/** A discretisation that assembles a matrix, puts the end conditions in, and solves by LU. */
export abstract class AssembledDiscretization implements StabilityDiscretization {
  abstract readonly points: Float64Array;
  protected readonly workspace: Workspace = new Workspace();
  protected readonly solver: LuSolver;
  protected readonly pattern: KernelArray<Int32Array>;
  private readonly vector: KernelArray;

  protected constructor(
    protected readonly shape: SystemShape,
    matrix: MatrixShape,
    private readonly conditionRows: ConditionRows,
  ) {
    this.solver = new LuSolver(matrix);
    this.pattern = this.workspace.int32From(packPattern(shape));
    this.vector = this.workspace.complex(matrixSize(matrix));
  }

  solve(system: FirstOrderSystem, solution: Float64Array): boolean {
    const { solver, vector, conditionRows } = this;
    this.assemble(system);
    vector.view().fill(0);
    this.impose(system.wall, conditionRows.wall, 0);
    this.impose(system.top, conditionRows.top, vector.length / 2 - this.shape.size);
    if (!solver.factor()) return false;
    solver.solve(vector);
    solution.set(vector.view());
    return true;
  }

  dispose(): void {
    this.solver.dispose();
    this.workspace.dispose();
  }

  /** Writes the differential equations into the solver's entries. */
  protected abstract assemble(system: FirstOrderSystem): void;

  private impose({ rows, values }: EndConditions, firstRow: number, firstColumn: number): void {
    const entries = this.solver.entries.view();
    const vector = this.vector.view();
    const length = 2 * this.shape.size;
    for (let k = 0; k < this.shape.size / 2; k++) {
      const row = firstRow + k * this.conditionRows.step;
      const { first, end, base } = rowSpan(this.solver.storage, row);
      const start = 2 * (base + firstColumn);
      if (2 * (end - first) > length) entries.fill(0, 2 * (base + first), 2 * (base + end));
      for (let i = 0; i < length; i++) entries[start + i] = rows[k * length + i];
      vector[2 * row] = values[2 * k];
      vector[2 * row + 1] = values[2 * k + 1];
    }
  }
}
