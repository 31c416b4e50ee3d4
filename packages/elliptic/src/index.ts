export { compactConvectionDiffusionRow } from './compact-cd-1d.js';
export type { CompactForm, CompactRow } from './compact-cd-1d.js';
