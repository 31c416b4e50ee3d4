import { expect, test } from 'vitest';
import { resultFiles, runCase, summarize, type CapturedRecord } from '../src/index.js';

const sphere = {
  problem: 'compressible',
  shock: 'captured',
  body: { type: 'sphere' },
  freestream: { mach: 6 },
  mesh: { cells: 16 },
};
const wedge = {
  ...sphere,
  shock: undefined,
  body: { type: 'blunt-wedge', halfAngle: 15, length: 3 },
  freestream: { mach: 8, reynolds: 1000, temperature: 800 },
  wall: { overFreestream: 5 },
};
const motion = { type: 'pitching', amplitude: 5, omega: 0.2, ramp: 0.25 };
const moving = { ...wedge, motion, time: { end: 5 } };

async function solve(content: object) {
  return (await runCase(content)) as Awaited<ReturnType<typeof runCase>> & CapturedRecord;
}

test('a steady case runs again from its result', async () => {
  const result = await solve(sphere);
  expect(result).toMatchObject({
    status: 'converged',
    scheme: 'tvd-roe-moving-grid',
    standOff: expect.closeTo(0.1487, 2),
    loadErrors: { lift: 0, moment: 0 },
  });
  expect(await runCase(result.case)).toEqual({ ...result, seconds: expect.anything() });
});

test('a motion captures the shock, is plain data, and has its files', async () => {
  // Its frequency is that of omega = 0.2.
  const frequency = (0.2 * 8 * Math.sqrt(1.4 * 287 * 800)) / (2 * Math.PI * 0.01);
  const result = await solve({
    ...moving,
    freestream: { ...wedge.freestream, gasConstant: 287 },
    lengthUnit: 0.01,
    motion: { ...motion, omega: undefined, frequency },
    probes: [{ along: -2 }, { along: 2 }],
  });
  expect(result).toMatchObject({ status: 'converged', case: { shock: 'captured' } });
  expect(JSON.parse(JSON.stringify(result))).toEqual(result);
  expect(result.response?.angleOfAttack.at(-1)).toBeCloseTo(5 * Math.sin(1) ** 3, 10);
  const [lower, upper] = result.probes.map(({ history }) => history?.pressure ?? []);
  expect(lower[0]).toBeCloseTo(upper[0], 6);
  expect(lower.at(-1)).toBeGreaterThan(1.2 * upper[upper.length - 1]);
  expect(result.response?.loadErrors?.lift).toBeGreaterThan(result.loadErrors?.lift ?? NaN);
  const files = new Map((await resultFiles(result)).map(({ name, content }) => [name, content]));
  expect(files.get('motion.csv')).toMatch(/^time,angleOfAttack,height,lift,drag,moment/);
  expect([...files.keys()]).toEqual(expect.arrayContaining(['probes.csv', 'last-flow.vts']));
  expect(files.get('report.html')).toContain('Loop of the moment');
  expect(summarize(result)).toMatch(/Moved to t = 5 in \d+ steps of .* by sirk-4c-l/);
});

test('a sweep of the angle of attack gives a polar, which is odd in the lift', async () => {
  const content = { ...wedge, angleOfAttack: { values: [-5, 5] }, estimateError: false };
  const result = await runCase(content);
  const [down, up] = (result as { points: CapturedRecord[] }).points.map(({ loads }) => loads);
  expect(up.lift).toBeGreaterThan(0.1);
  expect(down.lift).toBeCloseTo(-up.lift, 8);
  expect(down.drag).toBeCloseTo(up.drag, 8);
  const polar = (await resultFiles(result)).find(({ name }) => name === 'loads.csv');
  expect(polar?.content).toMatch(/^angleOfAttack,lift,drag,moment\r?\n-5,/);
});

test.each<[object, RegExp]>([
  [{ ...moving, shock: 'fitted' }, /^shock.*Give captured/],
  [{ ...sphere, shock: 'capture' }, /^shock.*captured/],
  [{ ...sphere, shock: 'fited' }, /^shock.*fitted/],
  [{ ...sphere, forcing: { type: 'entropy' } }, /^forcing.*fit the shock/],
  [{ ...moving, roughness: { type: 'half-ellipse' } }, /^roughness.*fit the shock.*no motion/],
  [{ ...sphere, probes: [{ along: 0, across: 1 }] }, /^probes.0.across.*on the wall/],
  [{ ...sphere, scheme: 'upwind-explicit-5' }, /^scheme.*tvd-roe-moving-grid/],
  [{ ...sphere, mesh: { cells: 16, margin: 9 } }, /^mesh.margin/],
  [{ ...sphere, mesh: { cells: 2000 } }, /^mesh.cells.*too many/],
  [{ ...moving, mesh: undefined }, /^mesh.cells.*missing/],
  [{ ...moving, motion: { ...motion, pulse: 1 } }, /^motion.*one signal/],
  [{ ...moving, motion: { type: 'plunging', amplitude: 1, pulse: 9, ramp: 1 } }, /^motion.ramp/],
  [{ ...moving, motion: { type: 'plunging', amplitude: 1, frequency: 9 } }, /^lengthUnit/],
])('bad case %# is refused at its key', async (content, message) => {
  await expect(runCase(content)).rejects.toThrow(message);
});
