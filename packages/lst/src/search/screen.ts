import { Complex } from '@numerov/core';
import { eigenvalueScale, polish, type Root, type Seed } from '../polish.js';
import type { StabilityProblem } from '../problem.js';
import { lstCompact6 } from '../schemes/compact.js';
import { meshFrequency, type Method, type SolverCache } from '../solver-cache.js';
import type { WallResponse } from '../wall-response.js';
import { isInWindow, type SearchWindow } from '../window.js';

/** Candidates are screened by the cheapest accurate scheme, whichever one gives the final values. */
export const SCREENING: Method = { scheme: lstCompact6 };
const MOST_DOUBLINGS = 5;
/** Two meshes confirm a mode if they agree on it to this, relative to its size. */
const CONFIRMATION = 1e-5;
/** A profile from rough data moves a root this much from mesh to mesh, with no trend. */
const JITTER = 5e-4;

/** Critical layers are (Rαδ)^(−1/3) of the domain δ, which sets how coarse a useful mesh can be. */
export function screeningCells(problem: StabilityProblem): number {
  const { domain, geometry } = problem.flow;
  const layers = Math.cbrt(meshFrequency(problem) * (domain[1] - domain[0]));
  const cells = 8 * Math.ceil((1.3 * layers) / 8);
  return (geometry === 'channel' ? 2 : 1) * Math.min(400, Math.max(24, cells));
}

export function screeningResponse(cache: SolverCache, problem: StabilityProblem): WallResponse {
  return cache.response(problem, SCREENING, screeningCells(problem));
}

export function isSameRoot(
  problem: StabilityProblem,
  a: Complex,
  b: Complex,
  tolerance: number,
): boolean {
  return Complex.distance(a, b) <= tolerance * eigenvalueScale(problem, a);
}

/**
 * Follows a root onto finer and finer meshes until two agree. The roots that belong to an
 * under-resolved mesh, not to the flow, vanish or keep moving.
 */
export function confirm(
  cache: SolverCache,
  problem: StabilityProblem,
  rough: Root,
): Root | undefined {
  let previous = rough;
  let movement = Infinity;
  for (let doublings = 1; doublings <= MOST_DOUBLINGS; doublings++) {
    const response = cache.response(problem, SCREENING, rough.response.cells * 2 ** doublings);
    const root = polish(response, problem, previous, { tolerance: 1e-7 });
    if (root === undefined) return undefined;
    if (isSameRoot(problem, root.value, previous.value, CONFIRMATION)) return root;
    const distance = Complex.distance(root.value, previous.value);
    if (distance > movement || doublings === MOST_DOUBLINGS) {
      return isSameRoot(problem, root.value, previous.value, JITTER) ? root : undefined;
    }
    movement = distance;
    previous = root;
  }
  return undefined;
}

/** The distinct modes that the candidates lead to, each confirmed on two meshes. */
export function screen(
  cache: SolverCache,
  problem: StabilityProblem,
  window: SearchWindow,
  candidates: readonly Seed[],
): Root[] {
  const response = screeningResponse(cache, problem);
  const tried: Complex[] = [];
  const rough: Root[] = [];
  const isKnown = (value: Complex, reach: number): boolean =>
    rough.some((root) => Complex.distance(root.value, value) < reach);

  for (const seed of candidates) {
    if (!isInWindow(problem, window, seed.value, 0.05)) continue;
    if (tried.some((value) => isSameRoot(problem, value, seed.value, 2e-4))) continue;
    tried.push(seed.value);
    // A zero that is far from this seed has seeds of its own.
    const abandon = (value: Complex, step: number): boolean =>
      !isSameRoot(problem, seed.value, value, 0.05) || isKnown(value, 0.1 * step);
    const root = polish(response, problem, seed, { tolerance: 1e-6, abandon });
    if (root && !isKnown(root.value, 1e-5 * eigenvalueScale(problem, root.value))) rough.push(root);
  }

  const confirmed: Root[] = [];
  for (const candidate of rough) {
    const root =
      isInWindow(problem, window, candidate.value, 0.02) && confirm(cache, problem, candidate);
    if (
      root &&
      !confirmed.some(({ value }) => isSameRoot(problem, value, root.value, CONFIRMATION))
    ) {
      confirmed.push(root);
    }
  }
  return confirmed;
}
