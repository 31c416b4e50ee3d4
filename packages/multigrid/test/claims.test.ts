import { createRegistry, withOptions } from '@numerov/core';
import { jacobi, multigridSchemes, multigridVCycle } from '@numerov/multigrid';
import { assertClaims, verifyScheme } from '@numerov/verify';
import { describe, expect, test } from 'vitest';

describe('claims', () => {
  test.each(createRegistry().use(multigridSchemes).list())('of $id hold', (scheme) => {
    expect(assertClaims(scheme).passed).toBe(true);
  });

  test('hold under other options', () => {
    expect(assertClaims(withOptions(jacobi, { weight: 0.5 })).passed).toBe(true);
    expect(assertClaims(withOptions(multigridVCycle, { accelerate: 'cg' })).passed).toBe(true);
  });

  test.each(createRegistry().use(multigridSchemes).list('smoother'))(
    'of $id are sharp',
    (smoother) => {
      const claims = { smoothingFactor: 0.85 * smoother.claims.smoothingFactor };
      expect(verifyScheme({ ...smoother, claims }).passed).toBe(false);
    },
  );
});
