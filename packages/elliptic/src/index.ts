import { definePlugin, type Plugin } from '@numerov/core';
import * as classical from './schemes/classical.js';
import * as family from './schemes/family.js';
import { jhaKumarOffstep2d } from './schemes/jha-kumar.js';
import { jhaSinghExponential2d, jhaSinghExponential3d } from './schemes/jha-singh.js';
import { jhaPolarAnnulus, jhaPolarCompact } from './schemes/polar.js';

export { entryOf } from './point.js';
export type {
  EllipticCondition,
  EllipticDomain,
  EllipticProblem,
  EquationTerms,
  MixedCondition,
  Side,
} from './problem.js';
export type { DerivativeRule } from './rows/nodal-derivatives.js';
export * from './schemes/classical.js';
export { compactConvectionDiffusionRow } from './schemes/common-stencil.js';
export type { CompactForm, CompactRow } from './schemes/common-stencil.js';
export * from './schemes/family.js';
export type { JhaKumarOptions } from './schemes/jha-kumar.js';
export type { JhaSinghOptions } from './schemes/jha-singh.js';
export { solveElliptic } from './solve-elliptic.js';
export type { EllipticContinuation, EllipticOptions, EllipticResult } from './solve-elliptic.js';
export type { EllipticSolution } from './solve/solution.js';
export { stateTerm } from './state-term.js';
export type { StateTermOptions } from './state-term.js';
export {
  jhaKumarOffstep2d,
  jhaPolarAnnulus,
  jhaPolarCompact,
  jhaSinghExponential2d,
  jhaSinghExponential3d,
};

export const ellipticSchemes: Plugin = definePlugin({
  name: '@numerov/elliptic',
  schemes: [
    ...Object.values(family),
    jhaKumarOffstep2d,
    jhaPolarCompact,
    jhaPolarAnnulus,
    jhaSinghExponential2d,
    jhaSinghExponential3d,
    ...Object.values(classical),
  ],
});
