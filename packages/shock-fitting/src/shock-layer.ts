// The flow between a body and its shock, on one mesh.
import {
  FlowSystem,
  type FlowGas,
  type FlowScheme,
  type GridDefinition,
  type Position,
  type Side,
} from '@numerov/compressible';
import { gasModel } from '@numerov/compressible/internal';
import { checkNumber, NumerovError } from '@numerov/core';
import type { Body } from './bodies.js';
import { fittedShock, type Stretching, type WallPoint } from './fitted-shock.js';
import { freestream, slotShape, type Forcing, type StreamOptions } from './forcing.js';
import { checkMesh } from './roughness/check-mesh.js';
import { clustered, cutWallOf, solidOn, type PlacedRoughness } from './roughness/placed.js';
import { RoughWall } from './roughness/rough-wall.js';

export const MAX_SHOCK_MACH = 50;
export const LEAST_SHOCK_CELLS = 8;

/** In units of the free stream's density, speed and temperature, and of the body's lengths. */
export interface BodyFlow {
  readonly body: Body;
  /** The free stream. */
  readonly gas: FlowGas;
  /** Over the free stream's. Only viscous flow has one; by default it is adiabatic. */
  readonly wallTemperature?: number | 'adiabatic';
  /** Default `upwind-explicit-5`. */
  readonly scheme?: FlowScheme;
  /** Another scheme along the body. Default: `scheme`. */
  readonly schemeAlong?: FlowScheme;
  /**
   * Of the stations. `graded` ones, the default, grow beyond 1.5 nose radii in proportion to the
   * distance, or along a plate with its root.
   */
  readonly spacing?: 'uniform' | 'graded';
  /** The first cell over the mean one of its line. Default: 1, or less as the Reynolds number rises. */
  readonly wallSpacing?: number;
  /** The share of the stations that are drawn towards a roughness, up to 0.9. Default 0.6. */
  readonly clustering?: number;
  /** A roughness that cuts the grid. */
  readonly solid?: PlacedRoughness;
}

export type Cells = readonly [along: number, across: number];

export interface ShockLayer {
  readonly flow: BodyFlow;
  readonly cells: Cells;
  readonly system: FlowSystem;
  /** From ξ to the distance along the surface, and from η to the share of the shock's height. */
  readonly along: Stretching;
  readonly across: Stretching;
  /** Those at the stations and at the nodes. */
  readonly distances: Float64Array;
  readonly shares: Float64Array;
  readonly feet: readonly WallPoint[];
  /** If a roughness cuts this grid. */
  readonly roughWall?: RoughWall;
}

/** Writes the first station of a state, with its shock, as it is at a time. */
export type Inflow = (time: number, state: Float64Array) => void;

/** Disturbances, with the places of the undisturbed shock. */
export interface LayerForcing {
  readonly forcing: readonly Forcing[];
  readonly shock: readonly Position[];
  /** Without it, an inflow is steady. */
  readonly inflow?: Inflow;
}

/** Whether the grid begins on the line of symmetry, and not at an inflow. */
export function hasNose({ body }: BodyFlow): boolean {
  return body.noseRadius !== undefined && body.extent[0] === 0;
}

/** The inflow's shock moves the grid, so it is written before the grid is placed. */
function withInflow(definition: GridDefinition, inflow: Inflow | undefined): GridDefinition {
  if (inflow === undefined) return definition;
  return {
    ...definition,
    create(mesh, arrays, gas) {
      const grid = definition.create(mesh, arrays, gas);
      const place = grid.place.bind(grid);
      grid.place = (time, stations) => {
        inflow(time, arrays.state.view());
        place(time, stations);
      };
      return grid;
    },
  };
}

function alongSurface({ body, spacing = 'graded' }: BodyFlow): Stretching {
  const [from, to] = body.extent;
  if (spacing === 'graded' && body.noseRadius === undefined) {
    const [first, span] = [Math.sqrt(from), Math.sqrt(to) - Math.sqrt(from)];
    return (xi) => [(first + span * xi) ** 2, 2 * span * (first + span * xi)];
  }
  const scale = 1.5 * (body.noseRadius ?? 0);
  if (spacing === 'uniform' || to < 1.6 * scale)
    return (xi) => [from + (to - from) * xi, to - from];
  // An odd function, so that the grid is smooth across the nose.
  const first = Math.asinh(from / scale);
  const growth = Math.asinh(to / scale) - first;
  return (xi) => [
    scale * Math.sinh(first + growth * xi),
    scale * growth * Math.cosh(first + growth * xi),
  ];
}

/** A boundary layer's share of the shock layer falls as the root of the Reynolds number. */
export function defaultWallSpacing({ body, gas }: Pick<BodyFlow, 'body' | 'gas'>): number {
  if (gas.transport === undefined) return 1;
  const scale =
    body.noseRadius === undefined
      ? 125 / Math.sqrt(body.extent[0])
      : 10 / Math.sqrt(body.noseRadius);
  const spacing = Math.min(0.4, Math.max(0.01, scale / Math.sqrt(gas.transport.reynolds)));
  return Number(spacing.toPrecision(2));
}

