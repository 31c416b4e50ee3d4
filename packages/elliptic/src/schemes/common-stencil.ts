// The stencil that the convection-diffusion papers share: three points in 1D, nine in 2D and nineteen in 3D.
import { BLOCK_STRIDES, scaledCurvature, scaledSlope } from '../rows/block.js';
import type { CompactStencil } from '../rows/compact.js';
import { AxisFlow, polynomialClosure, positiveClosure } from './closures.js';

const SLOPE = scaledSlope(1);
const CURVATURE = scaledCurvature(1);

/** Adds slope × h·δ and curvature × h²·δδ along an axis, about the slot `middle`. */
function addDifferences(
  block: Float64Array,
  middle: number,
  axis: number,
  slope: number,
  curvature: number,
): void {
  block[middle - BLOCK_STRIDES[axis]] += curvature - slope / 2;
  block[middle] -= 2 * curvature;
  block[middle + BLOCK_STRIDES[axis]] += curvature + slope / 2;
}

/** The terms by which each of two axes corrects the other. */
function addPair(operator: Float64Array, axes: readonly AxisFlow[], d: number, j: number): void {
  const x = axes[d];
  const y = axes[j];
  const area = x.width * y.width;
  const shear = 2 * (x.firstK2 * y.slopes[d] + y.firstK2 * x.slopes[j]);
  const xy = x.k1 * y.crossConvection + y.k1 * x.crossConvection + shear;
  const xyy = y.k2 * x.crossConvection - x.k1 * y.crossDiffusion;
  const xxy = x.k2 * y.crossConvection - y.k1 * x.crossDiffusion;
  const xxyy = -(x.k2 * y.crossDiffusion + y.k2 * x.crossDiffusion);
  // Each line across the second axis gets its share of δx and of δxx.
  for (let k = 0; k < 3; k++) {
    const first = SLOPE[k] / area;
    const second = CURVATURE[k] / (area * y.width);
    const middle = (operator.length >> 1) + (k - 1) * BLOCK_STRIDES[j];
    addDifferences(
      operator,
      middle,
      d,
      xy * first + xyy * second,
      (xxy * first + xxyy * second) / x.width,
    );
  }
}

/** Writes the weights for axes that a closure has fitted. */
export function weighCommonStencil(
  axes: readonly AxisFlow[],
  { operator, average }: Pick<CompactStencil, 'operator' | 'average'>,
): void {
  const centre = operator.length >> 1;
  // On so few entries, a loop is quicker than fill.
  for (let slot = 0; slot < operator.length; slot++) operator[slot] = average[slot] = 0;
  average[centre] = axes[0].k0;
  for (let d = 0; d < axes.length; d++) {
    const { width, diffusion, convection, k1, k2 } = axes[d];
    addDifferences(operator, centre, d, convection / width, -diffusion / (width * width));
    addDifferences(average, centre, d, k1 / width, k2 / (width * width));
    for (let j = 0; j < d; j++) addPair(operator, axes, j, d);
  }
}

/** `expanded` is Dennis & Hudson's eq. 17. `positive` is their eq. 21, whose weights are nearly sums of squares. */
export type CompactForm = 'expanded' | 'positive';

/** Σ operator·φ = Σ source·r, over the node before, the node itself and the node after. */
export interface CompactRow {
  readonly operator: Float64Array;
  readonly source: Float64Array;
}

/** The row of `compact-cd-1d` for φ″ − c·φ′ = r, from c at the three nodes. */
export function compactConvectionDiffusionRow(
  [before, here, after]: readonly [number, number, number],
  spacing: number,
  form: CompactForm = 'expanded',
): CompactRow {
  const axis = new AxisFlow(1, spacing);
  axis.speed = here;
  axis.slopes[0] = (after - before) / (2 * spacing);
  axis.curvatures[0] = (after - 2 * here + before) / spacing ** 2;
  (form === 'expanded' ? polynomialClosure : positiveClosure)([axis]);
  const stencil = { operator: new Float64Array(3), average: new Float64Array(3) };
  weighCommonStencil([axis], stencil);
  return { operator: stencil.operator.map((weight) => -weight), source: stencil.average };
}
