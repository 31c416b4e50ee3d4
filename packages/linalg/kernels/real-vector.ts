// Operations on long real vectors, for the iterative solvers.
import { entry, setEntry } from './scalar';
import { subtractMultiple } from './vector';

/** The bytes of `count` numbers that fill whole registers. @inline */
function pairedBytes(count: i32): usize {
  return ((<usize>count) >> 1) << 4;
}

export function dotReal(x: usize, y: usize, count: i32): f64 {
  // Two sums, so that an addition need not wait for the one before.
  let first = f64x2.splat(0);
  let second = f64x2.splat(0);
  const whole = count & ~3;
  const bytes = pairedBytes(whole);
  for (let at: usize = 0; at < bytes; at += 32) {
    first = f64x2.add(first, f64x2.mul(v128.load(x + at), v128.load(y + at)));
    second = f64x2.add(second, f64x2.mul(v128.load(x + at, 16), v128.load(y + at, 16)));
  }
  const both = f64x2.add(first, second);
  let sum = f64x2.extract_lane(both, 0) + f64x2.extract_lane(both, 1);
  for (let i = whole; i < count; i++) sum += entry<f64>(x, i) * entry<f64>(y, i);
  return sum;
}

/** The Euclidean norm, even where its square would overflow or underflow. */
export function normReal(x: usize, count: i32): f64 {
  const square = dotReal(x, x, count);
  if (square > 1e-280 && square < 1e280) return Math.sqrt(square);
  let largest: f64 = 0;
  for (let i = 0; i < count; i++) largest = Math.max(largest, Math.abs(entry<f64>(x, i)));
  if (largest == 0) return 0;
  let sum: f64 = 0;
  for (let i = 0; i < count; i++) {
    const share = entry<f64>(x, i) / largest;
    sum += share * share;
  }
  return largest * Math.sqrt(sum);
}

/** y += a·x. */
export function addScaledReal(y: usize, a: f64, x: usize, count: i32): void {
  subtractMultiple<f64>(y, -a, x, count);
}

/** y = x + a·y. */
export function scaleAndAddReal(y: usize, a: f64, x: usize, count: i32): void {
  const factor = f64x2.splat(a);
  const bytes = pairedBytes(count);
  for (let at: usize = 0; at < bytes; at += 16) {
    v128.store(y + at, f64x2.add(v128.load(x + at), f64x2.mul(factor, v128.load(y + at))));
  }
  if (count & 1) store<f64>(y + bytes, load<f64>(x + bytes) + a * load<f64>(y + bytes));
}

/** y = x/a. */
export function divideReal(y: usize, x: usize, a: f64, count: i32): void {
  const divisor = f64x2.splat(a);
  const bytes = pairedBytes(count);
  for (let at: usize = 0; at < bytes; at += 16) {
    v128.store(y + at, f64x2.div(v128.load(x + at), divisor));
  }
  if (count & 1) store<f64>(y + bytes, load<f64>(x + bytes) / a);
}

/** yᵢ = xᵢ/dᵢ. */
export function divideEntries(y: usize, x: usize, divisors: usize, count: i32): void {
  const bytes = pairedBytes(count);
  for (let at: usize = 0; at < bytes; at += 16) {
    v128.store(y + at, f64x2.div(v128.load(x + at), v128.load(divisors + at)));
  }
  if (count & 1) store<f64>(y + bytes, load<f64>(x + bytes) / load<f64>(divisors + bytes));
}

/** yᵢ = ±xᵢ, with signs from a fixed xorshift sequence (Marsaglia 2003). */
export function scrambleSigns(y: usize, x: usize, count: i32): void {
  let state: u32 = 2463534242;
  for (let i = 0; i < count; i++) {
    state ^= state << 13;
    state ^= state >> 17;
    state ^= state << 5;
    setEntry<f64>(y, i, state >> 31 ? -entry<f64>(x, i) : entry<f64>(x, i));
  }
}
