export type Interval = readonly [from: number, to: number];

export interface MeshClaims {
  /** The nodes run from end to end of the interval, strictly increasing. */
  readonly monotone: true;
  /** The mesh is its own mirror image. */
  readonly symmetric?: boolean;
  /** The mesh of 2N cells holds every node of the mesh of N cells. */
  readonly nested?: boolean;
}

/** Places nodes on an interval. */
export interface MeshContract<Options> {
  readonly claims: MeshClaims;
  /** Returns `cells + 1` nodes. */
  nodes(interval: Interval, cells: number, options: Options): Float64Array;
}
