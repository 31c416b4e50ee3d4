import {
  checkNumber,
  NumerovError,
  type FlowConditions,
  type ThermalDisturbance,
  type Viscosity,
  type WallCondition,
} from '@numerov/core';
import { quoteValue } from '@numerov/core/internal';
import {
  AIR_GAMMA,
  AIR_SUTHERLAND_CONSTANT,
  constantViscosity,
  perfectGas,
  powerLawViscosity,
  stagnationTemperatureRatio,
  sutherlandViscosity,
} from '@numerov/gas';

export const MAX_MACH = 30;

/** Sutherland's law takes its `constant` in K (default 110.4), or its `ratio` to the edge temperature. */
export type ViscosityLaw =
  | { readonly law: 'sutherland'; readonly constant?: number; readonly ratio?: number }
  | { readonly law: 'power'; readonly exponent: number }
  | { readonly law: 'constant' };

/** A flow as a researcher states it. "Edge" is the reference state; in a channel, the upper wall. */
export interface BaseFlowOptions {
  readonly mach: number;
  /** Default 1.4. */
  readonly gamma?: number;
  /** Default 0.72. */
  readonly prandtl?: number;
  /** Over the shear viscosity. Default 0. At Mach 4.5, 0.8 changes a growth rate by 10%. */
  readonly bulkViscosity?: number;
  /** In K. Give this or `edgeTemperature` where the viscosity or the wall is stated in K. */
  readonly stagnationTemperature?: number;
  readonly edgeTemperature?: number;
  /** Default: Sutherland's law for air. */
  readonly viscosity?: ViscosityLaw | Viscosity;
  /** `temperature` is in K. Default: adiabatic. */
  readonly wall?: WallCondition | { readonly temperature: number };
  /** Default: isothermal, even over an adiabatic base flow, since the wall's heat capacity is large. */
  readonly thermalDisturbance?: ThermalDisturbance;
}

/** The edge temperature in K, if the options determine it. */
export function edgeTemperatureOf(options: BaseFlowOptions): number | undefined {
  const { stagnationTemperature, edgeTemperature, gamma = AIR_GAMMA, mach } = options;
  if (stagnationTemperature !== undefined && edgeTemperature !== undefined) {
    throw new NumerovError('invalid-input', 'is given beside stagnationTemperature', {
      place: 'edgeTemperature',
      cure: 'Give only one of the two.',
    });
  }
  if (edgeTemperature !== undefined) {
    return checkNumber('edgeTemperature', edgeTemperature, { above: 0 });
  }
  if (stagnationTemperature === undefined) return undefined;
  checkNumber('stagnationTemperature', stagnationTemperature, { above: 0 });
  return stagnationTemperature / stagnationTemperatureRatio(gamma, mach);
}

function missingTemperature(needer: string, alternative: string): NumerovError {
  return new NumerovError('invalid-input', `is missing, and ${needer} needs it`, {
    place: 'stagnationTemperature',
    cure: `Give it or edgeTemperature, in K, or else ${alternative}.`,
  });
}

function resolveViscosity(options: BaseFlowOptions, isIsothermal: boolean): Viscosity {
  const { viscosity = { law: 'sutherland' } } = options;
  if (typeof viscosity === 'function') return viscosity;
  if (viscosity.law === 'constant') return constantViscosity;
  if (viscosity.law === 'power') {
    return powerLawViscosity(
      checkNumber('viscosity.exponent', viscosity.exponent, { min: 0, max: 1.5 }),
    );
  }
  if ((viscosity.law as string) !== 'sutherland') {
    throw new NumerovError('invalid-input', `cannot be ${quoteValue(viscosity.law)}`, {
      place: 'viscosity.law',
      cure: 'Use one of: sutherland, power, constant.',
    });
  }
  const { constant, ratio } = viscosity;
  if (ratio !== undefined && constant !== undefined) {
    throw new NumerovError('invalid-input', 'is given beside constant', {
      place: 'viscosity.ratio',
      cure: 'Give only one of the two.',
    });
  }
  if (ratio !== undefined)
    return sutherlandViscosity(checkNumber('viscosity.ratio', ratio, { min: 0 }));
  const kelvin = checkNumber('viscosity.constant', constant ?? AIR_SUTHERLAND_CONSTANT, { min: 0 });
  const edgeTemperature = edgeTemperatureOf(options);
  if (edgeTemperature !== undefined) return sutherlandViscosity(kelvin / edgeTemperature);
  // Where T = 1 throughout, no law is ever evaluated away from μ = 1.
  if (isIsothermal) return constantViscosity;
  throw missingTemperature("Sutherland's law", 'viscosity.ratio');
}

function resolveWall(options: BaseFlowOptions): WallCondition | undefined {
  const { wall } = options;
  if (wall === undefined || wall === 'adiabatic') return wall;
  if (typeof wall !== 'object' || Object.keys(wall).length !== 1) {
    throw new NumerovError('invalid-input', `cannot be ${quoteValue(wall)}`, {
      place: 'wall',
      cure: 'Give "adiabatic", or exactly one of temperature, overEdge and overAdiabatic.',
    });
  }
  if ('overEdge' in wall) {
    return { overEdge: checkNumber('wall.overEdge', wall.overEdge, { above: 0 }) };
  }
  if ('overAdiabatic' in wall) {
    return { overAdiabatic: checkNumber('wall.overAdiabatic', wall.overAdiabatic, { above: 0 }) };
  }
  const temperature = checkNumber('wall.temperature', wall.temperature, { above: 0 });
  const edgeTemperature = edgeTemperatureOf(options);
  if (edgeTemperature === undefined) throw missingTemperature('wall.temperature', 'wall.overEdge');
  return { overEdge: temperature / edgeTemperature };
}

/**
 * Checks a flow's options and makes them dimensionless. `hasOwnTemperature` says that the profile's
 * temperature varies whatever the Mach number and the wall.
 */
export function flowConditions(
  options: BaseFlowOptions,
  hasOwnTemperature = false,
): FlowConditions {
  const mach = checkNumber('mach', options.mach, { min: 0, max: MAX_MACH });
  const { gamma, prandtl, bulkViscosity, thermalDisturbance = 'isothermal' } = options;
  const gas = perfectGas({ gamma, prandtl, bulkViscosity, viscosity: constantViscosity });
  edgeTemperatureOf(options);
  if (!['isothermal', 'adiabatic'].includes(thermalDisturbance)) {
    throw new NumerovError('invalid-input', `cannot be ${quoteValue(thermalDisturbance)}`, {
      place: 'thermalDisturbance',
      cure: 'Use one of: isothermal, adiabatic.',
    });
  }
  const wall = resolveWall(options);
  const isWallNeutral =
    typeof wall !== 'object' || Object.values(wall).every((ratio) => ratio === 1);
  const viscosity = resolveViscosity(options, mach === 0 && isWallNeutral && !hasOwnTemperature);
  return { mach, gas: { ...gas, viscosity }, wall, thermalDisturbance };
}

/** The wall's temperature over the edge's, or `undefined` for an adiabatic wall. */
export function wallTemperatureOf(
  wall: WallCondition | undefined,
  adiabaticTemperature: () => number,
): number | undefined {
  if (wall === undefined || wall === 'adiabatic') return undefined;
  return 'overEdge' in wall ? wall.overEdge : wall.overAdiabatic * adiabaticTemperature();
}
