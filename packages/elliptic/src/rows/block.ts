// Three-point operators, and their tensor products on the block of nodes around a centre.
import type { Lattice } from '../lattice.js';

/** Weights of the node before, the node itself and the node after. */
export type Three = ArrayLike<number>;

export const IDENTITY: Three = Float64Array.of(0, 1, 0);
export const BLOCK_STRIDES: readonly number[] = [1, 3, 9];

/** h·d/dx of the parabola, where h is the cell before the node and `ratio`·h that after it. */
export function scaledSlope(ratio: number): Float64Array {
  return Float64Array.of(-ratio / (ratio + 1), (ratio - 1) / ratio, 1 / (ratio * (ratio + 1)));
}

/** h²·d²/dx² of the parabola. */
export function scaledCurvature(ratio: number): Float64Array {
  return Float64Array.of(2 / (ratio + 1), -2 / ratio, 2 / (ratio * (ratio + 1)));
}

/** The operators of one node on its line, scaled by the cell before it. */
export interface LineWeights {
  readonly width: number;
  readonly ratio: number;
  readonly slope: Three;
  readonly curvature: Three;
}

/** identity + a·slope + b·curvature. */
export function taylorWeights({ slope, curvature }: LineWeights, a: number, b: number): Three {
  return Float64Array.from(IDENTITY, (one, k) => one + a * slope[k] + b * curvature[k]);
}

export function parabolaWeights(width: number, ratio: number): LineWeights {
  return { width, ratio, slope: scaledSlope(ratio), curvature: scaledCurvature(ratio) };
}

/** Something for each inner node of an axis, by the node's number. */
export function alongAxis<Item>(
  lattice: Lattice,
  axis: number,
  make: (width: number, ratio: number) => Item,
): Item[] {
  const at = (i: number): Item => make(lattice.width(axis, i), lattice.ratio(axis, i));
  const first = at(1);
  return Array.from({ length: lattice.counts[axis] - 1 }, (_, i) =>
    i <= 1 || lattice.isUniform[axis] ? first : at(i),
  );
}

/** Adds factor × an operator along one axis, about the slot `middle`. */
export function addLine(
  block: Float64Array,
  factor: number,
  axis: number,
  weights: Three,
  middle = block.length >> 1,
): void {
  const stride = BLOCK_STRIDES[axis];
  block[middle - stride] += factor * weights[0];
  block[middle] += factor * weights[1];
  block[middle + stride] += factor * weights[2];
}

/** Adds factor × the product of operators along two axes. */
export function addProduct(
  block: Float64Array,
  factor: number,
  firstAxis: number,
  first: Three,
  secondAxis: number,
  second: Three,
  middle = block.length >> 1,
): void {
  if (factor === 0) return;
  const stride = BLOCK_STRIDES[secondAxis];
  for (let k = 0; k < 3; k++)
    addLine(block, factor * second[k], firstAxis, first, middle + (k - 1) * stride);
}

/**
 * Σ weights·(value − the centre's value), for weights whose sum is zero. The differences keep the rounding
 * error of that sum, which grows as 1/h², out of the solution.
 */
export function applyDifferences(
  weights: Float64Array,
  values: Float64Array,
  index: number,
  offsets: Int32Array,
): number {
  const own = values[index];
  let sum = 0;
  for (let slot = 0; slot < offsets.length; slot++)
    sum += weights[slot] * (values[index + offsets[slot]] - own);
  return sum;
}
