// A recording is composed from theory's own mode, with a known amplitude at branch I.
import { expect, test } from 'vitest';
import { flatPlateLayer } from '@numerov/base-flow';
import { decomposeRecorded, followWave, ModalBasis, recordedAt } from '@numerov/biorthogonal';
import { Complex, complex, type RecordedDisturbance, type Recording } from '@numerov/core';
import { findModes, lengthScale, problemAtStation } from '@numerov/lst';
import { gaussLegendre } from '@numerov/mesh';
import { withResource } from '@numerov/wasm';
import { heightsUpTo } from './helpers.js';

const layer = flatPlateLayer({ mach: 4.5, stagnationTemperature: 311, unitReynolds: 1e7 });
const FREQUENCY = 240e3;
const PLACES = [0.06, 0.07, 0.08, 0.09];
const COEFFICIENT = 0.03;
const source = { quantity: "the free stream's p'/p", amplitude: 1e-6, pressure: 900 };

/** Of mode S, per metre. */
function alphaAt(x: number): Complex {
  const station = layer.at(x);
  const { modes } = findModes(problemAtStation(station, { frequency: FREQUENCY }));
  return Complex.scale(
    modes.filter(({ label }) => label === 'S')[0].alpha,
    1 / lengthScale(station),
  );
}

function branchOne(): number {
  let [before, x] = [0.064, 0.066];
  while (Math.abs(x - before) > 1e-7) {
    const [earlier, damping] = [alphaAt(before).im, alphaAt(x).im];
    [before, x] = [x, x - (damping * (x - before)) / (damping - earlier)];
  }
  return x;
}

/** exp(i∫α dx). */
function growth(from: number, to: number): Complex {
  const { points, weights } = gaussLegendre(6, [Math.min(from, to), Math.max(from, to)]);
  const integral = [...points].reduce(
    (sum, x, k) => Complex.add(sum, Complex.scale(alphaAt(x), weights[k])),
    complex(0),
  );
  return Complex.exp(Complex.mul(complex(0, Math.sign(to - from)), integral));
}

/** The mode alone, with this wall pressure in Pa. */
function modeAt(x: number, amplitude: Complex): RecordedDisturbance {
  const station = layer.at(x);
  const { velocity, temperature, density } = station.edge;
  const [length, pascal] = [lengthScale(station), density * velocity ** 2];
  const problem = problemAtStation(station, { frequency: FREQUENCY });
  const scaled = withResource(new ModalBasis(problem), (basis) =>
    basis
      .superposition(heightsUpTo(basis, 60))
      .add(basis.discrete(Complex.scale(alphaAt(x), length)), Complex.scale(amplitude, 1 / pascal))
      .profile(),
  );
  const inSi = (fields: typeof scaled.xDerivative, unit: number) => ({
    u: fields.u.map((value) => (value * velocity) / unit),
    v: fields.v.map((value) => (value * velocity) / unit),
    temperature: fields.temperature.map((value) => (value * temperature) / unit),
    pressure: fields.pressure.map((value) => (value * pascal) / unit),
  });
  const y = scaled.y.map((height) => height * length);
  const profile = { y, ...inSi(scaled, 1), xDerivative: inSi(scaled.xDerivative, length) };
  return { x, frequency: FREQUENCY, profile, variants: [], spacing: 1e-4 };
}

const neutral = branchOne();
const initial = COEFFICIENT * source.amplitude * source.pressure;
const disturbances = PLACES.map((x) => modeAt(x, Complex.scale(growth(neutral, x), initial)));
const recording: Recording = { status: 'converged', warnings: [], disturbances, source };
const compared = { frequency: FREQUENCY, x: [0.07, 0.09] } as const;

test('a wave that follows theory gives back its coefficient, by both definitions', () => {
  const { status, warnings, comparison, receptivity } = followWave(layer, recording, compared);
  expect({ status, warnings }).toEqual({ status: 'converged', warnings: [] });
  expect(comparison?.theoryGain).toBeGreaterThan(0.2);
  expect(comparison?.gain).toBeCloseTo(comparison?.theoryGain ?? NaN, 3);
  expect(comparison?.wavenumberRatio).toEqual([expect.closeTo(1, 4), expect.closeTo(1, 4)]);
  const [traced, local] = receptivity;
  expect(traced.definition).toBe('traced-to-branch-i');
  expect(traced.x).toBeCloseTo(neutral, 5);
  expect(traced.value / COEFFICIENT).toBeCloseTo(1, 3);
  expect(local.definition).toBe('decomposed-at-branch-i');
  expect(local.value / COEFFICIENT).toBeCloseTo(1, 3);
});

