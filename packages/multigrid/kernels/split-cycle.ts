// The two halves of a cycle on a strip of a split level, each in one pass over memory.
//
// Each stage runs some rows behind the stage before it, which gives the same numbers as whole passes would.
// A pass takes the steps 1 to ny + 3, and may be cut into bands of steps. Each stage also has a wider margin than
// the stages whose results it reads in the rows beside its own: see src/strips.ts.
import {
  cellsAlongY,
  halfBytes,
  hasFourColours,
  isDue,
  rightSideRow,
  scratchRow,
  solutionRow,
  squaresOfRow,
  TRANSIENT,
} from './split-rows';
import { halfRowSquares, relaxHalfRow, residualHalfRow } from './split-stencil';
import { correctRow, restrictRow } from './split-transfer';

const CACHE_LINE: usize = 64;
const FETCHED_ROWS = 4;
const BAND_ROWS = 16;

/** After a step of a sweep, the rows this far behind it have their last neighbours, so residuals can be taken. */
const SWEEP_LAG = 3;
/** An ascent still reads the rows this far behind its step. */
const TURN_LAG = SWEEP_LAG + 2;

/** The margins that a sweep uses up. */
const SWEEP_MARGINS = 3;
/** Those of an ascent: the correction, a sweep and the residual. */
const ASCENT_MARGINS = SWEEP_MARGINS + 2;

/**
 * Reads a word of each cache line in the rows that the next few steps take up. Going through all their halves
 * side by side keeps many requests to memory in flight.
 */
function fetchRows(level: usize, step: i32): void {
  if (step % FETCHED_ROWS != 1 || !isDue(level, step, 1)) return;
  const rightSide = rightSideRow(level, step);
  const solution = solutionRow(level, step + 1);
  const half = halfBytes(level);
  const bytes = half * 2 * <usize>min(FETCHED_ROWS, cellsAlongY(level) - step);
  let seen = 0;
  for (let line: usize = 0; line < half; line += CACHE_LINE) {
    let at = line;
    do {
      seen |= load<i32>(rightSide + at) | load<i32>(solution + at);
      at += half;
    } while (at < bytes);
  }
  // This keeps the loads from being optimised away.
  store<i32>(scratchRow(level, TRANSIENT), seen);
}

/**
 * Red-black: relaxes the nodes with i + j even in row j, and the others in the row before. In four colours, an odd
 * step takes (odd, odd) in row j, (even, even) and (odd, even) in the row before, and (even, odd) in the one before that.
 */
function sweepStep(level: usize, j: i32, margin: i32): void {
  if (!hasFourColours(level)) {
    if (isDue(level, j, margin)) relaxHalfRow(level, j, j & 1);
    if (isDue(level, j - 1, margin)) relaxHalfRow(level, j - 1, j & 1);
    return;
  }
  if ((j & 1) == 0) return;
  if (isDue(level, j, margin)) relaxHalfRow(level, j, 1);
  if (isDue(level, j - 1, margin + 1)) {
    relaxHalfRow(level, j - 1, 0);
    relaxHalfRow(level, j - 1, 1);
  }
  if (isDue(level, j - 2, margin + 2)) relaxHalfRow(level, j - 2, 0);
}

export function sweepRows(level: usize, from: i32, to: i32): void {
  for (let step = from; step < to; step++) sweepStep(level, step, 1);
}

/**
 * Clears the solution and sweeps, each if asked to, and restricts the residual with the given weights. Earlier
 * stages of the same pass have used up `margins`.
 */
export function descendRows(
  level: usize,
  coarse: usize,
  clearing: bool,
  sweeping: bool,
  centre: f64,
  edge: f64,
  corner: f64,
  margins: i32,
  from: i32,
  to: i32,
): void {
  const stride = halfBytes(level) * 2;
  const sweepMargin = margins + (clearing ? 2 : 1);
  const restrictionMargin = sweepMargin + SWEEP_MARGINS + 1;
  if (clearing && from == 1 && isDue(level, 1, 1)) memory.fill(solutionRow(level, 1), 0, stride);
  for (let step = from; step < to; step++) {
    if (clearing && isDue(level, step + 1, 1)) memory.fill(solutionRow(level, step + 1), 0, stride);
    // A descent that does not start afresh mostly follows an ascent over the same rows.
    if (clearing) fetchRows(level, step);
    if (sweeping) sweepStep(level, step, sweepMargin);
    // Residuals stay in scratch, so a strip finds all that its even rows need, though another may find some too.
    const j = step - SWEEP_LAG;
    const endsCoarseRow = (j & 1) != 0 && isDue(level, j - 1, restrictionMargin);
    if (!endsCoarseRow && !isDue(level, j + (j & 1), restrictionMargin)) continue;
    const above = scratchRow(level, j & 3);
    residualHalfRow(level, above, j, 0);
    residualHalfRow(level, above, j, 1);
    if (!endsCoarseRow) continue;
    const below = scratchRow(level, (j - 2) & 3);
    const middle = scratchRow(level, (j - 1) & 3);
    restrictRow(level, coarse, j >> 1, below, middle, above, centre, edge, corner);
  }
}

/** Adds the correction unless `coarse` is 0, sweeps if asked to, and keeps ‖b − A·x‖² of each row if asked to. */
export function ascendRows(
  level: usize,
  coarse: usize,
  sweeping: bool,
  measuring: bool,
  from: i32,
  to: i32,
): void {
  for (let step = from; step < to; step++) {
    fetchRows(level, step);
    if (coarse != 0 && isDue(level, step, 1))
      correctRow(level, coarse, step, !isDue(level, step - 1, 1));
    if (sweeping) sweepStep(level, step - 1, 2);
    const j = step - 1 - SWEEP_LAG;
    if (!measuring || !isDue(level, j, ASCENT_MARGINS)) continue;
    store<f64>(squaresOfRow(level, j), halfRowSquares(level, j, 0) + halfRowSquares(level, j, 1));
  }
}

/** Ends a V(1,1) cycle and begins the next while the rows are in the cache. It takes the steps up to ny + 7. */
export function turnRows(
  level: usize,
  coarse: usize,
  measuring: bool,
  centre: f64,
  edge: f64,
  corner: f64,
  from: i32,
  to: i32,
): void {
  for (let start = from; start < to; start += BAND_ROWS) {
    const end = min(start + BAND_ROWS, to);
    ascendRows(level, coarse, true, measuring, start, end);
    descendRows(
      level,
      coarse,
      false,
      true,
      centre,
      edge,
      corner,
      ASCENT_MARGINS,
      start - TURN_LAG,
      end - TURN_LAG,
    );
  }
}
