// The gas, in units of a reference density, speed and temperature, so that p = ρT/(γM²).
import { checkNumber, type Viscosity } from '@numerov/core';
import { constantViscosity, perfectGas } from '@numerov/gas';

export interface Transport {
  /** On the reference state and the unit of length. */
  readonly reynolds: number;
  /** Default 0.72. */
  readonly prandtl?: number;
  /** Over the shear viscosity. Default 0. */
  readonly bulkViscosity?: number;
  /** Default: constant. */
  readonly viscosity?: Viscosity;
}

export interface FlowGas {
  /** The reference speed over the speed of sound at the reference temperature. */
  readonly mach: number;
  /** Default 1.4. */
  readonly gamma?: number;
  /** Without it, the flow is inviscid. */
  readonly transport?: Transport;
}

/** The flow at a point. */
export interface FlowState {
  readonly density: number;
  readonly u: number;
  readonly v: number;
  readonly pressure: number;
}

export interface TransportModel {
  readonly reynolds: number;
  readonly viscosity: Viscosity;
  /** The second coefficient of viscosity, over μ. */
  readonly dilatation: number;
  /** The conductivity, over μ. */
  readonly conduction: number;
  /** The largest diffusivity, over μ/ρ. */
  readonly diffusivity: number;
  /** Its constant, if the law is Sutherland's, which the kernels evaluate themselves. */
  readonly sutherland: number | undefined;
}

/** A checked gas, with the constants that the equations use. */
export interface GasModel {
  readonly gamma: number;
  readonly mach: number;
  /** p/(ρT). */
  readonly gasConstant: number;
  /** T over the internal energy per mass. */
  readonly heating: number;
  readonly transport: TransportModel | undefined;
}

/** Finds S from μ′(1) = 3/2 − 1/(1 + S), and checks the law with it from T = 0.001 to 10000. */
function sutherlandConstantOf(viscosity: Viscosity): number | undefined {
  const constant = 1 / (1.5 - viscosity(1)[1]) - 1;
  for (let temperature = 1e-3; temperature < 1e4; temperature *= 1.1) {
    const expected = (temperature ** 1.5 * (1 + constant)) / (temperature + constant);
    if (!(Math.abs(viscosity(temperature)[0] / expected - 1) < 1e-12)) return undefined;
  }
  return constant;
}

export function gasModel({ mach, gamma: givenGamma, transport }: FlowGas): GasModel {
  const { gamma, prandtl, bulkViscosity, viscosity } = perfectGas({
    gamma: givenGamma,
    prandtl: transport?.prandtl,
    bulkViscosity: transport?.bulkViscosity,
    viscosity: transport?.viscosity ?? constantViscosity,
  });
  const gasConstant = 1 / (gamma * checkNumber('mach', mach, { above: 0, below: Infinity }) ** 2);
  const heating = (gamma - 1) / gasConstant;
  return {
    gamma,
    mach,
    gasConstant,
    heating,
    transport: transport && {
      reynolds: checkNumber('reynolds', transport.reynolds, { above: 0 }),
      viscosity,
      dilatation: bulkViscosity - 2 / 3,
      conduction: gamma / (heating * prandtl),
      diffusivity: Math.max(4 / 3 + bulkViscosity, gamma / prandtl),
      sutherland: sutherlandConstantOf(viscosity),
    },
  };
}

/** The state whose four conservative values are `stride` apart, from `index` on. */
export function readState(
  values: Float64Array,
  index: number,
  stride: number,
  gamma: number,
): FlowState {
  const density = values[index];
  const u = values[index + stride] / density;
  const v = values[index + 2 * stride] / density;
  const pressure = (gamma - 1) * (values[index + 3 * stride] - (density * (u * u + v * v)) / 2);
  return { density, u, v, pressure };
}

/** The total energy per volume. */
export function energyOf({ density, u, v, pressure }: FlowState, gamma: number): number {
  return pressure / (gamma - 1) + (density * (u * u + v * v)) / 2;
}

/** The inverse of `readState`. */
export function writeState(
  values: Float64Array,
  index: number,
  stride: number,
  gamma: number,
  state: FlowState,
): void {
  values[index] = state.density;
  values[index + stride] = state.density * state.u;
  values[index + 2 * stride] = state.density * state.v;
  values[index + 3 * stride] = energyOf(state, gamma);
}
