import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import {
  createMatrix,
  solveLinear,
  solveSparse,
  SparseLu,
  sparseLu,
  sparseMatrix,
  sparseRow,
  toSparse,
} from '@numerov/linalg';
import { assertClaims } from '@numerov/verify';
import { kernelBytesInUse, withResource, withWorkspace } from '@numerov/wasm';
import { kernels } from '../src/kernels.js';
import {
  codeOf,
  fromDense,
  grid,
  LAPLACIAN,
  mapEntries,
  plainProduct,
  randomMatrices,
  randomVector,
  relativeDistance,
  toDense,
  trial,
  vortex,
} from './systems.js';

test('sparse-lu keeps its claims', () => {
  expect(assertClaims(sparseLu).claims).toHaveLength(7);
});

test.each([
  [1, 1, 1],
  [4, 4, 4],
  [7, 5, 3],
  [197, 6, 131],
])('the block product matches plain loops: %i x %i, depth %i', (rows, columns, depth) => {
  const size = depth + Math.max(rows, columns);
  const before = randomVector((size + 1) * (size + 4));
  const expected = before.slice();
  for (let j = depth; j < depth + columns; j++) {
    for (let i = depth; i < depth + rows; i++) {
      for (let k = 0; k < depth; k++)
        expected[j * size + i] -= before[k * size + i] * before[j * size + k];
    }
  }
  withWorkspace((workspace) => {
    const front = workspace.float64From(before);
    const scratch = workspace.float64(kernels().blockProductScratch()).address;
    const at = (row, column) => front.address + 8 * (column * size + row);
    kernels().subtractBlockProduct(
      at(depth, depth),
      at(depth, 0),
      at(0, depth),
      8 * size,
      rows,
      columns,
      depth,
      scratch,
    );
    expect(relativeDistance(front.copy(), expected)).toBeLessThan(1e-14);
  });
});

