import type { GridMatrix } from '@numerov/core';
import {
  fourColour,
  lineSweeps,
  multigridPreconditioner,
  multigridSchemes,
  multigridVCycle,
  redBlack,
  type PreconditionerOptions,
  type Smoother,
} from '@numerov/multigrid';
import { withResource, Workspace } from '@numerov/wasm';
import { describe, expect, test } from 'vitest';
import { coarsenAlong } from '../src/coarsen.js';
import { nodeCount, type Field } from '../src/field.js';
import { Crew, linesOf } from '../src/crew.js';
import { kernels } from '../src/kernels.js';
import { Relaxation } from '../src/relaxation.js';
import { Resources } from '../src/resources.js';
import { boxOf, loadRows } from '../src/rows.js';
import { SplitLevel } from '../src/split-level.js';
import { largestDifference, norm, plainCycle, plainPass, rowTimes } from './plain.js';
import {
  exponentialRow,
  indicesOf,
  NINE_POINT,
  rowByRow,
  seededValues,
  sharedRow,
} from './problems.js';
import { expectWithin, solve } from './solving.js';

const BOXES: [shape: number[], periodic: boolean[]][] = [
  [[9], [false]],
  [[7], [true]],
  [
    [6, 5],
    [false, false],
  ],
  [
    [5, 4],
    [true, true],
  ],
  [
    [2, 7],
    [true, false],
  ],
  [
    [1, 6],
    [true, false],
  ],
  [
    [4, 3, 5],
    [false, false, false],
  ],
  [
    [3, 5, 2],
    [false, true, true],
  ],
];

/** Every weight differs, and the diagonal dominates. */
function randomMatrix(shape: number[], periodic: boolean[]): GridMatrix {
  const width = 3 ** shape.length;
  let seed = 1;
  const row = (): number[] =>
    [...seededValues(width, seed++)].map(
      (value, at) => (2 * at + 1 === width ? width : 0) + (value - 1) / 2,
    );
  return rowByRow(shape, row, periodic);
}

function withRows(
  matrix: GridMatrix,
  work: (rows: Field, workspace: Workspace, resources: Resources) => void,
): void {
  withResource(new Resources(), (resources) => {
    const rows = resources.own(loadRows(boxOf(matrix), matrix.weights));
    work(rows, resources.own(new Workspace()), resources);
  });
}

function oneCycle(
  matrix: GridMatrix,
  b: Float64Array,
  options?: PreconditionerOptions,
): Float64Array {
  const x = new Float64Array(b.length);
  withResource(multigridPreconditioner(matrix, options), ({ apply }) => apply(b, x));
  return x;
}

const crew = new Crew(0, 'galerkin');

describe.each(BOXES)('a box of %j nodes, periodic %j', (shape, periodic) => {
  const matrix = randomMatrix(shape, periodic);
  const [start, b] = [seededValues(matrix.size, 5), seededValues(matrix.size, 6)];

  test('products are the plain ones', () => {
    withRows(matrix, (rows, workspace) => {
      const product = workspace.float64(matrix.size);
      const x = workspace.float64From(start);
      kernels().multiplyRows(rows.address, product.address, x.address, 0, linesOf(rows).count);
      const expected = start.map((_, row) => rowTimes(matrix, row, start));
      expect(largestDifference(product.copy(), expected)).toBeLessThan(1e-13);
    });
  });

  test('every smoother and its adjoint are the plain ones', () => {
    const smoothers = multigridSchemes.schemes.filter(
      ({ kind }) => kind === 'smoother',
    ) as Smoother[];
    withRows(matrix, (rows, workspace) => {
      for (const smoother of smoothers) {
        const relaxation = new Relaxation(rows, smoother, workspace, crew);
        const [x, side] = [workspace.float64From(start), workspace.float64From(b)];
        relaxation.sweep(x, side, false);
        relaxation.sweep(x, side, true);
        const expected = start.slice();
        const passes = smoother.passes(shape.length, smoother.settings);
        const adjoint = passes.map((pass) => ({ ...pass, backward: !pass.backward })).reverse();
        for (const pass of [...passes, ...adjoint]) plainPass(matrix, pass, expected, b);
        expect(largestDifference(x.copy(), expected), smoother.id).toBeLessThan(1e-13);
      }
    });
  });

  test('the coarse matrix is the restriction of the matrix times the interpolation', () => {
    withRows(matrix, (rows, workspace, resources) => {
      for (const axis of shape.keys()) {
        if (shape[axis] === 1) continue;
        const { transfer, coarse } = coarsenAlong(rows, axis, resources, crew);
        const size = nodeCount(coarse);
        const x = workspace.float64From(seededValues(size, 7));
        const [direct, chained] = [workspace.float64(size), workspace.float64(size)];
        const fine = workspace.float64(matrix.size);
        const [fineLines, lines] = [linesOf(rows).count, linesOf(coarse).count];
        const link = [transfer.address, axis, rows.address] as const;
        kernels().multiplyRows(coarse.address, direct.address, x.address, 0, lines);
        kernels().interpolateAlong(...link, x.address, fine.address, 0, fineLines);
        const values = fine.copy();
        fine.view().set(values.map((_, row) => rowTimes(matrix, row, values)));
        const scratch = workspace.float64(2 * shape[0]).address;
        kernels().restrictAlong(...link, chained.address, fine.address, 0, scratch, 0, lines);
        expect(largestDifference(direct.copy(), chained.copy())).toBeLessThan(1e-13);
        expect(Math.max(...direct.copy().map(Math.abs))).toBeGreaterThan(0.1);
      }
    });
  });
});

