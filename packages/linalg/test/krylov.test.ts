import { describe, expect, test } from 'vitest';
import { withOptions } from '@numerov/core';
import {
  bicgstab,
  conjugateGradient,
  gmres,
  incompleteLu,
  Krylov,
  krylovSolver,
  productOf,
  solveSparse,
  sparseMatrix,
  StalledSolveError,
  toSparse,
} from '@numerov/linalg';
import { assertClaims } from '@numerov/verify';
import { kernelBytesInUse, withResource, withWorkspace } from '@numerov/wasm';
import { KernelVectors } from '../src/iterative/vectors.js';
import {
  codeOf,
  fromDense,
  grid,
  LAPLACIAN,
  norm,
  plainProduct,
  randomVector,
  relativeDistance,
  toDense,
  vortex,
} from './systems.js';

const poisson = toSparse(grid([31, 29], LAPLACIAN));

function run(scheme, matrix, b, tolerance, options = {}) {
  const x = b.slice();
  const report = withResource(
    scheme.prepare(matrix, withOptions(scheme, options).settings),
    (solver) => solver.solve(x, tolerance),
  );
  return { ...report, x, actual: relativeDistance(plainProduct(toSparse(matrix), x), b) };
}

test.each([1, 2, 3, 4, 5, 39])('the vector kernels match plain loops at length %i', (size) => {
  withWorkspace((workspace) => {
    const space = new KernelVectors(workspace, size);
    const [a, b] = [randomVector(size, 1), randomVector(size, 2)];
    const source = workspace.float64From(b);
    const after = (change) => {
      const target = workspace.float64From(a);
      change(target);
      return target.copy();
    };
    expect(after((y) => space.addScaled(y, 0.3, source))).toEqual(a.map((y, i) => y + 0.3 * b[i]));
    expect(after((y) => space.scaleAndAdd(y, 0.3, source))).toEqual(
      a.map((y, i) => 0.3 * y + b[i]),
    );
    expect(after((y) => space.divide(y, source, 3))).toEqual(b.map((x) => x / 3));
    expect(after((y) => space.divideEntries(y, y, source))).toEqual(a.map((y, i) => y / b[i]));
    expect(space.dot(workspace.float64From(a), source)).toBeCloseTo(
      a.reduce((sum, y, i) => sum + y * b[i], 0),
      13,
    );
    for (const scale of [1, 1e-200, 1e200]) {
      expect(space.norm(workspace.float64From(a.map((y) => y * scale))) / scale).toBeCloseTo(
        norm(a),
        13,
      );
    }
  });
});

describe('incompleteLu', () => {
  const applied = (matrix, x) =>
    withResource(incompleteLu(matrix), ({ apply }) =>
      withWorkspace((workspace) => {
        const product = workspace.float64(x.length);
        apply(workspace.float64From(x), product);
        return product.copy();
      }),
    );

  test('is Gaussian elimination that drops all fill', () => {
    const matrix = toSparse(vortex(6, 1.5, true));
    const [pattern, factors] = [toDense(matrix), toDense(matrix)];
    for (const [k, pivotRow] of factors.entries()) {
      for (let i = k + 1; i < matrix.size; i++) {
        factors[i][k] /= pivotRow[k];
        for (let j = k + 1; j < matrix.size; j++) {
          if (pattern[i][j] !== 0) factors[i][j] -= factors[i][k] * pivotRow[j];
        }
      }
    }
    const upper = fromDense(factors.map((row, i) => row.map((value, j) => (j < i ? 0 : value))));
    const lower = fromDense(
      factors.map((row, i) => row.map((value, j) => (j < i ? value : Number(i === j)))),
    );
    const x = randomVector(matrix.size);
    expect(
      relativeDistance(applied(matrix, plainProduct(lower, plainProduct(upper, x))), x),
    ).toBeLessThan(1e-14);
  });

  test('survives a zero pivot', () => {
    expect([
      ...solveSparse(
        fromDense([
          [0, 2],
          [4, 0],
        ]),
        [2, 8],
        { solver: gmres },
      ),
    ]).toEqual([expect.closeTo(2, 12), expect.closeTo(1, 12)]);
  });
});

