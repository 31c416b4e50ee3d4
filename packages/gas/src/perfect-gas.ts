import { checkNumber, type Gas } from '@numerov/core';

/** The gas constant of air, in J/(kg K). */
export const AIR_GAS_CONSTANT = 287.05;
export const AIR_GAMMA = 1.4;
export const AIR_PRANDTL = 0.72;

/** A gas with air's γ and Prandtl number and no bulk viscosity, unless they are given. */
export function perfectGas(properties: Partial<Gas> & Pick<Gas, 'viscosity'>): Gas {
  const { gamma = AIR_GAMMA, prandtl = AIR_PRANDTL, bulkViscosity = 0, viscosity } = properties;
  return {
    gamma: checkNumber('gamma', gamma, { above: 1, max: 3 }),
    prandtl: checkNumber('prandtl', prandtl, { min: 0.05, max: 10 }),
    bulkViscosity: checkNumber('bulkViscosity', bulkViscosity, { min: 0, max: 10_000 }),
    viscosity,
  };
}

/** U²/(cₚT) = (γ − 1)M². */
export function eckertNumber(gamma: number, mach: number): number {
  return (gamma - 1) * mach * mach;
}

/** The stagnation temperature over the static one. */
export function stagnationTemperatureRatio(gamma: number, mach: number): number {
  return 1 + eckertNumber(gamma, mach) / 2;
}
