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
  constantViscosity,
  powerLawViscosity,
  sutherlandViscosity,
} from './viscosity.js';
