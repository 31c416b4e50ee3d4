import {
  isNumerovError,
  type PreparedSolver,
  type Scheme,
  type SolveReport,
  type SystemMatrix,
} from '@numerov/core';
import fc from 'fast-check';
import { claim, demand, demandSmall, type ClaimCheckers, type ClaimProperty } from '../claim.js';
import {
  generalCases,
  generalMatrixOf,
  gridCases,
  gridMatrixOf,
  inCompressedRows,
  ninePointPoisson,
  plainProduct,
  seededNumbers,
} from '../matrices.js';

type Solver = Scheme<'linear-solver'>;

const TOLERANCE = 1e-9;
/** The kit's residual and the solver's may differ by this much, for their rounding errors. */
const ROUNDING = 1e-13;

function norm(values: Float64Array): number {
  return Math.sqrt(values.reduce((sum, value) => sum + value * value, 0));
}

function spoil(matrix: SystemMatrix): void {
  if (matrix.structure === 'sparse') matrix.values.fill(NaN);
  else matrix.weights.fill(NaN);
  if (matrix.structure === 'grid' && matrix.remainder !== undefined) spoil(matrix.remainder);
}

/** Prepares from a copy that is then spoilt, since a solver may keep no reference to it. */
function withPrepared(
  scheme: Solver,
  matrix: SystemMatrix,
  use: (solver: PreparedSolver) => void,
): void {
  const answer = scheme.accepts(matrix, scheme.settings);
  demand(answer === true, `it refuses the matrix: ${String(answer)}`);
  const copy = structuredClone(matrix);
  const solver = scheme.prepare(copy, scheme.settings);
  try {
    spoil(copy);
    use(solver);
  } finally {
    solver.dispose();
  }
}

/** Solves for a random solution, and demands the tolerance and a true report. */
function demandSolution(solver: PreparedSolver, matrix: SystemMatrix, seed: number): SolveReport {
  const b = plainProduct(matrix, Float64Array.from({ length: matrix.size }, seededNumbers(seed)));
  const x = b.slice();
  const report = solver.solve(x, TOLERANCE);
  const residual = norm(plainProduct(matrix, x).map((value, i) => b[i] - value)) / norm(b);
  demand(report.outcome === 'converged', `the outcome is ${report.outcome}`);
  demandSmall('the relative residual', residual, TOLERANCE + ROUNDING);
  const reported = report.residuals.at(-1) ?? residual;
  demandSmall('the error of the reported residual', reported - residual, residual / 10 + ROUNDING);
  return report;
}

function demandNoSuccessOnNaN(solver: PreparedSolver, size: number): void {
  try {
    const { outcome } = solver.solve(new Float64Array(size).fill(1).fill(NaN, 0, 1), TOLERANCE);
    demand(outcome === 'stalled', `the outcome for a right side with NaN is ${outcome}`);
  } catch (error) {
    if (!isNumerovError(error, 'invalid-input')) throw error;
  }
}

function demandSolves(scheme: Solver, matrix: SystemMatrix, seed: number): void {
  withPrepared(scheme, matrix, (solver) => {
    demandSolution(solver, matrix, seed);
    demandNoSuccessOnNaN(solver, matrix.size);
    const zero = new Float64Array(matrix.size);
    const { outcome } = solver.solve(zero, TOLERANCE);
    demand(outcome === 'converged' && norm(zero) === 0, 'a zero right side does not give zero');
    // Nothing of those solves may linger.
    demandSolution(solver, matrix, seed + 1);
  });
}

/** A solver may take grid matrices only. If it takes the same in compressed rows, it must solve that too. */
function onGrids(scheme: Solver, hasConvection: boolean): ClaimProperty[] {
  const equation = hasConvection ? 'convection and diffusion' : 'diffusion';
  return [1, 2, 3].map((dimensions) =>
    claim(
      `solves ${equation} in ${dimensions}D`,
      fc.property(gridCases(dimensions, hasConvection), (gridCase) => {
        const matrix = gridMatrixOf(gridCase);
        demandSolves(scheme, matrix, gridCase.seed);
        const sparse = inCompressedRows(matrix);
        if (scheme.accepts(sparse, scheme.settings) !== true) return;
        demandSolves(scheme, sparse, gridCase.seed);
      }),
    ),
  );
}

export const linearSolverCheckers: ClaimCheckers<'linear-solver'> = {
  solves(scheme, claimed) {
    const properties = onGrids(scheme, false);
    if (claimed === 'symmetric') return properties;
    properties.push(...onGrids(scheme, true));
    if (claimed === 'elliptic') return properties;
    const general = fc.property(generalCases, (generalCase) => {
      demandSolves(scheme, generalMatrixOf(generalCase), generalCase.seed);
    });
    return [...properties, claim('solves general sparse systems', general)];
  },

  contraction(scheme, claimed) {
    const property = fc.property(fc.integer({ min: 2, max: 6 }), fc.nat(9999), (power, seed) => {
      // Every run has a fine mesh, on which a rate that depends on the mesh shows.
      for (const cells of [2 ** power, 128]) {
        const matrix = ninePointPoisson(cells);
        withPrepared(scheme, matrix, (solver) => {
          const { residuals } = demandSolution(solver, matrix, seed);
          demand(residuals.length > 1, 'it reports no iteration');
          for (let k = 1; k < residuals.length; k++) {
            const name = `the contraction of iteration ${k} on ${cells} cells`;
            demandSmall(name, residuals[k] / residuals[k - 1], claimed);
          }
        });
      }
    });
    return [claim(`contraction ${claimed}`, property)];
  },
};
