import {
  defineScheme,
  isNumericalFailure,
  NumerovError,
  type FlowConditions,
  type Gas,
  type ParallelFlow,
  type RateFunction,
  type Scheme,
} from '@numerov/core';
import { eckertNumber } from '@numerov/gas';
import type { Trajectory } from '@numerov/time';
import { flowConditions, wallTemperatureOf, type BaseFlowOptions } from './conditions.js';
import { ONE, shearPoint, ZERO } from './shear-point.js';
import { integrateFinely, integrateRoughly, PROFILE_ACCURACY, shoot } from './shooting.js';

/** A similarity profile, with lengths in √(νₑx/Uₑ). */
export interface SimilarityFlow extends ParallelFlow {
  /** Over the edge temperature. */
  readonly wallTemperature: number;
  /** μU′ at the wall. */
  readonly wallShear: number;
  /** μT′/Pr at the wall: positive where the wall takes up heat. */
  readonly wallHeatFlux: number;
  readonly displacementThickness: number;
}

// The state: stream function f, U, stress τ = μU′, T, heat flux q = μT′/Pr, and the height y.
const STREAM = 0;
const VELOCITY = 1;
const STRESS = 2;
const TEMPERATURE = 3;
const HEAT_FLUX = 4;
const HEIGHT = 5;

/** The layer ends where |τ| + |q| has fallen to this. */
const EDGE_LEVEL = 1e-11;

/** The similarity equations in y, or in η with dy = T dη, where the layer's thickness is known. */
function similarityRate(gas: Gas, eckert: number, variable: 'y' | 'eta'): RateFunction {
  return (_, state, rate) => {
    const temperature = state[TEMPERATURE];
    const stress = state[STRESS];
    const heatFlux = gas.prandtl * state[HEAT_FLUX];
    const stretch = variable === 'eta' ? temperature : 1;
    const fluidity = temperature > 0 ? stretch / gas.viscosity(temperature)[0] : NaN;
    const inflow = state[STREAM] / 2;
    rate[STREAM] = (stretch * state[VELOCITY]) / temperature;
    rate[VELOCITY] = fluidity * stress;
    rate[STRESS] = -fluidity * inflow * stress;
    rate[TEMPERATURE] = fluidity * heatFlux;
    rate[HEAT_FLUX] = -fluidity * (inflow * heatFlux + eckert * stress * stress);
    rate[HEIGHT] = stretch;
  };
}

/** ln τ at the wall, and then ln T (adiabatic wall) or q: from Eckert's reference temperature. */
function firstGuess(gas: Gas, eckert: number, wallTemperature: number | undefined): number[] {
  const recovery = 1 + (Math.sqrt(gas.prandtl) * eckert) / 2;
  const reference = 0.28 + 0.5 * (wallTemperature ?? recovery) + 0.22 * recovery;
  const stress = 0.332 * Math.sqrt(gas.viscosity(reference)[0] / reference);
  if (wallTemperature === undefined) return [Math.log(stress), Math.log(recovery)];
  return [Math.log(stress), stress * (recovery - wallTemperature) * gas.prandtl ** (-2 / 3)];
}

/** The height at which the gradients have died out, found among the ends of the steps. */
function edgeHeight(trajectory: Trajectory, level: number): number {
  const state = new Float64Array(6);
  const { times } = trajectory;
  const last = times.findLastIndex((time) => {
    trajectory.at(time, state);
    return Math.abs(state[STRESS]) + Math.abs(state[HEAT_FLUX]) > level;
  });
  return trajectory.at(times[Math.min(times.length - 1, last + 1)])[HEIGHT];
}

