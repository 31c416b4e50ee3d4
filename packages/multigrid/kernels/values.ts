export function clearValues(values: usize, from: i32, to: i32): void {
  memory.fill(values + <usize>from * 8, 0, <usize>(to - from) * 8);
}

export function copyValues(target: usize, source: usize, from: i32, to: i32): void {
  memory.copy(target + <usize>from * 8, source + <usize>from * 8, <usize>(to - from) * 8);
}

/** Adds in order, so that the sum does not depend on which threads found its terms. */
export function sumOfValues(values: usize, count: i32): f64 {
  let sum = 0.0;
  for (let index = 0; index < count; index++) sum += load<f64>(values + <usize>index * 8);
  return sum;
}
