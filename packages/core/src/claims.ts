/**
 * The meshes on which an order may be claimed.
 * - `uniform`: equal cells.
 * - `graded`: a fixed smooth map of a uniform mesh.
 * - `random`: cell widths drawn at random, so that neighbours differ by O(h).
 * - `native`: the meshes that the scheme builds for itself.
 */
export type MeshFamily = 'uniform' | 'graded' | 'random' | 'native';

/** What a discretisation in space may claim. The conformance kit tests each entry. */
export interface AccuracyClaims {
  /** The order of convergence on each family of meshes, as observed. */
  readonly order?: Readonly<Partial<Record<MeshFamily, number>>>;
  /** Solutions that are polynomials up to this degree are reproduced to rounding error. */
  readonly exactToDegree?: number;
  /** For analytic data the error falls faster than any power of the cell count. */
  readonly spectral?: boolean;
}

/** `true`, or the reason why a scheme does not apply. */
export type Acceptance = true | string;
