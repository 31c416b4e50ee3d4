import { definePlugin, type Plugin } from '@numerov/core';
import { tvdRoeMovingGrid } from './tvd-roe.js';

export type { TvdRoeOptions } from './tvd-roe.js';
export { tvdRoeMovingGrid };

export type { CapturedFlow } from './captured-layer.js';
export type { Loads, Stagnation, WallValues } from './measure.js';
export type { Attitude, Motion } from './motion.js';
export type { CapturedFlowOptions, CapturedFlowProblem } from './options.js';
export type { MotionResponse, WallProbe } from './response.js';
export { solveCapturedFlow, solvingCapturedFlow } from './solve.js';
export type { CapturedFlowErrors, CapturedFlowResult } from './solve.js';

// For domains of your own.
export { deformingGrid, rigidGrid } from './cell-grid.js';
export type { CellGrid, Pose } from './cell-grid.js';
export type { CellMesh, CellSide, CellSides } from './cell-mesh.js';
export { CellSystem } from './cell-system.js';
export type { CellProblem, WallLoad } from './cell-system.js';

export const finiteVolumeSchemes: Plugin = definePlugin({
  name: '@numerov/shock-capturing',
  schemes: [tvdRoeMovingGrid],
});
