// The Euler terms of one line. A state has four planes: ρ, ρu, ρv and the total energy e.
import {
  A_X,
  B_X,
  both,
  dot,
  get,
  GROWTH,
  INVERSE_RADIUS,
  JACOBIAN,
  minus,
  PAIR,
  plus,
  put,
  SMOOTHING,
  times,
} from './lanes';

/**
 * The planes of 2F₊ and then of 2F₋, where 2F± = F ± λU, through the faces whose metrics start at `face`.
 * @inline
 */
function splitFlux(
  target: usize,
  face: usize,
  state: usize,
  plane: usize,
  u: v128,
  v: v128,
  pressure: v128,
  sound: v128,
): void {
  const normalX = get(face, plane, 0);
  const normalY = get(face, plane, 1);
  const flow = dot(normalX, u, normalY, v);
  const relative = plus(flow, get(face, plane, 2));
  const acoustic = times(sound, get(face, plane, 3));
  const smoothed = dot(relative, relative, times(acoustic, acoustic), both(SMOOTHING));
  const speed = plus(f64x2.sqrt(smoothed), acoustic);
  const forward = plus(relative, speed);
  const backward = minus(relative, speed);

  const density = get(state, plane, 0);
  put(target, plane, 0, times(forward, density));
  put(target, plane, 4, times(backward, density));
  splitComponent(target, state, plane, 1, forward, backward, times(pressure, normalX));
  splitComponent(target, state, plane, 2, forward, backward, times(pressure, normalY));
  splitComponent(target, state, plane, 3, forward, backward, times(pressure, flow));
}

/** @inline */
function splitComponent(
  target: usize,
  state: usize,
  plane: usize,
  component: i32,
  forward: v128,
  backward: v128,
  pressureTerm: v128,
): void {
  const value = get(state, plane, component);
  put(target, plane, component, plus(times(forward, value), pressureTerm));
  put(target, plane, component + 4, plus(times(backward, value), pressureTerm));
}

/**
 * Writes u, v, p and the speed of sound. Returns whether every density and pressure is positive.
 */
export function primitives(target: usize, state: usize, plane: usize, gamma: f64): bool {
  const kappa = both(gamma - 1);
  const ratio = both(gamma);
  let positive = i64x2.splat(-1);
  let at: usize = 0;
  do {
    const density = get(state + at, plane, 0);
    const momentumX = get(state + at, plane, 1);
    const momentumY = get(state + at, plane, 2);
    const volume = f64x2.div(both(1), density);
    const u = times(momentumX, volume);
    const v = times(momentumY, volume);
    const kinetic = times(both(0.5), dot(momentumX, u, momentumY, v));
    const pressure = times(kappa, minus(get(state + at, plane, 3), kinetic));
    positive = v128.and(positive, f64x2.gt(f64x2.pmin(pressure, density), both(0)));
    put(target + at, plane, 0, u);
    put(target + at, plane, 1, v);
    put(target + at, plane, 2, pressure);
    put(target + at, plane, 3, f64x2.sqrt(times(times(ratio, pressure), volume)));
    at += PAIR;
  } while (at < plane);
  return i64x2.all_true(positive);
}

/** The split fluxes of Lax and Friedrichs along ξ and along η, from the result of `primitives`. */
export function splitFluxes(
  along: usize,
  across: usize,
  state: usize,
  primitive: usize,
  metrics: usize,
  plane: usize,
): void {
  const alongFace = metrics + plane * A_X;
  const acrossFace = metrics + plane * B_X;
  let at: usize = 0;
  do {
    const u = get(primitive + at, plane, 0);
    const v = get(primitive + at, plane, 1);
    const pressure = get(primitive + at, plane, 2);
    const sound = get(primitive + at, plane, 3);
    splitFlux(along + at, alongFace + at, state + at, plane, u, v, pressure, sound);
    splitFlux(across + at, acrossFace + at, state + at, plane, u, v, pressure, sound);
    at += PAIR;
  } while (at < plane);
}

/** G = v·(ρ, ρu, ρv, e + p), of which axisymmetric flow loses G/y. */
export function radialFlux(target: usize, state: usize, primitive: usize, plane: usize): void {
  let at: usize = 0;
  do {
    const v = get(primitive + at, plane, 1);
    const enthalpy = plus(get(state + at, plane, 3), get(primitive + at, plane, 2));
    put(target + at, plane, 0, get(state + at, plane, 2));
    put(target + at, plane, 1, times(v, get(state + at, plane, 1)));
    put(target + at, plane, 2, times(v, get(state + at, plane, 2)));
    put(target + at, plane, 3, times(v, enthalpy));
    at += PAIR;
  } while (at < plane);
}

/** `rate` holds ∂F/∂η and `along` holds ∂E/∂ξ. Leaves dU/dt = −J·(∂E/∂ξ + ∂F/∂η) − growth·U. */
export function finishRate(
  rate: usize,
  along: usize,
  state: usize,
  metrics: usize,
  plane: usize,
): void {
  let at: usize = 0;
  do {
    const jacobian = f64x2.neg(get(metrics + at, plane, JACOBIAN));
    const growth = get(metrics + at, plane, GROWTH);
    finishComponent(rate, along, state, at, jacobian, growth);
    finishComponent(rate, along, state, at + plane, jacobian, growth);
    finishComponent(rate, along, state, at + 2 * plane, jacobian, growth);
    finishComponent(rate, along, state, at + 3 * plane, jacobian, growth);
    at += PAIR;
  } while (at < plane);
}

/** @inline */
function finishComponent(
  rate: usize,
  along: usize,
  state: usize,
  at: usize,
  factor: v128,
  growth: v128,
): void {
  const divergence = plus(v128.load(rate + at), v128.load(along + at));
  v128.store(rate + at, minus(times(factor, divergence), times(growth, v128.load(state + at))));
}

/** rate −= G/y. On the axis, `radial` holds ∂G/∂ξ instead, and the divisor is ∂y/∂ξ = −Bₓ. */
export function subtractRadial(
  rate: usize,
  radial: usize,
  metrics: usize,
  plane: usize,
  isOnAxis: bool,
): void {
  let at: usize = 0;
  do {
    const factor = isOnAxis
      ? f64x2.div(both(-1), get(metrics + at, plane, B_X))
      : get(metrics + at, plane, INVERSE_RADIUS);
    for (let component = 0; component < 4; component++) {
      const loss = times(factor, get(radial + at, plane, component));
      put(rate + at, plane, component, minus(get(rate + at, plane, component), loss));
    }
    at += PAIR;
  } while (at < plane);
}
