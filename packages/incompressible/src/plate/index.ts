export { blasiusAt } from './blasius.js';
export { solveFlatPlateFlow } from './solve.js';
export type * from './types.js';
