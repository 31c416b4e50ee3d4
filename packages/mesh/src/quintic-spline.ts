// Least-squares splines of degree 5, in the B-spline basis (de Boor 1978).
import type { Jet } from '@numerov/core';
import { createMatrix, solveLinear } from '@numerov/linalg';
import { locateCell } from './locate.js';

const DEGREE = 5;
export const SPLINE_ORDER = DEGREE + 1;

/** Writes the degree + 1 basis functions that are not zero at x, which lies in knots[span..span + 1]. */
function basisAt(
  knots: Float64Array,
  span: number,
  degree: number,
  x: number,
  basis: Float64Array,
): void {
  basis[0] = 1;
  for (let level = 1; level <= degree; level++) {
    let carried = 0;
    for (let k = 0; k < level; k++) {
      const right = knots[span + k + 1] - x;
      const left = x - knots[span + k + 1 - level];
      const share = basis[k] / (left + right);
      basis[k] = carried + right * share;
      carried = left * share;
    }
    basis[level] = carried;
  }
}

/** Taylor coefficients at the left end of each piece, from the spline's B-spline coefficients. */
function toTaylor(knots: Float64Array, coefficients: Float64Array): Float64Array {
  const pieces = coefficients.length - DEGREE;
  const taylor = new Float64Array(pieces * SPLINE_ORDER);
  const basis = new Float64Array(SPLINE_ORDER);
  const current = coefficients.slice();
  for (let order = 0; order <= DEGREE; order++) {
    const degree = DEGREE - order;
    for (let piece = 0; piece < pieces; piece++) {
      basisAt(knots, piece + DEGREE, degree, knots[piece + DEGREE], basis);
      for (let k = 0; k <= degree; k++)
        taylor[piece * SPLINE_ORDER + order] += basis[k] * current[piece + order + k];
    }
    // Differentiate, and divide by order + 1 for the factorial.
    for (let i = current.length - 1; i > order && degree > 0; i--) {
      current[i] =
        (degree * (current[i] - current[i - 1])) / ((order + 1) * (knots[i + degree] - knots[i]));
    }
  }
  return taylor;
}

/** The spline with pieces between `breaks` that is nearest to the data. Beyond its ends, the end pieces go on. */
export function leastSquaresSpline(
  breaks: Float64Array,
  x: ArrayLike<number>,
  values: ArrayLike<number>,
): (at: number) => Jet {
  const size = breaks.length - 1 + DEGREE;
  const knots = Float64Array.from(
    { length: size + SPLINE_ORDER },
    (_, i) => breaks[Math.max(0, Math.min(breaks.length - 1, i - DEGREE))],
  );
  const normal = createMatrix({
    structure: 'banded',
    field: 'real',
    size,
    lower: DEGREE,
    upper: DEGREE,
  });
  const right = new Float64Array(size);
  const basis = new Float64Array(SPLINE_ORDER);
  // Fitting the difference from one value keeps a constant exactly constant.
  const level = values[values.length - 1];
  for (let point = 0; point < x.length; point++) {
    const piece = locateCell(breaks, x[point]);
    basisAt(knots, piece + DEGREE, DEGREE, x[point], basis);
    for (let i = 0; i <= DEGREE; i++) {
      const row = (piece + i) * (2 * DEGREE + 1) + DEGREE - i;
      right[piece + i] += basis[i] * (values[point] - level);
      for (let j = 0; j <= DEGREE; j++) normal.values[row + j] += basis[i] * basis[j];
    }
  }
  const taylor = toTaylor(knots, solveLinear(normal, right));
  return (at) => {
    const piece = locateCell(breaks, at);
    const offset = at - breaks[piece];
    let value = 0;
    let first = 0;
    let halfSecond = 0;
    for (let order = DEGREE; order >= 0; order--) {
      halfSecond = halfSecond * offset + first;
      first = first * offset + value;
      value = value * offset + taylor[piece * SPLINE_ORDER + order];
    }
    return [value + level, first, 2 * halfSecond];
  };
}
