// The viscous terms of one line. Its transport variables have four planes: μ, u, v and T.
import {
  A_X,
  A_Y,
  B_X,
  B_Y,
  both,
  dot,
  get,
  INVERSE_RADIUS,
  JACOBIAN,
  minus,
  PAIR,
  plus,
  put,
  times,
} from './lanes';

/** T is `heating` times the internal energy per mass, and μ = scale·T^1.5/(T + `sutherland`). */
export function transportVariables(
  target: usize,
  state: usize,
  plane: usize,
  heating: f64,
  scale: f64,
  sutherland: f64,
): void {
  let at: usize = 0;
  do {
    const volume = f64x2.div(both(1), get(state + at, plane, 0));
    const u = times(get(state + at, plane, 1), volume);
    const v = times(get(state + at, plane, 2), volume);
    const kinetic = times(both(0.5), dot(u, u, v, v));
    const internal = minus(times(get(state + at, plane, 3), volume), kinetic);
    const temperature = times(both(heating), internal);
    const power = times(times(both(scale), temperature), f64x2.sqrt(temperature));
    put(target + at, plane, 0, f64x2.div(power, plus(temperature, both(sutherland))));
    put(target + at, plane, 1, u);
    put(target + at, plane, 2, v);
    put(target + at, plane, 3, temperature);
    at += PAIR;
  } while (at < plane);
}

/** @inline */
function subtract(at: usize, plane: usize, index: i32, value: v128): void {
  put(at, plane, index, minus(get(at, plane, index), value));
}

/** Takes the flux of one component from both halves of a split flux. @inline */
function subtractFromBoth(at: usize, plane: usize, component: i32, value: v128): void {
  subtract(at, plane, component, value);
  subtract(at, plane, component + 4, value);
}

/**
 * Subtracts the viscous fluxes from the split ones, so that they meet the mean of the two upwind
 * derivatives, and from the radial flux. `slopes` has the ξ and then the η derivatives of `variables`.
 * `dilatation` is the bulk viscosity less 2/3, and `conduction` the conductivity, each over μ.
 */
export function subtractViscous(
  along: usize,
  across: usize,
  radial: usize,
  variables: usize,
  slopes: usize,
  metrics: usize,
  plane: usize,
  dilatation: f64,
  conduction: f64,
  isOnAxis: bool,
): void {
  let at: usize = 0;
  do {
    const ax = get(metrics + at, plane, A_X);
    const ay = get(metrics + at, plane, A_Y);
    const bx = get(metrics + at, plane, B_X);
    const by = get(metrics + at, plane, B_Y);
    const viscosity = get(variables + at, plane, 0);
    const u = get(variables + at, plane, 1);
    const v = get(variables + at, plane, 2);
    const scale = times(viscosity, get(metrics + at, plane, JACOBIAN));

    // Each gradient is times μ.
    const uAlong = times(scale, get(slopes + at, plane, 1));
    const uAcross = times(scale, get(slopes + at, plane, 5));
    const vAlong = times(scale, get(slopes + at, plane, 2));
    const vAcross = times(scale, get(slopes + at, plane, 6));
    const ux = dot(ax, uAlong, bx, uAcross);
    const vy = dot(ay, vAlong, by, vAcross);
    const shear = plus(dot(ay, uAlong, by, uAcross), dot(ax, vAlong, bx, vAcross));
    // v/y, which tends to ∂v/∂y on the axis.
    const hoop = isOnAxis
      ? vy
      : times(times(viscosity, v), get(metrics + at, plane, INVERSE_RADIUS));
    const bulk = times(both(dilatation), plus(plus(ux, vy), hoop));
    const stressX = plus(plus(ux, ux), bulk);
    const stressY = plus(plus(vy, vy), bulk);

    const conductivity = times(scale, both(conduction));
    const heatAlong = times(conductivity, get(slopes + at, plane, 3));
    const heatAcross = times(conductivity, get(slopes + at, plane, 7));
    const energyX = plus(dot(u, stressX, v, shear), dot(ax, heatAlong, bx, heatAcross));
    const energyY = plus(dot(u, shear, v, stressY), dot(ay, heatAlong, by, heatAcross));

    subtractFromBoth(along + at, plane, 1, dot(ax, stressX, ay, shear));
    subtractFromBoth(along + at, plane, 2, dot(ax, shear, ay, stressY));
    subtractFromBoth(along + at, plane, 3, dot(ax, energyX, ay, energyY));
    subtractFromBoth(across + at, plane, 1, dot(bx, stressX, by, shear));
    subtractFromBoth(across + at, plane, 2, dot(bx, shear, by, stressY));
    subtractFromBoth(across + at, plane, 3, dot(bx, energyX, by, energyY));
    if (radial != 0) {
      subtract(radial + at, plane, 1, shear);
      subtract(radial + at, plane, 2, times(both(2), minus(vy, hoop)));
      subtract(radial + at, plane, 3, energyY);
    }
    at += PAIR;
  } while (at < plane);
}
