// A solve's options, and the mesh and the path of problems that they describe.
import {
  checkIncreasing,
  checkNumber,
  NumerovError,
  type BvpSystem,
  type Scheme,
} from '@numerov/core';
import { uniformMesh } from '@numerov/mesh';
import type { Homotopy } from './continuation.js';
import { fixedNodes, withFixedNodes } from './first-mesh.js';
import { normalForm } from './normal-form.js';
import type { BoundaryValueProblem } from './problem.js';
import type { BvpSolution } from './solution.js';
import { stateSize } from './state.js';

/** Problems that differ in one parameter. `problemAt(to)` is the one that is wanted. */
export interface Continuation {
  readonly problemAt: (value: number) => BoundaryValueProblem;
  /** A value at which the problem is easy, or at which `start` solves it. */
  readonly from: number;
  readonly to: number;
  /** For messages. */
  readonly name?: string;
}

export interface BvpOptions {
  /** Default `peng-compact-7`. */
  readonly scheme?: Scheme<'bvp'>;
  /** Use this many cells. Left out, the mesh adapts until the tolerance is met. */
  readonly cells?: number;
  /** Places the nodes, or the first ones of an adaptive run. Default: equal cells. */
  readonly mesh?: Scheme<'mesh'>;
  /** Use exactly these nodes, in place of `cells` and `mesh`. */
  readonly nodes?: ArrayLike<number>;
  /** On the largest absolute error of any unknown or parameter. An adaptive run aims at 1e-8. */
  readonly tolerance?: number;
  /** On a given mesh, false skips the second solve. Default true. */
  readonly estimateError?: boolean;
  /** Where an adaptive run gives up. Default 200 000. */
  readonly maxCells?: number;
  /** An earlier solution to start from, in place of the problem's guess. */
  readonly start?: BvpSolution;
  readonly continuation?: Continuation;
}

export const MAX_BVP_CELLS = 4_000_000;
/** The memory for one collocation solve. */
const MOST_BYTES = 3e9;

export function givenNodes(
  system: BvpSystem,
  { cells, mesh = uniformMesh, nodes }: BvpOptions,
): Float64Array | undefined {
  const count = nodes === undefined ? cells : nodes.length - 1;
  if (count === undefined) return undefined;
  const size = stateSize(system.orders);
  const most = Math.min(
    MAX_BVP_CELLS,
    Math.floor(MOST_BYTES / (8 * (size + 3) * (7 * system.orders.length + 2 * size))),
  );
  if (checkNumber('cells', count, { integer: true, min: 2 }) > most) {
    throw new NumerovError('limit-exceeded', `${count} is more than this problem can take`, {
      place: 'cells',
      cure: `Give at most ${most}.`,
    });
  }
  const given = nodes ?? mesh.nodes(system.interval, count, mesh.settings);
  checkIncreasing('nodes', given);
  if (given[0] !== system.interval[0] || given[count] !== system.interval[1]) {
    throw new NumerovError('invalid-input', 'do not span the interval', {
      place: 'nodes',
      cure: 'Start and end them at its ends.',
    });
  }
  // The user's mesh is kept as it is, but for the points that conditions need.
  return withFixedNodes(system, given, fixedNodes({ ...system, breaks: [] }));
}

/** Geometric where both values have one sign, as for a small parameter. */
export function alongParameter({
  problemAt,
  from,
  to,
  name = 'the parameter',
}: Continuation): Homotopy {
  const valueAt = (share: number): number =>
    share === 1 ? to : from * to > 0 ? from * (to / from) ** share : from + share * (to - from);
  return {
    systemAt: (share) => normalForm(problemAt(valueAt(share))).system,
    describe: (share) => `${name} = ${Number(valueAt(share).toPrecision(5))}`,
  };
}
