/** Writes f(t, y) into `rate`. */
export type RateFunction = (time: number, state: Float64Array, rate: Float64Array) => void;

/** The system y′ = f(t, y). */
export interface OdeSystem {
  readonly size: number;
  readonly rate: RateFunction;
}

/** Advances one system. It owns its work arrays, so a step allocates nothing. */
export interface Stepper {
  /** Writes y(t + dt) into `next`, which is not `state`. */
  step(time: number, dt: number, state: Float64Array, next: Float64Array): void;
  /** After a step: writes the estimate of its local error. Only embedded pairs have it. */
  estimateError?(error: Float64Array): void;
  /**
   * After a step: writes vectors c₀, c₁, … one after another, such that
   * y(t + θ·dt) = Σ cₖ θᵏ for k up to the claimed `denseOutputOrder`.
   */
  denseOutput?(coefficients: Float64Array): void;
}

export interface IntegratorClaims {
  /** `general` is the order for any smooth system. */
  readonly order: { readonly general: number };
  /** The order of the solution that the error estimate compares with. */
  readonly embeddedOrder?: number;
  /** The order, and the polynomial degree, of the solution within a step. */
  readonly denseOutputOrder?: number;
}

/** Advances ordinary differential equations in time. */
export interface IntegratorContract<Options> {
  readonly claims: IntegratorClaims;
  stepper(system: OdeSystem, options: Options): Stepper;
}
