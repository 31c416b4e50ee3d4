// Complex arithmetic for kernels. One number fills one SIMD register: lanes (re, im).

/** Bytes in a complex number. */
export const COMPLEX: usize = 16;

/** @inline */
export function complex(re: f64, im: f64): v128 {
  return f64x2(re, im);
}

/** @inline */
export function real(re: f64): v128 {
  return f64x2.replace_lane(f64x2.splat(0), 0, re);
}

/** @inline */
export function re(a: v128): f64 {
  return f64x2.extract_lane(a, 0);
}

/** @inline */
export function im(a: v128): f64 {
  return f64x2.extract_lane(a, 1);
}

/** @inline */
export function add(a: v128, b: v128): v128 {
  return f64x2.add(a, b);
}

/** @inline */
export function sub(a: v128, b: v128): v128 {
  return f64x2.sub(a, b);
}

/** @inline */
export function neg(a: v128): v128 {
  return f64x2.neg(a);
}

/** The product with a real number. @inline */
export function scale(a: v128, factor: f64): v128 {
  return f64x2.mul(a, f64x2.splat(factor));
}

/** (re, re). @inline */
export function bothRe(a: v128): v128 {
  return v128.shuffle<f64>(a, a, 0, 0);
}

/** (im, im). @inline */
export function bothIm(a: v128): v128 {
  return v128.shuffle<f64>(a, a, 1, 1);
}

/** (im, re). @inline */
export function swapParts(a: v128): v128 {
  return v128.shuffle<f64>(a, a, 1, 0);
}

/** @inline */
export function conj(a: v128): v128 {
  return v128.xor(a, f64x2(0, -0.0));
}

/** @inline */
export function timesI(a: v128): v128 {
  return swapParts(conj(a));
}

/** a·b from b and i·b. A loop over many a computes i·b once. @inline */
export function mulRotated(a: v128, b: v128, iB: v128): v128 {
  return add(f64x2.mul(bothRe(a), b), f64x2.mul(bothIm(a), iB));
}

/** @inline */
export function mul(a: v128, b: v128): v128 {
  return mulRotated(a, b, timesI(b));
}

/** |re| + |im|: the cheap size by which pivots are chosen. @inline */
export function norm1(a: v128): f64 {
  const parts = f64x2.abs(a);
  return re(parts) + im(parts);
}

/** |a|², for moderate a. @inline */
export function normSquared(a: v128): f64 {
  const squares = f64x2.mul(a, a);
  return re(squares) + im(squares);
}

/** |a|, without overflow or underflow. */
export function modulus(a: v128): f64 {
  const size = norm1(a);
  if (size > 1e-150 && size < 1e150) return Math.sqrt(normSquared(a));
  if (size == 0) return 0;
  return size * Math.sqrt(normSquared(f64x2.div(a, f64x2.splat(size))));
}

/** 1/a, without overflow or underflow in |a|². @inline */
export function reciprocal(a: v128): v128 {
  const squared = normSquared(a);
  if (squared > 1e-290 && squared < 1e290) return f64x2.div(conj(a), f64x2.splat(squared));
  const size = f64x2.splat(norm1(a));
  const unit = f64x2.div(a, size);
  return f64x2.div(scale(conj(unit), 1 / normSquared(unit)), size);
}

/** @inline */
export function div(a: v128, b: v128): v128 {
  return mul(a, reciprocal(b));
}

/** The principal root, with Re ≥ 0. */
export function squareRoot(a: v128): v128 {
  const larger = Math.sqrt((modulus(a) + Math.abs(re(a))) / 2);
  if (larger == 0) return real(0);
  const smaller = Math.abs(im(a)) / (2 * larger);
  if (re(a) >= 0) return complex(larger, copysign(smaller, im(a)));
  return complex(smaller, copysign(larger, im(a)));
}

/** Entry `index` of the complex array at `array`. @inline */
export function get(array: usize, index: i32): v128 {
  return v128.load(array + <usize>index * COMPLEX);
}

/** @inline */
export function put(array: usize, index: i32, value: v128): void {
  v128.store(array + <usize>index * COMPLEX, value);
}

/** Entry `index` of the real array at `array`. @inline */
export function getReal(array: usize, index: i32): f64 {
  return load<f64>(array + <usize>index * 8);
}

/** Entry `index` of the 32-bit integer array at `array`. @inline */
export function getInteger(array: usize, index: i32): i32 {
  return load<i32>(array + <usize>index * 4);
}

/** @inline */
export function putInteger(array: usize, index: i32, value: i32): void {
  store<i32>(array + <usize>index * 4, value);
}
