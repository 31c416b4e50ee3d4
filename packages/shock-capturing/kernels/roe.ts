// Minmod reconstruction in characteristic variables, and Roe's flux (Zhong & Shen 1997).
//
// With t = (−n_y, n_x), the waves are (1, u ∓ c·n, h ∓ c·q), (1, u, |u|²/2) and (0, t, u·t).
import { both, dot, get, minus, PAIR, plus, put, times } from '../../compressible/kernels/lanes';
import { cross, difference, FACE_U, FACE_V, half, NORMAL_X, NORMAL_Y, over } from './planes';

/** The median of a, b and 0. @inline */
function minmod(a: v128, b: v128): v128 {
  return f64x2.pmax(f64x2.pmin(a, b), f64x2.pmin(f64x2.pmax(a, b), both(0)));
}

/** The change of internal energy per volume between two states, linearised at (u, v). @inline */
function heatChange(to: usize, from: usize, plane: usize, u: v128, v: v128, kinetic: v128): v128 {
  const work = dot(u, difference(to, from, plane, 1), v, difference(to, from, plane, 2));
  const carried = times(kinetic, difference(to, from, plane, 0));
  return plus(minus(carried, work), difference(to, from, plane, 3));
}

/** ρ times the change of a velocity component, linearised at its `value`. @inline */
function speedChange(to: usize, from: usize, plane: usize, index: i32, value: v128): v128 {
  return minus(difference(to, from, plane, index), times(value, difference(to, from, plane, 0)));
}

/**
 * The state of each `cell` at its face towards `ahead`. Where that has no positive density or
 * pressure, it is the cell's own.
 */
export function reconstruct(
  target: usize,
  behind: usize,
  cells: usize,
  ahead: usize,
  faces: usize,
  plane: usize,
  bytes: usize,
  gamma: f64,
): void {
  let at: usize = 0;
  do {
    const back = behind + at;
    const cell = cells + at;
    const front = ahead + at;
    const normalX = get(faces + at, plane, NORMAL_X);
    const normalY = get(faces + at, plane, NORMAL_Y);
    const volume = over(both(1), get(cell, plane, 0));
    const u = times(get(cell, plane, 1), volume);
    const v = times(get(cell, plane, 2), volume);
    const kinetic = half(dot(u, u, v, v));
    // The static enthalpy is c²/(γ − 1), so a change of internal energy over it is Δp/c².
    const enthalpy = times(both(gamma), minus(times(get(cell, plane, 3), volume), kinetic));
    const sound = f64x2.sqrt(times(both(gamma - 1), enthalpy));
    const inverseEnthalpy = over(both(1), enthalpy);
    const slowness = times(times(sound, inverseEnthalpy), both(1 / (gamma - 1)));

    const backSqueeze = times(heatChange(cell, back, plane, u, v, kinetic), inverseEnthalpy);
    const backU = speedChange(cell, back, plane, 1, u);
    const backV = speedChange(cell, back, plane, 2, v);
    const backPush = times(dot(backU, normalX, backV, normalY), slowness);
    const frontSqueeze = times(heatChange(front, cell, plane, u, v, kinetic), inverseEnthalpy);
    const frontU = speedChange(front, cell, plane, 1, u);
    const frontV = speedChange(front, cell, plane, 2, v);
    const frontPush = times(dot(frontU, normalX, frontV, normalY), slowness);

    const slow = half(minmod(minus(backSqueeze, backPush), minus(frontSqueeze, frontPush)));
    const fast = half(minmod(plus(backSqueeze, backPush), plus(frontSqueeze, frontPush)));
    const entropy = minmod(
      minus(difference(cell, back, plane, 0), backSqueeze),
      minus(difference(front, cell, plane, 0), frontSqueeze),
    );
    const shear = minmod(
      cross(normalX, normalY, backU, backV),
      cross(normalX, normalY, frontU, frontV),
    );

    const squeeze = plus(slow, fast);
    const mass = plus(squeeze, entropy);
    const push = times(sound, minus(fast, slow));
    const pushX = minus(times(push, normalX), times(shear, normalY));
    const pushY = dot(push, normalY, shear, normalX);
    const heat = plus(dot(squeeze, enthalpy, mass, kinetic), dot(u, pushX, v, pushY));
    const density = plus(get(cell, plane, 0), half(mass));
    const momentumX = plus(get(cell, plane, 1), half(plus(times(mass, u), pushX)));
    const momentumY = plus(get(cell, plane, 2), half(plus(times(mass, v), pushY)));
    const energy = plus(get(cell, plane, 3), half(heat));
    const isPositive = v128.and(
      f64x2.gt(density, both(0)),
      f64x2.gt(times(density, energy), half(dot(momentumX, momentumX, momentumY, momentumY))),
    );
    put(target + at, plane, 0, v128.bitselect(density, get(cell, plane, 0), isPositive));
    put(target + at, plane, 1, v128.bitselect(momentumX, get(cell, plane, 1), isPositive));
    put(target + at, plane, 2, v128.bitselect(momentumY, get(cell, plane, 2), isPositive));
    put(target + at, plane, 3, v128.bitselect(energy, get(cell, plane, 3), isPositive));
    at += PAIR;
  } while (at < bytes);
}

/** |λ|, or (λ² + d²)/(2d) below the width d (Harten 1983). `halfInverse` is 1/(2d). @inline */
function fixedSize(speed: v128, width: v128, halfInverse: v128): v128 {
  const size = f64x2.abs(speed);
  const rounded = times(dot(speed, speed, width, width), halfInverse);
  return v128.bitselect(rounded, size, f64x2.lt(size, width));
}

