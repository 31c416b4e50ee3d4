import type { Acceptance, AccuracyClaims } from '../claims.js';
import type { Interval } from './mesh.js';

/** A mesh line. On a periodic one the last node repeats the first, and carries no value of its own. */
export interface Line {
  readonly nodes: Float64Array;
  readonly periodic: boolean;
}

/** Weights of the values from number `start` on. Numbers outside the line wrap around it. */
export interface LineRow {
  readonly start: number;
  readonly weights: ArrayLike<number>;
}

/** A linear map of the values on a line, with a row for each: implicit·result = rows·values. */
export interface LineOperator {
  readonly rows: readonly LineRow[];
  /** Only compact schemes have it. */
  readonly implicit?: readonly LineRow[];
}

/** `order` is that of the largest error on a bounded line, so closures count. In a wave equation they cost one order less. */
export interface DerivativeClaims extends Omit<AccuracyClaims, 'spectral'> {
  /** On a uniform periodic line. */
  readonly periodicOrder?: number;
  /** No wave of u_t + u_x = 0 grows on a periodic line. */
  readonly stablePeriodic?: boolean;
  /** Nor on a bounded one, with the inflow given. */
  readonly stableWithInflow?: boolean;
}

/** Differentiates values on a line. */
export interface DerivativeContract<Options> {
  readonly claims: DerivativeClaims;
  /** The mesh that it is made for. Default: equal cells. */
  nodes?(interval: Interval, cells: number, periodic: boolean, options: Options): Float64Array;
  accepts(line: Line, options: Options): Acceptance;
  /** d/dx, for waves that run towards greater x (1) or lesser x (−1). */
  first(line: Line, direction: 1 | -1, options: Options): LineOperator;
  /** d²/dx². Default: the mean of the two first derivatives, twice. */
  second?(line: Line, options: Options): LineOperator;
}

/** A sum over the layers u and u′. */
export interface LayeredOperator {
  readonly values: LineOperator;
  readonly gradients: LineOperator;
}

/** The product of an operator along x and one along y, applied to u (layer 0), u_x (1) or u_y (2). */
export interface PlaneTerm {
  readonly layer: 0 | 1 | 2;
  readonly lines: readonly [LineOperator, LineOperator];
}

/** Each operator is the sum of its terms. */
export interface PlaneOperators {
  /** u_xy. */
  readonly cross: readonly PlaneTerm[];
  /** What the rates of u_x and of u_y lose, for each cell that a wave crosses in unit time. */
  readonly damping: readonly [readonly PlaneTerm[], readonly PlaneTerm[]];
}

/** Each node carries u and its gradient, from which second derivatives follow. The claims are for those. */
export interface MultiLayerContract<Options> {
  readonly claims: DerivativeClaims;
  accepts(line: Line, options: Options): Acceptance;
  /** d²/dx², for waves in either direction, or central (0). */
  second(line: Line, direction: 1 | 0 | -1, options: Options): LayeredOperator;
  /** The weights of h·u′ at a wall: of u from the wall on, and of h·u′ from the next node on. h points inwards. */
  wallGradient(options: Options): {
    readonly values: readonly number[];
    readonly gradients: readonly number[];
  };
  plane(lines: readonly [Line, Line], options: Options): PlaneOperators;
}
