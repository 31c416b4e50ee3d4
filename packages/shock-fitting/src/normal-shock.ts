// A plane shock in one dimension, and the linear theory of the waves that meet it.
import { FlowSystem, type Side } from '@numerov/compressible';
import { checkNumber, type Scheme } from '@numerov/core';
import { AIR_GAMMA, normalShock } from '@numerov/gas';
import { fittedShock, shockHeights } from './fitted-shock.js';
import { freestream, waveShape, type FreestreamWave, type WaveType } from './forcing.js';
import { stateBehind } from './jump.js';

/** What a wave of unit amplitude does to a normal shock. */
export interface ShockResponse {
  /** Behind it, over the free stream's pressure. */
  readonly pressure: number;
  /** Of the shock, upstream, over the free stream's. */
  readonly speed: number;
}

/** From the linearised jump relations, where no sound arrives from behind (McKenzie & Westphal 1968). */
export function linearShockResponse(
  type: WaveType,
  mach: number,
  gamma: number = AIR_GAMMA,
): ShockResponse {
  const { pressureRatio, densityRatio } = normalShock(mach, gamma);
  const wave = waveShape(type, 0, mach, gamma);
  const ahead = 1 / (gamma * mach * mach);
  const impedance = Math.sqrt(gamma * ahead * pressureRatio * densityRatio);
  // With w = u + V the inflow, the state behind has p = [2ρw² − (γ − 1)p₀]/(γ + 1) and
  // u = [(γ − 1)w + 2γp₀/(ρw)]/(γ + 1) − V. Here are their changes without V, and for each unit of V.
  const pressure = (2 * wave.density + 4 * wave.u - (gamma - 1) * wave.pressure) / (gamma + 1);
  const inflowShare = (gamma - 1 - 2 * gamma * ahead) / (gamma + 1);
  const velocity =
    inflowShare * wave.u + (2 * gamma * (wave.pressure - ahead * wave.density)) / (gamma + 1);
  const pressureShare = 4 / (gamma + 1);
  const speed = (impedance * velocity - pressure) / (pressureShare + impedance * (1 - inflowShare));
  return { pressure: (pressure + pressureShare * speed) / ahead, speed };
}

export interface NormalShockOptions {
  readonly mach: number;
  readonly gamma?: number;
  readonly cells: number;
  readonly scheme?: Scheme<'derivative'>;
  readonly waves?: readonly FreestreamWave[];
  /** The side at x = 1. Default: non-reflecting. */
  readonly end?: Side;
}

/** A shock at rest at x = 0, with the uniform flow behind it. Node 0 is at x = 1, and heights count from there. */
export function normalShockFlow(options: NormalShockOptions): {
  system: FlowSystem;
  state: Float64Array;
} {
  const {
    mach,
    gamma = AIR_GAMMA,
    cells,
    scheme,
    waves,
    end = { type: 'non-reflecting' },
  } = options;
  checkNumber('mach', mach, { above: 1 });
  const system = new FlowSystem({
    gas: { mach, gamma },
    cells,
    scheme,
    sides: { bottom: end, top: { type: 'coupled' } },
    grid: fittedShock({
      wall: () => ({ x: 1, y: 0, normalX: -1, normalY: 0, arc: 1, curvature: 0 }),
      across: (eta) => [eta, 1],
      upstream: freestream({ mach, gamma, waves }),
    }),
  });
  const behind = stateBehind(
    freestream({ mach, gamma }).at(0, 0, 0),
    { x: -1, y: 0, time: 0 },
    gamma,
  );
  const state = new Float64Array(system.size);
  for (let node = 0; node <= cells; node++) system.setNode(state, 0, node, behind);
  shockHeights(system.mesh, state).fill(1);
  return { system, state };
}
