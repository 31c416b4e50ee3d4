import {
  isNumerovError,
  type BvpSystem,
  type MeshSolution,
  type Scheme,
  type StateFunction,
} from '@numerov/core';
import { compare, halved, type Comparison } from './compare.js';
import { halveWhile } from './first-mesh.js';
import { hiddenSources, refined } from './remesh.js';
import { settlingRatio, slowConvergenceFactor } from './singular-ends.js';
import { singularProblem, stateSize } from './state.js';

/** What stays the same through a solve. */
export interface Setting {
  readonly scheme: Scheme<'bvp'>;
  /** The entries of the state whose error counts: each unknown's value, and the parameters. */
  readonly places: readonly number[];
  readonly maxCells: number;
  /** Whether narrow sources must be sought by sampling, since nobody has listed them. */
  readonly scans: boolean;
}

/** A solution on a mesh and on that mesh halved. */
export interface SolutionPair extends Comparison {
  readonly coarse: MeshSolution;
  readonly fine: MeshSolution;
  /** The rounding error that the problem's sensitivity lets through. */
  readonly rounding: number;
  /** Whether the two agree on the response to a change of the conditions, as they do unless the problem is singular. */
  readonly isWellPosed: boolean;
}

/** Beyond this sensitivity no digit of the solution survives rounding. */
const SINGULAR = 3e12;
const MAX_PASSES = 60;

/** The order by which meshes are planned. */
export function orderOf({ claims }: Scheme<'bvp'>): number {
  return claims.order?.graded ?? claims.order?.uniform ?? 2;
}

export function solveOn(
  system: BvpSystem,
  { scheme }: Setting,
  nodes: Float64Array,
  guess: StateFunction | undefined,
): MeshSolution {
  const solution = scheme.solve(
    system,
    nodes,
    system.isLinear ? undefined : guess,
    scheme.settings,
  );
  if (!(solution.sensitivity < SINGULAR * Math.max(1, system.interval[1] - system.interval[0])))
    throw singularProblem();
  return solution;
}

export function pairOf(
  system: BvpSystem,
  setting: Setting,
  coarse: MeshSolution,
  fine: MeshSolution,
): SolutionPair {
  const comparison = compare(
    coarse,
    fine,
    setting.places,
    stateSize(system.orders) + system.orders.length,
  );
  const rounding = 4 * Number.EPSILON * comparison.size * Math.max(1, fine.sensitivity);
  const isWellPosed = fine.sensitivity < 1.8 * coarse.sensitivity || fine.sensitivity < 30;
  const factor = slowConvergenceFactor(
    settlingRatio(system, coarse, fine, () => setting.places, 1e-9 * comparison.size),
  );
  const [atNodes, anywhere] = [factor * comparison.atNodes, factor * comparison.anywhere];
  return { ...comparison, atNodes, anywhere, coarse, fine, rounding, isWellPosed };
}

export function solvePair(
  system: BvpSystem,
  setting: Setting,
  nodes: Float64Array,
  guess: StateFunction | undefined,
): SolutionPair {
  const coarse = solveOn(system, setting, nodes, guess);
  return pairOf(system, setting, coarse, solveOn(system, setting, halved(nodes), coarse.at));
}

function nextMesh(pair: SolutionPair, tolerance: number, order: number): Float64Array {
  const { nodes } = pair.coarse;
  const largest = pair.local.reduce((most, error) => Math.max(most, error), 0);
  if (pair.anywhere <= tolerance || largest === 0) return pair.fine.nodes;
  // The local errors must fall as far as the global one. Where they are already at rounding level, all cells share the blame.
  const target = Math.max(0.1 * tolerance * Math.min(1, largest / pair.anywhere), 1e-5 * largest);
  const next = refined(nodes, pair.local, target, order);
  return next.length > nodes.length ? next : pair.fine.nodes;
}

/**
 * An error that no cell accounts for may be rounding noise, from a source that cancels itself. Two noisy
 * solutions can agree by chance, so after a near miss the agreement must come twice.
 */
function mayBeLuck(
  { anywhere, local }: SolutionPair,
  before: SolutionPair | undefined,
  tolerance: number,
): boolean {
  const wasNearMiss =
    before !== undefined && before.anywhere > tolerance && before.anywhere < 50 * tolerance;
  return wasNearMiss && local.every((error) => error < anywhere / 100);
}

/** Refines until the solutions on a mesh and on its halves agree to the tolerance, or until that is hopeless. */
export function adapt(
  system: BvpSystem,
  setting: Setting,
  first: Float64Array,
  guess: StateFunction | undefined,
  tolerance: number,
): SolutionPair {
  let nodes = first;
  let start = guess;
  let best: SolutionPair | undefined;
  let stalls = 0;
  for (let pass = 0; ; pass++) {
    let pair: SolutionPair;
    try {
      pair = solvePair(system, setting, nodes, start);
    } catch (error) {
      // A mesh can be singular by accident where the problem is not.
      if (!system.isLinear || pass > 0 || !isNumerovError(error, 'singular-matrix')) throw error;
      nodes = halved(halved(nodes));
      continue;
    }
    if (
      pair.isWellPosed &&
      pair.anywhere + pair.rounding <= tolerance &&
      !mayBeLuck(pair, best, tolerance)
    ) {
      const sources = setting.scans ? hiddenSources(system, pair.fine, tolerance) : [];
      const narrowest = 1e-4 * (system.interval[1] - system.interval[0]);
      const graded = halveWhile([...nodes], (from, to) =>
        sources.some((x) => to - from > Math.max(narrowest, from - x, x - to)),
      );
      if (graded.length === nodes.length) return pair;
      [nodes, best] = [Float64Array.from(graded), undefined];
      continue;
    }
    const hasProgress =
      best === undefined || !pair.isWellPosed || pair.anywhere < 0.8 * best.anywhere;
    stalls = hasProgress || pair.anywhere > 1e-5 * pair.size ? 0 : stalls + 1;
    if (
      best === undefined ||
      !best.isWellPosed ||
      !pair.isWellPosed ||
      pair.anywhere < best.anywhere
    )
      best = pair;
    // While the error has not fallen, the local errors may be pointing at the wrong cells.
    nodes =
      stalls > 1
        ? pair.fine.nodes
        : nextMesh(pair, Math.max(tolerance, pair.rounding), orderOf(setting.scheme));
    const isAtRounding = pair.isWellPosed && pair.anywhere < pair.rounding;
    if (
      isAtRounding ||
      stalls > 3 ||
      pass === MAX_PASSES ||
      2 * (nodes.length - 1) > setting.maxCells
    )
      return best;
    start = pair.fine.at;
  }
}
