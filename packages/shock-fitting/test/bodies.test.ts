import { upwindCompact3 } from '@numerov/derivatives';
import { sutherlandViscosity } from '@numerov/gas';
import { sirk4cL } from '@numerov/time';
import { expect, test } from 'vitest';
import {
  bluntWedge,
  curveBody,
  cylinder,
  gaussianPulse,
  linearShockResponse,
  parabola,
  pitotPressure,
  plate,
  sineWave,
  sphere,
  sphereCone,
} from '../src/index.js';
import { solveSetup, type Setup } from './solving.js';

const flatPlate = {
  body: plate({ from: 30, to: 120 }),
  gas: {
    mach: 5.92,
    transport: { reynolds: 13200, viscosity: sutherlandViscosity(110.4 / 48.69) },
  },
  wallTemperature: 350 / 48.69,
};

test.each([
  [sphere(), 3, 0.214927, 12.06096],
  [sphere({ radius: 0.02 }), 4, 0.175215, 21.06808],
  [cylinder(), 6, 0.44659, 46.81521],
])(
  'stand-off and pitot pressure lie within their estimates (%#)',
  (body, mach, standOff, pitot) => {
    const result = solveSetup({ body, gas: { mach }, cells: [40, 20] });
    expect(result.status).toBe('converged');
    expect(pitotPressure(mach, 1.4)).toBeCloseTo(pitot, 4);
    const errors = [
      (result.standOff ?? NaN) / standOff - 1,
      (result.stagnationPressure ?? NaN) / pitot - 1,
    ].map(Math.abs);
    expect(errors[0]).toBeLessThan(Math.min(2e-5, result.errors?.standOff ?? 0));
    expect(errors[1]).toBeLessThan(Math.min(5e-6, result.errors?.stagnationPressure ?? 0));
  },
);

test.each<Pick<Setup, 'body' | 'gas' | 'scheme'>>([
  { body: sphere(), gas: { mach: 1.5 } },
  { body: sphere(), gas: { mach: 20, gamma: 1.15 } },
  { body: cylinder(), gas: { mach: 8, gamma: 2 } },
  { body: cylinder(), gas: { mach: 4 }, scheme: upwindCompact3 },
  { body: parabola({ to: 3 }), gas: { mach: 5 } },
  { body: bluntWedge({ halfAngle: 15, length: 4 }), gas: { mach: 6 } },
  { body: sphereCone({ halfAngle: 30, length: 4 }), gas: { mach: 8 } },
])('the automatic start reaches a flow of uniform total enthalpy (%#)', (flow) => {
  const { mach, gamma = 1.4 } = flow.gas;
  const {
    status,
    stagnationPressure = NaN,
    field,
  } = solveSetup({ ...flow, cells: [28, 14], estimateError: false });
  expect(status).toBe('converged');
  expect(Math.abs(stagnationPressure / pitotPressure(mach, gamma) - 1)).toBeLessThan(1e-3);
  const heating = ((gamma - 1) * mach * mach) / 2;
  const errors = field.temperature.map(
    (t, k) => (t + heating * (field.u[k] ** 2 + field.v[k] ** 2)) / (1 + heating) - 1,
  );
  expect(Math.max(...errors.map(Math.abs))).toBeLessThan(0.02);
});

test('a curve in another parameter is the same body', () => {
  const angle = (s: number) => s + s * s;
  const curve = curveBody({
    x: (s) => [
      1 - Math.cos(angle(s)),
      Math.sin(angle(s)) * (1 + 2 * s),
      Math.cos(angle(s)) * (1 + 2 * s) ** 2 + 2 * Math.sin(angle(s)),
    ],
    y: (s) => [
      Math.sin(angle(s)),
      Math.cos(angle(s)) * (1 + 2 * s),
      2 * Math.cos(angle(s)) - Math.sin(angle(s)) * (1 + 2 * s) ** 2,
    ],
    to: 0.8,
  });
  expect(curve.extent[1]).toBeCloseTo(1.44, 12);
  for (const distance of [0, 0.3, 1.44]) {
    for (const [key, value] of Object.entries(cylinder().at(distance)))
      expect(curve.at(distance)).toHaveProperty(key, expect.closeTo(value, 10));
  }
});

test('the viscous sphere has its stand-off and heating, by implicit lines as by explicit steps', () => {
  const transport = {
    reynolds: 2050,
    prandtl: 0.77,
    viscosity: sutherlandViscosity(110.33 / 39.6698),
  };
  const flow = {
    body: sphere(),
    gas: { mach: 5.73, transport },
    wallTemperature: 210.02 / 39.6698,
  };
  const [implicit, explicit] = [true, false].map((each) =>
    solveSetup({ ...flow, cells: [20, 30], estimateError: false, steady: { implicit: each } }),
  );
  expect(implicit.standOff).toBeCloseTo(0.16743, 4);
  expect(implicit.surface.heatFlux[0]).toBeCloseTo(0.01851, 4);
  expect(implicit.standOff).toBeCloseTo(explicit.standOff ?? NaN, 7);
  expect(implicit.steady.steps).toBeLessThan(explicit.steady.steps / 3);
});

