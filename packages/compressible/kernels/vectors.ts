// Operations on whole states, whose length in bytes is a multiple of 16.
import { both, dot, get, minus, PAIR, plus, times } from './lanes';

/** A stage of Shu & Osher 1988: state = keep·start + (1 − keep)·(state + steps·rate). */
export function blendStage(
  state: usize,
  start: usize,
  rate: usize,
  steps: usize,
  bytes: usize,
  keep: f64,
): void {
  const share = both(1 - keep);
  let at: usize = 0;
  do {
    // As a change from the start, so that a steady state is kept to the last bit.
    const first = v128.load(start + at);
    const change = times(v128.load(steps + at), v128.load(rate + at));
    const total = plus(minus(v128.load(state + at), first), change);
    v128.store(state + at, plus(first, times(share, total)));
    at += PAIR;
  } while (at < bytes);
}

/** target −= source. */
export function subtractValues(target: usize, source: usize, bytes: usize): void {
  let at: usize = 0;
  do {
    v128.store(target + at, minus(v128.load(target + at), v128.load(source + at)));
    at += PAIR;
  } while (at < bytes);
}

/** @inline */
function squaredChange(state: usize, earlier: usize, plane: usize, component: i32): v128 {
  const change = minus(get(state, plane, component), get(earlier, plane, component));
  return times(change, change);
}

/** The largest change at a node: the length of (Δρ/ρ, Δm/√(ρe), Δe/e). */
export function largestChange(state: usize, earlier: usize, plane: usize, stations: i32): f64 {
  let largest = both(0);
  for (let line: usize = 0; line < <usize>stations * 4 * plane; line += 4 * plane) {
    for (let at = line; at < line + plane; at += PAIR) {
      const now = state + at;
      const then = earlier + at;
      const volume = f64x2.div(both(1), get(now, plane, 0));
      const inverseEnergy = f64x2.div(both(1), get(now, plane, 3));
      const scalars = dot(
        squaredChange(now, then, plane, 0),
        times(volume, volume),
        squaredChange(now, then, plane, 3),
        times(inverseEnergy, inverseEnergy),
      );
      const momentum = plus(squaredChange(now, then, plane, 1), squaredChange(now, then, plane, 2));
      largest = f64x2.max(largest, plus(scalars, times(momentum, times(volume, inverseEnergy))));
    }
  }
  return sqrt(max(f64x2.extract_lane(largest, 0), f64x2.extract_lane(largest, 1)));
}

const CACHE_LINE: usize = 64;

/**
 * Reads a word of each cache line in order, since the hardware does not fetch ahead for the many short
 * streams of a line. The result only keeps the loads from being optimised away.
 */
export function fetchAhead(start: usize, bytes: usize): i32 {
  let seen = 0;
  for (let at = start; at < start + bytes; at += CACHE_LINE) seen |= load<i32>(at);
  return seen;
}
