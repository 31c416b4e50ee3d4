// Relaxation and residuals on the nodes of one parity in a row of a split level.
import { sumOfSquares } from './product';
import {
  cellsAlongX,
  halfBytes,
  rightSideRow,
  scratchRow,
  solutionRow,
  TRANSIENT,
  weightOf,
} from './split-rows';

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

export function relaxHalfRow(level: usize, j: i32, parity: i32): void {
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

export function residualHalfRow(level: usize, target: usize, j: i32, parity: i32): void {
  residualLoop(level, target, j, parity, false);
}

export function halfRowSquares(level: usize, j: i32, parity: i32): f64 {
  return residualLoop(level, scratchRow(level, TRANSIENT), j, parity, true);
}
