import { expect, test, vi } from 'vitest';
import { resultFiles, runCase, summarize, type CompressibleRecord } from '../src/index.js';

const bowShock = {
  problem: 'compressible',
  body: { type: 'sphere' },
  freestream: { mach: 3 },
  mesh: { cells: [16, 16] },
};
const viscous = { mach: 6, reynolds: 2000, temperature: 50 };
const wave = { type: 'fast-acoustic', amplitude: 1e-4, omega: 2, ramp: 0.2 };
const forced = { forcing: wave, time: { end: 1 } };

async function solve(changes: object) {
  return (await runCase({ ...bowShock, ...changes })) as Awaited<ReturnType<typeof runCase>> &
    CompressibleRecord;
}

test('a forced case is plain data, runs again from its result, and has its files', async () => {
  const result = await solve({ ...forced, probes: [{ along: 0.3, across: 0.5 }] });
  expect(result).toMatchObject({
    status: 'converged',
    scheme: 'upwind-explicit-5',
    standOff: expect.closeTo(0.21493, 3),
  });
  expect(JSON.parse(JSON.stringify(result))).toEqual(result);
  expect(await runCase(result.case)).toEqual({ ...result, seconds: expect.anything() });
  expect(result.probes[0].disturbance?.pressure).toHaveLength(result.response?.times.length ?? -1);
  const files = new Map((await resultFiles(result)).map(({ name, content }) => [name, content]));
  expect([...files.keys()]).toEqual(
    expect.arrayContaining([
      'wall.csv',
      'probes.csv',
      'flow.vts',
      'flow.dat',
      'flow.xyz',
      'flow.f',
      'disturbance.vts',
    ]),
  );
  for (const title of ['shock', 'Wall pressure', 'Residual', 'Probes'])
    expect(files.get('report.html')).toContain(title);
});

test.each(['mlc-1111', 'mlc-2211'])(
  '%s finds the stand-off within its estimate',
  async (scheme) => {
    const {
      status,
      standOff = NaN,
      errors,
      shape,
    } = await solve({ scheme, mesh: { cells: [20, 12] } });
    expect([status, shape]).toEqual(['converged', [40, 24]]);
    expect(Math.abs(standOff / 0.214927 - 1)).toBeLessThan(errors?.standOff ?? 0);
    expect(errors?.standOff).toBeLessThan(1e-3);
  },
);

test('a timer aborts a flow, which reports its progress', async () => {
  const long = { ...bowShock, ...forced, time: { end: 1e4 } };
  const onProgress = vi.fn();
  const run = runCase(long, { signal: AbortSignal.timeout(200), onProgress });
  await expect(run).rejects.toMatchObject({ name: 'TimeoutError' });
  expect(onProgress).toHaveBeenCalled();
});

test('a formula gives the flow of the same built-in body', async () => {
  const curve = {
    type: 'curve',
    x: '2 - 2*cos(s)',
    y: '2*sin(s)',
    to: Math.PI / 2,
    axisymmetric: true,
  };
  const [own, builtIn] = [
    await solve({ body: curve, estimateError: false }),
    await solve({ estimateError: false }),
  ];
  expect(own.standOff).toBeCloseTo(builtIn.standOff ?? NaN, 7);
  expect(own.errorEstimate).toBeNull();
});

test('one count of cells serves both directions', async () => {
  expect((await solve({ mesh: { cells: 10 }, estimateError: false })).cells).toEqual([10, 10]);
});

test('hertz, wavenumber and omega state the same wave', async () => {
  const speed = 3 * Math.sqrt(1.4 * 287.05 * 100);
  const signals = [{ omega: 2 }, { wavenumber: 1.5 }, { frequency: speed / (Math.PI * 0.01) }];
  const peaks: number[] = [];
  for (const signal of signals) {
    const { response } = await solve({
      ...forced,
      lengthUnit: 0.01,
      freestream: { mach: 3, temperature: 100 },
      forcing: { ...wave, omega: undefined, ...signal },
      mesh: { cells: [10, 8] },
      estimateError: false,
    });
    peaks.push(response?.wallPressure[0] ?? NaN);
  }
  expect(peaks.map((peak) => peak / peaks[0])).toEqual([
    1,
    expect.closeTo(1, 6),
    expect.closeTo(1, 6),
  ]);
});

