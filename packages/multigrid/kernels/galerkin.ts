// Coarse matrices R·A·P for coarsening along one axis, with transfers that depend on the matrix
// (Alcouffe, Brandt, Dendy & Painter 1981; Ashby & Falgout 1996). Rows keep their 3^d weights.
import {
  collapse,
  countOf,
  diagonalOffset,
  dimensionsOf,
  firstAcross,
  isAtEdge,
  isPeriodic,
  offsetOf,
  pick,
  reachOf,
  recordAt,
  recordsOfRow,
  repeats,
  secondAcross,
  weightStride,
  wrap,
} from './field';
import { FROM_ABOVE, FROM_BELOW, isKept, TO_ABOVE, TO_BELOW } from './transfer';

/** Sums below this share of the diagonal are rounding noise. */
const NOISE = 1e-14;

/** Clears the weights on one side of a row. If `folding`, they move to the middle. */
function clearSide(matrix: usize, row: usize, axis: i32, side: i32, folding: bool): void {
  const first = firstAcross(axis);
  const second = secondAcross(axis);
  for (let q = -reachOf(matrix, second); q <= reachOf(matrix, second); q++) {
    for (let p = -reachOf(matrix, first); p <= reachOf(matrix, first); p++) {
      const middle =
        row + diagonalOffset(matrix) + p * weightStride(first) + q * weightStride(second);
      const outer = middle + side * weightStride(axis);
      if (folding) store<f64>(middle, load<f64>(middle) + load<f64>(outer));
      store<f64>(outer, 0);
    }
  }
}

/** Clears the weights that leave the box, and folds those by which a node is its own neighbour. */
export function closeEdges(matrix: usize): void {
  for (let axis = 0; axis < dimensionsOf(matrix); axis++) {
    const last = countOf(matrix, axis) - 1;
    const periodic = isPeriodic(matrix, axis);
    if (periodic && last > 0) continue;
    for (let q = 0; q < countOf(matrix, secondAcross(axis)); q++) {
      for (let p = 0; p < countOf(matrix, firstAcross(axis)); p++) {
        clearSide(matrix, recordAt(matrix, axis, 0, p, q), axis, -1, periodic);
        clearSide(matrix, recordAt(matrix, axis, last, p, q), axis, 1, periodic);
      }
    }
  }
}

/** As `collapse`, for the column of a node. */
function collapseColumn(matrix: usize, axis: i32, side: i32, along: i32, u: i32, v: i32): f64 {
  const first = firstAcross(axis);
  const second = secondAcross(axis);
  const neighbour = wrap(along + side, countOf(matrix, axis));
  const middle = diagonalOffset(matrix) - side * weightStride(axis);
  let sum = 0.0;
  for (let q = -reachOf(matrix, second); q <= reachOf(matrix, second); q++) {
    const atSecond = wrap(v + q, countOf(matrix, second));
    for (let p = -reachOf(matrix, first); p <= reachOf(matrix, first); p++) {
      const row = recordAt(matrix, axis, neighbour, wrap(u + p, countOf(matrix, first)), atSecond);
      sum += load<f64>(row + middle - p * weightStride(first) - q * weightStride(second));
    }
  }
  return sum;
}

/** The sum of a node's row, with the sign of its diagonal. */
function rowSum(matrix: usize, axis: i32, along: i32, u: i32, v: i32): f64 {
  const row = recordAt(matrix, axis, along, u, v);
  const sides = collapse(matrix, row, axis, -1) + collapse(matrix, row, axis, 1);
  const sign = copysign(1.0, load<f64>(row + diagonalOffset(matrix)));
  return sign * (sides + collapse(matrix, row, axis, 0));
}

/** @inline */
function touchesWall(matrix: usize, axis: i32, index: i32): bool {
  return countOf(matrix, axis) > 1 && isAtEdge(matrix, axis, index);
}

/**
 * The part of a row's sum that makes errors fall along the axis. A wall that runs beside the axis does not: it
 * takes as much from the neighbours. In a corner, the next node along that wall shows its part.
 */
function lossAlong(matrix: usize, axis: i32, along: i32, u: i32, v: i32): f64 {
  if (!touchesWall(matrix, firstAcross(axis), u) && !touchesWall(matrix, secondAcross(axis), v))
    return rowSum(matrix, axis, along, u, v);
  if (!isAtEdge(matrix, axis, along)) return 0;
  const next = along == 0 ? 1 : along - 1;
  return rowSum(matrix, axis, along, u, v) - max(0.0, rowSum(matrix, axis, next, u, v));
}

/**
 * Summing a row across the axis leaves a three-point equation, which gives the dropped node from its
 * neighbours. Restriction takes the sums of the column instead, so it leans upwind, and in 1D it is exact.
 * Interpolation takes the mean of both: if it leant as well, the coarse matrices would turn central.
 */
