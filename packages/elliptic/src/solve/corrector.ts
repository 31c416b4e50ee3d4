// The linear solves of Newton's method.
import {
  isNumerovError,
  NumerovError,
  type GridMatrix,
  type PreparedSolver,
  type Scheme,
} from '@numerov/core';
import { createMatrix, solveLinear, StalledSolveError } from '@numerov/linalg';
import { differencedRows, differenceStep } from './differenced.js';
import { assembleJacobian } from './jacobian.js';
import type { MeshEquations } from './mesh-equations.js';

/** The solvers to try on a mesh, in turn. */
export type SolverChoice = (mesh: MeshEquations) => readonly Scheme<'linear-solver'>[];

/** A constant source is solved for to this tolerance. */
const RESPONSE_TOLERANCE = 1e-9;

const sumOf = (values: Float64Array): number => values.reduce((sum, value) => sum + value, 0);

/**
 * Finds Newton steps. An unknown that floats makes the Jacobian singular, and its equation solvable only with some
 * constant added to the source. So one of its nodes is pinned, and that constant is solved for in its place.
 */
export class Corrector {
  /** For each floating unknown, what its source lacks for a solution to exist. */
  readonly imbalances: number[];
  /** The relative residuals of the first solve. */
  residuals: readonly number[] | undefined;
  private readonly solvers: Scheme<'linear-solver'>[];
  private readonly pins: number[];
  /** The sum of the rows' scales, where an unknown floats. */
  private volume = 0;
  private matrix: GridMatrix | undefined;
  private prepared: PreparedSolver | undefined;
  /** For each floating unknown, the solution for a source of 1. */
  private responses: Float64Array[] = [];

  constructor(
    private readonly mesh: MeshEquations,
    solvers: SolverChoice,
  ) {
    const { innerShape, innerSize } = mesh.lattice;
    const middle = innerShape.reduceRight((index, count) => index * count + (count >> 1), 0);
    this.solvers = [...solvers(mesh)];
    this.pins = mesh.floating.map((unknown) => unknown * innerSize + middle);
    this.imbalances = mesh.floating.map(() => 0);
    if (this.pins.length > 0)
      mesh.lattice.forEachInner(({ position }) => (this.volume += mesh.rowScale(position)));
  }

  get solver(): Scheme<'linear-solver'> {
    return this.solvers[0];
  }

  /** Sets up the Jacobian at these values. */
  linearize(values: readonly Float64Array[]): void {
    const { discretization, lattice, isLinear } = this.mesh;
    this.dispose();
    const rows = discretization.hasDerivatives
      ? discretization.rowsAt(values)
      : differencedRows(
          discretization,
          lattice,
          values,
          values.map((_, unknown) =>
            differenceStep(discretization, lattice, values, unknown, isLinear),
          ),
        );
    this.matrix = assembleJacobian(this.mesh, rows, this.pins, this.matrix?.weights);
    if (
      !this.matrix.weights.every(Number.isFinite) ||
      this.matrix.remainder?.values.every(Number.isFinite) === false
    )
      throw new NumerovError(
        'no-convergence',
        'the equation has no finite derivative at the iterate',
        { cure: 'Give another guess.' },
      );
    this.responses = this.pins.map((pin) => this.responseAt(pin));
  }

  /** Writes the step that is to be subtracted from the values. Returns false if their residual is not finite. */
  writeStep(values: readonly Float64Array[], step: Float64Array, tolerance: number): boolean {
    const { mesh, pins, responses, imbalances } = this;
    const residuals = this.solve(step, tolerance, () => {
      mesh.writeResidual(values, step);
      for (const [k, unknown] of mesh.floating.entries()) {
        // The mean goes first, since an iterative solver is slow to find a constant.
        imbalances[k] = sumOf(this.partOf(step, unknown)) / this.volume;
        this.addSource(step, unknown, -imbalances[k]);
      }
      return step.every(Number.isFinite);
    });
    if (residuals === undefined) return false;
    this.residuals ??= residuals;
    if (pins.length === 0) return true;
    const atPins = createMatrix(
      { structure: 'dense', field: 'real', size: pins.length },
      (row, k) => responses[k][pins[row]],
    );
    for (const [k, change] of solveLinear(
      atPins,
      pins.map((pin) => step[pin]),
    ).entries()) {
      imbalances[k] += change;
      for (let row = 0; row < step.length; row++) step[row] -= change * responses[k][row];
    }
    return true;
  }

  dispose(): void {
    this.prepared?.dispose();
    this.prepared = undefined;
  }

  private partOf(vector: Float64Array, unknown: number): Float64Array {
    const { innerSize } = this.mesh.lattice;
    return vector.subarray(unknown * innerSize, (unknown + 1) * innerSize);
  }

  /** A constant answers a source at the pin alone, so only the balanced rest of a uniform source is solved for. */
  private responseAt(pin: number): Float64Array {
    const { size, lattice } = this.mesh;
    const unknown = Math.floor(pin / lattice.innerSize);
    const response = new Float64Array(size);
    this.solve(response, RESPONSE_TOLERANCE, () => {
      this.addSource(response.fill(0), unknown, 1);
      response[pin] -= this.volume;
      return true;
    });
    const pinWeight =
      (this.matrix?.weights[pin * lattice.offsets.length + lattice.centre] ?? NaN) / 2;
    const own = this.partOf(response, unknown);
    own.set(own.map((value) => value + this.volume / pinWeight));
    return response;
  }

  private addSource(vector: Float64Array, unknown: number, size: number): void {
    const { lattice } = this.mesh;
    lattice.forEachInner(({ position }, row) => {
      vector[unknown * lattice.innerSize + row] += size * this.mesh.rowScale(position);
    });
  }

  /** `fill` writes the right side, again for each solver that is tried, and says whether it is usable. */
  private solve(
    vector: Float64Array,
    tolerance: number,
    fill: () => boolean,
  ): readonly number[] | undefined {
    let stall: unknown;
    for (; ; this.solvers.shift()) {
      if (!fill()) return undefined;
      try {
        const { outcome, residuals } = this.preparedSolver().solve(vector, tolerance);
        if (outcome === 'stalled') throw new StalledSolveError(this.solver.id, residuals);
        return residuals;
      } catch (error) {
        // A fallback that does not fit says less than the stall that called for it.
        if (stall !== undefined && isNumerovError(error, 'limit-exceeded')) throw stall as Error;
        if (!isNumerovError(error) || this.solvers.length === 1) throw error;
        // A fault of the threads says nothing against the solver.
        if (error.code === 'unavailable' || error.code === 'disposed') throw error;
        if (error instanceof StalledSolveError) stall = error;
        this.dispose();
      }
    }
  }

  private preparedSolver(): PreparedSolver {
    const { solver, matrix } = this;
    if (this.prepared) return this.prepared;
    if (matrix === undefined) throw new Error('linearize comes before a solve');
    const answer = solver.accepts(matrix, solver.settings);
    if (answer !== true) {
      const hint =
        solver.claims.solves === 'symmetric'
          ? ' Convection, stretched meshes and sides with a derivative all break the symmetry.'
          : '';
      throw new NumerovError('scheme-refused', `${solver.id} does not apply: ${answer}`, {
        place: 'solver',
        cure: `Leave it out, or choose another.${hint}`,
      });
    }
    this.prepared = solver.prepare(matrix, solver.settings);
    return this.prepared;
  }
}
