export { pitotPressure } from './blunt-start.js';
export { bluntWedge, cylinder, plate, sphere, sphereCone } from './bodies.js';
export type { BluntedOptions, Body, RoundOptions, SurfacePoint } from './bodies.js';
export { curveBody, parabola } from './curve.js';
export type { CurveOptions, ParabolaOptions } from './curve.js';
export { gaussianPulse, phaseSpeed, sineWave } from './forcing.js';
export type { Forcing, FreestreamWave, Signal, WallSlot, WaveType } from './forcing.js';
export { linearShockResponse, normalShockFlow } from './normal-shock.js';
export type { NormalShockOptions, ShockResponse } from './normal-shock.js';
export type { LayerErrors } from './estimate.js';
export type { TimeOptions } from './forced-run.js';
export type { NoseResponse } from './nose-response.js';
export { PROBE_QUANTITIES } from './probes.js';
export type { Probe, ProbeQuantity, ProbeValues } from './probes.js';
export type { ForcedResponse, ZoneSummary } from './response.js';
export { solveShockLayer, solvingShockLayer } from './solve.js';
export type { ShockLayerOptions, ShockLayerResult } from './solve.js';
export type { LayerField, Surface } from './surface.js';
export type { RecordOptions } from './transform.js';
export type { Zone } from './zones.js';

// Roughness.
export { placeRoughness } from './roughness/smooth-flow.js';
export { DEFAULT_CLUSTERING } from './roughness/placed.js';
export type { PlacedRoughness } from './roughness/placed.js';
export type { RoughnessResult } from './roughness/report.js';
export type { WallOutline } from './roughness/rough-wall.js';
export type { Separation } from './roughness/separations.js';
export { halfEllipse } from './roughness/shapes.js';
export type { HalfEllipseOptions, Roughness } from './roughness/shapes.js';

// For stability theory and modal decomposition.
export type { SteadyMesh } from './normal-profiles.js';
export type { PhysicalScales } from './physical-scales.js';
export { DEFAULT_EDGE_OVER_THICKNESS, simulatedLayer } from './simulated-layer.js';
export type { SimulatedFlow, SimulatedLayerOptions } from './simulated-layer.js';
export { simulatedRecording } from './spectra.js';
export type { Spectra, StationSpectrum } from './spectra.js';

// The parts, for drivers of your own.
export { fittedShock, shockHeights, shockSpeeds } from './fitted-shock.js';
export type { ShockGeometry, Stretching, Upstream, WallPoint } from './fitted-shock.js';
export {
  defaultWallSpacing,
  LEAST_SHOCK_CELLS,
  MAX_SHOCK_MACH,
  shockLayer,
} from './shock-layer.js';
export type { BodyFlow, Cells, LayerForcing, ShockLayer } from './shock-layer.js';
export { settleLayer, settlingLayer, startingState } from './steady-layer.js';
export type { SteadyLayer } from './steady-layer.js';
export { fieldOf, surfaceOf } from './surface.js';
export { transferState } from './transfer.js';

// What a solver that captures the shock shares with this one.
export { DEGREE } from './bodies.js';
export { differences, outflowFaults, peakOf } from './estimate.js';
export { checkBodyFlow } from './shock-layer.js';
export { layerField } from './surface.js';
export { interpolate } from './transfer.js';
export { goalOf, judge } from './verdict.js';
export type { Goal, OverallError } from './verdict.js';
