import { sutherlandViscosity } from '@numerov/gas';
import { asirk1c } from '@numerov/time';
import { expect, test } from 'vitest';
import { bluntWedge, pitotPressure, sineWave, sphere } from '../src/index.js';
import { solveSetup } from './solving.js';

const flow = { body: sphere(), gas: { mach: 4 } };
const sound = [{ type: 'fast-acoustic', amplitude: 1e-5, signal: sineWave(4, 1) }] as const;

test('a tolerance is absolute, however large the pressure', () => {
  const result = solveSetup({ ...flow, gas: { mach: 50 }, cells: [20, 10], tolerance: 0.05 });
  const error = Math.abs((result.stagnationPressure ?? NaN) - pitotPressure(50, 1.4));
  expect(error).toBeGreaterThan(0.05);
  expect(result.errorEstimate).toBeGreaterThan(error);
  expect(result.relativeError).toBeLessThan(0.05);
  expect(result.status).toBe('unresolved');
  expect(result.warnings).toEqual([
    expect.stringMatching(/of the wall \w+ is .* above the tolerance/),
  ]);
});

test('a mesh that misses the layer on a cold wall says so, and bounds its heat flux', () => {
  const transport = { reynolds: 13700, viscosity: sutherlandViscosity(110.4 / 800) };
  const wedge = {
    body: bluntWedge({ halfAngle: 15, length: 4 }),
    gas: { mach: 8.03, transport },
    wallTemperature: 1.25,
    steady: { tolerance: 1e-4 },
  };
  const rough = solveSetup({ ...wedge, cells: [32, 32] });
  const fine = solveSetup({ ...wedge, cells: [32, 80], wallSpacing: 0.02, estimateError: false });
  const error = fine.surface.heatFlux[0] / rough.surface.heatFlux[0] - 1;
  expect(error).toBeGreaterThan(0.5);
  expect(rough.errors?.heatFlux).toBeGreaterThan(error);
  expect(rough.status).toBe('unresolved');
  expect(rough.warnings.join()).toMatch(/Lower wallSpacing/);
  expect(fine.warnings).toEqual([]);
});

test('a probe in a cold boundary layer counts towards the tolerance', () => {
  const transport = { reynolds: 2000, viscosity: sutherlandViscosity(1) };
  const { status, warnings } = solveSetup({
    ...flow,
    gas: { mach: 4, transport },
    wallTemperature: 0.5,
    cells: [16, 24],
    tolerance: 1e-3,
    probes: [{ along: 0, across: 0.02 }],
  });
  expect(status).toBe('unresolved');
  expect(warnings).toEqual([
    expect.stringMatching(/within the first cell/),
    expect.stringMatching(/of the density at probes.0 is/),
  ]);
});

test('the error in time is counted when the second mesh takes the same step', () => {
  const forced = { ...flow, cells: [28, 14], forcing: sound } as const;
  const rough = solveSetup({ ...forced, time: { end: 3, step: 0.008, integrator: asirk1c } });
  const fine = solveSetup({ ...forced, time: { end: 3 }, estimateError: false });
  const gaps = rough.response?.wallPressure.map((value, k) =>
    Math.abs(value - (fine.response?.wallPressure[k] ?? NaN)),
  ) ?? [NaN];
  const ratio = (rough.response?.errorEstimate ?? NaN) / Math.max(...gaps);
  expect(ratio).toBeGreaterThan(1);
  expect(ratio).toBeLessThan(3);
});

test('a run that ends before its wave reaches the wall is judged at the shock', () => {
  const { status, response } = solveSetup({
    ...flow,
    cells: [16, 16],
    forcing: sound,
    time: { end: 0.05 },
  });
  expect(status).toBe('converged');
  expect(response?.relativeError).toBeLessThan(0.05);
});

test('the peak of the wall pressure is taken between the samples too', () => {
  const { response } = solveSetup({
    ...flow,
    cells: [10, 8],
    estimateError: false,
    forcing: sound,
    time: { end: 4 },
    probes: [0, 1, 2, 3].map((station) => ({ along: (station * Math.PI) / 20 })),
  });
  const excess = response?.probes.map(
    ({ pressure }, k) => response.wallPressurePeak[k] / Math.max(...pressure.map(Math.abs)) - 1,
  ) ?? [NaN];
  expect(Math.min(...excess)).toBeGreaterThan(-1e-8);
  expect(Math.max(...excess)).toBeGreaterThan(1e-5);
});
