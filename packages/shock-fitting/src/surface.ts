// What is measured on a shock layer. Pressures are over the free stream's.
import type { FlowState, FlowSystem, Position } from '@numerov/compressible';
import { applyRow, type StateLayout } from '@numerov/compressible/internal';
import { shockHeights } from './fitted-shock.js';
import type { ShockLayer } from './shock-layer.js';

/** Values at each station. */
export interface Surface {
  /** Along the surface, from the nose or tip. */
  readonly distance: Float64Array;
  readonly x: Float64Array;
  readonly y: Float64Array;
  readonly pressure: Float64Array;
  readonly temperature: Float64Array;
  /** Into the wall, over ρU³ of the free stream. 0 in inviscid flow. */
  readonly heatFlux: Float64Array;
  /** The shear stress over ρU²/2. 0 in inviscid flow. */
  readonly skinFriction: Float64Array;
  /** Along the wall's normal. */
  readonly shockHeight: Float64Array;
}

/** Values at each node, with the stations varying fastest. */
export interface LayerField {
  readonly shape: readonly [stations: number, nodes: number];
  readonly x: Float64Array;
  readonly y: Float64Array;
  readonly density: Float64Array;
  readonly u: Float64Array;
  readonly v: Float64Array;
  readonly pressure: Float64Array;
  readonly temperature: Float64Array;
  readonly mach: Float64Array;
}

export function surfaceOf(layer: ShockLayer, state: Float64Array): Surface {
  const { system, feet, distances, flow } = layer;
  const { mesh } = system;
  const { gasConstant, transport } = system.gas;
  const heights = shockHeights(mesh, state).slice();
  const temperatureOf = (node: FlowState): number => node.pressure / (gasConstant * node.density);
  const onWall = (of: (node: FlowState) => number): Float64Array =>
    distances.map((_, station) => of(system.nodeOf(state, station, 0)));
  const temperature = onWall(temperatureOf);

  /** μ times the derivative along the normal. */
  function diffusion(station: number, of: (node: FlowState) => number): number {
    if (transport === undefined) return 0;
    const line = layer.shares.map((_, node) => of(system.nodeOf(state, station, node)));
    const slope = applyRow(mesh.across.central[0], line) / (layer.across(0)[1] * heights[station]);
    return (transport.viscosity(temperature[station])[0] * slope) / transport.reynolds;
  }

  const conduction = typeof flow.wallTemperature === 'number' ? transport?.conduction : undefined;
  const surface = {
    distance: distances.slice(),
    x: Float64Array.from(feet, ({ x }) => x),
    y: Float64Array.from(feet, ({ y }) => y),
    pressure: onWall(({ pressure }) => pressure / gasConstant),
    temperature,
    heatFlux: distances.map((_, station) =>
      conduction ? conduction * diffusion(station, temperatureOf) : 0,
    ),
    skinFriction: Float64Array.from(
      feet,
      ({ normalX, normalY }, station) =>
        2 * diffusion(station, ({ u, v }) => u * normalY - v * normalX),
    ),
    shockHeight: heights,
  };
  layer.roughWall?.correctSurface(surface, state);
  return surface;
}

/** In the units of a state. Over a roughness, it is that on the roughness. */
export function wallPressureAt(layer: ShockLayer, state: Float64Array, station: number): number {
  return (
    layer.roughWall?.pressureAt(state, station) ?? layer.system.nodeOf(state, station, 0).pressure
  );
}

export function fieldOf(layer: ShockLayer, state: Float64Array): LayerField {
  const { system, feet, shares } = layer;
  const heights = shockHeights(system.mesh, state);
  const field = layerField(system, state, (i, node) => [
    feet[i].x + shares[node] * heights[i] * feet[i].normalX,
    feet[i].y + shares[node] * heights[i] * feet[i].normalY,
  ]);
  layer.roughWall?.correctField(field, state);
  return field;
}

/** The same for any discretisation that has stations. */
export function layerField(
  system: Pick<FlowSystem, 'gas' | 'nodeOf'> & Pick<StateLayout, 'mesh'>,
  state: Float64Array,
  position: (station: number, node: number) => Position,
): LayerField {
  const { stations, nodes } = system.mesh;
  const { gamma, gasConstant } = system.gas;
  const column = (at: (station: number, node: number) => number): Float64Array =>
    Float64Array.from({ length: stations * nodes }, (_, k) =>
      at(k % stations, Math.floor(k / stations)),
    );
  const values = (of: (node: FlowState) => number): Float64Array =>
    column((station, node) => of(system.nodeOf(state, station, node)));
  return {
    shape: [stations, nodes],
    x: column((station, node) => position(station, node)[0]),
    y: column((station, node) => position(station, node)[1]),
    density: values(({ density }) => density),
    u: values(({ u }) => u),
    v: values(({ v }) => v),
    pressure: values(({ pressure }) => pressure / gasConstant),
    temperature: values(({ pressure, density }) => pressure / (gasConstant * density)),
    mach: values(
      ({ density, u, v, pressure }) => Math.hypot(u, v) / Math.sqrt((gamma * pressure) / density),
    ),
  };
}

/** At each node of the last station, the Mach number of the flow through it. */
export function outflowMach(
  { system, feet, shares }: ShockLayer,
  state: Float64Array,
): Float64Array {
  const last = feet.length - 1;
  return shares.map((_, node) => {
    const { density, u, v, pressure } = system.nodeOf(state, last, node);
    const speed = u * feet[last].normalY - v * feet[last].normalX;
    return speed / Math.sqrt((system.gas.gamma * pressure) / density);
  });
}
