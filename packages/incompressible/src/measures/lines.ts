// Integrals, extremes and zeros of values at the equally spaced nodes of a line.
import { findBracketedRoot } from '@numerov/linalg';
import { interpolationTerms } from '@numerov/mesh';
import { WIDTH } from '../steady/grid.js';

/** Over the cell after node i, by the cubic through four nodes, in units of the cell width. */
export function cellIntegral(valueAt: (node: number) => number, i: number, cells: number): number {
  if (i === 0) return (9 * valueAt(0) + 19 * valueAt(1) - 5 * valueAt(2) + valueAt(3)) / 24;
  if (i === cells - 1)
    return (9 * valueAt(i + 1) + 19 * valueAt(i) - 5 * valueAt(i - 1) + valueAt(i - 2)) / 24;
  return (13 * (valueAt(i) + valueAt(i + 1)) - valueAt(i - 1) - valueAt(i + 2)) / 24;
}

function interpolant(
  nodes: Float64Array,
  values: Float64Array,
  order: number,
): (place: number) => number {
  return (place) =>
    interpolationTerms([nodes], [place], WIDTH, [order]).reduce(
      (sum, { index, weight }) => sum + weight * values[index],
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
  const slope = interpolant(nodes, values, 1);
  const bracket = [
    nodes[Math.max(0, best - 1)],
    nodes[Math.min(nodes.length - 1, best + 1)],
  ] as const;
  const at =
    sign * slope(bracket[0]) > 0 && sign * slope(bracket[1]) < 0
      ? findBracketedRoot(slope, bracket)
      : nodes[best];
  return { value: interpolant(nodes, values, 0)(at), at };
}

/** Where values that start at zero, and then have this sign, first lose it. The first node, if they never have it. */
export function endOfSign(nodes: Float64Array, values: Float64Array, sign: 1 | -1): number {
  const first = values.findIndex((value, i) => i > 0 && sign * value <= 0);
  if (first < 0) return nodes[nodes.length - 1];
  return first === 1
    ? nodes[0]
    : findBracketedRoot(interpolant(nodes, values, 0), [nodes[first - 1], nodes[first]]);
}
