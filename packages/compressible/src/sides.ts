// What a side of the grid can be.
import type { FlowState } from './gas.js';

/** A wall with no slip. It moves with the grid. */
export interface NoSlipWall {
  readonly type: 'no-slip';
  /** An adiabatic wall needs grid lines that meet it at right angles. */
  readonly temperature: number | 'adiabatic';
  /** Its sliding velocity, as in Couette flow. */
  readonly velocity?: readonly [u: number, v: number];
  /** ρv into the flow, with its rate, at a node counted along the wall. Such a wall must be at rest. */
  readonly massFlux?: (index: number, time: number) => readonly [value: number, rate: number];
}

export type Side =
  | NoSlipWall
  | { readonly type: 'slip' }
  /** Both ends of a direction must be. */
  | { readonly type: 'periodic' }
  /** A straight mirror, whose `normal` is one of the coordinates. */
  | { readonly type: 'symmetry'; readonly normal: 'x' | 'y' }
  /** The line y = 0 of an axisymmetric flow. Only the left side can be. */
  | { readonly type: 'axis' }
  /** Every value is given. Without `state`, the side keeps its starting values. */
  | { readonly type: 'inflow'; readonly state?: (x: number, y: number, time: number) => FlowState }
  /**
   * Nothing is imposed, which is right where the flow leaves faster than sound. Where it is slower,
   * `levelsPressure` draws the pressure's slope out of the side towards 0.
   */
  | { readonly type: 'outflow'; readonly levelsPressure?: boolean }
  /** A subsonic outflow, at which no sound wave enters along the normal. */
  | { readonly type: 'non-reflecting' }
  /** The grid gives the values, as a fitted shock does. */
  | { readonly type: 'coupled' };

/** Left and right are the ends of ξ, and bottom and top those of η. A 1D flow has only the last two. */
export interface Sides {
  readonly left?: Side;
  readonly right?: Side;
  readonly bottom: Side;
  readonly top: Side;
}

/** The component that changes sign in a side's mirror, or 0 if it is none. */
export function oddComponentOf(side: Side): number {
  if (side.type === 'axis') return 2;
  if (side.type !== 'symmetry') return 0;
  return side.normal === 'x' ? 1 : 2;
}
