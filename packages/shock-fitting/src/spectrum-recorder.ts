// Sums the Fourier amplitudes of a disturbance while its run goes on, so that no history is kept.
import type { StationBlock } from '@numerov/compressible';
import { applyRow } from '@numerov/compressible/internal';
import type { Complex, DisturbanceFields, DisturbanceProfile } from '@numerov/core';
import { interpolationStencil } from '@numerov/mesh';
import type { StencilRow } from '@numerov/stencil';
import { shockHeights } from './fitted-shock.js';
import type { Observer } from './forced-run.js';
import type { ShockLayer } from './shock-layer.js';
import { wallPressureAt } from './surface.js';
import { interpolate } from './transfer.js';
import type { Weight } from './transform.js';
import type { BaseFlow } from './zones.js';

const STATIONS = 8;
/** Velocity along the wall and across it, temperature and pressure. */
const FIELDS = 4;

/** One field after another, over the free stream's values. */
function lineOf({ system, feet }: ShockLayer, state: Float64Array, station: number): Float64Array {
  const { nodes } = system.mesh;
  const { normalX, normalY } = feet[station];
  const line = new Float64Array(FIELDS * nodes);
  for (let node = 0; node < nodes; node++) {
    const { density, u, v, pressure } = system.nodeOf(state, station, node);
    line[node] = u * normalY - v * normalX;
    line[nodes + node] = u * normalX + v * normalY;
    line[2 * nodes + node] = pressure / (system.gas.gasConstant * density);
    line[3 * nodes + node] = pressure / system.gas.gasConstant;
  }
  return line;
}

/** How a line's values change when its nodes follow the shock: by y·∂/∂y, for each relative change of the height. */
function stretchRates({ system, shares, across }: ShockLayer, line: Float64Array): Float64Array {
  const { nodes, across: axis } = system.mesh;
  return line.map((_, k) => {
    const node = k % nodes;
    return (
      (shares[node] * applyRow(axis.central[node], line, k - node)) / across(axis.nodes[node])[1]
    );
  });
}

/** sums += weight·values, where the sums hold all their real parts first. */
function accumulate(sums: Float64Array, { re, im }: Complex, values: Float64Array): void {
  const { length } = values;
  for (let k = 0; k < length; k++) {
    sums[k] += re * values[k];
    sums[length + k] += im * values[k];
  }
}

function interleaved(re: Float64Array, im: Float64Array): Float64Array {
  return Float64Array.from({ length: 2 * re.length }, (_, k) => (k % 2 === 0 ? re : im)[k >> 1]);
}

/** The profiles at one place, for each weight. */
export class ProfileRecorder implements Observer {
  /** For each weight, the sums of the fields and of their derivatives along the grid. */
  readonly records: readonly Float64Array[];
  private readonly stencil: StencilRow;
  private readonly steady: readonly { line: Float64Array; rates: Float64Array; height: number }[];

  constructor(
    private readonly base: BaseFlow,
    along: number,
    private readonly weights: readonly Weight[],
    private readonly times: Float64Array,
  ) {
    const { layer, state } = base;
    const { mesh } = layer.system;
    this.stencil = interpolationStencil(layer.distances, along, STATIONS, 1);
    this.steady = Array.from(this.stencil.weights[0], (_, k) => {
      const line = lineOf(layer, state, this.stencil.start + k);
      const height = shockHeights(mesh, state)[this.stencil.start + k];
      return { line, rates: stretchRates(layer, line), height };
    });
    this.records = weights.map(() => new Float64Array(4 * FIELDS * mesh.nodes));
  }

  sample(sample: number, state: Float64Array, block: StationBlock): void {
    const { start, weights: stencil } = this.stencil;
    if (!block.owns(start + STATIONS / 2)) return;
    const weights = this.weights.map((weight) => weight(this.times[sample]));
    if (weights.every(({ re, im }) => re === 0 && im === 0)) return;
    const { layer } = this.base;
    const size = FIELDS * layer.system.mesh.nodes;
    const values = new Float64Array(2 * size);
    for (const [k, { line, rates, height }] of this.steady.entries()) {
      const now = lineOf(layer, state, start + k);
      // The nodes move with the shock through the steady gradients, which is no part of the disturbance.
      const rise = shockHeights(layer.system.mesh, state)[start + k] / height - 1;
      for (let i = 0; i < size; i++) {
        const departure = now[i] - line[i] - rise * rates[i];
        values[i] += stencil[0][k] * departure;
        values[size + i] += stencil[1][k] * departure;
      }
    }
    for (const [k, weight] of weights.entries()) accumulate(this.records[k], weight, values);
  }

  profile(weight: number): DisturbanceProfile {
    const { layer, state } = this.base;
    const { mesh } = layer.system;
    const size = FIELDS * mesh.nodes;
    const heightAt = (station: number): number => shockHeights(mesh, state)[station];
    const height = interpolate(this.stencil, heightAt);
    const slope = interpolate({ ...this.stencil, weights: [this.stencil.weights[1]] }, heightAt);
    const part = (k: number): Float64Array =>
      this.records[weight].subarray(k * size, (k + 1) * size);
    // The grid's rows rise with the shock, but x-derivatives are at a fixed height.
    const level = (values: Float64Array, alongGrid: Float64Array): Float64Array =>
      stretchRates(layer, values).map((rate, k) => alongGrid[k] - (slope / height) * rate);
    const fieldsOf = (all: Float64Array): DisturbanceFields => {
      const field = (k: number): Float64Array =>
        all.slice(2 * k * mesh.nodes, 2 * (k + 1) * mesh.nodes);
      return { u: field(0), v: field(1), temperature: field(2), pressure: field(3) };
    };
    return {
      y: layer.shares.map((share) => share * height),
      ...fieldsOf(interleaved(part(0), part(2))),
      xDerivative: fieldsOf(interleaved(level(part(0), part(1)), level(part(2), part(3)))),
    };
  }
}

/** The wall pressure at every station, for each weight. */
export class WallRecorder implements Observer {
  /** For each weight, interleaved. */
  readonly records: readonly Float64Array[];

  constructor(
    private readonly base: BaseFlow,
    private readonly weights: readonly Weight[],
    private readonly times: Float64Array,
  ) {
    this.records = weights.map(() => new Float64Array(2 * base.layer.distances.length));
  }

  sample(sample: number, state: Float64Array, block: StationBlock): void {
    const { layer } = this.base;
    const { system } = layer;
    const weights = this.weights.map((weight) => weight(this.times[sample]));
    for (const station of block.owned) {
      const change =
        wallPressureAt(layer, state, station) - wallPressureAt(layer, this.base.state, station);
      for (const [k, { re, im }] of weights.entries()) {
        this.records[k][2 * station] += (re * change) / system.gas.gasConstant;
        this.records[k][2 * station + 1] += (im * change) / system.gas.gasConstant;
      }
    }
  }
}
