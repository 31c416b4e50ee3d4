// Curved grids that turn and deform, with viscous terms and walls.
import { settleFlow, stableStep, type FlowState, type Position } from '@numerov/compressible';
import { sutherlandViscosity } from '@numerov/gas';
import { sirk4cL, sspRk3 } from '@numerov/time';
import { withResource } from '@numerov/wasm';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { exactState, gas, movingMap, sourceAt } from '../../compressible/test/manufactured.js';
import {
  CellSystem,
  deformingGrid,
  rigidGrid,
  type CellGrid,
  type CellProblem,
  type Pose,
} from '../src/index.js';
import { advanced, allSides, cellsOf, gapBetween, largest, meanSize, sliding } from './flows.js';

const stream: FlowState = { density: 1.3, u: 0.8, v: -0.5, pressure: 0.4 };
const share = fc.integer({ min: -100, max: 100 }).map((count) => count / 100);
const shifts = fc.array(fc.tuple(share, share), { minLength: 56, maxLength: 56 });

/** The vertices of 7 × 6 cells, each moved by up to a fifth of one. */
function jittered(moves: readonly Position[], xi: number, eta: number, size = 1): Position {
  const [dx, dy] = moves[Math.round(7 * xi) + 8 * Math.round(6 * eta)];
  return [xi + (size * dx) / 35, eta + (size * dy) / 30];
}

function driftOfStream(grid: CellGrid): number {
  const sides = allSides({ type: 'inflow', state: () => stream });
  return withResource(new CellSystem({ gas, cells: [7, 6], grid, sides }), (system) => {
    const start = system.stateFrom(() => stream);
    const end = advanced(system, start, { interval: [0, 0.1], steps: 20 });
    return gapBetween(end, cellsOf(system, start));
  });
}

describe('a uniform stream stays uniform', () => {
  test('on a rough grid that turns and slides', () => {
    const property = fc.property(shifts, share, share, (moves, spin, u) => {
      const pose = (time: number): Pose => ({
        ...sliding(u, 0.3)(time),
        angle: 1 + 3 * spin * time,
        spin: 3 * spin,
      });
      const grid = rigidGrid((xi, eta) => jittered(moves, xi, eta), pose);
      expect(driftOfStream(grid)).toBeLessThan(1e-13);
    });
    fc.assert(property, { numRuns: 10 });
  });

  test('on a rough grid that deforms', () => {
    const property = fc.property(shifts, (moves) => {
      const grid = deformingGrid((xi, eta, time) => jittered(moves, xi, eta, Math.sin(30 * time)));
      expect(driftOfStream(grid)).toBeLessThan(1e-13);
    });
    fc.assert(property, { numRuns: 10 });
  });
});

/** Of the rates that a smooth viscous flow has at the moving centres of the inner cells. */
function rateError(cells: number, axisymmetric: boolean): number {
  const system = new CellSystem({
    gas,
    axisymmetric,
    cells: [cells, cells + 1],
    grid: deformingGrid(movingMap),
    sides: { ...allSides({ type: 'outflow' }), left: { type: axisymmetric ? 'axis' : 'slip' } },
  });
  return withResource(system, () => {
    const [time, nudge] = [0.3, 1e-4];
    const [before, after, now] = [time - nudge, time + nudge, time].map((t) =>
      system.stateFrom((x, y) => exactState(x, y, t), t),
    );
    const rate = new Float64Array(system.size);
    system.rate(time, now, rate);
    const errors: number[] = [];
    for (let station = 0; station < 0.75 * cells; station += cells / 16) {
      for (let node = cells / 8; node < 0.875 * cells; node += cells / 16) {
        const source = sourceAt(...system.grid.position(station, node), time, axisymmetric);
        for (const [k, added] of source.entries()) {
          const at = system.mesh.index(station, node) + k * system.mesh.stride;
          if (station > 0) errors.push(rate[at] + added - (after[at] - before[at]) / (2 * nudge));
        }
      }
    }
    return meanSize(errors);
  });
}

test.each([false, true])('the viscous rate has order 2, if axisymmetric is %s', (isRound) => {
  const [coarse, fine] = [32, 128].map((cells) => rateError(cells, isRound));
  expect(Math.log2(coarse / fine) / 2).toBeGreaterThan(1.9);
});

/** Between a wall below and one that slides above, on a skewed grid. */
function channel(
  nodes: number,
  temperature: number | 'adiabatic',
  pose?: (time: number) => Pose,
): CellProblem {
  return {
    gas: { mach: 2, transport: { reynolds: 20, prandtl: 0.7 } },
    cells: [2, nodes],
    grid: rigidGrid((xi, eta) => [4 * xi + 0.5 * eta, eta], pose),
    sides: {
      left: { type: 'periodic' },
      right: { type: 'periodic' },
      bottom: { type: 'no-slip', temperature },
      top: { type: 'no-slip', temperature: 1, velocity: [1, 0] },
    },
  };
}

