// Gupta, Kouatchou & Zhang 1997: −∇²u = f on the unit square.
import { withOptions } from '@numerov/core';
import {
  multigridFull,
  multigridVCycle,
  type MultigridScheme,
  type MultigridSettings,
} from '@numerov/multigrid';
import { describe, expect, test } from 'vitest';
import { largestDifference, norm } from './plain.js';
import { FIVE_POINT, NINE_POINT, sharedRow } from './problems.js';
import { expectWithin, solve } from './solving.js';

type Field = (x: number, y: number) => number;
type Problem = Readonly<{ exact: Field; source: Field }>;

const bump = (t: number): number => t * t * (1 - t * t);
const POLYNOMIAL: Problem = {
  exact: (x, y) => bump(x) * bump(y),
  source: (x, y) => bump(x) * (12 * y * y - 2) + bump(y) * (12 * x * x - 2),
};
const EXPONENTIAL: Problem = {
  exact: (x, y) => Math.exp(x * y),
  source: (x, y) => -(x * x + y * y) * Math.exp(x * y),
};
const WAVE: Problem = {
  exact: (x, y) => Math.cos(4 * x + 6 * y),
  source: (x, y) => 52 * Math.cos(4 * x + 6 * y),
};
const CELLS = [8, 16, 32, 64, 128, 256];

/** Solves until √(Σr²)/h < ε, the paper's rule. */
function run(
  scheme: MultigridScheme,
  problem: Problem,
  row: number[],
  cells: number,
  epsilon: number,
) {
  const matrix = sharedRow([cells - 1, cells - 1], row);
  const sourceWeights =
    row === NINE_POINT ? [0, 0.5, 0, 0.5, 4, 0.5, 0, 0.5, 0] : [0, 0, 0, 0, 1, 0, 0, 0, 0];
  const [b, exact] = [new Float64Array(matrix.size), new Float64Array(matrix.size)];
  for (const node of b.keys()) {
    const [i, j] = [(node % (cells - 1)) + 1, Math.floor(node / (cells - 1)) + 1];
    exact[node] = problem.exact(i / cells, j / cells);
    for (let entry = 0; entry < 9; entry++) {
      const x = (i + (entry % 3) - 1) / cells;
      const y = (j + Math.floor(entry / 3) - 1) / cells;
      b[node] += (sourceWeights[entry] * problem.source(x, y)) / cells ** 2;
      if (x % 1 === 0 || y % 1 === 0) b[node] -= row[entry] * problem.exact(x, y);
    }
  }
  const start = norm(b) * cells;
  const solved = solve(scheme, matrix, b, epsilon / start);
  const norms = solved.residuals.map((residual) => residual * start);
  return { ...solved, norms, error: largestDifference(solved.x, exact) };
}

describe('the printed tables', () => {
  const alone = { accelerate: 'none' } as const;
  const halfInjection = { ...alone, restriction: 'half-injection' } as const;
  const byRows = { ...alone, smoother: 'lexicographic', restriction: 'full-injection' } as const;
  const colours = { ...alone, smoother: 'four-colour-odd-first' } as const;

  test.each<[string, Problem, number[], Partial<MultigridSettings>, number, number[]]>([
    ['IV, five points', POLYNOMIAL, FIVE_POINT, halfInjection, 1e-10, [9, 10, 11, 12, 12, 13]],
    ['II', EXPONENTIAL, NINE_POINT, {}, 1e-4, [6, 6, 6, 7, 7, 8]],
    ['II, five points', EXPONENTIAL, FIVE_POINT, halfInjection, 1e-8, [8, 10, 12, 13, 14, 14]],
    ['III', WAVE, NINE_POINT, {}, 1e-8, [9, 9, 10, 10, 10, 11]],
    ['III, half injection', WAVE, NINE_POINT, halfInjection, 1e-8, [9, 12, 15, 18, 22, 26]],
    ['III, four colours', WAVE, NINE_POINT, colours, 1e-8, [9, 11, 11, 12, 12, 13]],
    ['III, lexicographic', WAVE, NINE_POINT, byRows, 1e-8, [10, 13, 14, 15, 16, 17]],
    ['V', EXPONENTIAL, NINE_POINT, {}, 1e-8, [9, 9, 10, 10, 10, 11]],
    ['V, half injection', EXPONENTIAL, NINE_POINT, halfInjection, 1e-8, [8, 12, 15, 19, 23, 27]],
    ['V, lexicographic', EXPONENTIAL, NINE_POINT, byRows, 1e-8, [10, 13, 15, 16, 17, 18]],
    ['VI', WAVE, NINE_POINT, {}, 1e-4, [5, 6, 6, 7, 7, 7]],
    ['VI, five points', WAVE, FIVE_POINT, halfInjection, 1e-8, [8, 10, 11, 12, 13, 14]],
  ])(
    'the cycle counts of table %s are met within one',
    (_, problem, row, options, epsilon, printed) => {
      for (const [k, cells] of CELLS.entries()) {
        const { outcome, cycles } = run(
          withOptions(multigridVCycle, options),
          problem,
          row,
          cells,
          epsilon,
        );
        expect(outcome).toBe('converged');
        expect(Math.abs(cycles - printed[k]), `${cycles} on ${cells} cells`).toBeLessThanOrEqual(1);
      }
    },
  );

  test('table IV comes out with the default options', () => {
    const runs = CELLS.map((cells) => run(multigridVCycle, POLYNOMIAL, NINE_POINT, cells, 1e-10));
    expect(runs.map(({ cycles }) => cycles)).toEqual([9, 10, 10, 10, 10, 10]);
    for (const [k, error] of [1.22e-5, 7.96e-7, 4.98e-8, 3.11e-9, 1.94e-10, 1.22e-11].entries())
      expectWithin(runs[k].error, error, 0.005);
    for (const [k, value] of [6.3439, 0.64619, 0.039103, 2.3727e-3, 1.481e-4].entries())
      expectWithin(runs[2].norms[k], value, 5e-5);
  });

  test.each([
    [16, 6, 6.6e-8],
    [32, 6, 1.4e-7],
    [64, 7, 1.39e-8],
    [128, 7, 1.87e-8],
  ])(
    'table II on %i cells, which is mostly iteration error, fixes the whole cycle',
    (cells, cycles, error) => {
      const solved = run(multigridVCycle, EXPONENTIAL, NINE_POINT, cells, 1e-4);
      expect(solved.cycles).toBe(cycles);
      expectWithin(solved.error, error, 0.005);
    },
  );
});

test('one pass of full multigrid reaches the error of the fourth-order scheme', () => {
  const once = withOptions(multigridFull, { maxCycles: 1 });
  expect(run(once, POLYNOMIAL, NINE_POINT, 256, 0).error).toBeLessThan(2 * 1.215e-11);
});

test('the rounding floor is reported within two cycles of reaching it', () => {
  const { outcome, norms } = run(multigridVCycle, WAVE, NINE_POINT, 256, 1e-13);
  expect(outcome).toBe('rounding');
  expect(norms.at(-1)).toBeLessThan(3e-10);
  expect(norms.at(-4)).toBeGreaterThan(3e-10);
});
