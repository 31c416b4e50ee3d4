// What `solveShockLayer` is asked, and how it is to go about it.
import type { RunControl, SettleOptions } from '@numerov/compressible';
import type { ProgressListener } from '@numerov/core';
import type { TimeOptions } from './forced-run.js';
import type { Forcing } from './forcing.js';
import type { Probe } from './probes.js';
import type { Roughness } from './roughness/shapes.js';
import type { BodyFlow, Cells } from './shock-layer.js';
import type { RecordOptions } from './transform.js';
import type { Zone } from './zones.js';

export interface ShockLayerProblem extends Pick<BodyFlow, 'body' | 'gas' | 'wallTemperature'> {
  /** A solid on the surface, which cuts the grid. It needs `cells`. */
  readonly roughness?: Roughness;
  /** It needs `time` and `cells`. */
  readonly forcing?: readonly Forcing[];
}

export interface ShockLayerOptions
  extends Omit<BodyFlow, keyof ShockLayerProblem | 'solid'>, RunControl {
  /** Without them, the mesh is doubled until the tolerance is met. A forced run needs them. */
  readonly cells?: Cells;
  /** On `errorEstimate`. Without it or `cells`, the aim is a `relativeError` of 0.01. */
  readonly tolerance?: number;
  /** With `cells`, false skips the second mesh. Default true. */
  readonly estimateError?: boolean;
  readonly steady?: Omit<SettleOptions, 'onProgress' | keyof RunControl>;
  /** Of a forced run. */
  readonly time?: TimeOptions;
  /** The meshes of a forced run, in order. The steady flow, on `cells`, is interpolated to them. */
  readonly zones?: readonly Zone[];
  /** Where a forced run records its Fourier amplitudes. */
  readonly record?: RecordOptions;
  readonly probes?: readonly Probe[];
  readonly onProgress?: ProgressListener;
}

export type ShockLayerSetup = ShockLayerProblem & ShockLayerOptions;
