// Where a captured shock crosses a station.
import type { CapturedLayer } from './captured-layer.js';

/** A shock ends this many cells after the pressure's rise has fallen to `LEAST_RISE` of its largest. */
const TAIL = 1;
const LEAST_RISE = 0.25;
/** A shock that puts more of its jump into the outermost cell is held back by the boundary. */
const MOST_SPILL = 0.02;

export interface ShockPlace {
  /** Along the wall's normal, at half the jump in pressure. */
  readonly height: number;
  /** Of the cells there. */
  readonly width: number;
  /** Whether it is clear of the outer boundary. */
  readonly isInside: boolean;
}

/** From a face in the shock's foot inwards, since viscosity can spread it over many cells. */
function pressureBehind(pressures: readonly number[], foot: number): number {
  let [node, largest] = [foot, 0];
  for (; node > 0; node--) {
    const rise = pressures[node] - pressures[node + 1];
    largest = Math.max(largest, rise);
    if (rise < LEAST_RISE * largest) break;
  }
  return Math.max(...pressures.slice(Math.max(0, node - TAIL), foot + 1));
}

export function shockPlace(layer: CapturedLayer, state: Float64Array, station: number): ShockPlace {
  const { system, shares } = layer;
  const top = layer.outline.height(layer.places[station]);
  const nodes = shares.length;
  // Over the free stream's, which follows them.
  const pressures = Array.from(
    shares,
    (_, node) => system.nodeOf(state, station, node).pressure / system.gas.gasConstant,
  ).concat(1);
  // By ratios, so that a compression further in cannot pass for the shock.
  const ratios = shares.map((_, node) => pressures[node] / pressures[node + 1]);
  const steepest = ratios.indexOf(ratios.reduce((a, b) => Math.max(a, b)));
  const behind = pressureBehind(pressures, steepest);
  const middle = (behind + 1) / 2;
  const node = Math.max(
    0,
    pressures.findLastIndex((pressure) => pressure > middle),
  );
  const gap = (node + 1 < nodes ? shares[node + 1] : 2 - shares[node]) - shares[node];
  const beyond = (pressures[node] - middle) / (pressures[node] - pressures[node + 1]) || 0;
  return {
    height: top * (shares[node] + beyond * gap),
    width: top * gap,
    isInside: pressures[nodes - 1] - 1 <= MOST_SPILL * (behind - 1),
  };
}
