import { withOptions, type LineOperator } from '@numerov/core';
import { nonuniformExplicit } from '@numerov/derivatives';
import { advectionSpectrum } from '@numerov/stencil';
import type { Drawing, Entry, Paper } from '../paper.js';
import { solvedEquation } from '../solving.js';

function sixthOrder(alpha: number, cells: number): LineOperator {
  const scheme = withOptions(nonuniformExplicit, { order: 6, alpha });
  const nodes = scheme.nodes?.([-1, 1], cells, false, scheme.settings) ?? new Float64Array();
  return scheme.first({ nodes, periodic: false }, 1, scheme.settings);
}

function spectra(): Drawing {
  const series = [1, 0.9997, 0.9995].map((alpha) => ({
    name: `α = ${alpha}`,
    style: 'points' as const,
    points: advectionSpectrum(sixthOrder(alpha, 100), false).map(({ re, im }) => [re, im] as const),
  }));
  const rates = series.map(({ name, points }) => {
    const largest = Math.max(...points.map(([re]) => re));
    return `${largest.toPrecision(3)} at ${name}`;
  });
  return {
    finding: `The largest growth rate is ${rates.join(', ')}. The paper calls only the last stable.`,
    figures: [
      { title: 'eigenvalues', x: { label: 'real part' }, y: { label: 'imaginary part' }, series },
    ],
  };
}

export const zhongTatineni: Paper = {
  id: 'zhong-tatineni-2003',
  source: 'Zhong & Tatineni 2003',
  subject: 'schemes of high order on a clustered mesh',
  tables: [
    {
      name: 'Equation A.1',
      shows: 'the weights of order 6, at α = 0.91 on 14 cells',
      within: { relative: 0, absolute: 5.1e-4 },
      *entries(): Iterable<Entry> {
        const { rows } = sixthOrder(0.91, 14);
        for (const [row, ...printed] of [
          [0, -36.368, 45.503, -12.961, 5.316, -1.887, 0.448, -0.051],
          [4, -0.291, 1.566, -5.532, 1.062, 3.812, -0.689, 0.071],
        ]) {
          for (const [k, weight] of printed.entries())
            yield [`row ${row}, weight ${k}`, weight, rows[row].weights[k]];
        }
      },
    },
    {
      name: 'Section 5.1',
      shows: 'the mean error of a wave on 20 cells, printed to one digit',
      within: { relative: 0.1 },
      async *entries(): AsyncIterable<Entry> {
        for (const [order, printed] of [
          [2, 0.03],
          [12, 6e-10],
        ]) {
          const { error } = await solvedEquation({
            equation: 'u_t + u_x = 0',
            exact: 'sin(pi*(t - x - 1))',
            domain: { x: [-1, 1] },
            scheme: { id: 'nonuniform-explicit', order, alpha: 0.91 },
            mesh: { cells: 20 },
            time: { end: 1, step: 2e-4, integrator: 'rk4' },
          });
          yield [`order ${order}`, printed, error.mean];
        }
      },
    },
  ],
  plots: [{ name: 'Figure 3', shows: 'the spectrum of order 6 on 100 cells', draw: spectra }],
};
