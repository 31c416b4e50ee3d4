// Values between the nodes of a shock layer.
import type { FlowState } from '@numerov/compressible';
import { interpolationStencil } from '@numerov/mesh';
import type { StencilRow } from '@numerov/stencil';
import { shockHeights } from './fitted-shock.js';
import type { ShockLayer } from './shock-layer.js';

/** A value from those at a stencil's nodes. */
export function interpolate({ start, weights }: StencilRow, at: (index: number) => number): number {
  return weights[0].reduce((sum, weight, k) => sum + weight * at(start + k), 0);
}

/** Density and pressure go by their logarithms, which keeps them positive. */
export function stateBetween(
  { system, roughWall }: ShockLayer,
  state: Float64Array,
  along: StencilRow,
  across: StencilRow,
): FlowState {
  if (roughWall?.obstructs(along, across)) return roughWall.stateBetween(state, along, across);
  let [density, u, v, pressure] = [0, 0, 0, 0];
  for (const [i, first] of along.weights[0].entries()) {
    for (const [j, second] of across.weights[0].entries()) {
      const node = system.nodeOf(state, along.start + i, across.start + j);
      density += first * second * Math.log(node.density);
      u += first * second * node.u;
      v += first * second * node.v;
      pressure += first * second * Math.log(node.pressure);
    }
  }
  return { density: Math.exp(density), u, v, pressure: Math.exp(pressure) };
}

/** A steady state on another mesh of the same body, by polynomials through `width` nodes each way. */
export function transferState(
  from: ShockLayer,
  state: Float64Array,
  to: ShockLayer,
  width = 4,
): Float64Array {
  const result = new Float64Array(to.system.size);
  const heights = shockHeights(from.system.mesh, state);
  const rows = Array.from(to.shares, (share) => interpolationStencil(from.shares, share, width));
  for (const [station, distance] of to.distances.entries()) {
    const along = interpolationStencil(from.distances, distance, width);
    shockHeights(to.system.mesh, result)[station] = interpolate(along, (k) => heights[k]);
    for (const [node, across] of rows.entries()) {
      to.system.setNode(result, station, node, stateBetween(from, state, along, across));
    }
  }
  return result;
}
