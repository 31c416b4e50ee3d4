// A start that a tall roughness survives: the smooth body's flow, lifted over it on a cushion of gas at rest.
import type { FlowState } from '@numerov/compressible';
import { locateCell } from '@numerov/mesh';
import { shockHeights } from '../fitted-shock.js';
import type { ShockLayer } from '../shock-layer.js';

/** In heights of the roughness: how far the cushion reaches on each side. */
const CUSHION_LENGTH = 15;

/** The height of the highest node of each station that carries no equation. */
function solidHeights({ system, shares }: ShockLayer, heights: Float64Array): Float64Array {
  return heights.map((height, station) => {
    const isCut = (_: number, node: number): boolean =>
      system.cut?.classes.isActive([station, node]) === false;
    return height * (shares.findLast(isCut) ?? 0);
  });
}

/** `state` is the smooth flow on the nodes of `layer`. Its first station is kept. */
export function liftOverRoughness(layer: ShockLayer, state: Float64Array): void {
  const { system, distances, shares } = layer;
  const heights = shockHeights(system.mesh, state);
  const solid = solidHeights(layer, heights);
  for (let station = 1; station < distances.length; station++) {
    const cushion = solid.reduce((highest, top, k) => {
      const away = Math.abs(distances[k] - distances[station]) / (CUSHION_LENGTH * top);
      return away < 1 ? Math.max(highest, top * Math.cos((Math.PI / 2) * away) ** 2) : highest;
    }, 0);
    if (cushion === 0) continue;
    const lift = cushion / heights[station];
    const line = Array.from(shares, (_, node) => system.nodeOf(state, station, node));
    for (const [node, share] of shares.entries()) {
      const source = Math.max(0, (share - lift) / (1 - lift));
      const cell = locateCell(shares, source);
      const part = (source - shares[cell]) / (shares[cell + 1] - shares[cell]);
      const mix = (name: keyof FlowState): number =>
        (1 - part) * line[cell][name] + part * line[cell + 1][name];
      const [density, u, v, pressure] = [mix('density'), mix('u'), mix('v'), mix('pressure')];
      system.setNode(state, station, node, { density, u, v, pressure });
    }
  }
}
