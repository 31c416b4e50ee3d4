// Arithmetic on T, which is f64 for real numbers and v128 for complex ones. Each `isVector` test is
// decided at compile time, so one solver source gives both a real and a complex kernel.
import { mul, norm1, reciprocal, sub } from '../../wasm/kernels/complex';

/** The address of entry `index` of the array at `array`. @inline */
export function offset<T>(array: usize, index: i32): usize {
  return array + <usize>index * sizeof<T>();
}

/** @inline */
export function entry<T>(array: usize, index: i32): T {
  return load<T>(offset<T>(array, index));
}

/** @inline */
export function setEntry<T>(array: usize, index: i32, value: T): void {
  store<T>(offset<T>(array, index), value);
}

/** @inline */
export function times<T>(a: T, b: T): T {
  if (isVector<T>()) return mul(a, b);
  else return (a * b) as T;
}

/** @inline */
export function minus<T>(a: T, b: T): T {
  if (isVector<T>()) return sub(a, b);
  else return (a - b) as T;
}

/** @inline */
export function inverse<T>(a: T): T {
  if (isVector<T>()) return reciprocal(a);
  else return (1 / a) as T;
}

/** @inline */
export function magnitude<T>(a: T): f64 {
  if (isVector<T>()) return norm1(a);
  else return Math.abs(a);
}

/** False for zero, and for anything that is not finite or has no finite inverse. @inline */
export function isUsablePivot<T>(a: T): bool {
  const size = magnitude<T>(a);
  return size >= f64.MIN_NORMAL_VALUE && size <= f64.MAX_VALUE;
}

/** Exchanges the numbers at two addresses. @inline */
export function exchange<T>(first: usize, second: usize): void {
  const held = load<T>(first);
  store<T>(first, load<T>(second));
  store<T>(second, held);
}
