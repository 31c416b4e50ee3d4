export {
  AIR_GAMMA,
  AIR_GAS_CONSTANT,
  AIR_PRANDTL,
  eckertNumber,
  perfectGas,
  stagnationTemperatureRatio,
} from './perfect-gas.js';
export {
  AIR_SUTHERLAND_CONSTANT,
  AIR_VISCOSITY,
  constantViscosity,
  powerLawViscosity,
  sutherlandViscosity,
} from './viscosity.js';
export { normalShock, taylorMaccoll } from './shocks.js';
export type { ConeSurface, StateRatios } from './shocks.js';
