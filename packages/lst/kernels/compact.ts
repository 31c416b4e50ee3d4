// The n × 2n block [A B] of a two-point scheme, A·z₀ + B·z₁ = 0, for each cell of z′ = Hz.
//
// Every stage value is itself an n × 2n matrix that acts on (z₀, z₁). H is sparse: `pattern` holds
// the end of each of its n rows in the list of entries, and then the column of each entry.
import {
  add,
  COMPLEX,
  get,
  getInteger,
  getReal,
  put,
  real,
  scale,
  sub,
  timesI,
} from '../../wasm/kernels/complex';

/** @inline */
function columnOf(pattern: usize, n: i32, entry: i32): i32 {
  return getInteger(pattern, n + entry);
}

/** target = H·z. Four columns are summed at a time, which fills the registers. */
function multiply(target: usize, h: usize, z: usize, pattern: usize, n: i32): void {
  const rowBytes = <usize>(2 * n) * COMPLEX;
  let first = 0;
  for (let row = 0; row < n; row++) {
    const end = getInteger(pattern, row);
    for (let tile: usize = 0; tile < rowBytes; tile += 4 * COMPLEX) {
      let straight0 = real(0);
      let straight1 = real(0);
      let straight2 = real(0);
      let straight3 = real(0);
      let cross0 = real(0);
      let cross1 = real(0);
      let cross2 = real(0);
      let cross3 = real(0);
      for (let entry = first; entry < end; entry++) {
        const re = v128.load64_splat(h + <usize>entry * COMPLEX);
        const im = v128.load64_splat(h + <usize>entry * COMPLEX, 8);
        const source = z + <usize>columnOf(pattern, n, entry) * rowBytes + tile;
        const z0 = v128.load(source);
        straight0 = add(straight0, f64x2.mul(re, z0));
        cross0 = add(cross0, f64x2.mul(im, z0));
        const z1 = v128.load(source, COMPLEX);
        straight1 = add(straight1, f64x2.mul(re, z1));
        cross1 = add(cross1, f64x2.mul(im, z1));
        const z2 = v128.load(source, 2 * COMPLEX);
        straight2 = add(straight2, f64x2.mul(re, z2));
        cross2 = add(cross2, f64x2.mul(im, z2));
        const z3 = v128.load(source, 3 * COMPLEX);
        straight3 = add(straight3, f64x2.mul(re, z3));
        cross3 = add(cross3, f64x2.mul(im, z3));
      }
      const result = target + <usize>row * rowBytes + tile;
      v128.store(result, add(straight0, timesI(cross0)));
      v128.store(result, add(straight1, timesI(cross1)), COMPLEX);
      v128.store(result, add(straight2, timesI(cross2)), 2 * COMPLEX);
      v128.store(result, add(straight3, timesI(cross3)), 3 * COMPLEX);
    }
    first = end;
  }
}

/** @inline */
function accumulate(target: usize, index: i32, value: v128): void {
  put(target, index, add(get(target, index), value));
}

/** target += [a₀I + b₀H₀, a₁I + b₁H₁]: a combination of z₀, z₁ and their derivatives. */
function addEnds(
  target: usize,
  h0: usize,
  h1: usize,
  pattern: usize,
  n: i32,
  a0: f64,
  a1: f64,
  b0: f64,
  b1: f64,
): void {
  let entry = 0;
  for (let row = 0; row < n; row++) {
    const start = row * 2 * n;
    for (const end = getInteger(pattern, row); entry < end; entry++) {
      const index = start + columnOf(pattern, n, entry);
      accumulate(target, index, scale(get(h0, entry), b0));
      accumulate(target, index + n, scale(get(h1, entry), b1));
    }
    accumulate(target, start + row, real(a0));
    accumulate(target, start + row + n, real(a1));
  }
}

