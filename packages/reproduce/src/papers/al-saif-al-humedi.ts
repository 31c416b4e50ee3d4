import type { Entry, Paper, Reason } from '../paper.js';
import { largestError, solvedEquation } from '../solving.js';

/** The paper states no domain. This one gives the figures that it quotes for three points. */
const PULSE = {
  equation: 'u_t + 0.8*u_x + 0.8*u_y = 0.01*(u_xx + u_yy)',
  exact: 'exp(-((x - 0.5 - 0.8*t)^2 + (y - 0.5 - 0.8*t)^2)/(0.01*(4*t + 1)))/(4*t + 1)',
  domain: { x: [0, 2], y: [0, 2] },
  mesh: { cells: 80 },
};

const TRANSPOSED: Reason = {
  cause: 'text',
  text: 'Two digits seem to have changed places: the mean error agrees.',
};

function pulseError(scheme: object, step: number, integrator?: string): Promise<number> {
  return largestError({ ...PULSE, scheme, time: { end: 1.25, step, integrator } });
}

export const alSaifAlHumedi: Paper = {
  id: 'al-saif-al-humedi-2010',
  source: 'Al-Saif & Al-Humedi 2010',
  subject: 'a weighted explicit scheme on nine points in each direction',
  tables: [
    {
      name: 'Table 3',
      shows: 'the largest error of a moving pulse',
      reason: {
        cause: 'paper',
        text: 'The ranking holds. But its upwind variant convects as the three-point scheme below does, whose error it gives as 0.0663.',
      },
      async *entries(): AsyncIterable<Entry> {
        for (const [variant, printed] of [
          ['upwind', 4.420168e-3],
          ['ftcs', 1.41822e-3],
          ['weighted', 1.607237e-4],
          ['corrected', 2.557348e-5],
        ] as const) {
          yield [
            variant,
            printed,
            await pulseError({ id: 'weighted-nine-point-explicit', variant }, 0.00625),
          ];
        }
      },
    },
    {
      name: 'Tables 5 and 6',
      shows: 'the same by the classical schemes on three points',
      async *entries(): AsyncIterable<Entry> {
        const central = { id: 'nonuniform-explicit', order: 2, alpha: 1 };
        const upwind = { id: 'nonuniform-upwind', order: 1, alpha: 1 };
        const time = { end: 1.25, step: 0.0125, integrator: 'euler' };
        const { error } = await solvedEquation({ ...PULSE, scheme: central, time });
        yield ['central, mean', 3.94e-3, error.mean];
        yield ['central', [0.112, TRANSPOSED], error.max];
        yield ['upwind', 0.0663, await pulseError(upwind, 0.00625, 'euler')];
      },
    },
  ],
};
