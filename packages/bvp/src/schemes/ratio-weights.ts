// Weights on three nodes at −h, 0 and t·h, as functions of the ratio t (Jha & Bieniasz 2016, with the four
// faulty entries of their Table 1 corrected). A row acts on (W₋ − W₀, W₊ − W₀, h²W″₋, h²W″₀, h²W″₊). Each is
// exact to degree 4, which the tests check.

export type Row = readonly [
  before: number,
  after: number,
  secondBefore: number,
  secondHere: number,
  secondAfter: number,
];

/** The rows for W − W₀ at the two midpoints, and for h·W′ at the outer nodes and the midpoints. */
export interface Reconstruction {
  readonly valueRight: Row;
  readonly valueLeft: Row;
  readonly slopeAfter: Row;
  readonly slopeBefore: Row;
  readonly slopeRight: Row;
  readonly slopeLeft: Row;
}

/** The polynomial in t with these coefficients, the highest power first. */
function polynomial(t: number, ...coefficients: number[]): number {
  return coefficients.reduce((sum, coefficient) => sum * t + coefficient);
}

/** The rows a, which do not use W″₀. They have no pole at any positive ratio. */
export function outerReconstruction(t: number): Reconstruction {
  const P = (...coefficients: number[]): number => polynomial(t, ...coefficients);
  const [u, s, t2] = [1 + t, P(1, 3, 1), t * t];
  const [su, wide, narrow] = [s * u, t + 2, 2 * t + 1];
  return {
    valueRight: [
      (-t * t2 * P(5, 12)) / (16 * su),
      (wide * P(3, 14, 4)) / (16 * su),
      (t * t2 * wide * P(4, 3)) / (96 * su),
      0,
      (-t2 * wide * P(1, 6, 6)) / (96 * su),
    ],
    valueLeft: [
      (narrow * P(4, 14, 3)) / (16 * su),
      -P(12, 5) / (16 * su * t),
      (-narrow * P(6, 6, 1)) / (96 * su),
      0,
      (narrow * P(3, 4)) / (96 * su),
    ],
    slopeAfter: [
      (t2 * wide) / su,
      P(2, 6, 4, 1) / (su * t),
      (-u * t2) / (6 * s),
      0,
      (t * (t + 3) * u) / (6 * s),
    ],
    slopeBefore: [
      -P(1, 4, 6, 2) / su,
      -narrow / (su * t),
      (-u * P(3, 1)) / (6 * s),
      0,
      u / (6 * s),
    ],
    slopeRight: [
      t2 / (2 * su),
      (P(1, 4, 2) * narrow) / (2 * su * t),
      (t2 * P(1, -1, -1)) / (24 * su),
      0,
      (-t2 * P(1, 5, 5)) / (24 * su),
    ],
    slopeLeft: [
      (-P(2, 4, 1) * wide) / (2 * su),
      -1 / (2 * su),
      P(5, 5, 1) / (24 * su),
      0,
      P(1, 1, -1) / (24 * su),
    ],
  };
}

/** The rows b, which also cancel the leading error of W″ when that is estimated from a parabola's slopes. */
export function cancellingReconstruction(t: number): Reconstruction {
  const P = (...coefficients: number[]): number => polynomial(t, ...coefficients);
  const [u, p, t2] = [1 + t, P(1, 1, 1), t * t];
  const [pu, wide, narrow] = [p * u, t + 2, 2 * t + 1];
  const [endBefore, endAfter] = [(-t2 * wide) / pu, narrow / (pu * t)];
  return {
    valueRight: [
      (-3 * t2 * t2) / (16 * pu),
      (wide * P(5, 6, 4)) / (16 * pu),
      (t2 * t2 * wide * wide) / (96 * pu),
      (-t2 * wide * P(1, 2, 3)) / (96 * p),
      (-t2 * wide * P(2, 4, 3)) / (96 * pu),
    ],
    valueLeft: [
      (narrow * P(4, 6, 5)) / (16 * pu),
      -3 / (16 * pu * t),
      (-narrow * P(3, 4, 2)) / (96 * pu),
      (-narrow * P(3, 2, 1)) / (96 * p * t),
      (narrow * narrow) / (96 * pu * t),
    ],
    slopeAfter: [
      endBefore,
      endAfter,
      (t2 * (1 - t2)) / (6 * p),
      (t * wide * u * u) / (6 * p),
      (t * u * narrow) / (6 * p),
    ],
    slopeBefore: [
      endBefore,
      endAfter,
      (-wide * u) / (6 * p),
      (-narrow * u * u) / (6 * p * t),
      (1 - t2) / (6 * p * t),
    ],
    slopeRight: [
      (t2 * wide) / (2 * pu),
      P(3, 6, 4, 2) / (2 * pu * t),
      (t2 * P(1, -1, -1) * wide) / (24 * pu),
      (-t * P(1, 4, 6, 1)) / (24 * p),
      (-t * P(2, 5, 3, -1)) / (24 * pu),
    ],
    slopeLeft: [
      -P(2, 4, 6, 3) / (2 * pu),
      -narrow / (2 * pu * t),
      -P(1, -3, -5, -2) / (24 * pu),
      P(1, 6, 4, 1) / (24 * p * t),
      (P(1, 1, -1) * narrow) / (24 * pu * t),
    ],
  };
}

