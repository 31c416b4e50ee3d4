// For Numerov's own packages. Any release may change these.
export { Lattice } from './lattice.js';
export { differencedRows } from './solve/differenced.js';
export { coefficientAt, emptyPoint, leftSideOf, meaningOf } from './point.js';
export type { EntryMeaning } from './point.js';
export { SIDES } from './problem.js';