test.each<[number[], boolean[]]>([
  [
    [70, 45],
    [false, false],
  ],
  [
    [65, 38],
    [true, false],
  ],
  [
    [48, 63],
    [false, true],
  ],
])('on %j nodes, periodic %j, a shared row gives the cycle of its copies', (shape, periodic) => {
  const row = exponentialRow(0.3, 0.8, -0.5);
  const copies = rowByRow(shape, () => row, periodic);
  const b = seededValues(copies.size);
  const options = { smoother: lineSweeps };
  const shared = oneCycle(sharedRow(shape, row, periodic), b, options);
  expect(largestDifference(shared, oneCycle(copies, b, options))).toBeLessThan(1e-12);
});

test.each<[number[], PreconditionerOptions]>([
  [[3, 3], {}],
  [[31, 31], {}],
  [[19, 39], {}],
  [[23, 7], { cycle: 'w' }],
  [[15, 15], { sweepsBefore: 0, sweepsAfter: 2 }],
  [[15, 15], { sweepsBefore: 3, sweepsAfter: 0 }],
  [[19, 39], { smoother: fourColour }],
  [[23, 47], { smoother: fourColour, cycle: 'w', sweepsBefore: 2 }],
])('the fused cycle on %j nodes with %j is the plain one', (shape, options) => {
  const matrix = sharedRow(shape, [-1, -5, -1, -4, 22, -4, -1, -5, -1]);
  const b = seededValues(matrix.size);
  const expected = new Float64Array(matrix.size);
  const plan = {
    ...options,
    passes: (options.smoother ?? redBlack).passes(2, {}),
    visits: options.cycle === 'w' ? 2 : 1,
  };
  plainCycle(matrix, plan, expected, b);
  expect(largestDifference(oneCycle(matrix, b, options), expected)).toBeLessThan(1e-13);
});

test('cycles that run into one another give the residuals of separate ones', () => {
  const matrix = sharedRow([39, 47], NINE_POINT);
  const b = seededValues(matrix.size);
  const { residuals, x } = solve(multigridVCycle, matrix, b, 1e-7);
  const expected = new Float64Array(matrix.size);
  for (const reported of residuals.slice(1)) {
    plainCycle(matrix, { passes: redBlack.passes(2, {}) }, expected, b);
    const residual = b.map((value, row) => value - rowTimes(matrix, row, expected));
    expectWithin(reported, norm(residual) / norm(b), 1e-6);
  }
  expect(residuals.length).toBeGreaterThan(5);
  expect(largestDifference(x, expected)).toBeLessThan(1e-13);
});

test('the interpolation of full multigrid is exact for quintics', () => {
  withResource(new Workspace(), (workspace) => {
    const row = [NINE_POINT[4], NINE_POINT[3], NINE_POINT[1], NINE_POINT[0]] as const;
    const [fine, coarse] = [
      [18, 14],
      [9, 7],
    ].map((cells) => new SplitLevel(cells, row, 'red-black', workspace, crew));
    const sample = ({ box, cells }: SplitLevel): Float64Array =>
      new Float64Array(nodeCount(box)).map((_, node) => {
        const [x, y] = indicesOf(node, box.counts).map((index, axis) => (index + 1) / cells[axis]);
        return (x + 0.3) ** 5 * (1.2 - y) ** 5 + x - y;
      });
    coarse.pack(coarse.x, sample(coarse));
    fine.interpolateSolution(coarse);
    const values = new Float64Array(nodeCount(fine.box));
    fine.unpack(fine.x, values);
    expect(largestDifference(values, sample(fine))).toBeLessThan(1e-13);
  });
});
