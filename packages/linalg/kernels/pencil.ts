// Products with the complex banded coefficients of a matrix polynomial.
import {
  add,
  complex,
  get,
  getInteger,
  norm1,
  put,
  putInteger,
  sub,
  timesI,
} from '../../wasm/kernels/complex';
import { offset } from './scalar';
import { subtractMultiple } from './vector';

/** y += (re + i·im)·x. */
export function addMultiple(y: usize, re: f64, im: f64, x: usize, count: i32): void {
  subtractMultiple<v128>(y, complex(-re, -im), x, count);
}

/** Lists the non-zero entries of a band of rows of `width`, as compressed sparse rows. */
export function compressBand(
  band: usize,
  size: i32,
  lower: i32,
  width: i32,
  rowEnds: usize,
  columns: usize,
  values: usize,
): void {
  let count = 0;
  for (let row = 0; row < size; row++) {
    const entries = offset<v128>(band, row * width);
    const last = min(size - 1, row - lower + width - 1);
    for (let column = max(0, row - lower); column <= last; column++) {
      const value = get(entries, column - row + lower);
      if (norm1(value) == 0) continue;
      putInteger(columns, count, column);
      put(values, count++, value);
    }
    putInteger(rowEnds, row, count);
  }
}

/** y −= A·x, for A in compressed sparse rows. */
export function subtractSparseProduct(
  y: usize,
  size: i32,
  rowEnds: usize,
  columns: usize,
  values: usize,
  x: usize,
): void {
  let index = 0;
  for (let row = 0; row < size; row++) {
    let straight = f64x2.splat(0);
    let cross = f64x2.splat(0);
    for (const end = getInteger(rowEnds, row); index < end; index++) {
      const coefficient = offset<v128>(values, index);
      const value = get(x, getInteger(columns, index));
      straight = add(straight, f64x2.mul(v128.load64_splat(coefficient), value));
      cross = add(cross, f64x2.mul(v128.load64_splat(coefficient, 8), value));
    }
    put(y, row, sub(get(y, row), add(straight, timesI(cross))));
  }
}
