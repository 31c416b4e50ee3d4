import { expect, test } from 'vitest';
import { cone, coneLayer, flatPlate, flatPlateLayer } from '@numerov/base-flow';
import { findModes, nFactors, problemAtStation } from '@numerov/lst';

const edge = { mach: 4.5, edgeTemperature: 65.15 };
const flow = flatPlate(edge);
const wave = { reynolds: [200, 1300], reducedFrequency: 2.2e-4 };

test.each([81, 9])(
  'mode S at Mach 4.5 has the N of an independent computation, from %i stations',
  (stations) => {
    const {
      curves: [curve],
      transition,
      neutralCurve,
    } = nFactors({ flow, ...wave }, { stations, criticalN: 0.5 });
    expect(curve).toMatchObject({ status: 'converged', label: 'S' });
    expect(curve.neutralReynolds[0]).toBeCloseTo(791.1324, 3);
    expect(curve.neutralReynolds[1]).toBeCloseTo(1011.2674, 3);
    expect(Math.abs(curve.maxN - 0.825873)).toBeLessThan(curve.errorEstimate + 5e-7);
    expect(curve.errorEstimate).toBeLessThan(1e-4);
    expect(neutralCurve.map((point) => point.branch)).toEqual(['lower', 'upper']);
    const [short] = nFactors({ flow, ...wave, reynolds: [700, transition.reynolds] }).curves;
    expect(short.maxN).toBeCloseTo(0.5, 4);
  },
);

test('metres and hertz give the same curve as R and F', () => {
  const layer = flatPlateLayer({ ...edge, unitReynolds: 7.2e6 });
  const frequency = (2.2e-4 * 7.2e6 * layer.at(1).edge.velocity) / (2 * Math.PI);
  const [curve] = nFactors({ layer, x: [0.01, 0.2], frequency }).curves;
  expect(curve.maxN).toBeCloseTo(0.825873, 5);
  expect(curve.neutralX[0]).toBeCloseTo(791.1324 ** 2 / 7.2e6, 6);
});

test("a cone has three times the plate's N, at Mangler's scales", () => {
  const root = Math.sqrt(3);
  const [curve] = nFactors({
    flow: cone(edge),
    reynolds: [200 * root, 1300 * root],
    reducedFrequency: 2.2e-4,
  }).curves;
  expect(curve.maxN).toBeCloseTo(3 * 0.825873, 4);
  expect(curve.neutralReynolds[0]).toBeCloseTo(791.1324 * root, 2);
});

test("a cone's edge comes from its free stream, and its waves close around it", () => {
  const station = coneLayer({
    mach: 2,
    halfAngle: 10,
    freestreamTemperature: 200,
    freestreamPressure: 1e4,
  }).at(0.5);
  expect(station.flow.mach).toBeCloseTo(1.834, 3);
  expect(station.edge.density * 287.05 * station.edge.temperature).toBeCloseTo(12925, -1);
  const { beta, reynolds } = problemAtStation(station, { frequency: 1e4, azimuthalWavenumber: 50 });
  expect(beta * reynolds * Math.sin(Math.PI / 18)).toBeCloseTo(50, 10);
});

test.each([
  [0.1, 'F'],
  [0.2, 'S'],
])(
  'over a wall at %f of the adiabatic temperature, mode %s is the one that grows',
  (overAdiabatic, label) => {
    const cold = flatPlate({ mach: 5.95, stagnationTemperature: 640, wall: { overAdiabatic } });
    const [curve] = nFactors({ flow: cold, reynolds: [400, 3000], reducedFrequency: 1e-4 }).curves;
    expect(curve).toMatchObject({ status: 'converged', label });
    const fastest = curve.stations.reduce((a, b) => (b.growthRate > a.growthRate ? b : a));
    const [mode] = findModes({
      flow: cold,
      reynolds: fastest.reynolds,
      omega: fastest.omega,
    }).modes;
    expect(mode.label).toBe(label);
    expect(mode.growthRate).toBeCloseTo(fastest.growthRate, 7);
  },
);

test('the envelope is the greatest N over frequency and spanwise wavenumber', () => {
  const study = {
    flow: flatPlate({ mach: 2, edgeTemperature: 200 }),
    reynolds: [300, 1500],
    reducedFrequency: [3e-5, 6e-5],
    betaOverReynolds: [0, 1e-4],
  };
  const { envelope, curves } = nFactors(study, { stations: 25 });
  for (const { reynolds, n } of envelope) {
    const values = curves.flatMap(({ stations }) =>
      stations.filter((station) => station.reynolds === reynolds).map((station) => station.n),
    );
    expect(n).toBeCloseTo(Math.max(0, ...values), 12);
  }
  // The first mode of a supersonic layer grows most as an oblique wave.
  expect(curves[envelope.at(-1).curve].betaOverReynolds).toBe(1e-4);
});

test('a late start and a lost mode are reported', () => {
  expect(nFactors({ flow, ...wave, reynolds: [850, 1100] }).warnings[0]).toMatch(
    /already unstable/,
  );
  const plate = flatPlateLayer({ ...edge, unitReynolds: 1e6 });
  const other = flatPlate({ ...edge, wall: { overAdiabatic: 0.3 } });
  const broken = { ...plate, at: (x) => (x < 0.8 ? plate.at(x) : { ...plate.at(x), flow: other }) };
  const result = nFactors({ layer: broken, x: [0.3, 1.2], frequency: 25.5e3 }, { stations: 21 });
  expect(result.status).toBe('unresolved');
  expect(result.warnings[0]).toMatch(/Mode S was lost at x = 0.8000 m, while it was unstable/);
});

test('a frequency in the wrong units is refused', () => {
  expect(() => nFactors({ flow, ...wave, reducedFrequency: 220 })).toThrow(
    /reducedFrequency: .*usually 1e-5/,
  );
});
