// Colours go by the rank of a level, so very uneven levels can be told apart.
import * as Plot from '@observablehq/plot';
import { INK } from '../chart.js';
import type { Interval } from './thin.js';

export interface Palette {
  /** From below the first level to above the last, so one more than the levels. */
  readonly bands: readonly string[];
  /** One for each level, dark enough for a line on white. */
  readonly lines: readonly string[];
}

/** Values of the other sign that are below this share of the range are taken for noise. */
const NEGLIGIBLE = 1e-3;

function ramp(scheme: Plot.ColorScheme, domain: Interval): (position: number) => string {
  const scale = Plot.scale({ color: { type: 'linear', scheme, domain } });
  return (position) => String(scale.apply(position));
}

function sequential(levels: readonly number[]): Palette {
  const colour = ramp('viridis', [0, 1]);
  const count = levels.length;
  return {
    bands: Array.from({ length: count + 1 }, (_, band) => colour((band + 0.5) / (count + 1))),
    lines: levels.map((_, rank) => colour((0.8 * rank) / count)),
  };
}

/** Blue below zero and red above, deepening at one rate on both sides. */
function diverging(levels: readonly number[]): Palette {
  const colour = ramp('burd', [-1, 1]);
  const negatives = levels.filter((level) => level < 0).length;
  const positives = levels.filter((level) => level > 0).length;
  const longest = Math.max(negatives, positives);
  // Without a level at zero, one band straddles it.
  const zeroBand = negatives + (levels.includes(0) ? 0.5 : 0);
  const lineColour = (level: number, rank: number): string => {
    if (level === 0) return INK;
    const fromZero = level < 0 ? negatives - rank : rank + 1 - (levels.length - positives);
    return colour(Math.sign(level) * (0.45 + (0.55 * fromZero) / longest));
  };
  return {
    bands: Array.from({ length: levels.length + 1 }, (_, band) =>
      colour((band - zeroBand) / (longest + 1)),
    ),
    lines: levels.map(lineColour),
  };
}

/** The colours for rising levels of a field whose values span `range`. */
export function paletteOf(levels: readonly number[], [low, high]: Interval): Palette {
  const isZeroInside = Math.min(-low, high) > NEGLIGIBLE * (high - low);
  const hasBothSigns = levels.some((level) => level < 0) && levels.some((level) => level > 0);
  return isZeroInside || hasBothSigns ? diverging(levels) : sequential(levels);
}
