import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { resultFiles, runCase } from '@numerov/cases';

const sample = (name) =>
  readFileSync(new URL(`../../../apps/cli/examples/${name}`, import.meta.url));
const run = (content, files = {}) =>
  runCase(content, { readFile: (name) => ({ name, content: files[name] ?? sample(name) }) });
const plate = {
  type: 'flat-plate',
  mach: 6,
  stagnationTemperature: 430,
  wall: { temperature: 300 },
  unitReynolds: 8e6,
};
const station = { problem: 'stability', flow: plate, x: 0.3, frequency: 115e3 };
const table = (file, keys) => ({ type: 'table', file, units: 'si', ...keys });

test('a profile, a field and the plate that they sample agree within their estimates', async () => {
  const [exact] = (await run(station)).modes;
  for (const flow of [
    table('profile.csv'),
    table('field.dat'),
    { type: 'table', stations: [{ x: 0.3, file: 'profile.csv' }] },
  ]) {
    const {
      modes: [mode],
      station: { length },
    } = await run({ ...station, flow });
    const distance = Math.hypot(
      ...mode.alphaPerMetre.map((part, k) => part - exact.alphaPerMetre[k]),
    );
    expect(distance).toBeLessThan(Math.min(0.01, mode.errorEstimate / length));
  }
});

test('a list of frequencies gives curves, and a sweep of the flow gives points', async () => {
  const study = {
    problem: 'n-factor',
    flow: plate,
    x: { from: 0.05, to: 0.3, count: 11 },
    frequency: [130e3, 150e3],
  };
  const { curves, envelope } = await run(study);
  expect(curves.map((curve) => curve.frequency)).toEqual([130e3, 150e3]);
  expect(envelope).toHaveLength(11);
  const swept = await run({
    ...study,
    flow: { ...plate, wall: { temperature: { values: [300, 250] } } },
  });
  expect(swept.points[0].curves).toEqual(curves);
  const files = await resultFiles(swept);
  expect(files.find(({ name }) => name === 'envelope.csv').content).toMatch(
    /^flow.wall.temperature,x \[m\],reynolds,N\n300,0.05,/,
  );
});

test('a time series in SI units returns the amplitude in pascals', async () => {
  const {
    modes: [mode],
    station: { length, edge },
  } = await run({ ...station, mesh: { cells: 150 } });
  const shape = mode.eigenfunction;
  const scales = {
    u: edge.velocity,
    v: edge.velocity,
    temperature: edge.temperature,
    pressure: edge.density * edge.velocity ** 2,
  };
  const lines = Array.from({ length: 8 }, (_, step) =>
    shape.y.map((y, j) => {
      const angle = (Math.PI * step) / 4;
      const values = Object.entries(scales).map(
        ([field, scale]) =>
          (3 *
            scale *
            (shape[field][j][0] * Math.cos(angle) + shape[field][j][1] * Math.sin(angle))) /
          scales.pressure,
      );
      return [step / (8 * 115e3), 1000 * y * length, ...values].join();
    }),
  );
  const record = ['time [s],y [mm],u [m/s],v [m/s],T [K],p [Pa]', ...lines.flat()].join('\n');
  const result = await run(
    { ...station, problem: 'decomposition', data: 'record.csv', branches: false },
    { 'record.csv': record },
  );
  // An eigenfunction ends at the edge, so its tail is missing from the record.
  const [
    {
      amplitudeInPascal: [re, im],
      amplitudeErrorEstimate,
    },
  ] = result.modes;
  expect(result.warnings[0]).toMatch(/stop too low/);
  expect(Math.hypot(re - 3, im)).toBeLessThan(
    Math.min(0.15, amplitudeErrorEstimate * scales.pressure),
  );
});

test.each([
  [
    { flow: { ...plate, unitReynolds: undefined } },
    /^flow.unitReynolds: is needed for metres and hertz/,
  ],
  [{ reynolds: 1000 }, /^reynolds: is given beside x/],
  [{ flow: { ...plate, type: 'cone', halfAngle: 70 } }, /^flow.halfAngle: .*detaches/],
  [{ flow: table('profile.csv', { colums: [] }) }, /^flow.colums: .*"columns"/],
  [
    { flow: table('profile.csv', { columns: { u: 'speed' } }) },
    /^flow.columns.u: profile.csv has no column speed/,
  ],
  [{ flow: table('profile.csv'), x: undefined }, /^x: /],
  [{ flow: table('field.dat'), x: 2 }, /^x: 2 is outside/],
  [
    {
      flow: table('profile.csv', { units: 'edge', mach: 6, edgeTemperature: 50 }),
      x: undefined,
      frequency: undefined,
      reynolds: 1e3,
      omega: 0.2,
    },
    /^profile.csv: .*not scaled/,
  ],
  [
    { problem: 'n-factor', flow: table('profile.csv'), x: { from: 0.3, to: 0.5 } },
    /single profile/,
  ],
])('%j is refused with place and cure', async (change, message) => {
  await expect(run(JSON.parse(JSON.stringify({ ...station, ...change })))).rejects.toThrow(message);
});

test('a short-lived wave is found however long the range of R is', async () => {
  const study = {
    problem: 'n-factor',
    flow: { type: 'flat-plate', mach: 0 },
    reducedFrequency: 1.5e-4,
  };
  const short = await run({ ...study, reynolds: { from: 200, to: 1000 } });
  const long = await run({ ...study, reynolds: { from: 50, to: 30_000, count: 8 } });
  expect(short.curves[0].maxN).toBeGreaterThan(0.5);
  expect(long.curves[0].maxN).toBeCloseTo(short.curves[0].maxN, 3);
});

test('a sweep over the wall names F and S as a single run does', async () => {
  const labelsAt = async (overAdiabatic) => {
    const flow = { type: 'flat-plate', mach: 4.5, edgeTemperature: 65, wall: { overAdiabatic } };
    const result = await run({ problem: 'stability', flow, reynolds: 2000, omega: 0.24 });
    return (result.points?.at(-1) ?? result).modes.map(({ label }) => label);
  };
  expect(await labelsAt({ values: [0.1, 0.2, 0.5] })).toEqual(await labelsAt(0.5));
});

test('a profile in the wrong units or gas is warned of', async () => {
  const rows = Array.from({ length: 60 }, (_, i) => [
    i / 10,
    100 * Math.tanh(i / 10),
    300,
    1e5,
    0.16,
  ]);
  const content = ['y,u,T,p,rho', ...rows].join('\n');
  const { warnings } = await run(
    { ...station, frequency: 5, flow: table('a.csv') },
    { 'a.csv': content },
  );
  expect(warnings.join()).toMatch(/p = rho R T.*far thicker/);
});
