// Band LU with partial pivoting. Row i is stored contiguously and holds columns i − lower to
// i + upper + lower; the last `lower` of them start as zero and take the fill from row exchanges.
// Afterwards row k holds the multipliers of column k, the inverse pivot, and row k of U.
import { getInteger, putInteger } from '../../wasm/kernels/complex';
import {
  entry,
  exchange,
  inverse,
  isUsablePivot,
  magnitude,
  minus,
  offset,
  setEntry,
  times,
} from './scalar';
import { dot, exchangeVectors, largestIndex, subtractMultiple } from './vector';

/** Eliminates the column under the pivot at `diagonal`, whose row has `reach` entries after it. */
function eliminateColumn<T>(
  diagonal: usize,
  multipliers: usize,
  stride: i32,
  below: i32,
  reach: i32,
): void {
  const inversePivot = inverse<T>(load<T>(diagonal));
  store<T>(diagonal, inversePivot);
  for (let i = 1; i <= below; i++) {
    const row = offset<T>(diagonal, i * stride);
    const multiplier = times<T>(load<T>(row), inversePivot);
    setEntry<T>(multipliers, i - 1, multiplier);
    if (magnitude<T>(multiplier) != 0) {
      subtractMultiple<T>(offset<T>(row, 1), multiplier, offset<T>(diagonal, 1), reach);
    }
  }
}

/**
 * `pivots` takes two integers a row: its exchange, and the length of its row of U.
 * Returns 0, or 1 + the column that has no pivot.
 */
export function factorBanded<T>(
  band: usize,
  pivots: usize,
  size: i32,
  lower: i32,
  upper: i32,
): i32 {
  const width = 2 * lower + upper + 1;
  // Going down a column moves one row on and one place back.
  const stride = width - 1;
  let lastColumn = 0;
  for (let k = 0; k < size; k++) {
    const row = offset<T>(band, k * width);
    const diagonal = offset<T>(row, lower);
    const below = min(lower, size - 1 - k);
    const shift = largestIndex<T>(diagonal, stride, below + 1);
    const pivot = offset<T>(diagonal, shift * stride);
    if (!isUsablePivot<T>(load<T>(pivot))) return k + 1;

    lastColumn = max(lastColumn, min(size - 1, k + shift + upper));
    let reach = lastColumn - k;
    if (shift > 0) exchangeVectors<T>(diagonal, pivot, reach + 1);
    while (reach > 0 && magnitude<T>(entry<T>(diagonal, reach)) == 0) reach--;
    putInteger(pivots, 2 * k, shift);
    putInteger(pivots, 2 * k + 1, reach);
    eliminateColumn<T>(diagonal, row, stride, below, reach);
  }
  return 0;
}

export function solveBanded<T>(
  band: usize,
  pivots: usize,
  size: i32,
  lower: i32,
  upper: i32,
  vector: usize,
): void {
  const width = 2 * lower + upper + 1;
  for (let k = 0; k < size; k++) {
    const unknown = offset<T>(vector, k);
    exchange<T>(unknown, offset<T>(unknown, getInteger(pivots, 2 * k)));
    const below = min(lower, size - 1 - k);
    subtractMultiple<T>(offset<T>(unknown, 1), load<T>(unknown), offset<T>(band, k * width), below);
  }
  for (let k = size - 1; k >= 0; k--) {
    const unknown = offset<T>(vector, k);
    const diagonal = offset<T>(band, k * width + lower);
    const reach = getInteger(pivots, 2 * k + 1);
    const known = dot<T>(offset<T>(diagonal, 1), offset<T>(unknown, 1), reach);
    store<T>(unknown, times<T>(minus<T>(load<T>(unknown), known), load<T>(diagonal)));
  }
}
