// Products of a field of rows with vectors in natural order.
import { countOf, dimensionsOf, offsetOf, recordsOfRow, tableOf, wrap } from './field';

/** The bytes from a value to that of the neighbour `step` along an axis with the given stride. @inline */
export function stepBytes(index: i32, step: i32, count: i32, stride: i32): i32 {
  return (wrap(index + step, count) - index) * stride;
}

/** @inline */
function threeTerms(weights: usize, at: usize, west: i32, east: i32): f64 {
  return (
    load<f64>(weights) * load<f64>(at + west) +
    load<f64>(weights, 8) * load<f64>(at) +
    load<f64>(weights, 16) * load<f64>(at + east)
  );
}

/** @inline */
function nineTerms(weights: usize, at: usize, west: i32, east: i32, south: i32, north: i32): f64 {
  if (west != -8) {
    return (
      threeTerms(weights, at + south, west, east) +
      threeTerms(weights + 24, at, west, east) +
      threeTerms(weights + 48, at + north, west, east)
    );
  }
  const below = f64x2.mul(v128.load(weights), v128.load(at + south - 8));
  const level = f64x2.mul(v128.load(weights, 24), v128.load(at - 8));
  const above = f64x2.mul(v128.load(weights, 48), v128.load(at + north - 8));
  const pairs = f64x2.add(f64x2.add(below, above), level);
  const eastern =
    load<f64>(weights, 16) * load<f64>(at + south + east) +
    load<f64>(weights, 40) * load<f64>(at + east) +
    load<f64>(weights, 64) * load<f64>(at + north + east);
  return f64x2.extract_lane(pairs, 0) + f64x2.extract_lane(pairs, 1) + eastern;
}

/** One row times the values around `at`. The last six arguments come from `stepBytes`. @inline */
export function rowProduct(
  dimensions: i32,
  row: usize,
  at: usize,
  west: i32,
  east: i32,
  south: i32,
  north: i32,
  down: i32,
  up: i32,
): f64 {
  if (dimensions == 2) return nineTerms(row, at, west, east, south, north);
  if (dimensions == 1) return threeTerms(row, at, west, east);
  return (
    nineTerms(row, at + down, west, east, south, north) +
    nineTerms(row + 72, at, west, east, south, north) +
    nineTerms(row + 144, at + up, west, east, south, north)
  );
}

/** The bytes from the start of a vector to the node (0, j, k). @inline */
export function lineStart(matrix: usize, j: i32, k: i32): usize {
  return <usize>((k * countOf(matrix, 1) + j) * countOf(matrix, 0)) * 8;
}

/** Writes A·x on the nodes (·, j, k) to the start of `target`; or b − A·x, unless b is 0. */
export function productLine(
  matrix: usize,
  target: usize,
  x: usize,
  b: usize,
  j: i32,
  k: i32,
): void {
  const dimensions = dimensionsOf(matrix);
  const nx = countOf(matrix, 0);
  const ny = countOf(matrix, 1);
  const nz = countOf(matrix, 2);
  const south = stepBytes(j, -1, ny, 8 * nx);
  const north = stepBytes(j, 1, ny, 8 * nx);
  const down = stepBytes(k, -1, nz, 8 * nx * ny);
  const up = stepBytes(k, 1, nz, 8 * nx * ny);
  const rows = recordsOfRow(matrix, j, k);
  const start = lineStart(matrix, j, k);
  const table = tableOf(matrix, 0);
  let i = 0;
  do {
    const node = start + <usize>i * 8;
    const row = rows + load<usize>(table + <usize>i * 4);
    const west = stepBytes(i, -1, nx, 8);
    const east = stepBytes(i, 1, nx, 8);
    const sum = rowProduct(dimensions, row, x + node, west, east, south, north, down, up);
    store<f64>(target + <usize>i * 8, b == 0 ? sum : load<f64>(b + node) - sum);
  } while (++i < nx);
}

/** The lines along x are numbered j + ny·k. */
export function multiplyRows(matrix: usize, target: usize, x: usize, from: i32, to: i32): void {
  const ny = countOf(matrix, 1);
  for (let line = from; line < to; line++) {
    const j = line % ny;
    const k = line / ny;
    productLine(matrix, target + lineStart(matrix, j, k), x, 0, j, k);
  }
}

export function sumOfSquares(values: usize, count: i32): f64 {
  const end = values + <usize>count * 8;
  let low = f64x2.splat(0);
  let high = low;
  let at = values;
  for (; at + 32 <= end; at += 32) {
    low = f64x2.add(low, f64x2.mul(v128.load(at), v128.load(at)));
    high = f64x2.add(high, f64x2.mul(v128.load(at, 16), v128.load(at, 16)));
  }
  const pair = f64x2.add(low, high);
  let sum = f64x2.extract_lane(pair, 0) + f64x2.extract_lane(pair, 1);
  for (; at < end; at += 8) sum += load<f64>(at) * load<f64>(at);
  return sum;
}

/** Writes ‖b − A·x‖² of each line along x to `squares`. `scratch` holds one line. */
export function residualSquares(
  matrix: usize,
  x: usize,
  b: usize,
  squares: usize,
  scratch: usize,
  from: i32,
  to: i32,
): void {
  const ny = countOf(matrix, 1);
  for (let line = from; line < to; line++) {
    productLine(matrix, scratch, x, b, line % ny, line / ny);
    store<f64>(squares + <usize>line * 8, sumOfSquares(scratch, countOf(matrix, 0)));
  }
}

/** Σ (|x_i|·Σ_j |a_ij|)², which is ‖|A|·|x|‖² where x is smooth. */
export function roundingSquares(matrix: usize, x: usize, width: i32): f64 {
  let sum = 0.0;
  let at = x;
  for (let k = 0; k < countOf(matrix, 2); k++) {
    for (let j = 0; j < countOf(matrix, 1); j++) {
      for (let i = 0; i < countOf(matrix, 0); i++) {
        const row = recordsOfRow(matrix, j, k) + offsetOf(matrix, 0, i);
        let size = 0.0;
        for (let entry = 0; entry < width; entry++) size += abs(load<f64>(row + <usize>entry * 8));
        size *= load<f64>(at);
        sum += size * size;
        at += 8;
      }
    }
  }
  return sum;
}
