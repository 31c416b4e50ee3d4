/**
 * The parity of a node's number along each axis: 0 for even and 1 for odd. The first unknown on an axis is
 * node 1, and coarsening keeps the even nodes.
 */
export type Parity = readonly (0 | 1)[];

/** A visit to some nodes, in the order of their numbers with x fastest, that makes their residuals vanish. */
export interface RelaxationPass {
  /** The parities of the nodes that are visited. All, if left out. */
  readonly parities?: readonly Parity[];
  /** Solves for a whole line along this axis at a time. The parity along it is ignored. */
  readonly line?: number;
  /** Visits in the opposite order. */
  readonly backward?: boolean;
  /** Takes every residual from the values before the pass, as Jacobi's method does. */
  readonly simultaneous?: boolean;
  /** Multiplies each correction. Default 1. */
  readonly weight?: number;
}

export interface SmootherClaims {
  /**
   * For the five-point Laplacian, a sweep leaves at most this share of the waves that a mesh of twice the
   * spacing cannot hold (Brandt 1977).
   */
  readonly smoothingFactor: number;
}

/** The relaxation within a multigrid cycle, as data for its kernels. */
export interface SmootherContract<Options> {
  readonly claims: SmootherClaims;
  /** The passes of one sweep, in 1, 2 or 3 dimensions. Together they must visit every node. */
  passes(dimensions: number, options: Options): readonly RelaxationPass[];
}
