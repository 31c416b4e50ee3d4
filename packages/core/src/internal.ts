// For Numerov's own packages. Any release may change these.
export { quoteValue } from './checks.js';
export { singleRank } from './parallel.js';
export { suggestName } from './suggest.js';
export { describeClaims } from './describe-claims.js';
