// The shock as the top side of a grid whose lines run along the wall's normals (Zhong 1997).
import type {
  FlowGrid,
  FlowMesh,
  FlowState,
  GridDefinition,
  Position,
} from '@numerov/compressible';
import {
  applyRow,
  breakdownAt,
  METRIC,
  readState,
  writeState,
  type FlowArrays,
  type GasModel,
} from '@numerov/compressible/internal';
import type { NumerovError } from '@numerov/core';
import { Workspace, type KernelArray } from '@numerov/wasm';
import { ArrivingWave, inflowMach, stateBehind, type ShockFace } from './jump.js';
import { kernels } from './kernels.js';

/** The foot of a grid line. */
export interface WallPoint {
  readonly x: number;
  readonly y: number;
  /** The unit normal into the flow. */
  readonly normalX: number;
  readonly normalY: number;
  /** The length of the wall for each unit of ξ. */
  readonly arc: number;
  readonly curvature: number;
}

/** The flow ahead of the shock. */
export interface Upstream {
  at(x: number, y: number, time: number): FlowState;
  /** The rates of that state at a point that moves with velocity (u, v). A uniform stream has none. */
  rateAt?(x: number, y: number, time: number, u: number, v: number): FlowState;
}

/** From [0, 1] to a value, with its derivative. */
export type Stretching = (coordinate: number) => readonly [value: number, slope: number];

export interface ShockGeometry {
  readonly wall: (xi: number) => WallPoint;
  /** From η to the share of the shock's height. */
  readonly across: Stretching;
  readonly upstream: Upstream;
  /** The stations' density at ξ over that of a gently graded grid, if they are drawn to one place. */
  readonly crowding?: (xi: number) => number;
}

class FittedShock implements FlowGrid {
  readonly narrowing: Float64Array;
  private readonly workspace = new Workspace();
  private readonly feet: readonly WallPoint[];
  private readonly shares: readonly number[];
  private readonly stretching: KernelArray;
  private readonly heights: Float64Array;
  private readonly upstream: Upstream;
  /** A given inflow line keeps its shock. */
  private readonly firstFree: number;

  constructor(
    { wall, across, upstream, crowding = () => 1 }: ShockGeometry,
    private readonly mesh: FlowMesh,
    private readonly arrays: FlowArrays,
    private readonly gas: GasModel,
  ) {
    this.feet = Array.from(mesh.along.nodes, (xi) => wall(xi));
    const densities = mesh.along.nodes.map((xi) => crowding(xi));
    const densest = densities.reduce((a, b) => Math.max(a, b));
    this.narrowing = densities.map((density) => densest / density);
    const slots = Array.from({ length: mesh.stride }, (_, slot) =>
      across(mesh.across.nodes[Math.min(slot, mesh.nodes - 1)]),
    );
    this.shares = slots.map(([share]) => share);
    this.stretching = this.workspace.float64From([
      ...this.shares,
      ...slots.map(([, slope]) => slope),
    ]);
    this.heights = new Float64Array(mesh.stations);
    this.upstream = upstream;
    this.firstFree = mesh.sides.left?.type === 'inflow' ? 1 : 0;
  }

  position(station: number, node: number): Position {
    const { x, y, normalX, normalY } = this.feet[station];
    const distance = this.shares[node] * this.heights[station];
    return [x + distance * normalX, y + distance * normalY];
  }

  place(time: number, placed: Int32Array): void {
    const { mesh, arrays } = this;
    const { stations, fieldSize } = mesh;
    const state = arrays.state.view();
    const metrics = arrays.metrics.view();
    for (const station of placed) {
      const { y, normalX, normalY, arc, curvature } = this.feet[station];
      const height = state[fieldSize + station];
      if (!(height > 0)) throw this.loss(station, 'the shock has reached the wall');
      this.heights[station] = height;
      if (!(1 + curvature * height > 0)) {
        const problem = 'the normals of the concave wall cross below the shock';
        throw this.loss(station, problem, 'Bend the wall more gently.');
      }
      kernels().ruledMetrics(
        arrays.metrics.address + 8 * mesh.metricIndex(station, 0),
        this.stretching.address,
        8 * mesh.stride,
        normalX,
        normalY,
        arc,
        curvature,
        mesh.axisymmetric && !(station === 0 && mesh.sides.left?.type === 'axis') ? y : -1,
        height,
        this.slopeAt(station, state, fieldSize),
        state[fieldSize + stations + station],
      );
      if (station >= this.firstFree) this.imposeJump(station, time, state, metrics);
    }
  }

