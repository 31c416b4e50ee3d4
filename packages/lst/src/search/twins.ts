import { Complex, complex } from '@numerov/core';
import { findComplexRoot } from '@numerov/linalg';
import { eigenvalueScale, polish, type Root } from '../polish.js';
import { waveOf, type StabilityProblem } from '../problem.js';
import type { SolverCache } from '../solver-cache.js';
import { isSameRoot, SCREENING, screeningCells } from './screen.js';

/** Twins lie within this relative distance of each other… */
const WIDEST_GAP = 1e-3;
/** …and count as one mode within this. */
const NARROWEST_GAP = 1e-7;

/**
 * A symmetric channel has pairs of even and odd modes that are closer together than the screening mesh
 * can tell. Each root is divided out of the admittance on a fine mesh, to show any twin beside it.
 */
export function withTwins(cache: SolverCache, problem: StabilityProblem, roots: readonly Root[]): Root[] {
  const found: Root[] = [];
  const keep = (root: Root | undefined): void => {
    const isNew = root && !found.some(({ value }) => isSameRoot(problem, value, root.value, NARROWEST_GAP));
    if (isNew) found.push(root);
  };
  for (const rough of roots) {
    const cells = Math.max(rough.response.cells, 8 * screeningCells(problem));
    const response = cache.response(problem, SCREENING, cells);
    const root = polish(response, problem, rough) ?? rough;
    keep(root);
    const deflated = (value: Complex): Complex =>
      Complex.div(response.admittance(waveOf(problem, value)), Complex.sub(value, root.value));
    const scale = eigenvalueScale(problem, root.value);
    const twin = findComplexRoot(deflated, Complex.add(root.value, complex(0, 1e-5 * scale)), {
      scale,
      tolerance: 1e-9,
      maxEvaluations: 8,
      maxFirstStep: 0.1 * WIDEST_GAP * scale,
      abandon: (value) => !isSameRoot(problem, root.value, value, WIDEST_GAP),
    });
    if (twin.converged) {
      const slope = Complex.mul(twin.slope, Complex.sub(twin.root, root.value));
      keep(polish(response, problem, { value: twin.root, slope }));
    }
  }
  return found;
}
