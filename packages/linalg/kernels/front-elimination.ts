// Partial LU of a frontal matrix, which is square and stored by columns. Only its first `summed`
// rows and columns are complete, so only they may hold pivots. `labels` names the rows and then the
// columns, and follows their exchanges.
import { subtractBlockProduct } from './block-product';
import { entry, exchange, isUsablePivot, offset, setEntry } from './scalar';
import { subtractMultiple } from './vector';

/** Up to this many columns are eliminated one by one. */
const NARROW = 4;

/** @inline */
function cell(front: usize, size: i32, row: i32, column: i32): usize {
  return offset<f64>(front, column * size + row);
}

/** About half of `count`, in whole tiles. @inline */
function firstHalf(count: i32): i32 {
  return ((count >> 1) + 3) & ~3;
}

function exchangeRows(front: usize, size: i32, labels: usize, first: i32, second: i32): void {
  for (let column = 0; column < size; column++) {
    exchange<f64>(cell(front, size, first, column), cell(front, size, second, column));
  }
  exchange<i32>(offset<i32>(labels, first), offset<i32>(labels, second));
}

function exchangeColumns(front: usize, size: i32, labels: usize, first: i32, second: i32): void {
  for (let row = 0; row < size; row++) {
    exchange<f64>(cell(front, size, row, first), cell(front, size, row, second));
  }
  exchange<i32>(offset<i32>(labels, size + first), offset<i32>(labels, size + second));
}

/** The largest complete entry from row `from` on, or −1 if it is too small beside the others. @inline */
function pivotRow(column: usize, from: i32, summed: i32, size: i32, threshold: f64): i32 {
  let best = from;
  let largest: f64 = 0;
  for (let row = from; row < summed; row++) {
    const magnitude = Math.abs(entry<f64>(column, row));
    if (magnitude > largest) {
      largest = magnitude;
      best = row;
    }
  }
  if (!isUsablePivot<f64>(largest)) return -1;
  const bound = largest / threshold;
  for (let row = summed; row < size; row++) {
    if (Math.abs(entry<f64>(column, row)) > bound) return -1;
  }
  return best;
}

/** `eliminate` for a few columns. */
function eliminateNarrow(
  front: usize,
  size: i32,
  summed: i32,
  labels: usize,
  threshold: f64,
  from: i32,
  to: i32,
): i32 {
  let next = from;
  for (let candidate = from; candidate < to; candidate++) {
    const row = pivotRow(cell(front, size, 0, candidate), next, summed, size, threshold);
    if (row < 0) continue;
    if (candidate != next) exchangeColumns(front, size, labels, next, candidate);
    if (row != next) exchangeRows(front, size, labels, next, row);
    const reciprocal = 1 / load<f64>(cell(front, size, next, next));
    const multipliers = cell(front, size, next + 1, next);
    const below = size - next - 1;
    for (let i = 0; i < below; i++) {
      setEntry<f64>(multipliers, i, entry<f64>(multipliers, i) * reciprocal);
    }
    for (let column = next + 1; column < to; column++) {
      const top = cell(front, size, next, column);
      subtractMultiple<f64>(top + 8, load<f64>(top), multipliers, below);
    }
    next++;
  }
  return next;
}

/** In columns `left` up to `right`, rows `to` up to `bottom` lose what the pivots `from` up to `to` give them. @inline */
function updateBelow(
  front: usize,
  size: i32,
  from: i32,
  to: i32,
  bottom: i32,
  left: i32,
  right: i32,
  scratch: usize,
): void {
  const target = cell(front, size, to, left);
  const lower = cell(front, size, to, from);
  const upper = cell(front, size, from, left);
  const stride = <usize>size * 8;
  subtractBlockProduct(target, lower, upper, stride, bottom - to, right - left, to - from, scratch);
}

/** Turns rows `from` up to `to` of the columns `left` up to `right` into rows of U. */
function solveForUpper(
  front: usize,
  size: i32,
  from: i32,
  to: i32,
  left: i32,
  right: i32,
  scratch: usize,
): void {
  if (to - from > NARROW) {
    const middle = from + firstHalf(to - from);
    solveForUpper(front, size, from, middle, left, right, scratch);
    updateBelow(front, size, from, middle, to, left, right, scratch);
    solveForUpper(front, size, middle, to, left, right, scratch);
    return;
  }
  const stride = <usize>size * 8;
  for (let pivot = from; pivot < to; pivot++) {
    for (let row = pivot + 1; row < to; row++) {
      const multiplier = load<f64>(cell(front, size, row, pivot));
      let source = cell(front, size, pivot, left);
      let target = cell(front, size, row, left);
      for (let column = left; column < right; column++) {
        store<f64>(target, load<f64>(target) - multiplier * load<f64>(source));
        source += stride;
        target += stride;
      }
    }
  }
}

/** Brings the columns `left` up to `right` up to date with the pivots `from` up to `to`. */
function applyPivots(
  front: usize,
  size: i32,
  from: i32,
  to: i32,
  left: i32,
  right: i32,
  scratch: usize,
): void {
  if (from == to || left == right) return;
  solveForUpper(front, size, from, to, left, right, scratch);
  updateBelow(front, size, from, to, size, left, right, scratch);
}

/**
 * Tries each of the columns `from` up to `to` once, by halves (Toledo 1997), and returns where the
 * pivots end. The columns that had no pivot follow them, up to date.
 */
function eliminate(
  front: usize,
  size: i32,
  summed: i32,
  labels: usize,
  threshold: f64,
  from: i32,
  to: i32,
  scratch: usize,
): i32 {
  if (to - from <= NARROW) return eliminateNarrow(front, size, summed, labels, threshold, from, to);
  const middle = from + firstHalf(to - from);
  const next = eliminate(front, size, summed, labels, threshold, from, middle, scratch);
  applyPivots(front, size, from, next, middle, to, scratch);
  const refused = middle - next;
  for (let k = 0; k < min(refused, to - middle); k++) {
    exchangeColumns(front, size, labels, next + k, to - 1 - k);
  }
  const end = eliminate(front, size, summed, labels, threshold, next, to - refused, scratch);
  applyPivots(front, size, next, end, to - refused, to, scratch);
  return end;
}

/**
 * Returns the number of pivots, each at least `threshold` times any entry below it. The rest of the
 * front becomes their Schur complement. Four columns of spare memory must follow the front.
 */
export function factorFront(
  front: usize,
  size: i32,
  summed: i32,
  labels: usize,
  threshold: f64,
  scratch: usize,
): i32 {
  let pivots = 0;
  // A column that was refused may pass once later pivots have changed it.
  while (pivots < summed) {
    const end = eliminate(front, size, summed, labels, threshold, pivots, summed, scratch);
    if (end == pivots) break;
    pivots = end;
  }
  applyPivots(front, size, 0, pivots, summed, size, scratch);
  return pivots;
}
