// The flow without its roughness. It starts the rough flow, and its shock places the solid among the nodes.
import type { SettleOptions } from '@numerov/compressible';
import { NumerovError, type Work } from '@numerov/core';
import { interpolationStencil } from '@numerov/mesh';
import { shockHeights } from '../fitted-shock.js';
import type { ForcedOptions } from '../forced-run.js';
import { MeshLadder } from '../mesh-ladder.js';
import type { Probe } from '../probes.js';
import { shockLayer, type BodyFlow, type Cells } from '../shock-layer.js';
import { startingState, type SteadyLayer } from '../steady-layer.js';
import { interpolate } from '../transfer.js';
import type { BaseFlow } from '../zones.js';
import { checkPlaced, checkRoughness } from './check.js';
import type { PlacedRoughness } from './placed.js';
import type { Roughness } from './shapes.js';

const TOLERANCE = 1e-4;
/** At the default, implicit lines can cycle for ever on a coarse mesh whose first cells are thin. */
const PLATE_CFL = 0.6;
/** It has a quarter of the cells along and half of those across, but no fewer than these. */
const LEAST_CELLS = 40;

export interface RoughStart {
  /** With the roughness in it. */
  readonly flow: BodyFlow & { readonly solid: PlacedRoughness };
  /** Its `system` has been disposed of. */
  readonly smooth: SteadyLayer;
}

/** The roughness, under the shock of a flow without it. */
export function placeRoughness(roughness: Roughness, { layer, state }: BaseFlow): PlacedRoughness {
  const heights = shockHeights(layer.system.mesh, state).slice();
  return {
    ...roughness,
    shockHeightAt: (along) =>
      interpolate(interpolationStencil(layer.distances, along, 4), (station) => heights[station]),
  };
}

export function* startingRoughFlow(
  flow: BodyFlow & { readonly cells?: Cells; readonly probes?: readonly Probe[] },
  roughness: Roughness,
  forced: ForcedOptions | undefined,
  control: SettleOptions,
): Work<RoughStart> {
  const { cells, probes = [] } = flow;
  checkRoughness(flow, roughness);
  if (cells === undefined) {
    const cure = 'A flow with a roughness needs them.';
    throw new NumerovError('invalid-input', 'is missing', { place: 'cells', cure });
  }
  const fewer = (count: number, share: number): number =>
    Math.max(LEAST_CELLS, Math.floor(share * count));
  const coarse: Cells = [fewer(cells[0], 1 / 4), fewer(cells[1], 1 / 2)];
  const layer = shockLayer(flow, coarse);
  try {
    const guess = placeRoughness(roughness, { layer, state: startingState(layer) });
    checkPlaced(flow, guess, cells, probes, forced);
  } finally {
    layer.system.dispose();
  }
  // A blunt body keeps the default, which tries again after a rough start.
  const cfl = flow.body.noseRadius === undefined ? PLATE_CFL : undefined;
  const ladder = new MeshLadder(flow, { ...control, tolerance: TOLERANCE, cfl });
  try {
    const smooth = yield* ladder.solve(coarse, false);
    return { flow: { ...flow, solid: placeRoughness(roughness, smooth) }, smooth };
  } finally {
    ladder.dispose();
  }
}
