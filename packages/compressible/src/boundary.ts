// One side's condition: what it imposes on a state, and on the state's rate.
import { checkNumber, NumerovError } from '@numerov/core';
import type { Row } from './axis.js';
import { readState, writeState, type FlowState, type GasModel } from './gas.js';
import type { FlowArrays, FlowGrid } from './grid.js';
import { METRIC, type FlowMesh } from './mesh.js';
import { oddComponentOf, type NoSlipWall, type Side, type Sides } from './sides.js';

/** The cosine of an angle that should be right may be this large. */
const SKEW = 1e-6;
/** The penalty at an outflow, over the entering wave's own rate. At 1 or less, sound in a boundary layer can grow there. */
const LEVELLING = 2;
const NO_NODES = new Int32Array(0);

/** The weights of the nodes next to an end in the value there that makes a row's derivative vanish. */
export function zeroSlopeWeights(row: Row, end: number): Float64Array {
  const distance = (column: number): number => Math.abs(column - end);
  const weights = new Float64Array(1 + Math.max(...row.map(({ column }) => distance(column))));
  for (const { column, weight } of row) weights[distance(column)] += weight;
  return weights.slice(1).map((weight) => -weight / weights[0]);
}

export class Boundary {
  /** Those of a station. */
  private readonly nodes: Int32Array;
  /** Whether the side runs along ξ, as bottom and top do. */
  private readonly isAlong: boolean;
  /** The index of the side in the other direction. */
  private readonly end: number;
  /** 1 if the flow lies towards greater indices, and otherwise −1. */
  private readonly inward: number;
  private readonly insulation: Float64Array;
  // The unit normal into the flow at the selected node, and the side's speed along it.
  private normalX = 0;
  private normalY = 0;
  private speed = 0;

  constructor(
    private readonly name: keyof Sides,
    private readonly side: Side,
    private readonly mesh: FlowMesh,
    private readonly gas: GasModel,
    private readonly grid: FlowGrid,
    private readonly arrays: FlowArrays,
  ) {
    this.isAlong = name === 'bottom' || name === 'top';
    const axis = this.isAlong ? mesh.across : mesh.along;
    this.nodes = Int32Array.from({ length: mesh.nodes }, (_, node) => node);
    this.inward = name === 'bottom' || name === 'left' ? 1 : -1;
    this.end = this.inward > 0 ? 0 : axis.nodes.length - 1;
    this.insulation = zeroSlopeWeights(axis.central[this.end], this.end);
    if (side.type === 'no-slip' && gas.transport === undefined) {
      throw this.refusal('cannot be a no-slip wall in inviscid flow', 'Use a slip wall.');
    }
    if (side.type === 'slip' && gas.transport !== undefined) {
      throw this.refusal('cannot be a slip wall in viscous flow', 'Use no-slip or symmetry.');
    }
    if (side.type === 'no-slip' && side.temperature !== 'adiabatic') {
      checkNumber(`sides.${name}.temperature`, side.temperature, { above: 0 });
    }
  }

  /** Throws unless the placed grid meets a mirror or an adiabatic wall as the condition assumes. */
  checkGrid(stations: Int32Array): void {
    const { side, mesh } = this;
    const odd = oddComponentOf(side);
    if (odd === 0 && !(side.type === 'no-slip' && side.temperature === 'adiabatic')) return;
    const metrics = this.arrays.metrics.view();
    const otherFace = mesh.stride * (this.isAlong ? METRIC.alongFace : METRIC.acrossFace);
    for (const k of this.nodesAt(stations)) {
      const face = this.select(metrics, k) + otherFace;
      const skew = this.normalX * metrics[face] + this.normalY * metrics[face + mesh.stride];
      if (Math.abs(skew) > SKEW * metrics[face + 3 * mesh.stride]) {
        throw this.refusal('is not met at right angles by the grid', 'Change the grid there.');
      }
      if (odd > 0 && Math.abs(odd === 1 ? this.normalY : this.normalX) > SKEW) {
        throw this.refusal('does not have the normal of its mirror', 'Change one or the other.');
      }
    }
  }

