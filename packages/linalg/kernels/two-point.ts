// The almost block diagonal system of a two-point scheme, by alternate row and column elimination
// (Varah 1976; Diaz, Fairweather & Keast 1983). It pivots at every step, yet has no fill.
//
// With n unknowns a node and p conditions at the first, the storage is: p × n, then n × 2n for each
// cell, then (n − p) × n. At each node, p "carried" rows involve that node alone. They fix p of its
// unknowns by column pivoting, and the "next" block fixes the other n − p by row pivoting. The
// remaining p rows of that block are carried to the following node.
import { getInteger, putInteger } from '../../wasm/kernels/complex';
import { entry, exchange, inverse, isUsablePivot, minus, offset, setEntry, times } from './scalar';
import {
  dot,
  exchangeVectors,
  largestIndex,
  scaleVector,
  subtractFromTwo,
  subtractMultiple,
} from './vector';

/** @inline */
function nextBlock<T>(matrix: usize, n: i32, p: i32, node: i32): usize {
  return offset<T>(matrix, p * n + node * 2 * n * n);
}

/** The carried rows are the first conditions, or the lower right of the block before. @inline */
function carriedRows<T>(matrix: usize, n: i32, p: i32, node: i32): usize {
  if (node == 0) return matrix;
  return offset<T>(nextBlock<T>(matrix, n, p, node - 1), (n - p) * 2 * n + n);
}

/** Exchanges two columns of `rows` rows of `width` entries. @inline */
function exchangeColumns<T>(block: usize, width: i32, rows: i32, first: i32, second: i32): void {
  for (let r = 0; r < rows; r++) {
    exchange<T>(offset<T>(block, r * width + first), offset<T>(block, r * width + second));
  }
}

/** From the rest of each row, subtracts its leading entry times `pivotRow`. @inline */
function updateRows<T>(first: usize, width: i32, rows: i32, pivotRow: usize, count: i32): void {
  let row = first;
  for (let left = rows; left >= 2; left -= 2) {
    const other = offset<T>(row, width);
    subtractFromTwo<T>(
      offset<T>(row, 1),
      load<T>(row),
      offset<T>(other, 1),
      load<T>(other),
      pivotRow,
      count,
    );
    row = offset<T>(other, width);
  }
  if (rows % 2 == 1) subtractMultiple<T>(offset<T>(row, 1), load<T>(row), pivotRow, count);
}

/** Returns 0, or 1 + the unknown of this node that has no pivot. */
function factorNode<T>(matrix: usize, pivots: usize, n: i32, p: i32, cells: i32, node: i32): i32 {
  const carried = carriedRows<T>(matrix, n, p, node);
  const carriedWidth = node == 0 ? n : 2 * n;
  const next = nextBlock<T>(matrix, n, p, node);
  const width = node == cells ? n : 2 * n;
  const rows = node == cells ? n - p : n;

  for (let k = 0; k < p; k++) {
    const diagonal = offset<T>(carried, k * carriedWidth + k);
    const column = k + largestIndex<T>(diagonal, 1, n - k);
    putInteger(pivots, node * n + k, column);
    if (column != k) {
      exchangeColumns<T>(carried, carriedWidth, p, k, column);
      exchangeColumns<T>(next, width, rows, k, column);
    }
    if (!isUsablePivot<T>(load<T>(diagonal))) return k + 1;
    const inversePivot = inverse<T>(load<T>(diagonal));
    const multipliers = offset<T>(diagonal, 1);
    const count = n - k - 1;
    store<T>(diagonal, inversePivot);
    scaleVector<T>(multipliers, inversePivot, count);
    updateRows<T>(offset<T>(diagonal, carriedWidth), carriedWidth, p - k - 1, multipliers, count);
    updateRows<T>(offset<T>(next, k), width, rows, multipliers, count);
  }

  for (let k = 0; k < n - p; k++) {
    const diagonal = offset<T>(next, k * width + p + k);
    const row = k + largestIndex<T>(diagonal, width, rows - k);
    putInteger(pivots, node * n + p + k, row);
    if (row != k) {
      exchangeVectors<T>(offset<T>(next, k * width), offset<T>(next, row * width), width);
    }
    if (!isUsablePivot<T>(load<T>(diagonal))) return p + k + 1;
    const inversePivot = inverse<T>(load<T>(diagonal));
    store<T>(diagonal, inversePivot);
    const under = offset<T>(diagonal, width);
    const below = rows - k - 1;
    for (let r = 0; r < below; r++) {
      setEntry<T>(under, r * width, times<T>(entry<T>(under, r * width), inversePivot));
    }
    updateRows<T>(under, width, below, offset<T>(diagonal, 1), width - p - k - 1);
  }
  return 0;
}

