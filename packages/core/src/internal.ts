// For Numerov's own packages. Any release may change these.
export { quoteValue, refuse } from './checks.js';
export { largestOf } from './norm.js';
export { singleRank } from './parallel.js';
export { suggestName } from './suggest.js';
export { describeClaims } from './describe-claims.js';
