// Operations on contiguous vectors of T (see scalar.ts).
import {
  add,
  bothIm,
  bothRe,
  COMPLEX,
  im,
  re,
  sub,
  swapParts,
  timesI,
} from '../../wasm/kernels/complex';
import { entry, exchange, magnitude, minus, offset, setEntry, times } from './scalar';

/** The lanes by which a register of T is multiplied: (a, a), or (Re a, Re a). @inline */
function straightFactor<T>(a: T): v128 {
  if (isVector<T>()) return bothRe(a);
  else return f64x2.splat(a);
}

/** The lanes by which a complex register is multiplied once its parts are swapped. @inline */
function crossFactor<T>(a: T): v128 {
  if (isVector<T>()) return f64x2.mul(bothIm(a), f64x2(-1, 1));
  else return f64x2.splat(0);
}

/** a·x for one register of x: two real numbers or one complex. @inline */
function multiple(x: v128, straight: v128, cross: v128, isComplex: bool): v128 {
  const product = f64x2.mul(x, straight);
  return isComplex ? add(product, f64x2.mul(swapParts(x), cross)) : product;
}

/** The bytes of `count` numbers that fill whole registers. @inline */
function registerBytes<T>(count: i32): usize {
  return (<usize>count * sizeof<T>()) & ~(COMPLEX - 1);
}

/** y −= a·x. @inline */
export function subtractMultiple<T>(y: usize, a: T, x: usize, count: i32): void {
  const straight = straightFactor<T>(a);
  const cross = crossFactor<T>(a);
  const bytes = registerBytes<T>(count);
  for (let at: usize = 0; at < bytes; at += COMPLEX) {
    const term = multiple(v128.load(x + at), straight, cross, isVector<T>());
    v128.store(y + at, sub(v128.load(y + at), term));
  }
  if (!isVector<T>() && count % 2 == 1) {
    store<T>(y + bytes, minus<T>(load<T>(y + bytes), times<T>(a, load<T>(x + bytes))));
  }
}

/** y −= a·x and z −= b·x, in one pass over x. @inline */
export function subtractFromTwo<T>(y: usize, a: T, z: usize, b: T, x: usize, count: i32): void {
  const straightA = straightFactor<T>(a);
  const straightB = straightFactor<T>(b);
  const crossA = crossFactor<T>(a);
  const crossB = crossFactor<T>(b);
  const bytes = registerBytes<T>(count);
  for (let at: usize = 0; at < bytes; at += COMPLEX) {
    const value = v128.load(x + at);
    v128.store(y + at, sub(v128.load(y + at), multiple(value, straightA, crossA, isVector<T>())));
    v128.store(z + at, sub(v128.load(z + at), multiple(value, straightB, crossB, isVector<T>())));
  }
  if (!isVector<T>() && count % 2 == 1) {
    subtractMultiple<T>(y + bytes, a, x + bytes, 1);
    subtractMultiple<T>(z + bytes, b, x + bytes, 1);
  }
}

/** y −= Σ aₖ·xₖ for four vectors xₖ that are `stride` bytes apart, in one pass over y. */
export function subtractFour<T>(y: usize, a: usize, x: usize, stride: usize, count: i32): void {
  const straight0 = straightFactor<T>(entry<T>(a, 0));
  const straight1 = straightFactor<T>(entry<T>(a, 1));
  const straight2 = straightFactor<T>(entry<T>(a, 2));
  const straight3 = straightFactor<T>(entry<T>(a, 3));
  const cross0 = crossFactor<T>(entry<T>(a, 0));
  const cross1 = crossFactor<T>(entry<T>(a, 1));
  const cross2 = crossFactor<T>(entry<T>(a, 2));
  const cross3 = crossFactor<T>(entry<T>(a, 3));
  const x1 = x + stride;
  const x2 = x1 + stride;
  const x3 = x2 + stride;
  const bytes = registerBytes<T>(count);
  for (let at: usize = 0; at < bytes; at += COMPLEX) {
    const term0 = multiple(v128.load(x + at), straight0, cross0, isVector<T>());
    const term1 = multiple(v128.load(x1 + at), straight1, cross1, isVector<T>());
    const term2 = multiple(v128.load(x2 + at), straight2, cross2, isVector<T>());
    const term3 = multiple(v128.load(x3 + at), straight3, cross3, isVector<T>());
    v128.store(y + at, sub(v128.load(y + at), add(add(term0, term1), add(term2, term3))));
  }
  if (!isVector<T>() && count % 2 == 1) {
    for (let k = 0; k < 4; k++) {
      subtractMultiple<T>(y + bytes, entry<T>(a, k), x + <usize>k * stride + bytes, 1);
    }
  }
}

