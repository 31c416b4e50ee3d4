// What the marches ask of a flow. `FlowSystem` is one, and other discretisations can be.
import type { KernelArray, Workspace } from '@numerov/wasm';
import type { StationBlock, StateLayout } from './block.js';
import type { Position } from './grid.js';

/** The terms across the grid, linearised about a stored state. They couple no two stations. */
export interface LineTerms {
  /** How many nodes on each side a row of the Jacobian takes. */
  readonly reach: number;
  /** The state about which the terms are linearised. */
  readonly reference: KernelArray;
  /** Stores `arrays.state`, which has been imposed, for the block's own stations. */
  linearise(block: StationBlock): void;
  /** Writes the Jacobian times a direction, for one station. Both are the addresses of lines, and may be the same. */
  apply(target: number, direction: number, station: number): void;
}

/**
 * Its arrays have all stations on every rank, but `arrays.state` is current only on a block and its
 * halo. Each method must depend on that state and the time alone, or split and resumed runs would differ.
 */
export interface MarchedFlow extends StateLayout {
  readonly arrays: { readonly state: KernelArray; readonly rate: KernelArray };
  readonly grid: { position(station: number, node: number): Position };
  /** Sets the values that the sides impose, and places the grid. */
  impose(time: number, isStage: boolean, block: StationBlock): void;
  /** Imposes, and writes `arrays.rate` on the block's own stations. */
  evaluate(time: number, block: StationBlock): void;
  /** Throws `no-convergence` at the first of those nodes that is not a gas. */
  requirePositive(block: StationBlock): void;
  /** Writes their steps at a CFL number of 1, in the layout of a state. Rates across count by `acrossShare`. */
  localSteps(steps: Float64Array, acrossShare: number, block: StationBlock): void;
  lineTerms(workspace: Workspace): LineTerms;
}
