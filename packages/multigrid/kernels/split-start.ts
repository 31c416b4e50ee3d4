// Interpolation of a solution to the next finer split level, for full multigrid.
//
// It is quintic: the error of a cubic would be thousands of times that of a fourth-order scheme, and cost two
// more cycles. The boundary values are hidden in the right side, so only inner nodes are used, and the coarse
// level needs six along each axis.
import {
  cellsAlongX,
  cellsAlongY,
  halfBytes,
  scratchRow,
  solutionRow,
  unpackRow,
} from './split-rows';
import { pairSums } from './split-transfer';

const POINTS = 6;

/** The weight of a point at t, where the points lie at 0 to 5. */
function lagrangeWeight(point: i32, t: f64): f64 {
  let numerator = 1.0;
  let denominator = 1.0;
  for (let other = 0; other < POINTS; other++) {
    if (other == point) continue;
    numerator *= t - other;
    denominator *= point - other;
  }
  return numerator / denominator;
}

/** The first of the six inner coarse nodes nearest to a fine one. @inline */
function firstPoint(fine: i32, coarseCells: i32): i32 {
  return max(1, min((fine >> 1) - 2, coarseCells - POINTS));
}

/** @inline */
function weightedPair(at: usize, stride: usize, first: v128, second: v128): v128 {
  return f64x2.add(f64x2.mul(first, v128.load(at)), f64x2.mul(second, v128.load(at + stride)));
}

/** Interpolates along y to the fine row j. The result is split like a coarse row. */
function blendCoarseRows(coarse: usize, target: usize, j: i32): void {
  const first = firstPoint(j, cellsAlongY(coarse));
  const t = 0.5 * j - first;
  const w0 = f64x2.splat(lagrangeWeight(0, t));
  const w1 = f64x2.splat(lagrangeWeight(1, t));
  const w2 = f64x2.splat(lagrangeWeight(2, t));
  const w3 = f64x2.splat(lagrangeWeight(3, t));
  const w4 = f64x2.splat(lagrangeWeight(4, t));
  const w5 = f64x2.splat(lagrangeWeight(5, t));
  const stride = halfBytes(coarse) * 2;
  const rows = solutionRow(coarse, first);
  let at: usize = 0;
  do {
    const low = weightedPair(rows + at, stride, w0, w1);
    const middle = weightedPair(rows + stride * 2 + at, stride, w2, w3);
    const high = weightedPair(rows + stride * 4 + at, stride, w4, w5);
    v128.store(target + at, f64x2.add(f64x2.add(low, high), middle));
    at += 16;
  } while (at < stride);
}

/** The value at the fine node i. `line` holds a coarse row in natural order, from node 0. */
function valueAt(line: usize, i: i32, coarseCells: i32): f64 {
  const first = firstPoint(i, coarseCells);
  let sum = 0.0;
  for (let point = 0; point < POINTS; point++)
    sum += lagrangeWeight(point, 0.5 * i - first) * load<f64>(line + <usize>(first + point) * 8);
  return sum;
}

/** Interpolates along x, with centred weights and then again near the ends. */
function spreadRow(level: usize, line: usize, j: i32): void {
  const cells = cellsAlongX(level) >> 1;
  const bytes = <usize>cells * 8;
  const even = solutionRow(level, j);
  const odd = even + halfBytes(level);
  const near = f64x2.splat(lagrangeWeight(2, 2.5));
  const far = f64x2.splat(lagrangeWeight(1, 2.5));
  const farthest = f64x2.splat(lagrangeWeight(0, 2.5));
  let at: usize = 0;
  do {
    const inner = f64x2.mul(near, pairSums(line + at));
    const outer = f64x2.mul(far, f64x2.add(v128.load(line + at - 8), v128.load(line + at, 16)));
    const ends = f64x2.add(v128.load(line + at - 16), v128.load(line + at, 24));
    v128.store(even + at, v128.load(line + at));
    v128.store(odd + at, f64x2.add(inner, f64x2.add(outer, f64x2.mul(farthest, ends))));
    at += 16;
  } while (at < bytes);
  for (let cell = 0; cell < 3; cell++) {
    const mirrored = cells - 1 - cell;
    store<f64>(odd + <usize>cell * 8, valueAt(line, 2 * cell + 1, cells));
    store<f64>(odd + <usize>mirrored * 8, valueAt(line, 2 * mirrored + 1, cells));
  }
  store<f64>(even, 0);
  store<f64>(even + bytes, 0);
  store<f64>(odd + bytes, 0);
}

/** Sets the rows `from` to `to`, exclusive, of the solution. */
export function quinticRows(level: usize, coarse: usize, from: i32, to: i32): void {
  const blended = scratchRow(level, 0);
  const line = scratchRow(level, 2) + 16;
  for (let j = from; j < to; j++) {
    if ((j & 1) != 0) blendCoarseRows(coarse, blended, j);
    unpackRow(coarse, (j & 1) != 0 ? blended : solutionRow(coarse, j >> 1), line + 8);
    spreadRow(level, line, j);
  }
}
