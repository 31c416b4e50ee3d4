import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  approximate,
  arcsineNodes,
  equidistribute,
  gaussLegendre,
  multiZoneNodes,
} from '@numerov/mesh';
import { between } from '@numerov/verify';

test("the arcsine mesh runs from Chebyshev's nodes to equal cells", () => {
  arcsineNodes([-1, 1], 6, 0).forEach((node, i) =>
    expect(node).toBeCloseTo(-Math.cos((Math.PI * i) / 6), 15),
  );
  expect([...arcsineNodes([0, 4], 4, 1)]).toEqual([0, 1, 2, 3, 4]);
  // Zhong & Tatineni 2003: at α = 0.91 the wall cell is 9.4/N².
  expect((arcsineNodes([-1, 1], 200, 0.91)[1] + 1) * 200 ** 2).toBeCloseTo(9.4, 0);
  expect(() => arcsineNodes([0, 1], 4, 1.1)).toThrow(/alpha/);
});

test('zones share their ends', () => {
  const nodes = multiZoneNodes([0, 1, 5], 4, (zone, cells) => arcsineNodes(zone, cells, 1));
  expect([...nodes]).toEqual([0, 0.5, 1, 3, 5]);
});

test('equidistribution inverts the measure', () => {
  expect([...equidistribute([0, 1, 3], [0, 3, 4], 4)].map((node) => +node.toFixed(6))).toEqual([
    0, 0.333333, 0.666667, 1, 3,
  ]);
});

test("Gauss's rule is exact to degree 2n − 1", () => {
  fc.assert(
    fc.property(fc.integer({ min: 1, max: 80 }), (count) => {
      const { points, weights } = gaussLegendre(count, [0, 1]);
      const integral = points.reduce((sum, x, i) => sum + weights[i] * x ** (2 * count - 1), 0);
      expect(integral * 2 * count).toBeCloseTo(1, 12);
    }),
  );
});

test('an approximation differentiates a thin layer', () => {
  const fit = approximate((x) => Math.tanh(40 * x), [-1, 2]);
  fc.assert(
    fc.property(between(-0.2, 0.2), (x) => {
      const value = Math.tanh(40 * x);
      const [, first, second] = fit.at(x);
      expect(first / 40).toBeCloseTo(1 - value ** 2, 10);
      expect(second / 1600).toBeCloseTo(-2 * value * (1 - value ** 2), 8);
    }),
  );
});

test('an approximation stops at noise, and reports it', () => {
  const fit = approximate((x) => Math.fround(Math.sin(x)), [0, 3]);
  expect(fit.error).toBeGreaterThan(1e-10);
  expect(fit.at(1)[2]).toBeCloseTo(-Math.sin(1), 4);
});
