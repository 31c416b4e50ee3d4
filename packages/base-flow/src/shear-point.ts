import type { FlowPoint, Gas, Jet } from '@numerov/core';

export const ZERO: Jet = [0, 0, 0];
export const ONE: Jet = [1, 0, 0];

/** A plane flow at one height, by its stress τ = μU′ and heat flux q = μT′/Pr with their gradients. */
export interface ShearState {
  readonly velocity: number;
  readonly temperature: number;
  readonly stress: number;
  readonly stressGradient: number;
  readonly heatFlux: number;
  readonly heatFluxGradient: number;
}

/** Derivatives come from the equations that the state satisfies, never from differences. */
export function shearPoint(gas: Gas, state: ShearState): FlowPoint {
  const viscosity = gas.viscosity(state.temperature);
  const mu = viscosity[0];
  const shear = state.stress / mu;
  const gradient = (gas.prandtl * state.heatFlux) / mu;
  const muGradient = viscosity[1] * gradient;
  const curvature = (gas.prandtl * state.heatFluxGradient - muGradient * gradient) / mu;
  return {
    u: [state.velocity, shear, (state.stressGradient - muGradient * shear) / mu],
    w: ZERO,
    temperature: [state.temperature, gradient, curvature],
    pressure: ONE,
  };
}
