import type { Entry, Paper, Table } from '../paper.js';
import { largestError, LINE } from '../solving.js';

const CELLS = [10, 20, 40, 80];
const WAVE = {
  equation: 'u_t + u_x = 0',
  exact: '2*sin(6*pi*(x - t) + 0.5)',
  domain: LINE,
  boundary: 'periodic',
};

function table(number: number, columns: Record<string, number[]>): Table {
  return {
    name: `Table ${number}`,
    shows: 'the largest error of three waves after one passage',
    async *entries(): AsyncIterable<Entry> {
      for (const [scheme, printed] of Object.entries(columns)) {
        for (const [k, cells] of CELLS.entries()) {
          const time = { end: 1, step: 0.01 / cells, integrator: 'rk4' };
          const computed = await largestError({ ...WAVE, scheme, time, mesh: { cells } });
          yield [`${scheme}, ${cells} cells`, printed[k], computed];
        }
      }
    },
  };
}

export const baiZhong: Paper = {
  id: 'bai-zhong-2019',
  source: 'Bai & Zhong 2019',
  subject: 'upwind multi-layer compact schemes',
  tables: [
    table(4, {
      'mlc-1111': [0.869, 0.107, 8.88e-3, 6.17e-4],
      'upwind-explicit-3': [1.77, 0.862, 0.0715, 6.37e-3],
    }),
    table(5, {
      'mlc-2211': [0.105, 2.25e-3, 5.54e-5, 1.47e-6],
      'upwind-explicit-5': [2.41, 0.231, 7.44e-3, 2.3e-4],
    }),
    table(6, {
      'mlc-2222': [0.0289, 2.06e-4, 1.32e-6, 6.9e-9],
      'upwind-explicit-7': [2.51, 0.0333, 2.11e-4, 1.45e-6],
    }),
  ],
};
