// From a simulation's saved result to stability theory, decomposition and receptivity.
import { beforeAll, describe, expect, test } from 'vitest';
import { resultFiles, runCase, summarize } from '../src/index.js';

const saved = new Map<string, string>();

function solve(content: object) {
  return runCase(content, { readFile: (name) => ({ name, content: saved.get(name) ?? '' }) });
}

async function simulate(name: string, content: object) {
  const result = await solve({ problem: 'compressible', ...content });
  saved.set(`${name}/result.json`, JSON.stringify(result));
  return result;
}

const distance = (a: number[], b: number[]) => Math.hypot(a[0] - b[0], a[1] - b[1]);

describe('a forced plate at Mach 5.92', () => {
  const flow = { type: 'simulation', file: 'plate' };
  const wave = { flow, x: 0.335, frequency: 1e5 };
  const similar = {
    type: 'flat-plate',
    mach: 5.92,
    edgeTemperature: 48.69,
    wall: { temperature: 350 },
    unitReynolds: 1.32e7,
  };
  let simulation: Awaited<ReturnType<typeof solve>>;
  beforeAll(async () => {
    simulation = await simulate('plate', {
      body: { type: 'flat-plate', from: 280, to: 370 },
      lengthUnit: 0.001,
      freestream: { mach: 5.92, reynolds: 13200, temperature: 48.69 },
      wall: { temperature: 350 },
      mesh: { cells: [10, 100], wallSpacing: 0.1 },
      steady: { tolerance: 1e-5 },
      estimateError: false,
      forcing: {
        type: 'blowing-suction',
        from: 285,
        to: 293,
        amplitude: 1e-6,
        frequency: 1e5,
        ramp: 1,
      },
      zones: [
        { to: 320, cells: [66, 48] },
        { from: 314, cells: [92, 48] },
      ],
      time: { end: 135 },
      record: { along: [325, 335, 345] },
    });
  }, 120_000);

  test('has nearly the mode of the similarity layer', async () => {
    const own = await solve({ problem: 'stability', ...wave });
    const { modes } = await solve({ problem: 'stability', ...wave, flow: similar });
    const [re, im] = own.modes[0].alphaPerMetre;
    expect(Math.abs(re / modes[0].alphaPerMetre[0] - 1)).toBeLessThan(0.01);
    expect(Math.abs(im / modes[0].alphaPerMetre[1] - 1)).toBeLessThan(0.1);
    expect(own.warnings).toContainEqual(expect.stringMatching(/has no second mesh/));
  });

  test('has the N-factor that its own growth rates add up to', async () => {
    const x = { from: 0.32, to: 0.35, count: 8 };
    const { curves } = await solve({ problem: 'n-factor', flow, x, frequency: 1e5 });
    const { points } = await solve({ problem: 'stability', ...wave, x: { ...x, count: 3 } });
    const [first, middle, last] = points.map(({ modes }) => -modes[0].alphaPerMetre[1]);
    const bySimpson = ((x.to - x.from) * (first + 4 * middle + last)) / 6;
    expect(bySimpson).toBeGreaterThan(0.3);
    expect(curves[0].maxN / bySimpson).toBeCloseTo(1, 2);
  });

  test('excites a mode that grows and travels as theory says', async () => {
    const result = await solve({ problem: 'receptivity', flow });
    const [{ label, comparison, receptivity }] = result.curves;
    expect(label).toBe('S');
    expect(Math.abs(comparison.gain / comparison.theoryGain - 1)).toBeLessThan(0.15);
    for (const ratio of comparison.wavenumberRatio) expect(Math.abs(ratio - 1)).toBeLessThan(0.02);
    expect(receptivity).toMatchObject([{ definition: 'traced-to-source' }]);
    expect(summarize(result)).toMatch(/^traced-to-source: .* middle of the source/m);
    expect(JSON.parse(JSON.stringify(result))).toEqual(result);
    expect((await resultFiles(result)).map(({ name }) => name)).toContain('receptivity.csv');
  });

  test('is the data of a decomposition, in which that mode carries the wall pressure', async () => {
    const { modes } = await solve({ problem: 'decomposition', ...wave, branches: false });
    // p = ρRT and Re = ρUL/μ, with Sutherland's law for air.
    const viscosity = (1.458e-6 * 48.69 ** 1.5) / (48.69 + 110.4);
    const pressure = (1.32e7 * viscosity * Math.sqrt((287.05 * 48.69) / 1.4)) / 5.92;
    const [wall] = simulation.response.spectra.stations[1].profile.pressure;
    const inPascal = wall.map((part: number) => part * pressure);
    expect(distance(modes[0].amplitudeInPascal, inPascal) / Math.hypot(...inPascal)).toBeLessThan(
      0.3,
    );
  });

  test('takes its data from another result, if one is named', async () => {
    const keys = { problem: 'decomposition', ...wave, branches: false };
    const [{ amplitudeInPascal }] = (await solve(keys)).modes;
    const isField = (key: string) => ['u', 'v', 'temperature', 'pressure'].includes(key);
    const doubled = JSON.stringify(simulation.response, (key, value) =>
      isField(key) && Array.isArray(value[0])
        ? value.map(([re, im]: number[]) => [2 * re, 2 * im])
        : value,
    );
    saved.set('twice.json', JSON.stringify({ ...simulation, response: JSON.parse(doubled) }));
    for (const data of ['twice.json', { type: 'simulation', file: 'twice.json' }]) {
      const [other] = (await solve({ ...keys, data })).modes;
      for (const part of [0, 1])
        expect(other.amplitudeInPascal[part] / amplitudeInPascal[part]).toBeCloseTo(2, 6);
    }
  });

  test('needs a record for a decomposition, but not for stability theory', async () => {
    saved.set('steady.json', JSON.stringify({ ...simulation, response: undefined }));
    const steady = { ...wave, flow: { ...flow, file: 'steady.json' } };
    expect((await solve({ problem: 'stability', ...steady })).modes[0].label).toBe('S');
    await expect(solve({ problem: 'decomposition', ...steady })).rejects.toThrow(
      /steady\.json: has recorded no disturbance\. Give it forcing and record/,
    );
  });

  test.each([
    [{ x: { from: 0.34, to: 0.36 } }, 'x'],
    [{ frequency: [1e5, 2e5] }, 'frequency'],
    [{ flow: similar }, 'data'],
    [{ flow: { ...flow, edge: { overThickness: { values: [2, 3] } } } }, 'flow.edge.overThickness'],
  ])('refuses a receptivity study that it cannot serve (%#)', async (changes, place) => {
    await expect(solve({ problem: 'receptivity', flow, ...changes })).rejects.toMatchObject({
      place,
      cure: expect.any(String),
    });
  });

  test.each([
    [{ problem: 'decomposition', x: 0.33 }, 'x'],
    [{ problem: 'decomposition', frequency: 2e5 }, 'frequency'],
    [{ problem: 'decomposition', spanwiseWavenumber: 100 }, 'data'],
    [{ problem: 'stability', x: 0.5 }, 'x'],
    [{ problem: 'stability', flow: { ...flow, point: 1 } }, 'flow.point'],
    [{ problem: 'stability', flow: { ...flow, lengthUnit: 1 } }, 'flow.lengthUnit'],
  ])('refuses what it does not hold (%#)', async (changes, place) => {
    await expect(solve({ ...wave, ...changes })).rejects.toMatchObject({ place });
  });

  test.each<[RegExp, (text: string) => string]>([
    [/cut short/, (text) => text.slice(0, 5000)],
    [/not the result of a compressible/, (text) => text.replace('"compressible"', '"cylinder"')],
    [/captured shock/, (text) => text.replace('"shock":"fitted"', '"shock":"captured"')],
    [/format version/, (text) => text.replace('"formatVersion":1', '"formatVersion":2')],
    [/damaged: its shape/, (text) => text.replace('"shape":[11,', '"shape":[12,')],
    [/damaged/, (text) => text.replace('"wall":{"distance":[280', '"wall":{"distance":[999')],
    [/damaged/, (text) => text.replace('"profile":{"y":[0,', '"profile":{"y":[')],
    [/no steady flow/, (text) => text.replace(/("steady":\{"status":)"\w+"/, '$1"unresolved"')],
  ])('is refused when its file is %s', async (message, damage) => {
    saved.set('bad.json', damage(saved.get('plate/result.json') ?? ''));
    const content = { problem: 'stability', ...wave, flow: { ...flow, file: 'bad.json' } };
    await expect(solve(content)).rejects.toThrow(message);
  });
});

describe('a sweep of plates with no unit of length', () => {
  const flow = { type: 'simulation', file: 'sweep', lengthUnit: 0.001 };
  const wave = { problem: 'stability', x: 0.335, frequency: 1e5 };
  beforeAll(async () => {
    await simulate('sweep', {
      body: { type: 'flat-plate', from: 280, to: 370 },
      freestream: { mach: 5.92, reynolds: { values: [6600, 13200] }, temperature: 48.69 },
      mesh: { cells: [10, 100], wallSpacing: 0.1 },
      steady: { tolerance: 1e-3 },
      estimateError: false,
    });
  }, 120_000);

  test.each([
    [1, 6.6e6],
    [2, 1.32e7],
  ])('gives its point %i in the scales of the flow keys', async (point, unitReynolds) => {
    const { station } = await solve({ ...wave, flow: { ...flow, point } });
    // The weak shock raises it by a few percent.
    expect(Math.abs(station.edge.unitReynolds / unitReynolds - 1)).toBeLessThan(0.05);
  });

  test.each([
    [{}, /flow\.point: is missing.* from 1 to 2/],
    [{ point: 3 }, /flow\.point: cannot be 3/],
    [{ point: 1, lengthUnit: undefined }, /flow\.lengthUnit: is missing.* in m/],
  ])('asks for what is missing (%#)', async (changes, message) => {
    await expect(solve({ ...wave, flow: { ...flow, ...changes } })).rejects.toThrow(message);
  });
});

test.each([
  [{ record: { along: 3, frequency: 1e5 }, lengthUnit: undefined }, 'lengthUnit'],
  [{ record: { along: 3, frequency: 1e5, omega: 2 } }, 'record.frequency'],
  [{ record: { along: 3, frequency: [1e5, 1e7] } }, 'record.frequency.1'],
  [{ record: { along: 3 } }, expect.stringMatching(/^record\./)],
  [{ record: { along: [3, 3], omega: 2 } }, 'record.along.1'],
  [{ zones: [{ cells: 20 }], forcing: undefined }, 'forcing'],
  [{ zones: [{ cells: 20, wallSpacing: 2 }] }, 'zones.0.wallSpacing'],
  [{ zones: [{ cells: 20, ends: 5 }] }, 'zones.0.ends'],
])('bad zones and records are refused by the keys of the case (%#)', async (changes, place) => {
  const cone = {
    problem: 'compressible',
    body: { type: 'sphere-cone', halfAngle: 20, length: 4 },
    lengthUnit: 0.001,
    freestream: { mach: 4, temperature: 60 },
    mesh: { cells: 20 },
    forcing: { type: 'fast-acoustic', amplitude: 1e-6, pulse: 0.6 },
    time: { end: 20 },
  };
  await expect(solve({ ...cone, ...changes })).rejects.toMatchObject({ place });
});
