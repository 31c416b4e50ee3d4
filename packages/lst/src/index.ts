import { definePlugin, type Plugin } from '@numerov/core';
import { lstChebyshev } from './schemes/chebyshev.js';
import { lstCompact4, lstCompact6 } from './schemes/compact.js';
import { lstLagrangeFd } from './schemes/lagrange-fd.js';

export { lengthScale, problemAtStation } from './dimensional.js';
export type { PhysicalWave } from './dimensional.js';
export type { WaveTrace } from './n-factor/trace.js';
export { nFactors, splitNFactors } from './n-factor/n-factors.js';
export type {
  CurveStation,
  EnvelopePoint,
  NeutralCurvePoint,
  NFactorCurve,
  NFactorOptions,
  NFactorResult,
  NFactorWork,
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
export { checkWave } from './problem.js';
export type { SpatialProblem, StabilityProblem, TemporalProblem, Wave } from './problem.js';
export type { LagrangeOptions } from './schemes/lagrange-fd.js';
export type { AccuracyOptions, ModeOptions } from './settings.js';
export { splitSweep, sweepModes } from './sweep.js';
export type { SweepOptions, SweepPiece } from './sweep.js';
export type { Eigenfunction } from './wall-response.js';
export type { SearchWindow, WindowOptions } from './window.js';
export { lstChebyshev, lstCompact4, lstCompact6, lstLagrangeFd };

export const stabilitySchemes: Plugin = definePlugin({
  name: '@numerov/lst',
  schemes: [lstCompact6, lstCompact4, lstLagrangeFd, lstChebyshev],
});

// The operator itself, for packages that build on the stability equations.
export { continuousEigenvalue, CONTINUOUS_BRANCHES, familyOf } from './continuous-spectrum.js';
export type { ContinuousBranch } from './continuous-spectrum.js';
export { freeStreamOf, SampledOperator } from './operator/sampled-operator.js';
export { systemShape } from './operator/shape.js';
export { waveOf } from './problem.js';
export { guideFor } from './solver-cache.js';
export { UniformStream } from './uniform-stream.js';
export type { WaveFamily } from './uniform-stream.js';
export { wallConditions } from './wall-response.js';
