import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { flatPlate } from '@numerov/base-flow';
import { amplitudesAtFrequency, biorthogonalZouZhong, decompose } from '@numerov/biorthogonal';
import { Complex, complex } from '@numerov/core';
import { CONTINUOUS_BRANCHES } from '@numerov/lst/internal';
import { between, listOf } from '@numerov/verify';
import { basisOf, cold, heightsUpTo, tableOne } from './helpers.js';

const weights = listOf(
  3,
  fc.tuple(between(-2, 2), between(-2, 2)).map(([re, im]) => complex(re, im)),
);
const modeOf = (result, label) => result.modes.find((mode) => mode.label === label);

function mixture(problem, [s, f, sound], top) {
  const { basis, F, S } = basisOf(problem);
  return basis
    .superposition(heightsUpTo(basis, top))
    .add(S, s)
    .add(F, f)
    .add(basis.continuous('fast-acoustic', 1), sound)
    .profile();
}

test.each([
  ['a cold wall', cold],
  [
    'a zero gradient of temperature at the wall',
    { ...tableOne, flow: { ...tableOne.flow, thermalDisturbance: 'adiabatic' } },
  ],
  ['temporal modes', { ...tableOne, omega: undefined, alpha: 0.22 }],
])('random weights are recovered for %s', (_, problem) => {
  fc.assert(
    fc.property(weights, (drawn) => {
      const result = decompose(problem, mixture(problem, drawn, 150), { branches: false });
      ['S', 'F'].forEach((label, k) => {
        const { amplitude, amplitudeErrorEstimate } = modeOf(result, label);
        expect(Complex.distance(amplitude, drawn[k])).toBeLessThan(
          Math.min(1e-6, amplitudeErrorEstimate + 1e-9),
        );
      });
    }),
    { numRuns: 3 },
  );
});

test('packets on all five branches are recovered to 1e-5, and rebuild the data', () => {
  const { basis } = basisOf(cold);
  const packet = (index, k) =>
    Complex.scale(Complex.exp(complex(0, index)), Math.exp(-(((k - 1) / 0.1) ** 2)));
  const sum = basis.superposition(heightsUpTo(basis, 130));
  CONTINUOUS_BRANCHES.forEach((branch, index) => {
    for (let k = 0.5; k < 1.5; k += 0.0125)
      sum.add(basis.continuous(branch, k), Complex.scale(packet(index, k), 0.0125));
  });
  const result = decompose(cold, sum.profile(), { branches: { maxWavenumber: 1.5, count: 75 } });
  expect(result.branches.map(({ name }) => name)).toEqual([...CONTINUOUS_BRANCHES]);
  result.branches.forEach(({ density, wavenumbers }, index) => {
    density.forEach((value, j) =>
      expect(Complex.distance(value, packet(index, wavenumbers[j]))).toBeLessThan(1e-5),
    );
  });
  expect(result.residual).toBeLessThan(1e-5);
  expect(result.warnings).toEqual([]);
});

describe('what limits a decomposition is reported', () => {
  const given = [complex(1), complex(-1), complex(1)];
  const errorIn = (result) => Complex.distance(modeOf(result, 'S').amplitude, given[0]);

  test("the paper's product leaks by a few percent", () => {
    const result = decompose(cold, mixture(cold, given, 130), {
      branches: false,
      product: biorthogonalZouZhong,
    });
    expect(errorIn(result)).toBeGreaterThan(0.01);
    expect(errorIn(result)).toBeLessThan(0.1);
    expect(result.warnings[0]).toMatch(/not orthogonal/);
  });

  test.each([
    [/stop too low/, () => mixture(cold, given, 25)],
    [/stop too low/, () => mixture(cold, given, 10)],
    [/no x-derivatives/, () => ({ ...mixture(cold, given, 130), xDerivative: undefined })],
  ])('%s, within the estimate', (warning, make) => {
    const result = decompose(cold, make(), { branches: false });
    expect(result.warnings[0]).toMatch(warning);
    expect(errorIn(result)).toBeGreaterThan(1e-5);
    expect(errorIn(result)).toBeLessThan(modeOf(result, 'S').amplitudeErrorEstimate);
  });

  test('F and S nearly coalesce', () => {
    const flow = flatPlate({
      mach: 5.95,
      stagnationTemperature: 640,
      wall: { overAdiabatic: 0.1 },
    });
    const problem = { flow, reynolds: 1724, omega: 1.1e-4 * 1724 };
    expect(
      decompose(problem, mixture(problem, given, 80), { branches: false }).warnings.join(),
    ).toMatch(/nearly coalesce/);
  });
});

test.each([
  [64, 4, 0],
  [61, 3, 1],
  [50, 2.7, 0],
])('%i samples over %f periods give the amplitude of exp(−iωt)', (count, periods, extra) => {
  const omega = 0.23;
  const times = Float64Array.from(
    { length: count },
    (_, i) => 5 + (2 * Math.PI * periods * i) / (omega * (count - extra)),
  );
  const y = Float64Array.from({ length: 16 }, (_, j) => j);
  const isWhole = Number.isInteger(periods);
  const signal = (time, height) =>
    7 +
    Complex.mul(complex(height, -2), Complex.exp(complex(0, -omega * time))).re +
    (isWhole ? Math.sin(2 * omega * time) : 0);
  const values = Float64Array.from(
    [...times].flatMap((time) => [...y].map((height) => signal(time, height))),
  );
  const { profile, warnings } = amplitudesAtFrequency(
    { times, y, u: values, v: values, temperature: values, pressure: values },
    omega,
  );
  y.forEach((height, j) =>
    expect(Complex.distance(Complex.at(profile.u, j), complex(height, -2))).toBeLessThan(1e-11),
  );
  expect(warnings).toHaveLength(isWhole ? 0 : 1);
});
