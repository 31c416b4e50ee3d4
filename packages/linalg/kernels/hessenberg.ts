// Similarity transformations that prepare a complex row-major matrix for the QR iteration.
import {
  add,
  COMPLEX,
  conj,
  get,
  modulus,
  neg,
  norm1,
  put,
  real,
  scale,
} from '../../wasm/kernels/complex';
import { offset } from './scalar';
import { dot, norm, subtractMultiple } from './vector';

/** Scales row and column i by a power of two. Returns whether that evened their norms. */
function balanceIndex(matrix: usize, n: i32, i: i32): bool {
  let columnNorm = 0.0;
  let rowNorm = 0.0;
  for (let j = 0; j < n; j++) {
    if (j == i) continue;
    columnNorm += norm1(get(matrix, j * n + i));
    rowNorm += norm1(get(matrix, i * n + j));
  }
  if (columnNorm == 0 || rowNorm == 0) return false;
  // Counting the diagonal stops before balancing can harm (James, Langou & Lowery 2014).
  const diagonal = norm1(get(matrix, i * n + i));
  columnNorm += diagonal;
  rowNorm += diagonal;
  let factor = 1.0;
  while (2 * columnNorm * factor < rowNorm / factor) factor *= 2;
  while (columnNorm * factor >= (2 * rowNorm) / factor) factor /= 2;
  if (columnNorm * factor + rowNorm / factor >= 0.95 * (columnNorm + rowNorm)) return false;
  for (let j = 0; j < n; j++) {
    if (j == i) continue;
    put(matrix, j * n + i, scale(get(matrix, j * n + i), factor));
    put(matrix, i * n + j, scale(get(matrix, i * n + j), 1 / factor));
  }
  return true;
}

/** Balancing (Parlett & Reinsch 1969). It adds no rounding error. The entries must be finite. */
export function balance(matrix: usize, n: i32): void {
  let changed = true;
  while (changed) {
    changed = false;
    for (let i = 0; i < n; i++) {
      if (balanceIndex(matrix, n, i)) changed = true;
    }
  }
}

/**
 * Builds v, with |v|² = 2, such that I − v·vᴴ clears column k below the subdiagonal, and clears it.
 * Returns false if there was nothing to clear.
 */
function buildReflector(matrix: usize, n: i32, k: i32, v: usize): bool {
  const count = n - k - 1;
  const column = offset<v128>(matrix, (k + 1) * n + k);
  let size = 0.0;
  for (let i = 1; i < count; i++) size += norm1(get(column, i * n));
  if (size < f64.MIN_NORMAL_VALUE) return false;
  size += norm1(get(column, 0));
  for (let i = 0; i < count; i++) {
    put(v, i, scale(get(column, i * n), 1 / size));
    put(column, i * n, real(0));
  }
  const length = norm(v, count);
  const head = modulus(get(v, 0));
  const phase = head < f64.MIN_NORMAL_VALUE ? real(1) : scale(get(v, 0), 1 / head);
  put(column, 0, scale(phase, -length * size));
  put(v, 0, add(get(v, 0), scale(phase, length)));
  const normalizer = 1 / Math.sqrt(length * (length + head));
  for (let i = 0; i < count; i++) put(v, i, scale(get(v, i), normalizer));
  return true;
}

/** A ← (I − v·vᴴ) A (I − v·vᴴ) on the rows and columns after k. `sums` takes n numbers. */
function reflect(matrix: usize, n: i32, k: i32, v: usize, sums: usize): void {
  const count = n - k - 1;
  const corner = offset<v128>(matrix, (k + 1) * n + k + 1);
  memory.fill(sums, 0, <usize>count * COMPLEX);
  for (let i = 0; i < count; i++) {
    subtractMultiple<v128>(sums, neg(conj(get(v, i))), offset<v128>(corner, i * n), count);
  }
  for (let i = 0; i < count; i++) {
    subtractMultiple<v128>(offset<v128>(corner, i * n), get(v, i), sums, count);
  }
  const conjugate = sums;
  for (let i = 0; i < count; i++) put(conjugate, i, conj(get(v, i)));
  for (let i = 0; i < n; i++) {
    const row = offset<v128>(matrix, i * n + k + 1);
    subtractMultiple<v128>(row, dot<v128>(row, v, count), conjugate, count);
  }
}

/** Householder's reduction to upper Hessenberg form. `scratch` takes 2n complex numbers. */
export function reduceToHessenberg(matrix: usize, n: i32, scratch: usize): void {
  for (let k = 0; k < n - 2; k++) {
    if (buildReflector(matrix, n, k, scratch)) {
      reflect(matrix, n, k, scratch, offset<v128>(scratch, n));
    }
  }
}
