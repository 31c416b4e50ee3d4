// Integrals, extremes and zeros of values at the equally spaced nodes of a line.
import { findBracketedRoot } from '@numerov/linalg';
import { derivativeWeights } from '@numerov/stencil';

/** Over the cell after node i, by the cubic through four nodes, in units of the cell width. */
export function cellIntegral(valueAt: (node: number) => number, i: number, cells: number): number {
  if (i === 0) return (9 * valueAt(0) + 19 * valueAt(1) - 5 * valueAt(2) + valueAt(3)) / 24;
  if (i === cells - 1)
    return (9 * valueAt(i + 1) + 19 * valueAt(i) - 5 * valueAt(i - 1) + valueAt(i - 2)) / 24;
  return (13 * (valueAt(i) + valueAt(i + 1)) - valueAt(i - 1) - valueAt(i + 2)) / 24;
}

/** The quartic through the five nodes around node i, or a derivative of it. */
function quarticAround(
  nodes: Float64Array,
  values: Float64Array,
  i: number,
  order = 0,
): (place: number) => number {
  const start = Math.max(0, Math.min(i - 2, nodes.length - 5));
  return (place) =>
    derivativeWeights(nodes.subarray(start, start + 5), place, order)[order].reduce(
      (sum, weight, k) => sum + weight * values[start + k],
      0,
    );
}

export interface Extreme {
  readonly value: number;
  /** Its coordinate along the line. */
  readonly at: number;
}

/** The greatest value, or with a sign of −1 the least. */
export function extremeOf(nodes: Float64Array, values: Float64Array, sign: 1 | -1): Extreme {
  const best = values.reduce(
    (most, value, i) => (sign * value > sign * values[most] ? i : most),
    0,
  );
  const slope = quarticAround(nodes, values, best, 1);
  const bracket = [
    nodes[Math.max(0, best - 1)],
    nodes[Math.min(nodes.length - 1, best + 1)],
  ] as const;
  const at =
    sign * slope(bracket[0]) > 0 && sign * slope(bracket[1]) < 0
      ? findBracketedRoot(slope, bracket)
      : nodes[best];
  return { value: quarticAround(nodes, values, best)(at), at };
}

/**
 * Where values that leave 0 as a power of the coordinate, with this sign, first lose the sign; or 0 if they leave
 * it with the other. The power is divided out, so that a zero within the first cell is found too.
 */
export function endOfSign(
  nodes: Float64Array,
  values: Float64Array,
  sign: 1 | -1,
  power: number,
): number {
  const [places, reduced] = [
    nodes.subarray(1),
    values.map((value, i) => (sign * value) / nodes[i] ** power).subarray(1),
  ];
  const first = reduced.findIndex((value) => value <= 0);
  if (first < 0) return places[places.length - 1];
  const curve = quarticAround(places, reduced, first);
  return first === 0 && curve(0) <= 0 ? 0 : findBracketedRoot(curve, [nodes[first], places[first]]);
}
