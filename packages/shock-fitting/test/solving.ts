import { solveShockLayer, type ShockLayerOptions, type ShockLayerProblem } from '../src/index.js';

export type Setup = ShockLayerProblem & ShockLayerOptions;

/** Takes the problem and its options in one object, which a test can vary by spreading. */
export function solveSetup({ body, gas, wallTemperature, roughness, forcing, ...options }: Setup) {
  return solveShockLayer({ body, gas, wallTemperature, roughness, forcing }, options);
}
