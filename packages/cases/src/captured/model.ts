// From the keys of a case to the options of the library.
import type { Registry, Scheme } from '@numerov/core';
import type { CapturedFlowOptions, CapturedFlowProblem, Motion } from '@numerov/shock-capturing';
import { capturedWallSpacing, DEFAULT_SHOCK_MARGIN } from '@numerov/shock-capturing/internal';
import { gaussianPulse, sineWave, type Cells } from '@numerov/shock-fitting';
import {
  bodyFlowOf,
  derivedDefaults,
  inCaseKeys,
  timeUnitOf,
  type PointCase,
} from '../compressible/model.js';
import { badKey, renamingPlaces, within } from '../places.js';
import { chosenScheme } from '../schemes.js';
import type { AtPoint } from '../sweeps.js';
import type { CapturedCase } from './schema.js';

export type CapturedPoint = AtPoint<CapturedCase>;

/** The keys of the body and the gas, which mean the same as with a fitted shock. */
function sharedKeys(point: CapturedPoint): PointCase {
  const { problem, estimateError, body, lengthUnit, freestream, viscous, wall, mesh } = point;
  return {
    problem,
    estimateError,
    body,
    lengthUnit,
    freestream,
    viscous,
    wall,
    mesh: mesh && { cells: mesh.cells, type: mesh.type, wallSpacing: mesh.wallSpacing },
    shock: 'fitted',
  };
}

function motionOf(point: CapturedPoint): Motion | undefined {
  if (point.motion === undefined) return undefined;
  const { type, amplitude, omega, frequency, pulse, ramp } = point.motion;
  if ([omega, frequency, pulse].filter((value) => value !== undefined).length !== 1)
    throw badKey('motion', 'needs one signal', 'Give one of omega, frequency and pulse.');
  if (pulse !== undefined) {
    if (ramp !== undefined) throw badKey('motion.ramp', 'is not for a pulse', 'Remove it.');
    return { type, amplitude, signal: gaussianPulse(pulse) };
  }
  const rate = omega ?? 2 * Math.PI * (frequency ?? 0) * timeUnitOf(sharedKeys(point));
  return { type, amplitude, signal: within('motion', () => sineWave(rate, ramp)) };
}

export function cellsOf({ mesh }: CapturedPoint): Cells | undefined {
  return typeof mesh?.cells === 'number' ? [mesh.cells, mesh.cells] : mesh?.cells;
}

export function optionsOf(
  point: CapturedPoint,
  scheme: Scheme<'finite-volume'>,
  registry: Registry,
): CapturedFlowProblem & CapturedFlowOptions {
  const { tolerance, estimateError, steady, probes, angleOfAttack, pivot, mesh, time } = point;
  return {
    ...bodyFlowOf(sharedKeys(point)),
    ...{ scheme, tolerance, estimateError, steady, probes, angleOfAttack, pivot },
    cells: cellsOf(point),
    margin: mesh?.margin,
    motion: motionOf(point),
    time: time && {
      ...time,
      integrator:
        time.integrator === undefined
          ? undefined
          : chosenScheme(registry, 'integrator', 'time.integrator', time.integrator),
    },
  };
}

/** The defaults that depend on the flow, for a case that is no sweep. */
export function capturedDefaults(
  point: CapturedPoint,
): Pick<CapturedPoint, 'body' | 'wall' | 'mesh'> {
  const shared = sharedKeys(point);
  const { wallSpacing = capturedWallSpacing(bodyFlowOf(shared)), margin = DEFAULT_SHOCK_MARGIN } =
    point.mesh ?? {};
  const filled = derivedDefaults(shared);
  return { ...filled, mesh: { ...filled.mesh, wallSpacing, margin } };
}

/** Runs `work`, and gives its errors the keys of the case. */
export function inCapturedKeys<Result>(point: CapturedPoint, work: () => Result): Result {
  return renamingPlaces(
    (place) => (place === 'margin' ? 'mesh.margin' : place),
    () => inCaseKeys(sharedKeys(point), work),
  );
}
