// The steady flow on one mesh.
import {
  FlowRun,
  settlingFlow,
  type FlowScheme,
  type SettledFlow,
  type SettleOptions,
} from '@numerov/compressible';
import { finishWork, withOptions, type Scheme, type Work } from '@numerov/core';
import { nonuniformUpwind, upwindExplicit5 } from '@numerov/derivatives';
import { bluntStart } from './blunt-start.js';
import { shockHeights } from './fitted-shock.js';
import { plateStart } from './plate-start.js';
import { liftOverRoughness } from './roughness/lifted-start.js';
import { shockLayer, type ShockLayer } from './shock-layer.js';
import { transferState } from './transfer.js';

export interface SteadyLayer extends SettledFlow {
  readonly layer: ShockLayer;
}

/** The automatic start. */
export function startingState(layer: ShockLayer): Float64Array {
  return layer.flow.body.noseRadius === undefined ? plateStart(layer) : bluntStart(layer);
}

/** The flow of another mesh, but with this mesh's own inflow, if it has one. */
function refinedState(
  layer: ShockLayer,
  earlier: Pick<SteadyLayer, 'layer' | 'state'>,
): Float64Array {
  const state = transferState(earlier.layer, earlier.state, layer);
  if (layer.roughWall && !earlier.layer.roughWall) liftOverRoughness(layer, state);
  const { mesh } = layer.system;
  if (mesh.sides.left?.type !== 'inflow') return state;
  const start = startingState(layer);
  state.set(start.subarray(0, mesh.index(1, 0)));
  shockHeights(mesh, state)[0] = shockHeights(mesh, start)[0];
  return state;
}

/** Implicit lines pay where the cells at the wall are thin, unless their band is wide or takes too much memory. */
function prefersImplicit({ system, across }: ShockLayer): boolean {
  // The lines that a roughness cuts stay explicit, and would hold the others back.
  if (system.cut !== undefined) return false;
  const { stations, nodes, across: axis } = system.mesh;
  const width = axis.central[nodes >> 1].length;
  return across(0)[1] < 0.4 && width <= 17 && stations * nodes * width <= 700_000;
}

/** It keeps the scheme's nodes, unless they are a multi-layer scheme's close pairs. */
function firstOrderFor(scheme: FlowScheme): Scheme<'derivative'> {
  const firstOrder = { ...withOptions(nonuniformUpwind, { order: 1 }), nodes: undefined };
  if (scheme.kind === 'multi-layer') return firstOrder;
  const nodes = scheme.nodes?.bind(scheme);
  return {
    ...firstOrder,
    nodes:
      nodes && ((interval, count, periodic) => nodes(interval, count, periodic, scheme.settings)),
  };
}

/** First-order upwinding survives a rough start. */
function* calm(
  layer: ShockLayer,
  start: Float64Array,
  run: FlowRun,
): Work<Float64Array | undefined> {
  const { flow, cells } = layer;
  const across = flow.scheme ?? upwindExplicit5;
  const [scheme, schemeAlong] = [across, flow.schemeAlong ?? across].map(firstOrderFor);
  const options = { cfl: 0.4, tolerance: 1e-2, maxSteps: 100 * (cells[0] + cells[1]), run };
  const plain = shockLayer({ ...flow, scheme, schemeAlong }, cells);
  const isAlike = plain.system.size === layer.system.size;
  try {
    const first = isAlike ? start : transferState(layer, start, plain);
    const { status, state } = yield* settlingFlow(plain.system, first, options);
    if (status === 'failed') return undefined;
    return isAlike ? state : refinedState(layer, { layer: plain, state });
  } finally {
    plain.system.dispose();
  }
}

/**
 * Starts from the flow of another mesh, or else from the automatic start. Unless `cfl` is given, a
 * run that breaks down is tried again with shorter steps, from the flow of a first-order scheme.
 */
export function* settlingLayer(
  layer: ShockLayer,
  given: SettleOptions = {},
  earlier?: SteadyLayer,
): Work<SteadyLayer> {
  const { system } = layer;
  const run = FlowRun.of(given);
  const options = { ...given, run, implicit: given.implicit ?? prefersImplicit(layer) };
  const start = earlier === undefined ? startingState(layer) : refinedState(layer, earlier);
  const first = yield* settlingFlow(system, start, options);
  if (first.status !== 'failed' || options.cfl !== undefined) return { ...first, layer };
  const calmed = yield* calm(layer, start, run);
  if (calmed === undefined) return { ...first, layer };
  return { ...(yield* settlingFlow(system, calmed, { ...options, cfl: 0.6 })), layer };
}

/** `settlingLayer`, at once. */
export function settleLayer(
  layer: ShockLayer,
  options?: SettleOptions,
  earlier?: SteadyLayer,
): SteadyLayer {
  return finishWork(settlingLayer(layer, options, earlier));
}
