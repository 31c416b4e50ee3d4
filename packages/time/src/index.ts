import { definePlugin, type Plugin } from '@numerov/core';
import { dormandPrince5 } from './dormand-prince.js';

export { dormandPrince5 };
export { integrateAdaptive } from './integrate.js';
export type { AdaptiveOptions, InitialValueProblem, Trajectory } from './integrate.js';

export const integratorSchemes: Plugin = definePlugin({
  name: '@numerov/time',
  schemes: [dormandPrince5],
});
