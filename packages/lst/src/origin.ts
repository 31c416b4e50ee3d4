// Modes F and S are named by where they come from: as R → 0 at a fixed physical wave, F tends to the
// fast acoustic branch point, with phase speed 1 + 1/M, and S to the slow one, with 1 − 1/M.
import { Complex } from '@numerov/core';
import { acousticBranchPoints } from './branches.js';
import { surveyOf } from './flow-survey.js';
import { polish, type Root } from './polish.js';
import { givenValue, isSpatial, type StabilityProblem } from './problem.js';
import { modeBesideBranchPoint } from './search/branch-points.js';
import { screeningResponse } from './search/screen.js';
import type { SolverCache } from './solver-cache.js';
import { ModeTracker, type Path } from './tracker.js';

export type ModeLabel = 'F' | 'S';

/** In the order of `acousticBranchPoints`. */
export const LABELS: readonly ModeLabel[] = ['F', 'S'];

/** The wavenumber times the layer's thickness at which each mode is picked up: a first try, then others. */
const ORIGINS = [0.4, 0.15, 0.05];

/** The same physical wave, upstream: R, β and the given value all shrink by `factor`. */
function upstream(problem: StabilityProblem, factor: number, obliqueness = 1): StabilityProblem {
  const { flow, reynolds, beta = 0 } = problem;
  const setting = { flow, reynolds: reynolds * factor, beta: beta * factor * obliqueness };
  const given = Complex.scale(givenValue(problem), factor);
  return isSpatial(problem) ? { ...setting, omega: given } : { ...setting, alpha: given };
}

function beside(cache: SolverCache, problem: StabilityProblem, label: ModeLabel): Root | undefined {
  const branchPoint = acousticBranchPoints(problem)[LABELS.indexOf(label)];
  if (branchPoint === undefined || branchPoint.re <= 0) return undefined;
  const response = screeningResponse(cache, problem);
  const value = modeBesideBranchPoint(response, problem, branchPoint);
  return value && polish(response, problem, { value }, { tolerance: 1e-6 });
}

function follow(
  cache: SolverCache,
  problemAt: Path['problemAt'],
  from: number,
  root: Root,
): Root | undefined {
  const responseFor: Path['responseFor'] = (problem) => screeningResponse(cache, problem);
  return new ModeTracker({ problemAt, responseFor, span: 1 - from }, from, root).advance(1, 1e-6);
}

/** The mode of that name on the screening mesh, or undefined if it does not reach this problem. */
export function modeFromOrigin(
  cache: SolverCache,
  problem: StabilityProblem,
  label: ModeLabel,
): Root | undefined {
  const { flow, beta = 0 } = problem;
  const wavenumber = givenValue(problem).re;
  if (flow.geometry === 'channel' || flow.mach <= 1 || wavenumber === 0) return undefined;
  const thickness = surveyOf(flow).heightOfSpeed(0.99) - flow.domain[0];
  for (const origin of ORIGINS) {
    const factor = Math.min(1, origin / (wavenumber * thickness));
    // A very oblique wave is subsonic along its own direction. It starts as a plane wave and turns.
    let root = beside(cache, upstream(problem, factor, 0), label);
    if (root && beta !== 0) {
      root = follow(cache, (obliqueness) => upstream(problem, factor, obliqueness), 0, root);
    }
    if (root && factor < 1) root = follow(cache, (share) => upstream(problem, share), factor, root);
    if (root) return root;
  }
  return undefined;
}
