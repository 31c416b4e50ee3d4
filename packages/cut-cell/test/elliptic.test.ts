import { describe, expect, test } from 'vitest';
import { withOptions } from '@numerov/core';
import {
  cutCellCentral,
  cutCellLaplacian,
  cutCellUpwind,
  solveCutElliptic,
} from '@numerov/cut-cell';
import { stateTerm } from '@numerov/elliptic';
import { geometricMesh } from '@numerov/mesh';
import { guarded, largestError, shapes, square } from './helpers.js';

const exact = (x, y) => Math.exp(x) * Math.sin(2 * y + 0.3) + Math.cos(3 * x);
const slopeX = (x, y) => Math.exp(x) * Math.sin(2 * y + 0.3) - 3 * Math.sin(3 * x);
const slopeY = (x, y) => 2 * Math.exp(x) * Math.cos(2 * y + 0.3);
/** −∇² of the exact solution. */
const source = (x, y) => 3 * Math.exp(x) * Math.sin(2 * y + 0.3) + 9 * Math.cos(3 * x);
const poisson = (inside) => ({ domain: square, inside, wall: exact, source });
const quick = { cells: 24, estimateError: false };

/** The run converges, to within its own estimate. */
function expectHonest(problem, options, bound) {
  const result = solveCutElliptic(problem, options);
  expect(result.status, result.warnings.join()).toBe('converged');
  const error = largestError(result.solution, [problem.wall].flat()[0]);
  expect(error).toBeLessThan(result.errorEstimate);
  expect(error).toBeLessThan(bound);
  return result;
}

describe('the estimate bounds the error', () => {
  test.each(Object.entries(shapes))('on %s, with no data read in the solid', (_, inside) => {
    const data = { wall: guarded(inside, exact), source: guarded(inside, source) };
    expectHonest({ domain: square, inside, ...data }, { cells: 24 }, 4e-4);
  });

  test.each([0.25, 0.0731])('where halving gains little, outside r² = %d', (squared) => {
    const wall = (x, y) => 1 + Math.log(2 * Math.hypot(x, y));
    const inside = (x, y) => x * x + y * y - squared;
    expectHonest({ domain: square, inside, wall }, { tolerance: 1e-4 }, 1e-4);
  });

  test.each([
    ['at an obtuse angle', (x, y) => Math.hypot(x + 1.2, y - 0.03) - 0.6, 20, 5e-4],
    ['at an acute angle', (x, y) => Math.hypot(x + 0.8, y - 0.03) - 0.6, 20, 2e-3],
    ['in a cap', (x, y) => 0.8 - 0.9 * Math.hypot(x + 1.4, y - 0.03), 44, 2e-3],
  ])('where the wall meets a Neumann side %s', (_, inside, cells, bound) => {
    expectHonest({ ...poisson(inside), boundary: { left: { data: slopeX } } }, { cells }, bound);
  });

  test('on a stretched mesh', () => {
    const mesh = withOptions(geometricMesh, { ratio: 1.03 });
    expectHonest(poisson(shapes.disc), { cells: 40, mesh }, 2e-4);
  });

  test('around a solid that the first meshes miss', () => {
    const inside = (x, y) => Math.hypot(x - 0.03, y - 0.031) - 0.025;
    expect(() => solveCutElliptic(poisson(inside), quick)).toThrow(/between the mesh lines/);
    expectHonest(poisson(inside), { tolerance: 1e-4, maxCells: 256 ** 2 }, 1e-6);
  });
});

