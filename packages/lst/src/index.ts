import { definePlugin, type Plugin } from '@numerov/core';
import { lstChebyshev } from './schemes/chebyshev.js';
import { lstCompact4, lstCompact6 } from './schemes/compact.js';
import { lstLagrangeFd } from './schemes/lagrange-fd.js';

export { lengthScale, problemAtStation } from './dimensional.js';
export type { PhysicalWave } from './dimensional.js';
export { nFactors } from './n-factor/n-factors.js';
export type {
  CurveStation,
  EnvelopePoint,
  NeutralCurvePoint,
  NFactorCurve,
  NFactorOptions,
  NFactorResult,
} from './n-factor/n-factors.js';
export type {
  NFactorProblem,
  PhysicalNFactorProblem,
  Place,
  SimilarNFactorProblem,
  WaveName,
} from './n-factor/waves.js';
export { findModes } from './find-modes.js';
export type { Mode, ModesResult } from './modes.js';
export type { ModeLabel } from './origin.js';
export type { SpatialProblem, StabilityProblem, TemporalProblem, Wave } from './problem.js';
export type { LagrangeOptions } from './schemes/lagrange-fd.js';
export type { AccuracyOptions, ModeOptions } from './settings.js';
export { sweepModes } from './sweep.js';
export type { SweepOptions } from './sweep.js';
export type { Eigenfunction } from './wall-response.js';
export type { SearchWindow, WindowOptions } from './window.js';
export { lstChebyshev, lstCompact4, lstCompact6, lstLagrangeFd };

export const stabilitySchemes: Plugin = definePlugin({
  name: '@numerov/lst',
  schemes: [lstCompact6, lstCompact4, lstLagrangeFd, lstChebyshev],
});

export type { ContinuousBranch } from './continuous-spectrum.js';