test.each(['adiabatic', 1] as const)('Couette flow over a wall at %s has order 2', (wall) => {
  // With constant viscosity, u = y and T = 1 + heating·(1 − y)·(y + 1 or 0)/2.
  const heating = 0.7 * 0.4 * 4;
  const [coarse, fine] = [16, 32].map((nodes) =>
    withResource(new CellSystem(channel(nodes, wall)), (system) => {
      const start = system.stateFrom(() => ({ density: 1, u: 0.5, v: 0, pressure: 1 / 5.6 }));
      const { status, state } = settleFlow(system, start, { implicit: true, tolerance: 1e-7 });
      expect(status).toBe('converged');
      system.load(state);
      system.evaluate(0);
      const { forceX, heatFlux } = system.wallLoad(0);
      const errors = cellsOf(system, state).flatMap(({ density, u, pressure }, k) => {
        const y = ((k >> 1) + 0.5) / nodes;
        const exact = 1 + (heating * (1 - y) * (wall === 1 ? y : y + 1)) / 2;
        return [u - y, (5.6 * pressure) / density - exact];
      });
      return largest([...errors, 20 * forceX - 1, 40 * heatFlux - (wall === 1 ? 1 : 0)]);
    }),
  );
  expect(Math.log2(coarse / fine)).toBeGreaterThan(1.9);
  expect(fine).toBeLessThan(5e-4);
});

test.each(['adiabatic', 1.5] as const)(
  'walls at %s that move with the gas change nothing',
  (wall) => {
    const [still, moving] = [0, 1].map((speed) => {
      const [u, v] = [2 * speed, -3 * speed];
      return withResource(new CellSystem(channel(12, wall, sliding(u, v))), (system) => {
        const start = system.stateFrom((x, y) => ({
          density: 1 + y,
          u,
          v,
          pressure: 0.2 + x / 50,
        }));
        const end = advanced(system, start, { interval: [0, 0.5], steps: 100 });
        system.evaluate(0.5);
        const cells = end.map((cell) => ({ ...cell, u: cell.u - u, v: cell.v - v }));
        return { cells, load: Object.values(system.wallLoad(1)) as number[] };
      });
    });
    expect(gapBetween(still.cells, moving.cells)).toBeLessThan(1e-12);
    expect(largest(still.load.map((value, k) => value - moving.load[k]))).toBeLessThan(1e-12);
  },
);

test("a wall that is shaken along itself makes Stokes's layer", () => {
  // The grid moves with the wall. With ν = 1/2, u = e^(−y)·cos(t − y).
  const exactU = (y: number, time: number): number => Math.exp(-y) * Math.cos(time - y);
  const pose = (time: number): Pose => ({ ...sliding(Math.cos(time), 0)(0), x: Math.sin(time) });
  const [coarse, fine] = [24, 48].map((nodes) => {
    const system = new CellSystem({
      gas: { mach: 0.01, transport: { reynolds: 2 } },
      cells: [2, nodes],
      grid: rigidGrid((xi, eta) => [1000 * xi, 2 * eta + 8 * eta * eta], pose),
      sides: {
        ...allSides({ type: 'periodic' }),
        bottom: { type: 'no-slip', temperature: 1 },
        top: { type: 'slip' },
      },
    });
    return withResource(system, () => {
      const pressure = system.gas.gasConstant;
      const start = system.stateFrom((_, y) => ({ density: 1, u: exactU(y, 0), v: 0, pressure }));
      const end = advanced(system, start, { interval: [0, 3], steps: 100, integrator: sirk4cL });
      return largest(end.map(({ u }, k) => u - exactU(system.grid.position(0, k >> 1)[1], 3)));
    });
  });
  expect(Math.log2(coarse / fine)).toBeGreaterThan(1.8);
  expect(fine).toBeLessThan(1e-3);
});

test('implicit lines approach the explicit answer in a box that rocks', () => {
  const rocking = (time: number): Pose => ({
    ...sliding(0, 0)(time),
    angle: 0.05 * (1 - Math.cos(2 * time)),
    spin: 0.1 * Math.sin(2 * time),
  });
  const system = new CellSystem({
    gas: { mach: 2, transport: { reynolds: 200, viscosity: sutherlandViscosity(0.5) } },
    cells: [6, 24],
    grid: rigidGrid((xi, eta) => [2 * xi, 0.1 * eta + 0.9 * eta ** 3], rocking),
    sides: { ...allSides({ type: 'slip' }), bottom: { type: 'no-slip', temperature: 1 } },
  });
  withResource(system, () => {
    const start = system.stateFrom(() => ({ density: 1, u: 0, v: 0, pressure: 1 / 5.6 }));
    const interval = [0, 2] as const;
    // The gas thins at the wall, which shortens the stable step.
    const explicitSteps = Math.ceil(3 / stableStep(system, start, sspRk3));
    const explicit = advanced(system, start, { interval, steps: explicitSteps });
    const [coarse, fine] = [40, 160].map((steps) =>
      gapBetween(advanced(system, start, { interval, steps, integrator: sirk4cL }), explicit),
    );
    expect(explicitSteps).toBeGreaterThan(3000);
    expect(fine / gapBetween(explicit, cellsOf(system, start))).toBeLessThan(2e-3);
    expect(fine).toBeLessThan(coarse / 8);
  });
});

test.each<[Partial<CellProblem>, RegExp]>([
  [{ cells: [1, 8] }, /^cells/],
  [{ cells: [2000, 2000] }, /too many/],
  [{ sides: { ...allSides({ type: 'slip' }), left: { type: 'periodic' } } }, /both be periodic/],
  [{ sides: allSides({ type: 'axis' }) }, /cannot be an axis/],
  [{ grid: rigidGrid((xi, eta) => [eta, xi]) }, /left-handed/],
])('a bad problem is refused: %j', (change, message) => {
  expect(() => new CellSystem({ ...channel(8, 1), ...change })).toThrow(message);
});
