// Lengths and speeds along the plate are over L and U; those normal to it are multiplied by √Re too.
import type { Interval, Outcome, ProgressOptions, Scheme } from '@numerov/core';

/** The flow at one point. The vorticity is u_y − v_x/Re. */
export interface PlatePoint {
  readonly u: number;
  readonly v: number;
  readonly vorticity: number;
}

/** The defaults are the case of Zhong & Tatineni 2003, section 5.2.3. */
export interface FlatPlateProblem {
  /** UL/ν. `Infinity` gives the boundary-layer equations. Default 1e5. */
  readonly reynolds?: number;
  /** From the inflow to the outflow. The leading edge is at 0. Default [0.37, 0.5]. */
  readonly x?: Interval;
  /** Default 18.84. */
  readonly height?: number;
  /** The time at which to stop. Left out, the run goes on until the flow is steady. */
  readonly end?: number;
  /** Vorticity that is added to the start. */
  readonly disturbance?: (x: number, y: number) => number;
  /** A source in the vorticity equation. */
  readonly forcing?: (x: number, y: number, time: number) => number;
  /** A steady inflow in place of Blasius's. The run then starts from its vorticity at every x. */
  readonly inflow?: (y: number) => PlatePoint;
}

export interface FlatPlateOptions extends ProgressOptions {
  /** Along x and y, or one number for both. Default 100. */
  readonly cells?: number | readonly [number, number];
  /** From 3 to 15. Default 15. */
  readonly order?: number;
  /** Of the arcsine mesh: 1 is uniform. Default 0.98, or less where the order needs it. */
  readonly alpha?: number;
  /** For convection, and for ω_x and the integral along x. Default `nonuniform-upwind`. */
  readonly convection?: Scheme<'derivative'>;
  /** For second derivatives, and for v_y. Default `nonuniform-explicit`. */
  readonly central?: Scheme<'derivative'>;
  /** Default `rk4`. A semi-implicit one, best `asirk-1c`, serves only to reach a steady state sooner. */
  readonly integrator?: Scheme<'integrator'>;
  /** The longest step. Left out, a stable one is chosen as the flow changes. */
  readonly step?: number;
  /** For `errorEstimate`. Default 1e-4. */
  readonly tolerance?: number;
  /** The relative change that may still be to come in a steady flow. Default `tolerance`/100. */
  readonly steadyTolerance?: number;
  /** `false` leaves out the run on a second mesh, and the result is then at best `unresolved`. */
  readonly estimateError?: boolean;
}

/** Values at the nodes, with x varying fastest. */
export interface PlateFields {
  readonly u: Float64Array;
  readonly v: Float64Array;
  readonly vorticity: Float64Array;
}

export interface FlatPlateSolution extends PlateFields {
  readonly x: Float64Array;
  readonly y: Float64Array;
  /** At each x. The skin friction coefficient is 2/√Re times it. */
  readonly wallVorticity: Float64Array;
  /** The largest difference of each field from Blasius's solution. */
  readonly distanceFromBlasius: PlatePoint & { readonly wallVorticity: number };
  /** Interpolates at the order of the run. */
  at(x: number, y: number): PlatePoint;
}

/** The largest relative change of any field since the sample before, over the time between them. */
export interface RateSample {
  readonly time: number;
  readonly rate: number;
}

export interface FlatPlateResult extends Outcome {
  /** A `failed` run has none. */
  readonly solution: FlatPlateSolution | null;
  /** The largest relative error of u, v and vorticity. Null where it is not known. */
  readonly errorEstimate: number | null;
  readonly history: readonly RateSample[];
  /** The time reached, the steps taken, and the stable step at the start. */
  readonly time: { readonly end: number; readonly steps: number; readonly stableStep: number };
}