/** Σ xᵢ·yᵢ, with no conjugate. @inline */
export function dot<T>(x: usize, y: usize, count: i32): T {
  const bytes = registerBytes<T>(count);
  let straight = f64x2.splat(0);
  if (isVector<T>()) {
    let cross = f64x2.splat(0);
    for (let at: usize = 0; at < bytes; at += COMPLEX) {
      const value = v128.load(y + at);
      straight = add(straight, f64x2.mul(v128.load64_splat(x + at), value));
      cross = add(cross, f64x2.mul(v128.load64_splat(x + at, 8), value));
    }
    return add(straight, timesI(cross));
  } else {
    for (let at: usize = 0; at < bytes; at += COMPLEX) {
      straight = add(straight, f64x2.mul(v128.load(x + at), v128.load(y + at)));
    }
    const last = count % 2 == 1 ? load<f64>(x + bytes) * load<f64>(y + bytes) : 0;
    return (re(straight) + im(straight) + last) as T;
  }
}

/** x *= a. @inline */
export function scaleVector<T>(x: usize, a: T, count: i32): void {
  for (let i = 0; i < count; i++) setEntry<T>(x, i, times<T>(entry<T>(x, i), a));
}

/** @inline */
export function exchangeVectors<T>(x: usize, y: usize, count: i32): void {
  for (let i = 0; i < count; i++) exchange<T>(offset<T>(x, i), offset<T>(y, i));
}

/** The index of the largest of `count` numbers that are `stride` entries apart. @inline */
export function largestIndex<T>(x: usize, stride: i32, count: i32): i32 {
  let index = 0;
  let largest = magnitude<T>(load<T>(x));
  for (let i = 1; i < count; i++) {
    const size = magnitude<T>(entry<T>(x, i * stride));
    index = select<i32>(i, index, size > largest);
    largest = select<f64>(size, largest, size > largest);
  }
  return index;
}

/** Σ conj(xᵢ)·yᵢ of complex vectors. Two sets of sums keep the adders busy. */
export function innerProduct(x: usize, y: usize, count: i32): v128 {
  let straight = f64x2.splat(0);
  let cross = f64x2.splat(0);
  let straightOdd = f64x2.splat(0);
  let crossOdd = f64x2.splat(0);
  const bytes = <usize>count * COMPLEX;
  let at: usize = 0;
  for (; at + COMPLEX < bytes; at += 2 * COMPLEX) {
    const even = v128.load(x + at);
    const odd = v128.load(x + at, COMPLEX);
    const evenY = v128.load(y + at);
    const oddY = v128.load(y + at, COMPLEX);
    straight = add(straight, f64x2.mul(even, evenY));
    cross = add(cross, f64x2.mul(even, swapParts(evenY)));
    straightOdd = add(straightOdd, f64x2.mul(odd, oddY));
    crossOdd = add(crossOdd, f64x2.mul(odd, swapParts(oddY)));
  }
  if (at < bytes) {
    straight = add(straight, f64x2.mul(v128.load(x + at), v128.load(y + at)));
    cross = add(cross, f64x2.mul(v128.load(x + at), swapParts(v128.load(y + at))));
  }
  straight = add(straight, straightOdd);
  cross = add(cross, crossOdd);
  return f64x2(re(straight) + im(straight), re(cross) - im(cross));
}

/** The Euclidean norm of a complex vector of moderate size. */
export function norm(x: usize, count: i32): f64 {
  return Math.sqrt(re(innerProduct(x, x, count)));
}
