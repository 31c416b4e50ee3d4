// One pass of a point smoother, as pass.ts describes.
import { countOf, diagonalOffset, dimensionsOf, recordsOfRow, tableOf } from './field';
import { hasColour, slabEnd, slabStart, visited } from './pass';
import { lineStart, rowProduct, stepBytes } from './product';

function relaxRow(
  matrix: usize,
  x: usize,
  source: usize,
  b: usize,
  colours: i32,
  backward: bool,
  weight: f64,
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
  const diagonal = diagonalOffset(matrix);
  const firstTurn = hasColour(colours, visited(0, nx, backward), j, k) ? 0 : 1;
  const stride = hasColour(colours, 0, j, k) && hasColour(colours, 1, j, k) ? 1 : 2;
  const table = tableOf(matrix, 0);
  let turn = firstTurn;
  if (turn == nx) return;
  do {
    const i = visited(turn, nx, backward);
    const node = start + <usize>i * 8;
    const row = rows + load<usize>(table + <usize>i * 4);
    const west = stepBytes(i, -1, nx, 8);
    const east = stepBytes(i, 1, nx, 8);
    const sum = rowProduct(dimensions, row, source + node, west, east, south, north, down, up);
    const factor = weight / load<f64>(row + diagonal);
    store<f64>(x + node, load<f64>(x + node) + factor * (load<f64>(b + node) - sum));
    turn += stride;
  } while (turn < nx);
}

export function relaxPoints(
  matrix: usize,
  x: usize,
  source: usize,
  b: usize,
  colours: i32,
  backward: bool,
  weight: f64,
  slabs: i32,
  share: i32,
  from: i32,
  to: i32,
): void {
  const ny = countOf(matrix, 1);
  const isSolid = dimensionsOf(matrix) == 3;
  const slices = isSolid ? countOf(matrix, 2) : ny;
  const linesInSlice = isSolid ? ny : 1;
  for (let slab = from; slab < to; slab++) {
    const first = linesInSlice * slabStart(slices, slabs, share, slab);
    const lines = linesInSlice * slabEnd(slices, slabs, share, slab) - first;
    for (let turn = 0; turn < lines; turn++) {
      const line = first + visited(turn, lines, backward);
      const j = line % ny;
      const k = line / ny;
      if (hasColour(colours, 0, j, k) || hasColour(colours, 1, j, k))
        relaxRow(matrix, x, source, b, colours, backward, weight, j, k);
    }
  }
}
