/**
 * A row of moving faces in a perfect gas, with the two cells on each side of every face. All its
 * numbers are in `values`, in planes that are `stride` apart, and the other entries say where a first
 * plane starts. Each plane has a spare value after the last face, which a scheme may overwrite.
 */
export interface FaceRow {
  /** Valid only during the call. */
  readonly values: Float64Array;
  readonly stride: number;
  readonly count: number;
  readonly gamma: number;
  /** Each has the planes ρ, ρu, ρv and ρe. The face's normal points from the second to the third. */
  readonly cells: readonly [number, number, number, number];
  /** The planes of the unit normal's x and y, and then of the face's own velocity. */
  readonly faces: number;
  /** Four planes for the result. */
  readonly flux: number;
  /** Eight planes that a scheme may use as it likes. */
  readonly work: number;
  /** Whether the faces run along a boundary layer, which added diffusion of shear or entropy would spoil. */
  readonly isInLayer: boolean;
}

export interface FiniteVolumeClaims {
  /** Of the mean error of a smooth wave on a moving grid. */
  readonly order: { readonly uniform: number };
  /** Equal cells give the exact flux through any moving face, so a uniform stream stays uniform. */
  readonly keepsUniformFlow?: boolean;
  /** Turning the gas and the faces together, or adding a velocity to both, changes nothing else. */
  readonly frameIndependent?: boolean;
  /** The total variation of a density that is carried at uniform speed and pressure never grows. */
  readonly totalVariationDiminishing?: boolean;
  /** A standing expansion shock spreads into a fan. */
  readonly spreadsExpansions?: boolean;
}

/** The inviscid flux between cell averages. */
export interface FiniteVolumeContract<Options> {
  readonly claims: FiniteVolumeClaims;
  /** Writes the flux for each unit of area: (q − w)·U + p·(0, n, q), where gas and face move along n at q and w. */
  flux(row: FaceRow, options: Options): void;
}
