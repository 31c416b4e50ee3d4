import type { Acceptance, AccuracyClaims } from '../claims.js';

/** A function of place. Coordinates that the domain lacks are zero. In polar coordinates, x is r and y is θ. */
export interface SpatialField {
  (x: number, y: number, z: number): number;
  /** Its exact derivative along an axis, where that is known. */
  readonly derivative?: (axis: number) => SpatialField;
}

export type Coefficient = number | SpatialField;

/**
 * A function of place and of the unknowns. A point holds x, y, z, and then ten entries for each unknown:
 * u, u_x, u_y, u_z, u_xx, u_yy, u_zz, u_xy, u_xz, u_yz.
 */
export interface StateTerm {
  /** The entries of the point that it uses, beside the place. */
  readonly reads: readonly number[];
  readonly isLinear: boolean;
  /** Returns its value, and writes its derivative in each entry that it reads. */
  evaluate(point: Float64Array, partials?: Float64Array): number;
}

/**
 * −Σ diffusion·u_dd + Σ (convection + velocity)·u_d + reaction·u + term = source, summed over the axes d.
 * In polar coordinates, u_rr + u_r/r and u_θθ/r² take the places of u_xx and u_yy.
 */
export interface EllipticEquation {
  readonly diffusion: readonly Coefficient[];
  readonly convection: readonly Coefficient[];
  /** Convection that depends on the unknowns. It reads no derivative. */
  readonly velocity?: readonly StateTerm[];
  readonly reaction: Coefficient;
  readonly term?: StateTerm;
  readonly source: Coefficient;
}

/**
 * Equations on a mesh. A scheme takes the values on the outermost nodes as given: the solver derives them from
 * the side conditions, periodic ones included.
 */
export interface EllipticSystem {
  /** The nodes along each of one to three axes. Values are stored with x varying fastest. */
  readonly axes: readonly Float64Array[];
  readonly coordinates: 'cartesian' | 'polar';
  /** One for each unknown. */
  readonly equations: readonly EllipticEquation[];
}

/** An inner node. The same object is passed each time, with other values. */
export interface GridNode {
  /** Its place in an array of values. */
  readonly index: number;
  /** Its number along each of three axes. */
  readonly position: Int32Array;
}

/** Takes the derivatives of one residual. Both forms add up, and start at zero. */
export interface RowDerivatives {
  /** In the equation's own unknown, at the offsets −1, 0 and 1 along each axis, with x varying fastest. */
  readonly block: Float64Array;
  /** In any unknown at any node. */
  add(unknown: number, index: number, weight: number): void;
}

/** The residual of an equation at a node: its left side less its right, in the units of the equation. */
export type EllipticRows = (
  equation: number,
  node: GridNode,
  derivatives?: RowDerivatives,
) => number;

export interface FacingWall {
  readonly coordinate: number;
  /** The unknown there. */
  readonly value: number;
  /** The nodes before it, the outer one among them. */
  readonly nodes: number;
}

export interface Discretization {
  /** The rows at these values, an array for each unknown. They hold until the next call. */
  rowsAt(values: readonly Float64Array[]): EllipticRows;
  /** Whether the rows give their derivatives. If not, they may reach only the nodes next to their own. */
  readonly hasDerivatives: boolean;
  /** One linear equation, whose rows all have the same `block` and nothing else. */
  readonly isConstant?: boolean;
  /** Called between Newton steps, to renew what the rows hold fixed during one. */
  refresh?(values: readonly Float64Array[]): void;
  /** What the user should know of the last rows. */
  warnings?(): string[];
  /** The scheme's own estimates of an unknown's derivatives, along each axis and at every node. */
  derivativesOf?(
    unknown: number,
    values: readonly Float64Array[],
  ): { readonly first: readonly Float64Array[]; readonly second: readonly Float64Array[] };
  /** Where the domain is only a part of the box. */
  readonly region?: {
    /** Whether each node is outside. The row of an inner one should hold its value at zero. */
    readonly isOutside: Uint8Array;
    contains(x: number, y: number, z: number): boolean;
    /** The value of an unknown at a place within. */
    interpolate(unknown: number, values: Float64Array, place: readonly number[]): number;
    /** Whether any wall meets the mesh. A thin one may leave no node outside. */
    readonly hasWall: boolean;
    /** How many nodes lie in gaps that are too narrow for the scheme's stencil. */
    readonly narrowNodes: number;
    /** The wall that the line along an axis meets first, from an outer node at its end. */
    wallFacing(unknown: number, index: number, axis: number): FacingWall | undefined;
  };
}

/** `order` is that of the largest error, at cell Peclet numbers below 1. */
export interface EllipticClaims extends Omit<AccuracyClaims, 'spectral'> {
  /** The widest class that it takes. `exactToDegree` is for Poisson's equation on a uniform mesh. */
  readonly solves: {
    readonly dimensions: readonly (1 | 2 | 3)[];
    readonly convection: 'none' | 'constant' | 'variable';
    readonly coordinates?: 'polar';
  };
  /** The order for smooth solutions as the diffusion vanishes. */
  readonly convectiveOrder?: number;
  /** With constant coefficients, Σ exp(convection·x/diffusion) is exact at the nodes, for any Peclet number. */
  readonly exactForLayers?: boolean;
}

/** Discretises steady equations of second order on a box. */
export interface EllipticContract<Options> {
  readonly claims: EllipticClaims;
  accepts(system: EllipticSystem, options: Options): Acceptance;
  discretize(system: EllipticSystem, options: Options): Discretization;
}
