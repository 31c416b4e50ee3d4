// Banded matrices of 4 × 4 blocks. A row holds the blocks from `reach` before its diagonal to
// `reach` after it, and a block holds its columns one after another.
import { both, dot, minus, plus, times } from './lanes';

const BLOCK: usize = 128;
const COLUMN: usize = 32;

/** @inline */
function blockAt(matrix: usize, reach: i32, row: i32, column: i32): usize {
  return matrix + BLOCK * <usize>(row * (2 * reach + 1) + column - row + reach);
}

/** Two rows of a block times a vector: rows 0 and 1 from its start, or 2 and 3 from 16 bytes on. @inline */
function halfProduct(block: usize, a: v128, b: v128, c: v128, d: v128): v128 {
  const first = dot(v128.load(block), a, v128.load(block, 32), b);
  return plus(first, dot(v128.load(block, 64), c, v128.load(block, 96), d));
}

/** target = block·vector, or target −= block·vector. The vector may be the target. @inline */
function multiply(target: usize, block: usize, vector: usize, subtracts: bool): void {
  const a = v128.load64_splat(vector, 0);
  const b = v128.load64_splat(vector, 8);
  const c = v128.load64_splat(vector, 16);
  const d = v128.load64_splat(vector, 24);
  const low = halfProduct(block, a, b, c, d);
  const high = halfProduct(block + 16, a, b, c, d);
  v128.store(target, subtracts ? minus(v128.load(target), low) : low);
  v128.store(target, subtracts ? minus(v128.load(target, 16), high) : high, 16);
}

/** @inline */
function multiplyBlocks(target: usize, left: usize, right: usize, subtracts: bool): void {
  multiply(target, left, right, subtracts);
  multiply(target + COLUMN, left, right + COLUMN, subtracts);
  multiply(target + 2 * COLUMN, left, right + 2 * COLUMN, subtracts);
  multiply(target + 3 * COLUMN, left, right + 3 * COLUMN, subtracts);
}

/** @inline */
function entry(block: usize, row: usize, column: usize): f64 {
  return load<f64>(block + COLUMN * column + 8 * row);
}

/** column = scale·column − share·other, in a block and in the one after it. */
function combineColumns(work: usize, column: usize, scale: f64, other: usize, share: f64): void {
  for (let half: usize = 0; half < 4; half++) {
    const at = work + BLOCK * (half >> 1) + 16 * (half & 1);
    const kept = times(both(scale), v128.load(at + COLUMN * column));
    v128.store(
      at + COLUMN * column,
      minus(kept, times(both(share), v128.load(at + COLUMN * other))),
    );
  }
}

/** Inverts a block by Gauss-Jordan operations on columns, with pivoting. `work` holds two blocks. */
function invert(block: usize, work: usize): bool {
  memory.copy(work, block, BLOCK);
  memory.fill(work + BLOCK, 0, BLOCK);
  for (let k: usize = 0; k < 4; k++) store<f64>(work + BLOCK + (COLUMN + 8) * k, 1);
  for (let k: usize = 0; k < 4; k++) {
    let best = k;
    for (let column = k + 1; column < 4; column++) {
      if (abs(entry(work, k, column)) > abs(entry(work, k, best))) best = column;
    }
    // Adding the best column, with the sign that avoids cancellation, does the work of an exchange.
    if (best != k) {
      combineColumns(work, k, 1, best, entry(work, k, k) * entry(work, k, best) < 0 ? 1 : -1);
    }
    const inverse = 1 / entry(work, k, k);
    if (!(abs(inverse) < Infinity)) return false;
    combineColumns(work, k, inverse, k, 0);
    for (let column: usize = 0; column < 4; column++) {
      if (column != k) combineColumns(work, column, 1, k, entry(work, k, column));
    }
  }
  memory.copy(block, work + BLOCK, BLOCK);
  return true;
}

