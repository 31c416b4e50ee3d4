import { definePlugin, type Plugin } from '@numerov/core';
import { multigridFull, multigridVCycle, multigridWCycle } from './schemes.js';
import { builtInSmoothers } from './smoothers.js';

export type { MultigridSettings, Restriction } from './options.js';
export { multigridPreconditioner } from './preconditioner.js';
export type { MultigridPreconditioner, PreconditionerOptions } from './preconditioner.js';
export { withSmoother } from './schemes.js';
export type { MultigridScheme } from './schemes.js';
export {
  fourColour,
  fourColourOddFirst,
  jacobi,
  lexicographic,
  lineSweeps,
  redBlack,
  zebraAlternating,
  zebraX,
  zebraY,
  zebraZ,
} from './smoothers.js';
export type { Smoother } from './smoothers.js';
export { multigridFull, multigridVCycle, multigridWCycle };

export const multigridSchemes: Plugin = definePlugin({
  name: '@numerov/multigrid',
  schemes: [multigridVCycle, multigridWCycle, multigridFull, ...builtInSmoothers],
});
