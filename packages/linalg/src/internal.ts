// For Numerov's own packages. Any release may change these.
export { solveChordNewton } from './chord-newton.js';
export type { ChordNewtonOptions, NewtonOutcome, NewtonSystem } from './chord-newton.js';
export { rationalZeros } from './rational-zeros.js';