test('the distance from the steady state is true', () => {
  const solve = (tolerance: number) =>
    solveSetup({
      body: cylinder(),
      gas: { mach: 3 },
      cells: [16, 10],
      estimateError: false,
      steady: { tolerance },
    });
  const [rough, exact] = [solve(1e-4), solve(1e-11)];
  const gap = Math.max(
    ...rough.field.density.map((value, k) => Math.abs(value / exact.field.density[k] - 1)),
  );
  expect(gap).toBeLessThan(rough.steady.distance);
  expect(gap).toBeGreaterThan(rough.steady.distance / 50);
});

test('the plate has its wall pressure and shock', () => {
  const { probes } = solveSetup({
    ...flatPlate,
    cells: [16, 60],
    estimateError: false,
    probes: [{ along: 100 }],
  });
  expect(probes[0].pressure).toBeCloseTo(1.0656, 3);
  expect(probes[0].shockHeight).toBeCloseTo(20.475, 2);
});

test('behind the bow shock, a wave first follows linear theory', () => {
  const signal = sineWave(20, 0.1);
  const { response, status } = solveSetup({
    body: cylinder(),
    gas: { mach: 5 },
    cells: [24, 24],
    estimateError: false,
    forcing: [{ type: 'fast-acoustic', amplitude: 1e-5, signal }],
    time: { end: 0.04, step: 0.002 },
    probes: [{ along: 0, across: 1 }],
  });
  const ratio = (response?.probes[0].pressure.at(-1) ?? NaN) / (1e-5 * signal.at(0.04)[0]);
  expect(status).toBe('converged');
  expect(Math.abs(ratio / linearShockResponse('fast-acoustic', 5).pressure - 1)).toBeLessThan(5e-3);
});

test('the estimate of a response covers its error', () => {
  const forcing = [{ type: 'entropy', amplitude: 1e-4, signal: sineWave(2, 1) }] as const;
  const [rough, fine] = [16, 32].map((count) => {
    const options = { forcing, time: { end: 3 }, estimateError: count === 16 };
    return solveSetup({ body: sphere(), gas: { mach: 4 }, cells: [count, count], ...options })
      .response;
  });
  const gaps = rough?.wallPressure.map((value, k) =>
    Math.abs(value - (fine?.wallPressure[2 * k] ?? NaN)),
  ) ?? [NaN];
  const error = Math.max(...gaps) / Math.max(...(fine?.wallPressurePeak ?? []));
  expect(error).toBeLessThan(rough?.relativeError ?? 0);
  expect(Math.max(...gaps)).toBeLessThan(rough?.errorEstimate ?? 0);
  expect(rough?.relativeError).toBeLessThan(0.1);
});

test('the response to a slot is linear, even on a base flow that has hardly settled', () => {
  const [small, large] = [1e-9, 1e-6].map((amplitude) => {
    const { response } = solveSetup({
      ...flatPlate,
      cells: [24, 30],
      estimateError: false,
      steady: { tolerance: 1e-3 },
      forcing: [{ type: 'blowing-suction', amplitude, from: 40, to: 70, signal: sineWave(0.1, 1) }],
      time: { end: 60, integrator: sirk4cL },
    });
    return Math.max(...(response?.wallPressurePeak ?? [])) / amplitude;
  });
  expect(large).toBeGreaterThan(1);
  expect(small / large).toBeCloseTo(1, 3);
});

test.each<[Partial<Setup>, string, RegExp]>([
  [{ steady: { maxSteps: 100 } }, 'unresolved', /not settled/],
  [
    { body: cylinder({ angle: 40 }), steady: { maxSteps: 2000 } },
    'unresolved',
    /slower than sound/,
  ],
  [{ tolerance: 1e-6 }, 'unresolved', /above the tolerance/],
  [{ gas: { mach: 1.1 } }, 'failed', /So weak a bow shock/],
  [
    {
      forcing: [{ type: 'entropy', amplitude: 1e-4, signal: gaussianPulse(1) }],
      time: { end: 0.1 },
    },
    'unresolved',
    /before its forcing has risen/,
  ],
  [{ steady: { cfl: 5 } }, 'failed', /^At step \d+, x = /],
  [
    { forcing: [{ type: 'entropy', amplitude: 1e-3, signal: sineWave(60) }], time: { end: 0.5 } },
    'unresolved',
    /stations in a wavelength/,
  ],
])('a doubtful answer is never converged (%#)', (change, status, warning) => {
  const result = solveSetup({
    body: cylinder(),
    gas: { mach: 4 },
    cells: [20, 10],
    ...change,
  });
  expect(result.status).toBe(status);
  expect(result.warnings.join('\n')).toMatch(warning);
  expect(result.field.pressure.every((pressure) => pressure > 0)).toBe(true);
});
