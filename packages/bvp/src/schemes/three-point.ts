// What the three-point schemes share: Newton's method on a block tridiagonal system, and interpolation.
import {
  NumerovError,
  type Acceptance,
  type BvpSystem,
  type MeshSolution,
  type StateFunction,
} from '@numerov/core';
import { LuSolver, rowSpan } from '@numerov/linalg';
import { interpolationStencil } from '@numerov/mesh';
import { withResource, withWorkspace, type KernelArray } from '@numerov/wasm';
import { iterate, type Correction } from '../newton.js';
import { linearizeSide, probeChange, singularProblem } from '../state.js';
import { Tape } from './tape.js';

/** A scheme whose nodal values are u, or for fourth order u and u″. */
export interface ThreePointFormulas {
  /** Writes the residuals at an inner node. `values` holds those of the node before, its own, and the next one's. */
  inner(node: number, values: Float64Array, tape: Tape, residuals: Float64Array): void;
  /** u′ at the first (0) or last (1) node, from `values` at the two nodes of that cell. */
  endSlope?(side: 0 | 1, values: Float64Array, tape: Tape): number;
  /** False if the formulas are nonlinear even for a linear equation. */
  readonly keepsLinearity?: boolean;
}

export function oneEquationOfOrder({ orders, left }: BvpSystem, order: 2 | 4): Acceptance {
  if (orders.length > 1)
    return 'it takes one equation with separated conditions, and no unknown parameter';
  if (orders[0] !== order) return `it takes equations of order ${order}, not ${orders[0]}`;
  return left.count === order / 2 || 'it needs half of the conditions at each end';
}

/** No condition has an odd derivative. */
export function dirichletOnly({ left, right }: BvpSystem): Acceptance {
  const hasSlope = [left, right].some(({ uses }) =>
    uses.some((isUsed, entry) => isUsed && entry % 2 === 1),
  );
  return !hasSlope || `it takes conditions on ${left.uses.length === 2 ? 'u' : "u and u''"} alone`;
}

/** The first refusal, if there is one. */
export function allOf(...answers: readonly (() => Acceptance)[]): Acceptance {
  for (const answer of answers) {
    const result = answer();
    if (result !== true) return result;
  }
  return true;
}

class ThreePointSystem {
  private readonly tape: Tape;
  /** The values at one node. */
  private readonly block: number;

  constructor(
    private readonly system: BvpSystem,
    private readonly nodes: Float64Array,
    private readonly formulas: ThreePointFormulas,
    private readonly solver: LuSolver,
    private readonly right: KernelArray,
  ) {
    this.tape = new Tape(system);
    this.block = system.orders[0] / 2;
  }

  correct(unknowns: Float64Array): Correction {
    const { block, nodes, tape, formulas, solver } = this;
    const entries = new Float64Array(solver.entries.length);
    const right = new Float64Array(unknowns.length);
    const [values, residuals] = [new Float64Array(3 * block), new Float64Array(block)];
    const rowStep = rowSpan(solver.storage, 1).base - rowSpan(solver.storage, 0).base;
    const origin = rowSpan(solver.storage, 0).base;
    let squares = 0;
    for (let node = 1; node + 1 < nodes.length; node++) {
      const first = (node - 1) * block;
      for (let i = 0; i < values.length; i++) values[i] = unknowns[first + i];
      tape.rewind(true);
      formulas.inner(node, values, tape, residuals);
      for (let k = 0; k < block; k++) {
        right[node * block + k] = -residuals[k];
        squares += residuals[k] ** 2;
      }
      for (let column = 0; column < values.length; column++) {
        values.fill(0)[column] = 1;
        tape.rewind(false);
        formulas.inner(node, values, tape, residuals);
        for (let k = 0; k < block; k++)
          entries[origin + (node * block + k) * rowStep + first + column] = residuals[k];
      }
    }
    for (const side of [0, 1] as const) squares += this.imposeSide(side, unknowns, entries, right);

    solver.entries.view().set(entries);
    this.right.view().set(right);
    if (!solver.factor()) throw singularProblem();
    solver.solve(this.right);
    const step = this.right.copy();
    const largest = (array: Float64Array): number =>
      array.reduce(
        (most, value, i) => (i % block === 0 ? Math.max(most, Math.abs(value)) : most),
        0,
      );
    const size = largest(step) / Math.max(1, largest(unknowns));
    if (!Number.isFinite(size)) throw singularProblem();
    return { step, size, residual: Math.sqrt(squares) };
  }