/** Returns 0, or 1 + an unknown that has no pivot. */
export function factorTwoPoint<T>(matrix: usize, pivots: usize, n: i32, p: i32, cells: i32): i32 {
  for (let node = 0; node <= cells; node++) {
    const failure = factorNode<T>(matrix, pivots, n, p, cells, node);
    if (failure != 0) return node * n + failure;
  }
  return 0;
}

/** `x` points at this node's unknowns, which are followed by the next node's. */
function forwardNode<T>(
  matrix: usize,
  pivots: usize,
  n: i32,
  p: i32,
  cells: i32,
  node: i32,
  x: usize,
): void {
  const carried = carriedRows<T>(matrix, n, p, node);
  for (let k = 0; k < p; k++) {
    const row = offset<T>(carried, k * (node == 0 ? n : 2 * n));
    setEntry<T>(x, k, times<T>(minus<T>(entry<T>(x, k), dot<T>(row, x, k)), entry<T>(row, k)));
  }
  for (let k = p; k < n; k++) {
    exchange<T>(offset<T>(x, k), offset<T>(x, p + getInteger(pivots, node * n + k)));
  }
  const next = nextBlock<T>(matrix, n, p, node);
  const width = node == cells ? n : 2 * n;
  const rows = node == cells ? n - p : n;
  for (let r = 0; r < rows; r++) {
    const known = dot<T>(offset<T>(next, r * width), x, min(n, p + r));
    setEntry<T>(x, p + r, minus<T>(entry<T>(x, p + r), known));
  }
}

function backwardNode<T>(
  matrix: usize,
  pivots: usize,
  n: i32,
  p: i32,
  cells: i32,
  node: i32,
  x: usize,
): void {
  const next = nextBlock<T>(matrix, n, p, node);
  const width = node == cells ? n : 2 * n;
  for (let k = n - 1; k >= p; k--) {
    const diagonal = offset<T>(next, (k - p) * width + k);
    const known = dot<T>(offset<T>(diagonal, 1), offset<T>(x, k + 1), width - k - 1);
    setEntry<T>(x, k, times<T>(minus<T>(entry<T>(x, k), known), load<T>(diagonal)));
  }
  const carried = carriedRows<T>(matrix, n, p, node);
  for (let k = p - 1; k >= 0; k--) {
    const multipliers = offset<T>(carried, k * (node == 0 ? n : 2 * n) + k + 1);
    const known = dot<T>(multipliers, offset<T>(x, k + 1), n - k - 1);
    setEntry<T>(x, k, minus<T>(entry<T>(x, k), known));
  }
  for (let k = p - 1; k >= 0; k--) {
    exchange<T>(offset<T>(x, k), offset<T>(x, getInteger(pivots, node * n + k)));
  }
}

export function solveTwoPoint<T>(
  matrix: usize,
  pivots: usize,
  n: i32,
  p: i32,
  cells: i32,
  vector: usize,
): void {
  for (let node = 0; node <= cells; node++) {
    forwardNode<T>(matrix, pivots, n, p, cells, node, offset<T>(vector, node * n));
  }
  for (let node = cells; node >= 0; node--) {
    backwardNode<T>(matrix, pivots, n, p, cells, node, offset<T>(vector, node * n));
  }
}
