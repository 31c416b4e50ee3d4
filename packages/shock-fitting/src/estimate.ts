// The error of a steady flow, from a second mesh and from the distance to the steady state.
import { interpolationStencil } from '@numerov/mesh';
import { PROBE_QUANTITIES, probeReader, type Probe } from './probes.js';
import type { SteadyLayer } from './steady-layer.js';
import { outflowMach, surfaceOf } from './surface.js';
import { interpolate } from './transfer.js';

/** The flow on a second mesh. The error is at most `factor` times the difference, at any order from 1. */
export interface Companion {
  readonly steady: SteadyLayer;
  readonly factor: number;
}

/** Each is relative to the largest size of its quantity. */
export interface LayerErrors {
  readonly standOff?: number;
  readonly stagnationPressure?: number;
  readonly shockHeight: number;
  readonly wallPressure: number;
  readonly wallTemperature: number;
  readonly heatFlux: number;
  readonly skinFriction: number;
}

export interface SteadyErrors {
  readonly relative: LayerErrors;
  /** The largest error at the wall or at a probe, in the units of its quantity. */
  readonly absolute: number;
  /** The quantity that has it. */
  readonly worst: string;
}

export function peakOf(values: Iterable<number>): number {
  let peak = 0;
  for (const value of values) peak = Math.max(peak, Math.abs(value));
  return peak;
}

/** The differences of two curves, at the places of the one that has fewer. */
export function differences(
  ...curves: readonly (readonly [places: Float64Array, values: Float64Array])[]
): Float64Array {
  const [[places, values], [finePlaces, fineValues]] = curves.toSorted(
    (a, b) => a[0].length - b[0].length,
  );
  return places.map(
    (place, k) =>
      values[k] - interpolate(interpolationStencil(finePlaces, place, 6), (i) => fineValues[i]),
  );
}

/** Above this ratio of temperatures across the first cell, the wall's gradients converge below order 1. */
const MOST_WALL_JUMP = 1.5;
/** 1/(2^p − 1) at the order p = 1/3 that is then observed, rounded up. */
const SLOW_CONVERGENCE = 4;

function missesWallLayer({ layer: { system, feet }, state }: SteadyLayer): boolean {
  if (system.gas.transport === undefined) return false;
  return feet.some((_, station) => {
    const [wall, next] = [0, 1].map((node) => system.nodeOf(state, station, node));
    return next.pressure / next.density > (MOST_WALL_JUMP * wall.pressure) / wall.density;
  });
}

export function wallLayerWarnings(steady: SteadyLayer): string[] {
  if (!missesWallLayer(steady)) return [];
  return [
    'The temperature rises by over a half within the first cell, so the heat flux and friction are poorly known. Lower wallSpacing.',
  ];
}

export function steadyErrors(
  main: SteadyLayer,
  { steady, factor }: Companion,
  probes: readonly Probe[],
): SteadyErrors {
  const [own, other] = [main, steady].map(({ layer, state }) => surfaceOf(layer, state));
  const unsettled = main.distance + factor * (main.distance + steady.distance);

  /** Over the first `count` stations. One alone could agree by chance. */
  function errorOf(
    name: Exclude<keyof typeof own, 'x' | 'y'>,
    scale: number,
    count?: number,
  ): number {
    const gaps = differences([own.distance, own[name]], [other.distance, other[name]]);
    return scale === 0 ? 0 : (factor * peakOf(gaps.subarray(0, count))) / scale + unsettled;
  }

  // A wall near its adiabatic temperature takes little heat, but the error is that of the stress's work.
  const heatScale =
    peakOf(own.heatFlux) && Math.max(peakOf(own.heatFlux), peakOf(own.skinFriction) / 10);
  const widening = missesWallLayer(main) ? SLOW_CONVERGENCE : 1;
  const relative = {
    ...(main.layer.flow.body.noseRadius !== undefined && {
      standOff: errorOf('shockHeight', own.shockHeight[0], 3),
      stagnationPressure: errorOf('pressure', own.pressure[0], 3),
    }),
    shockHeight: errorOf('shockHeight', peakOf(own.shockHeight)),
    wallPressure: errorOf('pressure', peakOf(own.pressure)),
    wallTemperature: errorOf('temperature', peakOf(own.temperature)),
    heatFlux: widening * errorOf('heatFlux', heatScale),
    skinFriction: widening * errorOf('skinFriction', peakOf(own.skinFriction)),
  };

  const { noseRadius = 1 } = main.layer.flow.body;
  const sizes: (readonly [name: string, error: number])[] = [
    ['the stand-off', ((relative.standOff ?? 0) * own.shockHeight[0]) / noseRadius],
    ["the shock's height", relative.shockHeight * peakOf(own.shockHeight)],
    ['the wall pressure', relative.wallPressure * peakOf(own.pressure)],
    ['the wall temperature', relative.wallTemperature * peakOf(own.temperature)],
    ['the heat flux', relative.heatFlux * heatScale],
    ['the skin friction', relative.skinFriction * peakOf(own.skinFriction)],
  ];
  for (const [k, probe] of probes.entries()) {
    const [a, b] = [main, steady].map(({ layer, state }) => probeReader(layer, probe)(state));
    for (const name of PROBE_QUANTITIES) {
      const error = factor * Math.abs(a[name] - b[name]) + unsettled * Math.abs(a[name]);
      sizes.push([`the ${name} at probes.${k}`, error]);
    }
  }
  const [worst, absolute] = sizes.reduce((a, b) => (b[1] > a[1] ? b : a));
  return { relative, absolute, worst };
}

/** Nothing is imposed at the outflow, which is sound only if it is supersonic outside a boundary layer. */
export function outflowWarnings({ layer, state }: SteadyLayer): string[] {
  const isViscous = layer.system.gas.transport !== undefined;
  return outflowFaults(outflowMach(layer, state), layer.shares, isViscous);
}

/** The same, from the Mach numbers through a last station at some shares of the shock's height. */
export function outflowFaults(
  mach: Float64Array,
  shares: Float64Array,
  isViscous: boolean,
): string[] {
  if (isViscous && mach.some((value) => value < -1e-6)) {
    return [
      'The flow is reversed at the last station, so the answer is not determined. End the body before it separates.',
    ];
  }
  const lastSubsonic = mach.findLastIndex((value) => value <= 1);
  if (lastSubsonic < 0 || (isViscous && shares[lastSubsonic] < 0.5)) return [];
  return [
    'The flow leaves the last station slower than sound, so the answer is not determined. Extend the body.',
  ];
}
