import { expect } from 'vitest';
import { runCase } from '@numerov/cases';

export const LINE = { x: [0, 1] };
export const SQUARE = { x: [0, 1], y: [0, 1] };
export const CUBE = { x: [0, 1], y: [0, 1], z: [0, 1] };

export const run = (keys) => runCase({ problem: 'equation', domain: SQUARE, ...keys });

/** A case whose source and boundary values come from its exact solution. */
export const manufactured = (keys) => run({ boundary: 'exact', manufacture: true, ...keys });

/** The same on one mesh alone. */
export async function solved(keys, cells, ratio?) {
  const result = await manufactured({
    mesh: { cells, ...(ratio && { ratio }) },
    estimateError: false,
    ...keys,
  });
  expect(result.status, result.warnings.join(' ')).toBe('converged');
  return result;
}

/** √(Σ error²). */
export const rootSumOfSquares = ({ error, shape }) =>
  error.rms * Math.sqrt(shape.reduce((a, b) => a * b));

/** `floor` is the rounding error of the figure or of our solve. */
export function expectNear(value, figure, share, floor = 0) {
  expect(Math.abs(value - figure), `${value} against ${figure}`).toBeLessThanOrEqual(
    share * Math.abs(figure) + floor,
  );
}
