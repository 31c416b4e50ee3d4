// Fourth order on three nodes for φ″ − c·φ′ = r (Dennis & Hudson 1989).

/** `expanded` is the paper's eq. 17. `positive` is its eq. 21, whose weights are nearly sums of squares. */
export type CompactForm = 'expanded' | 'positive';

type Three = readonly [before: number, here: number, after: number];

/** Σ operator·φ = Σ source·r. */
export interface CompactRow {
  readonly operator: Three;
  readonly source: Three;
}

/** From c at the three nodes, whose central differences give c′ and c″. */
export function compactConvectionDiffusionRow(
  [before, here, after]: Three,
  spacing: number,
  form: CompactForm = 'expanded',
): CompactRow {
  // h·c, h²·c′ and h³·c″.
  const peclet = spacing * here;
  const slope = (spacing * (after - before)) / 2;
  const curvature = spacing * (after - 2 * here + before);
  const weightAt = (side: number): number =>
    form === 'expanded'
      ? 1 + (peclet ** 2 - 2 * slope) / 12 - side * (peclet / 2 - (peclet * slope - curvature) / 24)
      : (1 - (side * peclet) / 4 - slope / 12) ** 2 + peclet ** 2 / 48 - (side * curvature) / 24;
  const [left, right] = [weightAt(-1) / spacing ** 2, weightAt(1) / spacing ** 2];
  return {
    operator: [left, -left - right, right],
    source: [(1 + peclet / 2) / 12, 10 / 12, (1 - peclet / 2) / 12],
  };
}
