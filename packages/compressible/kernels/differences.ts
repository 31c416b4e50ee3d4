// Derivatives of the planes of a line: fast ones for seven-point formulas, and general ones.
import { dot, minus, PAIR, plus, times } from './lanes';

/** A term of a general row: a weight for each of four components, then the offset of its value. */
const TERM: usize = 48;
const TERM_OFFSET: usize = 32;

/** @inline */
function difference(ahead: usize, behind: usize): v128 {
  return minus(v128.load(ahead), v128.load(behind));
}

/** Σ wₖ·(F₊[k] − F₋[−k]) for k = −3 to 3: a seven-point upwind derivative and its mirror image, from the lines of seven stations. In each, F₋ is `bytes` after F₊. */
export function splitSevenPoint(
  target: usize,
  behind3: usize,
  behind2: usize,
  behind1: usize,
  own: usize,
  ahead1: usize,
  ahead2: usize,
  ahead3: usize,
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
    const back = at + bytes;
    const far = dot(
      w0,
      difference(behind3 + at, ahead3 + back),
      w6,
      difference(ahead3 + at, behind3 + back),
    );
    const outer = plus(far, times(w3, difference(own + at, own + back)));
    // V8 makes all loads before a store ahead of their arithmetic. This one keeps them in registers.
    v128.store(target + at, outer);
    const middle = dot(
      w1,
      difference(behind2 + at, ahead2 + back),
      w5,
      difference(ahead2 + at, behind2 + back),
    );
    const near = dot(
      w2,
      difference(behind1 + at, ahead1 + back),
      w4,
      difference(ahead1 + at, behind1 + back),
    );
    v128.store(target + at, plus(outer, plus(middle, near)));
    at += PAIR;
  } while (at < bytes);
}

/**
 * The same along η, for four nodes at a time, which share most of their loads. It may write three
 * values past its last.
 */
export function splitAdjacent(
  target: usize,
  forward: usize,
  backward: usize,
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
    // fK and bK are the pairs that start K − 3 nodes on.
    const f = forward + at - 24;
    const b = backward + at - 24;
    const f2 = v128.load(f, 16);
    const b6 = v128.load(b, 48);
    const f4 = v128.load(f, 32);
    const b4 = v128.load(b, 32);
    let first = dot(w0, minus(v128.load(f), b6), w2, minus(f2, b4));
    let second = dot(w0, minus(f2, v128.load(b, 64)), w2, minus(f4, b6));
    v128.store(target + at, first);
    v128.store(target + at, second, 16);

    const f6 = v128.load(f, 48);
    const b2 = v128.load(b, 16);
    first = plus(first, dot(w4, minus(f4, b2), w6, minus(f6, v128.load(b))));
    second = plus(second, dot(w4, minus(f6, b4), w6, minus(v128.load(f, 64), b2)));
    v128.store(target + at, first);
    v128.store(target + at, second, 16);

    const f3 = v128.load(f, 24);
    const b5 = v128.load(b, 40);
    const f5 = v128.load(f, 40);
    const b3 = v128.load(b, 24);
    first = plus(first, dot(w1, minus(v128.load(f, 8), b5), w3, minus(f3, b3)));
    second = plus(second, dot(w1, minus(f3, v128.load(b, 56)), w3, minus(f5, b5)));
    v128.store(target + at, plus(first, times(w5, minus(f5, v128.load(b, 8)))));
    v128.store(target + at, plus(second, times(w5, minus(v128.load(f, 56), b3))), 16);
    at += 2 * PAIR;
  } while (at < bytes);
}

/** Σ wₖ·(q[k] − q[−k]) for k = 1 to 3, with neighbours `step` bytes apart. `weights` is as for `splitSevenPoint`. */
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
        v128.store(
          target + at,
          plus(v128.load(target + at), times(weight, v128.load(values + at))),
        );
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
