// The disturbance on the line where the next zone begins: recorded in one zone, and the inflow of the next.
import type { StationBlock } from '@numerov/compressible';
import { interpolationStencil } from '@numerov/mesh';
import type { StencilRow } from '@numerov/stencil';
import { peakOf } from './estimate.js';
import { shockHeights, shockSpeeds } from './fitted-shock.js';
import type { Observer } from './forced-run.js';
import type { Inflow } from './shock-layer.js';
import { interpolate } from './transfer.js';
import type { BaseFlow } from './zones.js';

const [STATIONS, NODES, TIMES] = [8, 6, 6];
/** The share of a record, from when it begins, over which it fades if its zone ends before the next. */
const FADE = 0.1;
/** A record begins when it first passes this share of its largest value. Rounding noise runs ahead of a weak wave. */
const QUIET = 1e-5;

/** From 1 at 0 to 0 at 1, with no slope at either end. */
export function fadeOut(share: number): number {
  return Math.cos((Math.PI / 2) * Math.max(0, Math.min(1, share))) ** 2;
}

/** Each sample holds the departures of the four conserved values at every node, and of the shock's height and speed. */
export class Handover implements Observer {
  readonly records: readonly [line: Float64Array, wallPressure: Float64Array];
  private readonly stencil: StencilRow;
  private readonly width: number;

  constructor(
    private readonly base: BaseFlow,
    along: number,
    private readonly times: Float64Array,
  ) {
    this.stencil = interpolationStencil(base.layer.distances, along, STATIONS);
    this.width = 4 * base.layer.system.mesh.nodes + 2;
    this.records = [new Float64Array(this.width * times.length), new Float64Array(times.length)];
  }

  sample(sample: number, state: Float64Array, block: StationBlock): void {
    const { stencil, width } = this;
    if (!block.owns(stencil.start + STATIONS / 2)) return;
    const { layer, state: steady } = this.base;
    const { mesh } = layer.system;
    const line = this.records[0].subarray(sample * width, (sample + 1) * width);
    for (const [k, weight] of stencil.weights[0].entries()) {
      const station = stencil.start + k;
      for (let component = 0; component < 4; component++) {
        for (let node = 0; node < mesh.nodes; node++) {
          const index = mesh.index(station, node) + component * mesh.stride;
          line[component * mesh.nodes + node] += weight * (state[index] - steady[index]);
        }
      }
      line[width - 2] +=
        weight * (shockHeights(mesh, state)[station] - shockHeights(mesh, steady)[station]);
      line[width - 1] +=
        weight * (shockSpeeds(mesh, state)[station] - shockSpeeds(mesh, steady)[station]);
    }
    this.records[1][sample] = interpolate(
      stencil,
      (station) =>
        layer.system.nodeOf(state, station, 0).pressure -
        layer.system.nodeOf(steady, station, 0).pressure,
    );
  }

  /** Nothing has arrived by this sample. At least one more follows it. */
  lastQuietSample(): number {
    const [line] = this.records;
    const threshold = QUIET * peakOf(line);
    const arrived = line.findIndex((value) => Math.abs(value) > threshold);
    return arrived < 0 ? this.times.length - 2 : Math.floor(arrived / this.width) - 1;
  }

  /** The largest wall pressure in the part of the record that would fade, over the largest in all of it. */
  tail(): number {
    const pressures = this.records[1];
    const peak = peakOf(pressures);
    const fading = Math.ceil(FADE * (pressures.length - this.lastQuietSample()));
    return peak === 0 ? 1 : peakOf(pressures.subarray(-fading)) / peak;
  }

  /** The first line of the next zone at any time. If that zone runs for longer, the record `fades`. */
  inflowOf(next: BaseFlow, fades: boolean): Inflow {
    const { times, width } = this;
    const { shares } = this.base.layer;
    const { mesh } = next.layer.system;
    const rows = Array.from(next.layer.shares, (share) =>
      interpolationStencil(shares, share, NODES),
    );
    const end = times[times.length - 1];
    const fade = FADE * (end - times[this.lastQuietSample()]);
    const line = new Float64Array(width);
    return (time, state) => {
      const size = fades ? fadeOut(1 + (time - end) / fade) : 1;
      const { start, weights } = interpolationStencil(times, Math.min(time, end), TIMES);
      line.fill(0);
      for (const [k, weight] of weights[0].entries()) {
        const recorded = this.records[0].subarray((start + k) * width, (start + k + 1) * width);
        for (let i = 0; i < width; i++) line[i] += size * weight * recorded[i];
      }
      for (let component = 0; component < 4; component++) {
        const valueAt = (node: number): number => line[component * shares.length + node];
        for (const [node, row] of rows.entries()) {
          const index = mesh.index(0, node) + component * mesh.stride;
          state[index] = next.state[index] + interpolate(row, valueAt);
        }
      }
      shockHeights(mesh, state)[0] = shockHeights(mesh, next.state)[0] + line[width - 2];
      shockSpeeds(mesh, state)[0] = shockSpeeds(mesh, next.state)[0] + line[width - 1];
    };
  }
}
