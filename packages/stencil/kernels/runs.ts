// Weighted sums along one axis of an array that is stored as (outer, size, inner), with inner varying fastest.
//
// A run is a set of neighbouring rows with the same weights. Its results are contiguous in memory, and so
// are the values under each weight, on any axis. One vector loop therefore serves all axes.

/** The bytes of a run: its first row, its rows, its first term and its terms. */
const RUN = 16;
/** The bytes of a term: its weight, and in the last four the byte offset of the first value that it takes. */
const TERM = 16;
const CACHE_LINE: usize = 64;
const PAGE: usize = 4096;

/** Sixteen results at a time, in eight registers. Returns the bytes that it has done. */
function sumBlocks(target: usize, source: usize, first: usize, end: usize, bytes: usize): usize {
  let done: usize = 0;
  for (; done + 128 <= bytes; done += 128) {
    let a = f64x2.splat(0);
    let b = a;
    let c = a;
    let d = a;
    let e = a;
    let f = a;
    let g = a;
    let h = a;
    for (let term = first; term < end; term += TERM) {
      const weight = v128.load64_splat(term);
      const values = source + done + load<usize>(term, 12);
      a = f64x2.add(a, f64x2.mul(weight, v128.load(values)));
      b = f64x2.add(b, f64x2.mul(weight, v128.load(values, 16)));
      c = f64x2.add(c, f64x2.mul(weight, v128.load(values, 32)));
      d = f64x2.add(d, f64x2.mul(weight, v128.load(values, 48)));
      e = f64x2.add(e, f64x2.mul(weight, v128.load(values, 64)));
      f = f64x2.add(f, f64x2.mul(weight, v128.load(values, 80)));
      g = f64x2.add(g, f64x2.mul(weight, v128.load(values, 96)));
      h = f64x2.add(h, f64x2.mul(weight, v128.load(values, 112)));
    }
    const results = target + done;
    v128.store(results, a);
    v128.store(results, b, 16);
    v128.store(results, c, 32);
    v128.store(results, d, 48);
    v128.store(results, e, 64);
    v128.store(results, f, 80);
    v128.store(results, g, 96);
    v128.store(results, h, 112);
  }
  return done;
}

/** @inline */
function sumRun(target: usize, source: usize, first: usize, end: usize, bytes: usize): void {
  let done: usize = bytes < 128 ? 0 : sumBlocks(target, source, first, end, bytes);
  for (; done + 16 <= bytes; done += 16) {
    let pair = f64x2.splat(0);
    for (let term = first; term < end; term += TERM) {
      pair = f64x2.add(
        pair,
        f64x2.mul(v128.load64_splat(term), v128.load(source + done + load<usize>(term, 12))),
      );
    }
    v128.store(target + done, pair);
  }
  if (done == bytes) return;
  let sum = 0.0;
  for (let term = first; term < end; term += TERM)
    sum += load<f64>(term) * load<f64>(source + done + load<usize>(term, 12));
  store<f64>(target + done, sum);
}

/** Reads a word of each cache line, in order. The result only keeps the loads from being optimised away. */
function touch(start: usize, bytes: usize): i32 {
  let seen = 0;
  for (let at = start; at < start + bytes; at += CACHE_LINE) seen |= load<i32>(at);
  return seen;
}

/**
 * Applies the runs in order. Runs of one row may have `source` equal to `target`, as in a substitution.
 * The result means nothing: see `touch`.
 */
export function applyRuns(
  target: usize,
  source: usize,
  runs: usize,
  count: i32,
  terms: usize,
  outer: i32,
  size: i32,
  inner: i32,
): i32 {
  const rowBytes = <usize>inner * 8;
  // Streams that share pages confuse the hardware's prefetcher, so such a slab is first read once, in order.
  const touched =
    target != source && rowBytes > 2 * CACHE_LINE && rowBytes < PAGE ? <usize>size * rowBytes : 0;
  let seen = 0;
  for (let line = 0; line < outer; line++) {
    const offset = <usize>line * <usize>size * rowBytes;
    seen |= touch(source + offset, touched);
    for (let run = runs; run < runs + <usize>count * RUN; run += RUN) {
      const first = terms + load<usize>(run, 8) * TERM;
      const results = target + offset + load<usize>(run) * rowBytes;
      sumRun(
        results,
        source + offset,
        first,
        first + load<usize>(run, 12) * TERM,
        load<usize>(run, 4) * rowBytes,
      );
    }
  }
  return seen;
}

/** target = factors·source, entry by entry. */
export function multiplyValues(target: usize, factors: usize, source: usize, count: i32): void {
  for (let at: usize = 0; at < <usize>count * 8; at += 8)
    store<f64>(target + at, load<f64>(factors + at) * load<f64>(source + at));
}

/** target += source. */
export function addValues(target: usize, source: usize, count: i32): void {
  for (let at: usize = 0; at < <usize>count * 8; at += 8)
    store<f64>(target + at, load<f64>(target + at) + load<f64>(source + at));
}