describe('equations', () => {
  test.each([
    [cutCellLaplacian, 1e-4],
    [cutCellCentral, 1e-3],
    [cutCellUpwind, 1e-2],
  ])('may have variable coefficients and convection (%#)', (scheme, bound) => {
    const inside = shapes.ellipse;
    const diffusion = guarded(inside, (x) => 2 + x);
    const forcing = (x, y) =>
      (2 + x) * source(x, y) + 9 * y * slopeX(x, y) - 3 * slopeY(x, y) + exact(x, y);
    const terms = { diffusion, convection: [(_, y) => 9 * y, -3], reaction: 1, source: forcing };
    expectHonest({ ...poisson(inside), ...terms }, { scheme, cells: 30 }, bound);
  });

  test('may be nonlinear and coupled', () => {
    const other = (x, y) => x * y;
    const equations = [
      {
        term: stateTerm(['u', 'u_x', 'v'], (u, ux, v) => u * ux + v, { unknowns: ['u', 'v'] }),
        source: (x, y) => source(x, y) + exact(x, y) * slopeX(x, y) + other(x, y),
      },
      {
        term: stateTerm(['u_y'], (uy) => uy, { unknowns: ['u', 'v'] }),
        source: slopeY,
      },
    ];
    const problem = { domain: square, inside: shapes.disc, wall: [exact, other], equations };
    const { solution, newtonSteps } = expectHonest(problem, { cells: 24 }, 2e-4);
    expect(largestError(solution, other, 1)).toBeLessThan(2e-4);
    expect(newtonSteps.length).toBeLessThan(12);
  });

  test.each([3, 4])('are exact to degree p = %d, and no further', (p) => {
    const errorFor = (degree) => {
      const wall = (x, y) => (x + 0.6 * y) ** degree;
      const forcing = (x, y) => -1.36 * degree * (degree - 1) * (x + 0.6 * y) ** (degree - 2);
      const problem = { domain: square, inside: shapes.outsideCircle, wall, source: forcing };
      const scheme = withOptions(cutCellLaplacian, { p });
      return largestError(solveCutElliptic(problem, { ...quick, scheme }).solution, wall);
    };
    expect(errorFor(p)).toBeLessThan(1e-12);
    expect(errorFor(p + 1)).toBeGreaterThan(1e-7);
  });

  test('may be in three dimensions', () => {
    const wall = (x, y, z) => x ** 2 * y * z;
    const inside = (x, y, z) => Math.hypot(x, y, z) - 0.3;
    const problem = { domain: [...square, [-1, 1]], inside, wall, source: (_, y, z) => -2 * y * z };
    const { solution } = solveCutElliptic(problem, { ...quick, cells: 14 });
    expect(largestError(solution, wall)).toBeLessThan(1e-11);
    expect(solution.at([0.2, 0.2, 0.11])).toBeCloseTo(wall(0.2, 0.2, 0.11), 10);
  });

  test('may be periodic, with a wall across the seam', () => {
    const wall = (x, y) => Math.cos(Math.PI * x) * Math.cosh(Math.PI * y);
    const inside = (x, y) => 0.3 - 0.2 * Math.sin(Math.PI * x) - y;
    expectHonest({ domain: square, periodic: [true, false], inside, wall }, { cells: 32 }, 1e-3);
  });
});

test('a wall of no thickness parts two solutions, and fixes them between Neumann sides', () => {
  const inside = (x) => Math.abs(x - 0.013) - 1e-9;
  const wall = (x) => (x < 0.013 ? 1 : 2);
  const problem = { domain: square, inside, wall, boundary: { all: { data: 0 } } };
  const { solution } = solveCutElliptic(problem, quick);
  expect(largestError(solution, wall)).toBeLessThan(1e-11);
  expect([solution.at([0.012, 0.1]), solution.at([0.014, 0.1])]).toEqual([
    expect.closeTo(1, 10),
    expect.closeTo(2, 10),
  ]);
});

test.each([
  [shapes.outsideCircle, 0.5, 1],
  [shapes.disc, 0.9, -1],
])('interpolation keeps its order up to the wall (%#)', (inside, radius, inward) => {
  const { solution } = solveCutElliptic(poisson(inside), { ...quick, cells: 40 });
  const atNodes = largestError(solution, exact);
  for (const depth of [0, 1e-4, 0.01, 0.04]) {
    for (let k = 0; k < 48; k++) {
      const place = [Math.cos, Math.sin].map(
        (f) => (radius + inward * depth) * f((k * Math.PI) / 24),
      );
      expect(Math.abs(solution.at(place) - exact(...place))).toBeLessThan(3 * atNodes);
    }
  }
  expect(() => solution.at([radius - inward * 1e-3, 0])).toThrow(/beyond the wall/);
});

test('a gap that the cells do not resolve is counted, and its estimate doubted', () => {
  const ring = poisson((x, y) => 0.03 - Math.abs(Math.hypot(x, y) - 0.7));
  const { status, warnings } = solveCutElliptic(ring, { cells: 13, tolerance: 1e-5 });
  expect(status).toBe('unresolved');
  expect(warnings.join()).toMatch(/only a few cells wide.*At \d+ nodes/);
});

test.each([
  [{ inside: () => -1 }, /^inside: .*empty/],
  [{ inside: (x, y) => 0.01 - Math.hypot(x - 0.04, y - 0.04) }, /between the nodes/],
  [{ wall: undefined }, /^wall: is missing/],
  [{ wall: () => NaN }, /^wall: gives no value at/],
  [{ wall: [0, 1] }, /data for 2 of 1/],
  [{ term: stateTerm(['u_xy'], (uxy) => 0.1 * uxy) }, /mixed derivative/],
])('bad input is refused (%#)', (changes, message) => {
  expect(() => solveCutElliptic({ ...poisson(shapes.disc), ...changes }, quick)).toThrow(message);
});
