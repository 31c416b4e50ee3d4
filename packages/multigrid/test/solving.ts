import {
  defineScheme,
  type GridMatrix,
  type RelaxationPass,
  type SolveReport,
} from '@numerov/core';
import { productOf } from '@numerov/linalg';
import type { MultigridScheme, Smoother } from '@numerov/multigrid';
import { withResource } from '@numerov/wasm';
import { expect } from 'vitest';
import { norm } from './plain.js';
import { seededValues } from './problems.js';

export interface Solved extends SolveReport {
  readonly x: Float64Array;
  readonly cycles: number;
  /** The relative residual, computed outside the package. */
  readonly residual: number;
}

export function expectWithin(value: number, expected: number, share: number): void {
  expect(Math.abs(value / expected - 1), `${value} against ${expected}`).toBeLessThan(share);
}

export function times(matrix: GridMatrix, x: Float64Array): Float64Array {
  const product = new Float64Array(x.length);
  productOf(matrix)(x, product);
  return product;
}

export function solve(
  scheme: MultigridScheme,
  matrix: GridMatrix,
  b: Float64Array,
  tolerance: number,
): Solved {
  const x = b.slice();
  const report = withResource(scheme.prepare(matrix, scheme.settings), (solver) =>
    solver.solve(x, tolerance),
  );
  const residual = norm(times(matrix, x).map((value, row) => b[row] - value)) / norm(b);
  return { ...report, x, cycles: report.residuals.length - 1, residual };
}

/** Rough and smooth parts together. */
export function rightSide({ size }: GridMatrix): Float64Array {
  return seededValues(size).map((value) => value + 0.3);
}

export function smootherOf(passes: RelaxationPass[]): Smoother {
  return defineScheme({
    kind: 'smoother',
    id: 'own',
    summary: 'Given passes.',
    source: 'This test',
    claims: { smoothingFactor: 0.25 },
    passes: () => passes,
  });
}
