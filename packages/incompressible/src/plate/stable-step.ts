// The stable step, from the spectra of the four terms along their own mesh lines.
import type { Scheme } from '@numerov/core';
import { createMatrix, eigenvalues } from '@numerov/linalg';
import { largestStableStep } from '@numerov/stencil';
import { rk4 } from '@numerov/time';
import { denseRows, type Axis, type PlateGrid, type Rows } from './grid.js';
import { wallDiffusion } from './normal-diffusion.js';

const SAFETY = 0.9;
/** Waves may grow by this many e-foldings as they cross the domain, or Euler's method would have no step. */
const ALLOWED_GROWTH = 1;
/** In a passage. The part of convection that stays explicit limits the step. */
const FEWEST_IMPLICIT_STEPS = 32;

/** The longest step, from the largest speeds along x and y. */
export type StepRule = (u: number, v: number) => number;

function withoutFirst(rows: Rows): Rows {
  return rows.slice(1).map((weights) => weights.subarray(1));
}

/** The terms' limits add as rates, since the spectrum of a Kronecker sum is the sum of the spectra. */
function explicitStepRule(grid: PlateGrid, integrator: Scheme<'integrator'>): StepRule {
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
  return (u, v) => SAFETY / (diffusion + alongX * u + alongY * v);
}

/**
 * The longest step for a flow. Approximate factorisation damps the shortest waves at a rate near (explicit
 * step)/(step)², so a semi-implicit step is the one that lets them die out within a passage of the free stream.
 */
export function stableStepRule(
  grid: PlateGrid,
  integrator: Scheme<'integrator'>,
  passage: number,
): StepRule {
  if (integrator.claims.stiffAngle === undefined) return explicitStepRule(grid, integrator);
  const explicitStep = explicitStepRule(grid, rk4);
  return (u, v) =>
    Math.min(passage / FEWEST_IMPLICIT_STEPS, Math.sqrt(passage * explicitStep(u, v)));
}
