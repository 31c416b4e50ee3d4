export { compactConvectionDiffusionRow } from './compact-cd-1d.js';
export type { CompactForm, CompactRow } from './compact-cd-1d.js';
export { coefficientAt, emptyPoint, entryOf, leftSideOf, meaningOf } from './point.js';
export type { EntryMeaning } from './point.js';
