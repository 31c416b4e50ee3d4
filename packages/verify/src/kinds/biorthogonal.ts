import { Complex, complex, type Overlaps, type Scheme } from '@numerov/core';
import fc from 'fast-check';
import { between } from '../arbitraries.js';
import { claim, demandSmall, type ClaimCheckers, type ClaimProperty } from '../claim.js';

const { add, sub, mul, scale, timesI } = Complex;

const numbers = (from: number, to: number): fc.Arbitrary<Complex> =>
  fc.tuple(between(from, to), between(-0.5, 0.5)).map(([re, im]) => complex(re, im));

/**
 * The smallest pencil with two modes, L(α) = c(α − a)(α − b), with the adjoint of mode a. The data are
 * own·exp(iax) + other·exp(ibx) at x = 0. Returns the error in the amplitude of mode a.
 */
function amplitudeError(
  scheme: Scheme<'biorthogonal'>,
  [a, b, c, own]: readonly Complex[],
  other: Complex,
): number {
  const value = add(own, other);
  const gradient = timesI(add(mul(a, own), mul(b, other)));
  const norm = mul(c, sub(b, a));
  const overlaps: Overlaps = {
    eigenvalue: a,
    linear: () => scale(mul(mul(c, add(a, b)), value), -1),
    quadratic: () => mul(c, value),
    quadraticOfGradient: () => mul(c, gradient),
    firstOrder: () => mul(norm, value),
  };
  return Complex.distance(Complex.div(scheme.project(overlaps, scheme.settings), norm), own);
}

function recovery(
  text: string,
  scheme: Scheme<'biorthogonal'>,
  others: fc.Arbitrary<Complex>,
): ClaimProperty[] {
  const pencils = fc.tuple(numbers(0.5, 1), numbers(1.5, 3), numbers(0.5, 2), numbers(0.5, 2));
  const property = fc.property(pencils, others, (pencil, other) => {
    demandSmall('the error in the amplitude', amplitudeError(scheme, pencil, other), 1e-13);
  });
  return [claim(text, property)];
}

export const biorthogonalCheckers: ClaimCheckers<'biorthogonal'> = {
  normalized: (scheme) => recovery('recovers a lone mode', scheme, fc.constant(complex(0))),
  orthogonal: (scheme) => recovery('is blind to other modes', scheme, numbers(0.5, 2)),
};
