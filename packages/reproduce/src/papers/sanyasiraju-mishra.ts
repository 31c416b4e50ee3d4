import type { Entry, Paper, Reason } from '../paper.js';
import { errorsOn, LINE, SQUARE } from '../solving.js';

const own = { id: 'sanyasiraju-mishra', guard: 'none' };
const rival = { id: 'tian-dai', guard: 'none' };

const OWN_COLUMN: Reason = {
  cause: 'unknown',
  text: "The column of Tian & Dai's scheme agrees, so the problem is the paper's. Tables 3 and 5 agree for both.",
};
const LOST_DIGIT: Reason = {
  cause: 'text',
  text: 'Ours is 1.15247e-5: the entry has lost a digit.',
};
const EXPONENT: Reason = {
  cause: 'text',
  text: 'The exponent is one too low. The rate printed beside 160 cells, 2.7742, follows from our figure.',
};

function example(equation: string, exact: string, eps: number, domain: object = LINE): object {
  return { equation, exact, guess: exact, manufacture: true, domain, parameters: { eps } };
}

const OUTFLOW = example('-eps*u_xx + (2 - x)*u_x = 0', 'sin(pi*x)^2 + x*exp((x - 1)/eps)', 0.1);
const PLANE = example(
  '-eps*(u_xx + u_yy) + x*u_x = 0',
  '(y*(1 - y) - 2*eps*x)*exp(-x/eps)',
  0.1,
  SQUARE,
);
const NONLINEAR = example('-eps*u_xx + u*u_x = 0', 'log(1 + x/eps) + cos(pi*x)', 0.01);

export const sanyasirajuMishra: Paper = {
  id: 'sanyasiraju-mishra-2011',
  source: 'Sanyasiraju & Mishra 2011',
  subject: 'an exponential scheme with a Hermite rule for the source',
  tables: [
    {
      name: 'Table 2',
      shows: 'the largest error of example 5.1 at ε = 0.1, without the term + u of the text',
      async *entries(): AsyncIterable<Entry> {
        const cells = [20, 40, 80];
        const printed = [1.50062e-5, 9.19222e-7, 5.73204e-8].map(
          (value) => [value, OWN_COLUMN] as const,
        );
        yield* errorsOn(own.id, { ...OUTFLOW, scheme: own }, cells, printed);
        yield* errorsOn(
          rival.id,
          { ...OUTFLOW, scheme: rival },
          cells,
          [5.27315e-5, 3.36368e-6, 2.11295e-7],
        );
      },
    },
    {
      name: 'Table 3',
      shows: 'the largest error of example 5.2',
      async *entries(): AsyncIterable<Entry> {
        for (const [cells, inverse, printed] of [
          [10, 5, [1.5247e-5, LOST_DIGIT]],
          [40, 20, 2.23288e-6],
          [40, 100, 1.28263e-5],
          [100, 500, 3.87916e-3],
        ] as const) {
          const exact = '((x + 1)^(1 + 1/eps) - 1)/(2^(1 + 1/eps) - 1)';
          const keys = example('-eps*u_xx + (x + 2)/(x + 1)*u_x = 0', exact, 1 / inverse);
          yield* errorsOn(`ε = 1/${inverse}`, { ...keys, scheme: own }, [cells], [printed]);
        }
      },
    },
    {
      name: 'Table 4',
      shows: 'the largest error of example 5.3, at ε = 0.1',
      async *entries(): AsyncIterable<Entry> {
        const cells = [10, 20, 40];
        const printed = [1.66566e-4, 1.12219e-5, 7.14868e-7].map(
          (value) => [value, OWN_COLUMN] as const,
        );
        yield* errorsOn(own.id, { ...PLANE, scheme: own }, cells, printed);
        yield* errorsOn(
          rival.id,
          { ...PLANE, scheme: rival },
          cells,
          [2.51255e-4, 1.63431e-5, 1.02962e-6],
        );
      },
    },
    {
      name: 'Table 5',
      shows: 'the largest error of example 5.4, at ε = 0.01',
      async *entries(): AsyncIterable<Entry> {
        const cells = [40, 80, 160, 320];
        yield* errorsOn(
          own.id,
          { ...NONLINEAR, scheme: own },
          cells,
          [2.47369e-2, 2.04255e-3, 1.83259e-4, 1.38247e-5],
        );
        yield* errorsOn(rival.id, { ...NONLINEAR, scheme: rival }, cells, [
          3.55143e-2,
          9.05132e-3,
          [1.32309e-4, EXPONENT],
          [1.16707e-5, EXPONENT],
        ]);
      },
    },
  ],
};
