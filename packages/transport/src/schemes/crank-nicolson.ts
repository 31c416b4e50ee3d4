// u_t = d·u″ − c·u′ + k·u + s is the steady compact scheme with r = (u_t − k·u − s)/d: M·u_t = A·u + M·s.
import {
  defineScheme,
  type Scheme,
  type TransportMarch,
  type TransportSystem,
} from '@numerov/core';
import { compactConvectionDiffusionRow, type CompactForm } from '@numerov/elliptic';
import { multiply, solveLinear } from '@numerov/linalg';
import { spacingOf } from '@numerov/stencil';
import { emptyPoint } from '../problem.js';
import { acceptsBox, coefficientsAt } from './linear.js';
import { addProduct, tridiagonal, TridiagonalSolver, type Tridiagonal } from './tridiagonal.js';

export type CrankNicolsonOptions = Readonly<{ form: CompactForm; jumpStart: boolean }>;

function march(
  system: TransportSystem,
  dt: number,
  { form, jumpStart }: CrankNicolsonOptions,
): TransportMarch {
  const [line] = system.lines;
  const { nodes } = line;
  const last = nodes.length - 1;
  const coefficients = Array.from(nodes, (x) => coefficientsAt(system, x));
  const drift = coefficients.map(({ ux, uxx }) => -ux / uxx);
  const rows = drift.map((here, i) =>
    compactConvectionDiffusionRow([drift[i - 1], here, drift[i + 1]], spacingOf(line), form),
  );
  /** M + share·A, with rows of the identity at the ends. */
  const matrixOf = (share: number): Tridiagonal =>
    tridiagonal(nodes.length, (row, column) => {
      if (row === 0 || row === last) return Number(row === column);
      const mass = rows[row].source[column - row + 1] / coefficients[column].uxx;
      return mass + share * (rows[row].operator[column - row + 1] + mass * coefficients[column].u);
    });
  const mass = matrixOf(0);
  const forward = matrixOf(dt / 2);
  const backward = new TridiagonalSolver(matrixOf(-dt / 2));
  const forcing = new Float64Array(nodes.length);
  const right = new Float64Array(nodes.length);
  const point = emptyPoint();
  const sourceAt = (time: number, x: number): number => {
    point.t = time;
    point.x = x;
    return system.evaluate(point);
  };
  return {
    start(time, values) {
      // Where the boundary jumps at the start, keeping M·u instead of u keeps order 4.
      const kept = multiply(mass, values);
      system.impose(time, jumpStart ? kept : values);
      if (jumpStart) values.set(solveLinear(mass, kept));
    },
    advance(time, values) {
      // (M − dt·A/2)·u⁺ = (M + dt·A/2)·u + dt·M·(s + s⁺)/2.
      for (let i = 0; i <= last; i++)
        forcing[i] = (dt * (sourceAt(time, nodes[i]) + sourceAt(time + dt, nodes[i]))) / 2;
      right.fill(0);
      addProduct(right, forward, values);
      addProduct(right, mass, forcing);
      system.impose(time + dt, right);
      backward.solve(right, values);
    },
    dispose() {
      backward.dispose();
    },
  };
}

export const compactCdCrankNicolson: Scheme<'transport', CrankNicolsonOptions> = defineScheme({
  kind: 'transport',
  id: 'compact-cd-crank-nicolson',
  summary:
    'Order 4 in space and 2 in time on three nodes, for linear convection and diffusion in 1D.',
  source: 'Dennis & Hudson 1989',
  options: {
    form: {
      type: 'choice',
      choices: ['expanded', 'positive'],
      default: 'expanded',
      summary: "The paper's eq. 17, or its eq. 21.",
    },
    jumpStart: {
      type: 'boolean',
      default: true,
      summary: 'Keeps order 4 where the boundary values jump at t = 0.',
    },
  },
  claims: { solves: 'line', order: { uniform: 4 } },
  accepts(system) {
    if (system.form.hasSteadyCoefficients !== true)
      return 'it needs a linear equation whose coefficients do not change with time';
    return system.lines[0].nodes.every((x) => coefficientsAt(system, x).uxx > 0)
      ? acceptsBox(system, 1, 2)
      : 'it needs diffusion everywhere';
  },
  stableStep: () => Infinity,
  march,
});
