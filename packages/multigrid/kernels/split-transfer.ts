// Transfers between split levels, a row at a time. The even half of a fine row matches a whole coarse row.
import {
  cellsAlongX,
  COARSE_PAIR,
  halfBytes,
  packRow,
  rightSideRow,
  scratchRow,
  solutionRow,
  TRANSIENT,
  unpackRow,
} from './split-rows';

/** The sums of two neighbouring entries, for two places at once. @inline */
export function pairSums(at: usize): v128 {
  return f64x2.add(v128.load(at), v128.load(at, 8));
}

/** Makes row `row` of the coarse right side from three fine rows, with the given weights. */
export function restrictRow(
  level: usize,
  coarse: usize,
  row: i32,
  below: usize,
  middle: usize,
  above: usize,
  centre: f64,
  edge: f64,
  corner: f64,
): void {
  const odd = halfBytes(level);
  const line = scratchRow(level, TRANSIENT);
  const ofCentre = f64x2.splat(centre);
  const ofEdge = f64x2.splat(edge);
  const ofCorner = f64x2.splat(corner);
  const bytes = <usize>(cellsAlongX(coarse) - 1) * 8;
  let at: usize = 0;
  do {
    const vertical = f64x2.add(v128.load(below + at, 8), v128.load(above + at, 8));
    const edges = f64x2.add(vertical, pairSums(middle + odd + at));
    const corners = f64x2.add(pairSums(below + odd + at), pairSums(above + odd + at));
    const around = f64x2.add(f64x2.mul(ofEdge, edges), f64x2.mul(ofCorner, corners));
    v128.store(line + at, f64x2.add(f64x2.mul(ofCentre, v128.load(middle + at, 8)), around));
    at += 16;
  } while (at < bytes);
  packRow(coarse, rightSideRow(coarse, row), line);
}

/** Full weighting of the right side, for the coarse rows `from` to `to`, exclusive. */
export function restrictRightSide(level: usize, coarse: usize, from: i32, to: i32): void {
  for (let row = from; row < to; row++) {
    const below = rightSideRow(level, 2 * row - 1);
    const above = rightSideRow(level, 2 * row + 1);
    restrictRow(level, coarse, row, below, rightSideRow(level, 2 * row), above, 1, 0.5, 0.25);
  }
}

/** Puts a coarse row with its two boundary nodes into one of two rows of scratch. @inline */
function fetchCoarseRow(level: usize, coarse: usize, row: i32): void {
  const line = scratchRow(level, COARSE_PAIR + (row & 1));
  store<f64>(line, 0);
  unpackRow(coarse, solutionRow(coarse, row), line + 8);
  v128.store(line + <usize>cellsAlongX(coarse) * 8, f64x2.splat(0));
}

/** Adds the bilinear interpolant of the coarse solution to row j. Unless `isFirst`, row j − 1 came just before. */
export function correctRow(level: usize, coarse: usize, j: i32, isFirst: bool): void {
  if (isFirst) fetchCoarseRow(level, coarse, j >> 1);
  if ((j & 1) != 0) fetchCoarseRow(level, coarse, (j + 1) >> 1);
  const below = scratchRow(level, COARSE_PAIR + ((j >> 1) & 1));
  const above = scratchRow(level, COARSE_PAIR + (((j + 1) >> 1) & 1));
  const even = solutionRow(level, j);
  const odd = even + halfBytes(level);
  const half = f64x2.splat(0.5);
  const bytes = <usize>cellsAlongX(coarse) * 8;
  let at: usize = 0;
  do {
    const here = f64x2.mul(half, f64x2.add(v128.load(below + at), v128.load(above + at)));
    const next = f64x2.mul(half, f64x2.add(v128.load(below + at, 8), v128.load(above + at, 8)));
    v128.store(even + at, f64x2.add(v128.load(even + at), here));
    v128.store(odd + at, f64x2.add(v128.load(odd + at), f64x2.mul(half, f64x2.add(here, next))));
    at += 16;
  } while (at < bytes);
}
