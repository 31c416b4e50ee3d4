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
  type Position,
} from '../src/index.js';

const TURN = 2 * Math.PI;
const domain = [
  [0, 1],
  [0, 1],
] as const;
const periodic = { type: 'periodic' } as const;
const wall = { type: 'no-slip', temperature: 1 } as const;
const channel = { left: periodic, right: periodic, bottom: wall, top: wall };
const wavy = (x: number, y: number): Position => [
  x + 0.04 * Math.sin(TURN * y) + 0.02 * Math.sin(TURN * x),
  y + 0.05 * Math.sin(TURN * x),
];
const schemes: [Scheme<'multi-layer'>, number][] = [
  [mlc1111, 3],
  [mlc2211, 5],
  [mlc2222, 7],
];

function distance(a: FlowState, b: FlowState): number {
  return Math.hypot(a.density - b.density, a.u - b.u, a.v - b.v, a.pressure - b.pressure);
}

function errorOf(
  problem: MultiLayerProblem,
  start: (x: number, y: number) => FlowState,
  end: number,
  steps: number,
  exact: (x: number, y: number, node: number) => FlowState,
): number {
  return withResource(new MultiLayerFlow(problem), (flow) => {
    const state = integrateFixed(flow, flow.stateFrom(start), { interval: [0, end], steps });
    flow.constrain(end, state);
    const errors = Array.from({ length: flow.nodes }, (_, node) =>
      distance(flow.nodeOf(state, node), exact(...flow.position(node), node)),
    );
    return Math.max(...errors);
  });
}

test('a free stream stays on a mapped box', () => {
  const stream = (): FlowState => ({ density: 1.2, u: 0.7, v: -0.4, pressure: 0.9 });
  const gas = { mach: 1, transport: { reynolds: 200 } };
  const problem = { gas, scheme: mlc2222, domain, cells: [8, 8], map: wavy };
  expect(errorOf(problem, stream, 1, 100, stream)).toBeLessThan(1e-12);
});

test.each(schemes)(
  'entropy and viscous shear waves keep the order on a mapped box (%#)',
  (scheme, order) => {
    const entropy = (x: number, y: number, t: number): FlowState => ({
      density: 1 + 0.2 * Math.sin(TURN * (x + y - t)),
      u: 0.7,
      v: 0.3,
      pressure: 1,
    });
    // Its heating is of second order in the amplitude.
    const shear = (x: number, y: number, t: number): FlowState => {
      const speed = 1e-6 * Math.exp((-2 * TURN ** 2 * t) / 200) * Math.sin(TURN * (x + y - t));
      return { density: 1, u: 0.7 + speed, v: 0.3 - speed, pressure: 1 };
    };
    const cases = [
      [entropy, undefined],
      [shear, { reynolds: 200 }],
    ] as const;
    for (const [wave, transport] of cases) {
      const [coarse, fine] = [8, 16].map((count) => {
        const problem = {
          gas: { mach: 1, transport },
          scheme,
          domain,
          cells: [count, count],
          map: wavy,
        };
        return errorOf(
          problem,
          (x, y) => wave(x, y, 0),
          0.5,
          6 * count,
          (x, y) => wave(x, y, 0.5),
        );
      });
      expect(Math.log2(coarse / fine)).toBeGreaterThan(order - 0.5);
    }
  },
);

test('flow between curved walls converges to that of the upwind scheme', () => {
  const gas = { mach: 1, transport: { reynolds: 50 } };
  const map = (x: number, y: number): Position => [x, y + 0.05 * Math.sin(TURN * x)];
  const start = (x: number, y: number): FlowState => {
    const bump = Math.sin(Math.PI * (y - 0.05 * Math.sin(TURN * x))) ** 4;
    return { density: 1, u: 0.2 * bump, v: 0.05 * bump, pressure: 1 / 1.4 };
  };
  const single = new FlowSystem({ gas, cells: [80, 80], sides: channel, grid: mappedGrid(map) });
  const [coarse, fine] = withResource(single, (flow) => {
    const state = integrateFixed(flow, flow.stateFrom(start), { interval: [0, 0.4], steps: 540 });
    flow.constrain(0.4, state);
    return [10, 20].map((count) => {
      const problem = { gas, scheme: mlc2222, domain, cells: [count, count], sides: channel, map };
      const ratio = 80 / count;
      return errorOf(problem, start, 0.4, count * count * 0.3, (_x, _y, node) =>
        flow.nodeOf(state, ratio * (node % count), ratio * Math.floor(node / count)),
      );
    });
  });
  expect(Math.log2(coarse / fine)).toBeGreaterThan(3);
});

test.each<[Partial<MultiLayerProblem>, RegExp]>([
  [{ map: (x, y) => [y, x] }, /left-handed/],
  [{ map: (x, y) => [x + x * x, y] }, /not periodic/],
  [{ map: wavy, sides: { ...channel, top: { type: 'slip' } } }, /isothermal wall at rest/],
  [{ map: wavy, domain: [[0, 1]], cells: [8] }, /2D box/],
])('an unsound map is refused (%#)', (extra, message) => {
  const gas = { mach: 1, transport: { reynolds: 50 } };
  expect(
    () => new MultiLayerFlow({ gas, scheme: mlc1111, domain, cells: [8, 8], ...extra }),
  ).toThrow(message);
});