  /**
   * Within a step, a blowing wall's momentum is integrated from its rate. Setting it at each stage
   * would be stiff forcing, which lowers a semi-implicit integrator to order 1.
   */
  impose(time: number, isStage: boolean, stations: Int32Array): void {
    const { side, mesh } = this;
    const state = this.arrays.state.view();
    const metrics = this.arrays.metrics.view();
    const odd = oddComponentOf(side);
    for (const k of this.nodesAt(stations)) {
      const index = this.indexOf(k);
      if (odd > 0) {
        state[index + odd * mesh.stride] = 0;
      } else if (side.type === 'no-slip') {
        this.holdWall(side, state, metrics, k, isStage ? undefined : time);
      } else if (side.type === 'slip') {
        // Rounding error in u·n would otherwise grow. A sound wave removes it, and keeps the outgoing one.
        this.select(metrics, k);
        const flow = this.stateAt(state, index);
        const excess = flow.u * this.normalX + flow.v * this.normalY - this.speed;
        this.addWave(state, index, flow, (-flow.density * excess) / (excess + this.soundOf(flow)));
      } else if (side.type === 'inflow' && side.state !== undefined) {
        const [x, y] = this.isAlong
          ? this.grid.position(k, this.end)
          : this.grid.position(this.end, k);
        writeState(state, index, mesh.stride, this.gas.gamma, side.state(x, y, time));
      } else {
        return;
      }
    }
  }

  /** Clears the rates of imposed values. A no-slip wall keeps that of its density, from continuity. */
  correctRate(time: number, stations: Int32Array): void {
    const { side } = this;
    const { type } = side;
    const { stride } = this.mesh;
    const rate = this.arrays.rate.view();
    if (type === 'slip' || type === 'non-reflecting') this.correctSound(rate, stations);
    if (side.type === 'outflow' && side.levelsPressure === true) this.levelPressure(rate, stations);
    if (type !== 'inflow' && type !== 'no-slip') return;
    for (const k of this.nodesAt(stations)) {
      for (let component = type === 'inflow' ? 0 : 1; component < 4; component++) {
        rate[this.indexOf(k) + component * stride] = 0;
      }
      if (side.type !== 'no-slip' || side.massFlux === undefined) continue;
      const [, growth] = side.massFlux(k, time);
      this.select(this.arrays.metrics.view(), k);
      rate[this.indexOf(k) + stride] = growth * this.normalX;
      rate[this.indexOf(k) + 2 * stride] = growth * this.normalY;
    }
  }

  /** Changes the entering sound wave: to keep u·n at a slip wall, and to nothing at an open side. */
  private correctSound(rate: Float64Array, stations: Int32Array): void {
    const { stride } = this.mesh;
    const state = this.arrays.state.view();
    const metrics = this.arrays.metrics.view();
    for (const k of this.nodesAt(stations)) {
      const index = this.indexOf(k);
      this.select(metrics, k);
      const flow = this.stateAt(state, index);
      const { u, v } = flow;
      const sound = this.soundOf(flow);
      const [mass, momentumX, momentumY] = [
        rate[index],
        rate[index + stride],
        rate[index + 2 * stride],
      ];
      const push = this.normalX * (momentumX - u * mass) + this.normalY * (momentumY - v * mass);
      if (this.side.type === 'slip') {
        this.addWave(rate, index, flow, -push / sound);
        continue;
      }
      const kinetic = u * momentumX + v * momentumY - (mass * (u * u + v * v)) / 2;
      const compression = (this.gas.gamma - 1) * (rate[index + 3 * stride] - kinetic);
      this.addWave(rate, index, flow, -(compression + sound * push) / (2 * sound * sound));
    }
  }

  /**
   * A boundary layer's subsonic part lets a pressure grow exponentially towards an outflow (Lighthill 1953),
   * and closures alone leave its size to the truncation error. This penalty on the entering sound wave fixes it.
   */
  private levelPressure(rate: Float64Array, stations: Int32Array): void {
    const { mesh } = this;
    const state = this.arrays.state.view();
    const metrics = this.arrays.metrics.view();
    const [axis, face] = this.isAlong
      ? [mesh.across, METRIC.acrossFace]
      : [mesh.along, METRIC.alongFace];
    const step = this.inward * (this.isAlong ? 1 : 4 * mesh.stride);
    const last = (this.isAlong ? mesh.stations : mesh.nodes) - 1;
    for (const k of this.nodesAt(stations)) {
      // The corners belong to the other sides.
      if (k === 0 || k === last) continue;
      const index = this.indexOf(k);
      const first = this.select(metrics, k);
      const flow = this.stateAt(state, index);
      const sound = this.soundOf(flow);
      const entering = sound + flow.u * this.normalX + flow.v * this.normalY - this.speed;
      if (entering <= 0) continue;
      const inverseWidth =
        axis.stiffness[this.end] *
        metrics[first + METRIC.jacobian * mesh.stride] *
        metrics[first + (face + 3) * mesh.stride];
      const slope = (this.stateAt(state, index + step).pressure - flow.pressure) * inverseWidth;
      this.addWave(rate, index, flow, (LEVELLING * entering * slope) / (sound * sound));
    }
  }

