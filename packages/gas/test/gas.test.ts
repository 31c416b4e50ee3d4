import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  constantViscosity,
  perfectGas,
  powerLawViscosity,
  sutherlandViscosity,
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
