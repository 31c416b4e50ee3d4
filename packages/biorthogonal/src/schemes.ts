import { Complex, defineScheme, type Scheme } from '@numerov/core';

const { add, sub, mul, scale, timesI } = Complex;

export const biorthogonalExact: Scheme<'biorthogonal'> = defineScheme({
  kind: 'biorthogonal',
  id: 'biorthogonal-exact',
  summary:
    'The product under which all modes are orthogonal. It uses the x-derivatives of the data.',
  source: 'Tumin 2007',
  claims: { normalized: true, orthogonal: true },
  /** −∫ q†·[L₁q + L₂(αq − i ∂q/∂x)] dy. Without ∂q/∂x, iαq stands in for it. */
  project(overlaps) {
    const own = mul(overlaps.eigenvalue, overlaps.quadratic());
    const gradient = overlaps.quadraticOfGradient();
    const quadratic = gradient ? sub(own, timesI(gradient)) : scale(own, 2);
    return scale(add(overlaps.linear(), quadratic), -1);
  },
});

export const biorthogonalZouZhong: Scheme<'biorthogonal'> = defineScheme({
  kind: 'biorthogonal',
  id: 'biorthogonal-zou-zhong',
  summary:
    'The product through dH/dalpha. H is not linear in alpha, so other modes leak in by a few percent.',
  source: 'Zou & Zhong 2024',
  publishedClaim: 'orthogonal',
  claims: { normalized: true },
  project: (overlaps) => overlaps.firstOrder(),
});
