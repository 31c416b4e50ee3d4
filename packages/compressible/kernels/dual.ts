// A dual number is one register: a value and its derivative. Sums are those of `lanes`.
import { both, minus, plus, times } from './lanes';

/** The four dual components of a node. */
export const DUAL_NODE: usize = 64;

/** @inline */
export function constant(value: f64): v128 {
  return f64x2(value, 0);
}

/** @inline */
export function valueOf(a: v128): f64 {
  return f64x2.extract_lane(a, 0);
}

/** @inline */
export function slopeOf(a: v128): f64 {
  return f64x2.extract_lane(a, 1);
}

/** @inline */
export function scaled(factor: f64, a: v128): v128 {
  return times(both(factor), a);
}

/** @inline */
export function product(a: v128, b: v128): v128 {
  const slopeOnly = v128.and(a, i64x2(0, -1));
  return plus(scaled(valueOf(a), b), scaled(valueOf(b), slopeOnly));
}

/** a·b + c·d. @inline */
export function productSum(a: v128, b: v128, c: v128, d: v128): v128 {
  return plus(product(a, b), product(c, d));
}

/** The part of a vector along a constant one. @inline */
export function project(x: v128, y: v128, normalX: f64, normalY: f64): v128 {
  return plus(scaled(normalX, x), scaled(normalY, y));
}

/** @inline */
export function reciprocal(a: v128): v128 {
  const inverse = 1 / valueOf(a);
  return f64x2(inverse, -slopeOf(a) * inverse * inverse);
}

/** @inline */
export function root(a: v128): v128 {
  const value = sqrt(valueOf(a));
  return f64x2(value, slopeOf(a) / (2 * value));
}

/** @inline */
export function part(node: usize, component: i32): v128 {
  return v128.load(node + 16 * <usize>component);
}

/** @inline */
export function setPart(node: usize, component: i32, value: v128): void {
  v128.store(node + 16 * <usize>component, value);
}

/** From a conservative node, writes its internal energy per mass, u, v and T. @inline */
export function dualPrimitives(target: usize, state: usize, heating: f64): void {
  const volume = reciprocal(part(state, 0));
  const u = product(part(state, 1), volume);
  const v = product(part(state, 2), volume);
  const internal = minus(product(part(state, 3), volume), scaled(0.5, productSum(u, u, v, v)));
  setPart(target, 0, internal);
  setPart(target, 1, u);
  setPart(target, 2, v);
  setPart(target, 3, scaled(heating, internal));
}

/** The Euler flux through a face at rest. @inline */
export function dualFlux(
  target: usize,
  state: usize,
  primitive: usize,
  normalX: f64,
  normalY: f64,
  gamma: f64,
): void {
  const flow = project(part(primitive, 1), part(primitive, 2), normalX, normalY);
  const pressure = scaled(gamma - 1, product(part(state, 0), part(primitive, 0)));
  setPart(target, 0, project(part(state, 1), part(state, 2), normalX, normalY));
  setPart(target, 1, plus(product(flow, part(state, 1)), scaled(normalX, pressure)));
  setPart(target, 2, plus(product(flow, part(state, 2)), scaled(normalY, pressure)));
  setPart(target, 3, product(flow, plus(part(state, 3), pressure)));
}

/** Subtracts the viscous flux, given the x and y derivatives of the primitive node. @inline */
export function subtractDualViscous(
  flux: usize,
  primitive: usize,
  slopesX: usize,
  slopesY: usize,
  viscosity: v128,
  normalX: f64,
  normalY: f64,
  dilatation: f64,
  conduction: f64,
): void {
  const ux = part(slopesX, 1);
  const vy = part(slopesY, 2);
  const bulk = scaled(dilatation, plus(ux, vy));
  const shear = plus(part(slopesY, 1), part(slopesX, 2));
  const forceX = project(plus(scaled(2, ux), bulk), shear, normalX, normalY);
  const forceY = project(shear, plus(scaled(2, vy), bulk), normalX, normalY);
  const work = productSum(part(primitive, 1), forceX, part(primitive, 2), forceY);
  const heat = scaled(conduction, project(part(slopesX, 3), part(slopesY, 3), normalX, normalY));
  setPart(flux, 1, minus(part(flux, 1), product(viscosity, forceX)));
  setPart(flux, 2, minus(part(flux, 2), product(viscosity, forceY)));
  setPart(flux, 3, minus(part(flux, 3), product(viscosity, plus(work, heat))));
}
