// Supersonic Couette flow at Mach 2 and Re = 1000, which two papers use.
import { couette } from '@numerov/base-flow';
import { FlowSystem, lineGrid, settleFlow, type FlowState } from '@numerov/compressible';
import { withOptions } from '@numerov/core';
import { upwindExplicit5 } from '@numerov/derivatives';
import { sutherlandViscosity } from '@numerov/gas';
import type { Entry, Table } from '../paper.js';
import { modesOf } from '../solving.js';

const MACH = 2;
const REYNOLDS = 1000;
const PRESSURE = 1 / (1.4 * MACH ** 2);

export const couetteEigenvalue: Table = {
  name: 'Couette flow',
  shows: 'the frequency of a wave with k = 3',
  within: { relative: 1e-6 },
  reason: {
    cause: 'unknown',
    text: 'Ours has converged to 1e-8. The gap, below 0.2%, would not show in the plots.',
  },
  async *entries(): AsyncIterable<Entry> {
    const viscosity = { law: 'sutherland', ratio: 0.5 };
    const flow = { type: 'couette', mach: MACH, viscosity, thermalDisturbance: 'adiabatic' };
    const [{ omega }] = await modesOf({ flow, reynolds: REYNOLDS, alpha: 3, guess: [5.52, -0.13] });
    yield ['real part', 5.52034015848, omega[0]];
    yield ['imaginary part', -0.132786378788, omega[1]];
  },
};

/** The mean error of the steady temperature. In 1D, x runs across the gap. */
function steadyError(alpha: number, cells: number): number {
  const viscosity = sutherlandViscosity(0.5);
  const exact = couette({ mach: MACH, viscosity });
  const stateAt = (x: number): FlowState => {
    const { u, temperature } = exact.at(x);
    return { density: 1 / temperature[0], u: 0, v: u[0], pressure: PRESSURE };
  };
  const system = new FlowSystem({
    gas: { mach: MACH, transport: { reynolds: REYNOLDS, viscosity } },
    cells,
    scheme: withOptions(upwindExplicit5, { alpha }),
    // A closed channel leaks mass at the size of its truncation error, so the top holds the pressure.
    sides: {
      bottom: { type: 'no-slip', temperature: 'adiabatic' },
      top: { type: 'inflow', state: stateAt },
    },
    grid: lineGrid((eta) => eta),
  });
  try {
    const { status, state } = settleFlow(system, system.stateFrom(stateAt), {
      implicit: true,
      tolerance: 1e-10,
    });
    const errors = system.mesh.across.nodes.map((x, node) => {
      const { density, pressure } = system.nodeOf(state, 0, node);
      return Math.abs(pressure / (PRESSURE * density) - exact.at(x).temperature[0]);
    });
    return status === 'converged'
      ? errors.reduce((sum, error) => sum + error) / errors.length
      : NaN;
  } finally {
    system.dispose();
  }
}

export function steadyCouette(alpha: number, cells: number, printed: [number, number]): Table {
  return {
    name: 'Table 1',
    shows: 'the mean error of steady Couette flow',
    reason: {
      cause: 'unstated',
      text: 'It names neither the variable nor the wall closure. We take the temperature.',
    },
    *entries(): Iterable<Entry> {
      const [coarse, fine] = [cells, 2 * cells].map((count) => steadyError(alpha, count));
      yield [`${cells} cells`, printed[0], coarse];
      yield [`${2 * cells} cells`, printed[1], fine];
      yield ['their ratio', Number((printed[0] / printed[1]).toPrecision(3)), coarse / fine];
    },
  };
}
