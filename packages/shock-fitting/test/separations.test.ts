import { expect, test } from 'vitest';
import { separationsOf, withErrors } from '../src/roughness/separations.js';

test('an eddy does not divide a separation, and a trace of reversal makes none', () => {
  const skinFriction = Float64Array.of(4, -0.001, 4, 1, -1, 9, 3, -3, 0.5, -2, 2, 4, 4);
  const separations = separationsOf({ skinFriction, distance: skinFriction.map((_, k) => k) });
  expect(separations).toEqual([
    { from: 3.5, to: 4.1, skinFriction: -1 },
    { from: 6.5, to: 9.5, skinFriction: -3 },
  ]);
  const estimated = withErrors(separations, [{ from: 6.75, to: 9, skinFriction: -2 }], 3);
  expect(estimated.map(({ errorEstimate }) => errorEstimate)).toEqual([undefined, 1.5]);
});
