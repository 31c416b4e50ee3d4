import { checkNumber, type EdgeState, type Gas, type Viscosity } from '@numerov/core';
import { AIR_GAS_CONSTANT, AIR_VISCOSITY } from '@numerov/gas';
import type { BaseFlowOptions } from './conditions.js';

/** What a gas needs beyond its dimensionless properties. The defaults are those of air. */
export interface DimensionalGas {
  /** In J/(kg K). Default 287.05. */
  readonly gasConstant?: number;
  /** In Pa s, at `referenceTemperature`; the viscosity law gives the rest. Default 1.716e-5. */
  readonly referenceViscosity?: number;
  /** In K. Default 273.15. */
  readonly referenceTemperature?: number;
}

export function gasConstantOf({ gasConstant = AIR_GAS_CONSTANT }: DimensionalGas): number {
  return checkNumber('gasConstant', gasConstant, { above: 0 });
}

/** The viscosity in Pa s at `temperature`, for a gas whose law is scaled by `edgeTemperature`. */
export function viscosityInSi(
  gas: Gas,
  options: DimensionalGas,
  edgeTemperature: number,
  temperature: number,
): number {
  const {
    referenceViscosity = AIR_VISCOSITY.viscosity,
    referenceTemperature = AIR_VISCOSITY.temperature,
  } = options;
  checkNumber('referenceViscosity', referenceViscosity, { above: 0 });
  checkNumber('referenceTemperature', referenceTemperature, { above: 0 });
  const relative = (kelvin: number): number => gas.viscosity(kelvin / edgeTemperature)[0];
  return (referenceViscosity * relative(temperature)) / relative(referenceTemperature);
}

/** A law that is scaled at the reference temperature, scaled instead at the edge's. */
export function lawAtEdge(
  law: Viscosity,
  { referenceTemperature = AIR_VISCOSITY.temperature }: DimensionalGas,
  edgeTemperature: number,
): Viscosity {
  const ratio = edgeTemperature / referenceTemperature;
  const [atEdge] = law(ratio);
  return (temperature) => {
    const [value, slope, curvature] = law(ratio * temperature);
    return [value / atEdge, (ratio * slope) / atEdge, (ratio * ratio * curvature) / atEdge];
  };
}

export function edgeState(
  gas: Gas,
  options: DimensionalGas,
  state: Omit<EdgeState, 'unitReynolds'>,
): EdgeState {
  const { velocity, temperature, density } = state;
  return {
    ...state,
    unitReynolds: (density * velocity) / viscosityInSi(gas, options, temperature, temperature),
  };
}

/** Air's viscosity at 273 K is a poor anchor for a law that is not air's. */
export function viscosityWarnings({
  viscosity,
  referenceViscosity,
}: DimensionalGas & Pick<BaseFlowOptions, 'viscosity'>): string[] {
  const isAir =
    viscosity === undefined || (typeof viscosity === 'object' && viscosity.law === 'sutherland');
  if (isAir || referenceViscosity !== undefined) return [];
  return [
    'The viscosity law is anchored at 1.716e-5 Pa s and 273.15 K. Give referenceViscosity and referenceTemperature if that is not so.',
  ];
}
