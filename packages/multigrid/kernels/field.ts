// A field holds a record of numbers for each node of a box, such as the row of a matrix.
//
// The record of node (i, j, k) lies at the sum of three offsets, one from a table for each axis. A run of
// neighbours may share an offset, so constant coefficients need only a few records, those near the edges.
//
// Every axis wraps around. A bounded axis differs only in that the weights across its ends are zero.
//
// The descriptor is made in src/field.ts: 3 node counts, 3 tables, the records, the dimensions, and a bit
// for each periodic axis.

/** @inline */
export function countOf(field: usize, axis: i32): i32 {
  return load<i32>(field + <usize>axis * 4);
}

/** @inline */
export function tableOf(field: usize, axis: i32): usize {
  return load<usize>(field + <usize>axis * 4, 12);
}

/** @inline */
export function offsetOf(field: usize, axis: i32, index: i32): usize {
  return load<usize>(tableOf(field, axis) + <usize>index * 4);
}

/** @inline */
export function recordsOf(field: usize): usize {
  return load<usize>(field, 24);
}

/** @inline */
export function dimensionsOf(field: usize): i32 {
  return load<i32>(field, 28);
}

/** @inline */
export function isPeriodic(field: usize, axis: i32): bool {
  return ((load<i32>(field, 32) >> axis) & 1) != 0;
}

/** @inline */
export function isAtEdge(field: usize, axis: i32, index: i32): bool {
  return !isPeriodic(field, axis) && (index == 0 || index == countOf(field, axis) - 1);
}

/** Whether an index shares its records with the one before. @inline */
export function repeats(field: usize, axis: i32, index: i32): bool {
  return index > 0 && offsetOf(field, axis, index) == offsetOf(field, axis, index - 1);
}

/** The records of the nodes (·, j, k), less their offsets along x. @inline */
export function recordsOfRow(field: usize, j: i32, k: i32): usize {
  return recordsOf(field) + offsetOf(field, 1, j) + offsetOf(field, 2, k);
}

/** The axes other than `axis`, in cyclic order, are its first and its second. @inline */
export function firstAcross(axis: i32): i32 {
  return axis == 2 ? 0 : axis + 1;
}

/** @inline */
export function secondAcross(axis: i32): i32 {
  return axis == 0 ? 2 : axis - 1;
}

/** The record of a node that is given by its indices along `axis` and along the two axes across. @inline */
export function recordAt(field: usize, axis: i32, along: i32, first: i32, second: i32): usize {
  return (
    recordsOf(field) +
    offsetOf(field, axis, along) +
    offsetOf(field, firstAcross(axis), first) +
    offsetOf(field, secondAcross(axis), second)
  );
}

/** @inline */
export function pick(axis: i32, x: i32, y: i32, z: i32): i32 {
  return axis == 0 ? x : axis == 1 ? y : z;
}

/** For an index that is at most one step outside. @inline */
export function wrap(index: i32, count: i32): i32 {
  return index < 0 ? count - 1 : index == count ? 0 : index;
}

/** The bytes between the weights of neighbours along an axis, within one row of a matrix. @inline */
export function weightStride(axis: i32): i32 {
  return pick(axis, 8, 24, 72);
}

/** The bytes from the start of a row to its diagonal entry. @inline */
export function diagonalOffset(matrix: usize): usize {
  return <usize>pick(dimensionsOf(matrix) - 1, 8, 32, 104);
}

/** How far a row reaches along an axis: 1, or 0 beyond its dimensions. @inline */
export function reachOf(matrix: usize, axis: i32): i32 {
  return axis < dimensionsOf(matrix) ? 1 : 0;
}

/** The sum of a row's weights that lie `side` = −1, 0 or 1 steps along an axis. */
export function collapse(matrix: usize, row: usize, axis: i32, side: i32): f64 {
  const first = firstAcross(axis);
  const second = secondAcross(axis);
  const firstReach = reachOf(matrix, first);
  const secondReach = reachOf(matrix, second);
  const middle = row + diagonalOffset(matrix) + side * weightStride(axis);
  let sum = 0.0;
  for (let q = -secondReach; q <= secondReach; q++) {
    for (let p = -firstReach; p <= firstReach; p++)
      sum += load<f64>(middle + p * weightStride(first) + q * weightStride(second));
  }
  return sum;
}
