// Solids on a body's surface. `along` is the distance along that surface, and `height` the distance above it.
import { checkNumber } from '@numerov/core';

/** Its wall has no slip, and the body's thermal condition. On an axisymmetric body it is a ring. */
export interface Roughness {
  /** The stretch of the surface that holds it. Beyond these ends there is no solid. */
  readonly extent: readonly [from: number, to: number];
  /** Positive in the flow. Only its sign is used. */
  readonly levelSet: (along: number, height: number) => number;
}

export interface HalfEllipseOptions {
  /** The distance of its centre along the surface. */
  readonly along: number;
  readonly height: number;
  /** From end to end. */
  readonly length: number;
}

export function halfEllipse({ along, height, length }: HalfEllipseOptions): Roughness {
  checkNumber('along', along, { above: 0, below: Infinity });
  checkNumber('height', height, { above: 0, below: Infinity });
  const half = checkNumber('length', length, { above: 0, below: Infinity }) / 2;
  return {
    extent: [along - half, along + half],
    levelSet: (s, n) => ((s - along) / half) ** 2 + (n / height) ** 2 - 1,
  };
}
