import type { BoundaryLayer, ParallelFlow } from '@numerov/core';
import type { RunContext } from '../result.js';
import type { AtPoint } from '../sweeps.js';
import { computedSource } from './computed.js';
import {
  isSimulation,
  type ComputedFlowKeys,
  type FlowKeys,
  type TableFlowKeys,
} from './schema.js';
import { simulationSource } from './simulation.js';
import { tableSource } from './table.js';

/** Makes the base flow of a case, for each value of its swept keys. */
export interface FlowSource<Keys = AtPoint<FlowKeys>> {
  /** Whether the flow exists only in metres, so that a case needs no `x` to be dimensional. */
  readonly isDimensional: boolean;
  readonly warnings: readonly string[];
  /** Refuses impossible keys, without computing the flow. */
  check(keys: Keys): void;
  flow(keys: Keys): ParallelFlow;
  layer(keys: Keys): BoundaryLayer;
}

/** Reads the flow's files, once. `x` is the case's, which a lone profile takes as its own. */
export async function loadFlow(
  keys: FlowKeys,
  x: unknown,
  context: RunContext,
): Promise<FlowSource> {
  if (isSimulation(keys)) return simulationSource(keys, context);
  if (keys.type !== 'table') return computedSource(keys as ComputedFlowKeys, context.registry);
  return tableSource(keys as TableFlowKeys, typeof x === 'number' ? x : undefined, context);
}
