import { withOptions, type GridMatrix } from '@numerov/core';
import { sparseMatrix } from '@numerov/linalg';
import {
  jacobi,
  multigridFull,
  multigridPreconditioner,
  multigridVCycle,
  multigridWCycle,
  redBlack,
  withSmoother,
  zebraAlternating,
  type MultigridScheme,
  type Smoother,
} from '@numerov/multigrid';
import { kernelBytesInUse, withResource } from '@numerov/wasm';
import { describe, expect, test } from 'vitest';
import {
  ball,
  doubleGlazing,
  exponentialRow,
  insulated,
  NINE_POINT,
  polar,
  rowByRow,
  seededValues,
  sharedRow,
  starRow,
  stretched,
} from './problems.js';
import { rightSide, smootherOf, solve, type Solved } from './solving.js';

const TOLERANCE = 1e-10;
const POISSON = sharedRow([63, 63], NINE_POINT);

const anisotropic = (...couplings: number[]): number[] =>
  starRow(couplings.length, (axis) => couplings[axis]);

function expectSolved(scheme: MultigridScheme, matrix: GridMatrix, mostCycles: number): Solved {
  const solved = solve(scheme, matrix, rightSide(matrix), TOLERANCE);
  expect(solved.outcome).toBe('converged');
  expect(solved.residual).toBeLessThan(1.05 * TOLERANCE);
  expect(solved.cycles).toBeLessThanOrEqual(mostCycles);
  return solved;
}

describe('the default options solve', () => {
  const jumps = (node: number[]): number[] =>
    starRow(2, (axis, side) => {
      const [x, y] = node.map((index, along) => index + 0.2 + (along === axis ? side / 2 : 0));
      return (Math.floor(x / 17) + Math.floor(y / 23)) % 2 === 0 ? 1 : 1e3;
    });

  test.each<[string, () => GridMatrix, number]>([
    ['one node', () => sharedRow([1, 1], NINE_POINT), 1],
    ['a line', () => sharedRow([300], anisotropic(1)), 1],
    ['a strip', () => sharedRow([1, 500], NINE_POINT), 10],
    ['prime cell counts', () => sharedRow([96, 52], NINE_POINT), 13],
    ['cell counts that halve once', () => sharedRow([101, 65], NINE_POINT), 13],
    [
      'a negative diagonal',
      () =>
        sharedRow(
          [60, 63],
          NINE_POINT.map((weight) => -1e9 * weight),
        ),
      13,
    ],
    [
      'absorption',
      () =>
        sharedRow(
          [63, 63],
          starRow(2, () => 1, 0.05),
        ),
      11,
    ],
    ['a periodic axis of odd length', () => sharedRow([129, 63], NINE_POINT, [true, false]), 13],
    ['anisotropy', () => sharedRow([90, 90], anisotropic(1, 1e3)), 12],
    ['anisotropy in 3D', () => sharedRow([25, 20, 31], anisotropic(100, 1, 100)), 12],
    ['a stretched plane', () => stretched([100, 100], 1000), 11],
    ['a stretched box', () => stretched([23, 23, 23], 100), 22],
    ['a polar mesh', () => polar(60, 90), 15],
    ['insulated sides', () => insulated([80, 63], [false, false]), 15],
    ['a periodic box', () => insulated([17, 16, 15], [true, true, true]), 16],
    ['a disc', () => ball([100, 100]), 16],
    ['a ball', () => ball([24, 24, 24]), 15],
    ['jumps in the conductivity', () => rowByRow([63, 63], jumps), 25],
    ['recirculating flow', () => doubleGlazing(96, 1e-4), 25],
    [
      'central differences at a cell Peclet number of 4',
      () =>
        sharedRow(
          [63, 63],
          starRow(2, (axis, side) => 1 - side * [2, -1.3][axis]),
        ),
      8,
    ],
  ])('%s', (_, matrix, mostCycles) => {
    expectSolved(multigridVCycle, matrix(), mostCycles);
  });

  test.each([0.1, 1, 10, 1e3, 1e12])('skew flow at a cell Peclet number of %d', (peclet) => {
    for (const [c, d] of [
      [0.5, 0.87],
      [-0.95, 0.3],
      [0, -1],
    ])
      expectSolved(multigridVCycle, sharedRow([80, 63], exponentialRow(1 / peclet, c, d)), 14);
  });

  test('finer meshes in no more cycles, and a shared row in 24 bytes an unknown', () => {
    const [coarse, fine] = [127, 1023].map((count) => sharedRow([count, count], NINE_POINT));
    expectSolved(multigridVCycle, fine, expectSolved(multigridVCycle, coarse, 9).cycles + 1);
    const before = kernelBytesInUse();
    withResource(multigridVCycle.prepare(fine, multigridVCycle.settings), () => {
      expect((kernelBytesInUse() - before) / fine.size).toBeLessThan(24);
    });
    expect(kernelBytesInUse()).toBeLessThanOrEqual(before);
  });
});

