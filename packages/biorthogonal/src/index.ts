import { definePlugin, type Plugin } from '@numerov/core';
import { biorthogonalExact, biorthogonalZouZhong } from './schemes.js';

export { ModalBasis } from './basis.js';
export type { BasisMode } from './basis.js';
export type { BranchDensity, BranchOptions } from './branch-densities.js';
export { decompose } from './decompose.js';
export type { DecompositionResult, DecompositionOptions, ModalAmplitude } from './decompose.js';
export { followWave } from './follow-wave.js';
export type { FollowedWave, FollowOptions, WaveStation } from './follow-wave.js';
export type { ReceptivityCoefficient } from './receptivity.js';
export { decomposeRecorded, recordedAt, recordedFrequencies } from './recorded.js';
export type { RecordedMode } from './station-modes.js';
export type { WaveComparison } from './wave-comparison.js';
export type { Superposition } from './superposition.js';
export { amplitudesAtFrequency } from './time-series.js';
export { biorthogonalExact, biorthogonalZouZhong };

export const biorthogonalSchemes: Plugin = definePlugin({
  name: '@numerov/biorthogonal',
  schemes: [biorthogonalExact, biorthogonalZouZhong],
});
