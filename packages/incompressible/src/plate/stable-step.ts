// The stable step, from the spectra of the four terms along their own mesh lines.
import type { Scheme } from '@numerov/core';
import { createMatrix, eigenvalues, factorize } from '@numerov/linalg';
import { largestStableStep } from '@numerov/stencil';
import { withResource } from '@numerov/wasm';
import { denseRows, type Axis, type PlateGrid, type Rows } from './grid.js';
import { largest } from './norms.js';
import { closedSecond } from './poisson.js';
import type { PlateFields } from './types.js';

const SAFETY = 0.9;
/** Waves may grow by this many e-foldings as they cross the domain, or Euler's method would have no step. */
const ALLOWED_GROWTH = 1;

function withoutFirst(rows: Rows): Rows {
  return rows.slice(1).map((weights) => weights.subarray(1));
}

/** ∂²ω/∂y² for long waves, whose wall vorticity is the curvature there of ψ, with ψ_yy = ω. */
function wallDiffusion(grid: PlateGrid): Rows {
  const { rows } = closedSecond(grid);
  const size = rows.length;
  const shape = { structure: 'dense', field: 'real', size } as const;
  const curvature = rows[0].map((_, k) => grid.wallCurvature.at(k + 1) ?? 0);
  const transposed = createMatrix(shape, (row, column) => rows[column][row]);
  const wall = withResource(factorize(transposed), (factors) => factors.solve(curvature));
  return denseRows(grid.y.second)
    .slice(1, -1)
    .map((weights) => wall.map((share, k) => weights[k + 1] + share * weights[0]));
}

/** The terms' limits add as rates, since the spectrum of a Kronecker sum is the sum of the spectra. */
export function stableStepRule(
  grid: PlateGrid,
  integrator: Scheme<'integrator'>,
): (fields: PlateFields) => number {
  const stepsPerTime = (rows: Rows, sign: 1 | -1, allowedRate = 0): number => {
    const shape = { structure: 'dense', field: 'real', size: rows.length } as const;
    const values = eigenvalues(createMatrix(shape, (row, column) => sign * rows[row][column]));
    return 1 / largestStableStep(integrator, values, allowedRate);
  };
  const perSpeed = ({ forward, nodes }: Axis): number => {
    const length = nodes[nodes.length - 1] - nodes[0];
    return stepsPerTime(withoutFirst(denseRows(forward)), -1, ALLOWED_GROWTH / length);
  };
  const [alongX, alongY] = [perSpeed(grid.x), perSpeed(grid.y)];
  const diffusion =
    stepsPerTime(withoutFirst(grid.streamwiseDiffusion), 1) + stepsPerTime(wallDiffusion(grid), 1);
  return ({ u, v }) => SAFETY / (diffusion + alongX * largest(u) + alongY * largest(v));
}
