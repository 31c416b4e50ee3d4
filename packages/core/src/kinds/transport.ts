import type { Acceptance } from '../claims.js';
import type { Line } from './derivative.js';

/** A time and a place, with the solution there. In one dimension, all that has a y is zero. */
export interface TransportPoint {
  t: number;
  x: number;
  y: number;
  u: number;
  ux: number;
  uy: number;
  uxx: number;
  uyy: number;
}

/** What is known of u_t = F. */
export interface TransportForm {
  /** F is linear in u and its derivatives. */
  readonly isLinear?: boolean;
  /** It is linear, and only its source depends on t. */
  readonly hasSteadyCoefficients?: boolean;
  /** It is linear, and only its source depends on t, x or y. */
  readonly hasConstantCoefficients?: boolean;
}

/** u_t = F on a mesh. Values are stored with x varying fastest. */
export interface TransportSystem {
  readonly lines: readonly Line[];
  readonly form: TransportForm;
  /** Whether every side gives u itself. */
  readonly isDirichlet: boolean;
  /** Returns F, and writes its derivative in each entry of the point but t. */
  evaluate(point: Readonly<TransportPoint>, partials?: TransportPoint): number;
  /** Sets the values on the boundary. */
  impose(time: number, values: Float64Array): void;
}

/** Steps of one length. */
export interface TransportMarch {
  /** Takes the initial values, before the boundary is imposed on them. Default: it is imposed. */
  start?(time: number, values: Float64Array): void;
  /** Advances the values in place, from `time` by one step. */
  advance(time: number, values: Float64Array): void;
  dispose?(): void;
}

export interface TransportClaims {
  /** Linear convection and diffusion with Dirichlet sides, on a line or in a plane. */
  readonly solves: 'line' | 'plane';
  /** In the cell width, with steps proportional to its square. */
  readonly order: { readonly uniform: number };
}

/** Discretises space and time together. */
export interface TransportContract<Options> {
  readonly claims: TransportClaims;
  accepts(system: TransportSystem, options: Options): Acceptance;
  /** The longest step at which it is stable. It may be infinite. */
  stableStep(system: TransportSystem, options: Options): number;
  march(system: TransportSystem, dt: number, options: Options): TransportMarch;
}
