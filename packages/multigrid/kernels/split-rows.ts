// A level of a plane with one symmetric row for all nodes.
//
// Its arrays hold the rows 0 to ny of the mesh, with zeros on the boundary. Each row is split into its even
// nodes and its odd ones, so a colour is contiguous and fills whole vectors. Both halves end in padding.
//
// The descriptor is made in src/split-level.ts.

/** @inline */
export function cellsAlongX(level: usize): i32 {
  return load<i32>(level);
}

/** @inline */
export function cellsAlongY(level: usize): i32 {
  return load<i32>(level, 4);
}

/** @inline */
export function halfBytes(level: usize): usize {
  return load<usize>(level, 8);
}

/** @inline */
export function rowOf(level: usize, array: usize, j: i32): usize {
  return array + <usize>j * 2 * halfBytes(level);
}

/** @inline */
export function solutionRow(level: usize, j: i32): usize {
  return rowOf(level, load<usize>(level, 12), j);
}

/** @inline */
export function rightSideRow(level: usize, j: i32): usize {
  return rowOf(level, load<usize>(level, 16), j);
}

// Rows of scratch. The first four are a ring of residuals.
/** It keeps nothing from one step to the next. */
export const TRANSIENT = 4;
/** This and the next hold coarse rows in natural order. */
export const COARSE_PAIR = 5;

/** @inline */
export function scratchRow(level: usize, index: i32): usize {
  return rowOf(level, load<usize>(level, 20), index);
}

/** The weights of the centre, of the neighbours along x and along y, and of the corners. @inline */
export function weightOf(level: usize, index: i32): f64 {
  return load<f64>(load<usize>(level, 24) + <usize>index * 8);
}

/** @inline */
function firstLanes(a: v128, b: v128): v128 {
  return v128.shuffle<f64>(a, b, 0, 2);
}

/** @inline */
function secondLanes(a: v128, b: v128): v128 {
  return v128.shuffle<f64>(a, b, 1, 3);
}

/** Splits the inner nodes of a row, which lie in natural order at `line`. */
export function packRow(level: usize, row: usize, line: usize): void {
  const end = line + <usize>(cellsAlongX(level) - 1) * 8;
  let odd = row + halfBytes(level);
  let even = row + 8;
  for (; line + 32 <= end; line += 32, odd += 16, even += 16) {
    v128.store(odd, firstLanes(v128.load(line), v128.load(line, 16)));
    v128.store(even, secondLanes(v128.load(line), v128.load(line, 16)));
  }
  for (; line < end; line += 16, odd += 8, even += 8) {
    store<f64>(odd, load<f64>(line));
    if (line + 8 < end) store<f64>(even, load<f64>(line, 8));
  }
}

/** The inverse of `packRow`. */
export function unpackRow(level: usize, row: usize, line: usize): void {
  const end = line + <usize>(cellsAlongX(level) - 1) * 8;
  let odd = row + halfBytes(level);
  let even = row + 8;
  for (; line + 32 <= end; line += 32, odd += 16, even += 16) {
    v128.store(line, firstLanes(v128.load(odd), v128.load(even)));
    v128.store(line, secondLanes(v128.load(odd), v128.load(even)), 16);
  }
  for (; line < end; line += 16, odd += 8, even += 8) {
    store<f64>(line, load<f64>(odd));
    if (line + 8 < end) store<f64>(line, load<f64>(even), 8);
  }
}

/** Fills the rows `from` to `to`, exclusive, of an array of the level. `lines` starts with row `from`. */
export function packRows(level: usize, array: usize, lines: usize, from: i32, to: i32): void {
  const lineBytes = <usize>(cellsAlongX(level) - 1) * 8;
  for (let j = from; j < to; j++)
    packRow(level, rowOf(level, array, j), lines + <usize>(j - from) * lineBytes);
}

export function unpackRows(level: usize, array: usize, lines: usize, from: i32, to: i32): void {
  const lineBytes = <usize>(cellsAlongX(level) - 1) * 8;
  for (let j = from; j < to; j++)
    unpackRow(level, rowOf(level, array, j), lines + <usize>(j - from) * lineBytes);
}
