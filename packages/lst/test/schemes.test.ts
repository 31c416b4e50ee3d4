import fc from 'fast-check';
import { expect, test } from 'vitest';
import { flatPlate } from '@numerov/base-flow';
import { Complex, withOptions } from '@numerov/core';
import { findModes, lstChebyshev, lstCompact4, lstCompact6, lstLagrangeFd } from '@numerov/lst';
import { uniformMesh } from '@numerov/mesh';
import { between } from '@numerov/verify';
import { eigenvalueOf, mach45, modeF, modeS, tableOne } from './helpers.js';

const lagrange = (options) => withOptions(lstLagrangeFd, options);
const exactS = findModes(tableOne, { guess: modeS, cells: 600 }).modes[0].alpha;

test.each([
  lstCompact4,
  lstLagrangeFd,
  lagrange({ width: 7, zones: 3 }),
  lagrange({ zoneEnds: [10] }),
])('scheme %# finds both modes to 1e-8', (scheme) => {
  const { modes, status } = findModes(tableOne, { scheme });
  expect(status).toBe('converged');
  expect(Complex.distance(modes[0].alpha, modeS)).toBeLessThan(1e-8);
  expect(Complex.distance(modes[1].alpha, modeF)).toBeLessThan(1e-8);
});

test.each([
  [lstCompact4, uniformMesh, 100, 1.7e-8],
  [lstCompact6, uniformMesh, 50, 8.0e-9],
  [lstCompact6, uniformMesh, 100, 1.4e-10],
  [lagrange({ width: 3, stretching: 0.99 }), undefined, 200, 5.3e-6],
  [lagrange({ width: 5, stretching: 0.99 }), undefined, 200, 5.1e-8],
  [lagrange({ width: 7, stretching: 0.99 }), undefined, 200, 9.8e-10],
])(
  'case %# has the error of an independent code, and an estimate just above it',
  (scheme, mesh, cells, wanted) => {
    const flow = { ...mach45, domain: [0, 22.5] };
    const [mode] = findModes({ ...tableOne, flow }, { scheme, mesh, cells, guess: modeS }).modes;
    const error = Complex.distance(mode.alpha, exactS);
    expect(error / wanted).toBeCloseTo(1, 1);
    expect(mode.errorEstimate).toBeGreaterThan(error);
    expect(mode.errorEstimate).toBeLessThan(3 * error);
  },
);

const problems = fc
  .record({
    mach: between(0, 20),
    overAdiabatic: between(0.1, 1.5),
    logReynolds: between(2, 4),
    size: between(0.3, 3),
    slant: fc.constantFrom(0, 0, 1),
    isSpatial: fc.boolean(),
  })
  .map(({ mach, overAdiabatic, logReynolds, size, slant, isSpatial }) => {
    const flow = flatPlate({ mach, edgeTemperature: 120, wall: { overAdiabatic } });
    const wavenumber = size / (flow.domain[1] - 8);
    const setting = { flow, reynolds: 10 ** logReynolds, beta: slant * wavenumber };
    return isSpatial
      ? { ...setting, omega: wavenumber * Math.min(0.9, 0.3 + mach / 8) }
      : { ...setting, alpha: wavenumber };
  });

test(
  'from Mach 0 to 20 and R = 100 to 10000, the default agrees with Chebyshev collocation',
  { tags: 'slow' },
  () => {
    fc.assert(
      fc.property(fc.noShrink(fc.noBias(problems)), (problem) => {
        const window = { growth: [-0.05, 0.25] };
        const result = findModes(problem, { window });
        expect(result.status).toBe('converged');
        // The dense spectrum brings candidates of its own, so this also tests the search.
        const check = findModes(problem, {
          scheme: withOptions(lstChebyshev, { spectrumCells: 32 }),
          tolerance: 1e-6,
          window,
          labels: false,
        });
        expect(check.modes.length > 0).toBe(result.modes.length > 0);
        for (const other of check.modes) {
          const distances = result.modes.map(
            (mode) =>
              Complex.distance(eigenvalueOf(problem, mode), eigenvalueOf(problem, other)) -
              mode.errorEstimate,
          );
          expect(Math.min(...distances)).toBeLessThanOrEqual(other.errorEstimate);
        }
      }),
      { numRuns: Number(process.env.NUMEROV_RUNS ?? 10) },
    );
  },
  3_600_000,
);

test('the error estimate bounds the true error over the same range', () => {
  fc.assert(
    fc.property(fc.noBias(problems), fc.constantFrom(undefined, 30, 60), (problem, cells) => {
      for (const mode of findModes(problem, { cells, labels: false }).modes) {
        const value = eigenvalueOf(problem, mode);
        const [exact] = findModes(problem, {
          guess: value,
          cells: 1500,
          estimateError: false,
          labels: false,
        }).modes;
        expect(Complex.distance(value, eigenvalueOf(problem, exact))).toBeLessThan(
          mode.errorEstimate,
        );
      }
    }),
    { numRuns: 4 * Number(process.env.NUMEROV_RUNS ?? 10) },
  );
}, 3_600_000);
