// Polynomials through seven equally spaced points of [0, 1].
import { locateCell } from '@numerov/mesh';
import type { StateFunction } from '@numerov/core';

export const POINTS = 7;

/** The Lagrange basis in s = 6t − 3, from the constant term up. Its numerators are exact integers. */
const BASIS = Array.from({ length: POINTS }, (_, l) => {
  let product = [1];
  let divisor = 1;
  for (let k = 0; k < POINTS; k++) {
    if (k === l) continue;
    product = [...product, 0].map(
      (coefficient, power, all) => (power > 0 ? all[power - 1] : 0) - (k - 3) * coefficient,
    );
    divisor *= l - k;
  }
  return product.map((coefficient) => coefficient / divisor);
});

/** The basis and its antiderivatives in t that vanish at s = 0, as 8 coefficients for each point. */
const VALUE_COEFFICIENTS = Float64Array.from(BASIS.flatMap((basis) => [...basis, 0]));
const INTEGRAL_COEFFICIENTS = Float64Array.from(
  BASIS.flatMap((basis) => [0, ...basis.map((value, power) => value / (6 * (power + 1)))]),
);

function evaluateBasis(coefficients: Float64Array, s: number, weights: Float64Array): void {
  for (let l = 0; l < POINTS; l++) {
    let sum = 0;
    for (let power = POINTS; power >= 0; power--) sum = sum * s + coefficients[8 * l + power];
    weights[l] = sum;
  }
}

/** W: row j integrates the interpolant from the first point to point j. */
export function integrationMatrix(): number[][] {
  const [first, weights] = [new Float64Array(POINTS), new Float64Array(POINTS)];
  evaluateBasis(INTEGRAL_COEFFICIENTS, -3, first);
  return Array.from({ length: POINTS }, (_, j) => {
    evaluateBasis(INTEGRAL_COEFFICIENTS, j - 3, weights);
    return Array.from(weights, (weight, l) => weight - first[l]);
  });
}

/** For each depth d up to `deepest`: the rows of Wᵈ, and then Wᵈ1. */
export function integrationPowers(deepest: number): number[] {
  const integration = integrationMatrix();
  let power = integration.map((row, j) => row.map((_, l): number => (j === l ? 1 : 0)));
  const table: number[] = [];
  for (let depth = 0; depth <= deepest; depth++) {
    table.push(...power.flat(), ...power.map((row) => row.reduce((sum, weight) => sum + weight)));
    const previous = power;
    power = integration.map((row) =>
      row.map((_, l) => row.reduce((sum, weight, k) => sum + weight * previous[k][l], 0)),
    );
  }
  return table;
}

/** The collocation polynomials of degree 7, from the states and highest derivatives at the points of each cell. */
export function collocationPolynomials(
  orders: readonly number[],
  nodes: Float64Array,
  states: Float64Array,
  highest: Float64Array,
): StateFunction {
  const unknowns = orders.length;
  const size = orders.reduce((sum, order) => sum + order);
  const [integral, value] = [new Float64Array(POINTS), new Float64Array(POINTS)];
  let cell = 0;
  return (x, jet) => {
    if (!(x >= nodes[cell] && x < nodes[cell + 1])) cell = locateCell(nodes, x);
    const width = nodes[cell + 1] - nodes[cell];
    const s = (6 * (x - nodes[cell])) / width - 3;
    const first = POINTS * cell;
    const point = Math.round(s) + 3;
    // At a collocation point the stored values are the answer.
    if (Math.abs(s + 3 - point) < 1e-13 && point >= 0 && point < POINTS) {
      for (let c = 0; c < size; c++) jet[c] = states[(first + point) * size + c];
      for (let k = 0; k < unknowns; k++) jet[size + k] = highest[(first + point) * unknowns + k];
      return;
    }
    evaluateBasis(INTEGRAL_COEFFICIENTS, s, integral);
    evaluateBasis(VALUE_COEFFICIENTS, s, value);
    for (let unknown = 0, c = 0; unknown < unknowns; unknown++) {
      for (let order = 1; order <= orders[unknown]; order++, c++) {
        const isLast = order === orders[unknown];
        let sum = 0;
        for (let l = 0; l < POINTS; l++) {
          sum +=
            integral[l] *
            (isLast
              ? highest[(first + l) * unknowns + unknown]
              : states[(first + l) * size + c + 1]);
        }
        jet[c] = states[(first + 3) * size + c] + width * sum;
      }
      let top = 0;
      for (let l = 0; l < POINTS; l++) top += value[l] * highest[(first + l) * unknowns + unknown];
      jet[size + unknown] = top;
    }
  };
}
