// Solves the discrete equations of one mesh.
import { NumerovError } from '@numerov/core';
import { largestOf } from '@numerov/core/internal';
import { solveChordNewton, type NewtonSystem } from '@numerov/linalg/internal';
import type { Corrector } from './corrector.js';
import type { MeshEquations } from './mesh-equations.js';

export interface Iterated {
  readonly values: Float64Array[];
  /** An estimate of the distance to the solution of the discrete equations. */
  readonly algebraicError: number;
  /** The largest change of each step. */
  readonly steps: number[];
}

/** Relative to the solution: the change at which iteration stops, and that below which rounding may stall it. */
const SETTLED = 2e-14;
const NOISE = 1e-4;
/** The relative residuals of the first solve of a linear problem, of later ones, and of Newton's. */
const [FIRST_TOLERANCE, LATER_TOLERANCE, NEWTON_TOLERANCE] = [1e-10, 1e-3, 1e-5];

const sizeOf = (values: readonly Float64Array[]): number => Math.max(...values.map(largestOf));

function breakdown(problem: string): NumerovError {
  return new NumerovError('no-convergence', problem, { cure: 'The problem may be singular.' });
}

function givenTolerance({ solver }: Corrector): number | undefined {
  return typeof solver.settings.tolerance === 'number' ? solver.settings.tolerance : undefined;
}

/** One solve, and more for its residual until the solution settles. A solver's own tolerance stops after the first. */
function refine(
  mesh: MeshEquations,
  corrector: Corrector,
  values: Float64Array[],
  isErrorWanted: boolean,
): Iterated {
  const step = new Float64Array(mesh.size);
  const steps: number[] = [];
  const findStep = (tolerance: number): number => {
    if (!corrector.writeStep(values, step, tolerance))
      throw breakdown('the solution is not finite');
    return largestOf(step);
  };
  corrector.linearize(values);
  const tolerance = givenTolerance(corrector);
  steps.push(findStep(tolerance ?? FIRST_TOLERANCE));
  mesh.subtract(values, 1, step, values);
  if (tolerance !== undefined)
    return { values, steps, algebraicError: isErrorWanted ? 1.1 * findStep(LATER_TOLERANCE) : 0 };
  for (;;) {
    const size = findStep(LATER_TOLERANCE);
    const contraction = size / steps[steps.length - 1];
    steps.push(size);
    mesh.subtract(values, 1, step, values);
    const remaining = size * Math.min(1, Math.max(contraction || 0, LATER_TOLERANCE));
    if (remaining <= SETTLED * sizeOf(values)) return { values, steps, algebraicError: remaining };
    if (contraction < 0.5) continue;
    if (size <= NOISE * sizeOf(values)) return { values, steps, algebraicError: 2 * size };
    throw breakdown('rounding error swamps the linear solve');
  }
}

function iterate(mesh: MeshEquations, corrector: Corrector, start: Float64Array[]): Iterated {
  const { discretization } = mesh;
  const tolerance = givenTolerance(corrector) ?? NEWTON_TOLERANCE;
  const system: NewtonSystem<Float64Array[]> = {
    size: mesh.size,
    copy: (values) => values.map((field) => field.slice()),
    linearize: corrector.linearize.bind(corrector),
    writeStep: (values, step) => corrector.writeStep(values, step, tolerance),
    subtract: mesh.subtract.bind(mesh),
    lengthOf: largestOf,
    scaleOf: sizeOf,
    refresh: discretization.refresh?.bind(discretization),
  };
  const { state, steps, error } = solveChordNewton(system, start, { tolerance: SETTLED });
  return { values: state, steps, algebraicError: error };
}

/** Overwrites the start. */
export function solveEquations(
  mesh: MeshEquations,
  corrector: Corrector,
  start: Float64Array[],
  isErrorWanted: boolean,
): Iterated {
  return mesh.isLinear
    ? refine(mesh, corrector, start, isErrorWanted)
    : iterate(mesh, corrector, start);
}
