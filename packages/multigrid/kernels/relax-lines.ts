// One pass of a line smoother, as pass.ts describes.
import {
  collapse,
  countOf,
  diagonalOffset,
  dimensionsOf,
  isPeriodic,
  offsetOf,
  pick,
  recordsOfRow,
  weightStride,
} from './field';
import { hasColour, slabEnd, slabStart, visited } from './pass';
import { lineStart, rowProduct, stepBytes } from './product';

// An equation of a line takes four numbers of scratch.
const EQUATION: usize = 32;
const LOWER: usize = 0;
const DIAGONAL: usize = 8;
const UPPER: usize = 16;
const RIGHT: usize = 24;

/**
 * Lines diverge on central differences beyond a cell Peclet number of 2, where the downwind weight takes the
 * sign of the diagonal. Adding twice that weight gives the diagonal of the upwind scheme.
 */
function downwindShift(matrix: usize, row: usize, line: i32): f64 {
  const sign = copysign(1.0, load<f64>(row + diagonalOffset(matrix)));
  let sum = 0.0;
  for (let axis = 0; axis < dimensionsOf(matrix); axis++) {
    if (axis == line) continue;
    sum += max(0.0, sign * collapse(matrix, row, axis, -1));
    sum += max(0.0, sign * collapse(matrix, row, axis, 1));
  }
  return 2 * sign * sum;
}

/** Collects the tridiagonal equations for the correction of the line that starts at (i, j, k). */
function gatherLine(
  matrix: usize,
  source: usize,
  b: usize,
  equations: usize,
  axis: i32,
  guarded: bool,
  i: i32,
  j: i32,
  k: i32,
): void {
  const dimensions = dimensionsOf(matrix);
  const nx = countOf(matrix, 0);
  const ny = countOf(matrix, 1);
  const nz = countOf(matrix, 2);
  const diagonal = diagonalOffset(matrix);
  const stride = weightStride(axis);
  const end = equations + <usize>countOf(matrix, axis) * EQUATION;
  let equation = equations;
  do {
    const node = <usize>((k * ny + j) * nx + i) * 8;
    const row = recordsOfRow(matrix, j, k) + offsetOf(matrix, 0, i);
    const sum = rowProduct(
      dimensions,
      row,
      source + node,
      stepBytes(i, -1, nx, 8),
      stepBytes(i, 1, nx, 8),
      stepBytes(j, -1, ny, 8 * nx),
      stepBytes(j, 1, ny, 8 * nx),
      stepBytes(k, -1, nz, 8 * nx * ny),
      stepBytes(k, 1, nz, 8 * nx * ny),
    );
    store<f64>(equation, load<f64>(row + diagonal - stride), LOWER);
    const shift = guarded ? downwindShift(matrix, row, axis) : 0;
    store<f64>(equation, load<f64>(row + diagonal) + shift, DIAGONAL);
    store<f64>(equation, load<f64>(row + diagonal + stride), UPPER);
    store<f64>(equation, load<f64>(b + node) - sum, RIGHT);
    if (axis == 0) i++;
    else if (axis == 1) j++;
    else k++;
    equation += EQUATION;
  } while (equation < end);
}

/** Thomas's algorithm. The solution replaces the right sides. */
function solveOpenLine(equations: usize, count: i32): void {
  const end = equations + <usize>count * EQUATION;
  let upper = 0.0;
  let right = 0.0;
  for (let at = equations; at < end; at += EQUATION) {
    const lower = load<f64>(at, LOWER);
    const pivot = load<f64>(at, DIAGONAL) - lower * upper;
    upper = load<f64>(at, UPPER) / pivot;
    right = (load<f64>(at, RIGHT) - lower * right) / pivot;
    store<f64>(at, upper, UPPER);
    store<f64>(at, right, RIGHT);
  }
  for (let at = end - 2 * EQUATION; at >= equations; at -= EQUATION) {
    right = load<f64>(at, RIGHT) - load<f64>(at, UPPER) * right;
    store<f64>(at, right, RIGHT);
  }
}

