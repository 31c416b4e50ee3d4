import type { Entry, Paper } from '../paper.js';
import { largestError, LINE } from '../solving.js';

type Row = readonly [interiorNodes: number, ratio: number, printed: number];

async function* errors(equation: string, exact: string, rows: Row[]): AsyncIterable<Entry> {
  const keys = { equation, exact, guess: exact, domain: LINE, scheme: 'jha-bieniasz-5' };
  for (const [nodes, ratio, printed] of rows) {
    const computed = await largestError({ ...keys, mesh: { cells: nodes + 1, ratio } });
    yield [`n = ${nodes}, ratio ${ratio}`, printed, computed];
  }
}

export const jhaBieniasz: Paper = {
  id: 'jha-bieniasz-2016',
  source: 'Jha & Bieniasz 2016',
  subject: 'order 5 for equations of fourth order',
  tables: [
    {
      name: 'Table 3',
      shows: 'the largest error of example 4.1, whose last term we read as −1',
      entries: () =>
        errors('u_xxxx = (1 + 1e8)*u_xx - 1e8*u + 1e8*x^2/2 - 1', '1 + x^2/2 + sinh(x)', [
          [8, 1, 2.4e-11],
          [16, 1, 5.32e-13],
          [8, 0.998, 4.52e-12],
        ]),
    },
    {
      name: 'Table 4',
      shows: 'the largest error of example 4.2, at λ = 0',
      reason: {
        cause: 'unknown',
        text: 'The printed errors are 1320 times ours, with the same order.',
      },
      entries: () =>
        errors('u_xxxx = exp(x)', 'exp(x)', [
          [8, 1, 1.97e-7],
          [16, 1, 4.34e-9],
        ]),
    },
    {
      name: 'Table 5',
      shows: 'the largest error of example 4.3',
      reason: {
        cause: 'unknown',
        text: 'Ours are over a hundred times larger, and of order 6 too.',
      },
      entries: () =>
        errors(
          'u_xxxx = 1e3*u*u_xx - 1e3*(x^2 - 1)*(1 + 4*x + x^2)*exp(2*x) - (11 + 8*x + x^2)*exp(x)',
          '(1 - x^2)*exp(x)',
          [
            [8, 1, 1.53e-9],
            [16, 1, 2.77e-11],
            [16, 0.98, 2.29e-12],
          ],
        ),
    },
    {
      name: 'Table 6',
      shows: 'the largest error of example 4.4',
      reason: {
        cause: 'paper',
        text: 'The solution has five wavelengths, which nine cells cannot give to 2e-10.',
      },
      entries: () =>
        errors(
          'u_xxxx = 4*u_xx + u^2/2 - u + 2*sin(10*pi*x)*(2 + 200*pi^2*(4 + 100*pi^2) - 4*sin(10*pi*x))',
          '4*sin(10*pi*x)',
          [
            [8, 1, 2.4e-10],
            [16, 1, 5.32e-12],
            [32, 1, 1.06e-13],
          ],
        ),
    },
  ],
};
