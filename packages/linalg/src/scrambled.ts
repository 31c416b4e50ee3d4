/** A fixed sequence in (−1, 1) with no pattern that a matrix is likely to share (Lehmer's). Each variant is another. */
export function fillScrambled(values: Float64Array, variant = 0): void {
  const modulus = 2 ** 31 - 1;
  let state = 20_240_229 + 7_654_321 * variant;
  for (let i = 0; i < values.length; i++) {
    state = (state * 48_271) % modulus;
    values[i] = (2 * state) / modulus - 1;
  }
}
