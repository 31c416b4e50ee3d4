// Derivatives of the planes of a line. `step` is the distance in bytes between neighbours: a node
// for η, and a station for ξ. Either way the results are contiguous, so one loop serves both.
import { dot, minus, PAIR, plus, times } from './lanes';

/** A term of a general row: a weight for each of four components, then the offset of its value. */
const TERM: usize = 48;
const TERM_OFFSET: usize = 32;

/** @inline */
function difference(ahead: usize, behind: usize): v128 {
  return minus(v128.load(ahead), v128.load(behind));
}

/** Σ wₖ·(F₊[k] − F₋[−k]) for k = −3 to 3: a seven-point upwind derivative and its mirror image. */
export function splitSevenPoint(
  target: usize,
  forward: usize,
  backward: usize,
  step: usize,
  bytes: usize,
  weights: usize,
): void {
  const w0 = v128.load64_splat(weights, 0);
  const w1 = v128.load64_splat(weights, 8);
  const w2 = v128.load64_splat(weights, 16);
  const w3 = v128.load64_splat(weights, 24);
  const w4 = v128.load64_splat(weights, 32);
  const w5 = v128.load64_splat(weights, 40);
  const w6 = v128.load64_splat(weights, 48);
  let at: usize = 0;
  do {
    const f = forward + at;
    const b = backward + at;
    const far = dot(
      w0,
      difference(f - 3 * step, b + 3 * step),
      w6,
      difference(f + 3 * step, b - 3 * step),
    );
    const middle = dot(
      w1,
      difference(f - 2 * step, b + 2 * step),
      w5,
      difference(f + 2 * step, b - 2 * step),
    );
    const near = dot(w2, difference(f - step, b + step), w4, difference(f + step, b - step));
    v128.store(target + at, plus(plus(far, middle), plus(near, times(w3, difference(f, b)))));
    at += PAIR;
  } while (at < bytes);
}

/** Σ wₖ·(q[k] − q[−k]) for k = 1 to 3. `weights` is as for `splitSevenPoint`. */
export function centralSevenPoint(
  target: usize,
  source: usize,
  step: usize,
  bytes: usize,
  weights: usize,
): void {
  const w1 = v128.load64_splat(weights, 32);
  const w2 = v128.load64_splat(weights, 40);
  const w3 = v128.load64_splat(weights, 48);
  let at: usize = 0;
  do {
    const q = source + at;
    const near = times(w1, difference(q + step, q - step));
    const middle = times(w2, difference(q + 2 * step, q - 2 * step));
    const far = times(w3, difference(q + 3 * step, q - 3 * step));
    v128.store(target + at, plus(near, plus(middle, far)));
    at += PAIR;
  } while (at < bytes);
}

/** One row of any ξ derivative, at every node of its line. */
export function rowAlong(
  target: usize,
  source: usize,
  plane: usize,
  terms: usize,
  count: i32,
): void {
  memory.fill(target, 0, 4 * plane);
  for (let term = terms; term < terms + <usize>count * TERM; term += TERM) {
    const values = source + load<usize>(term, TERM_OFFSET);
    for (let component: usize = 0; component < 4; component++) {
      const weight = v128.load64_splat(term + 8 * component);
      let at = component * plane;
      const end = at + plane;
      do {
        v128.store(target + at, plus(v128.load(target + at), times(weight, v128.load(values + at))));
        at += PAIR;
      } while (at < end);
    }
  }
}

/** Two components of one node. @inline */
function gather(at: usize, plane: usize): v128 {
  return v128.load64_lane(at + plane, v128.load64_zero(at), 1);
}

/** Rows of any η derivative. Each of `rows` is two integers: its node, and its number of terms. */
export function rowsAcross(
  target: usize,
  source: usize,
  plane: usize,
  rows: usize,
  count: i32,
  terms: usize,
): void {
  let term = terms;
  for (let row = rows; row < rows + <usize>count * 8; row += 8) {
    let low = f64x2.splat(0);
    let high = low;
    for (const end = term + load<usize>(row, 4) * TERM; term < end; term += TERM) {
      const values = source + load<usize>(term, TERM_OFFSET);
      low = plus(low, times(v128.load(term), gather(values, plane)));
      high = plus(high, times(v128.load(term, 16), gather(values + 2 * plane, plane)));
    }
    const node = target + 8 * load<usize>(row);
    v128.store64_lane(node, low, 0);
    v128.store64_lane(node + plane, low, 1);
    v128.store64_lane(node + 2 * plane, high, 0);
    v128.store64_lane(node + 3 * plane, high, 1);
  }
}
