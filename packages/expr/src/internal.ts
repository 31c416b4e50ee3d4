// For Numerov's own packages. Any release may change these.
export { derivativeName, MAX_ORDER, resolveDerivative } from './classify.js';
export { isNumber, valueAt } from './expression.js';
export { featureFinder } from './features.js';
export { cancelled, separate } from './separate.js';
export { isReservedName } from './parse.js';
export { nodesOf, transform } from './traverse.js';
