// A viscous blunt wedge in motion. The runs share one survey, so they have one grid.
import { finishWork } from '@numerov/core';
import { sutherlandViscosity } from '@numerov/gas';
import { bluntWedge, sineWave, type TimeOptions } from '@numerov/shock-fitting';
import { DEGREE, peakOf } from '@numerov/shock-fitting/internal';
import { asirk2c, sirk4cL, sspRk3 } from '@numerov/time';
import { afterAll, expect, test } from 'vitest';
import { capturedLayer, type CapturedFlow } from '../src/captured-layer.js';
import { byName, LOAD_NAMES, loadsOf, type Loads } from '../src/measure.js';
import type { Motion } from '../src/motion.js';
import { respond, type Responded } from '../src/response.js';
import { settlingCapture, type SteadyCapture } from '../src/steady-layer.js';
import { surveying } from '../src/survey.js';

const viscosity = sutherlandViscosity(0.2);
const wedge: CapturedFlow = {
  body: bluntWedge({ halfAngle: 15, length: 3 }),
  gas: { mach: 8, transport: { reynolds: 3000, viscosity } },
  wallTemperature: 3,
  angleOfAttack: 0,
  margin: 0.7,
};
const { outline, sketch } = finishWork(surveying(wedge, {}));
const flows: SteadyCapture[] = [];

afterAll(() => {
  for (const { layer } of flows) layer.system.dispose();
});

function steady(change: Partial<CapturedFlow>): SteadyCapture {
  const layer = capturedLayer({ ...wedge, ...change }, outline, [8, 16]);
  const flow = finishWork(settlingCapture(layer, sketch, { tolerance: 1e-6 }));
  flows.push(flow);
  expect(flow.status).toBe('converged');
  return flow;
}

function move(motion: Motion, time: TimeOptions): Responded {
  return finishWork(respond(steady({ motion }), undefined, { motion, time, probes: [] }, {}));
}

function pitching(omega: number, amplitude = 8): Motion {
  return { type: 'pitching', amplitude, signal: sineWave(omega, 0.25) };
}

function lastLoads({ status, warnings, response }: Responded): Loads {
  expect([status, ...warnings]).toEqual(['converged']);
  const last = response.times.length - 1;
  const { lift, drag, moment } = response.loads;
  return { lift: lift[last], drag: drag[last], moment: moment[last] };
}

function largestShare(loads: Loads, expected: Loads): number {
  return peakOf(LOAD_NAMES.map((name) => loads[name] / expected[name] - 1));
}

test('as the frequency falls, the loads become the steady ones at the same angle', () => {
  const held = loadsOf(steady({ angleOfAttack: 4 }).wall);
  expect(held.lift).toBeGreaterThan(0);
  expect(held.moment).toBeLessThan(0);
  // After 5/12 of a period, the angle falls through half its amplitude.
  const [fast, slow] = [0.016, 0.008].map((omega) =>
    lastLoads(move(pitching(omega), { end: (5 * Math.PI) / (6 * omega) })),
  );
  // The loads lag in proportion to the frequency, which extrapolation to 0 removes.
  const limit = byName(LOAD_NAMES, (name) => 2 * slow[name] - fast[name]);
  expect(largestShare(fast, held) / largestShare(slow, held)).toBeCloseTo(2, 1);
  expect(largestShare(limit, held)).toBeLessThan(2e-3);
});

test('sinking at a steady speed is an angle of attack in a faster stream', () => {
  const angle = 4 * DEGREE;
  // It starts smoothly, and soon sinks at tan(angle).
  const at = (time: number): [number, number] => [-Math.log(Math.cosh(time)), -Math.tanh(time)];
  const signal = { at, period: 100 };
  const sinking = lastLoads(
    move({ type: 'plunging', amplitude: Math.tan(angle), signal }, { end: 100 }),
  );
  const speed = 1 / Math.cos(angle);
  const gas = { mach: 8 * speed, transport: { reynolds: 3000 * speed, viscosity } };
  const { lift, drag, moment } = loadsOf(steady({ gas, angleOfAttack: 4 }).wall);
  const expected = {
    lift: speed ** 2 * (lift * Math.cos(angle) + drag * Math.sin(angle)),
    drag: speed ** 2 * (drag * Math.cos(angle) - lift * Math.sin(angle)),
    moment: speed ** 2 * moment,
  };
  expect(largestShare(sinking, expected)).toBeLessThan(1e-6);
});

test('implicit steps give the loads and heat flux of explicit ones', () => {
  const [explicit, implicit] = [sspRk3, sirk4cL].map((integrator) =>
    move(pitching(0.1), { end: 12, integrator }),
  );
  const [own, other] = [explicit, implicit].map(({ response }) => response.surface.heatFlux);
  expect(explicit.response.steps).toBeGreaterThan(10 * implicit.response.steps);
  expect(largestShare(lastLoads(implicit), lastLoads(explicit))).toBeLessThan(1e-3);
  expect(peakOf(own.map((value, k) => value - other[k])) / peakOf(own)).toBeLessThan(1e-3);
});

test.each<[string, Motion, TimeOptions, RegExp]>([
  ['a long step', pitching(0.1), { end: 4, step: 0.4 }, /times the stable one/],
  ['a wide swing', pitching(0.1, 30), { end: 16 }, /From t = .*outer boundary/],
])('%s is never converged', (_, motion, time, warning) => {
  const { status, warnings } = move(motion, time);
  expect(status).not.toBe('converged');
  expect(warnings.join()).toMatch(warning);
});

test('a step that leaves a ripple is warned of', () => {
  const { status, warnings } = move(pitching(0.1), { end: 8, step: 0.2 });
  expect(status).toBe('converged');
  expect(warnings.join()).toMatch(/Steps above 0.1\d can leave a ripple/);
});

test('another semi-implicit integrator is warned of', () => {
  const { warnings } = move(pitching(0.1), { end: 2, integrator: asirk2c });
  expect(warnings.join()).toMatch(/asirk-2c may be unstable.*sirk-4c-l/);
});
