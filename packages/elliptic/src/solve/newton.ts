// Solves the discrete equations of one mesh.
import { NumerovError } from '@numerov/core';
import type { Corrector } from './corrector.js';
import { largestOf } from './differenced.js';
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
const NOISE = 1e-8;
/** The relative residuals of the first solve of a linear problem, of later ones, and of Newton's. */
const [FIRST_TOLERANCE, LATER_TOLERANCE, NEWTON_TOLERANCE] = [1e-10, 1e-3, 1e-5];
const MOST_STEPS = 80;
const LEAST_SHARE = 2 ** -10;
/** A Jacobian is kept while each step is at most this share of the one before. */
const FAST_CONTRACTION = 0.05;

const sizeOf = (values: readonly Float64Array[]): number => Math.max(...values.map(largestOf));

function breakdown(problem: string, isLinear = false): NumerovError {
  const cure = isLinear
    ? 'The problem may be singular.'
    : 'Give a guess or a continuation; there may also be no solution.';
  return new NumerovError('no-convergence', problem, { cure });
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
      throw breakdown('the solution is not finite', true);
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
    if (size <= 1e4 * NOISE * sizeOf(values)) return { values, steps, algebraicError: 2 * size };
    throw breakdown('rounding error swamps the linear solve', true);
  }
}

/**
 * Damped Newton. A step counts if the next one, by the same Jacobian, is shorter (Deuflhard 1974), which does not
 * depend on how the rows are scaled.
 */
function iterate(mesh: MeshEquations, corrector: Corrector, start: Float64Array[]): Iterated {
  const { discretization } = mesh;
  const tolerance = givenTolerance(corrector) ?? NEWTON_TOLERANCE;
  const steps: number[] = [];
  let [values, trial]: Float64Array[][] = [start, start.map((field) => field.slice())];
  let [step, next] = [0, 1].map(() => new Float64Array(mesh.size));
  const findStep = (): void => {
    if (!corrector.writeStep(values, step, tolerance))
      throw breakdown("the equation has no value at Newton's iterate");
  };
  /** The length of the next step over that of this one, after a share of it. */
  const contractionAt = (share: number): number => {
    mesh.subtract(values, share, step, trial);
    return corrector.writeStep(trial, next, tolerance)
      ? largestOf(next) / largestOf(step)
      : Infinity;
  };

  discretization.refresh?.(values);
  for (let needsJacobian = true; steps.length < MOST_STEPS;) {
    const isFresh: boolean = needsJacobian;
    if (isFresh) corrector.linearize(values);
    if (isFresh || discretization.refresh) findStep();
    const [size, scale] = [largestOf(step), sizeOf(values)];
    const remaining = size * Math.min(1, (10 * size) / (steps.at(-1) ?? 0) || 0);
    if (remaining <= SETTLED * scale && size <= NOISE * scale) {
      mesh.subtract(values, 1, step, values);
      return { values, steps: [...steps, size], algebraicError: remaining };
    }
    let [share, contraction] = [1, contractionAt(1)];
    if (size <= NOISE * scale && isFresh && !(contraction < 0.5))
      return { values, steps, algebraicError: 2 * size };
    needsJacobian = true;
    if (!isFresh && !(contraction < 0.75)) continue;
    while (!(contraction < 1 - share / 4)) {
      share /= 2;
      if (share < LEAST_SHARE) throw breakdown("Newton's method stalled");
      contraction = contractionAt(share);
    }
    steps.push(share * size);
    [values, trial, step, next] = [trial, values, next, step];
    needsJacobian = share < 1 || contraction > FAST_CONTRACTION;
    discretization.refresh?.(values);
  }
  throw breakdown(`Newton's method took ${MOST_STEPS} steps`);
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
