// Measures of a matrix that decide how a level is smoothed and coarsened.
import {
  collapse,
  countOf,
  diagonalOffset,
  isAtEdge,
  offsetOf,
  recordsOfRow,
  repeats,
} from './field';

/** A node counts as at most this anisotropic, so that a few nodes cannot decide for all. */
const MOST_ANISOTROPY = 300.0;

// The sums over the nodes, after the three of anisotropy.
const DRIFT: usize = 24;
const REVERSAL: usize = 32;
const NODES: usize = 40;

/** @inline */
function addTo(at: usize, value: f64): void {
  store<f64>(at, load<f64>(at) + value);
}

/** The number of indices from this one on that share their records. @inline */
function runLength(matrix: usize, axis: i32, index: i32): i32 {
  let end = index + 1;
  while (end < countOf(matrix, axis) && repeats(matrix, axis, end)) end++;
  return end - index;
}

/** A row's sum on one side, with the sign that makes it positive for diffusion. @inline */
function coupling(matrix: usize, row: usize, axis: i32, side: i32): f64 {
  const sign = copysign(1.0, load<f64>(row + diagonalOffset(matrix)));
  return countOf(matrix, axis) > 1 ? -sign * collapse(matrix, row, axis, side) : 0;
}

/** @inline */
function anisotropy(rival: f64, own: f64): f64 {
  return rival <= own ? 1 : min(rival / own, MOST_ANISOTROPY);
}

function surveyNode(
  matrix: usize,
  sums: usize,
  lines: i32,
  share: f64,
  i: i32,
  j: i32,
  k: i32,
): void {
  const row = recordsOfRow(matrix, j, k) + offsetOf(matrix, 0, i);
  const west = coupling(matrix, row, 0, -1);
  const east = coupling(matrix, row, 0, 1);
  const south = coupling(matrix, row, 1, -1);
  const north = coupling(matrix, row, 1, 1);
  const down = coupling(matrix, row, 2, -1);
  const up = coupling(matrix, row, 2, 1);
  const x = max(abs(west), abs(east));
  const y = max(abs(south), abs(north));
  const z = max(abs(down), abs(up));
  const strongest = max(x, max(y, z));
  if (strongest == 0) return;

  // Lines along the strongest axis take it out of the contest.
  const strongestAxis = x == strongest ? 0 : y == strongest ? 1 : 2;
  const median = max(min(x, y), min(max(x, y), z));
  const rival = ((lines >> strongestAxis) & 1) != 0 ? median : strongest;
  addTo(sums, share * anisotropy(rival, x));
  addTo(sums + 8, share * anisotropy(rival, y));
  addTo(sums + 16, share * anisotropy(rival, z));

  let drift = isAtEdge(matrix, 0, i) ? 0 : abs(west - east);
  if (!isAtEdge(matrix, 1, j)) drift = max(drift, abs(south - north));
  if (!isAtEdge(matrix, 2, k)) drift = max(drift, abs(down - up));
  addTo(sums + DRIFT, (share * drift) / strongest);
  const least = min(min(west, east), min(min(south, north), min(down, up)));
  addTo(sums + REVERSAL, (share * max(0.0, -least)) / strongest);
  addTo(sums + NODES, share);
}

/**
 * Adds up six sums over the nodes that have neighbours:
 * - for each axis, the strongest coupling that relaxation leaves, over the coupling along that axis;
 * - the drift, or the difference between opposite couplings, over the strongest;
 * - the reversal, or the most negative coupling, over the strongest;
 * - the nodes.
 *
 * `lines` has a bit for each axis along which the smoother solves lines.
 */
export function surveyRows(matrix: usize, sums: usize, lines: i32): void {
  for (let k = 0; k < countOf(matrix, 2); k++) {
    if (repeats(matrix, 2, k)) continue;
    for (let j = 0; j < countOf(matrix, 1); j++) {
      if (repeats(matrix, 1, j)) continue;
      const rows = <f64>runLength(matrix, 2, k) * runLength(matrix, 1, j);
      for (let i = 0; i < countOf(matrix, 0); i++) {
        if (!repeats(matrix, 0, i))
          surveyNode(matrix, sums, lines, rows * runLength(matrix, 0, i), i, j, k);
      }
    }
  }
}
