import type { Paper, Reason, Table } from '../paper.js';
import { tunedErrors, type GeometricRow } from './geometric.js';

const NODAL: Reason = {
  cause: 'unstated',
  text: 'It does not say how a nonlinear source is differentiated. We take differences of its nodal values.',
};

function table(number: number, source: string, exact: string, rows: GeometricRow[]): Table {
  const keys = {
    equation: `u_rr + u_r/r + u_thetatheta/r^2 = ${source}`,
    exact,
    domain: { r: [0, 1], theta: [0, 'pi'] },
    scheme: { id: 'jha-polar-compact', derivatives: number === 4 ? 'central' : 'analytic' },
  };
  return {
    name: `Table ${number}`,
    shows: `the largest error of example 5.${number}`,
    entries: () => tunedErrors(keys, rows),
  };
}

export const jhaPolar: Paper = {
  id: 'jha-polar',
  source: 'Jha',
  subject: "Poisson's equation in polar coordinates on geometric meshes",
  tables: [
    table(1, '(4 + pi^2)*cosh(pi*theta)', 'r^2*cosh(pi*theta)', [
      [12, [1, 1], 2.45],
      [24, [1, 1], 0.163],
      [48, [1, 1], 0.0103],
      [12, [0.64, 0.946], 0.0434],
      [24, [0.91, 0.97], 8.84e-3],
      [48, [0.91, 0.99], 1.56e-3],
    ]),
    table(2, 'u', 'exp(r*(cos(theta) + sqrt(3)*sin(theta))/2)', [
      [16, [1, 1], 1.65e-5],
      [32, [1, 1], 1.97e-6],
      [64, [1, 1], 2.43e-7],
      [16, [1.1, 1.01], 6e-6],
      [32, [1.07, 1.01], 3.68e-7],
      [64, [1.04, 1], 2.97e-8],
    ]),
    table(3, '25*r^2*u', '(r^2*cos(2*theta) + 2)*exp(5*r^2*cos(theta)*sin(theta))/2', [
      [12, [1, 1], 9.93e-3],
      [24, [1, 1], 6.16e-4],
      [48, [1, 1], 4.18e-5],
      [12, [1.11, 1.05], 5.71e-3],
      [24, [1.04, 1.02], 3.64e-4],
      [48, [1.02, 1.01], 2.33e-5],
    ]),
    table(4, '4*u^3', '1/(4 + r*(cos(theta) + sin(theta)))', [
      [12, [1, 1], 2.33e-6],
      [24, [1, 1], 3e-7],
      [48, [1, 1], 3.79e-8],
      [12, [1.11, 0.99], 5.54e-7],
      [24, [1.07, 1], 6.58e-8],
      [48, [1.05, 1], [5.61e-9, NODAL]],
    ]),
  ],
};
