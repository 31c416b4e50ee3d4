import { checkNumber, type Viscosity } from '@numerov/core';

/** Sutherland's constant for air, in K. */
export const AIR_SUTHERLAND_CONSTANT = 110.4;

/** The viscosity of air in Pa s, at a temperature in K. */
export const AIR_VISCOSITY = { viscosity: 1.716e-5, temperature: 273.15 } as const;

/** μ = T^1.5 (1 + S)/(T + S), where `ratio` S is the constant over the reference temperature. */
export function sutherlandViscosity(ratio: number): Viscosity {
  checkNumber('ratio', ratio, { min: 0 });
  return (temperature) => {
    const inverse = 1 / temperature;
    const inverseSum = 1 / (temperature + ratio);
    const value = temperature * Math.sqrt(temperature) * (1 + ratio) * inverseSum;
    const logSlope = 1.5 * inverse - inverseSum;
    const logCurvature = inverseSum * inverseSum - 1.5 * inverse * inverse;
    return [value, value * logSlope, value * (logSlope * logSlope + logCurvature)];
  };
}

/** μ = T^exponent. */
export function powerLawViscosity(exponent: number): Viscosity {
  checkNumber('exponent', exponent, { min: 0, max: 1.5 });
  return (temperature) => {
    const value = temperature ** exponent;
    const slope = (exponent * value) / temperature;
    return [value, slope, ((exponent - 1) * slope) / temperature];
  };
}

/** μ = 1. */
export const constantViscosity: Viscosity = () => [1, 0, 0];
