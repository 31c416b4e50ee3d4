// At a singular end the equation is not imposed, so the solution there is checked afterwards.
import { NumerovError, type BvpSystem, type MeshSolution } from '@numerov/core';
import { stateSize } from './state.js';

/** Like x^0.04. A change that shrinks more slowly than this with the cell is a jump. */
const JUMP = 0.97;

/**
 * The slowest rate at which one of `entries` settles at a singular end: its change across the end cell of the halved
 * mesh, over that on the coarser. It is 2⁻ᵖ for xᵖ, and 0 where there is no such end or no change to speak of.
 */
export function settlingRatio(
  system: BvpSystem,
  coarse: MeshSolution,
  fine: MeshSolution,
  entriesAt: (side: number) => readonly number[],
  least: number,
): number {
  const [outer, inner] = [0, 1].map(
    () => new Float64Array(stateSize(system.orders) + system.orders.length),
  );
  const changeOf = ({ nodes, at }: MeshSolution, side: number, entry: number): number => {
    at(system.interval[side], outer);
    at(nodes[side === 0 ? 1 : nodes.length - 2], inner);
    return Math.abs(outer[entry] - inner[entry]);
  };
  const ratios = [0, 1]
    .filter((side) => system.isSingularAt[side])
    .flatMap((side) =>
      entriesAt(side).map((entry) =>
        changeOf(fine, side, entry) > least
          ? changeOf(fine, side, entry) / changeOf(coarse, side, entry)
          : 0,
      ),
    );
  return Math.max(0, ...ratios);
}

/** By how much the difference of two solutions understates the finer one's error, where that falls by `ratio` with each halving. */
export function slowConvergenceFactor(ratio: number): number {
  const bounded = Math.min(ratio, JUMP);
  return Math.max(1, (1.5 * bounded) / (1 - bounded) - 0.5);
}

/** Throws if a condition at a singular end holds only by a jump within the end cell. */
export function requireRegularEnds(
  system: BvpSystem,
  coarse: MeshSolution,
  fine: MeshSolution,
  size: number,
): void {
  const usedAt = (side: number): number[] =>
    [system.left, system.right][side].uses.flatMap((isUsed, entry) => (isUsed ? entry : []));
  const ratio = settlingRatio(system, coarse, fine, usedAt, 1e-3 * size);
  if (ratio < JUMP || ratio > 1 / JUMP) return;
  throw new NumerovError(
    'no-convergence',
    'the solution jumps at a singular end, so no regular solution may meet the conditions',
    {
      cure: 'Give the condition that keeps the equation finite there, such as a slope of 0. On a given mesh, it may also be a thin layer.',
    },
  );
}
