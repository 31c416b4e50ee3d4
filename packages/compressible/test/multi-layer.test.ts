import type { Scheme } from '@numerov/core';
import { mlc1111, mlc2211, mlc2222 } from '@numerov/derivatives';
import { integrateFixed } from '@numerov/time';
import { withResource } from '@numerov/wasm';
import { expect, test } from 'vitest';
import {
  FlowSystem,
  mappedGrid,
  MultiLayerFlow,
  type FlowState,
  type MultiLayerProblem,
} from '../src/index.js';
import { gas } from './manufactured.js';

type Solution = (x: number, y: number, t: number) => FlowState;

function densityError(
  problem: MultiLayerProblem,
  exact: Solution,
  end: number,
  steps: number,
): number {
  return withResource(new MultiLayerFlow(problem), (flow) => {
    const state = integrateFixed(
      flow,
      flow.stateFrom((x, y) => exact(x, y, 0)),
      { interval: [0, end], steps },
    );
    const errors = Array.from({ length: flow.nodes }, (_, node) =>
      Math.abs(flow.nodeOf(state, node).density - exact(...flow.position(node), end).density),
    );
    return Math.max(...errors);
  });
}

const schemes: [Scheme<'multi-layer'>, number][] = [
  [mlc1111, 3],
  [mlc2211, 5],
  [mlc2222, 7],
];

test.each(schemes)('entropy waves keep the order in 1D and 2D (%#)', (scheme, order) => {
  for (const velocity of [[1], [0.7, 0.3]]) {
    const [u, v = 0] = velocity;
    const wave: Solution = (x, y, t) => ({
      density: 1 + 0.2 * Math.sin(Math.PI * (x + y - t)),
      u,
      v,
      pressure: 1,
    });
    const [coarse, fine] = [6, 12].map((count) => {
      const problem = {
        gas: { mach: 1 },
        scheme,
        domain: velocity.map(() => [0, 2] as const),
        cells: velocity.map(() => count),
      };
      return densityError(problem, wave, 2, 400);
    });
    expect(Math.log2(coarse / fine)).toBeGreaterThan(order - 0.1);
  }
});

test.each(schemes)('an isentropic vortex keeps the order (%#)', (scheme, order) => {
  const vortex: Solution = (x, y, t) => {
    const swirl = 0.3 * Math.exp((1 - (x - 0.5 * t) ** 2 - y * y) / 2);
    const temperature = 1 - (0.4 * swirl * swirl) / 2.8;
    return {
      density: temperature ** 2.5,
      u: 0.5 - y * swirl,
      v: (x - 0.5 * t) * swirl,
      pressure: temperature ** 3.5,
    };
  };
  const [coarse, fine] = [32, 64].map((count) => {
    const side = [-7, 7] as const;
    return densityError(
      { gas: { mach: 1 }, scheme, domain: [side, side], cells: [count, count] },
      vortex,
      1,
      count,
    );
  });
  expect(Math.log2(coarse / fine)).toBeGreaterThan(order - 0.5);
});

test('viscous multi-layer flow agrees with the upwind scheme on a finer grid', () => {
  const turn = 2 * Math.PI;
  const start = (x: number, y: number): FlowState => ({
    density: 1 + 0.1 * Math.sin(x + y),
    u: 0.2 * Math.sin(y) + 0.1 * Math.cos(x),
    v: 0.2 * Math.cos(x - y),
    pressure: 0.7 + 0.1 * Math.cos(y),
  });
  const layered = new MultiLayerFlow({
    gas,
    scheme: mlc2222,
    domain: [
      [0, turn],
      [0, turn],
    ],
    cells: [20, 20],
  });
  const periodic = { type: 'periodic' } as const;
  const sides = { left: periodic, right: periodic, bottom: periodic, top: periodic };
  const single = new FlowSystem({
    gas,
    cells: [80, 80],
    sides,
    grid: mappedGrid((xi, eta) => [turn * xi, turn * eta]),
  });
  const [first, second] = [layered, single].map((flow) =>
    integrateFixed(flow, flow.stateFrom(start), { interval: [0, 0.5], steps: 60 }),
  );
  for (let node = 0; node < layered.nodes; node++) {
    const [a, b] = [
      layered.nodeOf(first, node),
      single.nodeOf(second, 4 * (node % 20), 4 * Math.floor(node / 20)),
    ];
    expect(
      Math.hypot(a.density - b.density, a.u - b.u, a.v - b.v, a.pressure - b.pressure),
    ).toBeLessThan(2e-6);
  }
  layered.dispose();
  single.dispose();
});
