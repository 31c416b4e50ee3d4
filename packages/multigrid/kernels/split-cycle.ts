// The two halves of a cycle on a split level, each in one pass over memory.
//
// Each stage runs one row behind the stage before it, which gives the same numbers as whole passes would.
// A pass takes the steps 1 to ny + 2, and may be cut into bands of steps.
import { sumOfSquares } from './product';
import {
  cellsAlongX,
  cellsAlongY,
  halfBytes,
  rightSideRow,
  scratchRow,
  solutionRow,
  TRANSIENT,
  weightOf,
} from './split-rows';
import { correctRow, restrictRow } from './split-transfer';

const CACHE_LINE: usize = 64;
const FETCHED_ROWS = 4;

// The loops take four nodes a turn, as a low and a high pair, since addresses cost as much as the arithmetic.

/** The sums of the values below and above the low pair. @inline */
function lowVertical(at: usize, stride: usize): v128 {
  return f64x2.add(v128.load(at - stride), v128.load(at + stride));
}

/** @inline */
function highVertical(at: usize, stride: usize): v128 {
  return f64x2.add(v128.load(at - stride, 16), v128.load(at + stride, 16));
}

/** @inline */
function weighted(first: v128, ofFirst: v128, second: v128, ofSecond: v128): v128 {
  return f64x2.add(f64x2.mul(ofFirst, first), f64x2.mul(ofSecond, second));
}

/**
 * The weighted sum of the eight neighbours of two nodes. `east` is what the columns of three on their eastern
 * sides give, and `previous` is the same for the two nodes before. @inline
 */
function neighbourSum(vertical: v128, alongY: v128, previous: v128, east: v128): v128 {
  const sides = f64x2.add(v128.shuffle<f64>(previous, east, 1, 2), east);
  return f64x2.add(f64x2.mul(alongY, vertical), sides);
}

/** The bytes from the start of a row to its first inner node of a parity. @inline */
function firstNode(level: usize, parity: i32): usize {
  return parity == 0 ? 8 : halfBytes(level);
}

/** The same for the eastern neighbour of that node. @inline */
function firstEast(level: usize, parity: i32): usize {
  return parity == 0 ? halfBytes(level) + 8 : 8;
}

/** @inline */
function innerBytes(level: usize, parity: i32): usize {
  return <usize>((cellsAlongX(level) >> 1) - 1 + parity) * 8;
}

/** @inline */
function isInner(level: usize, j: i32): bool {
  return j >= 1 && j < cellsAlongY(level);
}

function relaxHalfRow(level: usize, j: i32, parity: i32): void {
  const inverse = 1 / weightOf(level, 0);
  const ofRightSide = f64x2.splat(inverse);
  const alongX = f64x2.splat(weightOf(level, 1) * inverse);
  const alongY = f64x2.splat(weightOf(level, 2) * inverse);
  const corner = f64x2.splat(weightOf(level, 3) * inverse);
  const stride = halfBytes(level) * 2;
  const nodes = solutionRow(level, j) + firstNode(level, parity);
  const beside = solutionRow(level, j) + firstEast(level, parity);
  const rightSide = rightSideRow(level, j) + firstNode(level, parity);
  const bytes = innerBytes(level, parity);
  let high = weighted(v128.load(beside - 16), alongX, lowVertical(beside - 16, stride), corner);
  let at: usize = 0;
  do {
    const node = nodes + at;
    const east = beside + at;
    const low = weighted(v128.load(east), alongX, lowVertical(east, stride), corner);
    const lowAround = neighbourSum(lowVertical(node, stride), alongY, high, low);
    high = weighted(v128.load(east, 16), alongX, highVertical(east, stride), corner);
    const highAround = neighbourSum(highVertical(node, stride), alongY, low, high);
    v128.store(node, f64x2.sub(f64x2.mul(ofRightSide, v128.load(rightSide + at)), lowAround));
    v128.store(
      node,
      f64x2.sub(f64x2.mul(ofRightSide, v128.load(rightSide + at, 16)), highAround),
      16,
    );
    at += 32;
  } while (at < bytes);
  // The last turn may have overrun by three nodes.
  v128.store(nodes + bytes, f64x2.splat(0));
  store<f64>(nodes + bytes, 0, 16);
}

/**
 * Writes the residuals of one parity; or, if `summing`, returns the sum of their squares, and uses `target` only for the
 * last turn, which may overrun. @inline
 */
