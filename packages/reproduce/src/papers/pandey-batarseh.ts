import type { Entry, Paper, Printed } from '../paper.js';
import { largestError, LINE } from '../solving.js';

/** As the paper has it: its midpoint values, and no change to the polynomial form. */
const scheme = { id: 'pandey-exponential', midpoints: 'paper', threshold: 1e300 };

/** Two steps of single precision at 2, which the paper used. */
const within = { absolute: 2 ** -21 };

type Row = readonly [eps: number, cells: number, printed: Printed];

async function* errors(example: object, ratio: number, rows: Row[]): AsyncIterable<Entry> {
  for (const [eps, cells, printed] of rows) {
    const keys = { domain: LINE, ...example, scheme, parameters: { eps, q: 'sqrt(eps)' } };
    const computed = await largestError({ ...keys, mesh: { cells, ratio } });
    yield [`ε = ${Number(eps.toPrecision(3))}, ${cells} cells`, printed, computed];
  }
}

const FRONT = {
  equation: 'u_xx = -3*eps*u/(eps + x^2)^2',
  exact: 'x/sqrt(eps + x^2)',
  domain: { x: [-0.1, 0.1] },
};
const QUADRATIC = { equation: 'eps*u_xx = 1.5*u^2', exact: '4/(1 + x/q)^2' };
const LAYER = {
  equation: 'eps*u_xx = 4*(1 + q*(x + 1))/(x + 1)^4*u',
  exact: '-cos(4*pi*x/(x + 1)) + 3*(exp(-2*x/(q*(x + 1))) - exp(-1/q))/(1 - exp(-1/q))',
  manufacture: true,
};

export const pandeyBatarseh: Paper = {
  id: 'pandey-batarseh-2018',
  source: 'Pandey & Batarseh 2018',
  subject: 'an exponential scheme on geometric meshes',
  tables: [
    {
      name: 'Table 1',
      shows: 'the largest error of a front',
      within,
      reason: {
        cause: 'paper',
        text: 'It prints its largest error for a nearly straight line, and its least for a front inside one cell.',
      },
      entries: () =>
        errors(FRONT, 1.01, [
          [1, 200, 4.9479455e-3],
          [1e-4, 200, 1.885891e-4],
          [1e-8, 200, 2.6226044e-6],
        ]),
    },
    {
      name: 'Table 2',
      shows: 'the largest error of a nonlinear problem',
      within,
      entries: () =>
        errors(QUADRATIC, 1.08, [
          [1, 4, 2.1700012e-3],
          [1, 8, 7.5817108e-5],
          [
            1,
            16,
            [
              9.5367432e-7,
              {
                cause: 'rounding',
                text: 'The printed figure is 2⁻²⁰: four steps of single precision.',
              },
            ],
          ],
          [10, 4, 8.1062317e-6],
        ]),
    },
    {
      name: 'Table 3',
      shows: 'the largest error of a layer',
      within,
      entries: () =>
        errors(LAYER, 1.06, [
          [2 ** -6, 100, 5.4240227e-6],
          [2 ** -8, 100, 1.4781952e-5],
          [2 ** -10, 100, 2.104044e-5],
          [2 ** -12, 100, 2.9563904e-5],
          [2 ** -8, 500, 1.4960766e-5],
          [2 ** -12, 500, 2.9027462e-5],
        ]),
    },
  ],
};
