export { slidingStencils } from './sliding.js';
export type { SlidingOptions, StencilRow } from './sliding.js';
export { derivativeWeights } from './weights.js';
export { along, tensorProduct } from './along.js';
export { deriveStencil, offsets } from './derive.js';
export type { Rational, Stencil, StencilRule, StencilTerm } from './derive.js';
export { formatStencil } from './format.js';
export { diagonal } from './grid-operator.js';
export type { GridOperator } from './grid-operator.js';
export {
  acceptsUniform,
  differenceOperator,
  lineSize,
  mirrored,
  nodeAt,
  rowOf,
  spacingOf,
  stencilOperator,
  stencilsOfRows,
  windowStart,
} from './lines.js';
export type { DifferenceOptions } from './lines.js';
export { modifiedWavenumber, pointsPerWavelength } from './resolution.js';
export { advectionSpectrum, amplificationOf, largestStableStep, spectrum } from './stability.js';