/** Weights of the five values at the node before, the left midpoint, the centre, the right midpoint and the node after. */
export type FivePoints = readonly [
  before: number,
  left: number,
  here: number,
  right: number,
  after: number,
];

/** W₊ − (1 + t)W₀ + tW₋ = h²·Σ weight·W″, exact to degree 6. */
export function secondDifferenceWeights(t: number): FivePoints {
  const P = (...coefficients: number[]): number => polynomial(t, ...coefficients);
  const [u, wide, narrow] = [1 + t, t + 2, 2 * t + 1];
  return [
    (t * P(1, -1, 1, 2)) / (60 * wide),
    (-2 * t * u * P(1, -2, -2)) / (15 * narrow),
    (u * P(3, 7, 3)) / 60,
    (2 * u * P(2, 2, -1)) / (15 * wide),
    P(2, 1, -1, 1) / (60 * narrow),
  ];
}

/** U′₀ = Ũ′₀ + h·(here·V₀ + after·V₊ + before·V₋) + h³·source·G̃₋. */
export function centreSlopeWeights(
  t: number,
): Readonly<Record<'before' | 'here' | 'after' | 'source', number>> {
  const P = (...coefficients: number[]): number => polynomial(t, ...coefficients);
  const u = 1 + t;
  const divisor = 60 * P(3, 7, 3) * P(1, 3, 1) * (t + 2);
  return {
    here: (-u * P(27, 133, 155, -10, -62, -18)) / divisor,
    after: -P(3, 60, 302, 555, 422, 140, 18) / (divisor * u),
    before: (t * P(27, 190, 508, 735, 628, 270, 42)) / (divisor * u),
    source: (-t * P(12, 65, 103, 90, 103, 65, 12)) / (2 * divisor),
  };
}

/** V′₀ = Ṽ′₀ + h·(rough·(G̃₊ − tG̃₋) + after·G₊ + before·G₋ + right·Gᵣ + left·Gₗ). */
export function centreThirdWeights(
  t: number,
): Readonly<Record<'rough' | 'before' | 'left' | 'right' | 'after', number>> {
  const P = (...coefficients: number[]): number => polynomial(t, ...coefficients);
  const [u, wide, narrow] = [1 + t, t + 2, 2 * t + 1];
  const divisor = P(3, 7, 3) * P(1, 1, 1) * u;
  return {
    rough: P(6, 15, -1, -28, -1, 15, 6) / (6 * divisor * u),
    after: -P(27, 70, 20, -52, 83, 100, 25, -3) / (30 * divisor * narrow * u),
    before: (-t * P(3, -25, -100, -83, 52, -20, -70, -27)) / (30 * divisor * wide * u),
    right: -P(48, 157, 133, -21, 83, 107, 33) / (15 * divisor * wide),
    left: (t * P(33, 107, 83, -21, 133, 157, 48)) / (15 * divisor * narrow),
  };
}

export function applyRow(row: Row, values: Row): number {
  return (
    row[0] * values[0] +
    row[1] * values[1] +
    row[2] * values[2] +
    row[3] * values[3] +
    row[4] * values[4]
  );
}

/** Remembers a function's latest value, since a formula is run several times at each node. */
export function keepingLatest<Value>(compute: (ratio: number) => Value): (ratio: number) => Value {
  let latest: { ratio: number; value: Value } | undefined;
  return (ratio) => {
    if (latest?.ratio !== ratio) latest = { ratio, value: compute(ratio) };
    return latest.value;
  };
}
