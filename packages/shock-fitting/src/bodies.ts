// Bodies in a stream along x. A blunt one is its upper half, from its nose on the line y = 0.
import { checkNumber, NumerovError } from '@numerov/core';

export interface SurfacePoint {
  readonly x: number;
  readonly y: number;
  /** Of the tangent to the stream, in radians: π/2 at a blunt nose. */
  readonly inclination: number;
  /** Positive where the body is convex. */
  readonly curvature: number;
}

export interface Body {
  readonly axisymmetric: boolean;
  /** Only a blunt body has one. Without it, the body is a flat plate. */
  readonly noseRadius?: number;
  /** The part of the surface that is computed, as distances along it from the nose or tip. */
  readonly extent: readonly [from: number, to: number];
  at(distance: number): SurfacePoint;
}

export const DEGREE = Math.PI / 180;

export interface RoundOptions {
  /** Default 1. */
  readonly radius?: number;
  /** Where the grid ends, in degrees from the nose. Default 90. */
  readonly angle?: number;
}

/** The nose is at the origin. */
function onCircle(radius: number, distance: number): SurfacePoint {
  const angle = distance / radius;
  return {
    x: radius * (1 - Math.cos(angle)),
    y: radius * Math.sin(angle),
    inclination: Math.PI / 2 - angle,
    curvature: 1 / radius,
  };
}

function round({ radius = 1, angle = 90 }: RoundOptions, axisymmetric: boolean): Body {
  checkNumber('radius', radius, { above: 0, below: Infinity });
  checkNumber('angle', angle, { min: 30, max: 135 });
  return {
    axisymmetric,
    noseRadius: radius,
    extent: [0, radius * angle * DEGREE],
    at: (distance) => onCircle(radius, distance),
  };
}

export function cylinder(options: RoundOptions = {}): Body {
  return round(options, false);
}

export function sphere(options: RoundOptions = {}): Body {
  return round(options, true);
}

export interface BluntedOptions {
  /** Of the nose. Default 1. */
  readonly radius?: number;
  /** In degrees. */
  readonly halfAngle: number;
  /** Along the surface, from the nose. */
  readonly length: number;
}

function blunted({ radius = 1, halfAngle, length }: BluntedOptions, axisymmetric: boolean): Body {
  checkNumber('radius', radius, { above: 0, below: Infinity });
  const inclination = checkNumber('halfAngle', halfAngle, { min: 0, max: 60 }) * DEGREE;
  const junction = radius * (Math.PI / 2 - inclination);
  const { x, y } = onCircle(radius, junction);
  return {
    axisymmetric,
    noseRadius: radius,
    extent: [0, checkNumber('length', length, { min: radius / 2, max: 1e5 * radius })],
    at(distance) {
      const flank = distance - junction;
      if (flank <= 0) return onCircle(radius, distance);
      return {
        x: x + flank * Math.cos(inclination),
        y: y + flank * Math.sin(inclination),
        inclination,
        curvature: 0,
      };
    },
  };
}

export function bluntWedge(options: BluntedOptions): Body {
  return blunted(options, false);
}

export function sphereCone(options: BluntedOptions): Body {
  return blunted(options, true);
}

/** The part of a sharp flat plate between two distances from its tip. */
export function plate({ from, to }: { readonly from: number; readonly to: number }): Body {
  checkNumber('from', from, { above: 0 });
  if (!(checkNumber('to', to, { below: Infinity }) > from)) {
    throw new NumerovError('invalid-input', `cannot be ${to}`, {
      place: 'to',
      cure: `Give more than "from", which is ${from}.`,
    });
  }
  return {
    axisymmetric: false,
    extent: [from, to],
    at: (x) => ({ x, y: 0, inclination: 0, curvature: 0 }),
  };
}
