import type { Entry, Paper } from '../paper.js';
import { errorsOn, solvedEquation, solvedFlow, SQUARE } from '../solving.js';

const CELLS = [20, 40, 80];
const FRONT = {
  equation: '-0.1*u_xx + u*u_x = 0',
  exact: '-tanh(5*x)',
  domain: { x: [-1, 1] },
  probes: [-0.3],
};
const LAYER = {
  equation: '-eps*(u_xx + u_yy) + u_y/(1 + y) = exp(y - x)*(1/(1 + y) - 2*eps)',
  exact: 'exp(y - x) + 2*((1 + y)/2)^(1 + 1/eps)',
  domain: SQUARE,
};

export const tianDai: Paper = {
  id: 'tian-dai-2007',
  source: 'Tian & Dai 2007',
  subject: 'a fourth-order exponential scheme for convection and diffusion',
  tables: [
    {
      name: 'Table 1',
      shows: "the error of Burgers' front at x = −0.3",
      async *entries(): AsyncIterable<Entry> {
        for (const [id, ...printed] of [
          ['tian-dai', 3.0209e-5, 1.5418e-6, 9.044e-8],
          ['chen-exponential', 1.768e-4, 1.1227e-5, 7.0455e-7],
          ['pillai-exponential', 1.8988e-4, 1.2257e-5, 7.7169e-7],
          ['spotz-compact', 4.0382e-4, 2.5129e-5, 1.5678e-6],
        ] as const) {
          for (const [k, cells] of CELLS.entries()) {
            const keys = { ...FRONT, scheme: { id, derivatives: 'central' }, mesh: { cells } };
            const { probes } = await solvedEquation<{ probes: number[] }>(keys);
            yield [`${id}, ${cells} cells`, printed[k], Math.abs(probes[0] - Math.tanh(1.5))];
          }
        }
      },
    },
    {
      name: 'Table 2',
      shows: 'the largest error of problem 3',
      async *entries(): AsyncIterable<Entry> {
        for (const [id, eps, ...printed] of [
          ['tian-dai', 0.1, 1.7465e-6, 1.0925e-7, 6.8333e-9],
          ['spotz-compact', 0.1, 4.5349e-6, 2.8267e-7, 1.7657e-8],
          ['tian-dai', 0.01, 8.0604e-4, 9.7768e-5, 6.2914e-6],
          ['spotz-compact', 0.01, 3.3525e-2, 2.8265e-3, 1.6486e-4],
        ] as const) {
          const keys = { ...LAYER, scheme: { id, derivatives: 'central' }, parameters: { eps } };
          yield* errorsOn(`${id}, ε = ${eps}`, keys, CELLS, printed);
        }
      },
    },
    {
      name: 'Table 3',
      shows:
        'the driven cavity at Re = 1000, on 64 cells. Its extremes are nodal, and ours interpolated',
      async *entries(): AsyncIterable<Entry> {
        const { psiMin } = await solvedFlow(
          {
            problem: 'lid-cavity',
            reynolds: 1000,
            scheme: 'tian-dai',
            wallVorticity: 'tian-dai',
          },
          64,
        );
        yield ['least ψ', -0.11791, psiMin];
      },
    },
  ],
};
