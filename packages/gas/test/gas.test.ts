import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  constantViscosity,
  normalShock,
  perfectGas,
  powerLawViscosity,
  sutherlandViscosity,
  taylorMaccoll,
} from '@numerov/gas';
import { between } from '@numerov/verify';

test('each viscosity law is 1 at T = 1, and returns its own derivatives', () => {
  fc.assert(
    fc.property(between(0.3, 50), between(0, 1.5), (temperature, parameter) => {
      for (const law of [
        sutherlandViscosity(parameter),
        powerLawViscosity(parameter),
        constantViscosity,
      ]) {
        const slope = (order) =>
          (law(temperature + 1e-5)[order] - law(temperature - 1e-5)[order]) / 2e-5;
        expect(law(1)[0]).toBeCloseTo(1, 14);
        expect(law(temperature)[1]).toBeCloseTo(slope(0), 7);
        expect(law(temperature)[2]).toBeCloseTo(slope(1), 7);
      }
    }),
  );
});

test('a gas is air unless told otherwise, and must be possible', () => {
  expect(perfectGas({ viscosity: constantViscosity })).toMatchObject({
    gamma: 1.4,
    prandtl: 0.72,
    bulkViscosity: 0,
  });
  expect(() => perfectGas({ viscosity: constantViscosity, gamma: 1 })).toThrow(
    /gamma: cannot be 1/,
  );
});

test('a cone has the shock angle and surface state of the conical-flow tables', () => {
  const { shockAngle, mach, pressureRatio } = taylorMaccoll(2, 10);
  expect(shockAngle).toBeCloseTo(31.206, 3);
  expect(mach).toBeCloseTo(1.834, 3);
  expect(pressureRatio).toBeCloseTo(1.2925, 3);
  expect(() => taylorMaccoll(2, 41)).toThrow(/halfAngle: .*detaches/);
});

test('a normal shock conserves mass, momentum and energy', () => {
  fc.assert(
    fc.property(between(1, 20), between(1.1, 1.67), (mach, gamma) => {
      const { pressureRatio, densityRatio, temperatureRatio } = normalShock(mach, gamma);
      expect(pressureRatio + (gamma * mach ** 2) / densityRatio).toBeCloseTo(
        1 + gamma * mach ** 2,
        10,
      );
      expect(temperatureRatio + ((gamma - 1) / 2) * (mach / densityRatio) ** 2).toBeCloseTo(
        1 + ((gamma - 1) / 2) * mach ** 2,
        10,
      );
    }),
  );
});
