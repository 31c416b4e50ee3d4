// How a body lies in the stream, and how it moves.
import { checkNumber, NumerovError } from '@numerov/core';
import type { Body, Signal } from '@numerov/shock-fitting';
import { DEGREE } from '@numerov/shock-fitting/internal';
import type { Pose } from './cell-grid.js';

/** In degrees. Beyond it, a body's grid no longer reaches a supersonic outflow on its windward side. */
export const MAX_INCIDENCE = 45;

export interface Motion {
  readonly type: 'pitching' | 'plunging';
  /** In degrees nose-up, or in units of length along y. */
  readonly amplitude: number;
  readonly signal: Signal;
}

export interface Attitude {
  /** In degrees, nose-up. With it or a motion, both sides of the body are computed. */
  readonly angleOfAttack?: number;
  /** The x of the point on the body's axis about which it turns, and moments are taken. Default 0. */
  readonly pivot?: number;
  readonly motion?: Motion;
}

/** The angle of attack in degrees and the pivot's height, each with its rate. */
export function coordinatesAt(
  { angleOfAttack = 0, motion }: Attitude,
  time: number,
): { angle: number; turning: number; height: number; climb: number } {
  const [size, rate] = motion?.signal.at(time).map((value) => motion.amplitude * value) ?? [0, 0];
  return motion?.type === 'pitching'
    ? { angle: angleOfAttack + size, turning: rate, height: 0, climb: 0 }
    : { angle: angleOfAttack, turning: 0, height: size, climb: rate };
}

/** The stream runs along x, so nose-up is clockwise. */
export function poseAt(attitude: Attitude, time: number): Pose {
  const { pivot = 0 } = attitude;
  const { angle, turning, height, climb } = coordinatesAt(attitude, time);
  const [turn, spin] = [-angle * DEGREE, -turning * DEGREE];
  const [armX, armY] = [-pivot * Math.cos(turn), -pivot * Math.sin(turn)];
  return {
    x: pivot + armX,
    y: height + armY,
    u: -spin * armY,
    v: climb + spin * armX,
    angle: turn,
    spin,
  };
}

/** The most, in degrees, by which a motion turns the stream that any part of the body meets. */
export function swingOf(body: Body, { pivot = 0, motion }: Attitude): number {
  if (motion === undefined) return 0;
  const fastest = (motion.amplitude * 2 * Math.PI) / motion.signal.period;
  if (motion.type === 'plunging') return Math.atan(fastest) / DEGREE;
  const arm = Math.max(...body.extent.map((distance) => Math.abs(body.at(distance).x - pivot)));
  return motion.amplitude + Math.atan(fastest * DEGREE * arm) / DEGREE;
}

export function checkAttitude(body: Body, attitude: Attitude): void {
  const { angleOfAttack, pivot, motion } = attitude;
  for (const [place, value] of Object.entries({ motion, angleOfAttack })) {
    if (value === undefined || !body.axisymmetric) continue;
    throw new NumerovError('invalid-input', 'would make the flow past an axisymmetric body 3D', {
      place,
      cure: 'Remove it, or use a planar body.',
    });
  }
  checkNumber('pivot', pivot ?? 0, { above: -Infinity, below: Infinity });
  checkNumber('angleOfAttack', angleOfAttack ?? 0, { min: -MAX_INCIDENCE, max: MAX_INCIDENCE });
  if (motion === undefined) return;
  checkNumber('motion.amplitude', motion.amplitude, { above: 0, below: Infinity });
  const incidence = Math.abs(angleOfAttack ?? 0) + swingOf(body, attitude);
  if (incidence <= MAX_INCIDENCE) return;
  const problem = `turns the stream that the body meets by up to ${incidence.toFixed(1)} degrees`;
  throw new NumerovError('limit-exceeded', problem, {
    place: 'motion',
    cure: `Lower its amplitude or its frequency, to stay within ${MAX_INCIDENCE} degrees.`,
  });
}
