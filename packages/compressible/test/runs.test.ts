import { withResource } from '@numerov/wasm';
import { expect, test } from 'vitest';
import {
  advanceFlow,
  FlowSystem,
  lineGrid,
  mappedGrid,
  settleFlow,
  type FlowProblem,
  type Side,
} from '../src/index.js';
import { remainingChange } from '../src/remaining-change.js';
import { gas, largestGap, movingMap } from './manufactured.js';

const slip: Side = { type: 'slip' };
const open: Side = { type: 'outflow' };

function tube(bottom: Side, top: Side, grid = lineGrid((eta) => eta)): FlowSystem {
  return new FlowSystem({ gas: { mach: 1 }, cells: 100, sides: { bottom, top }, grid });
}

/** A pulse of sound, at speed 1, that runs towards x = 0. */
function pulse(system: FlowSystem): Float64Array {
  return system.stateFrom((x) => {
    const size = 1e-6 * Math.exp(-(((x - 0.5) / 0.1) ** 2));
    return { density: 1 + size, u: -size, v: 0, pressure: 1 / 1.4 + size };
  });
}

test.each([
  [slip, 1],
  [{ type: 'symmetry', normal: 'x' }, 1],
  [{ type: 'non-reflecting' }, 0],
] as const)('$0.type returns $1 of a pulse', (side, share) => {
  withResource(tube(side, { type: 'non-reflecting' }), (system) => {
    const { state } = advanceFlow(system, pulse(system), { interval: [0, 1], steps: 300 });
    const errors = system.mesh.across.nodes.map(
      (x, node) =>
        system.nodeOf(state, 0, node).u / 1e-6 - share * Math.exp(-(((x - 0.5) / 0.1) ** 2)),
    );
    expect(Math.max(...errors.map(Math.abs))).toBeLessThan(1e-3);
  });
});

test('a slow piston compresses the gas with no change of entropy', () => {
  const grid = lineGrid(
    (eta, t) => eta * (1 - (0.1 * (1 - Math.cos((Math.PI * t) / 20)) ** 2) / 2),
    { moves: true },
  );
  withResource(
    new FlowSystem({ gas: { mach: 1 }, cells: 8, sides: { bottom: slip, top: slip }, grid }),
    (system) => {
      const start = system.stateFrom(() => ({ density: 1, u: 0, v: 0, pressure: 1 }));
      const { density, pressure } = system.nodeOf(
        advanceFlow(system, start, { interval: [0, 20], steps: 600 }).state,
        0,
        4,
      );
      expect(density).toBeCloseTo(1.25, 2);
      expect(pressure / density ** 1.4).toBeCloseTo(1, 4);
    },
  );
});

test('a negative pressure stops a run with place and time, and keeps the last good state', () => {
  withResource(tube(slip, slip), (system) => {
    const run = advanceFlow(system, pulse(system), { interval: [0, 4], steps: 100 });
    expect(run.status).toBe('failed');
    expect(run.warnings[0]).toMatch(
      /^At t = 0\.\d+, x = .*node \d+\): the (pressure|density) is no longer positive\. Take shorter/,
    );
    const again = advanceFlow(system, pulse(system), { interval: [0, run.time], steps: run.steps });
    expect(again.status).toBe('converged');
    expect(largestGap(again.state, run.state)).toBeLessThan(1e-9);
  });
});

test('a flow that has not settled is not converged', () => {
  withResource(tube(slip, slip), (system) => {
    const run = settleFlow(system, pulse(system), { maxSteps: 2000 });
    expect(run).toMatchObject({
      status: 'unresolved',
      warnings: [expect.stringMatching(/not settled/)],
    });
  });
});

test('the remaining change bounds that of a decaying oscillation, and is infinite without decay', () => {
  const valueAt = (k: number) => Math.exp(-k / 40) * Math.cos(k / 5);
  const changes = Array.from({ length: 400 }, (_, k) => Math.abs(valueAt(k + 1) - valueAt(k)));
  for (let count = 100; count <= 400; count++) {
    const ratio = remainingChange(changes.slice(0, count)) / Math.exp(-count / 40);
    expect(ratio).toBeGreaterThan(1);
    expect(ratio).toBeLessThan(30);
  }
  expect(remainingChange(new Array(100).fill(1e-9))).toBe(Infinity);
});

test.each<[Partial<FlowProblem>, RegExp]>([
  [{ cells: [5000, 5000] }, /cells: 5000 x 5000 are too many/],
  [{ cells: [4, 10] }, /at least 6 cells/],
  [
    { sides: { left: { type: 'periodic' }, right: open, bottom: open, top: open } },
    /both be periodic/,
  ],
  [
    { sides: { left: { type: 'axis' }, right: open, bottom: open, top: open } },
    /cannot be an axis/,
  ],
  [{ sides: { left: open, right: open, bottom: slip, top: open } }, /slip wall in viscous flow/],
  [
    { sides: { left: { type: 'symmetry', normal: 'x' }, right: open, bottom: open, top: open } },
    /normal of its mirror/,
  ],
  [
    {
      sides: {
        left: open,
        right: open,
        bottom: { type: 'no-slip', temperature: 'adiabatic' },
        top: open,
      },
    },
    /right angles/,
  ],
  [{ grid: mappedGrid((xi, eta) => [eta, xi]) }, /left-handed/],
])('bad input is refused (%#)', (change, message) => {
  const sides = { left: open, right: open, bottom: open, top: open };
  expect(() =>
    withResource(
      new FlowSystem({ gas, cells: [8, 8], sides, grid: mappedGrid(movingMap), ...change }),
      (system) =>
        system.constrain(
          0,
          system.stateFrom(() => ({ density: 1, u: 0, v: 0, pressure: 1 })),
        ),
    ),
  ).toThrow(message);
});
