// v_xx/Re + v_yy = f, solved directly: ∂²/∂y² is diagonalised, which leaves a band along x for each mode.
import { Complex, complex, NumerovError } from '@numerov/core';
import { LuSolver, rowSpan } from '@numerov/linalg';
import { along, type GridOperator } from '@numerov/stencil';
import { Workspace, type KernelArray } from '@numerov/wasm';
import { diagonalize, type Mode } from './diagonalize.js';
import { lineOperatorOf, type PlateGrid, type Rows } from './grid.js';
import { closedSecond } from './normal-diffusion.js';

/** Factors ∂²/∂x²/Re + λ, with the inflow value given in row 0. */
function factorMode(diffusion: Rows, { value }: Mode): LuSolver {
  const size = diffusion.length;
  const spans = lineOperatorOf(diffusion).rows;
  const lower = Math.max(...spans.map(({ start }, row) => row - start));
  const upper = Math.max(
    ...spans.map(({ start, weights }, row) => (row === 0 ? 0 : start + weights.length - 1 - row)),
  );
  const field = value.im === 0 ? 'real' : 'complex';
  const solver = new LuSolver({ structure: 'banded', field, size, lower, upper });
  const entries = solver.entries.view();
  const put = (index: number, entry: Complex): void => {
    if (field === 'real') entries[index] = entry.re;
    else Complex.put(entries, index, entry);
  };
  put(rowSpan(solver.storage, 0).base, complex(1));
  for (let row = 1; row < size; row++) {
    const { first, end, base } = rowSpan(solver.storage, row);
    for (let k = first; k < end; k++) put(base + k, complex(diffusion[row][k]));
    // The coefficients a and b of a mode's two parts make a + ib, which sees the conjugate of λ.
    put(base + row, complex(diffusion[row][row] + value.re, -value.im));
  }
  if (solver.factor()) return solver;
  solver.dispose();
  throw new NumerovError('singular-matrix', 'the equation for v is singular', {
    place: 'central',
    cure: 'Lower alpha or the order, or choose another scheme.',
  });
}

/** v is given at the inflow and zero at the wall; v_y is zero at the top, and v_xx at the outflow. */
export class PlatePoisson {
  private readonly workspace = new Workspace();
  private readonly modes: readonly Mode[];
  private readonly solvers: readonly LuSolver[];
  private readonly toModes: GridOperator;
  private readonly fromModes: GridOperator;
  private readonly width: number;
  private readonly realLine: KernelArray;
  private readonly complexLine: KernelArray;

  constructor(grid: PlateGrid) {
    const { rows, top } = closedSecond(grid);
    const { modes, basis, coefficients } = diagonalize(rows);
    const unused = new Float64Array(grid.shape[1]);
    // Modes are stored in the first rows of a field, and the last two rows stay empty.
    const analysis = basis.map((_, k) => Float64Array.of(0, ...coefficients.map((c) => c[k]), 0));
    const inner = rows.map((_, node) => Float64Array.from(basis, (vector) => vector[node]));
    const atTop = Float64Array.from(basis, (vector) =>
      vector.reduce((sum, value, node) => sum + top[node] * value, 0),
    );
    this.toModes = along(grid.shape, 1, lineOperatorOf([...analysis, unused, unused]));
    this.fromModes = along(grid.shape, 1, lineOperatorOf([unused, ...inner, atTop]));
    this.modes = modes;
    this.solvers = modes.map((mode) => factorMode(grid.streamwiseDiffusion, mode));
    this.width = grid.shape[0];
    this.realLine = this.workspace.float64(this.width);
    this.complexLine = this.workspace.complex(this.width);
  }

  /** Replaces f by v. The first column holds the inflow's v in place of f. */
  solve(field: Float64Array): void {
    this.toModes.apply(field, field);
    for (let k = 0; k < this.modes.length; k++) {
      const { value, index } = this.modes[k];
      if (value.im === 0) this.solveReal(this.solvers[k], field, index * this.width);
      else this.solvePair(this.solvers[k], field, index * this.width);
    }
    this.fromModes.apply(field, field);
  }

  dispose(): void {
    for (const owner of [this.workspace, this.toModes, this.fromModes, ...this.solvers]) {
      owner.dispose();
    }
  }

  private solveReal(solver: LuSolver, field: Float64Array, start: number): void {
    const line = this.realLine.view();
    for (let i = 0; i < this.width; i++) line[i] = field[start + i];
    solver.solve(this.realLine);
    field.set(line, start);
  }

  private solvePair(solver: LuSolver, field: Float64Array, start: number): void {
    const line = this.complexLine.view();
    for (let i = 0; i < this.width; i++) {
      line[2 * i] = field[start + i];
      line[2 * i + 1] = field[start + this.width + i];
    }
    solver.solve(this.complexLine);
    for (let i = 0; i < this.width; i++) {
      field[start + i] = line[2 * i];
      field[start + this.width + i] = line[2 * i + 1];
    }
  }
}
