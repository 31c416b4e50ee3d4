import { Complex } from '@numerov/core';
import { sutherlandViscosity } from '@numerov/gas';
import { findModes, lengthScale, problemAtStation } from '@numerov/lst';
import { expect, test } from 'vitest';
import { plate, simulatedLayer, sphere, sphereCone } from '../src/index.js';
import { solveSetup } from './solving.js';
import { normalProfile } from '../src/normal-profiles.js';

const scales = { lengthUnit: 0.001, temperature: 55 };

test('the edge of a blunt cone is found beneath its entropy layer', () => {
  const cone = solveSetup({
    body: sphereCone({ halfAngle: 7, length: 16 }),
    gas: { mach: 8, transport: { reynolds: 1e4, viscosity: sutherlandViscosity(110.4 / 55) } },
    wallTemperature: 5,
    cells: [24, 50],
    wallSpacing: 0.2,
    steady: { tolerance: 1e-4 },
    estimateError: false,
  });
  const index = 22;
  const x = cone.surface.distance[index] * scales.lengthUnit;
  const station = simulatedLayer(cone, scales).at(x);
  const top = (station.flow.domain[1] * lengthScale(station)) / scales.lengthUnit;
  const { y, u, temperature } = normalProfile(cone, index);
  const above = y.findIndex((height) => height > top);

  // The total enthalpy has recovered there, but the gas is still far hotter than behind the shock.
  expect((temperature[above] + 12.8 * u[above] ** 2) / 13.8).toBeCloseTo(1, 2);
  expect(station.edge.temperature / 55).toBeGreaterThan(1.3 * temperature[y.length - 1]);
  expect(top).toBeLessThan(0.4 * cone.surface.shockHeight[index]);

  const modeWith = (overThickness: number) => {
    const at = simulatedLayer(cone, { ...scales, edge: { overThickness } }).at(x);
    const [{ alpha, errorEstimate }] = findModes(problemAtStation(at, { frequency: 1e6 })).modes;
    const length = lengthScale(at);
    return { alpha: Complex.scale(alpha, 1 / length), error: (errorEstimate ?? NaN) / length };
  };
  const [own, taller] = [modeWith(2.5), modeWith(5)];
  expect(Complex.distance(own.alpha, taller.alpha)).toBeLessThan(own.error);
  expect(own.error).toBeLessThan(0.01 * own.alpha.re);
});

test('a place at a roughness is refused, and one clear of it is not', () => {
  const smooth = solveSetup({
    body: plate({ from: 100, to: 120 }),
    gas: { mach: 6, transport: { reynolds: 1e4 } },
    cells: [20, 50],
    spacing: 'uniform',
    steady: { tolerance: 1e-3 },
    estimateError: false,
  });
  // The field of a rough wall has the nodes inside the solid on its surface.
  const y = smooth.field.y.slice();
  y[10] = y[smooth.field.shape[0] + 10];
  const rough = simulatedLayer({ ...smooth, field: { ...smooth.field, y } }, scales);
  expect(() => rough.at(0.1085)).toThrow(/x: 0.1085 is at the roughness.* 0.107.* 0.113/);
  for (const x of [0.1069, 0.1131])
    expect(rough.at(x).edge).toEqual(simulatedLayer(smooth, scales).at(x).edge);
});

test('an inviscid flow has no boundary layer', () => {
  const flow = solveSetup({
    body: sphere(),
    gas: { mach: 4 },
    cells: [10, 8],
    estimateError: false,
  });
  expect(() => simulatedLayer(flow, scales)).toThrow(/inviscid/);
});
