import type { Entry, Paper } from '../paper.js';
import { solvedEquation, solvedFlow } from '../solving.js';

const HEIGHTS = [0.1, 0.2, 0.3, 0.4, 0.5];
const PAIR = {
  unknowns: ['u', 'v'],
  equations: ['u', 'v'].map((w) => `${w}_xx + ${w}_yy - u*${w}_x - v*${w}_y = 0`),
  exact: ['-cos(x)*sin(y)', 'sin(x)*cos(y)'],
  manufacture: true,
  domain: { x: [0, 'pi'], y: [0, 'pi'] },
  probes: HEIGHTS.map((y) => [0.7 * Math.PI, y * Math.PI]),
  scheme: 'compact-nine-point',
};
const PLACES = [0.2, 0.8, 1.6];
const DIFFUSION = {
  equation: 'u_t = u_xx + 2*x*u_x',
  domain: { x: [0, 4.8] },
  boundary: { left: 'u = 1', right: 'u = 0' },
  initial: 0,
  scheme: 'compact-cd-crank-nicolson',
  mesh: { cells: 48 },
  probes: PLACES,
};

export const dennisHudson: Paper = {
  id: 'dennis-hudson-1989',
  source: 'Dennis & Hudson 1989',
  subject: 'compact fourth-order schemes for operators of Navier-Stokes type',
  tables: [
    {
      name: 'Table III',
      shows: 'the solution of example 2, with h = 0.1',
      within: { relative: 0, absolute: 3e-6 },
      reason: {
        cause: 'paper',
        text: 'Its exact column is off too: at t = 0.2 and x = 0.2 it has 0.70323, where erfc(x/√(1 − e⁻⁴ᵗ)) is 0.70309.',
      },
      async *entries(): AsyncIterable<Entry> {
        for (const [end, ...printed] of [
          [0.2, 0.703263, 0.127607, 0.002311],
          [1, 0.775277, 0.253492, 0.022384],
          [4, 0.777297, 0.257899, 0.023653],
        ]) {
          const time = { end, step: end / 4000 };
          const { probes } = await solvedEquation<{ probes: number[] }>({ ...DIFFUSION, time });
          for (const [k, x] of PLACES.entries())
            yield [`t = ${end}, x = ${x}`, printed[k], probes[k]];
        }
      },
    },
    {
      name: 'Table V',
      shows: 'u of a coupled pair at x = 0.7π, on 20 cells',
      within: { relative: 0, absolute: 3e-7 },
      async *entries(): AsyncIterable<Entry> {
        const printed = [0.1816368, 0.34549315, 0.47552993, 0.55901853, 0.58778671];
        const keys = { ...PAIR, mesh: { cells: 20 } };
        const { probes } = await solvedEquation<{ probes: number[][] }>(keys);
        for (const [k, y] of HEIGHTS.entries()) yield [`y = ${y}π`, printed[k], probes[k][0]];
      },
    },
    {
      name: 'Tables IX to XI',
      shows: 'the heated cavity on 40 cells. Its velocities and its adiabatic rule are not stated',
      within: { relative: 0.002 },
      async *entries(): AsyncIterable<Entry> {
        for (const [rayleigh, psi, u, v] of [
          [1e3, 1.1747, 3.6497, 3.6977],
          [1e4, 5.0735, 16.1829, 19.6293],
          [1e5, 9.1126, 34.716, 68.637],
        ]) {
          const flow = await solvedFlow(
            {
              problem: 'heated-cavity',
              rayleigh,
              wallVorticity: 'dennis-hudson',
            },
            40,
          );
          yield [`Ra = ${rayleigh}, |ψ| at the centre`, psi, Math.abs(flow.psiMid)];
          yield [`Ra = ${rayleigh}, largest u`, u, flow.uMax];
          yield [`Ra = ${rayleigh}, largest v`, v, flow.vMax];
        }
      },
    },
  ],
};
