/** A stretch of one mesh line that lies in the domain. */
export interface CutRun {
  /** In increasing order: the nodes that are kept, with a boundary point at each end that is cut. */
  readonly points: Float64Array;
  /** Whether the low end and the high end are at a wall. Otherwise they are at a side of the box. */
  readonly isCut: readonly [boolean, boolean];
}

/** A derivative, as Σ weights[k]·(the value at point start + k). */
export interface CutRow {
  readonly start: number;
  readonly weights: ArrayLike<number>;
  /** Whether the run was too short for the scheme's window. */
  readonly isClipped?: boolean;
}

/** How a scheme treats the nodes beside a wall. */
export interface CutLayout {
  /** A node that is nearer to a boundary point than this many cells is dropped from its run. */
  readonly theta: number;
  /** A dropped node is interpolated through this many points, the boundary point among them. */
  readonly interpolationPoints: number;
  /** Past this many kept nodes from a wall, rows are those of a line that has no wall. */
  readonly reach: number;
  /**
   * Only for rows that depend on the direction of the wave. In a plane, the speed c is split into
   * (c ± λ)/2, with λ this many times |c|.
   */
  readonly splitting?: number;
  /** Why advection in a plane may be unstable, if it may. */
  readonly planeWarning?: string;
}

/** Each holds on a line, for any distance from the wall to the first kept node that `theta` allows. */
export interface CutCellClaims {
  /** Of the largest error, for u′ = f with u given upstream, and for u″ = f with u given at both ends. */
  readonly order: { readonly advection: number; readonly diffusion: number };
  /** Every row is exact for polynomials up to these degrees. */
  readonly exactToDegree: { readonly first: number; readonly second: number };
  /** Advection from a wall, and diffusion with u given at both ends, have only modes that decay. */
  readonly stableOnLine?: boolean;
}

/** Differentiates along mesh lines that walls cut. Rows are asked for at the kept nodes. */
export interface CutCellContract<Options> {
  readonly claims: CutCellClaims;
  layout(options: Options): CutLayout;
  /** `wave` is the sign of the speed. */
  first(run: CutRun, point: number, wave: 1 | -1, options: Options): CutRow;
  second(run: CutRun, point: number, options: Options): CutRow;
}