/** (q − w)·U of the left state plus that of the right, for one component. @inline */
function carried(
  left: usize,
  right: usize,
  plane: usize,
  index: i32,
  leftFlow: v128,
  rightFlow: v128,
): v128 {
  return dot(leftFlow, get(left, plane, index), rightFlow, get(right, plane, index));
}

/**
 * The flux between two states. The entropy fix has the width `fix`·(|u − the face's velocity| + c),
 * and acts on the entropy and shear waves only if `fixesAll`.
 */
export function roeFlux(
  flux: usize,
  lefts: usize,
  rights: usize,
  faces: usize,
  plane: usize,
  bytes: usize,
  gamma: f64,
  fix: f64,
  fixesAll: bool,
): void {
  let at: usize = 0;
  do {
    const left = lefts + at;
    const right = rights + at;
    const normalX = get(faces + at, plane, NORMAL_X);
    const normalY = get(faces + at, plane, NORMAL_Y);
    const faceU = get(faces + at, plane, FACE_U);
    const faceV = get(faces + at, plane, FACE_V);
    const faceSpeed = dot(faceU, normalX, faceV, normalY);

    const leftVolume = over(both(1), get(left, plane, 0));
    const leftU = times(get(left, plane, 1), leftVolume);
    const leftV = times(get(left, plane, 2), leftVolume);
    const leftMotion = half(dot(leftU, get(left, plane, 1), leftV, get(left, plane, 2)));
    const leftPressure = times(both(gamma - 1), minus(get(left, plane, 3), leftMotion));
    const leftTotal = times(plus(get(left, plane, 3), leftPressure), leftVolume);
    const leftSpeed = dot(leftU, normalX, leftV, normalY);
    const rightVolume = over(both(1), get(right, plane, 0));
    const rightU = times(get(right, plane, 1), rightVolume);
    const rightV = times(get(right, plane, 2), rightVolume);
    const rightMotion = half(dot(rightU, get(right, plane, 1), rightV, get(right, plane, 2)));
    const rightPressure = times(both(gamma - 1), minus(get(right, plane, 3), rightMotion));
    const rightTotal = times(plus(get(right, plane, 3), rightPressure), rightVolume);
    const rightSpeed = dot(rightU, normalX, rightV, normalY);

    // Roe's averages, weighted by √ρ.
    const ratio = f64x2.sqrt(times(get(right, plane, 0), leftVolume));
    const leftShare = over(both(1), plus(both(1), ratio));
    const rightShare = times(ratio, leftShare);
    const u = dot(leftShare, leftU, rightShare, rightU);
    const v = dot(leftShare, leftV, rightShare, rightV);
    const kinetic = half(dot(u, u, v, v));
    const enthalpy = minus(dot(leftShare, leftTotal, rightShare, rightTotal), kinetic);
    const sound = f64x2.sqrt(times(both(gamma - 1), enthalpy));
    const slowness = over(both(1), sound);

    const slipX = minus(u, faceU);
    const slipY = minus(v, faceV);
    const flow = dot(slipX, normalX, slipY, normalY);
    const width = times(both(fix), plus(f64x2.sqrt(dot(slipX, slipX, slipY, slipY)), sound));
    const halfInverse = over(both(0.5), width);
    const drift = fixesAll ? fixedSize(flow, width, halfInverse) : f64x2.abs(flow);

    // Each wave's strength times the size of its speed.
    const jump = times(minus(rightPressure, leftPressure), times(slowness, slowness));
    const jumpU = speedChange(right, left, plane, 1, u);
    const jumpV = speedChange(right, left, plane, 2, v);
    const jumpPush = times(dot(jumpU, normalX, jumpV, normalY), slowness);
    const slowSize = fixedSize(minus(flow, sound), width, halfInverse);
    const fastSize = fixedSize(plus(flow, sound), width, halfInverse);
    const slow = times(slowSize, half(minus(jump, jumpPush)));
    const fast = times(fastSize, half(plus(jump, jumpPush)));
    const entropy = times(drift, minus(difference(right, left, plane, 0), jump));
    const shear = times(drift, cross(normalX, normalY, jumpU, jumpV));

    const squeeze = plus(slow, fast);
    const mass = plus(squeeze, entropy);
    const push = times(sound, minus(fast, slow));
    const pushX = minus(times(push, normalX), times(shear, normalY));
    const pushY = dot(push, normalY, shear, normalX);
    const heat = plus(dot(squeeze, enthalpy, mass, kinetic), dot(u, pushX, v, pushY));

    const leftFlow = minus(leftSpeed, faceSpeed);
    const rightFlow = minus(rightSpeed, faceSpeed);
    const pressures = plus(leftPressure, rightPressure);
    const forceX = minus(times(pressures, normalX), plus(times(mass, u), pushX));
    const forceY = minus(times(pressures, normalY), plus(times(mass, v), pushY));
    const power = minus(dot(leftPressure, leftSpeed, rightPressure, rightSpeed), heat);
    const target = flux + at;
    put(target, plane, 0, half(minus(carried(left, right, plane, 0, leftFlow, rightFlow), mass)));
    put(target, plane, 1, half(plus(carried(left, right, plane, 1, leftFlow, rightFlow), forceX)));
    put(target, plane, 2, half(plus(carried(left, right, plane, 2, leftFlow, rightFlow), forceY)));
    put(target, plane, 3, half(plus(carried(left, right, plane, 3, leftFlow, rightFlow), power)));
    at += PAIR;
  } while (at < bytes);
}
