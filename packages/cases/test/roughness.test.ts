import { expect, test } from 'vitest';
import { resultFiles, runCase, summarize, type CompressibleRecord } from '../src/index.js';

const bump = { type: 'half-ellipse', along: 30, height: 0.4, length: 1.6 };
const roughPlate = {
  problem: 'compressible',
  body: { type: 'flat-plate', from: 20, to: 38 },
  roughness: bump,
  freestream: { mach: 5.92, reynolds: 5000, temperature: 48.69 },
  wall: { temperature: 350 },
  mesh: { cells: [52, 36], wallSpacing: 0.25 },
  steady: { tolerance: 1e-3 },
};

async function solve(changes: object) {
  return (await runCase({ ...roughPlate, ...changes })) as Awaited<ReturnType<typeof runCase>> &
    CompressibleRecord;
}

test('a bump raises the pressure ahead of it, separates the flow behind it, and is reported', async () => {
  const result = await solve({ probes: [{ along: 30, across: 0.06 }] });
  const { wall, roughness, solution, probes } = result;
  expect(result.status).toBe('converged');
  expect(JSON.parse(JSON.stringify(result))).toEqual(result);

  const shapeAt = (x: number): number => 0.4 * Math.sqrt(Math.max(0, 1 - ((x - 30) / 0.8) ** 2));
  for (const [k, x] of wall.x.entries()) expect(wall.y[k]).toBeCloseTo(shapeAt(x), 6);
  expect(solution.y.every((y, k) => y > shapeAt(solution.x[k]) - 1e-6)).toBe(true);
  const placeOf = (value: number): number => wall.x[wall.pressure.indexOf(value)];
  expect(placeOf(Math.max(...wall.pressure))).toBeCloseTo(29.2, 0);
  expect(placeOf(Math.min(...wall.pressure))).toBeCloseTo(30.4, 0);
  const behind = roughness?.separations.find(({ from, to }) => from < 30.8 && to > 30.8);
  expect(behind?.errorEstimate).toBeLessThan(0.5);
  expect(probes[0].steady.u).toBeGreaterThan(0);
  expect(result.warnings.join()).toMatch(/Near the outflow, the roughness still changes/);

  expect(summarize(result)).toContain('separated from');
  const files = new Map((await resultFiles(result)).map(({ name, content }) => [name, content]));
  expect(files.get('report.html')).toContain('Skin friction around the separations');
});

test('the limits of stability are warned of', async () => {
  const { warnings } = await solve({
    roughness: { ...bump, length: 4 },
    wall: { temperature: 30 },
    mesh: { cells: [52, 36], wallSpacing: 0.15, clustering: 0.1 },
    steady: { maxSteps: 1 },
    estimateError: false,
  });
  expect(warnings.join()).toMatch(/cell Reynolds number at the roughness is \d+\. Above 100/);
  expect(warnings.join()).toMatch(/reaches flow at Mach/);
});

const slot = { type: 'blowing-suction', amplitude: 1e-6, omega: 1, from: 22, to: 26 };
const forced = { forcing: slot, time: { end: 30 } };
const shaped = (solid: string) => ({ roughness: { type: 'level-set', solid, from: 29, to: 31 } });

test.each([
  [{ roughness: { ...bump, along: 37.5 } }, 'roughness', /off the body/],
  [{ roughness: { ...bump, height: 50 } }, 'roughness', /top side/],
  [{ body: { type: 'sphere' }, viscous: false }, 'roughness', /no-slip/],
  [{ scheme: 'upwind-compact-5' }, 'roughness', /explicit scheme/],
  [{ scheme: 'mlc-1111' }, 'roughness', /explicit scheme/],
  [{ mesh: {} }, 'mesh.cells', /missing/],
  [{ mesh: { cells: 30, clustering: 0 } }, 'mesh.cells', /stations through the roughness/],
  [{ mesh: { cells: 52, clustering: 1 } }, 'mesh.clustering', /0\.9/],
  [shaped('y < 0.3'), 'roughness.solid', /y/],
  [shaped('n < -1'), 'mesh.cells', /0 stations/],
  [shaped('n < sqrt(s - 30)'), 'roughness', /no value/],
  [shaped('n < 0.1 or abs(s - 30.07) < 0.03 and n < 1'), 'mesh.cells', /thin part/],
  [{ probes: [{ along: 30 }] }, 'probes.0', /inside/],
  [{ ...forced, forcing: { ...slot, to: 30 } }, 'forcing', /under the roughness/],
  [{ ...forced, record: { along: 31 } }, 'record.along.0', /too near/],
  [{ ...forced, zones: [{ to: 30.5, cells: 52 }] }, 'zones.0.cells', /an end of the mesh/],
])('a bad roughness names its key (%#)', async (changes, place, message) => {
  await expect(solve(changes)).rejects.toMatchObject({
    place,
    message: expect.stringMatching(message),
  });
});
