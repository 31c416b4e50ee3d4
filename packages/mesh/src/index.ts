import { definePlugin, type Plugin } from '@numerov/core';
import { geometricMesh, layerAdaptedMesh, powerMesh } from './graded.js';
import { kosloffTalEzerMesh } from './kosloff-tal-ezer.js';
import { uniformMesh } from './uniform.js';

export { adaptiveQuadrature } from './adaptive-quadrature.js';
export { approximate } from './approximate.js';
export type { Approximation } from './approximate.js';
export { equidistribute } from './equidistribute.js';
export { gaussLegendre } from './gauss-legendre.js';
export type { QuadratureRule } from './gauss-legendre.js';
export { arcsineNodes } from './kosloff-tal-ezer.js';
export { interpolationStencil, polynomialThrough, quadratureWeights } from './interpolate.js';
export { locateCell } from './locate.js';
export { multiZoneNodes } from './multi-zone.js';
export { smoothFit } from './smooth-fit.js';
export type { GeometricOptions, LayerOptions } from './graded.js';
export { geometricMesh, kosloffTalEzerMesh, layerAdaptedMesh, powerMesh, uniformMesh };

export const meshSchemes: Plugin = definePlugin({
  name: '@numerov/mesh',
  schemes: [uniformMesh, geometricMesh, powerMesh, layerAdaptedMesh, kosloffTalEzerMesh],
});
