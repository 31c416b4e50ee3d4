import fc from 'fast-check';
import { expect, test } from 'vitest';
import { derivativeWeights, slidingStencils } from '@numerov/stencil';
import { between } from '@numerov/verify';

const meshes = fc
  .array(between(0.3, 1), { minLength: 9, maxLength: 14 })
  .map((widths) =>
    Float64Array.from(widths, (_, i) => widths.slice(0, i).reduce((sum, width) => sum + width, 0)),
  );

test('the classical five-point weights come out', () => {
  const [, first, second] = derivativeWeights([-2, -1, 0, 1, 2], 0, 2);
  [1, -8, 0, 8, -1].forEach((weight, k) => expect(12 * first[k]).toBeCloseTo(weight, 13));
  [-1, 16, -30, 16, -1].forEach((weight, k) => expect(12 * second[k]).toBeCloseTo(weight, 13));
});

test('every sliding stencil is exact for the polynomials that it can hold', () => {
  fc.assert(
    fc.property(meshes, fc.integer({ min: 3, max: 9 }), (nodes, width) => {
      const degree = width - 1;
      slidingStencils(nodes, { width, derivative: 2 }).forEach(({ start, weights }, row) => {
        const apply = (order) =>
          weights[order].reduce(
            (sum, weight, k) => sum + weight * ((nodes[start + k] - nodes[row]) / 5 + 1) ** degree,
            0,
          );
        expect(apply(1)).toBeCloseTo(degree / 5, 9);
        expect(apply(2)).toBeCloseTo((degree * (degree - 1)) / 25, 9);
      });
    }),
  );
});

test('repeated nodes are refused', () => {
  expect(() => derivativeWeights([0, 1, 0], 0.5, 1)).toThrow(/entry 2 is repeated/);
});
