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
import { eliminationTree } from '../src/direct/elimination-tree.js';
import { graphOf } from '../src/direct/graph.js';
import { minimumDegreeOrder } from '../src/direct/minimum-degree.js';
import { kernels } from '../src/kernels.js';
import { randomNumbers } from './helpers.js';
import {
  codeOf,
  fromDense,
  grid,
  LAPLACIAN,
  mapEntries,
  plainProduct,
  randomVector,
  relativeDistance,
  toDense,
  vortex,
} from './systems.js';

/** Solves for a known solution. */
function trial(matrix, options?) {
  return withResource(new SparseLu(matrix, options), (lu) => {
    const expected = randomVector(matrix.size);
    const x = plainProduct(toSparse(matrix), expected);
    const { outcome, residuals } = lu.factor().solve(x, 1e-14);
    const { factorEntries, delayedPivots } = lu;
    return {
      outcome,
      residuals,
      error: relativeDistance(x, expected),
      factorEntries,
      delayedPivots,
    };
  });
}

/** It has a random permutation among its entries, and seldom a diagonal. */
function randomSparse(size, perRow, seed) {
  const random = randomNumbers(seed);
  const ranks = randomVector(size, seed + 1);
  const shuffled = [...ranks.keys()].sort((a, b) => ranks[a] - ranks[b]);
  const anyEntry = () => [Math.floor(Math.abs(random()) * size), random()];
  return sparseMatrix(size, (row) => [
    [shuffled[row], 1.5],
    ...Array.from({ length: perRow }, anyEntry),
  ]);
}

const randomMatrices = fc
  .tuple(fc.integer({ min: 1, max: 120 }), fc.nat(5), fc.nat(1e6))
  .map(([size, perRow, seed]) => randomSparse(size, perRow, seed));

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

describe('the analysis', () => {
  test('counts the fill that plain elimination makes', () => {
    const property = fc.property(randomMatrices, (matrix) => {
      const graph = graphOf(matrix);
      const { order, counts } = eliminationTree(graph, minimumDegreeOrder(graph));
      expect([...order].sort((a, b) => a - b)).toEqual([...order.keys()]);
      const dense = toDense(matrix);
      const linked = [...order].map((i) =>
        [...order].map((j) => dense[i][j] !== 0 || dense[j][i] !== 0),
      );
      const expected = linked.map((row, step) => {
        const later = [...row.keys()].filter((j) => j > step && row[j]);
        for (const i of later) for (const j of later) linked[i][j] = true;
        return later.length + 1;
      });
      expect([...counts]).toEqual(expected);
    });
    fc.assert(property, { numRuns: 30 });
  });

  const count = 63;
  const plane = grid([count, count], LAPLACIAN);
  // George (1973): L has at most 31/4·n·log₂(side) entries. A band would hold n·side.
  const georgeBound = 2 * (31 / 4) * plane.size * Math.log2(count);

  test('orders a grid well, with or without its shape', () => {
    expect(trial(plane).factorEntries).toBeLessThan(0.75 * georgeBound);
    expect(trial(toSparse(plane)).factorEntries).toBeLessThan(georgeBound);
  });

  test('takes coordinates, however stretched', () => {
    const along = (stride) =>
      Array.from({ length: plane.size }, (_, node) => 1.3 ** (Math.floor(node / stride) % count));
    const coordinates = [along(1), along(count)];
    expect(trial(toSparse(plane), { coordinates }).factorEntries).toBe(trial(plane).factorEntries);
    expect(() => new SparseLu(plane, { coordinates: [[1, 2]] })).toThrow(/^coordinates\[0\]/);
    expect(() => new SparseLu(plane, { coordinates: [[1, 2, NaN]] })).toThrow(/NaN/);
  });

  test('puts a full row and column last', () => {
    const everyNode = Array.from({ length: plane.size }, (_, node) => [node, 1e-3]);
    const remainder = sparseMatrix(plane.size, (row) =>
      row === 3000 ? everyNode : [[3000, 1e-3]],
    );
    for (const form of [(matrix) => matrix, toSparse]) {
      const { factorEntries, error } = trial(form({ ...plane, remainder }));
      expect(factorEntries).toBeLessThan(1.2 * trial(form(plane)).factorEntries);
      expect(error).toBeLessThan(1e-12);
    }
  });

  test.each([false, true])('keeps the fill of a line linear (periodic: %s)', (isPeriodic) => {
    const { factorEntries, error } = trial(grid([20_000], [-1, 2.1, -1], [isPeriodic]));
    expect(factorEntries).toBeLessThan(12 * 20_000);
    expect(error).toBeLessThan(1e-14);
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

  test('returns no solution where a row is a combination of two others', () => {
    const property = fc.property(randomMatrices, (matrix) => {
      fc.pre(matrix.size > 2);
      const scaled = (row, factor) =>
        sparseRow(matrix, row).map(([column, value]) => [column, factor * value]);
      const singular = sparseMatrix(matrix.size, (row) =>
        row > 0 ? scaled(row, 1) : [...scaled(1, 0.3), ...scaled(2, 0.7)],
      );
      const code = codeOf(() => solveSparse(singular, new Float64Array(matrix.size).fill(1, 0, 1)));
      expect(['singular-matrix', 'no-convergence']).toContain(code);
    });
    fc.assert(property);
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
