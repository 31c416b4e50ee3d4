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
 * `smoothing` is ε²c².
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
  smoothing: v128,
): void {
  const normalX = get(face, plane, 0);
  const normalY = get(face, plane, 1);
  const flow = dot(normalX, u, normalY, v);
  const relative = plus(flow, get(face, plane, 2));
  const length = get(face, plane, 3);
  const smoothed = dot(relative, relative, times(length, length), smoothing);
  const speed = plus(f64x2.sqrt(smoothed), times(sound, length));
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
 * The split fluxes of Lax and Friedrichs along ξ and along η. `primitive` gets the planes of v and p.
 * Returns whether every density and pressure is positive.
 */
export function splitFluxes(
  along: usize,
  across: usize,
  primitive: usize,
  state: usize,
  metrics: usize,
  plane: usize,
  gamma: f64,
): bool {
  const alongFace = metrics + plane * A_X;
  const acrossFace = metrics + plane * B_X;
  const kappa = both(gamma - 1);
  const ratio = both(gamma);
  let positive = i64x2.splat(-1);
  // Each division starts a pair early, to shorten the chain of slow operations. The last is unused.
  let nextVolume = f64x2.div(both(1), v128.load(state));
  let at: usize = 0;
  do {
    const density = get(state + at, plane, 0);
    const momentumX = get(state + at, plane, 1);
    const momentumY = get(state + at, plane, 2);
    const volume = nextVolume;
    nextVolume = f64x2.div(both(1), v128.load(state + at, 16));
    const u = times(momentumX, volume);
    const v = times(momentumY, volume);
    const kinetic = times(both(0.5), dot(momentumX, u, momentumY, v));
    const pressure = times(kappa, minus(get(state + at, plane, 3), kinetic));
    positive = v128.and(positive, f64x2.gt(f64x2.pmin(pressure, density), both(0)));
    put(primitive + at, plane, 0, v);
    put(primitive + at, plane, 1, pressure);
    const soundSquared = times(times(ratio, volume), pressure);
    const smoothing = times(both(SMOOTHING), soundSquared);
    const sound = f64x2.sqrt(soundSquared);
    splitFlux(along + at, alongFace + at, state + at, plane, u, v, pressure, sound, smoothing);
    splitFlux(across + at, acrossFace + at, state + at, plane, u, v, pressure, sound, smoothing);
    at += PAIR;
  } while (at < plane);
  return i64x2.all_true(positive);
}

/** G = v·(ρ, ρu, ρv, e + p), of which axisymmetric flow loses G/y. */
export function radialFlux(target: usize, state: usize, primitive: usize, plane: usize): void {
  let at: usize = 0;
  do {
    const v = get(primitive + at, plane, 0);
    const enthalpy = plus(get(state + at, plane, 3), get(primitive + at, plane, 1));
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
