import { NumerovError } from '@numerov/core';
import { withResource } from '@numerov/wasm';
import { factorize, type Factorization } from './factorize.js';
import { createMatrix, type Matrix } from './matrix.js';

/** It may return values that are not finite, where x is outside its domain. */
export type Residual = (x: Float64Array) => ArrayLike<number>;

export interface NewtonOptions {
  /** Stop once every residual is at most this. Default 1e-12. */
  readonly tolerance?: number;
  /** Default 50. */
  readonly maxIterations?: number;
  /** A real matrix of any structure. Default: `differenceJacobian`. */
  readonly jacobian?: (x: Float64Array, residual: ArrayLike<number>) => Matrix;
}

const MAX_HALVINGS = 30;

/** The largest magnitude, or NaN if there is one. */
function maxNorm(values: ArrayLike<number>): number {
  let largest = 0;
  for (let i = values.length - 1; i >= 0; i--) largest = Math.max(largest, Math.abs(values[i]));
  return largest;
}

/** The dense Jacobian of `residual` at x, where it equals `value`, by forward differences. */
export function differenceJacobian(
  residual: Residual,
  x: Float64Array,
  value: ArrayLike<number> = residual(x),
): Matrix {
  const columns = Array.from(x, (coordinate, column) => {
    const step = 1e-7 * Math.max(Math.abs(coordinate), 1);
    const shifted = residual(x.with(column, coordinate + step));
    return Array.from(shifted, (entry, row) => (entry - value[row]) / step);
  });
  if (!Number.isFinite(maxNorm(columns.flat()))) {
    throw new NumerovError('no-convergence', 'the residual is not finite beside the iterate');
  }
  const shape = { structure: 'dense', field: 'real', size: x.length } as const;
  return createMatrix(shape, (row, column) => columns[column][row]);
}

/**
 * The longest of the halved steps after which the next correction, by the same Jacobian, is shorter.
 * Unlike the residual, that test does not depend on how the equations are scaled (Deuflhard 1974).
 */
function dampedStep(
  residual: Residual,
  jacobian: Factorization,
  start: Float64Array,
  startValue: ArrayLike<number>,
): { x: Float64Array; value: ArrayLike<number> } | undefined {
  const step = jacobian.solve(startValue);
  for (let halvings = 0; halvings <= MAX_HALVINGS; halvings++) {
    const share = 2 ** -halvings;
    const x = start.map((coordinate, i) => coordinate - share * step[i]);
    const value = residual(x);
    if (maxNorm(jacobian.solve(value)) < (1 - share / 4) * maxNorm(step)) return { x, value };
  }
  return undefined;
}

/**
 * Solves residual(x) = 0 by a damped Newton's method.
 * Throws `no-convergence` or `singular-matrix` where it cannot.
 */
export function solveNewton(
  residual: Residual,
  guess: ArrayLike<number>,
  options: NewtonOptions = {},
): Float64Array {
  const { tolerance = 1e-12, maxIterations = 50 } = options;
  const jacobian = options.jacobian ?? ((x, value) => differenceJacobian(residual, x, value));
  let x: Float64Array = Float64Array.from(guess);
  let value = residual(x);
  const stop = (why: string): NumerovError =>
    new NumerovError(
      'no-convergence',
      `Newton's method ${why}, at a residual of ${maxNorm(value)}`,
      {
        cure: 'Try a better guess; there may also be no solution.',
      },
    );
  if (!Number.isFinite(maxNorm(value))) throw stop('cannot start');

  for (let iteration = 0; maxNorm(value) > tolerance; iteration++) {
    if (iteration === maxIterations) throw stop(`took ${maxIterations} steps`);
    const next = withResource(factorize(jacobian(x, value)), (lu) =>
      dampedStep(residual, lu, x, value),
    );
    if (next === undefined) throw stop('stalled');
    ({ x, value } = next);
  }
  return x;
}