test('a wave that is shorter and weaker than theory is measured as such', () => {
  const excess = complex(0.01 * alphaAt(0.08).re, 5);
  const altered = PLACES.map((x) => {
    const change = Complex.exp(Complex.mul(complex(0, x - neutral), excess));
    return modeAt(x, Complex.mul(change, growth(neutral, x)));
  });
  const { comparison } = followWave(layer, { ...recording, disturbances: altered }, compared);
  expect(comparison?.gain).toBeCloseTo((comparison?.theoryGain ?? NaN) - 5 * 0.02, 3);
  expect(comparison?.wavenumberRatio).toEqual([expect.closeTo(1.01, 3), expect.closeTo(1.01, 3)]);
});

test("a second mesh's drift in gain and phase is their error, but its constant offset is not", () => {
  const drift = complex(0.004 * alphaAt(0.08).re, 2);
  const withSecondMesh = PLACES.map((x) => {
    const amplitude = growth(neutral, x);
    const offset = Complex.mul(complex(0.9, 0.3), Complex.exp(Complex.mul(complex(0, x), drift)));
    const { profile } = modeAt(x, Complex.mul(offset, amplitude));
    return { ...modeAt(x, amplitude), variants: [{ profile, factor: 2 }] };
  });
  const { comparison } = followWave(
    layer,
    { ...recording, disturbances: withSecondMesh },
    compared,
  );
  expect(comparison?.gainErrorEstimate).toBeCloseTo(2 * 2 * 0.02, 2);
  expect(comparison?.wavenumberRatioErrorEstimate).toBeCloseTo(2 * 0.004, 3);
});

test("a coefficient counts a second mesh's phase at the first compared station, but not its later drift", () => {
  const turned = PLACES.map((x) => {
    const amplitude = growth(neutral, x);
    const turn = Complex.exp(complex(0, 0.05 + 10 * (x - compared.x[0])));
    const { profile } = modeAt(x, Complex.mul(turn, amplitude));
    return { ...modeAt(x, amplitude), variants: [{ profile, factor: 2 }] };
  });
  const wave = followWave(layer, { ...recording, disturbances: turned }, compared);
  const [{ value, errorEstimate }] = wave.receptivity;
  expect(errorEstimate / value).toBeCloseTo(2 * 0.05, 2);
  const last = wave.stations[wave.stations.length - 1];
  expect(last.errorEstimate / Complex.abs(last.amplitude)).toBeCloseTo(2 * 0.25, 2);
});

test("an amplitude counts the simulation's second mesh, and warns of too few points", () => {
  const station = layer.at(0.09);
  const variants = [{ profile: modeAt(0.09, complex(1.3)).profile, factor: 2 }];
  const spacing = (2 * Math.PI) / (11 * alphaAt(0.09).re);
  const recorded = { ...modeAt(0.09, complex(1)), variants, spacing };
  const { status, warnings, modes } = decomposeRecorded(station, recorded, { branches: false });
  const { amplitude, amplitudeErrorEstimate } = modes[0];
  expect((amplitudeErrorEstimate ?? NaN) / Complex.abs(amplitude)).toBeCloseTo(0.6, 3);
  expect(status).toBe('unresolved');
  expect(warnings).toContainEqual(expect.stringMatching(/has 11\.0 stations .* Give 12 or more/));
});

test('what was not recorded is refused, with what was', () => {
  expect(() => recordedAt(recording, 0.085, FREQUENCY)).toThrow(
    expect.objectContaining({ place: 'x', cure: expect.stringContaining('0.08, 0.09') }),
  );
  expect(() => followWave(layer, recording, { frequency: 1e5 })).toThrow(
    expect.objectContaining({ place: 'frequency', cure: expect.stringContaining('240000') }),
  );
  expect(() => followWave(layer, recording, { ...compared, x: [0.085, 0.2] })).toThrow(
    expect.objectContaining({ place: 'x' }),
  );
});
