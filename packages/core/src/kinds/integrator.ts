/** Writes f(t, y) into `rate`. */
export type RateFunction = (time: number, state: Float64Array, rate: Float64Array) => void;

/** A rate as f + g, where g is stiff and J = ∂g/∂y. */
export interface RateSplit {
  readonly explicit: RateFunction;
  readonly stiff: RateFunction;
  /** Writes J, row by row. It must be exact, or the order falls to 1. Default: differences. */
  readonly jacobian?: (time: number, state: Float64Array, matrix: Float64Array) => void;
  /** Replaces `vector` by (I − factor·J)⁻¹·vector, for a J with structure. Default: dense LU. */
  readonly solve?: (
    time: number,
    state: Float64Array,
    factor: number,
    vector: Float64Array,
  ) => void;
}

/** The system y′ = rate(t, y). */
export interface OdeSystem {
  readonly size: number;
  /** The whole right side, whether or not it is split. */
  readonly rate: RateFunction;
  /** For semi-implicit schemes. Without it, they take all of the rate as stiff. */
  readonly split?: RateSplit;
}

/** Advances one system. It owns its work arrays, so a step allocates nothing. */
export interface Stepper {
  /** Writes y(t + dt) into `next`, which is not `state`. */
  step(time: number, dt: number, state: Float64Array, next: Float64Array): void;
  /** Whether a step uses the one before it. It starts afresh unless it continues that one with the same dt. */
  readonly isMultistep?: boolean;
  /** Frees any kernel memory. */
  dispose?(): void;
  /** After a step: writes the estimate of its local error. Only embedded pairs have it. */
  estimateError?(error: Float64Array): void;
  /**
   * After a step: writes vectors c₀, c₁, … one after another, such that
   * y(t + θ·dt) = Σ cₖ θᵏ for k up to the claimed `denseOutputOrder`.
   */
  denseOutput?(coefficients: Float64Array): void;
}

export interface IntegratorClaims {
  /** `general` holds for any smooth system; `commuting` for autonomous ones whose two Jacobians commute. */
  readonly order: { readonly general: number; readonly commuting?: number };
  /** The explicit part alone is stable for dt·λ up to these sizes, on the negative real and the imaginary axis. */
  readonly explicitLimits?: { readonly real: number; readonly imaginary: number };
  /** The stiff part alone is stable within this many degrees of the negative real axis. Explicit schemes have none. */
  readonly stiffAngle?: number;
  /** Infinitely stiff components vanish in one step. With an angle of 90, that is L-stability. */
  readonly stiffDecay?: boolean;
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
