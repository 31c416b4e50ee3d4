// Points that record a forced flow. They keep their place in the grid, so they move with the shock.
import type { StationBlock } from '@numerov/compressible';
import { checkNumber } from '@numerov/core';
import { interpolationStencil } from '@numerov/mesh';
import type { StencilRow } from '@numerov/stencil';
import { shockHeights } from './fitted-shock.js';
import type { Observer } from './forced-run.js';
import type { ShockLayer } from './shock-layer.js';
import { interpolate, stateBetween } from './transfer.js';
import type { BaseFlow } from './zones.js';

const STENCIL = 6;

export interface Probe {
  /** The distance along the surface. */
  readonly along: number;
  /** The share of the shock's height: 0, the default, at the wall, and 1 just behind the shock. */
  readonly across?: number;
}

export const PROBE_QUANTITIES = [
  'pressure',
  'density',
  'u',
  'v',
  'temperature',
  'shockHeight',
] as const;

export type ProbeQuantity = (typeof PROBE_QUANTITIES)[number];

/** Over the free stream's values, but for the shock's height. */
export type ProbeValues<Value = number> = Readonly<Record<ProbeQuantity, Value>>;

export function eachQuantity<Value>(of: (name: ProbeQuantity) => Value): ProbeValues<Value> {
  return Object.fromEntries(PROBE_QUANTITIES.map((name) => [name, of(name)])) as ProbeValues<Value>;
}

export function checkProbes(probes: readonly Probe[], [min, max]: readonly [number, number]): void {
  for (const [k, { along, across = 0 }] of probes.entries()) {
    checkNumber(`probes.${k}.along`, along, { min, max });
    checkNumber(`probes.${k}.across`, across, { min: 0, max: 1 });
  }
}

/** The station in the middle of those that a probe reads. In a split run, its owner records the probe. */
function homeStation({ distances }: ShockLayer, { along }: Probe): number {
  return interpolationStencil(distances, along, STENCIL).start + STENCIL / 2;
}

export function probeReader(
  layer: ShockLayer,
  { along, across = 0 }: Probe,
): (state: Float64Array) => ProbeValues {
  const { mesh, gas } = layer.system;
  const stations: StencilRow = interpolationStencil(layer.distances, along, STENCIL);
  const nodes = interpolationStencil(layer.shares, across, STENCIL);
  return (state) => {
    const { density, u, v, pressure } = stateBetween(layer, state, stations, nodes);
    const heights = shockHeights(mesh, state);
    return {
      pressure: pressure / gas.gasConstant,
      density,
      u,
      v,
      temperature: pressure / (gas.gasConstant * density),
      shockHeight: interpolate(stations, (station) => heights[station]),
    };
  };
}

/** A probe's departure from the steady flow, at each of `count` samples. */
export class ProbeRecorder implements Observer {
  readonly series: ProbeValues<Float64Array>;
  readonly records: readonly Float64Array[];
  private readonly read: (state: Float64Array) => ProbeValues;
  private readonly steady: ProbeValues;
  private readonly home: number;

  constructor({ layer, state }: BaseFlow, probe: Probe, count: number) {
    this.series = eachQuantity(() => new Float64Array(count));
    this.records = Object.values(this.series);
    this.read = probeReader(layer, probe);
    this.steady = this.read(state);
    this.home = homeStation(layer, probe);
  }

  sample(sample: number, state: Float64Array, block: StationBlock): void {
    if (!block.owns(this.home)) return;
    const values = this.read(state);
    for (const name of PROBE_QUANTITIES)
      this.series[name][sample] = values[name] - this.steady[name];
  }
}
