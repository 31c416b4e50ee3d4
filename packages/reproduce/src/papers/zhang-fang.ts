import { solveBvp, zhangFang6, type BoundaryValueProblem } from '@numerov/bvp';
import type { Entry, Paper, Printed, Reason } from '../paper.js';

type Example = Pick<BoundaryValueProblem, 'equation' | 'jacobian'>;

const DIGIT: Reason = {
  cause: 'text',
  text: 'Table 2 has 1.178e-11 for the same run, and so does the column of error over h⁶.',
};

const parabola = (x: number): number => x * (0.5 - x) + 0.25;
const front = (x: number): number => (1 - Math.tanh(10 * x)) / 2;

const SMOOTH: Example = {
  equation: (x, [u, slope]) =>
    x * slope + u + Math.exp(u) - Math.exp(parabola(x)) + 3 * x * x - x - 2.25,
  jacobian: (x, [u]) => [1 + Math.exp(u), x],
};
const STEEP: Example = {
  equation(x, [u, slope]) {
    const [growth, p] = [Math.exp(10 * x), Math.cosh(10 * x)];
    return -10 * Math.tanh(10 * x) * slope + (100 * growth * u - 50 / (growth * p * p)) / p;
  },
  jacobian: (x) => [(100 * Math.exp(10 * x)) / Math.cosh(10 * x), -10 * Math.tanh(10 * x)],
};

function largestError(example: Example, exact: (x: number) => number, nodes: number[]): number {
  const [a, b] = [nodes[0], nodes[nodes.length - 1]];
  const { solution } = solveBvp(
    {
      ...example,
      interval: [a, b],
      order: 2,
      left: ([u]) => u - exact(a),
      right: ([u]) => u - exact(b),
    },
    { scheme: zhangFang6, nodes, estimateError: false },
  );
  if (solution === null) return NaN;
  return Math.max(...solution.atNodes().map((u, i) => Math.abs(u - exact(nodes[i]))));
}

export const zhangFang: Paper = {
  id: 'zhang-fang',
  source: 'Zhang & Fang',
  subject: "order 6 from one Newton step by Green's function",
  tables: [
    {
      name: 'Table 1',
      shows:
        'the largest error on cells of alternating width. The Runge-Kutta tableau is not named',
      within: { relative: 0.02 },
      *entries(): Iterable<Entry> {
        const printed: Printed[] = [[1.778e-11, DIGIT], 3.099e-12, 1.005e-12, 4.03e-13, 1.78e-13];
        for (const [k, figure] of printed.entries()) {
          const cells = 16 + 4 * k;
          const nodes = Array.from({ length: cells + 1 }, (_, i) => (i + (i % 2) / 3) / cells);
          yield [`${cells} cells`, figure, largestError(SMOOTH, parabola, nodes)];
        }
      },
    },
    {
      name: 'Table 3',
      shows: 'the largest error of a front, on x = y³',
      reason: { cause: 'unknown', text: 'The gap closes as the mesh is refined.' },
      *entries(): Iterable<Entry> {
        for (const [cells, printed] of [
          [31, 1.711e-6],
          [51, 4.22e-7],
          [71, 8.757e-8],
        ]) {
          const nodes = Array.from({ length: cells + 1 }, (_, i) => ((2 * i) / cells - 1) ** 3);
          yield [`${cells} cells`, printed, largestError(STEEP, front, nodes)];
        }
      },
    },
  ],
};
