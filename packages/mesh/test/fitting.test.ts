import fc from 'fast-check';
import { expect, test } from 'vitest';
import { polynomialThrough, quadratureWeights, smoothFit } from '@numerov/mesh';
import { between } from '@numerov/verify';

test('six-digit data give a second derivative, however closely they are spaced', () => {
  fc.assert(
    fc.property(fc.integer({ min: 80, max: 3000 }), between(1, 2), (count, power) => {
      const x = Float64Array.from({ length: count }, (_, i) => 6 * (i / (count - 1)) ** power);
      const fit = smoothFit(
        x,
        x.map((value) => Number(Math.tanh(value).toPrecision(6))),
      );
      for (const at of [0.3, 0.7, 1.5, 3, 5]) {
        expect(fit(at)[0]).toBeCloseTo(Math.tanh(at), 5);
        expect(fit(at)[2]).toBeCloseTo((-2 * Math.tanh(at)) / Math.cosh(at) ** 2, 2);
      }
    }),
    { numRuns: 30 },
  );
});

test('interpolation and quadrature are exact for polynomials', () => {
  const nodes = Float64Array.from({ length: 15 }, (_, i) => (i / 14) ** 1.3);
  expect(
    quadratureWeights(nodes, 8).reduce((sum, weight, i) => sum + weight * nodes[i] ** 7, 0),
  ).toBeCloseTo(1 / 8, 13);
  expect(polynomialThrough([0, 1, 3, 4], [0, 1, 27, 64])(2)).toBeCloseTo(8, 13);
});