describe.each([conjugateGradient, gmres, bicgstab])('$id', (scheme) => {
  const b = randomVector(poisson.size);

  test.each(['ilu', 'jacobi'])('keeps its claims with %s', (preconditioner) => {
    expect(assertClaims(withOptions(scheme, { preconditioner }), { runs: 4 }).passed).toBe(true);
  });

  test('needs under half the iterations with ILU', () => {
    const [none, ilu] = ['none', 'ilu'].map((preconditioner) =>
      run(scheme, poisson, b, 1e-10, { preconditioner }),
    );
    expect(none.actual).toBeLessThan(1e-10);
    expect(ilu.residuals.length).toBeLessThan(none.residuals.length / 2);
  });

  test('ends in as many iterations as there are distinct eigenvalues', () => {
    const diagonal = sparseMatrix(poisson.size, (row) => [[row, 1 + (row % 5)]]);
    expect(run(scheme, diagonal, b, 1e-11, { preconditioner: 'none' }).residuals).toHaveLength(6);
  });

  test('stops soon at rounding error, and says so', () => {
    const { outcome, residuals, actual } = run(scheme, poisson, b, 1e-20);
    expect(outcome).toBe('rounding');
    expect(actual).toBeLessThan(1e-14);
    expect(residuals.at(-1) / actual).toBeCloseTo(1, 1);
    expect(residuals.length).toBeLessThan(80);
  });

  test('stalls with its history and its last iterate', () => {
    const { outcome, residuals, actual } = run(scheme, poisson, b, 1e-10, { maxIterations: 5 });
    expect(outcome).toBe('stalled');
    expect(residuals).toHaveLength(6);
    expect(residuals[5]).toBeCloseTo(actual, 12);
  });

  test.each(['ilu', 'none'])(
    'stalls on a system that has no solution, with %s',
    (preconditioner) => {
      const torus = grid([12, 12], LAPLACIAN, [true, true]);
      const unbalanced = randomVector(144).map((value) => value + 0.3);
      expect(run(scheme, torus, unbalanced, 1e-8, { preconditioner }).outcome).toBe('stalled');
    },
  );

  test.each([1e-250, 1e250])('solves for a right side of size %d', (scale) => {
    const { outcome, x } = run(
      scheme,
      poisson,
      b.map((value) => value * scale),
      1e-10,
    );
    expect(outcome).toBe('converged');
    expect(
      relativeDistance(
        plainProduct(
          poisson,
          x.map((value) => value / scale),
        ),
        b,
      ),
    ).toBeLessThan(1e-10);
  });

  test('stalls where the solution overflows', () => {
    expect(run(scheme, fromDense([[1e-100]]), Float64Array.of(1e300), 1e-8).outcome).toBe(
      'stalled',
    );
  });

  test('frees its memory', () => {
    const before = kernelBytesInUse();
    run(scheme, poisson, b, 1e-20);
    expect(kernelBytesInUse()).toBe(before);
  });
});

describe('krylovSolver', () => {
  test.each(['cg', 'gmres', 'bicgstab'])('%s believes no product that is not finite', (method) => {
    withWorkspace((workspace) => {
      const spoilt = (x, product) => product.view().set(x.view().with(1, NaN));
      const { outcome } = withResource(krylovSolver(method, 3), (solver) =>
        solver.solve(spoilt, undefined, workspace.float64From([1, 2, 3]), 0.5),
      );
      expect(outcome).toBe('stalled');
    });
  });

  test('GMRES allocates only the basis vectors that it uses', () => {
    const size = 8000;
    withWorkspace((workspace) => {
      const vector = workspace.float64From(randomVector(size));
      const before = kernelBytesInUse();
      withResource(krylovSolver('gmres', size, { restart: 200 }), (solver) => {
        const twoValues = (x, product) =>
          product.view().set(x.view().map((value, i) => value * (1 + (i % 2))));
        expect(solver.solve(twoValues, undefined, vector, 1e-12).residuals).toHaveLength(3);
        expect(kernelBytesInUse() - before).toBe(5 * 8 * size);
      });
    });
  });

  test('refuses bad arguments', () => {
    expect(() => krylovSolver('minres', 3)).toThrow(/^method/);
    expect(() => krylovSolver('gmres', 3, { restart: 0 })).toThrow(/^restart/);
  });
});

test('GMRES converges across restarts, on kernel and on plain vectors', () => {
  const matrix = vortex(15, 1, true);
  const b = randomVector(matrix.size);
  expect(run(gmres, matrix, b, 1e-10, { restart: 3 }).actual).toBeLessThan(1e-10);
  const x = b.slice();
  new Krylov(matrix.size, 12).solve(productOf(matrix), (from, to) => to.set(from), x, 1e-10);
  expect(relativeDistance(plainProduct(toSparse(matrix), x), b)).toBeLessThan(1e-10);
});

test('BiCGStab solves where only boundary rows have a right side', () => {
  const line = sparseMatrix(30, (row) =>
    row % 29 === 0
      ? [[row, 1]]
      : [
          [row - 1, -1],
          [row, 2],
          [row + 1, -1],
        ],
  );
  const b = new Float64Array(30).with(29, 1);
  expect(run(bicgstab, line, b, 1e-10, { preconditioner: 'none' }).outcome).toBe('converged');
});

describe('solveSparse', () => {
  const b = randomVector(poisson.size);

  test("heeds the solver's own tolerance, unless it is given one", () => {
    const solver = withOptions(gmres, { tolerance: 1e-3 });
    const residual = (options) =>
      relativeDistance(plainProduct(poisson, solveSparse(poisson, b, options)), b);
    expect(Math.log10(residual({ solver }))).toBeCloseTo(-3.4, 0);
    expect(residual({ solver, tolerance: 1e-12 })).toBeLessThan(1e-12);
  });

  test('throws a stall with its history', () => {
    const solve = () =>
      solveSparse(poisson, b, { solver: withOptions(gmres, { maxIterations: 9 }) });
    expect(solve).toThrow(StalledSolveError);
    expect(solve).toThrow(/after 9 iterations, with relative residuals 1.0e\+0, /);
    expect(codeOf(solve)).toBe('no-convergence');
  });

  test('refuses bad data, and a solver that does not apply', () => {
    expect(() => solveSparse(poisson, b.with(7, NaN))).toThrow(/^b\[7\]/);
    expect(() => solveSparse(poisson, [1])).toThrow(/^b: has 1/);
    expect(
      codeOf(() => solveSparse(vortex(2, 1, true), [1, 2, 3, 4], { solver: conjugateGradient })),
    ).toBe('scheme-refused');
  });
});
