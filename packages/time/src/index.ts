import { definePlugin, type Plugin } from '@numerov/core';
import { abCn } from './ab-cn.js';
import { asirk1c, asirk2c, asirk3a, asirk3b, asirk3c, asirk4c, sirk4cL } from './asirk.js';
import { dormandPrince5 } from './dormand-prince.js';
import { euler, lowStorageRk3, rk4, sspRk3 } from './explicit.js';
import { lssirk3c } from './lssirk.js';

export {
  abCn,
  asirk1c,
  asirk2c,
  asirk3a,
  asirk3b,
  asirk3c,
  asirk4c,
  dormandPrince5,
  euler,
  lowStorageRk3,
  lssirk3c,
  rk4,
  sirk4cL,
  sspRk3,
};
export { integrateFixed } from './fixed-steps.js';
export type { FixedStepOptions } from './fixed-steps.js';
export { integrateAdaptive } from './integrate.js';
export type { AdaptiveOptions, InitialValueProblem, Trajectory } from './integrate.js';
export { checkJacobian, splitSystem } from './split.js';
export type { JacobianCheck } from './split.js';

// For plugins: a Runge-Kutta scheme needs only its table.
export { additiveStepper } from './additive.js';
export type { AdditiveTable } from './additive.js';
export { explicitStepper } from './explicit.js';

export const integratorSchemes: Plugin = definePlugin({
  name: '@numerov/time',
  schemes: [
    dormandPrince5,
    euler,
    sspRk3,
    rk4,
    lowStorageRk3,
    asirk1c,
    asirk2c,
    asirk3a,
    asirk3b,
    asirk3c,
    asirk4c,
    sirk4cL,
    lssirk3c,
    abCn,
  ],
});
