// Data that pass between the file readers and the solvers.
import type { Interval } from './kinds/mesh.js';
import type { ParallelFlow } from './kinds/base-flow.js';

/** A base flow at increasing heights. Of temperature, pressure and density, any two will do. */
export interface ProfileTable {
  readonly y: ArrayLike<number>;
  readonly u: ArrayLike<number>;
  readonly w?: ArrayLike<number>;
  readonly temperature?: ArrayLike<number>;
  readonly pressure?: ArrayLike<number>;
  readonly density?: ArrayLike<number>;
}

/** One of a sequence of profiles. A field has thousands, so each table is made on demand. */
export interface ProfileStation {
  readonly x: number;
  /** The y of the wall: its radius, on a body of revolution. */
  readonly wallHeight?: number;
  readonly table: () => ProfileTable;
}

export type DisturbanceField = 'u' | 'v' | 'w' | 'temperature' | 'pressure';

export type DisturbanceFields = Readonly<Record<Exclude<DisturbanceField, 'w'>, Float64Array>> & {
  /** Default 0. */
  readonly w?: Float64Array;
};

/** Complex amplitudes of exp(−iωt), interleaved, at increasing heights. */
export interface DisturbanceProfile extends DisturbanceFields {
  readonly y: Float64Array;
  /** ∂/∂x of each field. That of the pressure is never used. */
  readonly xDerivative?: DisturbanceFields;
}

/** Real values: each field holds all heights at the first time, then all at the second, and so on. */
export interface DisturbanceSeries extends DisturbanceProfile {
  readonly times: Float64Array;
}

/** The state at a boundary layer's edge, in SI units. */
export interface EdgeState {
  readonly velocity: number;
  readonly temperature: number;
  readonly density: number;
  /** ρU/μ, per metre. */
  readonly unitReynolds: number;
}

/** A boundary layer at one place. Its flow has lengths in √(νₑx/Uₑ) = x/reynolds. */
export interface LayerStation {
  readonly flow: ParallelFlow;
  readonly x: number;
  /** √Reₓ. */
  readonly reynolds: number;
  readonly edge: EdgeState;
  /** The distance along the wall for each unit of x. */
  readonly wallStretch: number;
  /** The distance from the axis, on a body of revolution. */
  readonly radius: number | undefined;
}

/** A boundary layer along a body, in SI units. */
export interface BoundaryLayer {
  /** Where it is known. */
  readonly extent: Interval;
  at(x: number): LayerStation;
}
