import type { Entry, Paper, Printed, Reason, Table } from '../paper.js';
import { solvedEquation, SQUARE } from '../solving.js';

type Triple = readonly [number, number, number];
type Row = readonly [cells: number, ratio: Triple, frequencies: Triple, printed: Printed];

const EVEN: Triple = [1, 1, 1];
const NONE: Triple = [0, 0, 0];
const LOW: Triple = [0.01, 0.01, 0.01];
const laplacian = '(u_xx + u_yy + u_zz)';

const POINT: Reason = {
  cause: 'text',
  text: 'The frequency 82 has probably lost its decimal point: the next row comes within 4%.',
};
const NEAR: Reason = { cause: 'unknown', text: 'This row takes 8.2 for the printed 82.' };

function table(name: string, shows: string, keys: object, rows: Row[], reason?: Reason): Table {
  return {
    name: `Table ${name}`,
    shows: `the rms error of example ${shows}`,
    reason,
    async *entries(): AsyncIterable<Entry> {
      for (const [cells, ratio, frequencies, printed] of rows) {
        const { error } = await solvedEquation({
          ...keys,
          manufacture: true,
          domain: { ...SQUARE, z: [0, 1] },
          scheme: { id: 'jha-singh-exponential-3d', frequencies },
          mesh: { cells, ratio },
        });
        // The paper's mean leaves out the sides.
        const rms = error.rms * ((cells + 1) / (cells - 1)) ** 1.5;
        const label = `${cells} cells, ratios ${ratio.join(' ')}, frequencies ${frequencies.join(' ')}`;
        yield [label, printed, rms];
      }
    },
  };
}

const LAYER = {
  equation: `${laplacian} = u_x + u_y + u_z`,
  exact: '(1 - (1 - x)*exp(-10*x))*cos(pi*(y + z))',
};
const CORNER = {
  equation: `${laplacian}/32 = -(u_x + u_y + u_z)`,
  exact: 'exp(-32*x) + exp(-32*y) + exp(-32*z)',
};
const SINGULAR = {
  equation: `${laplacian} = -(1 + 10/(x^2 + y^2 + z^2))*u`,
  exact: '(2/pi)^(3/4)*exp(-x^2 - y^2 - z^2)',
};
const cubicSolution = 'exp(3)*(exp(1 - 2*z) - z*exp(-z))*sin(x)*sin(y)';
const CUBIC = { equation: `${laplacian} = u - u^3`, exact: cubicSolution, guess: cubicSolution };
const sineSolution = 'sinh(k*x)*sin(k*y)*sin(k*z)/sinh(k)';
const SINE = {
  equation: `0.1*${laplacian} = sin(u)`,
  exact: sineSolution,
  guess: sineSolution,
  parameters: { k: 'sqrt(1.4)/0.2' },
};

export const jhaSingh: Paper = {
  id: 'jha-singh-2019',
  source: 'Jha & Singh 2019',
  subject: 'an exponential basis on geometric meshes in 3D',
  tables: [
    table('1a and 1c', '5.1, at τ = 0.1', LAYER, [
      [4, EVEN, NONE, 0.0436],
      [8, EVEN, NONE, 2.82e-3],
      [16, EVEN, NONE, 1.7e-4],
      [4, [1.5, 1.1, 0.8], [11, 1, 2], 8.19e-4],
      [8, [1.2, 1.1, 0.9], [9, 1, 2], 8.45e-5],
      [16, [1.09, 1.06, 0.98], [82, 1, 2], [5.87e-6, POINT]],
      [16, [1.09, 1.06, 0.98], [8.2, 1, 2], [5.87e-6, NEAR]],
    ]),
    table('2a and 2b', '5.2, at ε = 1/32', CORNER, [
      [8, EVEN, NONE, 0.0365],
      [16, EVEN, NONE, 3.4e-3],
      [8, [1.3, 1.2, 1.2], NONE, 0.0121],
      [16, [1.1, 1.1, 1.4], NONE, 8.39e-4],
      [8, [1.3, 1.2, 1.2], [32, 32, 31], 1.67e-3],
      [16, [1.1, 1.1, 1.4], [32, 32, 33], 1.34e-4],
    ]),
    table(
      '3a',
      '5.3',
      SINGULAR,
      [
        [8, EVEN, NONE, 5.96e-5],
        [16, EVEN, NONE, 3.69e-6],
      ],
      {
        cause: 'unstated',
        text: 'It expands the singular coefficient in a series. The scheme never samples that point, so we do not.',
      },
    ),
    table(
      '4a',
      '5.4',
      CUBIC,
      [
        [8, EVEN, LOW, 2e-5],
        [16, EVEN, LOW, 1.14e-6],
      ],
      { cause: 'unknown', text: 'They lie within a factor 2, and fall at about the same rate.' },
    ),
    table('5b and 5c', '5.5, at ε = 0.1', SINE, [
      [8, EVEN, LOW, 9.07e-5],
      [16, EVEN, LOW, 5.6e-6],
      [8, [0.88, 0.92, 1], EVEN, 3.34e-5],
      [16, [0.9, 1, 1], EVEN, 2.15e-6],
    ]),
  ],
};