/** s = a·η + (1 − a)·η⁵ is nearly uniform in the boundary layer, which keeps explicit steps long. */
function acrossLayer(flow: BodyFlow): Stretching {
  const first = checkNumber('wallSpacing', flow.wallSpacing ?? defaultWallSpacing(flow), {
    min: 1e-4,
    max: 1,
  });
  return (eta) => [first * eta + (1 - first) * eta ** 5, first + 5 * (1 - first) * eta ** 4];
}

function wallOf(
  flow: BodyFlow,
  forcing: readonly Forcing[],
  distanceAt: (station: number) => number,
): Side {
  if (flow.gas.transport === undefined) return { type: 'slip' };
  const slots = forcing.filter((each) => each.type === 'blowing-suction');
  function massFlux(station: number, time: number): readonly [number, number] {
    let [flux, growth] = [0, 0];
    for (const slot of slots) {
      const size = slot.amplitude * slotShape(slot, distanceAt(station));
      if (size === 0) continue;
      const [value, rate] = slot.signal.at(time);
      flux += size * value;
      growth += size * rate;
    }
    return [flux, growth];
  }
  const temperature = flow.wallTemperature ?? 'adiabatic';
  return slots.length > 0
    ? { type: 'no-slip', temperature, massFlux }
    : { type: 'no-slip', temperature };
}

/** Throws unless the flow has a shock that can be fitted. */
export function checkBodyFlow({ body, gas, wallTemperature }: BodyFlow): void {
  checkNumber('mach', gas.mach, { above: 1, max: MAX_SHOCK_MACH });
  gasModel(gas);
  if (gas.transport !== undefined) return;
  if (body.noseRadius === undefined) {
    throw new NumerovError('invalid-input', 'makes no shock in inviscid flow', {
      place: 'body',
      cure: 'Make the flow viscous.',
    });
  }
  if (wallTemperature !== undefined) {
    throw new NumerovError('invalid-input', 'has no effect in inviscid flow', {
      place: 'wallTemperature',
      cure: 'Remove it, or make the flow viscous.',
    });
  }
}

export function streamOf({ body, gas }: BodyFlow, forced?: LayerForcing): StreamOptions {
  return {
    ...gasModel(gas),
    waves: forced?.forcing.filter((each) => each.type !== 'blowing-suction'),
    front: forced?.shock,
    mirrored: body.noseRadius !== undefined,
  };
}

/** Dispose of its `system` after use. */
export function shockLayer(flow: BodyFlow, cells: Cells, forced?: LayerForcing): ShockLayer {
  checkBodyFlow(flow);
  for (const count of cells) checkNumber('cells', count, { integer: true, min: LEAST_SHOCK_CELLS });
  const { body, gas, scheme, schemeAlong } = flow;
  const { axisymmetric } = body;
  const solid = solidOn(flow);
  const drawn = solid && clustered(alongSurface(flow), solid, hasNose(flow), flow.clustering);
  const along = drawn?.along ?? alongSurface(flow);
  const across = acrossLayer(flow);
  if (solid) checkMesh(solid, cells, along, across);
  const forcing = forced?.forcing ?? [];
  const nose: Side = axisymmetric ? { type: 'axis' } : { type: 'symmetry', normal: 'y' };
  const feet: WallPoint[] = [];
  const distances: number[] = [];
  function wall(xi: number): WallPoint {
    const [distance, arc] = along(xi);
    const { x, y, inclination, curvature } = body.at(distance);
    return {
      x,
      y,
      normalX: -Math.sin(inclination),
      normalY: Math.cos(inclination),
      arc,
      curvature,
    };
  }
  const upstream = freestream(streamOf(flow, forced));
  const system = new FlowSystem({
    gas,
    cells,
    scheme,
    schemeAlong,
    axisymmetric,
    cut: solid && cutWallOf(flow, solid, along, across),
    grid: withInflow(
      fittedShock({ wall, across, upstream, crowding: drawn?.crowding }),
      forced?.inflow,
    ),
    sides: {
      left: hasNose(flow) ? nose : { type: 'inflow' },
      // That condition would reflect a wave, and a forced run holds its steady flow without it.
      right: { type: 'outflow', levelsPressure: solid !== undefined && forced === undefined },
      bottom: wallOf(flow, forcing, (station) => distances[station]),
      top: { type: 'coupled' },
    },
  });
  for (const xi of system.mesh.along.nodes) {
    distances.push(along(xi)[0]);
    feet.push(wall(xi));
  }
  const shares = system.mesh.across.nodes.map((eta) => across(eta)[0]);
  return {
    flow,
    cells,
    system,
    along,
    across,
    distances: Float64Array.from(distances),
    shares,
    feet,
    roughWall: system.cut && new RoughWall(system.cut, { along, shares, feet }),
  };
}
