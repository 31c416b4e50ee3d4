// Assembling frontal matrices, storing their factors, and solving with those.
//
// A front of `size` rows with p pivots leaves a record: the labels of its rows, those of its columns,
// its first p columns (L, and U within the pivots), and the top p entries of each other column (U).
// `places` gives, for each label, its row and its column in the front in hand.
import { entry, offset, setEntry } from './scalar';
import { subtractMultiple } from './vector';

/** For short runs this is quicker than `memory.copy`. @inline */
function copyNumbers(target: usize, source: usize, count: i32): void {
  const bytes = ((<usize>count) >> 1) << 4;
  for (let at: usize = 0; at < bytes; at += 16) v128.store(target + at, v128.load(source + at));
  if (count & 1) store<f64>(target + bytes, load<f64>(source + bytes));
}

/** @inline */
function rowPlace(places: usize, label: i32): usize {
  return offset<i32>(places, 2 * label);
}

/** @inline */
function columnPlace(places: usize, label: i32): usize {
  return offset<i32>(places, 2 * label + 1);
}

/** Gives `count` rows and columns of a record, from `at` on, their labels, and notes their places. */
export function labelFront(
  record: usize,
  size: i32,
  at: i32,
  rows: usize,
  columns: usize,
  count: i32,
  places: usize,
): void {
  for (let k = 0; k < count; k++) {
    const row = entry<i32>(rows, k);
    const column = entry<i32>(columns, k);
    setEntry<i32>(record, at + k, row);
    setEntry<i32>(record, size + at + k, column);
    store<i32>(rowPlace(places, row), at + k);
    store<i32>(columnPlace(places, column), at + k);
  }
}

/** Clears a front, and writes `count` entries of the matrix, each listed as its row and its index. */
export function startFront(
  front: usize,
  size: i32,
  entries: usize,
  count: i32,
  columns: usize,
  values: usize,
  places: usize,
): void {
  memory.fill(front, 0, <usize>size * <usize>size * 8);
  for (let k = 0; k < count; k++) {
    const index = entry<i32>(entries, 2 * k + 1);
    const row = load<i32>(rowPlace(places, entry<i32>(entries, 2 * k)));
    const column = load<i32>(columnPlace(places, entry<i32>(columns, index)));
    setEntry<f64>(front, column * size + row, entry<f64>(values, index));
  }
}

/** Adds a child's Schur complement, which has `count` rows and columns with the given labels. */
export function extendAdd(
  front: usize,
  size: i32,
  complement: usize,
  count: i32,
  rows: usize,
  columns: usize,
  places: usize,
  rowBytes: usize,
): void {
  for (let i = 0; i < count; i++) {
    setEntry<i32>(rowBytes, i, 8 * load<i32>(rowPlace(places, entry<i32>(rows, i))));
  }
  const end = offset<i32>(rowBytes, count);
  for (let j = 0; j < count; j++) {
    const place = load<i32>(columnPlace(places, entry<i32>(columns, j)));
    const column = offset<f64>(front, place * size);
    for (let row = rowBytes; row < end; row += 4) {
      const target = column + <usize>load<i32>(row);
      store<f64>(target, load<f64>(target) + load<f64>(complement));
      complement += 8;
    }
  }
}

/** Copies a factored front into its record and its Schur complement. */
export function storeFront(
  front: usize,
  size: i32,
  pivots: i32,
  record: usize,
  complement: usize,
): void {
  const lower = offset<i32>(record, 2 * size);
  const upper = offset<f64>(lower, size * pivots);
  const rest = size - pivots;
  copyNumbers(lower, front, size * pivots);
  for (let j = 0; j < rest; j++) {
    const column = offset<f64>(front, (pivots + j) * size);
    copyNumbers(offset<f64>(upper, j * pivots), column, pivots);
    copyNumbers(offset<f64>(complement, j * rest), offset<f64>(column, pivots), rest);
  }
}

function substituteForward(record: usize, size: i32, pivots: i32, b: usize, work: usize): void {
  const lower = offset<i32>(record, 2 * size);
  for (let i = 0; i < size; i++) setEntry<f64>(work, i, entry<f64>(b, entry<i32>(record, i)));
  for (let k = 0; k < pivots; k++) {
    const multipliers = offset<f64>(lower, k * size + k + 1);
    subtractMultiple<f64>(offset<f64>(work, k + 1), entry<f64>(work, k), multipliers, size - k - 1);
  }
  for (let i = 0; i < size; i++) setEntry<f64>(b, entry<i32>(record, i), entry<f64>(work, i));
}

function substituteBack(
  record: usize,
  size: i32,
  pivots: i32,
  b: usize,
  x: usize,
  work: usize,
): void {
  const columns = offset<i32>(record, size);
  const lower = offset<i32>(record, 2 * size);
  const upper = offset<f64>(lower, size * pivots);
  for (let i = 0; i < pivots; i++) setEntry<f64>(work, i, entry<f64>(b, entry<i32>(record, i)));
  for (let j = pivots; j < size; j++) {
    const known = entry<f64>(x, entry<i32>(columns, j));
    subtractMultiple<f64>(work, known, offset<f64>(upper, (j - pivots) * pivots), pivots);
  }
  for (let k = pivots - 1; k >= 0; k--) {
    const column = offset<f64>(lower, k * size);
    const unknown = entry<f64>(work, k) / entry<f64>(column, k);
    setEntry<f64>(x, entry<i32>(columns, k), unknown);
    subtractMultiple<f64>(work, unknown, column, k);
  }
}

/** x = A⁻¹·b, which overwrites b. `table` has each front's record address, size and pivot count. */
export function solveFronts(table: usize, count: i32, b: usize, x: usize, work: usize): void {
  for (let front = 0; front < count; front++) {
    const line = offset<i32>(table, 3 * front);
    substituteForward(load<usize>(line), load<i32>(line, 4), load<i32>(line, 8), b, work);
  }
  for (let front = count - 1; front >= 0; front--) {
    const line = offset<i32>(table, 3 * front);
    substituteBack(load<usize>(line), load<i32>(line, 4), load<i32>(line, 8), b, x, work);
  }
}