/** Hermite-Simpson. With f = hHz: z½ = (z₀ + z₁)/2 + (f₀ − f₁)/8 and z₁ − z₀ = (f₀ + 4f½ + f₁)/6. */
function fourthOrderBlock(
  block: usize,
  h0: usize,
  pointBytes: usize,
  width: f64,
  pattern: usize,
  n: i32,
  scratch: usize,
): void {
  const h1 = h0 + 2 * pointBytes;
  const weight = (-4 * width) / 6;
  const slope = (weight * width) / 8;
  memory.fill(scratch, 0, <usize>(2 * n * n) * COMPLEX);
  addEnds(scratch, h0, h1, pattern, n, weight / 2, weight / 2, slope, -slope);
  multiply(block, h0 + pointBytes, scratch, pattern, n);
  addEnds(block, h0, h1, pattern, n, -1, 1, -width / 6, -width / 6);
}

/**
 * Cash & Singhal 1982. With f = hHz:
 *   z¼ = (54z₀ + 10z₁ + 9f₀ − 3f₁)/64,   z¾ = (10z₀ + 54z₁ + 3f₀ − 9f₁)/64,
 *   z½ = (z₀ + z₁)/2 − 5(f₀ − f₁)/24 + 2(f¼ − f¾)/3,
 *   z₁ − z₀ = (7f₀ + 32f¼ + 12f½ + 32f¾ + 7f₁)/90.
 */
function sixthOrderBlock(
  block: usize,
  h0: usize,
  pointBytes: usize,
  width: f64,
  pattern: usize,
  n: i32,
  scratch: usize,
): void {
  const entries = 2 * n * n;
  const bytes = <usize>entries * COMPLEX;
  const h1 = h0 + 4 * pointBytes;
  const quarter = scratch;
  const threeQuarters = scratch + bytes;
  const product = scratch + 2 * bytes;
  const unit = width / 64;

  memory.fill(scratch, 0, 2 * bytes);
  addEnds(quarter, h0, h1, pattern, n, 54.0 / 64, 10.0 / 64, 9 * unit, -3 * unit);
  addEnds(threeQuarters, h0, h1, pattern, n, 10.0 / 64, 54.0 / 64, 3 * unit, -9 * unit);
  multiply(product, h0 + pointBytes, quarter, pattern, n);
  multiply(block, h0 + 3 * pointBytes, threeQuarters, pattern, n);

  const half = quarter;
  for (let i = 0; i < entries; i++) {
    const early = get(product, i);
    const late = get(block, i);
    put(half, i, scale(sub(early, late), (2 * width) / 3));
    put(block, i, scale(add(early, late), (-32 * width) / 90));
  }
  addEnds(half, h0, h1, pattern, n, 0.5, 0.5, (-5 * width) / 24, (5 * width) / 24);
  multiply(product, h0 + 2 * pointBytes, half, pattern, n);
  for (let i = 0; i < entries; i++)
    accumulate(block, i, scale(get(product, i), (-12 * width) / 90));
  addEnds(block, h0, h1, pattern, n, -1, 1, (-7 * width) / 90, (-7 * width) / 90);
}

/**
 * Writes the blocks of `cells` cells. `operator` holds H at order − 2 equally spaced points a cell,
 * and at the last node. `scratch` takes three blocks.
 */
export function compactBlocks(
  order: i32,
  blocks: usize,
  operator: usize,
  nodes: usize,
  cells: i32,
  pattern: usize,
  n: i32,
  scratch: usize,
): void {
  const pointBytes = <usize>getInteger(pattern, n - 1) * COMPLEX;
  for (let cell = 0; cell < cells; cell++) {
    const block = blocks + <usize>(cell * 2 * n * n) * COMPLEX;
    const h0 = operator + <usize>(cell * (order - 2)) * pointBytes;
    const width = getReal(nodes, cell + 1) - getReal(nodes, cell);
    if (order == 4) fourthOrderBlock(block, h0, pointBytes, width, pattern, n, scratch);
    else sixthOrderBlock(block, h0, pointBytes, width, pattern, n, scratch);
  }
}
