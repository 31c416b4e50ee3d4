// Dense LU with partial pivoting, row-major, in panels of four columns so that the trailing matrix
// is read once for every four pivots. The diagonal ends up holding the inverse pivots.
import { getInteger, putInteger } from '../../wasm/kernels/complex';
import { entry, exchange, inverse, isUsablePivot, minus, offset, setEntry, times } from './scalar';
import { dot, exchangeVectors, largestIndex, subtractFour, subtractMultiple } from './vector';

const PANEL = 4;

/** Factors columns `first` to `end`, exclusive. Returns 0, or 1 + the column with no pivot. */
function factorPanel<T>(matrix: usize, pivots: usize, size: i32, first: i32, end: i32): i32 {
  for (let k = first; k < end; k++) {
    const diagonal = offset<T>(matrix, k * size + k);
    const pivotRow = k + largestIndex<T>(diagonal, size, size - k);
    putInteger(pivots, k, pivotRow);
    if (pivotRow != k) {
      exchangeVectors<T>(offset<T>(matrix, k * size), offset<T>(matrix, pivotRow * size), size);
    }
    if (!isUsablePivot<T>(load<T>(diagonal))) return k + 1;
    const inversePivot = inverse<T>(load<T>(diagonal));
    store<T>(diagonal, inversePivot);
    for (let i = 1; i < size - k; i++) {
      const row = offset<T>(diagonal, i * size);
      const multiplier = times<T>(load<T>(row), inversePivot);
      store<T>(row, multiplier);
      subtractMultiple<T>(offset<T>(row, 1), multiplier, offset<T>(diagonal, 1), end - k - 1);
    }
  }
  return 0;
}

/** Applies the full panel that starts at `first` to every column after it. */
function updateTrailing<T>(matrix: usize, size: i32, first: i32): void {
  const count = size - first - PANEL;
  const rowBytes = offset<T>(0, size);
  const corner = offset<T>(matrix, first * size + first);
  const pivotRows = offset<T>(corner, PANEL);
  for (let i = 1; i < size - first; i++) {
    const multipliers = offset<T>(corner, i * size);
    const row = offset<T>(multipliers, PANEL);
    if (i >= PANEL) {
      subtractFour<T>(row, multipliers, pivotRows, rowBytes, count);
      continue;
    }
    for (let k = 0; k < i; k++) {
      subtractMultiple<T>(row, entry<T>(multipliers, k), offset<T>(pivotRows, k * size), count);
    }
  }
}

/** Returns 0, or 1 + the column that has no pivot. */
export function factorDense<T>(matrix: usize, pivots: usize, size: i32): i32 {
  for (let first = 0; first < size; first += PANEL) {
    const failure = factorPanel<T>(matrix, pivots, size, first, min(size, first + PANEL));
    if (failure != 0) return failure;
    if (first + PANEL < size) updateTrailing<T>(matrix, size, first);
  }
  return 0;
}

export function solveDense<T>(matrix: usize, pivots: usize, size: i32, vector: usize): void {
  for (let k = 0; k < size; k++) {
    exchange<T>(offset<T>(vector, k), offset<T>(vector, getInteger(pivots, k)));
    const known = dot<T>(offset<T>(matrix, k * size), vector, k);
    setEntry<T>(vector, k, minus<T>(entry<T>(vector, k), known));
  }
  for (let k = size - 1; k >= 0; k--) {
    const diagonal = offset<T>(matrix, k * size + k);
    const known = dot<T>(offset<T>(diagonal, 1), offset<T>(vector, k + 1), size - 1 - k);
    setEntry<T>(vector, k, times<T>(minus<T>(entry<T>(vector, k), known), load<T>(diagonal)));
  }
}