/** Stores the response, in planes, to a unit change of one component at every node of one colour. */
export function storeColour(
  matrix: usize,
  response: usize,
  plane: usize,
  nodes: i32,
  reach: i32,
  colour: i32,
  component: i32,
): void {
  for (let column = colour; column < nodes; column += 2 * reach + 1) {
    for (let row = max(0, column - reach); row <= min(nodes - 1, column + reach); row++) {
      const target = blockAt(matrix, reach, row, column) + COLUMN * component;
      for (let k: usize = 0; k < 4; k++) {
        store<f64>(target + 8 * k, load<f64>(response + plane * k + 8 * row));
      }
    }
  }
}

/**
 * Factors I − matrix·diag(steps) as L·U, where U has a unit diagonal and the diagonal blocks of L
 * are kept inverted. Pivots are sought within blocks only. Returns false if one is singular.
 */
export function factorLine(
  factors: usize,
  matrix: usize,
  steps: usize,
  work: usize,
  nodes: i32,
  reach: i32,
): bool {
  for (let row = 0; row < nodes; row++) {
    for (let column = max(0, row - reach); column <= min(nodes - 1, row + reach); column++) {
      const scale = both(-load<f64>(steps + 8 * column));
      const offset = blockAt(0, reach, row, column);
      for (let at = offset; at < offset + BLOCK; at += 16) {
        v128.store(factors + at, times(scale, v128.load(matrix + at)));
      }
    }
    for (let k: usize = 0; k < 4; k++) {
      const diagonal = blockAt(factors, reach, row, row) + (COLUMN + 8) * k;
      store<f64>(diagonal, load<f64>(diagonal) + 1);
    }
  }
  for (let pivot = 0; pivot < nodes; pivot++) {
    const inverse = blockAt(factors, reach, pivot, pivot);
    if (!invert(inverse, work)) return false;
    const last = min(nodes - 1, pivot + reach);
    for (let column = pivot + 1; column <= last; column++) {
      const upper = blockAt(factors, reach, pivot, column);
      multiplyBlocks(upper, inverse, upper, false);
      for (let row = pivot + 1; row <= last; row++) {
        const lower = blockAt(factors, reach, row, pivot);
        multiplyBlocks(blockAt(factors, reach, row, column), lower, upper, true);
      }
    }
  }
  return true;
}

/** target −= Σ block·vector, over `count` neighbouring blocks and vectors. @inline */
function subtractProducts(target: usize, blocks: usize, vectors: usize, count: i32): void {
  let low = v128.load(target);
  let high = v128.load(target, 16);
  for (let k: usize = 0; k < <usize>count; k++) {
    const vector = vectors + COLUMN * k;
    const a = v128.load64_splat(vector, 0);
    const b = v128.load64_splat(vector, 8);
    const c = v128.load64_splat(vector, 16);
    const d = v128.load64_splat(vector, 24);
    low = minus(low, halfProduct(blocks + BLOCK * k, a, b, c, d));
    high = minus(high, halfProduct(blocks + BLOCK * k + 16, a, b, c, d));
  }
  v128.store(target, low);
  v128.store(target, high, 16);
}

/** Solves in place for a line in planes. `work` holds four values for each node. */
export function solveLine(
  line: usize,
  factors: usize,
  work: usize,
  plane: usize,
  nodes: i32,
  reach: i32,
): void {
  for (let row = 0; row < nodes; row++) {
    const vector = work + COLUMN * row;
    const values = line + 8 * row;
    v128.store(vector, f64x2(load<f64>(values), load<f64>(values + plane)));
    v128.store(vector, f64x2(load<f64>(values + 2 * plane), load<f64>(values + 3 * plane)), 16);
    const first = max(0, row - reach);
    subtractProducts(
      vector,
      blockAt(factors, reach, row, first),
      work + COLUMN * first,
      row - first,
    );
    multiply(vector, blockAt(factors, reach, row, row), vector, false);
  }
  for (let row = nodes - 1; row >= 0; row--) {
    const vector = work + COLUMN * row;
    const count = min(reach, nodes - 1 - row);
    subtractProducts(vector, blockAt(factors, reach, row, row + 1), vector + COLUMN, count);
    for (let k: usize = 0; k < 4; k++) {
      store<f64>(line + plane * k + 8 * row, load<f64>(vector + 8 * k));
    }
  }
}
