import { FlowRun } from '@numerov/compressible';
import { Complex, type Checkpoint, type DisturbanceProfile } from '@numerov/core';
import { interpolationStencil } from '@numerov/mesh';
import { describe, expect, test } from 'vitest';
import { gaussianPulse, parabola, sineWave, type Cells, type Zone } from '../src/index.js';
import { solveSetup, type Setup } from './solving.js';

const OMEGA = 2;
const pulse = { type: 'fast-acoustic', amplitude: 1e-6, signal: gaussianPulse(0.6) } as const;
const sine = { ...pulse, signal: sineWave(OMEGA, 1) };
// A smooth body, since the kink that a sphere-cone's junction sends out would hide a fault of the zones.
const paraboloid = {
  body: { ...parabola({ to: 3, axisymmetric: true }), extent: [0, 4] },
  gas: { mach: 4 },
  cells: [40, 12],
  spacing: 'uniform',
  estimateError: false,
  forcing: [pulse],
  time: { end: 20 },
  probes: [{ along: 3.3, across: 0.5 }],
  record: { along: [3.3], omega: [OMEGA] },
} satisfies Setup;
const nose = { to: 2.8, cells: [28, 12] } as const;
const flank = { from: 2, cells: [20, 12] } as const;

function run(changes: Partial<Setup> = {}) {
  const { response, ...outcome } = solveSetup({ ...paraboloid, ...changes });
  if (response?.spectra === undefined) throw new Error(outcome.warnings.join(' '));
  return { ...outcome, response, station: response.spectra.stations[0] };
}

/** The largest difference, over the largest size of the first. */
function gap(a: Float64Array, b: Float64Array): number {
  return Math.max(...a.map((value, k) => Math.abs(value - b[k]))) / Math.max(...a.map(Math.abs));
}

