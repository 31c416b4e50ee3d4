import type { FlowConditions, Jet, ParallelFlow, Scheme, WallCondition } from '@numerov/core';
import fc from 'fast-check';
import { between } from '../arbitraries.js';
import { claim, demandSmall, type ClaimCheckers } from '../claim.js';

interface Draw {
  readonly mach: number;
  readonly gamma: number;
  readonly prandtl: number;
  readonly exponent: number;
  /** Where in the domain to look. */
  readonly place: number;
}

const draws: fc.Arbitrary<Draw> = fc.record({
  mach: between(0, 8),
  gamma: between(1.2, 1.67),
  prandtl: between(0.6, 1.1),
  exponent: between(0.5, 1),
  place: between(0.05, 0.7),
});

function flowOf(
  scheme: Scheme<'base-flow'>,
  { mach, gamma, prandtl, exponent }: Draw,
  wall?: WallCondition,
): ParallelFlow {
  const viscosity = (t: number): Jet => [
    t ** exponent,
    exponent * t ** (exponent - 1),
    exponent * (exponent - 1) * t ** (exponent - 2),
  ];
  const gas = { gamma, prandtl, bulkViscosity: 0, viscosity };
  const conditions: FlowConditions = { mach, gas, wall, thermalDisturbance: 'isothermal' };
  return scheme.solve(conditions, scheme.settings);
}

function heightOf({ domain: [bottom, top] }: ParallelFlow, place: number): number {
  return bottom + place * (top - bottom);
}

/** (μU′)′, and (μT′)′/Pr + Ec μU′². */
function diffusion(flow: ParallelFlow, y: number): { momentum: number; energy: number } {
  const { u, temperature: t } = flow.at(y);
  const [mu, slope] = flow.gas.viscosity(t[0]);
  const eckert = (flow.gas.gamma - 1) * flow.mach ** 2;
  return {
    momentum: mu * u[2] + slope * t[1] * u[1],
    energy: (mu * t[2] + slope * t[1] ** 2) / flow.gas.prandtl + eckert * mu * u[1] ** 2,
  };
}

/** ∫₀ʸ ρU dy, by Simpson's rule. */
function streamFunction(flow: ParallelFlow, y: number): number {
  const steps = 2000;
  let sum = 0;
  for (let i = 0; i <= steps; i++) {
    const { u, temperature } = flow.at((y * i) / steps);
    const weight = i % steps === 0 ? 1 : 2 + 2 * (i % 2);
    sum += (weight * u[0]) / temperature[0];
  }
  return (sum * y) / (3 * steps);
}

function checkSimilarity(
  scheme: Scheme<'base-flow'>,
  draw: Draw,
  overEdge: number | undefined,
): void {
  const flow = flowOf(scheme, draw, overEdge === undefined ? 'adiabatic' : { overEdge });
  const y = heightOf(flow, draw.place);
  const { u, temperature } = flow.at(y);
  const inflow = streamFunction(flow, y) / 2;
  const { momentum, energy } = diffusion(flow, y);
  demandSmall('the momentum residual', momentum + inflow * u[1], 1e-8);
  demandSmall('the energy residual', energy + inflow * temperature[1], 1e-8);
  const wall = flow.at(0);
  const edge = flow.at(heightOf(flow, 1 - 1e-9));
  demandSmall('the slip', wall.u[0], 1e-10);
  demandSmall(
    "the wall's thermal condition",
    overEdge === undefined ? wall.temperature[1] : wall.temperature[0] - overEdge,
    1e-10,
  );
  demandSmall('the defect at the edge', Math.hypot(edge.u[0] - 1, edge.temperature[0] - 1), 1e-9);
}

function checkChannel(scheme: Scheme<'base-flow'>, draw: Draw): void {
  const flow = flowOf(scheme, draw);
  const here = diffusion(flow, heightOf(flow, draw.place));
  demandSmall(
    'the change in driving force',
    here.momentum - diffusion(flow, heightOf(flow, 0.9)).momentum,
    1e-8,
  );
  demandSmall('the energy residual', here.energy, 1e-8);
  demandSmall('the slip', flow.at(flow.domain[0]).u[0], 1e-9);
  demandSmall(
    "the upper wall's temperature less 1",
    flow.at(flow.domain[1]).temperature[0] - 1,
    1e-9,
  );
}

export const baseFlowCheckers: ClaimCheckers<'base-flow'> = {
  consistentDerivatives: (scheme) => [
    claim(
      'derivatives that match the values',
      fc.property(draws, (draw) => {
        const flow = flowOf(scheme, draw);
        const y = heightOf(flow, draw.place);
        const step = 2e-4 * (flow.domain[1] - flow.domain[0]);
        const points = [-2, -1, 0, 1, 2].map((k) => flow.at(y + k * step));
        for (const name of ['u', 'w', 'temperature', 'pressure'] as const) {
          for (const order of [1, 2]) {
            const [a, b, , c, d] = points.map((point) => point[name][order - 1]);
            const stated = points[2][name][order];
            const difference = (a - 8 * b + 8 * c - d) / (12 * step);
            demandSmall(
              `the error in derivative ${order} of ${name}`,
              difference - stated,
              1e-6 * (1 + Math.abs(stated)),
            );
          }
        }
      }),
    ),
  ],
  solves: (scheme, equations) => [
    claim(
      `solves the ${equations} equations`,
      fc.property(
        draws,
        fc.option(between(0.5, 4), { nil: undefined, freq: 2 }),
        (draw, overEdge) => {
          if (equations === 'flat-plate-similarity') checkSimilarity(scheme, draw, overEdge);
          else checkChannel(scheme, draw);
        },
      ),
    ),
  ],
};
