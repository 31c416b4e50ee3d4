// The vector work of Arnoldi's iteration, in complex arithmetic.
import { add, div, get, mul, norm1, put, real, scale, sub } from '../../wasm/kernels/complex';
import { offset } from './scalar';
import { dot, innerProduct, norm, scaleVector, subtractFour, subtractMultiple } from './vector';

/** One pass of classical Gram-Schmidt against `count` basis vectors. */
function project(basis: usize, size: i32, count: i32, vector: usize, overlaps: usize): void {
  for (let k = 0; k < count; k++) {
    put(overlaps, k, innerProduct(offset<v128>(basis, k * size), vector, size));
  }
  const stride = offset<v128>(0, size);
  let k = 0;
  for (; k + 4 <= count; k += 4) {
    const four = offset<v128>(basis, k * size);
    subtractFour<v128>(vector, offset<v128>(overlaps, k), four, stride, size);
  }
  for (; k < count; k++) {
    subtractMultiple<v128>(vector, get(overlaps, k), offset<v128>(basis, k * size), size);
  }
}

/**
 * Makes basis vector number `count` orthonormal to those before it, and adds its components to
 * `column`, whose entries are `stride` apart. Returns the norm of what remained, or 0 if that was
 * only rounding error. `scratch` takes `count` numbers.
 */
export function orthonormalize(
  basis: usize,
  size: i32,
  count: i32,
  column: usize,
  stride: i32,
  scratch: usize,
): f64 {
  const vector = offset<v128>(basis, count * size);
  const initial = norm(vector, size);
  let remaining = initial;
  for (let pass = 0; pass < 2; pass++) {
    const before = remaining;
    project(basis, size, count, vector, scratch);
    for (let k = 0; k < count; k++) {
      put(column, k * stride, add(get(column, k * stride), get(scratch, k)));
    }
    remaining = norm(vector, size);
    // A second pass is needed only after cancellation (Daniel, Gragg, Kaufman & Stewart 1976).
    if (remaining > 0.5 * before) break;
  }
  if (remaining <= 4 * f64.EPSILON * initial) return 0;
  scaleVector<v128>(vector, real(1 / remaining), size);
  return remaining;
}

/**
 * |last component| of the unit eigenvector of an unreduced Hessenberg matrix for `values[index]`,
 * by Hyman's recurrence. `x` takes n numbers.
 */
export function lastComponent(h: usize, n: i32, values: usize, index: i32, x: usize): f64 {
  const value = get(values, index);
  put(x, n - 1, real(1));
  for (let i = n - 1; i > 0; i--) {
    const known = dot<v128>(offset<v128>(h, i * n + i), offset<v128>(x, i), n - i);
    const component = div(sub(mul(value, get(x, i)), known), get(h, i * n + i - 1));
    put(x, i - 1, component);
    if (norm1(component) > 1e100) {
      for (let j = i - 1; j < n; j++) put(x, j, scale(get(x, j), 1e-100));
    }
  }
  return norm1(get(x, n - 1)) / norm(x, n);
}
