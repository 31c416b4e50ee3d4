// Bodies at rest, beside the same flows with a fitted shock.
import { withOptions } from '@numerov/core';
import { sutherlandViscosity } from '@numerov/gas';
import {
  cylinder,
  plate,
  sineWave,
  solveShockLayer,
  sphere,
  type Surface,
} from '@numerov/shock-fitting';
import { differences, peakOf } from '@numerov/shock-fitting/internal';
import { expect, test } from 'vitest';
import {
  solveCapturedFlow,
  tvdRoeMovingGrid,
  type CapturedFlowOptions,
  type CapturedFlowProblem,
  type CapturedFlowResult,
} from '../src/index.js';

const ERROR_NAMES = {
  shockHeight: 'shockHeight',
  pressure: 'wallPressure',
  temperature: 'wallTemperature',
  heatFlux: 'heatFlux',
  skinFriction: 'skinFriction',
} as const;

function gapsTo(
  fitted: Surface,
  { surface }: CapturedFlowResult,
  name: keyof Surface,
): Float64Array {
  return differences([surface.distance, surface[name]], [fitted.distance, fitted[name]]);
}

function expectTrueEstimates(fitted: Surface, captured: CapturedFlowResult): void {
  for (const [name, errorName] of Object.entries(ERROR_NAMES) as [keyof Surface, 'heatFlux'][]) {
    const estimate = (captured.errors?.[errorName] ?? NaN) * peakOf(captured.surface[name]);
    expect(peakOf(gapsTo(fitted, captured, name)), name).toBeLessThanOrEqual(estimate);
  }
}

test('a captured bow shock at Mach 6 lies within a cell of the fitted one', () => {
  const flow = { body: cylinder(), gas: { mach: 6 } };
  const fitted = solveShockLayer(flow, { cells: [32, 16], estimateError: false }).surface;
  const captured = solveCapturedFlow(flow, { cells: [20, 24] });
  expect(captured.status).toBe('converged');
  const { x, y } = captured.field;
  for (const [station, gap] of gapsTo(fitted, captured, 'shockHeight').entries()) {
    const cell = Math.hypot(x[station + 20] - x[station], y[station + 20] - y[station]);
    expect(Math.abs(gap)).toBeLessThan(cell / 2);
  }
  expect(Math.abs(captured.standOff / 0.4466 - 1)).toBeLessThan(captured.errors?.standOff ?? NaN);
  expect(captured.stagnationPressure / 46.815).toBeCloseTo(1, 2);
  expectTrueEstimates(fitted, captured);

  // Twice the integral of p − 1 over y, by trapezoids, and over ρU²/2.
  const strips = fitted.y
    .subarray(1)
    .map((top, k) => (top - fitted.y[k]) * (fitted.pressure[k] + fitted.pressure[k + 1] - 2));
  const drag = strips.reduce((sum, strip) => sum + strip) / (0.7 * 36);
  expect(captured.loads.drag / drag).toBeCloseTo(1, 2);
  expect(Math.abs(captured.loads.drag - drag)).toBeLessThan(captured.loadErrors?.drag ?? NaN);
});

test('the wall of a viscous sphere is within its estimate of the fitted one', () => {
  const transport = { reynolds: 1e4, viscosity: sutherlandViscosity(0.5) };
  const flow = { body: sphere(), gas: { mach: 6, transport }, wallTemperature: 3 };
  const fitted = solveShockLayer(flow, {
    cells: [24, 40],
    wallSpacing: 0.04,
    steady: { tolerance: 1e-4 },
    estimateError: false,
  }).surface;
  const captured = solveCapturedFlow(flow, { cells: [20, 32] });
  expect(captured.status).toBe('converged');
  expectTrueEstimates(fitted, captured);
  for (const name of ['heatFlux', 'skinFriction'] as const)
    expect(peakOf(gapsTo(fitted, captured, name)) / peakOf(fitted[name])).toBeLessThan(0.03);
});

type Setup = CapturedFlowProblem & CapturedFlowOptions;

/** Takes the problem and its options in one object, which a test can vary by spreading. */
function solveSetup({
  body,
  gas,
  wallTemperature,
  angleOfAttack,
  pivot,
  motion,
  ...options
}: Setup) {
  return solveCapturedFlow({ body, gas, wallTemperature, angleOfAttack, pivot, motion }, options);
}

const small: Setup = { body: cylinder(), gas: { mach: 6 }, cells: [16, 16] };

test('a tilted cylinder keeps its stand-off, and has no moment about its centre', () => {
  const { standOff, loads, surface } = solveSetup({
    ...small,
    angleOfAttack: 15,
    steady: { tolerance: 1e-2 },
    pivot: 1,
    estimateError: false,
  });
  expect(standOff / 0.4466).toBeCloseTo(1, 1);
  const stagnation = surface.pressure.indexOf(peakOf(surface.pressure));
  expect(Math.abs(surface.y[stagnation])).toBeLessThan(0.05);
  expect(surface.distance[stagnation]).toBeLessThan(-0.2);
  expect(Math.abs(loads.lift)).toBeGreaterThan(0.01);
  expect(loads.moment).toBeCloseTo(0, 12);
});

test.each<[string, Partial<Setup>, RegExp]>([
  ['a narrow margin', { margin: 0.05 }, /outer boundary/],
  ['a short body', { body: sphere({ angle: 35 }) }, /slower than sound/],
  ['a tight tolerance', { tolerance: 1e-3 }, /above the tolerance/],
])('%s leaves a flow unresolved', (_, change, warning) => {
  const result = solveSetup({ ...small, body: sphere(), estimateError: false, ...change });
  expect(result.status).toBe('unresolved');
  expect(result.warnings.join()).toMatch(warning);
});

test('too few steps, and no entropy fix, are warned of', () => {
  const scheme = withOptions(tvdRoeMovingGrid, { entropyFix: 0 });
  const options = { ...small, body: sphere(), scheme, steady: { maxSteps: 20 } };
  const { status, warnings } = solveSetup(options);
  expect(status).toBe('unresolved');
  expect(warnings.join()).toMatch(/not settled after 20 steps.*carbuncle/);
});

const motion = { type: 'pitching', amplitude: 5, signal: sineWave(0.1) } as const;
const time = { end: 10 };

test.each<[Partial<Setup>, RegExp]>([
  [{ body: plate({ from: 1, to: 2 }) }, /^body.*blunt/],
  [{ body: sphere(), angleOfAttack: 1 }, /^angleOfAttack.*3D/],
  [{ angleOfAttack: 50 }, /^angleOfAttack/],
  [{ cells: [16, 15] }, /^cells/],
  [{ cells: [1000, 1000], angleOfAttack: 0 }, /^cells.*too many/],
  [{ margin: 0 }, /^margin/],
  [{ probes: [{ along: -0.1 }] }, /^probes.0.along/],
  [{ motion }, /^time.*missing/],
  [{ time }, /^motion.*missing/],
  [{ motion, time, cells: undefined }, /^cells.*missing/],
  [{ motion, time, angleOfAttack: 41 }, /^motion.*turns the stream/],
  [{ motion, time: { end: 1e5 } }, /^time.end.*periods/],
  [{ motion, time: { end: 10, step: 9 } }, /^time.step/],
  [{ motion, time: { end: 10, step: 1e-9 } }, /^time.end.*steps/],
])('bad input %# is refused', (change, message) => {
  expect(() => solveSetup({ ...small, ...change })).toThrow(message);
});
