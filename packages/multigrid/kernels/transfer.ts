// Transfers between a box and one with every other node along a single axis.
//
// The odd indices are kept, and so is the last on a periodic axis of odd length. The others, 2q, are
// dropped, and a field holds four weights for each q: those of interpolation from the kept nodes below and
// above, and those of restriction to them.
import { countOf, offsetOf, recordsOfRow, wrap } from './field';
import { lineStart, productLine } from './product';

export const FROM_BELOW: usize = 0;
export const FROM_ABOVE: usize = 8;
export const TO_BELOW: usize = 16;
export const TO_ABOVE: usize = 24;

/** @inline */
export function isKept(transfer: usize, axis: i32, index: i32): bool {
  return (index & 1) != 0 || index >> 1 == countOf(transfer, axis);
}

/** @inline */
function addTo(at: usize, value: f64): void {
  store<f64>(at, load<f64>(at) + value);
}

/** Adds a fine line along x to its coarse line, or the other way. */
function transferWithinLine(
  transfer: usize,
  fine: usize,
  coarse: usize,
  count: i32,
  records: usize,
  restricting: bool,
): void {
  const dropped = countOf(transfer, 0);
  const kept = count - dropped;
  for (let q = 0; q < kept; q++) {
    const node = fine + <usize>min(2 * q + 1, count - 1) * 8;
    if (restricting) addTo(coarse + <usize>q * 8, load<f64>(node));
    else addTo(node, load<f64>(coarse + <usize>q * 8));
  }
  for (let q = 0; q < dropped; q++) {
    const below = coarse + <usize>wrap(q - 1, kept) * 8;
    const above = coarse + <usize>wrap(q, kept) * 8;
    const record = records + offsetOf(transfer, 0, q);
    transferNode(record, fine + <usize>q * 16, below, above, restricting);
  }
}

/** @inline */
function transferNode(
  record: usize,
  node: usize,
  below: usize,
  above: usize,
  restricting: bool,
): void {
  if (restricting) {
    addTo(below, load<f64>(record, TO_BELOW) * load<f64>(node));
    addTo(above, load<f64>(record, TO_ABOVE) * load<f64>(node));
    return;
  }
  const fromBelow = load<f64>(record, FROM_BELOW) * load<f64>(below);
  addTo(node, fromBelow + load<f64>(record, FROM_ABOVE) * load<f64>(above));
}

/** The number of the coarse line that the fine line (·, j, k) is kept as, or lies below. `side` −1 gives the one before. @inline */
function coarseLine(transfer: usize, axis: i32, count: i32, j: i32, k: i32, side: i32): i32 {
  const ny = countOf(transfer, 1);
  if (axis == 0) return k * ny + j;
  const kept = count - countOf(transfer, axis);
  return axis == 1 ? k * kept + wrap((j >> 1) + side, kept) : wrap((k >> 1) + side, kept) * ny + j;
}

/** @inline */
function coarseLineBytes(transfer: usize, axis: i32, box: usize): usize {
  return <usize>(countOf(box, 0) - (axis == 0 ? countOf(transfer, 0) : 0)) * 8;
}

/** Adds the fine line (·, j, k) to the coarse lines beside it, or the other way. A kept line has only `above`. */
function transferLine(
  transfer: usize,
  axis: i32,
  count: i32,
  fine: usize,
  below: usize,
  above: usize,
  j: i32,
  k: i32,
  restricting: bool,
): void {
  if (axis == 0) {
    transferWithinLine(transfer, fine, above, count, recordsOfRow(transfer, j, k), restricting);
    return;
  }
  const nx = countOf(transfer, 0);
  const index = axis == 1 ? j : k;
  if (isKept(transfer, axis, index)) {
    const target = restricting ? above : fine;
    const source = restricting ? fine : above;
    for (let at: usize = 0; at < <usize>nx * 8; at += 8) addTo(target + at, load<f64>(source + at));
    return;
  }
  const q = index >> 1;
  const records = axis == 1 ? recordsOfRow(transfer, q, k) : recordsOfRow(transfer, j, q);
  for (let i = 0; i < nx; i++) {
    const at = <usize>i * 8;
    const record = records + offsetOf(transfer, 0, i);
    transferNode(record, fine + at, below + at, above + at, restricting);
  }
}

/**
 * coarse += R·x on some coarse lines, where the fine box has the counts in `box`. Unless b is 0, `box` is a matrix
 * and coarse += R·(b − A·x). `scratch` holds two fine lines.
 */
export function restrictAlong(
  transfer: usize,
  axis: i32,
  box: usize,
  coarse: usize,
  x: usize,
  b: usize,
  scratch: usize,
  from: i32,
  to: i32,
): void {
  const count = countOf(box, axis);
  const lineBytes = coarseLineBytes(transfer, axis, box);
  // It takes what a fine line gives to another thread's coarse line.
  const discarded = scratch + <usize>countOf(box, 0) * 8;
  for (let k = 0; k < countOf(box, 2); k++) {
    for (let j = 0; j < countOf(box, 1); j++) {
      const lower = coarseLine(transfer, axis, count, j, k, -1);
      const upper = coarseLine(transfer, axis, count, j, k, 0);
      const ownsLower = lower >= from && lower < to;
      const ownsUpper = upper >= from && upper < to;
      if (!ownsUpper && (!ownsLower || isKept(transfer, axis, axis == 1 ? j : k))) continue;
      if (b != 0) productLine(box, scratch, x, b, j, k);
      const fine = b != 0 ? scratch : x + lineStart(box, j, k);
      const below = ownsLower ? coarse + <usize>lower * lineBytes : discarded;
      const above = ownsUpper ? coarse + <usize>upper * lineBytes : discarded;
      transferLine(transfer, axis, count, fine, below, above, j, k, true);
    }
  }
}

/** x += P·coarse on some fine lines. */
export function interpolateAlong(
  transfer: usize,
  axis: i32,
  box: usize,
  coarse: usize,
  x: usize,
  from: i32,
  to: i32,
): void {
  const count = countOf(box, axis);
  const lineBytes = coarseLineBytes(transfer, axis, box);
  for (let line = from; line < to; line++) {
    const j = line % countOf(box, 1);
    const k = line / countOf(box, 1);
    const below = coarse + <usize>coarseLine(transfer, axis, count, j, k, -1) * lineBytes;
    const above = coarse + <usize>coarseLine(transfer, axis, count, j, k, 0) * lineBytes;
    transferLine(transfer, axis, count, x + lineStart(box, j, k), below, above, j, k, false);
  }
}
