// What is measured on a captured flow. Pressures are over the free stream's.
import type { Position } from '@numerov/compressible';
import { interpolationStencil } from '@numerov/mesh';
import type { LayerField, Surface } from '@numerov/shock-fitting';
import { interpolate, layerField } from '@numerov/shock-fitting/internal';
import type { CapturedLayer } from './captured-layer.js';
import { coordinatesAt, poseAt } from './motion.js';
import { shockPlace } from './shock-place.js';

/** Over ρU²/2, in the body's unit of length. Its base has the free stream's pressure. */
export interface Loads<Value = number> {
  /** Along y and along x. */
  readonly lift: Value;
  readonly drag: Value;
  /** Nose-up, about the pivot. */
  readonly moment: Value;
}

export const LOAD_NAMES = ['lift', 'drag', 'moment'] as const;

/** The values where the wall's pressure peaks. */
export interface Stagnation {
  /** In nose radii, along the wall's normal. */
  readonly standOff: number;
  readonly stagnationPressure: number;
  readonly stagnationHeatFlux: number;
}

export const SURFACE_NAMES = [
  'pressure',
  'temperature',
  'heatFlux',
  'skinFriction',
  'shockHeight',
] as const;
export type SurfaceName = (typeof SURFACE_NAMES)[number];

export const WALL_NAMES = [...SURFACE_NAMES, ...LOAD_NAMES] as const;

/** All that is known of each station's piece of wall, with its share of the loads. */
export type Wall<Value = Float64Array> = Readonly<Record<(typeof WALL_NAMES)[number], Value>>;

export function byName<Name extends string, Value>(
  names: readonly Name[],
  valueOf: (name: Name) => Value,
): Record<Name, Value> {
  return Object.fromEntries(names.map((name) => [name, valueOf(name)])) as Record<Name, Value>;
}

/** The middle of a station's piece of wall at a time, and the vector along it. */
function pieceAt({ corners, flow }: CapturedLayer, station: number, time: number): Position[] {
  const { x, y, angle } = poseAt(flow, time);
  const [cosine, sine] = [Math.cos(angle), Math.sin(angle)];
  const turned = (a: number, b: number): Position => [cosine * a - sine * b, sine * a + cosine * b];
  const [[x0, y0], [x1, y1]] = [corners[station], corners[station + 1]];
  const [armX, armY] = turned((x0 + x1) / 2, (y0 + y1) / 2);
  return [[x + armX, y + armY], turned(x1 - x0, y1 - y0)];
}

/** The system's last evaluation must have been of this state and time. A body's one side stands for both. */
export function wallSample(
  layer: CapturedLayer,
  state: Float64Array,
  station: number,
  time: number,
): Wall<number> {
  const { system, flow, places } = layer;
  const { gamma, gasConstant: ambient, transport } = system.gas;
  const { pressure, forceX, forceY, heatFlux } = system.wallLoad(station);
  const [[x, y], [dx, dy]] = pieceAt(layer, station, time);
  const length = Math.hypot(dx, dy);
  const drag = 2 * (forceX * length - ambient * dy);
  const lift = 2 * (forceY * length + ambient * dx);
  const moment = (y - coordinatesAt(flow, time).height) * drag - (x - (flow.pivot ?? 0)) * lift;
  // Towards greater distances, so that it is smooth through the nose.
  const shear = (forceX * dx + forceY * dy) / length;
  const girth = flow.body.axisymmetric ? 2 * Math.PI * y : 2;
  const first = system.nodeOf(state, station, 0);
  // A slip wall has its cell's entropy, and an adiabatic one its temperature.
  const expansion = transport ? 1 : (pressure / first.pressure) ** (1 - 1 / gamma);
  return {
    pressure: pressure / ambient,
    ...(typeof flow.wallTemperature === 'number'
      ? { temperature: flow.wallTemperature, heatFlux }
      : { temperature: (expansion * first.pressure) / (ambient * first.density), heatFlux: 0 }),
    skinFriction: transport ? 2 * shear : 0,
    shockHeight: shockPlace(layer, state, station).height,
    ...(places[0] < 0 ? { lift, drag, moment } : { lift: 0, drag: girth * drag, moment: 0 }),
  };
}

export function wallOf(layer: CapturedLayer, state: Float64Array, time = 0): Wall {
  const { system, places } = layer;
  system.load(state);
  system.evaluate(time);
  const samples = Array.from(places, (_, station) => wallSample(layer, state, station, time));
  return byName(WALL_NAMES, (name) => places.map((_, station) => samples[station][name]));
}

export function loadsOf(wall: Wall): Loads {
  return byName(LOAD_NAMES, (name) => wall[name].reduce((sum, part) => sum + part, 0));
}

export function surfaceOf(layer: CapturedLayer, wall: Wall, time = 0): Surface {
  const { distances } = layer;
  return {
    distance: distances,
    x: distances.map((_, station) => pieceAt(layer, station, time)[0][0]),
    y: distances.map((_, station) => pieceAt(layer, station, time)[0][1]),
    ...byName(SURFACE_NAMES, (name) => wall[name]),
  };
}

export type WallValues<Value = number> = Readonly<Record<SurfaceName, Value>>;

/** At a distance along the surface, by a cubic. */
export function valuesAt({ distances }: CapturedLayer, wall: Wall, along: number): WallValues {
  const stencil = interpolationStencil(distances, along, 4);
  return byName(SURFACE_NAMES, (name) => interpolate(stencil, (station) => wall[name][station]));
}

/** At the top of the parabola through the three largest pressures. With one side, that is at the nose. */
export function stagnationOf({ distances: distance, flow }: CapturedLayer, wall: Wall): Stagnation {
  const { pressure } = wall;
  let valueOf: (values: Float64Array) => number;
  if (distance[0] > 0) {
    const squares = distance.slice(0, 2).map((value) => value * value);
    valueOf = (values) =>
      values[0] + ((values[0] - values[1]) * squares[0]) / (squares[1] - squares[0]);
  } else {
    const highest = pressure.indexOf(pressure.reduce((a, b) => Math.max(a, b)));
    const k = Math.max(1, Math.min(distance.length - 2, highest));
    const [rise, fall] = [k, k + 1].map(
      (i) => (pressure[i] - pressure[i - 1]) / (distance[i] - distance[i - 1]),
    );
    const share = Math.max(0, Math.min(1, rise / (rise - fall) || 0));
    const top = (distance[k - 1] + distance[k] + share * (distance[k + 1] - distance[k - 1])) / 2;
    const stencil = interpolationStencil(distance, top, 4);
    valueOf = (values) => interpolate(stencil, (i) => values[i]);
  }
  return {
    standOff: valueOf(wall.shockHeight) / (flow.body.noseRadius ?? 1),
    stagnationPressure: valueOf(pressure),
    stagnationHeatFlux: valueOf(wall.heatFlux),
  };
}

/** At the cells' centres. Velocities are those seen from the ground. */
export function fieldOf({ system }: CapturedLayer, state: Float64Array, time = 0): LayerField {
  system.impose(time);
  return layerField(system, state, (station, node) => system.grid.position(station, node));
}