describe('SparseLu', () => {
  test('agrees with dense LU on matrices that need pivoting', () => {
    const property = fc.property(randomMatrices, (matrix) => {
      const { size } = matrix;
      const dense = toDense(matrix);
      const full = createMatrix({ structure: 'dense', field: 'real', size }, (i, j) => dense[i][j]);
      const b = randomVector(size);
      expect(relativeDistance(solveSparse(matrix, b), solveLinear(full, b))).toBeLessThan(1e-9);
    });
    fc.assert(property);
  });

  test.each([
    ['a compact vortex at cell Peclet 1e12', vortex(48, 1e12, true), 1e-9],
    ['Helmholtz, indefinite', grid([48, 47], LAPLACIAN.with(4, 11.3)), 1e-11],
    ['27 points', grid([11, 12, 13], randomVector(27).with(13, 9), [true, false, true]), 1e-12],
  ])('solves %s', (_, matrix, bound) => {
    const { outcome, error } = trial(matrix);
    expect(outcome).toBe('converged');
    expect(error).toBeLessThan(bound);
  });

  test('delays the pivots that central convection makes tiny', () => {
    const { outcome, error, delayedPivots } = trial(vortex(48, 1e7, false));
    expect(outcome).toBe('converged');
    expect(delayedPivots).toBeGreaterThan(100);
    expect(error).toBeLessThan(1e-7);
  });

  test('solves a saddle point problem, whose second block is zero', () => {
    const nodes = 400;
    const remainder = sparseMatrix(2 * nodes, (row) =>
      row < nodes
        ? [[row + nodes, 1]]
        : [
            [row - nodes, 2],
            [(row + 5) % nodes, 1],
          ],
    );
    const weights = [...Array(nodes).fill(LAPLACIAN).flat(), ...Array(9 * nodes).fill(0)];
    expect(trial({ ...grid([20, 20], weights), size: 2 * nodes, remainder }).error).toBeLessThan(
      1e-12,
    );
  });

  test('is indifferent to the units of equations and unknowns', () => {
    const sparse = toSparse(vortex(12, 3, true));
    const [rows, units] = [5, 6].map((seed) => randomVector(sparse.size, seed));
    const unit = (column) => 10 ** (10 * units[column]);
    const scaled = mapEntries(
      sparse,
      (value, row, column) => value * 10 ** (100 * rows[row]) * unit(column),
    );
    const expected = randomVector(sparse.size);
    const b = plainProduct(
      scaled,
      expected.map((value, i) => value / unit(i)),
    );
    const x = solveSparse(scaled, b).map((value, i) => value * unit(i));
    expect(relativeDistance(x, expected)).toBeLessThan(1e-11);
  });

  test('calls a residual that rounding keeps above the tolerance by its name', () => {
    const size = 100_000;
    const x = new Float64Array(size).fill(0.1);
    const report = withResource(new SparseLu(grid([size], [-1, 2, -1])), (lu) =>
      lu.factor().solve(x, 1e-12),
    );
    expect(report.outcome).toBe('rounding');
    expect(report.residuals.at(-1)).toBeGreaterThan(1e-12);
    expect(
      relativeDistance(
        x,
        x.map((_, i) => 0.05 * (i + 1) * (size - i)),
      ),
    ).toBeLessThan(1e-6);
  });

  test('stalls where the solution overflows', () => {
    expect(codeOf(() => solveSparse(fromDense([[1e-200]]), [1e200]))).toBe('no-convergence');
  });

  test.each([
    [
      'an empty row',
      fromDense([
        [1, 1],
        [0, 0],
      ]),
    ],
    [
      'an empty column',
      fromDense([
        [1, 0],
        [1, 0],
      ]),
    ],
    [
      'dependent rows',
      fromDense([
        [0.1, 0.2, 0.3],
        [0.4, 0.5, 0.6],
        [0.7, 0.8, 0.9],
      ]),
    ],
    [
      'two rows with one unknown',
      fromDense([
        [1, 0, 0],
        [2, 0, 0],
        [1, 1, 1],
      ]),
    ],
    ['a torus', grid([40, 37], LAPLACIAN, [true, true])],
    ['convection around a ring', grid([5000], [-1.3, 2, -0.7], [true])],
  ])('finds a matrix singular: %s', (_, matrix) => {
    const before = kernelBytesInUse();
    expect(codeOf(() => sparseLu.prepare(matrix, sparseLu.settings))).toBe('singular-matrix');
    expect(kernelBytesInUse()).toBe(before);
  });

  test('finds a matrix singular even where small pivots magnify the rounding errors', () => {
    for (const count of [14, 29, 44]) {
      const convection = toSparse(vortex(count, 1000, false));
      const rowSums = plainProduct(convection, new Float64Array(count * count).fill(1));
      const insulated = mapEntries(
        convection,
        (value, row, column) => value - (row === column ? rowSums[row] : 0),
      );
      expect(codeOf(() => solveSparse(insulated, randomVector(count * count)))).toBe(
        'singular-matrix',
      );
    }
  });

  test('factors again with larger pivots where refinement fails', () => {
    // A pivot on the diagonal doubles the last column, and one below it halves it.
    const size = 400;
    const matrix = sparseMatrix(size, (row) => [
      [row, 0.5],
      [(row + size - 1) % size, 1],
      [size - 1, 0.5 + Math.cos(row) / 4],
    ]);
    withResource(new SparseLu(matrix), (lu) => {
      expect(lu.factor().delayedPivots).toBe(0);
      const b = randomVector(size);
      const x = b.slice();
      expect(lu.solve(x, 1e-12).outcome).toBe('converged');
      expect(lu.delayedPivots).toBeGreaterThan(0);
      expect(relativeDistance(plainProduct(matrix, x), b)).toBeLessThan(1e-12);
    });
  });

  test('never calls a solution good that growth in the factors has ruined', () => {
    // Wilkinson's example: partial pivoting nearly doubles the last column at each step.
    const wilkinson = (size) =>
      sparseMatrix(size, (row) => [
        ...Array.from({ length: row }, (_, column) => [column, -0.9]),
        [row, 1],
        [size - 1, 1 + Math.sin(row) / 3],
      ]);
    const refined = trial(wilkinson(40));
    expect(refined.residuals[1]).toBeGreaterThan(1e-10);
    expect(refined.error).toBeLessThan(1e-13);
    const code = codeOf(() => solveSparse(wilkinson(150), randomVector(150)));
    expect(['singular-matrix', 'no-convergence']).toContain(code);
  });

  test('finds a matrix singular where a row is a combination of two others', () => {
    const property = fc.property(randomMatrices, (matrix) => {
      fc.pre(matrix.size > 2);
      const scaled = (row, factor) =>
        sparseRow(matrix, row).map(([column, value]) => [column, factor * value]);
      const singular = sparseMatrix(matrix.size, (row) =>
        row > 0 ? scaled(row, 1) : [...scaled(1, 0.3), ...scaled(2, 0.7)],
      );
      const code = codeOf(() => solveSparse(singular, new Float64Array(matrix.size).fill(1, 0, 1)));
      expect(code).toBe('singular-matrix');
    });
    fc.assert(property, { numRuns: 600 });
  });

  test('analyses again only when the pattern grows', () => {
    const cross = grid([20, 20], [0, -1, 0, -1, 4, -1, 0, -1, 0]);
    withResource(new SparseLu(cross), (lu) => {
      const analyses = [cross, vortex(20, 2, true), vortex(20, 1e4, false), cross].map((matrix) => {
        const expected = randomVector(400);
        const x = plainProduct(toSparse(matrix), expected);
        lu.factor(matrix).solve(x);
        expect(relativeDistance(x, expected)).toBeLessThan(1e-11);
        return lu.analyses;
      });
      expect(analyses).toEqual([1, 2, 2, 2]);
    });
  });

  test('knows its memory before it takes any', () => {
    const matrix = grid([80, 80], LAPLACIAN);
    const before = kernelBytesInUse();
    const { predictedBytes } = new SparseLu(matrix);
    expect(kernelBytesInUse()).toBe(before);
    expect(codeOf(() => new SparseLu(matrix, { maxBytes: predictedBytes - 1 }))).toBe(
      'limit-exceeded',
    );
    withResource(new SparseLu(matrix, { maxBytes: predictedBytes }), (lu) => {
      lu.factor();
      expect(kernelBytesInUse() - before).toBeLessThan(predictedBytes);
      expect(kernelBytesInUse() - before).toBeGreaterThan(0.85 * predictedBytes);
      expect(codeOf(() => lu.factor(vortex(80, 1e7, false)))).toBe('limit-exceeded');
    });
    expect(kernelBytesInUse()).toBe(before);
  });

  test('never solves with factors that it does not have', () => {
    const lu = new SparseLu(
      fromDense([
        [1, 2],
        [3, 4],
      ]),
    );
    const solve = () => lu.solve(Float64Array.of(1, 1));
    expect(solve).toThrow(/Call factor/);
    lu.factor();
    expect(() => lu.solve(new Float64Array(3))).toThrow(/^vector/);
    expect(() => lu.factor()).toThrow(/^matrix: is missing/);
    expect(() => lu.factor(fromDense([[1]]))).toThrow(/^matrix.size/);
    expect(
      codeOf(() =>
        lu.factor(
          fromDense([
            [1, 2],
            [2, 4],
          ]),
        ),
      ),
    ).toBe('singular-matrix');
    expect(solve).toThrow(/Call factor/);
    lu.dispose();
    expect(codeOf(solve)).toBe('disposed');
  });
});