/** Writes each unknown as right + share·(the last unknown), and solves the last equation for that. */
function solveClosedLine(equations: usize, count: i32): void {
  const last = equations + <usize>(count - 1) * EQUATION;
  let upper = 0.0;
  let right = 0.0;
  let share = 1.0;
  for (let at = equations; at < last; at += EQUATION) {
    const lower = load<f64>(at, LOWER);
    const inverse = 1 / (load<f64>(at, DIAGONAL) - lower * upper);
    upper = load<f64>(at, UPPER) * inverse;
    right = (load<f64>(at, RIGHT) - lower * right) * inverse;
    share *= -lower * inverse;
    store<f64>(at, upper, UPPER);
    store<f64>(at, right, RIGHT);
    store<f64>(at, share, LOWER);
  }
  right = 0;
  share = 1;
  for (let at = last - EQUATION; at >= equations; at -= EQUATION) {
    right = load<f64>(at, RIGHT) - load<f64>(at, UPPER) * right;
    share = load<f64>(at, LOWER) - load<f64>(at, UPPER) * share;
    store<f64>(at, right, RIGHT);
    store<f64>(at, share, LOWER);
  }
  const toPrevious = load<f64>(last, LOWER);
  const toFirst = load<f64>(last, UPPER);
  const previous = last - EQUATION;
  const value =
    (load<f64>(last, RIGHT) - toPrevious * load<f64>(previous, RIGHT) - toFirst * right) /
    (load<f64>(last, DIAGONAL) + toPrevious * load<f64>(previous, LOWER) + toFirst * share);
  store<f64>(last, value, RIGHT);
  for (let at = equations; at < last; at += EQUATION)
    store<f64>(at, load<f64>(at, RIGHT) + load<f64>(at, LOWER) * value, RIGHT);
}

/** Adds the solution of the equations to the values from `at` on. @inline */
function addLine(at: usize, stride: usize, weight: f64, equations: usize, count: i32): void {
  for (let node = 0; node < count; node++) {
    store<f64>(at, load<f64>(at) + weight * load<f64>(equations + <usize>node * EQUATION, RIGHT));
    at += stride;
  }
}

/** Solves for whole lines along `axis`. `colours` must hold both parities along that axis. */
export function relaxLines(
  matrix: usize,
  x: usize,
  source: usize,
  b: usize,
  colours: i32,
  backward: bool,
  weight: f64,
  axis: i32,
  guarded: bool,
  slabs: i32,
  share: i32,
  equations: usize,
  from: i32,
  to: i32,
): void {
  const nx = countOf(matrix, 0);
  const ny = countOf(matrix, 1);
  const count = countOf(matrix, axis);
  const stride = <usize>pick(axis, 1, nx, nx * ny) * 8;
  const innerCount = axis == 0 ? ny : nx;
  const isSolid = dimensionsOf(matrix) == 3;
  const slices = isSolid ? countOf(matrix, axis == 2 ? 1 : 2) : innerCount;
  const linesInSlice = isSolid ? innerCount : 1;
  for (let slab = from; slab < to; slab++) {
    const first = linesInSlice * slabStart(slices, slabs, share, slab);
    const lines = linesInSlice * slabEnd(slices, slabs, share, slab) - first;
    for (let turn = 0; turn < lines; turn++) {
      const line = first + visited(turn, lines, backward);
      const inner = line % innerCount;
      const outer = line / innerCount;
      const i = pick(axis, 0, inner, inner);
      const j = pick(axis, inner, 0, outer);
      const k = pick(axis, outer, outer, 0);
      if (!hasColour(colours, i, j, k)) continue;
      gatherLine(matrix, source, b, equations, axis, guarded, i, j, k);
      if (count > 1 && isPeriodic(matrix, axis)) solveClosedLine(equations, count);
      else solveOpenLine(equations, count);
      addLine(x + lineStart(matrix, j, k) + <usize>i * 8, stride, weight, equations, count);
    }
  }
}
