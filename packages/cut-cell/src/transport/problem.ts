import {
  checkIncreasing,
  checkNumber,
  type SpatialField,
  type TransportPoint,
} from '@numerov/core';
import { refuse, suggestName } from '@numerov/core/internal';
import type { FieldFunction, TransportProblem } from '@numerov/transport';
import { checkLevelSet } from '../geometry/classify.js';

/** The sides of axis 0, and then those of axis 1. */
export const SIDES = ['left', 'right', 'bottom', 'top'] as const;

/** An equation in time on a part of the box. Its sides give u itself, and none is periodic. */
export interface CutTransportProblem extends TransportProblem {
  /** Positive in the domain. */
  readonly inside: SpatialField;
  /** u on the wall. Without diffusion it holds only where the flow enters, and is needed only there. */
  readonly wall?: FieldFunction;
}

export function checkProblem(problem: CutTransportProblem): void {
  const { domain, end, periodic = false, boundary = {}, inside, wall, equation, initial } = problem;
  checkNumber('the number of intervals', domain.length, { min: 1, max: 2 });
  for (const interval of domain) checkIncreasing('domain', interval);
  checkNumber('end', end, { above: 0 });
  checkLevelSet(inside);
  for (const [place, field] of Object.entries({ equation, initial, wall: wall ?? initial })) {
    if (typeof field !== 'function') refuse(place, 'is not a function', 'Give one.');
  }
  if ([periodic].flat().includes(true))
    refuse('periodic', 'cannot go with a wall in time', 'Give u on the sides of the box.');
  const sides: readonly string[] = SIDES.slice(0, 2 * domain.length);
  for (const [name, condition] of Object.entries<unknown>(boundary)) {
    const place = `boundary.${name}`;
    if (!sides.includes(name))
      refuse(place, 'is not a side of this domain', suggestName(name, sides));
    if (condition !== undefined && typeof condition !== 'function')
      refuse(
        place,
        'does not give u itself',
        'In a cut domain, give u as a function of t, x and y.',
      );
  }
}

export function emptyPoint(): TransportPoint {
  return { t: 0, x: 0, y: 0, u: 0, ux: 0, uy: 0, uxx: 0, uyy: 0 };
}

/** Writes the derivatives of the equation in u and in its derivatives. */
export function linearize(
  problem: CutTransportProblem,
  point: TransportPoint,
  partials: TransportPoint,
): void {
  if (problem.linearize) {
    problem.linearize(point, partials);
    return;
  }
  const { equation } = problem;
  const rate = equation(point);
  const { u, ux, uy, uxx, uyy } = point;
  const stepFor = (value: number): number => 1e-5 * (1 + Math.abs(value));
  // Written out, since a loop over the names takes several times as long.
  point.u += stepFor(u);
  partials.u = (equation(point) - rate) / stepFor(u);
  point.u = u;
  point.ux += stepFor(ux);
  partials.ux = (equation(point) - rate) / stepFor(ux);
  point.ux = ux;
  point.uy += stepFor(uy);
  partials.uy = (equation(point) - rate) / stepFor(uy);
  point.uy = uy;
  point.uxx += stepFor(uxx);
  partials.uxx = (equation(point) - rate) / stepFor(uxx);
  point.uxx = uxx;
  point.uyy += stepFor(uyy);
  partials.uyy = (equation(point) - rate) / stepFor(uyy);
  point.uyy = uyy;
}
