// Where Jha & Kumar's scheme samples G, for a node whose cells have the ratios α along x and β along y.
import { addProduct, taylorWeights, type LineWeights, type Three } from '../rows/block.js';

export type CornerRule = 'paper' | 'product';

export interface OffStepPoint {
  /** From the node, in the cells before it. */
  readonly x: number;
  readonly y: number;
  /** The points' shares add up to 1. */
  readonly share: number;
  /** The weights of u there, on the block. */
  readonly weights: Float64Array;
}

/** The parabola's value, this many cells from the node. */
export function parabolaAt(line: LineWeights, shift: number): Three {
  return taylorWeights(line, shift, (shift * shift) / 2);
}

/** The block's slot at the offsets i and j. */
const slotOf = (i: number, j: number): number => 4 + i + 3 * j;

/** The paper's eq. 8, with the sign of its u(−1, −1) mended. */
function paperCorner(alpha: number, beta: number, isEast: boolean): Float64Array {
  const weights = new Float64Array(9);
  const denominator = 4 * beta * (alpha + 1) * (beta + 1);
  weights[slotOf(1, -1)] = (-beta * (alpha - beta)) / denominator;
  weights[slotOf(1, 1)] = -(alpha + 1) / denominator;
  if (isEast) {
    weights[slotOf(-1, -1)] = -(alpha * alpha) / (4 * (alpha + 1));
    weights[slotOf(1, 0)] = (beta + 1) / (4 * beta);
    weights[slotOf(0, 0)] = 1 / 4;
    weights[slotOf(0, -1)] = (alpha + 1) / 4;
  } else {
    weights[slotOf(-1, -1)] = (2 * alpha + 1) / (4 * (alpha + 1));
    weights[slotOf(1, 0)] = (alpha - beta) / (4 * alpha * beta);
    weights[slotOf(0, 0)] = (2 * alpha + 1) / (4 * alpha);
  }
  return weights;
}

function transposed(weights: Float64Array): Float64Array {
  return weights.map((_, slot) => weights[3 * (slot % 3) + Math.floor(slot / 3)]);
}

const eastShare = (a: number, b: number): number =>
  (2 * (a * (3 * a + 2 * b - 2) - 2 * (b - 1))) / (a * (a + 1));
const westShare = (a: number, b: number): number =>
  (-2 * (2 * a * a * (b - 1) ** 2 - 2 * a * b * (b - 1) - b - 2)) / (b * (a + 1));
const southEastShare = (a: number, b: number): number => (-4 * (a - 1) * (b - 1)) / (a * (a + 1));

/** The node and seven half-way points, less any whose share is zero. */
export function offStepPoints(
  alongX: LineWeights,
  alongY: LineWeights,
  corners: CornerRule,
): OffStepPoint[] {
  const [a, b] = [alongX.ratio, alongY.ratio];
  const point = (x: number, y: number, ninths: number, printed?: Float64Array): OffStepPoint => {
    const weights = new Float64Array(9);
    addProduct(weights, 1, 0, parabolaAt(alongX, x), 1, parabolaAt(alongY, y));
    return {
      x,
      y,
      share: ninths / 9,
      weights: corners === 'paper' ? (printed ?? weights) : weights,
    };
  };
  const centre =
    (4 * b * b * (a - 1) ** 2 - 4 * a * a * (2 * b - 1) - 4 * (a + b) + 9 * a * b) / (a * b);
  const sides = [
    point(0, 0, centre),
    point(a / 2, 0, eastShare(a, b)),
    point(0, b / 2, eastShare(b, a)),
    point(-1 / 2, 0, westShare(a, b)),
    point(0, -1 / 2, westShare(b, a)),
  ];
  if (a === 1 || b === 1) return sides;
  const southWest = (4 * (a - 1) * (b - 1) * (a * b - 1)) / ((a + 1) * (b + 1));
  return [
    ...sides,
    point(a / 2, -1 / 2, southEastShare(a, b), paperCorner(a, b, true)),
    point(-1 / 2, b / 2, southEastShare(b, a), transposed(paperCorner(b, a, true))),
    point(-1 / 2, -1 / 2, southWest, paperCorner(a, b, false)),
  ];
}