describe('a pulse over a paraboloid', () => {
  let made: ReturnType<typeof run> | undefined;
  const whole = () => (made ??= run());
  const saved: Checkpoint[] = [];
  let chances = 0;
  /** It saves at every fiftieth chance, unless it resumes. */
  const keeping = (latest?: Checkpoint) =>
    new FlowRun({
      checkpoints: {
        isDue: () => latest === undefined && ++chances % 50 === 0,
        save: (checkpoint) => void saved.push(structuredClone(checkpoint)),
        latest: () => latest,
      },
    });
  let zoned: ReturnType<typeof run> | undefined;
  const inZones = () => (zoned ??= run({ zones: [nose, flank], run: keeping() }));

  test('is the same in two zones as on one mesh', () => {
    for (const name of ['u', 'v', 'temperature', 'pressure'] as const)
      expect(gap(inZones().station.profile[name], whole().station.profile[name])).toBeLessThan(
        2e-4,
      );
  });

  test('is nearly so when the first zone ends early, and each has its own step', () => {
    const { field, response, station } = run({
      zones: [
        { ...nose, end: 15, step: 0.0125 },
        { ...flank, step: 0.1 },
      ],
    });
    const [first, second] = response.zones ?? [];
    expect(first.time).toBeCloseTo(15, 0);
    // It starts at the last sample before the wave, of speed 1 + 1/M, reaches its part of the shock.
    const shock = field.x.subarray(-field.shape[0]);
    const wait = (shock[20] - shock[0]) / 1.25 - second.start;
    expect(wait).toBeGreaterThanOrEqual(0);
    expect(wait).toBeLessThan(response.times[1]);
    // The longer step is cut to 1/48 of a period, for the samples' sake.
    expect([first.step, second.step]).toEqual([
      expect.closeTo(0.0125, 3),
      expect.closeTo(0.025, 3),
    ]);
    expect(gap(response.distance, whole().response.distance)).toBeLessThan(1e-12);
    expect(gap(response.wallPressurePeak, whole().response.wallPressurePeak)).toBeLessThan(5e-3);
    for (const name of ['u', 'v', 'temperature', 'pressure'] as const)
      expect(gap(station.profile[name], whole().station.profile[name])).toBeLessThan(5e-3);
  });

  test('is the same bit for bit when resumed from a checkpoint in either zone', () => {
    const { response } = inZones();
    const marches = saved.map(({ state }) => (state as { marches: unknown[] }).marches.length);
    for (const march of [Math.max(...marches) - 1, Math.max(...marches)]) {
      const halfway = saved[(marches.indexOf(march) + marches.lastIndexOf(march)) >> 1];
      expect(run({ zones: [nose, flank], run: keeping(halfway) }).response).toEqual(response);
    }
  });

  test(
    'has estimates that cover the change on meshes twice as fine, from one run on a second mesh',
    { tags: 'slow' },
    () => {
      const doubled = <Part extends { cells: Cells }>(part: Part): Part => ({
        ...part,
        cells: [2 * part.cells[0], 2 * part.cells[1]],
      });
      const zones: Zone[] = [{ ...nose, end: 15 }, flank];
      let runsInTime = 0;
      const { response, station } = run({
        zones,
        estimateError: true,
        onProgress: (done, total) => (runsInTime += Number(done === total && total > 100)),
      });
      const fine = run({ ...doubled(paraboloid), zones: zones.map(doubled) });
      expect(runsInTime).toBe(2 * zones.length);

      const changes = response.wallPressurePeak.map((peak, k) =>
        Math.abs(peak - fine.response.wallPressurePeak[2 * k]),
      );
      expect(Math.max(...changes)).toBeLessThan(response.errorEstimate ?? NaN);
      const atWall = ({ profile }: { profile: DisturbanceProfile }) =>
        Complex.at(profile.pressure, 0);
      const estimate = station.variants.reduce(
        (sum, variant) => sum + variant.factor * Complex.distance(atWall(station), atWall(variant)),
        0,
      );
      expect(Complex.distance(atWall(station), atWall(fine.station))).toBeLessThan(estimate);
      expect(estimate).toBeLessThan(0.1 * Complex.abs(atWall(station)));
    },
  );

  test('has the amplitude that a sine of that frequency settles to', () => {
    const { station, response } = run({ forcing: [sine], time: { end: 28 } });
    // sin(ωt) is the real part of i·exp(−iωt).
    const turned = Complex.list(whole().station.profile.pressure).flatMap(({ re, im }) => [
      -im,
      re,
    ]);
    expect(gap(station.profile.pressure, Float64Array.from(turned))).toBeLessThan(2e-3);

    const end = Complex.mul(
      Complex.at(response.spectra?.wallPressure[0] ?? [], 33),
      Complex.exp({ re: 0, im: -OMEGA * response.time }),
    );
    expect(Math.abs(end.re - response.wallPressure[33]) / Complex.abs(end)).toBeLessThan(2e-3);
  });

  test('is recorded with its derivative along the wall, at a fixed height', () => {
    const step = 0.01;
    const { response } = run({ record: { along: [3.3 - step, 3.3 + step], omega: [OMEGA] } });
    const { y, xDerivative } = whole().station.profile;
    const [before, after] = (response.spectra?.stations ?? []).map(({ profile }) =>
      profile.pressure.map((_, k) => {
        const { start, weights } = interpolationStencil(profile.y, y[k >> 1], 6);
        const values = profile.pressure.filter((__, i) => i % 2 === k % 2).subarray(start);
        return weights[0].reduce((sum, weight, i) => sum + weight * values[i], 0);
      }),
    );
    // The top three nodes are left out, where that interpolation is one-sided.
    const slopes = after.map((value, k) => (value - before[k]) / (2 * step)).subarray(0, -6);
    expect(gap(slopes, xDerivative?.pressure ?? new Float64Array())).toBeLessThan(2e-3);
  });

  test('leaves the run unresolved if a zone ends while it is still there', () => {
    expect(run({ zones: [{ ...nose, end: 5 }, flank] })).toMatchObject({
      status: 'unresolved',
      warnings: expect.arrayContaining([expect.stringMatching(/has not left zones\.0/)]),
    });
  });

  test('is warned of below 12 points in a wave, in the zone that has too few', () => {
    const isAboutPoints = (warning: string) => warning.includes('in a wavelength');
    const zones = [nose, { ...flank, cells: [8, 12] }] as const;
    const { warnings } = run({ zones, record: { along: [3.3], omega: [2.2] } });
    expect(warnings.filter(isAboutPoints)).toEqual([
      expect.stringMatching(/zones\.1 leave 11\.4 stations/),
    ]);
    expect(whole().warnings.filter(isAboutPoints)).toEqual([]);
  });
});

test.each([
  [{ zones: [nose, { ...flank, from: 2.5 }] }, 'zones.1.from'],
  [{ zones: [nose, { cells: flank.cells }] }, 'zones.1.from'],
  [{ zones: [{ cells: nose.cells }, flank] }, 'zones.0.to'],
  [{ zones: [nose, { ...flank, to: 5 }] }, 'zones.1.to'],
  [{ zones: [nose, { ...flank, end: 10 }] }, 'zones.1.end'],
  [{ zones: [{ ...nose, end: 30 }, flank] }, 'zones.0.end'],
  [{ zones: [{ ...nose, end: 10 }, flank], forcing: [sine] }, 'zones.0.end'],
  [{ zones: [{ ...nose, cells: [4000, 4000] }, flank] }, 'zones.0.cells'],
  [{ zones: [flank] }, 'zones.0.from'],
  [{ zones: [nose] }, 'probes.0.along'],
  [{ record: { along: [5], omega: [2] } }, 'record.along.0'],
  [{ record: { along: [3] } }, 'record.omega'],
  [{ record: { along: [3], omega: [2, 12] } }, 'record.omega.1'],
  [{ record: { along: [3], omega: [3] }, forcing: [sine] }, 'record.omega.0'],
  [{ forcing: [sine], time: { end: 5 } }, 'time.end'],
  [{ forcing: [sine, pulse] }, 'record'],
] as const)('bad zones and records name their key (%#)', (changes, place) => {
  expect(() => solveSetup({ ...paraboloid, ...changes })).toThrow(
    expect.objectContaining({ place, cure: expect.any(String) }),
  );
});
