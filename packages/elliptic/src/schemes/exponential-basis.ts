// The weights of Jha & Singh 2019, which are exact for 1 and exp(±μx) along each axis.
import { addLine, addProduct, BLOCK_STRIDES, type LineWeights, type Three } from '../rows/block.js';
import type { CompactStencil } from '../rows/compact.js';

export interface BasisLine extends LineWeights {
  readonly frequency: number;
  /** h·d/dx at the node before, the node itself and the node after. */
  readonly slopes: readonly Three[];
  /** The paper's ρ_x and ρ_xx. The latter has the denominator 12, not the printed 3. */
  readonly skew: number;
  readonly bend: number;
}

/** (1 − exp(−z))/z. */
const meanDecay = (z: number): number => (z === 0 ? 1 : -Math.expm1(-z) / z);

/** In a form that neither cancels as μ → 0 nor overflows. */
export function basisLine(width: number, ratio: number, frequency: number): BasisLine {
  const t = Math.abs(frequency) * width;
  const [before, after, both] = [1, ratio, ratio + 1].map((cells) => cells * meanDecay(cells * t));
  const [decayBefore, decayAfter] = [Math.exp(-t), Math.exp(-ratio * t)];
  const summingToZero = (left: number, right: number): Three =>
    Float64Array.of(left, -left - right, right);
  const slope = summingToZero(
    (-decayBefore * after) / (before * both),
    (decayAfter * before) / (after * both),
  );
  const curvature = summingToZero(
    (decayBefore * (1 + decayAfter)) / (before * both),
    (decayAfter * (1 + decayBefore)) / (after * both),
  );
  const pull = both / (before * after);
  const slopes = [
    summingToZero(slope[2] - pull, -slope[2]),
    slope,
    summingToZero(-slope[0], pull + slope[0]),
  ];
  return {
    width,
    ratio,
    frequency,
    slope,
    curvature,
    slopes,
    skew: (ratio - 1) / 3,
    bend: (ratio * ratio - ratio + 1) / 12,
  };
}

/** Writes −Σ diffusion·∂² as the operator, on up to 27 points, and the weights of ψ as the average. */
export function weighBasis(
  lines: readonly BasisLine[],
  diffusion: readonly number[],
  stencil: CompactStencil,
): void {
  const { operator, average } = stencil;
  const centre = operator.length >> 1;
  stencil.clear();
  average[centre] = 1;
  for (let d = 0; d < lines.length; d++) {
    const { slope, curvature, skew, bend, width, frequency } = lines[d];
    const [second, growth] = [
      -diffusion[d] / (width * width),
      -diffusion[d] * frequency * frequency,
    ];
    addLine(average, skew, d, slope);
    addLine(average, bend, d, curvature);
    addLine(operator, second + growth * bend, d, curvature);
    addLine(operator, growth * skew, d, slope);
    for (let j = 0; j < lines.length; j++) {
      if (j === d) continue;
      addProduct(operator, second * lines[j].skew, d, curvature, j, lines[j].slope);
      addProduct(operator, second * lines[j].bend, d, curvature, j, lines[j].curvature);
      addProduct(operator, growth * skew * lines[j].skew, d, slope, j, lines[j].slope);
      if (j < d) addProduct(average, skew * lines[j].skew, d, slope, j, lines[j].slope);
    }
    if (lines.length < 3) continue;
    const [j, k] = [(d + 1) % 3, (d + 2) % 3];
    for (let m = 0; m < 3; m++) {
      const factor = second * curvature[m] * lines[j].skew * lines[k].skew;
      addProduct(
        operator,
        factor,
        j,
        lines[j].slope,
        k,
        lines[k].slope,
        centre + (m - 1) * BLOCK_STRIDES[d],
      );
    }
  }
}

/** The centre's weight in the average at zero frequencies, which the paper uses at any. */
export function polynomialCentreWeight(lines: readonly BasisLine[]): number {
  let [sum, earlier] = [1, 0];
  for (const { ratio, bend } of lines) {
    const unevenness = (ratio - 1) ** 2 / (3 * ratio);
    sum += unevenness - (2 * bend) / ratio + unevenness * earlier;
    earlier += unevenness;
  }
  return sum;
}