describe('options', () => {
  test.each(['none', 'cg', 'gmres', 'bicgstab'] as const)(
    'accelerate: %s suits each cycle',
    (accelerate) => {
      for (const scheme of [multigridVCycle, multigridWCycle, multigridFull]) {
        for (const matrix of [POISSON, stretched([50, 41], 30)])
          expectSolved(withOptions(scheme, { accelerate }), matrix, 13);
      }
    },
  );

  test('a point smoother gets coarsening along the strong axis only', () => {
    const scheme = withOptions(multigridVCycle, { smoother: 'red-black', accelerate: 'none' });
    expectSolved(scheme, sharedRow([63, 63], anisotropic(1e4, 1)), 10);
  });

  test("a smoother of one's own is used, with its options", () => {
    const alone = withOptions(multigridVCycle, { accelerate: 'none' });
    const cyclesWith = (smoother: Smoother): number =>
      expectSolved(withSmoother(alone, smoother), POISSON, 100).cycles;
    expect(cyclesWith(withOptions(jacobi, { weight: 0.4 }))).toBeGreaterThan(
      1.5 * cyclesWith(jacobi),
    );
    expect(cyclesWith(smootherOf([{}, { backward: true }]))).toBeLessThan(
      cyclesWith(smootherOf([{}])),
    );
  });
});

describe('a remainder', () => {
  const nodes = 40 * 31;
  const blocks = [stretched([40, 31], 20), stretched([40, 31], 0.5)];
  const remainder = sparseMatrix(2 * nodes, (row) => [
    [(row + nodes) % (2 * nodes), row < nodes ? 2e-3 : -1e-3],
    ...(row % 40 === 0 ? [[row + 2, 0.1] as const, [row + 1, -0.1] as const] : []),
  ]);
  const weights = Float64Array.from(blocks.flatMap((block) => [...block.weights]));
  const coupled = { ...blocks[0], size: 2 * nodes, weights, remainder };

  test.each(['auto', 'none', 'bicgstab'] as const)(
    'couples two unknowns, with accelerate: %s',
    (accelerate) => {
      for (const scheme of [multigridVCycle, multigridFull])
        expectSolved(withOptions(scheme, { accelerate }), coupled, 20);
    },
  );

  test('is not needed for several unknowns', () => {
    expectSolved(multigridVCycle, { ...coupled, remainder: undefined }, 13);
    expectSolved(multigridVCycle, { ...POISSON, size: 3 * POISSON.size }, 9);
  });

  test('does not hide the rounding floor', () => {
    const { outcome, cycles, residual } = solve(multigridVCycle, coupled, rightSide(coupled), 0);
    expect(outcome).toBe('rounding');
    expect(residual).toBeLessThan(1e-13);
    expect(cycles).toBeLessThan(30);
  });
});

test.each<[GridMatrix, Smoother | undefined]>([
  [POISSON, undefined],
  [stretched([30, 21], 10), redBlack],
  [polar(20, 17), zebraAlternating],
  [stretched([9, 8, 7], 10), undefined],
])('the symmetric preconditioner is symmetric, case %#', (matrix, smoother) => {
  withResource(multigridPreconditioner(matrix, { symmetric: true, smoother }), ({ apply }) => {
    const [u, v] = [1, 2].map((seed) => seededValues(matrix.size, seed));
    const pairing = (left: Float64Array, right: Float64Array): number => {
      const image = new Float64Array(matrix.size);
      apply(right, image);
      return left.reduce((sum, value, row) => sum + value * image[row], 0);
    };
    expect(pairing(u, v) / pairing(v, u)).toBeCloseTo(1, 10);
  });
});
