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
export type { Probe, ProbeQuantity, ProbeValues } from './probes.js';
export type { ForcedResponse, ZoneSummary } from './response.js';
export type { BodyFlow, Cells } from './shock-layer.js';
export { solveShockLayer, solvingShockLayer } from './solve.js';
export type { ShockLayerResult } from './solve.js';
export type { ShockLayerOptions, ShockLayerProblem } from './options.js';
export type { LayerField, Surface } from './surface.js';
export type { RecordOptions } from './transform.js';
export type { Zone } from './zones.js';

// Roughness.
export type { RoughnessResult } from './roughness/report.js';
export type { WallOutline } from './roughness/rough-wall.js';
export type { Separation } from './roughness/separations.js';
export { halfEllipse } from './roughness/shapes.js';
export type { HalfEllipseOptions, Roughness } from './roughness/shapes.js';

// For stability theory and modal decomposition.
export type { SteadyMesh } from './normal-profiles.js';
export type { PhysicalScales } from './physical-scales.js';
export { simulatedLayer } from './simulated-layer.js';
export type { SimulatedFlow, SimulatedLayerOptions } from './simulated-layer.js';
export { simulatedRecording } from './spectra.js';
export type { Spectra, StationSpectrum } from './spectra.js';
