import type { Entry, Paper, Printed, Reason } from '../paper.js';
import { errorsOn, solvedEquation, SQUARE } from '../solving.js';

const CELLS = [20, 40, 80, 160];
const PLANE = '-eps*(u_xx + u_yy)';
const LAYER = 'exp(y - x) + 2*((1 + y)/2)^(1 + 1/eps)';
const CORNER = {
  equation: `${PLANE} + u_x + u_y + u = 0`,
  exact: 'exp(-(x^6 + y^6)/eps)',
  manufacture: true,
  domain: SQUARE,
};
const OUTFLOW = {
  equation: `${PLANE} + u_y/(1 + y) + 3*u = exp(y - x)*(1/(1 + y) - 2*eps) + 3*(${LAYER})`,
  exact: LAYER,
  domain: SQUARE,
};

const OWN_RATE: Reason = {
  cause: 'paper',
  text: 'Its printed rate of 3.65 follows from its figure, so that is no slip of the text. Ours keeps the rate at 4.00.',
};

type Row = readonly [scheme: string, eps: number, ...printed: Printed[]];

async function* maxima(example: object, rows: Row[]): AsyncIterable<Entry> {
  for (const [scheme, eps, ...printed] of rows)
    yield* errorsOn(
      `${scheme}, ε = ${eps}`,
      { ...example, scheme, parameters: { eps } },
      CELLS,
      printed,
    );
}

export const hsiehYangYou: Paper = {
  id: 'hsieh-yang-you-2014',
  source: 'Hsieh, Yang & You 2014',
  subject: 'an upwind compact scheme for small diffusivity',
  tables: [
    {
      name: 'Table 1',
      shows: 'the largest error of example 5.1',
      entries: () =>
        maxima(CORNER, [
          ['hsieh-yang-you', 0.01, 5.5884e-3, 1.0042e-3, 2.226e-5],
          ['hsieh-yang-you', 1e-4, 4.1993e-2, 9.3184e-3, 1.3664e-3],
          ['spotz-compact', 1e-4, 8.4587e-2, 3.6256e-2, 1.054e-2],
          ['tian-dai', 1e-4, 4.2045e-2, 9.2731e-3, 1.3465e-3],
        ]),
    },
    {
      name: 'Table 2',
      shows: 'its L² error, at ε = 0.01',
      async *entries(): AsyncIterable<Entry> {
        const printed: Printed[] = [1.3359e-3, 2.9481e-4, 4.9121e-6, [3.9052e-7, OWN_RATE]];
        for (const [k, cells] of CELLS.entries()) {
          const keys = { ...CORNER, scheme: 'hsieh-yang-you', parameters: { eps: 0.01 } };
          const { error } = await solvedEquation({ ...keys, mesh: { cells } });
          yield [`${cells} cells`, printed[k], (error.rms * (cells + 1)) / cells];
        }
      },
    },
    {
      name: 'Table 3',
      shows: 'the largest error of example 5.2',
      entries: () =>
        maxima(OUTFLOW, [
          ['hsieh-yang-you', 0.01, 0.36532, 3.807e-3, 2.2152e-4],
          ['hsieh-yang-you', 1e-6, 4.6655e-2, 2.575e-2, 1.3772e-2],
          ['spotz-compact', 1e-6, 1.9915, 1.9946, 1.9946],
          ['tian-dai', 1e-6, 4.2896e-2, 2.3594e-2, 1.2404e-2],
        ]),
    },
  ],
};