  sensitivity(): number {
    const { block } = this;
    const right = this.right.view().fill(0);
    for (let k = 0; k < 2 * block; k++)
      right[k < block ? k : right.length - 2 * block + k] = probeChange(k);
    this.solver.solve(this.right);
    return right.reduce(
      (most, value, i) => (i % block === 0 ? Math.max(most, Math.abs(value)) : most),
      0,
    );
  }

  private imposeSide(
    side: 0 | 1,
    unknowns: Float64Array,
    entries: Float64Array,
    right: Float64Array,
  ): number {
    const { block, tape, formulas, system } = this;
    const conditions = side === 0 ? system.left : system.right;
    const first = side === 0 ? 0 : unknowns.length - 2 * block;
    const own = first + side * block;
    const slopeOf = (values: Float64Array, isRecording: boolean): number => {
      tape.rewind(isRecording);
      return conditions.uses[1] ? (formulas.endSlope?.(side, values, tape) ?? NaN) : 0;
    };
    const slope = slopeOf(unknowns.slice(first, first + 2 * block), true);
    const state = Float64Array.from(
      block === 1 ? [unknowns[own], slope] : [unknowns[own], 0, unknowns[own + 1], 0],
    );
    const { residuals, rows } = linearizeSide(conditions, state, side === 0 ? 'left' : 'right');
    for (let k = 0; k < block; k++) {
      const { base } = rowSpan(this.solver.storage, own + k);
      right[own + k] = -residuals[k];
      for (let value = 0; value < block; value++)
        entries[base + own + value] += rows[2 * (k * block + value)];
      for (let column = 0; column < 2 && block === 1; column++) {
        entries[base + first + column] +=
          rows[1] * slopeOf(new Float64Array(2).with(column, 1), false);
      }
    }
    return residuals.reduce((sum, residual) => sum + residual ** 2, 0);
  }
}

/** Polynomials through the nearest nodes. They give u to u″, and for fourth order u‴ and u⁗ from the nodal u″. */
function interpolant(
  nodes: Float64Array,
  values: Float64Array,
  block: number,
  width: number,
): StateFunction {
  return (x, jet) => {
    const { start, weights } = interpolationStencil(nodes, x, width, 2);
    for (let value = 0; value < block; value++) {
      for (const [order, row] of weights.entries()) {
        jet[2 * value + order] = row.reduce(
          (sum, weight, k) => sum + weight * values[(start + k) * block + value],
          0,
        );
      }
    }
  };
}

/** Solves a three-point scheme. Returns its nodal values too: u, or u and u″, node by node. */
export function solveThreePoint(
  system: BvpSystem,
  nodes: Float64Array,
  guess: StateFunction | undefined,
  formulas: ThreePointFormulas,
): MeshSolution & { readonly values: Float64Array } {
  if (nodes.length < 3)
    throw new NumerovError('scheme-refused', 'are too few for a three-point scheme', {
      place: 'cells',
      cure: 'Give at least 2.',
    });
  const block = system.orders[0] / 2;
  const start = new Float64Array(block * nodes.length);
  const jet = new Float64Array(2 * block + 1);
  for (let node = 0; guess !== undefined && node < nodes.length; node++) {
    guess(nodes[node], jet);
    for (let value = 0; value < block; value++) start[node * block + value] = jet[2 * value];
  }
  const shape = {
    structure: 'banded',
    field: 'real',
    size: start.length,
    lower: 2 * block - 1,
    upper: 2 * block - 1,
  } as const;
  return withResource(new LuSolver(shape), (solver) =>
    withWorkspace((workspace) => {
      const discrete = new ThreePointSystem(
        system,
        nodes,
        formulas,
        solver,
        workspace.float64(start.length),
      );
      const correct = (trial: Float64Array): Correction => discrete.correct(trial);
      const isLinear = system.isLinear && formulas.keepsLinearity !== false;
      // The matrix has a condition of cells², so even a linear problem gains from a second step.
      const values = iterate(correct, isLinear ? iterate(correct, start, true) : start, isLinear);
      return {
        nodes,
        values,
        at: interpolant(nodes, values, block, 4 + 2 * block),
        sensitivity: discrete.sensitivity(),
        warnings: [],
      };
    }),
  );
}