test('without cells, the mesh meets the tolerance, at each point of a sweep', async () => {
  const result = await runCase({
    ...bowShock,
    mesh: undefined,
    tolerance: 0.02,
    freestream: { mach: { values: [3, 4] } },
  });
  const points = [0.214927, 0.175215].map((standOff) => ({
    status: 'converged',
    standOff: expect.closeTo(standOff, 5),
  }));
  expect(result).toMatchObject({ points });
  expect(summarize(result)).toMatch(/At freestream.mach = 4:/);
});

test('a seventh-order scheme runs across a viscous layer, with the default one along it', async () => {
  const flow = { freestream: viscous, mesh: { cells: [16, 24] }, estimateError: false };
  const mixed = await solve({
    ...flow,
    scheme: 'upwind-explicit-7',
    schemeAlong: 'upwind-explicit-5',
  });
  const gap = Math.abs((mixed.standOff ?? NaN) - ((await solve(flow)).standOff ?? NaN));
  expect(mixed.status).toBe('converged');
  expect(gap).toBeGreaterThan(1e-7);
  expect(gap).toBeLessThan(2e-4);
});

test('a run that breaks down keeps its last good flow', async () => {
  const result = await solve({ ...forced, time: { end: 5, step: 0.2 } });
  expect(result).toMatchObject({
    status: 'failed',
    warnings: [expect.stringMatching(/^At t = .*, x = /)],
  });
  expect(result.response?.solution.pressure.every((pressure) => pressure > 0)).toBe(true);
  expect((await resultFiles(result)).map(({ name }) => name)).toContain('disturbance.vts');
});

test.each([
  [{ freestream: { mach: 1 } }, 'freestream.mach'],
  [{ viscous: true }, 'freestream.reynolds'],
  [{ freestream: { mach: 5, reynolds: 1000 } }, 'freestream.temperature'],
  [{ freestream: viscous, wall: {} }, 'wall'],
  [{ body: { type: 'flat-plate', from: 1, to: 2 } }, 'body'],
  [{ body: { type: 'flat-plate', from: 0.01, to: 2 }, freestream: viscous }, 'body.from'],
  [{ body: { type: 'sphere-cone', halfAngle: 80, length: 3 } }, 'body.halfAngle'],
  [{ body: { type: 'curve', x: 's', y: 's', to: 1 } }, 'body.y'],
  [{ body: { type: 'curve', x: 'q^2', y: 's', to: 1 } }, 'body.x'],
  [{ mesh: { cells: [4000, 4000] } }, 'mesh.cells'],
  [{ mesh: { wallSpacing: 3 } }, 'mesh.wallSpacing'],
  [{ scheme: 'rk4' }, 'scheme'],
  [{ shock: 'smeared' }, 'shock'],
  [{ forcing: wave }, 'time'],
  [{ ...forced, forcing: { ...wave, pulse: 1 } }, 'forcing'],
  [{ ...forced, forcing: [wave, { ...wave, angle: 10 }] }, 'forcing.1'],
  [{ ...forced, forcing: { type: 'entropy', amplitude: 1e-3, frequency: 1e5 } }, 'lengthUnit'],
  [{ ...forced, time: { end: 1e9 } }, 'time.end'],
  [{ probes: [{ along: 2 }] }, 'probes.0.along'],
])('bad input names its key (%#)', async (changes, place) => {
  await expect(solve(changes)).rejects.toMatchObject({ place, cure: expect.any(String) });
});
