import {
  isNumericalFailure,
  NumerovError,
  type BvpSystem,
  type MeshSolution,
  type StateFunction,
} from '@numerov/core';
import { adapt, orderOf, solveOn, type Setting, type SolutionPair } from './adapt.js';
import { gradeToLayers } from './first-mesh.js';
import { coarsened } from './remesh.js';

/** Problems from an easy one at 0 to the wanted one at 1. */
export interface Homotopy {
  systemAt(share: number): BvpSystem;
  /** Puts a share into words. */
  describe(share: number): string;
}

export interface Start {
  readonly nodes: Float64Array;
  readonly guess: StateFunction | undefined;
}

const SHORTEST_STEP = 1e-4;
const MOST_STEPS = 300;
/** Along the way, solutions need only be good enough to start the next. */
const ROUGH_TOLERANCE = 1e-4;
const MOST_ROUGH_CELLS = 6000;

/** Solves one problem of the way, and returns a start for the next. With `isFixed`, the mesh stays. */
export function roughSolve(
  system: BvpSystem,
  setting: Setting,
  { nodes, guess }: Start,
  isFixed: boolean,
): Start {
  if (isFixed) return { nodes, guess: solveOn(system, setting, nodes, guess).at };
  const graded = Float64Array.from(gradeToLayers(system, [...nodes], guess));
  const first: MeshSolution = solveOn(system, setting, graded, guess);
  const jet = new Float64Array(2 * system.left.uses.length);
  const size = first.nodes.reduce((most, x) => {
    first.at(x, jet);
    return Math.max(most, ...setting.places.map((place) => Math.abs(jet[place])));
  }, Number.MIN_VALUE);
  const tolerance = ROUGH_TOLERANCE * Math.max(size, 1e-6);
  const pair: SolutionPair = adapt(
    system,
    { ...setting, maxCells: MOST_ROUGH_CELLS, scans: false },
    graded,
    first.at,
    tolerance,
  );
  if (!(pair.anywhere < 100 * tolerance))
    throw new NumerovError('no-convergence', 'the solution does not settle as the mesh is refined');
  return {
    nodes: coarsened(system, pair.coarse.nodes, pair.local, tolerance, orderOf(setting.scheme)),
    guess: pair.fine.at,
  };
}

/** Follows the solution at share 0, which `start` holds, to share 1. Steps grow after success and shrink after failure. */
export function follow(
  homotopy: Homotopy,
  setting: Setting,
  start: Start,
  isFixed: boolean,
): Start {
  let [share, step, current] = [0, 0.25, start];
  for (let count = 0; share < 1; count++) {
    const next = Math.min(1, share + step);
    try {
      current = roughSolve(homotopy.systemAt(next), setting, current, isFixed);
      [share, step] = [next, 1.5 * step];
    } catch (error) {
      if (!isNumericalFailure(error)) throw error;
      step = (next - share) / 3;
      if (step >= SHORTEST_STEP && count < MOST_STEPS) continue;
      throw new NumerovError(
        'no-convergence',
        `continuation stalled at ${homotopy.describe(share)}, where ${error.problem}`,
        {
          cure: 'There may be no solution beyond that, as past a fold. Otherwise, give a guess.',
        },
      );
    }
  }
  return current;
}
