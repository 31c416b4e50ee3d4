import fc from 'fast-check';

/** Numbers spread evenly over a range, in 1000 steps, so that a counterexample is short to read. */
export function between(from: number, to: number): fc.Arbitrary<number> {
  return fc
    .integer({ min: 0, max: 1000 })
    .map((step) => Number((from + ((to - from) * step) / 1000).toPrecision(6)));
}

export function listOf<Item>(length: number, item: fc.Arbitrary<Item>): fc.Arbitrary<Item[]> {
  return fc.array(item, { minLength: length, maxLength: length });
}
