import type { Entry, Paper, Printed, Reason } from '../paper.js';
import { drawnFlow, LINE, solvedEquation, withError } from '../solving.js';
import { couetteEigenvalue, steadyCouette } from './couette.js';

const WAVE = { equation: 'u_t + u_x = 0', exact: 'sin(2*pi*(x - t))', domain: LINE };
const NO_ORDER: Reason = {
  cause: 'unknown',
  text: 'The printed errors stop falling, while ours keep order 6, as the next row does in both.',
};

type Row = readonly [
  id: string,
  alpha: number,
  closure: string,
  orders: number[],
  printed: Printed[],
];

const ROWS: readonly Row[] = [
  ['upwind-compact-3', 0.25, 'explicit', [3, 3], [5.19e-4, 2.3e-5, 1.92e-6]],
  ['upwind-explicit-3', 0.25, 'explicit', [3, 3], [5.2e-4, 3.39e-5, 3.74e-6]],
  ['upwind-compact-5', -1, 'compact', [4, 4], [1.12e-4, 3.51e-6, 1.1e-7]],
  ['upwind-explicit-5', -6, 'explicit', [4, 4, 4], [1.24e-4, 4e-6, 1.28e-7]],
  [
    'upwind-compact-7',
    36,
    'compact',
    [5, 5, 5],
    [3.34e-5, 2.08e-6, 1.59e-6].map((value) => [value, NO_ORDER]),
  ],
  ['upwind-compact-7', 36, 'explicit', [5, 5, 5], [4.03e-5, 6.36e-7, 9.96e-9]],
  ['upwind-explicit-7', 36, 'explicit', [5, 5, 5, 5], [4.72e-5, 6.49e-7, 1.02e-8]],
];

const CYLINDER = {
  body: { type: 'cylinder' },
  freestream: {
    mach: 5.73,
    reynolds: 2050,
    temperature: 39.6698,
    prandtl: 0.77,
    viscosity: { law: 'sutherland', constant: 110.33 },
  },
  wall: { temperature: 210.02 },
  mesh: { cells: [40, 40] },
};

export const zhong: Paper = {
  id: 'zhong-1997',
  source: 'Zhong 1997',
  subject: 'upwind schemes and shock fitting for hypersonic transition',
  tables: [
    steadyCouette(-1, 30, [6.45e-7, 2.38e-8]),
    {
      name: 'Table 2',
      shows: 'the mean error of a wave with inflow, at t = 5',
      async *entries(): AsyncIterable<Entry> {
        for (const [id, alpha, closure, closureOrders, printed] of ROWS) {
          for (const [k, cells] of [25, 50, 100].entries()) {
            const { error } = await solvedEquation({
              ...WAVE,
              scheme: { id, alpha, closure, closureOrders },
              mesh: { cells },
              time: { end: 5, step: 0.1 / cells, integrator: 'rk4' },
            });
            // The paper divides the sum over the nodes by the cells.
            const mean = (error.mean * (cells + 1)) / cells;
            yield [`${id}, ${closure} closures, ${cells} cells`, printed[k], mean];
          }
        }
      },
    },
    couetteEigenvalue,
  ],
  plots: [
    {
      name: 'Cylinder',
      shows: 'viscous flow at Mach 5.73',
      draw: () =>
        drawnFlow(
          CYLINDER,
          ({ standOff, errors }) => `The stand-off is ${withError(standOff, errors?.standOff)}.`,
        ),
    },
  ],
};
