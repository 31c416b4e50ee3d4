// C −= A·B for real blocks stored by columns, with packed operands and a 4 x 4 tile of C in
// registers (Goto & van de Geijn 2008).

const TILE = 4;
const TILE_BYTES: usize = 32;
/** A packed block of A has at most these rows and columns, and stays in the second-level cache. */
const BLOCK_ROWS = 192;
const BLOCK_DEPTH = 128;

/** The numbers of scratch space that `subtractBlockProduct` needs. */
export function blockProductScratch(): i32 {
  return (BLOCK_ROWS + TILE) * BLOCK_DEPTH;
}

/** Copies A in strips of four rows, each column after column. Zeros fill up the last strip. */
function packRows(packed: usize, a: usize, stride: usize, rows: i32, depth: i32): void {
  for (let row = 0; row < rows; row += TILE) {
    const left = i64x2.splat(rows - row);
    const upperMask = i64x2.gt_s(left, i64x2(0, 1));
    const lowerMask = i64x2.gt_s(left, i64x2(2, 3));
    let source = a + <usize>row * 8;
    for (let k = 0; k < depth; k++) {
      v128.store(packed, v128.and(v128.load(source), upperMask));
      v128.store(packed, v128.and(v128.load(source, 16), lowerMask), 16);
      packed += TILE_BYTES;
      source += stride;
    }
  }
}

/** Copies up to four columns of B row after row. Zeros stand for the missing ones. @inline */
function packColumns(packed: usize, b: usize, stride: usize, columns: i32, depth: i32): void {
  for (let k = 0; k < depth; k++) {
    store<f64>(packed, load<f64>(b));
    store<f64>(packed, columns > 1 ? load<f64>(b + stride) : 0, 8);
    store<f64>(packed, columns > 2 ? load<f64>(b + 2 * stride) : 0, 16);
    store<f64>(packed, columns > 3 ? load<f64>(b + 3 * stride) : 0, 24);
    packed += TILE_BYTES;
    b += 8;
  }
}

/** @inline */
function subtractFromColumn(c: usize, upper: v128, lower: v128): void {
  v128.store(c, f64x2.sub(v128.load(c), upper));
  v128.store(c, f64x2.sub(v128.load(c, 16), lower), 16);
}

/** One tile of C loses the product of a packed strip of A and one of B. @inline */
function subtractTile(c: usize, stride: usize, a: usize, b: usize, depth: i32): void {
  let upper0 = f64x2.splat(0);
  let lower0 = upper0;
  let upper1 = upper0;
  let lower1 = upper0;
  let upper2 = upper0;
  let lower2 = upper0;
  let upper3 = upper0;
  let lower3 = upper0;
  const end = a + <usize>depth * TILE_BYTES;
  do {
    const upper = v128.load(a);
    const lower = v128.load(a, 16);
    let factor = v128.load64_splat(b);
    upper0 = f64x2.add(upper0, f64x2.mul(upper, factor));
    lower0 = f64x2.add(lower0, f64x2.mul(lower, factor));
    factor = v128.load64_splat(b, 8);
    upper1 = f64x2.add(upper1, f64x2.mul(upper, factor));
    lower1 = f64x2.add(lower1, f64x2.mul(lower, factor));
    factor = v128.load64_splat(b, 16);
    upper2 = f64x2.add(upper2, f64x2.mul(upper, factor));
    lower2 = f64x2.add(lower2, f64x2.mul(lower, factor));
    factor = v128.load64_splat(b, 24);
    upper3 = f64x2.add(upper3, f64x2.mul(upper, factor));
    lower3 = f64x2.add(lower3, f64x2.mul(lower, factor));
    a += TILE_BYTES;
    b += TILE_BYTES;
  } while (a < end);
  subtractFromColumn(c, upper0, lower0);
  subtractFromColumn(c + stride, upper1, lower1);
  subtractFromColumn(c + 2 * stride, upper2, lower2);
  subtractFromColumn(c + 3 * stride, upper3, lower3);
}

/** Four columns of C lose the product of a packed block of A and a packed strip of B. */
function subtractStrip(c: usize, stride: usize, a: usize, b: usize, rows: i32, depth: i32): void {
  for (let row = 0; row < rows; row += TILE) {
    subtractTile(c, stride, a, b, depth);
    c += TILE_BYTES;
    a += <usize>depth * TILE_BYTES;
  }
}

/**
 * A is `rows` by `depth`, and B is `depth` by `columns`. In all three blocks, columns are `stride`
 * bytes apart. Edge tiles subtract zero from up to three rows and columns past C, which must exist.
 */
export function subtractBlockProduct(
  c: usize,
  a: usize,
  b: usize,
  stride: usize,
  rows: i32,
  columns: i32,
  depth: i32,
  scratch: usize,
): void {
  const packedB = scratch;
  const packedA = scratch + <usize>BLOCK_DEPTH * TILE_BYTES;
  for (let k = 0; k < depth; k += BLOCK_DEPTH) {
    const blockDepth = min(BLOCK_DEPTH, depth - k);
    for (let row = 0; row < rows; row += BLOCK_ROWS) {
      const blockRows = min(BLOCK_ROWS, rows - row);
      packRows(packedA, a + <usize>k * stride + <usize>row * 8, stride, blockRows, blockDepth);
      for (let column = 0; column < columns; column += TILE) {
        const shift = <usize>column * stride;
        packColumns(packedB, b + shift + <usize>k * 8, stride, columns - column, blockDepth);
        subtractStrip(c + shift + <usize>row * 8, stride, packedA, packedB, blockRows, blockDepth);
      }
    }
  }
}
