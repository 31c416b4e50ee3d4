import type { Scheme } from '@numerov/core';
import { upwindExplicit7 } from '@numerov/derivatives';
import { abCn, asirk2c, asirk3a, rk4, sirk4cL } from '@numerov/time';
import { withResource } from '@numerov/wasm';
import { expect, test } from 'vitest';
import {
  advanceFlow,
  FlowSystem,
  mappedGrid,
  stableStep,
  type FlowGas,
  type Side,
} from '../src/index.js';
import { ImplicitLines } from '../src/internal.js';
import { gas, largestGap } from './manufactured.js';

const cold: Side = { type: 'no-slip', temperature: 0.9, velocity: [-0.18, 0.24] };
const insulated: Side = { type: 'no-slip', temperature: 'adiabatic' };
const blowing: Side = {
  ...insulated,
  massFlux: (_, t) => [0.01 * Math.sin(6 * t) ** 3, 0.18 * Math.sin(6 * t) ** 2 * Math.cos(6 * t)],
};

/** In one dimension, the wall-normal terms are the whole rate. The line is oblique, to use both metrics. */
function channel(flowGas: FlowGas, bottom: Side, top: Side, scheme?: Scheme<'derivative'>) {
  const grid = mappedGrid((xi, eta) => {
    const height = eta - (0.9 * Math.sin(2 * Math.PI * eta)) / (2 * Math.PI);
    return [0.8 * height + 0.6 * xi, 0.6 * height - 0.8 * xi];
  });
  return new FlowSystem({ gas: flowGas, cells: 24, scheme, sides: { bottom, top }, grid });
}

function wavy(system: FlowSystem, size: number): Float64Array {
  const state = system.stateFrom((x, y) => {
    const bump = size * Math.sin(Math.PI * Math.hypot(x, y)) ** 4;
    return {
      density: 1 + bump,
      u: bump,
      v: 2 * bump,
      pressure: system.gas.gasConstant * (1 + 2 * bump),
    };
  });
  system.constrain(0, state);
  return state;
}

test.each([
  [gas, cold, insulated, undefined],
  [
    gas,
    insulated,
    { type: 'inflow', state: () => ({ density: 1, u: 0, v: 0, pressure: 0.6 }) },
    upwindExplicit7,
  ],
  [gas, blowing, cold, undefined],
  [gas, cold, { type: 'outflow' }, undefined],
  [{ mach: 1 }, { type: 'slip' }, { type: 'slip' }, undefined],
] as const)(
  'the Jacobian is exact, and its lines are solved (%#)',
  (flowGas, bottom, top, scheme) => {
    const system = channel(flowGas, bottom, top, scheme);
    const lines = new ImplicitLines(system);
    const state = wavy(system, 0.2);
    const { stride, nodes } = system.mesh;
    const direction = state.map((_, k) => (k % stride < nodes ? Math.sin(1 + k * k) : 0));
    const rateAt = (of: FlowSystem['rate'], along: Float64Array, shift: number) => {
      const rate = new Float64Array(system.size);
      of(
        0,
        state.map((value, k) => value + shift * along[k]),
        rate,
      );
      return rate;
    };
    lines.linearise();
    const split = lines.splitOf(system.rate);
    const [ahead, behind] = [1e-6, -1e-6].map((shift) => rateAt(system.rate, direction, shift));
    const differenced = ahead.map((value, k) => (value - behind[k]) / 2e-6);
    const scale = Math.max(...differenced.map(Math.abs));
    expect(largestGap(rateAt(split.stiff, direction, 1), differenced)).toBeLessThan(1e-7 * scale);

    for (const step of [1e-3, 5]) {
      const solution = direction.slice();
      split.solve?.(0, state, step, solution);
      const rounding = 1e-13 * step * scale * Math.max(...solution.map(Math.abs));
      const product = rateAt(split.stiff, solution, 1);
      expect(
        largestGap(
          solution.map((value, k) => value - step * product[k]),
          direction,
        ),
      ).toBeLessThan(rounding);
    }
    lines.dispose();
    system.dispose();
  },
);

test.each([
  [asirk2c, 1.8],
  [abCn, 1.8],
  [asirk3a, 1.8],
  [sirk4cL, 2.5],
])(
  'an integrator keeps its order beyond the explicit limit, with a blowing wall (%#)',
  (integrator, order) => {
    withResource(channel(gas, blowing, insulated), (system) => {
      const start = wavy(system, 0.1);
      const run = (by: Scheme<'integrator'>, steps: number) =>
        advanceFlow(system, start, { interval: [0, 0.5], integrator: by, steps }).state;
      const reference = run(rk4, 2000);
      expect(0.5 / 200).toBeGreaterThan(2 * stableStep(system, start));
      const [coarse, fine] = [100, 200].map((steps) =>
        largestGap(run(integrator, steps), reference),
      );
      expect(Math.log2(coarse / fine)).toBeGreaterThan(order);
    });
  },
);

test('a periodic line cannot be implicit', () => {
  withResource(channel(gas, { type: 'periodic' }, { type: 'periodic' }), (system) => {
    expect(() => new ImplicitLines(system)).toThrow(/sides.bottom: cannot be periodic/);
  });
});
