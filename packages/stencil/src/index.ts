export { slidingStencils } from './sliding.js';
export type { SlidingOptions, StencilRow } from './sliding.js';
export { derivativeWeights } from './weights.js';
