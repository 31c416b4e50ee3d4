import type { CompressibleRecord } from '@numerov/cases';
import type { Entry, Paper, Reason } from '../paper.js';
import { drawnFlow, errorsOn, largestError, LINE } from '../solving.js';

const central = (p: number, theta: number): object => ({ id: 'cut-cell-central', p, theta });
const CUT_LINE = { ...LINE, inside: 'x < sqrt(3)/2' };
const DIFFUSION = {
  equation: 'u_xx = 0',
  exact: 'sin(7*sqrt(3)*pi*x)',
  manufacture: true,
  domain: CUT_LINE,
};
const LAPLACE = {
  equation: 'u_xx + u_yy = 0',
  exact: '1 + log(2*sqrt(x^2 + y^2))',
  domain: { x: [-1, 1], y: [-1, 1], inside: 'x^2 + y^2 > 0.25' },
};

/** In mm from the tip. The printed Reynolds number of 1.32e6 per metre is about a tenth of what the stated gas gives. */
const ROUGH_PLATE = {
  body: { type: 'flat-plate', from: 150, to: 210 },
  roughness: { type: 'half-ellipse', along: 185, height: 0.405, length: 1.62 },
  freestream: { mach: 5.92, reynolds: 13200, temperature: 48.69 },
  wall: { temperature: 350 },
  mesh: { cells: [240, 100], wallSpacing: 0.03 },
  steady: { tolerance: 1e-4 },
};

function separationsFound({ roughness }: CompressibleRecord): string {
  const stretches = (roughness?.separations ?? []).map(
    ({ from, to, errorEstimate }) =>
      `from ${from.toFixed(3)} to ${to.toFixed(3)} mm (estimate ${errorEstimate?.toFixed(3) ?? 'none'})`,
  );
  if (stretches.length === 0) return 'No separation is found.';
  return `The flow separates ${stretches.join(', and ')}.`;
}

const SAME_ORDER: Reason = {
  cause: 'unknown',
  text: 'The errors fall at about the printed rate, and lie within a factor 5. Ours count the dropped nodes too.',
};

export const duanWangZhong: Paper = {
  id: 'duan-wang-zhong-2010',
  source: 'Duan, Wang & Zhong 2010',
  subject: 'cut cells of high order for surface roughness',
  tables: [
    {
      name: 'Tables 1 and 2',
      shows: 'the largest error of diffusion on a cut line',
      reason: SAME_ORDER,
      async *entries(): AsyncIterable<Entry> {
        const cells = [80, 160, 320];
        yield* errorsOn(
          'p = 3',
          { ...DIFFUSION, scheme: central(3, 0.25) },
          cells,
          [5.166e-3, 4.753e-4, 5.4e-5],
        );
        yield* errorsOn(
          'p = 4',
          { ...DIFFUSION, scheme: central(4, 0.5) },
          cells,
          [1.976e-3, 1.112e-4, 9.051e-6],
        );
      },
    },
    {
      name: 'Table 4',
      shows: 'the largest error of advection, at t = 0.005',
      reason: {
        cause: 'paper',
        text: 'By then u has changed by 0.08 at most, so an error of 1.89 belongs to another time.',
      },
      async *entries(): AsyncIterable<Entry> {
        const keys = {
          equation: 'u_t = u_x',
          exact: 'sin(5*pi*(x + t))',
          domain: CUT_LINE,
          scheme: central(4, 0.5),
        };
        for (const [k, printed] of [1.89, 0.05887, 4.912e-3].entries()) {
          const cells = 20 * 2 ** k;
          const time = { end: 0.005, step: 0.1 / cells };
          yield [`${cells} cells`, printed, await largestError({ ...keys, time, mesh: { cells } })];
        }
      },
    },
    {
      name: 'Tables 5 and 6',
      shows: "the largest error of Laplace's equation outside a circle",
      reason: SAME_ORDER,
      async *entries(): AsyncIterable<Entry> {
        const cells = [20, 40, 80];
        yield* errorsOn(
          'p = 2',
          { ...LAPLACE, scheme: central(2, 0.5) },
          cells,
          [1.688e-3, 1.528e-4, 1.714e-5],
        );
        yield* errorsOn(
          'p = 3',
          { ...LAPLACE, scheme: central(3, 1) },
          cells,
          [7.075e-4, 6.285e-5, 7.295e-6],
        );
      },
    },
  ],
  plots: [
    {
      name: 'Figures 15 and 16',
      shows: 'the flow past a bump on a plate at Mach 5.92',
      isSlow: true,
      draw: () => drawnFlow(ROUGH_PLATE, separationsFound),
    },
  ],
};