function weighNode(matrix: usize, record: usize, axis: i32, along: i32, u: i32, v: i32): void {
  const row = recordAt(matrix, axis, along, u, v);
  const diagonal = load<f64>(row + diagonalOffset(matrix));
  const sign = copysign(1.0, diagonal);
  const lower = sign * collapse(matrix, row, axis, -1);
  const upper = sign * collapse(matrix, row, axis, 1);
  const noise = NOISE * abs(diagonal);
  const loss = max(0.0, lossAlong(matrix, axis, along, u, v) - noise);

  const toBelow = max(0.0, -sign * collapseColumn(matrix, axis, -1, along, u, v));
  const toAbove = max(0.0, -sign * collapseColumn(matrix, axis, 1, along, u, v));
  const toTotal = max(toBelow + toAbove + loss, noise);
  store<f64>(record, toBelow / toTotal, TO_BELOW);
  store<f64>(record, toAbove / toTotal, TO_ABOVE);

  const fromBelow = (toBelow + max(0.0, -lower)) / 2;
  const fromAbove = (toAbove + max(0.0, -upper)) / 2;
  const fromTotal = max(fromBelow + fromAbove + loss, noise);
  store<f64>(record, fromBelow / fromTotal, FROM_BELOW);
  store<f64>(record, fromAbove / fromTotal, FROM_ABOVE);
}

/** For some lines along x of `transfer`. */
export function interpolationWeights(
  matrix: usize,
  transfer: usize,
  axis: i32,
  from: i32,
  to: i32,
): void {
  for (let line = from; line < to; line++) {
    const j = line % countOf(transfer, 1);
    const k = line / countOf(transfer, 1);
    if (repeats(transfer, 2, k) || repeats(transfer, 1, j)) continue;
    for (let i = 0; i < countOf(transfer, 0); i++) {
      if (repeats(transfer, 0, i)) continue;
      const record = recordsOfRow(transfer, j, k) + offsetOf(transfer, 0, i);
      const along = 2 * pick(axis, i, j, k);
      weighNode(matrix, record, axis, along, pick(axis, j, k, i), pick(axis, k, i, j));
    }
  }
}

/** The row of R·A·P for the kept node at (along, u, v) of the fine box. */
function coarseRow(
  matrix: usize,
  transfer: usize,
  target: usize,
  axis: i32,
  along: i32,
  u: i32,
  v: i32,
): void {
  const first = firstAcross(axis);
  const second = secondAcross(axis);
  const step = weightStride(axis);
  const below = wrap(along - 1, countOf(matrix, axis));
  const above = wrap(along + 1, countOf(matrix, axis));
  const dropsBelow = !isKept(transfer, axis, below);
  const dropsAbove = !isKept(transfer, axis, above);
  const rowBelow = recordAt(matrix, axis, below, u, v);
  const row = recordAt(matrix, axis, along, u, v);
  const rowAbove = recordAt(matrix, axis, above, u, v);
  const ofBelow = dropsBelow ? load<f64>(recordAt(transfer, axis, below >> 1, u, v), TO_ABOVE) : 0;
  const ofAbove = dropsAbove ? load<f64>(recordAt(transfer, axis, above >> 1, u, v), TO_BELOW) : 0;

  for (let q = -reachOf(matrix, second); q <= reachOf(matrix, second); q++) {
    const atSecond = wrap(v + q, countOf(matrix, second));
    for (let p = -reachOf(matrix, first); p <= reachOf(matrix, first); p++) {
      const atFirst = wrap(u + p, countOf(matrix, first));
      const at = diagonalOffset(matrix) + p * weightStride(first) + q * weightStride(second);
      // R·A has five weights along the axis. P shares out the two on dropped nodes.
      let lower = ofBelow * load<f64>(rowBelow + at - step);
      const nearBelow = load<f64>(row + at - step) + ofBelow * load<f64>(rowBelow + at);
      let middle =
        load<f64>(row + at) +
        ofBelow * load<f64>(rowBelow + at + step) +
        ofAbove * load<f64>(rowAbove + at - step);
      const nearAbove = load<f64>(row + at + step) + ofAbove * load<f64>(rowAbove + at);
      let upper = ofAbove * load<f64>(rowAbove + at + step);
      if (dropsBelow) {
        const record = recordAt(transfer, axis, below >> 1, atFirst, atSecond);
        lower += nearBelow * load<f64>(record, FROM_BELOW);
        middle += nearBelow * load<f64>(record, FROM_ABOVE);
      } else lower += nearBelow;
      if (dropsAbove) {
        const record = recordAt(transfer, axis, above >> 1, atFirst, atSecond);
        middle += nearAbove * load<f64>(record, FROM_BELOW);
        upper += nearAbove * load<f64>(record, FROM_ABOVE);
      } else upper += nearAbove;
      store<f64>(target + at - step, lower);
      store<f64>(target + at, middle);
      store<f64>(target + at + step, upper);
    }
  }
}

/** For some lines along x of `coarse`. */
export function galerkinProduct(
  matrix: usize,
  transfer: usize,
  coarse: usize,
  axis: i32,
  from: i32,
  to: i32,
): void {
  for (let line = from; line < to; line++) {
    const j = line % countOf(coarse, 1);
    const k = line / countOf(coarse, 1);
    if (repeats(coarse, 2, k) || repeats(coarse, 1, j)) continue;
    for (let i = 0; i < countOf(coarse, 0); i++) {
      if (repeats(coarse, 0, i)) continue;
      const target = recordsOfRow(coarse, j, k) + offsetOf(coarse, 0, i);
      const along = min(2 * pick(axis, i, j, k) + 1, countOf(matrix, axis) - 1);
      coarseRow(matrix, transfer, target, axis, along, pick(axis, j, k, i), pick(axis, k, i, j));
    }
  }
}
