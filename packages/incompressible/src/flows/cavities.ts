// The two cavities of the unit square.
import { checkNumber } from '@numerov/core';
import { extremeOf } from '../measures/lines.js';
import type { Vortices } from '../measures/vortices.js';
import type { IncompressibleOptions } from '../steady/options.js';
import type { IncompressibleProblem } from '../steady/problem.js';
import type { IncompressibleSolution } from '../steady/solution.js';
import { solvePath, type IncompressibleResult } from '../steady/solve-path.js';

interface CavityMeasures {
  readonly vortices: Vortices;
  /** u along x = ½, and v along y = ½. */
  readonly uCentreLine: Float64Array;
  readonly vCentreLine: Float64Array;
  /** The greatest v on its line, and its x. */
  readonly vMax: number;
  readonly vMaxAt: number;
}

export interface LidCavityMeasures extends CavityMeasures {
  /** The main measure: the least ψ, between the nodes. */
  readonly psiMin: number;
  readonly uMin: number;
  readonly uMinAt: number;
  readonly vMin: number;
  readonly vMinAt: number;
}

export interface HeatedCavityMeasures extends CavityMeasures {
  /** The main measure: ∫(u·T − T_x) dy on x = ½. It converges sooner than the wall's value, which equals it. */
  readonly nusselt: number;
  /** −T_x along the hot wall, with its mean and its extremes. */
  readonly localNusselt: Float64Array;
  readonly wallNusselt: number;
  readonly nusseltMax: number;
  readonly nusseltMin: number;
  /** |ψ| at the centre. */
  readonly psiMid: number;
  readonly uMax: number;
  readonly uMaxAt: number;
}

const SQUARE = [
  [0, 1],
  [0, 1],
] as const;
const FIRST_CELLS = [32, 32];

function cavityMeasures(flow: IncompressibleSolution): CavityMeasures {
  const vCentreLine = flow.line(flow.v, 0, 0.5);
  const { value, at } = extremeOf(flow.axes[0], vCentreLine, 1);
  return {
    vMax: value,
    vMaxAt: at,
    vortices: flow.vortices(),
    uCentreLine: flow.line(flow.u, 1, 0.5),
    vCentreLine,
  };
}

function lidMeasures(flow: IncompressibleSolution): LidCavityMeasures {
  const shared = cavityMeasures(flow);
  const [u, v] = [
    extremeOf(flow.axes[1], shared.uCentreLine, -1),
    extremeOf(flow.axes[0], shared.vCentreLine, -1),
  ];
  const psiMin = Math.min(0, ...Object.values(shared.vortices).map(({ psi }) => psi));
  return { psiMin, uMin: u.value, uMinAt: u.at, vMin: v.value, vMinAt: v.at, ...shared };
}

function heatedMeasures(flow: IncompressibleSolution): HeatedCavityMeasures {
  const { temperature = flow.psi, u, axes } = flow;
  const shared = cavityMeasures(flow);
  const conduction = flow.slope(temperature, 0).map((slope) => -slope);
  const flux = conduction.map((conducted, node) => conducted + u[node] * temperature[node]);
  const localNusselt = flow.line(conduction, 1, 0);
  const fastest = extremeOf(axes[1], shared.uCentreLine, 1);
  return {
    nusselt: flow.integral(1, flow.line(flux, 1, 0.5)),
    wallNusselt: flow.integral(1, localNusselt),
    nusseltMax: extremeOf(axes[1], localNusselt, 1).value,
    nusseltMin: extremeOf(axes[1], localNusselt, -1).value,
    psiMid: Math.abs(flow.at(flow.psi, 0.5, 0.5)),
    uMax: fastest.value,
    uMaxAt: fastest.at,
    ...shared,
    localNusselt,
  };
}

/** The lid y = 1 moves at u = 1. */
export function solveLidCavity(
  { reynolds }: { readonly reynolds: number },
  options: IncompressibleOptions = {},
): IncompressibleResult<LidCavityMeasures> {
  checkNumber('reynolds', reynolds, { min: 1e-9, max: 1e6 });
  const problemAt = (value: number): IncompressibleProblem => ({
    domain: SQUARE,
    viscosity: 1 / value,
    sides: { top: { velocity: [1, 0] } },
  });
  const path = { name: 'Re', from: Math.min(30, reynolds), to: reynolds, problemAt };
  return solvePath(
    { path, measure: lidMeasures, main: ['psiMin'], firstCells: FIRST_CELLS },
    options,
  );
}

/** T is 1 at x = 0 and 0 at x = 1, and the other walls are insulated. Speeds are in the thermal diffusivity over the side. */
export function solveHeatedCavity(
  { rayleigh, prandtl = 0.71 }: { readonly rayleigh: number; readonly prandtl?: number },
  options: IncompressibleOptions = {},
): IncompressibleResult<HeatedCavityMeasures> {
  checkNumber('rayleigh', rayleigh, { min: 0, max: 1e10 });
  checkNumber('prandtl', prandtl, { min: 1e-4, max: 1e6 });
  const problemAt = (value: number): IncompressibleProblem => ({
    domain: SQUARE,
    viscosity: prandtl,
    heat: { diffusivity: 1, buoyancy: value * prandtl },
    sides: { left: { temperature: 1 }, right: { temperature: 0 } },
  });
  const path = {
    name: 'Ra',
    from: Math.min(rayleigh, 300 * Math.min(1, prandtl)),
    to: rayleigh,
    problemAt,
  };
  return solvePath(
    { path, measure: heatedMeasures, main: ['nusselt'], firstCells: FIRST_CELLS },
    options,
  );
}
