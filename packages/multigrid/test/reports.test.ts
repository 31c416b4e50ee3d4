import { withOptions, type GridMatrix, type RelaxationPass } from '@numerov/core';
import { toSparse } from '@numerov/linalg';
import {
  multigridPreconditioner,
  multigridVCycle,
  type MultigridSettings,
} from '@numerov/multigrid';
import { kernelBytesInUse } from '@numerov/wasm';
import { describe, expect, test } from 'vitest';
import { largestDifference } from './plain.js';
import { doubleGlazing, insulated, NINE_POINT, polar, sharedRow, starRow } from './problems.js';
import { rightSide, smootherOf, solve } from './solving.js';

const TOLERANCE = 1e-10;
const POISSON = sharedRow([63, 63], NINE_POINT);

describe('reports', () => {
  test.each(['auto', 'none', 'gmres'] as const)(
    'a stall at maxCycles, with accelerate: %s',
    (accelerate) => {
      const matrix = doubleGlazing(64, 1e-3);
      const scheme = withOptions(multigridVCycle, { accelerate, maxCycles: 4 });
      const { outcome, residuals, residual } = solve(scheme, matrix, rightSide(matrix), TOLERANCE);
      expect(outcome).toBe('stalled');
      expect(residuals).toHaveLength(5);
      expect(residuals[4] / residual).toBeCloseTo(1, 8);
    },
  );

  test('divergence early', () => {
    const indefinite = sharedRow(
      [63, 63],
      starRow(2, () => 1, -0.5),
    );
    const scheme = withOptions(multigridVCycle, { accelerate: 'none' });
    const { outcome, cycles } = solve(scheme, indefinite, rightSide(indefinite), TOLERANCE);
    expect(outcome).toBe('stalled');
    expect(cycles).toBeLessThan(12);
  });

  test('the rounding floor after handing over to GMRES', () => {
    const matrix = insulated([63, 63], [false, false]);
    const { outcome, cycles, residual } = solve(multigridVCycle, matrix, rightSide(matrix), 1e-17);
    expect(outcome).toBe('rounding');
    expect(residual).toBeLessThan(1e-11);
    expect(cycles).toBeLessThan(20);
  });

  test.each([1e-250, 1e250])('the same solution for a right side of size %d', (scale) => {
    const b = rightSide(POISSON);
    const { outcome, x } = solve(
      multigridVCycle,
      POISSON,
      b.map((value) => value * scale),
      TOLERANCE,
    );
    const expected = solve(multigridVCycle, POISSON, b, TOLERANCE).x;
    expect(outcome).toBe('converged');
    expect(
      largestDifference(
        x.map((value) => value / scale),
        expected,
      ),
    ).toBeLessThan(1e-11);
  });

  test('no success for a matrix that is singular but for rounding', () => {
    const matrix = insulated([63, 63], [false, false], false);
    matrix.weights[4] += 1e-10;
    const { outcome, residual } = solve(multigridVCycle, matrix, rightSide(matrix), TOLERANCE);
    expect(residual).toBeGreaterThan(1e-4);
    expect(outcome).toBe('stalled');
  });

  test('no success for a solution that overflows', () => {
    const b = new Float64Array(POISSON.size).fill(1e308);
    expect(solve(multigridVCycle, POISSON, b, TOLERANCE).outcome).toBe('stalled');
  });
});

describe('refusals', () => {
  test.each<[RegExp, GridMatrix, Partial<MultigridSettings>]>([
    [/at least one sweep/, POISSON, { sweepsBefore: 0, sweepsAfter: 0 }],
    [/as many sweeps/, POISSON, { accelerate: 'cg', sweepsBefore: 2 }],
    [/need full weighting/, POISSON, { accelerate: 'cg', restriction: 'half-weighting' }],
    [/constant isotropic/, polar(9, 8), { restriction: 'half-injection' }],
    [/no diagonal weight/, sharedRow([9], [1, 0, -1]), {}],
    [/singular/, insulated([40, 33], [false, true], false), {}],
    [/matrix.weights/, sharedRow([9], [1, NaN, -1]), {}],
  ])('%s, with nothing left allocated', (message, matrix, options) => {
    const scheme = withOptions(multigridVCycle, options);
    const before = kernelBytesInUse();
    expect(() => scheme.prepare(matrix, scheme.settings)).toThrow(message);
    expect(kernelBytesInUse()).toBeLessThanOrEqual(before);
  });

  test('of a matrix in compressed rows', () => {
    expect(multigridVCycle.accepts(toSparse(POISSON), multigridVCycle.settings)).toMatch(/grid/);
  });

  test.each<[RegExp, RelaxationPass]>([
    [/leaves some nodes out/, { parities: [[0, 1]] }],
    [/malformed parity/, { parities: [[0]] }],
    [/along axis 2/, { line: 2 }],
    [/weight/, { weight: NaN }],
  ])('of a smoother: %s', (message, pass) => {
    expect(() => multigridPreconditioner(POISSON, { smoother: smootherOf([pass]) })).toThrow(
      message,
    );
  });

  test('of a solver after dispose', () => {
    const solver = multigridVCycle.prepare(POISSON, multigridVCycle.settings);
    solver.dispose();
    expect(() => solver.solve(rightSide(POISSON), TOLERANCE)).toThrow(/dispose/);
  });
});
