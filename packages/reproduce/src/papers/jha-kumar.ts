import type { Paper, Reason } from '../paper.js';
import { SQUARE } from '../solving.js';
import { tunedErrors } from './geometric.js';

const common = { scheme: 'jha-kumar-offstep-2d', domain: SQUARE };
const laplacian = 'u_xx + u_yy';

const STOPPED: Reason = {
  cause: 'rounding',
  text: 'The gap is below 5e-9. The paper stopped Gauss-Seidel at a change of 1e-10, and we solve directly.',
};
const NO_CAUSE: Reason = { cause: 'unknown', text: 'The coarser mesh with these ratios agrees.' };

export const jhaKumar: Paper = {
  id: 'jha-kumar-2017',
  source: 'Jha & Kumar 2017',
  subject: 'semilinear equations in 2D on geometric meshes',
  tables: [
    {
      name: 'Tables 1 and 2',
      shows: 'the largest error of example 1',
      entries: () =>
        tunedErrors(
          {
            ...common,
            equation: `${laplacian} = 4*u`,
            exact: 'cos(pi*x)*sinh(s*(1 - y))/sinh(s)',
            parameters: { s: 'sqrt(4 + pi^2)' },
          },
          [
            [8, [1, 1], 1.46e-5],
            [16, [1, 1], 9.78e-7],
            [32, [1, 1], [6e-8, STOPPED]],
            [8, [1, 1.03], 4.02e-7],
            [16, [1, 1.014], 6.19e-8],
            [32, [1.001, 1.007], [3.55e-9, STOPPED]],
          ],
        ),
    },
    {
      name: 'Table 3',
      shows: 'the largest error of example 2',
      entries: () =>
        tunedErrors(
          {
            ...common,
            equation: `${laplacian} = -25*(x^2 + y^2)*u`,
            exact: '(x^2 - y^2)*cos(5*x*y)/2',
          },
          [
            [8, [1, 1], 2.18e-4],
            [16, [1, 1], 1.36e-5],
            [32, [1, 1], 8.78e-7],
            [8, [1.01, 1.01], 2.05e-4],
            [16, [1.01, 1.01], [1.09e-5, NO_CAUSE]],
            [32, [1.01, 1.01], [8.58e-7, NO_CAUSE]],
          ],
        ),
    },
    {
      name: 'Table 4',
      shows: 'the largest error of example 3',
      entries: () =>
        tunedErrors(
          {
            ...common,
            equation: `${laplacian} = (1/(x*(x - 1)) + 1/(y*(y - 1)))*u`,
            exact: 'x*y*(x - 1)*(y - 1)',
          },
          [
            [8, [0.92, 0.92], 5.94e-7],
            [16, [0.92, 0.92], [5.52e-8, STOPPED]],
            [32, [0.92, 0.92], [5.94e-9, STOPPED]],
          ],
        ),
    },
    {
      name: 'Table 5',
      shows: 'the largest error of example 4',
      entries: () =>
        tunedErrors(
          {
            ...common,
            equation: `${laplacian} = -exp(-u)`,
            exact: 'x*(pi - x)*(pi - y)*exp(x*cos(y))',
            domain: { x: [0, 'pi'], y: [0, 'pi'] },
          },
          [
            [8, [1, 1], 0.0646],
            [16, [1, 1], 4.72e-3],
            [32, [1, 1], 2.95e-4],
            [8, [1.01, 1.16], 0.0142],
            [16, [1, 1.07], 1.26e-3],
            [32, [1, 1.03], 8.44e-5],
          ],
        ),
    },
  ],
};