function solveLayer(gas: Gas, eckert: number, wallTemperature: number | undefined): Trajectory {
  // The slower of the velocity and temperature tails decays as exp(−min(1, Pr)·η²/4).
  const tailScale = 1 / Math.sqrt(Math.min(1, gas.prandtl));
  const initial = ([logStress, second]: Float64Array): number[] =>
    wallTemperature === undefined
      ? [0, 0, Math.exp(logStress), Math.exp(second), 0, 0]
      : [0, 0, Math.exp(logStress), wallTemperature, second, 0];
  const inEta = similarityRate(gas, eckert, 'eta');
  const inY = similarityRate(gas, eckert, 'y');
  const rough = (unknowns: Float64Array): Trajectory =>
    integrateRoughly({ rate: inEta, interval: [0, 14 * tailScale], initial: initial(unknowns) });

  // Too little heat lets the temperature reach zero on the way out, so raise it until it does not.
  const guess = firstGuess(gas, eckert, wallTemperature);
  for (
    let attempt = 0;
    attempt < 40 && !survives(() => rough(Float64Array.from(guess)));
    attempt++
  ) {
    guess[1] += wallTemperature === undefined ? 0.05 : 0.05 * Math.abs(guess[1]) + 1e-3;
  }
  return shoot({
    guess,
    rough,
    fine: (solution) => {
      const top = edgeHeight(solution, 1e-4) + 7 * tailScale;
      return (unknowns) =>
        integrateFinely({ rate: inY, interval: [0, top], initial: initial(unknowns) });
    },
    miss: (final) => [final[VELOCITY] - 1, Math.log(final[TEMPERATURE])],
  }).trajectory;
}

function survives(launch: () => unknown): boolean {
  try {
    launch();
    return true;
  } catch (error) {
    if (isNumericalFailure(error)) return false;
    throw error;
  }
}

function solvePlate(conditions: FlowConditions): SimilarityFlow {
  const { mach, gas, thermalDisturbance } = conditions;
  const eckert = eckertNumber(gas.gamma, mach);
  let trajectory: Trajectory;
  try {
    const adiabatic = (): number => solveLayer(gas, eckert, undefined).at(0)[TEMPERATURE];
    trajectory = solveLayer(gas, eckert, wallTemperatureOf(conditions.wall, adiabatic));
  } catch (cause) {
    if (!isNumericalFailure(cause)) throw cause;
    throw new NumerovError('no-convergence', 'no similarity solution was found', {
      cure: 'Check the wall temperature, the Prandtl number and the viscosity law.',
      cause,
    });
  }
  const edge = edgeHeight(trajectory, EDGE_LEVEL);
  const wall = trajectory.at(0);
  const state = new Float64Array(6);
  const rate = new Float64Array(6);
  const inY = similarityRate(gas, eckert, 'y');
  return {
    geometry: 'boundary-layer',
    domain: [0, edge],
    mach,
    gas,
    thermalDisturbance,
    accuracy: PROFILE_ACCURACY,
    wallTemperature: wall[TEMPERATURE],
    wallShear: wall[STRESS],
    wallHeatFlux: wall[HEAT_FLUX],
    displacementThickness: trajectory.final[HEIGHT] - trajectory.final[STREAM],
    at(y) {
      if (y >= edge) return { u: ONE, w: ZERO, temperature: ONE, pressure: ONE };
      inY(y, trajectory.at(y, state), rate);
      return shearPoint(gas, {
        velocity: state[VELOCITY],
        temperature: state[TEMPERATURE],
        stress: state[STRESS],
        stressGradient: rate[STRESS],
        heatFlux: state[HEAT_FLUX],
        heatFluxGradient: rate[HEAT_FLUX],
      });
    },
  };
}

export const similarityFlatPlate: Scheme<'base-flow'> = defineScheme({
  kind: 'base-flow',
  id: 'similarity-flat-plate',
  summary: 'Self-similar compressible boundary layer with no pressure gradient.',
  source: 'Blasius 1908; Mack 1984',
  claims: { consistentDerivatives: true, solves: 'flat-plate-similarity' },
  solve: solvePlate,
});

/** The boundary layer of a flat plate. It does not depend on the Reynolds number. */
export function flatPlate(options: BaseFlowOptions): SimilarityFlow {
  return solvePlate(flowConditions(options));
}
