import { add, get, getInteger, getReal, put, real, scale } from '../../wasm/kernels/complex';

/**
 * Adds z′ − Hz at one point to n rows of a matrix whose entry (i, j) is number i·rowStep + j after
 * `origin`. `weights` holds the `width` weights of z, then those of z′, on consecutive nodes; the
 * first of them has column 0. `pattern` is as in compact.ts.
 */
export function collocatePoint(
  origin: usize,
  rowStep: i32,
  h: usize,
  pattern: usize,
  n: i32,
  weights: usize,
  width: i32,
): void {
  for (let k = 0; k < width; k++) {
    const valueWeight = getReal(weights, k);
    let entry = 0;
    for (let row = 0; row < n; row++) {
      const start = row * rowStep + k * n;
      put(origin, start + row, real(getReal(weights, width + k)));
      if (valueWeight == 0) continue;
      for (const end = getInteger(pattern, row); entry < end; entry++) {
        const index = start + getInteger(pattern, n + entry);
        put(origin, index, add(get(origin, index), scale(get(h, entry), -valueWeight)));
      }
    }
  }
}
