import type { Entry, Paper, Reason } from '../paper.js';
import { errorsOn, solvedEquation, SQUARE } from '../solving.js';

const CELLS = [8, 16, 32, 64, 128, 256];
const POISSON = { equation: 'u_xx + u_yy = 0', manufacture: true, domain: SQUARE, samples: 0 };
const POLYNOMIAL = { ...POISSON, exact: 'x^2*y^2*(1 - x^2)*(1 - y^2)' };
const NINE = 'poisson-mehrstellen';
const FIVE = 'poisson-five-point';

const EXPONENT: Reason = {
  cause: 'text',
  text: 'The digits are ours, and the exponent is one too high.',
};

function source(x: number, y: number): number {
  const bump = (t: number): number => t * t * (1 - t * t);
  return bump(x) * (12 * y * y - 2) + bump(y) * (12 * x * x - 2);
}

/** √(Σr²)/h of the nine-point equations at the start, from which the paper's norm must fall to 1e-10. */
function firstNorm(cells: number): number {
  const h = 1 / cells;
  let sum = 0;
  for (let i = 1; i < cells; i++) {
    for (let j = 1; j < cells; j++) {
      const [x, y] = [i * h, j * h];
      const edges = source(x - h, y) + source(x + h, y) + source(x, y - h) + source(x, y + h);
      sum += (h * h * (4 * source(x, y) + edges / 2)) ** 2;
    }
  }
  return Math.sqrt(sum) / h;
}

export const guptaKouatchouZhang: Paper = {
  id: 'gupta-kouatchou-zhang-1997',
  source: 'Gupta, Kouatchou & Zhang 1997',
  subject: "multigrid for Poisson's equation at orders 2 and 4",
  tables: [
    {
      name: 'Table IV',
      shows: 'the V-cycles that the nine-point scheme needs for problem 1',
      within: { relative: 0 },
      async *entries(): AsyncIterable<Entry> {
        for (const [k, printed] of [9, 10, 10, 10, 10, 10].entries()) {
          const cells = CELLS[k];
          const solver = { id: 'multigrid-v-cycle', tolerance: 1e-10 / firstNorm(cells) };
          const keys = { ...POLYNOMIAL, scheme: NINE, solver, mesh: { cells } };
          const { residuals } = await solvedEquation<{ residuals: number[] }>(keys);
          yield [`${cells} cells`, printed, residuals.length - 1];
        }
      },
    },
    {
      name: 'Table IV',
      shows: 'the largest error of problem 1',
      async *entries(): AsyncIterable<Entry> {
        yield* errorsOn(
          NINE,
          { ...POLYNOMIAL, scheme: NINE },
          CELLS,
          [1.22e-5, 7.96e-7, 4.98e-8, 3.11e-9, 1.94e-10, 1.22e-11],
        );
        yield* errorsOn(
          FIVE,
          { ...POLYNOMIAL, scheme: FIVE },
          CELLS,
          [7.64e-4, 1.97e-4, 4.91e-5, 1.23e-5, 3.07e-6, 7.68e-7],
        );
      },
    },
    {
      name: 'Table VI',
      shows: 'the largest error of problem 3',
      entries: () =>
        errorsOn(FIVE, { ...POISSON, exact: 'cos(4*x + 6*y)', scheme: FIVE }, CELLS, [
          [0.459, EXPONENT],
          0.0114,
          2.83e-3,
          7.08e-4,
          1.77e-4,
          4.42e-5,
        ]),
    },
  ],
};
