// A level of a plane with one symmetric row for all nodes.
//
// Its arrays hold the rows 0 to ny of the mesh, with zeros on the boundary. Each row is split into its even
// nodes and its odd ones, so a colour is contiguous and fills whole vectors. Both halves end in padding.
//
// The descriptor is made in src/split-level.ts. Each strip of a level has its own, with its own scratch.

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

/** Where ‖b − A·x‖² of row j is kept. @inline */
export function squaresOfRow(level: usize, j: i32): usize {
  return load<usize>(level, 28) + <usize>j * 8;
}

/** Otherwise sweeps are red-black, and the level is one strip. @inline */
export function hasFourColours(level: usize): bool {
  return load<i32>(level, 32) != 0;
}

/** Whether the strip takes row j in a stage with this margin, as src/strips.ts describes. @inline */
export function isDue(level: usize, j: i32, margin: i32): bool {
  const inset = margin * load<i32>(level, 44);
  const first = max(1, load<i32>(level, 36) + inset);
  const end = min(cellsAlongY(level), load<i32>(level, 40) - inset);
  return j >= first && j < end;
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

/** Fills some inner rows, counted from 0, of an array of the level. `lines` starts with row `first`. */
export function packRows(
  level: usize,
  array: usize,
  lines: usize,
  first: i32,
  from: i32,
  to: i32,
): void {
  const lineBytes = <usize>(cellsAlongX(level) - 1) * 8;
  for (let row = from; row < to; row++)
    packRow(level, rowOf(level, array, row + 1), lines + <usize>(row - first) * lineBytes);
}

export function unpackRows(
  level: usize,
  array: usize,
  lines: usize,
  first: i32,
  from: i32,
  to: i32,
): void {
  const lineBytes = <usize>(cellsAlongX(level) - 1) * 8;
  for (let row = from; row < to; row++)
    unpackRow(level, rowOf(level, array, row + 1), lines + <usize>(row - first) * lineBytes);
}
