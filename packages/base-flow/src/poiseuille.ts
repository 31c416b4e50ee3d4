import {
  defineScheme,
  NumerovError,
  type FlowConditions,
  type ParallelFlow,
  type Scheme,
} from '@numerov/core';
import { eckertNumber } from '@numerov/gas';
import type { InitialValueProblem } from '@numerov/time';
import { flowConditions, type BaseFlowOptions } from './conditions.js';
import { shearPoint } from './shear-point.js';
import { integrateFinely, integrateRoughly, PROFILE_ACCURACY, shoot } from './shooting.js';

function refuseOtherWalls({ wall, thermalDisturbance }: FlowConditions): void {
  const isReference = typeof wall === 'object' && 'overEdge' in wall && wall.overEdge === 1;
  if ((wall === undefined || isReference) && thermalDisturbance === 'isothermal') return;
  throw new NumerovError('invalid-input', 'cannot be set for Poiseuille flow', {
    place: thermalDisturbance === 'isothermal' ? 'wall' : 'thermalDisturbance',
    cure: 'Leave it out: both walls are isothermal, and their temperature is the edge temperature.',
  });
}

/** A uniform force G drives the flow: τ = −Gy and q′ = −Ec τ²/μ. It shoots on G and T(0). */
function solvePoiseuille(conditions: FlowConditions): ParallelFlow {
  refuseOtherWalls(conditions);
  const { mach, gas, thermalDisturbance } = conditions;
  const eckert = eckertNumber(gas.gamma, mach);
  // The state is U, T, q, from the centre line to the wall.
  const launch = ([logForce, logCentre]: Float64Array): InitialValueProblem => ({
    interval: [0, 1],
    initial: [1, Math.exp(logCentre), 0],
    rate(y, [, temperature, heatFlux], rate) {
      const stress = -Math.exp(logForce) * y;
      const viscosity = temperature > 0 ? gas.viscosity(temperature)[0] : NaN;
      rate[0] = stress / viscosity;
      rate[1] = (gas.prandtl * heatFlux) / viscosity;
      rate[2] = (-eckert * stress * stress) / viscosity;
    },
  });
  // With constant viscosity G = 2 and T(0) = 1 + Pr Ec/3. The guess errs on the hot, slow side,
  // from which the temperature cannot reach zero.
  const centre = 1 + (gas.prandtl * eckert) / 3;
  const force = 2 * gas.viscosity((1 + centre) / 2)[0];
  const { unknowns, trajectory } = shoot({
    guess: [Math.log(force), Math.log(centre)],
    rough: (trial) => integrateRoughly(launch(trial)),
    fine: () => (trial) => integrateFinely(launch(trial)),
    miss: ([velocity, temperature]) => [velocity, (temperature - 1) / centre],
  });
  const stressGradient = -Math.exp(unknowns[0]);
  return {
    geometry: 'channel',
    domain: [-1, 1],
    mach,
    gas,
    thermalDisturbance,
    accuracy: PROFILE_ACCURACY * centre,
    at(y) {
      const [velocity, temperature, heatFlux] = trajectory.at(Math.abs(y));
      const stress = stressGradient * y;
      return shearPoint(gas, {
        velocity,
        temperature,
        stress,
        stressGradient,
        heatFlux: Math.sign(y) * heatFlux,
        heatFluxGradient: (-eckert * stress * stress) / gas.viscosity(temperature)[0],
      });
    },
  };
}

export const poiseuilleCompressible: Scheme<'base-flow'> = defineScheme({
  kind: 'base-flow',
  id: 'poiseuille-compressible',
  summary: 'Channel flow between isothermal walls, driven by a uniform force.',
  source: 'Classical',
  claims: { consistentDerivatives: true, solves: 'fully-developed-channel' },
  solve: solvePoiseuille,
});

/**
 * Poiseuille flow on −1 ≤ y ≤ 1, scaled by the half width, the centre-line speed and the walls'
 * temperature. At Mach 0 it is U = 1 − y².
 */
export function poiseuille(options: BaseFlowOptions): ParallelFlow {
  return solvePoiseuille(flowConditions(options));
}
