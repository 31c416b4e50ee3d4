import type { Entry, Paper, Reason } from '../paper.js';
import { largestError } from '../solving.js';

const LINEAR = {
  equation: `eps*u_rr + u_r/r - u/r^2 = 1 + 2*eps + r*(r - 1/q - 4*q)*exp(-r/q)
    - (1 + 2*eps)/q*integral(r*exp(-r*s/q), s, 0, 1)`,
  exact: 'r^2*exp(-r/q)',
};
/** The paper prints r/eps^2 in the second term on the right, which its solution does not satisfy. */
const NONLINEAR = {
  equation: `eps*(u_rr + u_r/r - u/r^2) = u*u_r + 3*eps + r/eps*(r - 5*eps)*exp(-r/eps)
    + r^3/eps*(r - 2*eps)*exp(-2*r/eps) - 3*integral(r*exp(-r*s/eps), s, 0, 1)`,
  exact: 'r^2*exp(-r/eps)',
};

const LEVELLING: Reason = {
  cause: 'paper',
  text: 'At a fixed ratio of 1.2 the widest cell stays above 1/6, so the error must level off, as ours does.',
};

type Row = readonly [scheme: string, interiorNodes: number, printed: number];

async function* errors(example: object, ratio: number, rows: Row[]): AsyncIterable<Entry> {
  const keys = { ...example, domain: { r: [0, 1] }, parameters: { eps: 0.1, q: 'sqrt(eps)' } };
  for (const [scheme, nodes, printed] of rows) {
    const mesh = { cells: nodes + 1, ratio };
    yield [`${scheme}, N = ${nodes}`, printed, await largestError({ ...keys, scheme, mesh })];
  }
}

export const mohantyDhall: Paper = {
  id: 'mohanty-dhall-2011',
  source: 'Mohanty & Dhall 2011',
  subject: 'arithmetic averages, with a source in integral form',
  tables: [
    {
      name: 'Table 1',
      shows: 'the largest error of example 4.1, at α = 1 and ε = 0.1',
      reason: LEVELLING,
      entries: () =>
        errors(LINEAR, 1.2, [
          ['mohanty-dhall-3', 20, 2.062e-5],
          ['mohanty-dhall-3', 40, 1.03e-5],
          ['mohanty-dhall-3', 80, 5.511e-6],
          ['mohanty-dhall-2', 20, 1.906e-4],
          ['mohanty-dhall-2', 80, 9.179e-5],
        ]),
    },
    {
      name: 'Table 2',
      shows: 'the same for example 4.2',
      reason: LEVELLING,
      entries: () =>
        errors(NONLINEAR, 1.2, [
          ['mohanty-dhall-3', 20, 1.104e-7],
          ['mohanty-dhall-3', 60, 1.676e-9],
        ]),
    },
    {
      name: 'Table 2',
      shows: 'the same on equal cells',
      reason: {
        cause: 'unknown',
        text: 'The coefficients are singular at r = 0, and we observe order 2.',
      },
      entries: () =>
        errors(NONLINEAR, 1, [
          ['mohanty-dhall-3', 30, 3.116e-9],
          ['mohanty-dhall-3', 60, 1.978e-10],
        ]),
    },
  ],
};
