import fc from 'fast-check';
import { expect, test } from 'vitest';
import { multiply, multiplySparse, toBanded } from '@numerov/linalg';
import {
  along,
  deriveStencil,
  differenceOperator,
  formatStencil,
  modifiedWavenumber,
  offsets,
  pointsPerWavelength,
  stencilOperator,
  tensorProduct,
} from '@numerov/stencil';

const exactly = (terms) => terms.map(({ exact }) => exact).join(' ');
const distance = (a, b) => Math.max(...a.map((value, i) => Math.abs(value - b[i])));

test('classical stencils come out exactly, with their errors', () => {
  const numerov = deriveStencil({ derivative: 2, values: [-1, 0, 1], implicit: [-1, 1] });
  expect([
    exactly(numerov.implicit),
    exactly(numerov.values),
    numerov.order,
    numerov.truncation.exact,
  ]).toEqual(['1/10 1 1/10', '6/5 -12/5 6/5', 4, '-1/240']);
  expect(deriveStencil({ values: offsets(-2, 2) })).toMatchObject({
    order: 4,
    truncation: { exact: '-1/30' },
  });
  expect(exactly(deriveStencil({ values: ['-3/2', -0.5, '0.5', 15e-1] }).values)).toBe(
    '1/24 -9/8 9/8 -1/24',
  );
  expect(exactly(deriveStencil({ values: offsets(0, 2), gradients: [1] }).values)).toBe(
    '-5/2 2 1/2',
  );
  expect(formatStencil(deriveStencil({ values: [-1, 0, 1] }), 'latex')).toBe(
    "u'_{i} = (-\\frac{1}{2} u_{i-1} + \\frac{1}{2} u_{i+1}) / h + O(h^{2})",
  );
});

test.each([
  [{ values: [0, 1, 1] }, /do not determine/],
  [{ values: [0, 'a'] }, /values: cannot hold/],
  [{ values: [0, '1/0'] }, /values: cannot hold/],
  [{ values: [0, 1], derivative: 2 }, /number of offsets/],
  [{ values: offsets(0, 200) }, /number of offsets/],
])('a bad rule is refused (%#)', (rule, message) => {
  expect(() => deriveStencil(rule)).toThrow(message);
});

test('the central difference has the wavenumber sin(kh)', () => {
  const central = deriveStencil({ values: [-1, 1] });
  expect(modifiedWavenumber(central, 1).re).toBeCloseTo(Math.sin(1), 14);
  expect(pointsPerWavelength(central, 1e-4) / ((2 * Math.PI) / Math.sqrt(6e-4))).toBeCloseTo(1, 2);
  expect(
    modifiedWavenumber(deriveStencil({ values: offsets(-3, 3), alpha: -6 }), Math.PI).im,
  ).toBeCloseTo(-8 / 15, 13);
});

test.each([1, 2, 3])('derivative %i keeps its order on a rough mesh', (derivative) => {
  const errorOn = (cells) => {
    const nodes = Float64Array.from(
      { length: cells + 1 },
      (_, i) => (i + [0, 0.35, -0.2][i % 3]) / cells,
    );
    const got = along(
      [cells + 1],
      0,
      differenceOperator({ nodes, periodic: false }, { derivative, order: 4 }),
    ).apply(nodes.map((x) => Math.exp(4 * x)));
    return distance(
      got,
      nodes.map((x) => 4 ** derivative * Math.exp(4 * x)),
    );
  };
  expect(Math.log2(errorOn(48) / errorOn(96))).toBeGreaterThan(3.8);
});

const shapes = fc.array(fc.integer({ min: 7, max: 21 }), { minLength: 1, maxLength: 3 });
const valuesOn = (shape, seed) =>
  Float64Array.from({ length: shape.reduce((a, b) => a * b) }, (_, i) => Math.sin(seed + i * i));
const lineOf = (size, periodic) => ({
  nodes: Float64Array.from(offsets(0, periodic ? size : size - 1)),
  periodic,
});

/** What the kernel does, plainly. */
function applyPlainly(shape, axis, rows, values) {
  const stride = shape.slice(0, axis).reduce((a, b) => a * b, 1);
  const size = shape[axis];
  return values.map((_, index) => {
    const row = Math.floor(index / stride) % size;
    const { start, weights } = rows[row];
    return weights.reduce(
      (sum, weight, k) =>
        sum + weight * values[index + (((start + k + size) % size) - row) * stride],
      0,
    );
  });
}

test('explicit and compact operators apply along any axis', () => {
  const compact = deriveStencil({ values: offsets(-2, 2), implicit: [-1, 1], alpha: -1 });
  const closures = [
    deriveStencil({ values: offsets(0, 3), implicit: [1] }),
    deriveStencil({ values: [-1, 0, 1], implicit: [-1, 1] }),
  ];
  fc.assert(
    fc.property(shapes, fc.nat(), fc.boolean(), (shape, draw, periodic) => {
      const [axis, values] = [draw % shape.length, valuesOn(shape, draw)];
      const explicit = differenceOperator(lineOf(shape[axis], periodic), { order: 1 + (draw % 6) });
      expect(
        distance(
          along(shape, axis, explicit).apply(values),
          applyPlainly(shape, axis, explicit.rows, values),
        ),
      ).toBeLessThan(1e-13);
      const line = stencilOperator(lineOf(shape[axis], periodic), compact, closures);
      const result = along(shape, axis, line).apply(values);
      expect(
        distance(
          applyPlainly(shape, axis, line.implicit, result),
          applyPlainly(shape, axis, line.rows, values),
        ),
      ).toBeLessThan(1e-12);
    }),
    { seed: 1, numRuns: 40 },
  );
});

test('sums, products and coefficients agree with their matrices', () => {
  const pade = deriveStencil({ values: [-1, 0, 1], implicit: [-1, 1] });
  fc.assert(
    fc.property(
      shapes.map((shape) => shape.slice(0, 2)),
      fc.nat(),
      (shape, seed) => {
        const [values, coefficients] = [valuesOn(shape, seed), valuesOn(shape, 1)];
        const product = tensorProduct(
          shape,
          shape.map((size) => differenceOperator(lineOf(size, false), { order: 2 })),
        );
        const compact = along(shape, 0, stencilOperator(lineOf(shape[0], true), pade));
        const operator = product.times(coefficients).plus(compact.after(product).times(2));
        const inner = product.apply(values);
        const wanted = compact
          .apply(inner)
          .map((value, i) => 2 * value + coefficients[i] * inner[i]);
        for (const got of [
          operator.apply(values),
          multiplySparse(operator.assemble(), values),
          multiply(toBanded(operator.assemble()), values),
        ]) {
          expect(distance(got, wanted)).toBeLessThan(1e-12);
        }
      },
    ),
    { seed: 1, numRuns: 15 },
  );
});
