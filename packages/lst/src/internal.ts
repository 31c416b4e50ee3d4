// For Numerov's own packages. Any release may change these.
export type { WaveTrace } from './n-factor/trace.js';
export { splitNFactors } from './n-factor/n-factors.js';
export type { NFactorWork } from './n-factor/n-factors.js';
export { checkWave } from './problem.js';
export { splitSweep } from './sweep.js';
export type { SweepPiece } from './sweep.js';
export { continuousEigenvalue, CONTINUOUS_BRANCHES, familyOf } from './continuous-spectrum.js';
export { freeStreamOf, SampledOperator } from './operator/sampled-operator.js';
export { systemShape } from './operator/shape.js';
export { waveOf } from './problem.js';
export { guideFor } from './solver-cache.js';
export { UniformStream } from './uniform-stream.js';
export type { WaveFamily } from './uniform-stream.js';
export { wallConditions } from './wall-response.js';
