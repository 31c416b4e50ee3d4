import { withResource } from '@numerov/wasm';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  advanceFlow,
  FlowSystem,
  mappedGrid,
  stableStep,
  type CutWall,
  type FlowProblem,
} from '../src/index.js';
import { MAX_CUT_REYNOLDS, WallGauge } from '../src/internal.js';
import { CIRCLE, errorsAfter, flowAround, flowWithCircle, WALL_TEMPERATURE } from './cut-flows.js';
import { exactState, gas } from './manufactured.js';

/** By least squares, since each grid cuts the wall in its own way. */
function orderOf(cells: readonly number[], errors: readonly number[]): number {
  const logs = cells.map(Math.log);
  const mean = logs.reduce((sum, value) => sum + value) / logs.length;
  const moment = (values: readonly number[]): number =>
    values.reduce((sum, value, k) => sum + value * (logs[k] - mean), 0);
  return -moment(errors.map(Math.log)) / moment(logs);
}

test.each(['isothermal', 'adiabatic'] as const)('a curved %s cut wall has order 3', (thermal) => {
  const cells = [24, 32, 48, 64];
  const errors = cells.map((count) => errorsAfter(0.2, thermal, count));
  const [largest, rms] = (['largest', 'rms'] as const).map((norm) =>
    orderOf(
      cells,
      errors.map((error) => error[norm]),
    ),
  );
  expect(largest).toBeGreaterThan(3);
  expect(rms).toBeGreaterThan(3.8);
});

test('the weights follow a grid that sways past the wall, up to a limit', () => {
  const [still, swaying] = [0, 0.005].map((sway) => errorsAfter(0.08, 'isothermal', 24, sway));
  // Weights that stayed would misplace the wall by 0.005, and be wrong by 1e-3 or more.
  expect(swaying.largest).toBeLessThan(1.5 * still.largest);
  expect(() => errorsAfter(0.08, 'isothermal', 24, 0.05)).toThrow(/moved more than 0.3 cells/);
});

test('a gauge reads the pressure, stress and heat flux of an exact flow', () => {
  const flow = flowAround('isothermal');
  withResource(flowWithCircle('isothermal', 48), (system) => {
    const { cut, grid, gas: model } = system;
    if (cut === undefined || model.transport === undefined) throw new Error('no cut wall');
    const state = system.stateFrom((x, y) => exactState(x, y, 0, flow));
    const viscosity =
      model.transport.viscosity(WALL_TEMPERATURE)[0] / (gas.transport?.reynolds ?? 0);
    expect(cut.fringe.length).toBeGreaterThan(50);
    for (const { point } of cut.fringe) {
      const { x, y } = point;
      const [normalX, normalY] = [(x - CIRCLE.x) / CIRCLE.radius, (y - CIRCLE.y) / CIRCLE.radius];
      const [outer, inner] = [1e-5, -1e-5].map((step) =>
        flow([x + step * normalX, y + step * normalY], false),
      );
      const [, u, v, , temperature] = outer.map((value, k) => (value - inner[k]) / 2e-5);
      const read = new WallGauge(cut, point).read(state, grid.position.bind(grid));
      expect(read.pressure).toBeCloseTo(exactState(x, y, 0, flow).pressure, 3);
      expect(read.shearStress / viscosity).toBeCloseTo(u * normalY - v * normalX, 2);
      expect(read.heatFlux / (viscosity * model.transport.conduction)).toBeCloseTo(temperature, 2);
    }
  });
});

const CELLS = 28;

/** Its cells are unit squares and its sound has unit speed, so `reynolds` is that of a cell. */
function channel(
  reynolds: number,
  { inside, temperature }: Omit<CutWall, 'reference'>,
): FlowProblem {
  const reference = (xi: number, eta: number) => [CELLS * xi, CELLS * eta] as const;
  const [ring, wall] = [{ type: 'periodic' }, { type: 'no-slip', temperature }] as const;
  return {
    gas: { mach: 1, transport: { reynolds } },
    cells: [CELLS, CELLS],
    grid: mappedGrid(reference),
    sides: { left: ring, right: ring, bottom: wall, top: wall },
    cut: { inside, temperature, reference },
  };
}

test('noise dies out around any bump, up to the stated cell Reynolds number', () => {
  const between = (min: number, max: number) => fc.double({ min, max, noNaN: true });
  const bumps = fc.record({
    centre: between(13.5, 14.5),
    half: between(3, 4.5),
    height: between(0.5, 10),
    // From a triangle to nearly a rectangle.
    power: fc.constantFrom(1, 2, 40),
    temperature: fc.constantFrom(1, 'adiabatic' as const),
    reynolds: fc.constantFrom(1, 10, MAX_CUT_REYNOLDS),
  });
  const property = fc.property(bumps, ({ centre, half, height, power, temperature, reynolds }) => {
    const inside = (x: number, y: number): number =>
      Math.abs((x - centre) / half) ** power + (y / height) ** power - 1;
    withResource(new FlowSystem(channel(reynolds, { inside, temperature })), (system) => {
      const start = system.stateFrom((x, y) => ({
        density: 1,
        u: 1e-6 * Math.sin(1e3 * x * y),
        v: 1e-6 * Math.sin(777 * x * y),
        pressure: 1 / 1.4,
      }));
      const steps = 1000;
      const interval = [0, steps * stableStep(system, start)] as const;
      const { status, state } = advanceFlow(system, start, { interval, steps });
      const speeds = Array.from({ length: CELLS ** 2 }, (_, k) => {
        const { u, v } = system.nodeOf(state, k % CELLS, Math.floor(k / CELLS));
        return Math.hypot(u, v);
      });
      expect(status).toBe('converged');
      expect(Math.max(...speeds)).toBeLessThan(0.5e-6);
    });
  });
  fc.assert(property, { numRuns: Number(process.env.NUMEROV_RUNS ?? 3) });
});

test('a cut wall is refused in inviscid flow, and next to a periodic side', () => {
  const around = (centre: number): FlowProblem =>
    channel(10, { inside: (x, y) => Math.hypot(x - centre, y) - 3, temperature: 1 });
  const slip = { type: 'slip' } as const;
  const sides = { ...around(14).sides, bottom: slip, top: slip };
  expect(() => new FlowSystem({ ...around(14), sides, gas: { mach: 1 } })).toThrow(/inviscid/);
  expect(() => new FlowSystem(around(5))).toThrow(/within 8 cells of the left side/);
});
