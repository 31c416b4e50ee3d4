import type { Entry, Paper, Printed, Reason } from '../paper.js';
import { errorsOn, LINE } from '../solving.js';

const scheme = { id: 'peng-compact-7', conditions: 'integral' };

const EXPONENT: Reason = {
  cause: 'text',
  text: 'The digits are ours, and the exponent is one too high.',
};
const NEAR_ROUNDING: Reason = { cause: 'rounding', text: 'The two differ by less than 1e-11.' };

function forced(sign: '+' | '-', cells: number[], printed: Printed[]): AsyncIterable<Entry> {
  const wave = sign === '+' ? 'sin' : 'sinh';
  const keys = {
    equation: `u_xx ${sign} w^2*u = 1e4*cos(80*x)`,
    exact: `a*cos(80*x) + ((1 - a)*${wave}(w*(1 - x)) - a*cos(80)*${wave}(w*x))/${wave}(w)`,
    parameters: { w: 100, a: `1e4/(${sign}w^2 - 6400)` },
  };
  return errorsOn('ω = 100', { ...keys, scheme, domain: LINE }, cells, printed);
}

function layers(w: number, cells: number[], printed: Printed[]): AsyncIterable<Entry> {
  const keys = {
    equation: 'u_xx - w^2*u = w^2*cos(pi*x)^2 + 2*pi^2*cos(2*pi*x)',
    exact: '(exp(-w*x) + exp(w*(x - 1)))/(1 + exp(-w)) - cos(pi*x)^2',
  };
  return errorsOn(`ω = ${w}`, { ...keys, scheme, domain: LINE, parameters: { w } }, cells, printed);
}

const turningPoint = {
  equation: '1e-4*u_xx + x*u_x = -1e-4*pi^2*cos(pi*x) - pi*x*sin(pi*x)',
  exact: 'cos(pi*x) + erf(x/sqrt(2e-4))/erf(1/sqrt(2e-4))',
  domain: { x: [-1, 1] },
  scheme,
};

export const peng: Paper = {
  id: 'peng-1995',
  source: 'Peng 1995',
  subject: 'a seven-point compact scheme for two-point problems',
  tables: [
    {
      name: 'Table I',
      shows: 'the largest error of an oscillating solution',
      entries: () =>
        forced('+', [102, 198, 396, 798], [0.041, 2.09e-5, 6.02e-8, [2.11e-10, NEAR_ROUNDING]]),
    },
    {
      name: 'Table III',
      shows: 'the largest error of a stiff problem',
      entries: () =>
        forced('-', [102, 198, 396, 798], [3.01e-4, [5.01e-5, EXPONENT], 2.53e-8, 9.96e-11]),
    },
    {
      name: 'Table IV',
      shows: 'the largest error with two layers, printed to two digits',
      within: { relative: 0.05 },
      entries: () => layers(20, [6, 12, 24], [1.5e-5, 1.1e-7, 4.4e-10]),
    },
    {
      name: 'Table V',
      shows: 'the largest error with two thinner layers',
      entries: () => layers(100, [12, 24, 102, 198], [2.54e-3, 5.99e-5, 1.67e-9, 8.04e-12]),
    },
    {
      name: 'Table VI',
      shows: 'the largest error with an interior layer',
      reason: { cause: 'unknown', text: 'The same scheme and condition give the other tables.' },
      entries: () =>
        errorsOn('ε = 1e-4', turningPoint, [300, 600, 1200], [5.58e-3, 1.34e-6, 8.38e-13]),
    },
  ],
};
