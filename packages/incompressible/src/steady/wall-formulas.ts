// The vorticity on a no-slip wall. Nodes count inwards from the wall, h apart, and g is ψ's slope in that direction:
// Σ vorticity[k]·ω_k + Σ stream[k]·(ψ_{k+1} − ψ_0)/h² = slope·g/h.

export interface WallFormula {
  readonly vorticity: readonly number[];
  readonly stream: readonly number[];
  /** That of ω, as observed. */
  readonly order: number;
}

export const WALL_FORMULAS = {
  /** Briley 1971. */
  briley: { vorticity: [1], stream: [108 / 18, -27 / 18, 4 / 18], order: 4 },
  /** Dennis & Hudson 1989, eq. 59. It leaves an h² term in the curvature of ω along the wall. */
  'dennis-hudson': {
    vorticity: [1, 16 / 23, -11 / 23, 2 / 23],
    stream: [120 / 23, -15 / 23],
    order: 2,
  },
  /** As in Tian & Dai 2007. */
  'tian-dai': { vorticity: [6 / 21, 4 / 21, -1 / 21], stream: [16 / 14, -1 / 14], order: 4 },
  /** Woods 1954. */
  woods: { vorticity: [1, 1 / 2], stream: [3], order: 2 },
  /** Thom 1933. */
  thom: { vorticity: [1], stream: [2], order: 2 },
} as const satisfies Record<string, WallFormula>;

export type WallVorticity = keyof typeof WALL_FORMULAS;

/** The weight of g/h, which makes the formula exact for a linear ψ. */
export function slopeWeight({ stream }: WallFormula): number {
  return stream.reduce((sum, weight, k) => sum + weight * (k + 1), 0);
}
