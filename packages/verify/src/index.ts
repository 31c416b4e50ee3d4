export { between, listOf } from './arbitraries.js';
export type { ClaimProperty } from './claim.js';
export { assertClaims, claimProperties, verifyScheme } from './verify-scheme.js';
export type { ClaimReport, SchemeReport, VerifyOptions } from './verify-scheme.js';
