import { describe, expect, test } from 'vitest';
import { withOptions } from '@numerov/core';
import { conjugateGradient, gmres, sparseLu } from '@numerov/linalg';
import { verifyScheme } from '@numerov/verify';

function reasons(scheme) {
  return verifyScheme(scheme, { runs: 2 }).claims.flatMap(({ claim, failure }) =>
    failure ? [`${claim}: ${failure.reason}`] : [],
  );
}

/** Sparse LU with another `solve`. */
function altered(solve, claims = { solves: 'symmetric' }) {
  const prepare = (matrix) => {
    const exact = sparseLu.prepare(matrix, sparseLu.settings);
    return { solve: (...args) => solve(exact, ...args), dispose: () => exact.dispose() };
  };
  return { ...sparseLu, claims, prepare };
}

/** Its residual falls to exactly a hundredth in each iteration. */
function contracting(contraction) {
  return altered(
    (exact, vector, tolerance) => {
      const residuals = [1];
      while (residuals.at(-1) > tolerance) residuals.push(residuals.at(-1) / 100);
      exact.solve(vector, 0);
      vector.set(vector.map((value) => value * (1 - residuals.at(-1))));
      return { outcome: 'converged', residuals };
    },
    { contraction },
  );
}

test('the kit passes a true contraction', () => {
  expect(reasons(contracting(0.011))).toEqual([]);
});

describe('the kit catches', () => {
  test('an overstated contraction', () => {
    expect(reasons(contracting(0.009)).join()).toMatch(/contraction of iteration 1/);
    expect(reasons({ ...gmres, claims: { contraction: 0.3 } }).join()).toMatch(/contraction of/);
  });

  test('a wrong solution that is reported as converged', () => {
    const wrong = altered((exact, vector, tolerance) => {
      const report = exact.solve(vector, tolerance);
      vector[0] *= 1.001;
      return report;
    });
    expect(reasons(wrong)).toEqual(Array(3).fill(expect.stringMatching(/the relative residual/)));
  });

  test('success on data that are not finite', () => {
    const hopeful = altered((exact, ...args) => ({
      ...exact.solve(...args),
      outcome: 'converged',
    }));
    expect(reasons(hopeful).join()).toMatch(/with NaN is converged/);
  });

  test('an invented residual', () => {
    const vague = altered((exact, ...args) => ({ ...exact.solve(...args), residuals: [1, 1e-10] }));
    expect(reasons(vague).join()).toMatch(/reported residual/);
  });

  test('a solver that reads the matrix after it is prepared', () => {
    const prepare = (matrix) => ({
      solve: (...args) => sparseLu.prepare(matrix, sparseLu.settings).solve(...args),
      dispose: () => undefined,
    });
    expect(reasons({ ...sparseLu, claims: { solves: 'symmetric' }, prepare }).join()).toMatch(
      /NaN/,
    );
  });

  test('too wide a class', () => {
    expect(reasons({ ...conjugateGradient, claims: { solves: 'elliptic' } }).join()).toMatch(
      /not symmetric/,
    );
    const short = withOptions(gmres, { maxIterations: 100, preconditioner: 'jacobi' });
    expect(reasons({ ...short, claims: { solves: 'general' } }).join()).toMatch(
      /general sparse systems: the outcome is stalled/,
    );
  });
});
