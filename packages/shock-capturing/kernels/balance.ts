// The rates of cell averages, from the fluxes through their faces.
import { both, dot, get, minus, PAIR, plus, put, times } from '../../compressible/kernels/lanes';
import { AREA, CENTRE_Y, faceSpeed, half, INVERSE_VOLUME, over } from './planes';

/** A row of faces is followed by its fluxes. */
const FLUX = 5;

/**
 * Subtracts (Σ S·flux + U·Σ S·w)/volume, over the two faces of each cell that are `step` bytes apart.
 * The second sum is the rate of the volume, without which a deforming grid spoils a uniform stream.
 * The planes of the rate are `ratePlane` bytes long.
 */
export function subtractOutflow(
  rate: usize,
  ratePlane: usize,
  state: usize,
  cells: usize,
  faces: usize,
  step: usize,
  plane: usize,
  bytes: usize,
): void {
  let at: usize = 0;
  do {
    const entry = faces + at;
    const exit = entry + step;
    const inverseVolume = get(cells + at, plane, INVERSE_VOLUME);
    const entering = times(get(entry, plane, AREA), inverseVolume);
    const leaving = times(get(exit, plane, AREA), inverseVolume);
    const growth = minus(
      times(leaving, faceSpeed(exit, plane)),
      times(entering, faceSpeed(entry, plane)),
    );
    for (let k = 0; k < 4; k++) {
      const loss = dot(leaving, get(exit, plane, FLUX + k), growth, get(state + at, plane, k));
      const gain = times(entering, get(entry, plane, FLUX + k));
      put(rate + at, ratePlane, k, plus(get(rate + at, ratePlane, k), minus(gain, loss)));
    }
    at += PAIR;
  } while (at < bytes);
}

/** @inline */
function pressureOf(cell: usize, plane: usize, gamma: f64): v128 {
  const momentumX = get(cell, plane, 1);
  const momentumY = get(cell, plane, 2);
  const motion = over(half(dot(momentumX, momentumX, momentumY, momentumY)), get(cell, plane, 0));
  return times(both(gamma - 1), minus(get(cell, plane, 3), motion));
}

/** Adds p/y to one plane: the rate of ρv in axisymmetric flow. */
export function addHoopPressure(
  rate: usize,
  state: usize,
  cells: usize,
  plane: usize,
  bytes: usize,
  gamma: f64,
): void {
  let at: usize = 0;
  do {
    const push = over(pressureOf(state + at, plane, gamma), get(cells + at, plane, CENTRE_Y));
    v128.store(rate + at, plus(v128.load(rate + at), push));
    at += PAIR;
  } while (at < bytes);
}

/** Whether every cell has a positive density and pressure. */
export function isGas(state: usize, plane: usize, gamma: f64): bool {
  let least = both(Infinity);
  let at: usize = 0;
  do {
    const pressure = pressureOf(state + at, plane, gamma);
    least = f64x2.min(least, f64x2.min(get(state + at, plane, 0), pressure));
    at += PAIR;
  } while (at < plane);
  return i64x2.all_true(f64x2.gt(least, both(0)));
}
