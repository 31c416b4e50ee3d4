// Whether the open sides of a body's grid leave its flow alone.
import { outflowFaults } from '@numerov/shock-fitting/internal';
import type { CapturedLayer } from './captured-layer.js';
import { shockPlace } from './shock-place.js';

export const SPILL_WARNING =
  'The shock reaches the outer boundary, which holds it back. Give a wider margin, or more cells across.';

/** The stations through which the flow leaves. */
export function exitsOf({ places }: CapturedLayer): number[] {
  return places[0] < 0 ? [0, places.length - 1] : [places.length - 1];
}

/** Nothing is imposed at an exit, which is sound only if it is supersonic outside a boundary layer. The grid must have been placed. */
export function exitWarnings(layer: CapturedLayer, state: Float64Array, station: number): string[] {
  const { system, shares, outline, places } = layer;
  const { gamma, transport } = system.gas;
  const [line, outward] = station === 0 ? [0, -1] : [station + 1, 1];
  const mach = shares.map((_, node) => {
    const cell = system.nodeOf(state, station, node);
    const sound = Math.sqrt((gamma * cell.pressure) / cell.density);
    return (outward * system.grid.speedThrough(line, node, cell)) / sound;
  });
  const stretch = outline.height(places[station]) / shockPlace(layer, state, station).height;
  const sharesOfShock = shares.map((share) => stretch * share);
  return outflowFaults(mach, sharesOfShock, transport !== undefined);
}

export function boundaryWarnings(layer: CapturedLayer, state: Float64Array, time = 0): string[] {
  layer.system.impose(time);
  const isInside = layer.places.every((_, station) => shockPlace(layer, state, station).isInside);
  const atExits = exitsOf(layer).flatMap((station) => exitWarnings(layer, state, station));
  return [...(isInside ? [] : [SPILL_WARNING]), ...new Set(atExits)];
}
