// Flows along a line, beside exact solutions and the errors of an independent program.
import type { FlowState } from '@numerov/compressible';
import { defineScheme, withOptions } from '@numerov/core';
import { normalShock } from '@numerov/gas';
import { explicitStepper } from '@numerov/time';
import { withResource } from '@numerov/wasm';
import { expect, test } from 'vitest';
import { CellSystem, rigidGrid, tvdRoeMovingGrid, type CellSide, type Pose } from '../src/index.js';
import { advanced, gapBetween, largest, meanSize, sliding } from './flows.js';

const heun = defineScheme({
  kind: 'integrator',
  id: 'heun',
  summary: 'The explicit trapezoidal rule.',
  source: 'Heun 1900',
  claims: { order: { general: 2, commuting: 2 } },
  stepper: (system) => explicitStepper(system, [[], [1]], [0.5, 0.5]),
});
const unfixed = withOptions(tvdRoeMovingGrid, { entropyFix: 0 });

function tube(cells: number, end: CellSide, pose: (time: number) => Pose): CellSystem {
  return new CellSystem({
    gas: { mach: 1 },
    scheme: unfixed,
    cells: [cells, 2],
    grid: rigidGrid((xi, eta) => [xi, eta], pose),
    sides: { left: end, right: end, bottom: { type: 'periodic' }, top: { type: 'periodic' } },
  });
}

function sod(cells: number, u = 0, v = 0): FlowState[] {
  return withResource(tube(cells, { type: 'outflow' }, sliding(u, v)), (system) => {
    const start = system.stateFrom((x) =>
      x < 0.5 ? { density: 1, u, v, pressure: 1 } : { density: 0.125, u, v, pressure: 0.1 },
    );
    return advanced(system, start, { interval: [0, 0.2], steps: cells, integrator: heun });
  });
}

/** At a speed x/t from the diaphragm (Sod 1978). */
function sodDensity(speed: number): number {
  const [sound, contact, shock] = [Math.sqrt(1.4), 0.9274526, 1.7521557];
  if (speed > shock) return 0.125;
  if (speed > contact) return 0.2655737;
  const gasSpeed = Math.max(0, Math.min(contact, (sound + speed) / 1.2));
  return (1 - (0.2 * gasSpeed) / sound) ** 5;
}

test.each([
  [100, 8.029e-3],
  [200, 4.392e-3],
  [400, 2.467e-3],
])("Sod's problem on %i cells has a mean error of %f", (cells, expected) => {
  const errors = sod(cells)
    .slice(0, cells)
    .map(({ density }, k) => density - sodDensity(((k + 0.5) / cells - 0.5) / 0.2));
  expect(meanSize(errors) / expected).toBeCloseTo(1, 3);
});

test("Sod's problem is the same when gas and grid both move", () => {
  const moving = sod(100, 3, -2).map((cell) => ({ ...cell, u: cell.u - 3, v: cell.v + 2 }));
  expect(gapBetween(moving, sod(100))).toBeLessThan(1e-12);
});

test.each([
  [32, 1.198e-2, 2.661e-2],
  [64, 3.957e-3, 1.149e-2],
  [128, 1.149e-3, 4.781e-3],
  [256, 3.148e-4, 1.951e-3],
])('a density wave on a shaken grid of %i cells has errors of %f and %f', (cells, mean, most) => {
  const shaken = (time: number): Pose => ({
    ...sliding(0, 0)(time),
    x: 0.1 * Math.sin(2 * Math.PI * time),
    u: 0.2 * Math.PI * Math.cos(2 * Math.PI * time),
  });
  const averaging = Math.sin(Math.PI / cells) / (Math.PI / cells);
  const average = (x: number): number => 1 + 0.2 * averaging * Math.sin(2 * Math.PI * x);
  const end = withResource(tube(cells, { type: 'periodic' }, shaken), (system) => {
    const start = system.stateFrom((x) => ({ density: average(x), u: 1, v: 0, pressure: 1 }));
    return advanced(system, start, { interval: [0, 1], steps: 8 * cells, integrator: heun });
  });
  const errors = end.map(({ density }, k) => density - average((k + 0.5) / cells));
  expect(meanSize(errors) / mean).toBeCloseTo(1, 3);
  expect(largest(errors) / most).toBeCloseTo(1, 3);
  expect(largest(end.map(({ pressure }) => pressure - 1))).toBeLessThan(1e-13);
});

test('a piston drives the shock of Rankine and Hugoniot, and bears its pressure', () => {
  const { pressureRatio, densityRatio } = normalShock(3);
  const speed = 3 * (1 - 1 / densityRatio);
  const system = new CellSystem({
    gas: { mach: 1 },
    cells: [2, 100],
    grid: rigidGrid((xi, eta) => [xi, eta], sliding(0, speed)),
    sides: {
      left: { type: 'periodic' },
      right: { type: 'periodic' },
      bottom: { type: 'slip' },
      top: { type: 'outflow' },
    },
  });
  withResource(system, () => {
    const start = system.stateFrom(() => ({ density: 1, u: 0, v: 0, pressure: 1 / 1.4 }));
    const end = advanced(system, start, { interval: [0, 1], steps: 600 });
    const shocked = end.filter(({ pressure }) => 1.4 * pressure > (1 + pressureRatio) / 2);
    expect(Math.abs(shocked.length / end.length - (3 - speed))).toBeLessThan(0.01);
    system.evaluate(1);
    const load = system.wallLoad(0);
    expect((1.4 * load.pressure) / pressureRatio).toBeCloseTo(1, 3);
    expect(load.forceY).toBeCloseTo(-load.pressure, 12);
    expect(load.heatFlux).toBeCloseTo(0, 12);
  });
});