  private holdWall(
    wall: NoSlipWall,
    state: Float64Array,
    metrics: Float64Array,
    k: number,
    time: number | undefined,
  ): void {
    const { stride } = this.mesh;
    const index = this.indexOf(k);
    const first = this.select(metrics, k);
    const density = state[index];
    // The grid's velocity solves A·ẋ = −Aₜ and B·ẋ = −Bₜ.
    const a = first + METRIC.alongFace * stride;
    const b = first + METRIC.acrossFace * stride;
    const jacobian = metrics[first + METRIC.jacobian * stride];
    const [aTime, bTime] = [metrics[a + 2 * stride], metrics[b + 2 * stride]];
    const gridU = jacobian * (bTime * metrics[a + stride] - aTime * metrics[b + stride]);
    const gridV = jacobian * (aTime * metrics[b] - bTime * metrics[a]);
    let u = gridU + (wall.velocity?.[0] ?? 0);
    let v = gridV + (wall.velocity?.[1] ?? 0);
    if (wall.massFlux !== undefined) {
      if (u !== 0 || v !== 0) throw this.refusal('cannot both move and blow', 'Keep it at rest.');
      const flux = time === undefined ? undefined : wall.massFlux(k, time)[0];
      u = (flux === undefined ? state[index + stride] : flux * this.normalX) / density;
      v = (flux === undefined ? state[index + 2 * stride] : flux * this.normalY) / density;
    }
    const temperature =
      wall.temperature === 'adiabatic' ? this.insulatedTemperature(state, index) : wall.temperature;
    writeState(state, index, stride, this.gas.gamma, {
      density,
      u,
      v,
      pressure: density * this.gas.gasConstant * temperature,
    });
  }

  private insulatedTemperature(state: Float64Array, index: number): number {
    const step = this.inward * (this.isAlong ? 1 : 4 * this.mesh.stride);
    let sum = 0;
    for (let k = 0; k < this.insulation.length; k++) {
      const { pressure, density } = this.stateAt(state, index + (k + 1) * step);
      sum += (this.insulation[k] * pressure) / density;
    }
    return sum / this.gas.gasConstant;
  }

  /** values += share·(1, u + c·n, H + c·u·n). */
  private addWave(values: Float64Array, index: number, flow: FlowState, share: number): void {
    const { stride } = this.mesh;
    const { u, v } = flow;
    const sound = this.soundOf(flow);
    const enthalpy = (sound * sound) / (this.gas.gamma - 1) + (u * u + v * v) / 2;
    values[index] += share;
    values[index + stride] += share * (u + sound * this.normalX);
    values[index + 2 * stride] += share * (v + sound * this.normalY);
    values[index + 3 * stride] +=
      share * (enthalpy + sound * (u * this.normalX + v * this.normalY));
  }

  /** Sets the normal and the speed to those of node k, and returns where its metrics start. */
  private select(metrics: Float64Array, k: number): number {
    const { mesh } = this;
    const first = this.isAlong ? mesh.metricIndex(k, this.end) : mesh.metricIndex(this.end, k);
    const face = first + mesh.stride * (this.isAlong ? METRIC.acrossFace : METRIC.alongFace);
    const scale = this.inward / metrics[face + 3 * mesh.stride];
    this.normalX = scale * metrics[face];
    this.normalY = scale * metrics[face + mesh.stride];
    this.speed = -scale * metrics[face + 2 * mesh.stride];
    return first;
  }

  /** The nodes of the side, counted along it, that lie on some stations. */
  private nodesAt(stations: Int32Array): Int32Array {
    if (this.isAlong) return stations;
    return stations.at(this.inward > 0 ? 0 : -1) === this.end ? this.nodes : NO_NODES;
  }

  private indexOf(k: number): number {
    return this.isAlong ? this.mesh.index(k, this.end) : this.mesh.index(this.end, k);
  }

  private stateAt(state: Float64Array, index: number): FlowState {
    return readState(state, index, this.mesh.stride, this.gas.gamma);
  }

  /** Of a state that may have a negative pressure: it is left for the check that names its place. */
  private soundOf({ pressure, density }: FlowState): number {
    return Math.sqrt(Math.abs((this.gas.gamma * pressure) / density));
  }

  private refusal(problem: string, cure: string): NumerovError {
    return new NumerovError('invalid-input', problem, { place: `sides.${this.name}`, cure });
  }
}
