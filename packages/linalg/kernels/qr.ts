// Eigenvalues of a complex upper Hessenberg matrix, by implicit single-shift QR.
import {
  add,
  COMPLEX,
  conj,
  div,
  get,
  modulus,
  mul,
  mulRotated,
  neg,
  norm1,
  put,
  re,
  real,
  scale,
  squareRoot,
  sub,
  timesI,
} from '../../wasm/kernels/complex';
import { offset } from './scalar';

const MAX_SWEEPS = 300;

/** (x, y) ← (c·x + s·y, c·y − conj(s)·x) for `count` pairs that are `stride` bytes apart. @inline */
function rotate(x: usize, y: usize, stride: usize, count: i32, c: f64, s: v128): void {
  const iS = timesI(s);
  const conjugate = conj(s);
  const iConjugate = timesI(conjugate);
  const end = <usize>count * stride;
  for (let at: usize = 0; at < end; at += stride) {
    const first = v128.load(x + at);
    const second = v128.load(y + at);
    v128.store(x + at, add(scale(first, c), mulRotated(second, s, iS)));
    v128.store(y + at, sub(scale(second, c), mulRotated(first, conjugate, iConjugate)));
  }
}

/** Chases the bulge that `shift` makes down rows `low` to `high`. */
function sweep(h: usize, n: i32, low: i32, high: i32, shift: v128): void {
  const rowBytes = <usize>n * COMPLEX;
  for (let k = low; k < high; k++) {
    const kept = k == low ? sub(get(h, k * n + k), shift) : get(h, k * n + k - 1);
    const cleared = k == low ? get(h, (k + 1) * n + k) : get(h, (k + 1) * n + k - 1);
    const keptSize = modulus(kept);
    const length = modulus(f64x2(keptSize, modulus(cleared)));
    if (length < f64.MIN_NORMAL_VALUE) continue;
    const phase = keptSize < f64.MIN_NORMAL_VALUE ? real(1) : scale(kept, 1 / keptSize);
    const c = keptSize / length;
    const s = mul(phase, scale(conj(cleared), 1 / length));
    if (k > low) {
      put(h, k * n + k - 1, scale(phase, length));
      put(h, (k + 1) * n + k - 1, real(0));
    }
    const row = offset<v128>(h, k * n + k);
    rotate(row, row + rowBytes, COMPLEX, high - k + 1, c, s);
    const column = offset<v128>(h, low * n + k);
    rotate(column, column + COMPLEX, rowBytes, min(k + 2, high) - low + 1, c, conj(s));
  }
}

/** Wilkinson's shift: the eigenvalue of the trailing 2 × 2 block nearer to its last entry. */
function wilkinsonShift(h: usize, n: i32, high: i32): v128 {
  const last = get(h, high * n + high);
  const halfGap = scale(sub(get(h, (high - 1) * n + high - 1), last), 0.5);
  const above = get(h, (high - 1) * n + high);
  const below = get(h, high * n + high - 1);
  const size = norm1(halfGap) + Math.sqrt(norm1(above)) * Math.sqrt(norm1(below));
  if (size < f64.MIN_NORMAL_VALUE) return last;
  const gap = scale(halfGap, 1 / size);
  const coupling = mul(scale(above, 1 / size), scale(below, 1 / size));
  let root = squareRoot(add(mul(gap, gap), coupling));
  if (re(mul(conj(gap), root)) < 0) root = neg(root);
  return sub(last, scale(div(coupling, add(gap, root)), size));
}

/** The first row of the unreduced block that ends at `high`. */
function blockStart(h: usize, n: i32, high: i32): i32 {
  for (let k = high; k > 0; k--) {
    let neighbours = norm1(get(h, k * n + k)) + norm1(get(h, (k - 1) * n + k - 1));
    if (neighbours == 0 && k > 1) neighbours = norm1(get(h, (k - 1) * n + k - 2));
    if (norm1(get(h, k * n + k - 1)) <= max(f64.EPSILON * neighbours, 1e-290)) {
      put(h, k * n + k - 1, real(0));
      return k;
    }
  }
  return 0;
}

/** Destroys `h`. Returns the number of eigenvalues that did not converge. */
export function hessenbergEigenvalues(h: usize, n: i32, values: usize): i32 {
  for (let high = n - 1; high >= 0; high--) {
    let sweeps = 0;
    for (let low = blockStart(h, n, high); low < high; low = blockStart(h, n, high)) {
      if (++sweeps > MAX_SWEEPS) return high + 1;
      // Every tenth shift is an arbitrary one, which breaks cycles such as a permutation matrix's.
      const nudge = scale(f64x2(0.75, 0.4), norm1(get(h, high * n + high - 1)));
      const arbitrary = add(get(h, high * n + high), nudge);
      sweep(h, n, low, high, sweeps % 10 == 0 ? arbitrary : wilkinsonShift(h, n, high));
    }
    put(values, high, get(h, high * n + high));
  }
  return 0;
}
