import type { Acceptance, AccuracyClaims } from '../claims.js';
import type { Interval } from './mesh.js';

/** The structure of a complex first-order system z′ = H(y) z. */
export interface SystemShape {
  /** The number of components of z. It is even: half of the conditions stand at each end. */
  readonly size: number;
  /** The entries of H that may be non-zero, ordered by row. */
  readonly pattern: readonly (readonly [row: number, column: number])[];
}

/** `size / 2` conditions `rows · z = values` at one end. Both are complex; `rows` is row-major. */
export interface EndConditions {
  readonly rows: Float64Array;
  readonly values: Float64Array;
}

/** One boundary value problem for z′ = H(y) z. */
export interface FirstOrderSystem {
  /**
   * Writes H at `count` of the discretisation's points, starting with number `first`: for each
   * point, the complex entries in the order of the pattern. `target` is valid only in this call.
   */
  coefficients(first: number, count: number, target: Float64Array): void;
  readonly wall: EndConditions;
  readonly top: EndConditions;
}

/** A scheme on one mesh, ready to solve many systems of one shape. */
export interface StabilityDiscretization {
  /** Where the scheme needs H. */
  readonly points: Float64Array;
  /** Writes the complex z at each node into `solution`. Returns false if the system is singular. */
  solve(system: FirstOrderSystem, solution: Float64Array): boolean;
  /** Frees its memory. */
  dispose(): void;
}

/** What a scheme may use to place its nodes. */
export interface LayerGuide {
  readonly domain: Interval;
  /** Heights where the profile changes its character, in increasing order. */
  readonly landmarks: readonly number[];
  /** A mesh that resolves the wall layers, the critical layer and the profile. */
  adaptedNodes(cells: number): Float64Array;
}

/** Dense, row-major differentiation matrices on nodes that run from 0 to 1. */
export interface Collocation {
  readonly nodes: Float64Array;
  readonly first: Float64Array;
  readonly second: Float64Array;
}

/** Discretises the linear stability equations. */
export interface StabilityContract<Options> {
  readonly claims: AccuracyClaims;
  /** The count that an adaptive run starts from, and the most that the scheme will take. */
  cellRange(options: Options): { readonly initial: number; readonly most: number };
  /** The scheme's own mesh. */
  nodes(guide: LayerGuide, cells: number, options: Options): Float64Array;
  accepts(shape: SystemShape, nodes: Float64Array, options: Options): Acceptance;
  discretize(shape: SystemShape, nodes: Float64Array, options: Options): StabilityDiscretization;
  /** With this, the search for modes starts from the whole spectrum, and reports it. */
  wholeSpectrum?(options: Options): Collocation;
}
