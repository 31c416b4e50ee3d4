// For Numerov's own packages. Any release may change these.
export { PROBE_QUANTITIES } from './probes.js';
export { placeRoughness } from './roughness/smooth-flow.js';
export { DEFAULT_CLUSTERING } from './roughness/placed.js';
export type { PlacedRoughness } from './roughness/placed.js';
export { DEFAULT_EDGE_OVER_THICKNESS } from './simulated-layer.js';
export { fittedShock, shockHeights, shockSpeeds } from './fitted-shock.js';
export type { ShockGeometry, Stretching, Upstream, WallPoint } from './fitted-shock.js';
export {
  defaultWallSpacing,
  LEAST_SHOCK_CELLS,
  MAX_SHOCK_MACH,
  shockLayer,
} from './shock-layer.js';
export type { LayerForcing, ShockLayer } from './shock-layer.js';
export { settleLayer, settlingLayer, startingState } from './steady-layer.js';
export type { SteadyLayer } from './steady-layer.js';
export { fieldOf, surfaceOf } from './surface.js';
export { transferState } from './transfer.js';
export { DEGREE } from './bodies.js';
export { differences, outflowFaults, peakOf } from './estimate.js';
export { checkBodyFlow } from './shock-layer.js';
export { layerField } from './surface.js';
export { interpolate } from './transfer.js';
export { goalOf, judge } from './verdict.js';
export type { Goal, OverallError } from './verdict.js';
