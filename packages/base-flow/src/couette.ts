import { defineScheme, type FlowConditions, type ParallelFlow, type Scheme } from '@numerov/core';
import { eckertNumber } from '@numerov/gas';
import { flowConditions, wallTemperatureOf, type BaseFlowOptions } from './conditions.js';
import { shearPoint } from './shear-point.js';
import { integrateFinely, PROFILE_ACCURACY } from './shooting.js';

/** The stress τ is constant, so T is quadratic in U, τ = ∫₀¹ μ dU and U′ = τ/μ. */
function solveCouette({ mach, gas, wall, thermalDisturbance }: FlowConditions): ParallelFlow {
  const eckert = eckertNumber(gas.gamma, mach);
  const heating = (gas.prandtl * eckert) / 2;
  const wallTemperature = wallTemperatureOf(wall, () => 1 + heating) ?? 1 + heating;
  const wallSlope = 1 + heating - wallTemperature;
  const temperatureAt = (u: number): number => wallTemperature + u * (wallSlope - heating * u);
  const viscosityAt = (u: number): number => gas.viscosity(temperatureAt(u))[0];

  const [stress] = integrateFinely({
    rate: (u, _, rate) => rate.fill(viscosityAt(u)),
    interval: [0, 1],
    initial: [0],
  }).final;
  // Start at the moving wall: at high Mach numbers the temperature is steepest there.
  const profile = integrateFinely({
    rate: (_, [u], rate) => rate.fill(stress / viscosityAt(u)),
    interval: [1, 0],
    initial: [1],
  });
  return {
    geometry: 'channel',
    domain: [0, 1],
    mach,
    gas,
    thermalDisturbance,
    accuracy: PROFILE_ACCURACY,
    at(y) {
      const [velocity] = profile.at(y);
      return shearPoint(gas, {
        velocity,
        temperature: temperatureAt(velocity),
        stress,
        stressGradient: 0,
        heatFlux: (stress * (wallSlope - 2 * heating * velocity)) / gas.prandtl,
        heatFluxGradient: (-eckert * stress * stress) / viscosityAt(velocity),
      });
    },
  };
}

export const couetteCompressible: Scheme<'base-flow'> = defineScheme({
  kind: 'base-flow',
  id: 'couette-compressible',
  summary: 'Compressible flow between a wall at rest and an isothermal moving wall.',
  source: 'Zhong 1997; Dong & Zhong 2002',
  claims: { consistentDerivatives: true, solves: 'fully-developed-channel' },
  solve: solveCouette,
});

/**
 * Couette flow on 0 ≤ y ≤ 1, scaled by the gap and the moving upper wall. `wall` and
 * `thermalDisturbance` describe the wall at rest.
 */
export function couette(options: BaseFlowOptions): ParallelFlow {
  return solveCouette(flowConditions(options));
}
