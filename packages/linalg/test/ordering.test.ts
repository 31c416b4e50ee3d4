import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { SparseLu, sparseMatrix, toSparse } from '@numerov/linalg';
import { eliminationTree } from '../src/direct/elimination-tree.js';
import { graphOf } from '../src/direct/graph.js';
import { minimumDegreeOrder } from '../src/direct/minimum-degree.js';
import { grid, LAPLACIAN, randomMatrices, toDense, trial } from './systems.js';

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
