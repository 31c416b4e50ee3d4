import { Complex } from '@numerov/core';
import { acousticBranchPoints } from '../branches.js';
import { eigenvalueScale, polish, type Root } from '../polish.js';
import { growthRate, type StabilityProblem } from '../problem.js';
import type { SolverCache } from '../solver-cache.js';
import { growthScale, isInWindow, resolveWindow, type SearchWindow } from '../window.js';
import { modeBesideBranchPoint } from './branch-points.js';
import { coverChannel } from './channel-cover.js';
import { scanLayer } from './layer-scan.js';
import {
  confirm,
  isSameRoot,
  screen,
  SCREENING,
  screeningCells,
  screeningResponse,
} from './screen.js';

export interface SearchOutcome {
  readonly roots: readonly Root[];
  readonly warnings: readonly string[];
}

/** The modes in a window, each confirmed on two meshes. `spectrum` adds candidates from elsewhere. */
export function searchWindow(
  cache: SolverCache,
  problem: StabilityProblem,
  window: SearchWindow,
  spectrum: readonly Complex[] = [],
): SearchOutcome {
  const warnings: string[] = [];
  const candidates: Complex[] = [];
  if (problem.flow.geometry === 'channel') {
    const cover = coverChannel(cache, problem, window);
    candidates.push(...cover.candidates);
    if (!cover.isComplete) {
      warnings.push(
        'The window holds too many modes to be sure of them all. Search a smaller one.',
      );
    }
  } else {
    const response = screeningResponse(cache, problem);
    for (const branchPoint of acousticBranchPoints(problem)) {
      if (branchPoint === undefined || !isInWindow(problem, window, branchPoint, 0.05)) continue;
      const mode = modeBesideBranchPoint(response, problem, branchPoint);
      if (mode !== undefined) candidates.push(mode);
    }
    candidates.push(...scanLayer(response, problem, window));
  }
  const seeds = [...candidates, ...spectrum].map((value) => ({ value }));
  const roots = screen(cache, problem, window, seeds);
  return { roots: roots.filter(({ value }) => isInWindow(problem, window, value)), warnings };
}

/** The neighbourhood of a guess. */
export function windowAround(problem: StabilityProblem, guess: Complex): SearchWindow {
  const reach = 0.3 * eigenvalueScale(problem, guess);
  const real = [guess.re - reach, guess.re + reach] as const;
  const growth = growthRate(problem, guess) / growthScale(problem, { real }, guess.re);
  const level = Math.max(-2, Math.min(2, growth));
  return resolveWindow(problem, { real, growth: [level - 0.2, level + 0.2] });
}

/**
 * The mode nearest to a guess. The basins of the iteration are very uneven, so unless it ends close to
 * the guess, the neighbourhood is searched as well.
 */
export function modeNearest(
  cache: SolverCache,
  problem: StabilityProblem,
  guess: Complex,
): Root | undefined {
  const direct: Root[] = [];
  // A strongly damped mode may need more than the screening mesh.
  for (const cells of [1, 4].map((factor) => factor * screeningCells(problem))) {
    const response = cache.response(problem, SCREENING, cells);
    const rough = polish(
      response,
      problem,
      { value: guess },
      { tolerance: 1e-6, maxEvaluations: 15 },
    );
    const root = rough && confirm(cache, problem, rough);
    if (root && isSameRoot(problem, root.value, guess, 3e-3)) return root;
    if (root) direct.push(root);
  }
  const { roots } = searchWindow(cache, problem, windowAround(problem, guess));
  const distance = (root: Root): number => Complex.distance(root.value, guess);
  return [...roots, ...direct].sort((a, b) => distance(a) - distance(b)).at(0);
}
