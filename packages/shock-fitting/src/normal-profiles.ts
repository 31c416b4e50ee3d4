// The steady flow along the wall's normals, which are the grid's lines, and its boundary layer's thickness.
import type { FlowGas } from '@numerov/compressible';
import type { Interval } from '@numerov/core';
import { AIR_GAMMA, eckertNumber } from '@numerov/gas';

type Quantity = 'x' | 'y' | 'u' | 'v' | 'temperature' | 'pressure';

/** A steady flow on one mesh, as a result holds it. */
export interface SteadyMesh {
  readonly surface: { readonly distance: ArrayLike<number> };
  readonly field: Readonly<Record<Quantity, ArrayLike<number>>> & {
    readonly shape: readonly [stations: number, nodes: number];
  };
}

/** Over the free stream's values. `y` is the height above the wall, and `u` is along it. */
export type NormalProfile = Readonly<Record<'y' | 'u' | 'temperature' | 'pressure', Float64Array>>;

/** The share of the layer's weight that lies below its top. */
const INSIDE = 0.999;
/** The shear counts only where the total enthalpy is uniform: on an adiabatic wall at Pr = 1. */
const SHEAR_WEIGHT = 1e-3;
/** A profile is interpolated from two stations on either side, and their edges from one more. */
const REACH = 3;

export function normalProfile({ field }: SteadyMesh, station: number): NormalProfile {
  const [stations, nodes] = field.shape;
  const column = (at: (index: number) => number): Float64Array =>
    Float64Array.from({ length: nodes }, (_, node) => at(node * stations + station));
  const y = column((k) => Math.hypot(field.x[k] - field.x[station], field.y[k] - field.y[station]));
  const top = (nodes - 1) * stations + station;
  const normalX = (field.x[top] - field.x[station]) / y[nodes - 1];
  const normalY = (field.y[top] - field.y[station]) / y[nodes - 1];
  return {
    y,
    u: column((k) => field.u[k] * normalY - field.v[k] * normalX),
    temperature: column((k) => field.temperature[k]),
    pressure: column((k) => field.pressure[k]),
  };
}

/** The stretch whose profiles would draw on a roughness. A field puts the nodes inside one on its wall. */
export function roughStretch(mesh: SteadyMesh): Interval | undefined {
  const distances = Array.from(mesh.surface.distance);
  const isCut = distances.map((_, station) => normalProfile(mesh, station).y[1] === 0);
  if (!isCut.includes(true)) return undefined;
  const first = Math.max(0, isCut.indexOf(true) - REACH);
  const last = Math.min(distances.length - 1, isCut.lastIndexOf(true) + REACH);
  return [distances[first], distances[last]];
}

/**
 * The height under which lies 99.9% of ∫(H/H∞ − 1)² dy. The total enthalpy H is that of the free
 * stream across a shock and its entropy layer, while u and T never settle there. A threshold on H
 * would jump along the body, wherever the overshoot of H crossed it.
 */
export function layerThickness(mesh: SteadyMesh, station: number, gas: FlowGas): number {
  const { y, u } = normalProfile(mesh, station);
  const { field } = mesh;
  const kinetic = eckertNumber(gas.gamma ?? AIR_GAMMA, gas.mach) / 2;
  const defects = y.map((_, node) => {
    const k = node * field.shape[0] + station;
    const enthalpy = field.temperature[k] + kinetic * (field.u[k] ** 2 + field.v[k] ** 2);
    return enthalpy / (1 + kinetic) - 1;
  });
  const widths = y.subarray(1).map((height, cell) => height - y[cell]);
  const shears = widths.map((width, cell) => Math.abs(u[cell + 1] - u[cell]) / width);
  const steepest = Math.max(...shears, Number.MIN_VALUE);
  const weights = widths.map((width, cell) => {
    const squared = (defects[cell] ** 2 + defects[cell + 1] ** 2) / 2;
    return width * (squared + SHEAR_WEIGHT * (shears[cell] / steepest) ** 4);
  });
  let rest = INSIDE * weights.reduce((sum, weight) => sum + weight, 0);
  for (const [cell, weight] of weights.entries()) {
    if (rest < weight) return y[cell] + (widths[cell] * rest) / weight;
    rest -= weight;
  }
  return y[y.length - 1];
}
