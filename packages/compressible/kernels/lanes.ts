// Arithmetic on two neighbouring nodes of a line, and the layout that all kernels share.
//
// A line is a set of planes, each `plane` bytes long: one value for each node, padded to an even count.

// The planes of a line's metrics. A = ∇ξ/J and B = ∇η/J, each with its time part and its length.
export const A_X = 0;
export const A_Y = 1;
export const A_TIME = 2;
export const A_LENGTH = 3;
export const B_X = 4;
export const B_Y = 5;
export const B_TIME = 6;
export const B_LENGTH = 7;
export const JACOBIAN = 8;
/** J·∂(1/J)/∂t. */
export const GROWTH = 9;
/** 1/y off the axis of an axisymmetric flow, and otherwise 0. */
export const INVERSE_RADIUS = 10;

export const PAIR: usize = 16;

/** The square of ε in the splitting speed √(w² + ε²c²) + c, which keeps it smooth where w = 0. */
export const SMOOTHING: f64 = 0.09;

/** @inline */
export function get(at: usize, plane: usize, index: i32): v128 {
  return v128.load(at + plane * <usize>index);
}

/** @inline */
export function put(at: usize, plane: usize, index: i32, value: v128): void {
  v128.store(at + plane * <usize>index, value);
}

/** @inline */
export function both(value: f64): v128 {
  return f64x2.splat(value);
}

/** @inline */
export function plus(a: v128, b: v128): v128 {
  return f64x2.add(a, b);
}

/** @inline */
export function minus(a: v128, b: v128): v128 {
  return f64x2.sub(a, b);
}

/** @inline */
export function times(a: v128, b: v128): v128 {
  return f64x2.mul(a, b);
}

/** a·b + c·d. @inline */
export function dot(a: v128, b: v128, c: v128, d: v128): v128 {
  return plus(times(a, b), times(c, d));
}
