import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Complex, complex } from '@numerov/core';
import { between } from '@numerov/verify';

const numbers = fc
  .tuple(between(-150, 150), between(-3.14, 3.14))
  .map(([exponent, angle]) => Complex.scale(Complex.exp(complex(0, angle)), 10 ** exponent));

test('division undoes multiplication at any scale', () => {
  fc.assert(
    fc.property(numbers, numbers, (a, b) => {
      expect(Complex.distance(Complex.div(Complex.mul(a, b), b), a) / Complex.abs(a)).toBeLessThan(
        1e-15,
      );
    }),
  );
});

test('the square root is the principal one', () => {
  fc.assert(
    fc.property(numbers, (a) => {
      const root = Complex.sqrt(a);
      expect(root.re).toBeGreaterThanOrEqual(0);
      expect(Complex.distance(Complex.mul(root, root), a) / Complex.abs(a)).toBeLessThan(1e-15);
    }),
  );
});