  /** The shock's acceleration: the rate of the jump relations must match the wave that arrives from behind. */
  completeRate(time: number, owned: Int32Array): void {
    const { mesh, arrays, upstream } = this;
    const { stations, fieldSize, stride } = mesh;
    const { gamma } = this.gas;
    const [state, rate, metrics] = [arrays.state.view(), arrays.rate.view(), arrays.metrics.view()];
    rate.fill(0, fieldSize);
    for (const station of owned) {
      if (station < this.firstFree) continue;
      const { normalX, normalY, arc, curvature } = this.feet[station];
      const speed = state[fieldSize + stations + station];
      const index = mesh.index(station, mesh.nodes - 1);
      const [x, y] = this.position(station, mesh.nodes - 1);
      const ahead = upstream.at(x, y, time);
      const behind = readState(state, index, stride, gamma);
      const wave = new ArrivingWave(behind, this.faceAt(station, metrics), gamma);

      // da/dt = σKV·n − (∂V/∂ξ)·t.
      const swelling = arc * curvature * speed;
      const turning = this.slopeAt(station, state, fieldSize + stations);
      const faceRateX = swelling * normalX - turning * normalY;
      const faceRateY = swelling * normalY + turning * normalX;
      const aheadRate = upstream.rateAt?.(x, y, time, speed * normalX, speed * normalY);
      const arriving = wave.of(
        rate[index],
        rate[index + stride],
        rate[index + 2 * stride],
        rate[index + 3 * stride],
      );
      const imbalance =
        wave.speed * arriving +
        wave.ofFlux(behind, faceRateX, faceRateY) -
        wave.ofFlux(ahead, faceRateX, faceRateY) -
        (aheadRate === undefined ? 0 : wave.ofFluxRate(ahead, aheadRate));
      // The rate of −b, where b = −σV·(1 + KH).
      const sweepRate = imbalance / (wave.ofState(behind) - wave.ofState(ahead));
      rate[fieldSize + station] = speed;
      rate[fieldSize + stations + station] =
        (sweepRate - swelling * speed) / (arc * (1 + curvature * this.heights[station]));
      for (let k = 0; k < 4; k++) rate[index + k * stride] = 0;
    }
  }

  dispose(): void {
    this.workspace.dispose();
  }

  private imposeJump(
    station: number,
    time: number,
    state: Float64Array,
    metrics: Float64Array,
  ): void {
    const { mesh } = this;
    const { gamma } = this.gas;
    const [x, y] = this.position(station, mesh.nodes - 1);
    const ahead = this.upstream.at(x, y, time);
    const face = this.faceAt(station, metrics);
    if (!(inflowMach(ahead, face, gamma) > 1)) {
      throw this.loss(station, 'the shock is lost, since the flow into it is no longer supersonic');
    }
    const index = mesh.index(station, mesh.nodes - 1);
    writeState(state, index, mesh.stride, gamma, stateBehind(ahead, face, gamma));
  }

  /** Upwind, since an oblique shock carries its ripples downstream. Central differences blow up there. */
  private slopeAt(station: number, state: Float64Array, first: number): number {
    const type = this.mesh.sides.left?.type;
    if (station === 0 && (type === 'axis' || type === 'symmetry')) return 0;
    return applyRow(this.mesh.along.forward[station], state, first);
  }

  private faceAt(station: number, metrics: Float64Array): ShockFace {
    const { stride, nodes } = this.mesh;
    const face = this.mesh.metricIndex(station, nodes - 1) + METRIC.acrossFace * stride;
    return { x: metrics[face], y: metrics[face + stride], time: metrics[face + 2 * stride] };
  }

  private loss(
    station: number,
    problem: string,
    cure = 'Take shorter steps, more cells or weaker forcing, or end the body before its shock fades.',
  ): NumerovError {
    const node = this.mesh.nodes - 1;
    return breakdownAt(this.position(station, node), station, node, problem, cure);
  }
}

/** The grid of a flow whose top side is `coupled`. Its unknowns are the shock's height H and speed dH/dt. */
export function fittedShock(geometry: ShockGeometry): GridDefinition {
  return {
    unknowns: 2,
    create: (mesh, arrays, gas) => new FittedShock(geometry, mesh, arrays, gas),
  };
}

/** The shock's height above each station, as a view of the state. */
export function shockHeights({ fieldSize, stations }: FlowMesh, state: Float64Array): Float64Array {
  return state.subarray(fieldSize, fieldSize + stations);
}

/** Likewise its speed. */
export function shockSpeeds({ fieldSize, stations }: FlowMesh, state: Float64Array): Float64Array {
  return state.subarray(fieldSize + stations, fieldSize + 2 * stations);
}
