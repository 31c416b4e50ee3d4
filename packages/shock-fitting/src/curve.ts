// Blunt bodies from a curve in any parameter.
import { checkNumber, NumerovError, type Jet } from '@numerov/core';
import { findBracketedRoot } from '@numerov/linalg';
import { gaussLegendre, locateCell } from '@numerov/mesh';
import type { Body, SurfacePoint } from './bodies.js';

export interface CurveOptions {
  /** Each with its first two derivatives. At s = 0, the nose, y = 0 and the curve runs along y. */
  readonly x: (s: number) => Jet;
  readonly y: (s: number) => Jet;
  /** The last s. */
  readonly to: number;
  /** Default false. */
  readonly axisymmetric?: boolean;
}

const PANELS = 256;

function badCurve(problem: string, cure: string): NumerovError {
  return new NumerovError('invalid-input', problem, { place: 'y', cure });
}

export function curveBody({ x, y, to, axisymmetric = false }: CurveOptions): Body {
  checkNumber('to', to, { above: 0, below: Infinity });
  function pointAt(s: number): SurfacePoint {
    const [[x0, x1, x2], [y0, y1, y2]] = [x(s), y(s)];
    const curvature = (y1 * x2 - x1 * y2) / Math.hypot(x1, y1) ** 3;
    if (!Number.isFinite(x0 + y0 + curvature) || (s > 0 && y0 <= 0)) {
      const cure = 'Give a smooth curve above y = 0, whose tangent never vanishes.';
      throw badCurve(`and x give no surface at s = ${s}`, cure);
    }
    return { x: x0, y: y0, inclination: Math.atan2(y1, x1), curvature };
  }
  const nose = pointAt(0);
  const isUpright = Math.abs(nose.inclination - Math.PI / 2) < 1e-9;
  if (!(isUpright && nose.curvature > 0 && Math.abs(nose.y * nose.curvature) < 1e-9)) {
    const cure = "At s = 0, give y = 0, x' = 0, y' > 0 and x'' > 0.";
    throw badCurve('and x do not start at a round nose', cure);
  }

  const { points, weights } = gaussLegendre(6, [0, 1]);
  function lengthBetween(first: number, last: number): number {
    const speedAt = (s: number): number => Math.hypot(x(s)[1], y(s)[1]);
    const width = last - first;
    return points.reduce((sum, at, k) => sum + width * weights[k] * speedAt(first + at * width), 0);
  }
  const edges = Float64Array.from({ length: PANELS + 1 }, (_, k) => to * (k / PANELS) ** 2);
  const distances = new Float64Array(PANELS + 1);
  for (let k = 1; k <= PANELS; k++) {
    pointAt(edges[k]);
    distances[k] = distances[k - 1] + lengthBetween(edges[k - 1], edges[k]);
  }
  return {
    axisymmetric,
    noseRadius: 1 / nose.curvature,
    extent: [0, distances[PANELS]],
    at(distance) {
      const k = locateCell(distances, distance);
      const excess = (s: number): number => distances[k] + lengthBetween(edges[k], s) - distance;
      if (distance <= 0) return { ...nose, y: 0 };
      if (excess(edges[k + 1]) <= 0) return pointAt(edges[k + 1]);
      return pointAt(findBracketedRoot(excess, [edges[k], edges[k + 1]]));
    },
  };
}

export interface ParabolaOptions {
  /** Of the nose. Default 1. */
  readonly radius?: number;
  /** The x at which it ends. */
  readonly to: number;
  /** Default false. */
  readonly axisymmetric?: boolean;
}

/** x = y²/(2·radius). */
export function parabola({ radius = 1, to, axisymmetric }: ParabolaOptions): Body {
  checkNumber('radius', radius, { above: 0, below: Infinity });
  return curveBody({
    x: (s) => [(s * s) / (2 * radius), s / radius, 1 / radius],
    y: (s) => [s, 1, 0],
    to: Math.sqrt(2 * radius * checkNumber('to', to, { above: 0, max: 1e5 * radius })),
    axisymmetric,
  });
}
