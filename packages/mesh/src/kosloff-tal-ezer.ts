import { checkNumber, defineScheme, type Interval, type Scheme } from '@numerov/core';
import { mappedNodes } from './mapped.js';

/**
 * xᵢ = asin(α·sᵢ)/asin α with sᵢ = −cos(πi/N), mapped onto the interval. α = 0 gives Chebyshev's
 * nodes and α = 1 equal cells.
 */
export function arcsineNodes(interval: Interval, cells: number, alpha: number): Float64Array {
  checkNumber('alpha', alpha, { min: 0, max: 1 });
  return mappedNodes(interval, cells, (position) => {
    if (alpha === 1) return position;
    // The sine form is exactly antisymmetric.
    const chebyshev = Math.sin(Math.PI * (position - 0.5));
    const x = alpha < 1e-8 ? chebyshev : Math.asin(alpha * chebyshev) / Math.asin(alpha);
    return (1 + x) / 2;
  });
}

export const kosloffTalEzerMesh: Scheme<
  'mesh',
  { readonly alpha: number | undefined; readonly order: number }
> = defineScheme({
  kind: 'mesh',
  id: 'kosloff-tal-ezer',
  summary: 'Arcsine mesh, clustered at both ends so that high-order closures are stable.',
  source: 'Kosloff & Tal-Ezer 1993; Zhong & Tatineni 2003',
  options: {
    alpha: {
      type: 'number',
      min: 0,
      max: 1,
      summary: '0 is Chebyshev, 1 is uniform. Left out, it is 1/cosh((order + 1)/cells).',
    },
    order: {
      type: 'number',
      integer: true,
      min: 1,
      max: 64,
      default: 6,
      summary: 'The order of the scheme that the default alpha keeps stable.',
    },
  },
  claims: { monotone: true, symmetric: true },
  claimsFor: ({ alpha }) => ({ monotone: true, symmetric: true, nested: alpha !== undefined }),
  nodes: (interval, cells, { alpha, order }) =>
    arcsineNodes(interval, cells, alpha ?? 1 / Math.cosh((order + 1) / cells)),
});