function residualLoop(level: usize, target: usize, j: i32, parity: i32, summing: bool): f64 {
  const centre = f64x2.splat(weightOf(level, 0));
  const alongX = f64x2.splat(weightOf(level, 1));
  const alongY = f64x2.splat(weightOf(level, 2));
  const corner = f64x2.splat(weightOf(level, 3));
  const stride = halfBytes(level) * 2;
  const nodes = solutionRow(level, j) + firstNode(level, parity);
  const beside = solutionRow(level, j) + firstEast(level, parity);
  const rightSide = rightSideRow(level, j) + firstNode(level, parity);
  const residuals = target + firstNode(level, parity);
  let squares = f64x2.splat(0);
  const bytes = innerBytes(level, parity);
  let high = weighted(v128.load(beside - 16), alongX, lowVertical(beside - 16, stride), corner);
  let at: usize = 0;
  do {
    const node = nodes + at;
    const east = beside + at;
    const low = weighted(v128.load(east), alongX, lowVertical(east, stride), corner);
    const lowAround = neighbourSum(lowVertical(node, stride), alongY, high, low);
    high = weighted(v128.load(east, 16), alongX, highVertical(east, stride), corner);
    const highAround = neighbourSum(highVertical(node, stride), alongY, low, high);
    const lowProduct = f64x2.add(f64x2.mul(centre, v128.load(node)), lowAround);
    const highProduct = f64x2.add(f64x2.mul(centre, v128.load(node, 16)), highAround);
    const lowResidual = f64x2.sub(v128.load(rightSide + at), lowProduct);
    const highResidual = f64x2.sub(v128.load(rightSide + at, 16), highProduct);
    if (summing && at + 32 < bytes) {
      squares = f64x2.add(squares, weighted(lowResidual, lowResidual, highResidual, highResidual));
    } else {
      v128.store(residuals + at, lowResidual);
      v128.store(residuals + at, highResidual, 16);
    }
    at += 32;
  } while (at < bytes);
  if (!summing) return 0;
  const last = sumOfSquares(residuals + at - 32, <i32>((bytes + 32 - at) >> 3));
  return f64x2.extract_lane(squares, 0) + f64x2.extract_lane(squares, 1) + last;
}

function residualHalfRow(level: usize, target: usize, j: i32, parity: i32): void {
  residualLoop(level, target, j, parity, false);
}

function halfRowSquares(level: usize, j: i32, parity: i32): f64 {
  return residualLoop(level, scratchRow(level, TRANSIENT), j, parity, true);
}

/**
 * Reads a word of each cache line in the rows that the next few steps take up. Going through all their halves
 * side by side keeps many requests to memory in flight.
 */
function fetchRows(level: usize, step: i32): void {
  if (step % FETCHED_ROWS != 1 || !isInner(level, step)) return;
  const rightSide = rightSideRow(level, step);
  const solution = solutionRow(level, step + 1);
  const half = halfBytes(level);
  const bytes = half * 2 * <usize>min(FETCHED_ROWS, cellsAlongY(level) - step);
  let seen = 0;
  for (let line: usize = 0; line < half; line += CACHE_LINE) {
    let at = line;
    do {
      seen |= load<i32>(rightSide + at) | load<i32>(solution + at);
      at += half;
    } while (at < bytes);
  }
  // This keeps the loads from being optimised away.
  store<i32>(scratchRow(level, TRANSIENT), seen);
}

/** Relaxes the nodes with i + j even in row j, and the others in the row before. @inline */
function redBlackStep(level: usize, j: i32): void {
  if (isInner(level, j)) relaxHalfRow(level, j, j & 1);
  if (isInner(level, j - 1)) relaxHalfRow(level, j - 1, j & 1);
}

export function sweepRows(level: usize, from: i32, to: i32): void {
  for (let step = from; step < to; step++) redBlackStep(level, step);
}

/** Clears the solution and sweeps, each if asked to, and restricts the residual with the given weights. */
export function descendRows(
  level: usize,
  coarse: usize,
  clearing: bool,
  sweeping: bool,
  centre: f64,
  edge: f64,
  corner: f64,
  from: i32,
  to: i32,
): void {
  const stride = halfBytes(level) * 2;
  if (clearing && from == 1) memory.fill(solutionRow(level, 1), 0, stride);
  for (let step = from; step < to; step++) {
    if (clearing && isInner(level, step + 1)) memory.fill(solutionRow(level, step + 1), 0, stride);
    // A descent that does not start afresh mostly follows an ascent over the same rows.
    if (clearing) fetchRows(level, step);
    if (sweeping) redBlackStep(level, step);
    const j = step - 2;
    if (!isInner(level, j)) continue;
    const above = scratchRow(level, j & 3);
    residualHalfRow(level, above, j, 0);
    residualHalfRow(level, above, j, 1);
    if (j == 1 || (j & 1) == 0) continue;
    const below = scratchRow(level, (j - 2) & 3);
    const middle = scratchRow(level, (j - 1) & 3);
    restrictRow(level, coarse, j >> 1, below, middle, above, centre, edge, corner);
  }
}

/** Adds the correction unless `coarse` is 0, sweeps if asked to, and returns ‖b − A·x‖² if asked to. */
export function ascendRows(
  level: usize,
  coarse: usize,
  sweeping: bool,
  measuring: bool,
  from: i32,
  to: i32,
): f64 {
  let sum = 0.0;
  for (let step = from; step < to; step++) {
    fetchRows(level, step);
    if (coarse != 0 && isInner(level, step)) correctRow(level, coarse, step);
    if (sweeping) redBlackStep(level, step - 1);
    if (!measuring || !isInner(level, step - 3)) continue;
    sum += halfRowSquares(level, step - 3, 0) + halfRowSquares(level, step - 3, 1);
  }
  return sum;
}
