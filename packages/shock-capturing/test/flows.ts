// What the tests of cell systems share.
import { advanceFlow, type AdvanceOptions, type FlowState } from '@numerov/compressible';
import type { CellSides, CellSystem, Pose } from '../src/index.js';

export function allSides(side: CellSides['left']): CellSides {
  return { left: side, right: side, bottom: side, top: side };
}

export function sliding(u: number, v: number): (time: number) => Pose {
  return (time) => ({ x: u * time, y: v * time, u, v, angle: 0, spin: 0 });
}

export function cellsOf(system: CellSystem, state: Float64Array): FlowState[] {
  const { stations, nodes } = system.mesh;
  return Array.from({ length: stations * nodes }, (_, k) =>
    system.nodeOf(state, k % stations, Math.floor(k / stations)),
  );
}

export function advanced(
  system: CellSystem,
  start: Float64Array,
  options: AdvanceOptions,
): FlowState[] {
  const { status, warnings, state } = advanceFlow(system, start, options);
  if (status !== 'converged') throw new Error(warnings[0]);
  return cellsOf(system, state);
}

export function largest(values: Iterable<number>): number {
  return Array.from(values).reduce((most, value) => Math.max(most, Math.abs(value)), 0);
}

export function meanSize(values: readonly number[]): number {
  return values.reduce((sum, value) => sum + Math.abs(value), 0) / values.length;
}

/** The largest difference in any of ρ, u, v and p. */
export function gapBetween(a: readonly FlowState[], b: readonly FlowState[]): number {
  const names = ['density', 'u', 'v', 'pressure'] as const;
  return largest(a.flatMap((cell, k) => names.map((name) => cell[name] - b[k][name])));
}
