import { Complex } from '@numerov/core';
import { interpolationStencil } from '@numerov/mesh';
import { describe, expect, test } from 'vitest';
import {
  gaussianPulse,
  sineWave,
  solveShockLayer,
  sphereCone,
  type ShockLayerOptions,
} from '../src/index.js';

const OMEGA = 2;
const pulse = { type: 'fast-acoustic', amplitude: 1e-6, signal: gaussianPulse(0.6) } as const;
const sine = { ...pulse, signal: sineWave(OMEGA, 1) };
const cone = {
  body: sphereCone({ halfAngle: 20, length: 4 }),
  gas: { mach: 4 },
  cells: [40, 12],
  spacing: 'uniform',
  estimateError: false,
  forcing: [pulse],
  time: { end: 20 },
  probes: [{ along: 3.3, across: 0.5 }],
  record: { along: [3.3], omega: [OMEGA] },
} satisfies ShockLayerOptions;
const nose = { to: 2.8, cells: [28, 12] } as const;
const flank = { from: 2, cells: [20, 12] } as const;

function run(changes: Partial<ShockLayerOptions> = {}) {
  const { response, ...outcome } = solveShockLayer({ ...cone, ...changes });
  if (response?.spectra === undefined) throw new Error(outcome.warnings.join(' '));
  return { ...outcome, response, station: response.spectra.stations[0] };
}

/** The largest difference, over the largest size of the first. */
function gap(a: Float64Array, b: Float64Array): number {
  return Math.max(...a.map((value, k) => Math.abs(value - b[k]))) / Math.max(...a.map(Math.abs));
}

describe('a pulse over a cone', () => {
  let made: ReturnType<typeof run> | undefined;
  const whole = () => (made ??= run());

  test('is the same in two zones as on one mesh, though the first ends early', () => {
    const { response, station } = run({
      zones: [
        { ...nose, end: 15, step: 0.0125 },
        { ...flank, step: 0.1 },
      ],
    });
    const [first, second] = response.zones ?? [];
    expect(first.time).toBeCloseTo(15, 0);
    expect(second.start).toBeGreaterThan(1);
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
  expect(() => solveShockLayer({ ...cone, ...changes })).toThrow(
    expect.objectContaining({ place, cure: expect.any(String) }),
  );
});
