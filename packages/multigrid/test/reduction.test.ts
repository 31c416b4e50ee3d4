import { defineScheme, withOptions, type RelaxationPass } from '@numerov/core';
import {
  fourColour,
  fourColourOddFirst,
  jacobi,
  lexicographic,
  multigridPreconditioner,
  multigridVCycle,
  redBlack,
  type PreconditionerOptions,
  type Smoother,
} from '@numerov/multigrid';
import { withResource } from '@numerov/wasm';
import { describe, expect, test } from 'vitest';
import { norm, plainCycle } from './plain.js';
import { FIVE_POINT, NINE_POINT, seededValues, sharedRow } from './problems.js';
import { expectWithin, times } from './solving.js';

describe('the reduction per cycle', () => {
  const [SETTLING, COUNTED] = [10, 10];

  /** The mean reduction of a random error's residual, under a map near A⁻¹. */
  function reduction(
    row: number[],
    cells: number,
    apply: (r: Float64Array) => Float64Array,
  ): number {
    const matrix = sharedRow([cells - 1, cells - 1], row);
    let error = seededValues(matrix.size);
    const norms = Array.from({ length: SETTLING + COUNTED + 1 }, () => {
      const residual = times(matrix, error);
      const correction = apply(residual.slice());
      error = error.map((value, node) => value - correction[node]);
      return norm(residual);
    });
    return (norms[SETTLING + COUNTED] / norms[SETTLING]) ** (1 / COUNTED);
  }

  function factorOf(row: number[], cells: number, options: PreconditionerOptions): number {
    const matrix = sharedRow([cells - 1, cells - 1], row);
    return withResource(multigridPreconditioner(matrix, options), ({ apply }) =>
      reduction(row, cells, (residual) => {
        apply(residual, residual);
        return residual;
      }),
    );
  }

  function changedRedBlack(
    change: (passes: readonly RelaxationPass[]) => RelaxationPass[],
  ): Smoother {
    return defineScheme({
      kind: 'smoother',
      id: 'changed-red-black',
      summary: 'A variant of red-black.',
      source: 'This test',
      claims: redBlack.claims,
      passes: (dimensions) => change(redBlack.passes(dimensions, {})),
    });
  }

  const atOnce = changedRedBlack((passes) =>
    passes.map((pass) => ({ ...pass, simultaneous: true })),
  );

  test.each<[string, number[], PreconditionerOptions, number[]]>([
    ['the default', NINE_POINT, {}, [0.055, 0.066, 0.064]],
    ['V(2,1)', NINE_POINT, { sweepsBefore: 2 }, [0.032, 0.039, 0.039]],
    ['a colour at once', NINE_POINT, { smoother: atOnce }, [0.088, 0.094, 0.094]],
    ['four colours', NINE_POINT, { smoother: fourColour }, [0.055, 0.065, 0.064]],
    [
      'four colours, odd first',
      NINE_POINT,
      { smoother: fourColourOddFirst },
      [0.069, 0.073, 0.075],
    ],
    ['lexicographic', NINE_POINT, { smoother: lexicographic }, [0.095, 0.126, 0.128]],
    [
      'full injection',
      NINE_POINT,
      { smoother: lexicographic, restriction: 'full-injection' },
      [0.116, 0.171, 0.181],
    ],
    ['half weighting', NINE_POINT, { restriction: 'half-weighting' }, [0.093, 0.116, 0.126]],
    ['half injection', NINE_POINT, { restriction: 'half-injection' }, [0.096, 0.227, 0.287]],
    ['Jacobi', NINE_POINT, { smoother: jacobi }, [0.267, 0.269, 0.272]],
    [
      'five points, half injection',
      FIVE_POINT,
      { restriction: 'half-injection' },
      [0.106, 0.155, 0.172],
    ],
    ['five points', FIVE_POINT, {}, [0.116, 0.109, 0.111]],
  ])('of %s', (name, row, options, factors) => {
    // The rates drift from cycle to cycle, and that of half injection on nine points drifts most.
    const share = name === 'half injection' ? 0.2 : 0.12;
    for (const [k, cells] of [16, 64, 128].entries())
      expectWithin(factorOf(row, cells, options), factors[k], share);
  });

  test.each([16, 64, 256])('is at most 0.08 by default, on %i cells', (cells) => {
    expect(factorOf(NINE_POINT, cells, {})).toBeLessThan(0.08);
  });

  test('is poor without the factor 4 on the coarse right side', () => {
    const matrix = sharedRow([15, 15], NINE_POINT);
    const factor = reduction(NINE_POINT, 16, (residual) => {
      const x = new Float64Array(matrix.size);
      plainCycle(matrix, { passes: redBlack.passes(2, {}), factor: 1 }, x, residual);
      return x;
    });
    expect(factor).toBeGreaterThan(0.6);
    expect(factor).toBeLessThan(1);
  });

  test('is poor for half injection with the odd colour first', () => {
    const smoother = changedRedBlack((passes) => passes.toReversed());
    const factor = factorOf(NINE_POINT, 64, { smoother, restriction: 'half-injection' });
    expect(factor).toBeGreaterThan(0.85);
    expect(factor).toBeLessThan(1);
  });

  test.each([[NINE_POINT], [FIVE_POINT]])('red-black with full injection is refused', (row) => {
    const scheme = withOptions(multigridVCycle, { restriction: 'full-injection' });
    const matrix = sharedRow([31, 31], row);
    expect(scheme.accepts(matrix, scheme.settings)).toMatch(/diverges/);
    expect(() => scheme.prepare(matrix, scheme.settings)).toThrow(/diverges/);
  });
});
