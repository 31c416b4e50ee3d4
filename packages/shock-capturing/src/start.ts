// First guesses: at the shock's place, and at the flow on a new grid.
import type { FlowState } from '@numerov/compressible';
import { interpolationStencil } from '@numerov/mesh';
import { DEGREE, shockHeights, shockLayer, startingState } from '@numerov/shock-fitting/internal';
import {
  freestreamOf,
  type CapturedFlow,
  type CapturedLayer,
  type Outline,
} from './captured-layer.js';

/** A flow as a table over places and shares of an outline's height. Beyond that height is the free stream. */
export interface Sketch {
  readonly outline: Outline;
  readonly places: Float64Array;
  readonly shares: Float64Array;
  /** In degrees. */
  readonly angleOfAttack: number;
  at(station: number, node: number): FlowState;
}

/** The two entries around a value, with their weights. Beyond the table, its end holds. */
function neighbours(table: Float64Array, value: number): (readonly [number, number])[] {
  const inside = Math.max(table[0], Math.min(table[table.length - 1], value));
  const { start, weights } = interpolationStencil(table, inside, 2);
  return Array.from(weights[0], (weight, k) => [start + k, weight] as const);
}

/** The automatic start of a fitted shock, whose outline is the shock of Billig 1967. */
export function firstSketch(flow: CapturedFlow): Sketch {
  const { body, gas, wallTemperature, spacing, wallSpacing } = flow;
  const layer = shockLayer({ body, gas, wallTemperature, spacing, wallSpacing }, [256, 24]);
  const { system, along, shares } = layer;
  try {
    const state = startingState(layer);
    const heights = shockHeights(system.mesh, state);
    const places = system.mesh.along.nodes;
    const outline: Outline = {
      distance: (place) => Math.sign(place) * along(Math.abs(place))[0],
      height: (place) =>
        neighbours(places, Math.abs(place)).reduce((sum, [k, part]) => sum + part * heights[k], 0),
    };
    const at = (station: number, node: number): FlowState => system.nodeOf(state, station, node);
    return { outline, places, shares, angleOfAttack: 0, at };
  } finally {
    system.dispose();
  }
}

export function sketchOf(layer: CapturedLayer, state: Float64Array): Sketch {
  const { outline, places, shares, flow, system } = layer;
  const at = (station: number, node: number): FlowState => system.nodeOf(state, station, node);
  return { outline, places, shares, angleOfAttack: flow.angleOfAttack ?? 0, at };
}

/** By linear interpolation, which keeps density and pressure positive at a shock. The gas turns with the body. */
export function stateFromSketch(layer: CapturedLayer, sketch: Sketch): Float64Array {
  const ahead = freestreamOf(layer.flow);
  const turn = (sketch.angleOfAttack - (layer.flow.angleOfAttack ?? 0)) * DEGREE;
  const [cosine, sine] = [Math.cos(turn), Math.sin(turn)];
  const columns = Array.from(layer.places, (place) => {
    const side = place < 0 && sketch.places[0] >= 0 ? -1 : 1;
    const stretch = layer.outline.height(place) / sketch.outline.height(place);
    return { side, stretch, stations: neighbours(sketch.places, side * place) };
  });
  return layer.system.stateFrom((_x, _y, station, node) => {
    const { side, stretch, stations } = columns[station];
    const share = stretch * layer.shares[node];
    if (share > 1) return ahead;
    let [density, u, v, pressure] = [0, 0, 0, 0];
    for (const [j, across] of neighbours(sketch.shares, share)) {
      for (const [i, along] of stations) {
        const value = sketch.at(i, j);
        density += along * across * value.density;
        u += along * across * value.u;
        v += along * across * value.v * side;
        pressure += along * across * value.pressure;
      }
    }
    return { density, u: cosine * u - sine * v, v: sine * u + cosine * v, pressure };
  });
}
