// The examples of Duan, Wang & Zhong 2010. Its printed errors do not follow from its method, so the wanted values
// come from an independent implementation of that method.
import { describe, expect, test } from 'vitest';
import { withOptions } from '@numerov/core';
import {
  cutCellCentral,
  cutCellLaplacian,
  cutCellUpwind,
  solveCutElliptic,
  solveCutTransport,
} from '@numerov/cut-cell';
import { equationErrors, evenNodes, shapes, square } from './helpers.js';

const central = (p, theta) => withOptions(cutCellCentral, { p, theta });
const form = { isLinear: true, hasSteadyCoefficients: true };
const beforeWall = (x) => Math.sqrt(3) / 2 - x;

/** `wanted` holds the errors on `first` cells, and on meshes that double from there. */
function expectErrors(errorOn, first, wanted, share) {
  for (const [k, error] of wanted.entries()) {
    const cells = first * 2 ** k;
    expect(Math.abs(errorOn(cells) / error - 1), `${cells} cells`).toBeLessThan(share);
  }
}

function steadyErrors(problem, scheme, cells) {
  const { solution } = solveCutElliptic(problem, { scheme, cells, estimateError: false });
  const { axes, values } = solution;
  return equationErrors(axes, values[0], problem.inside, scheme.settings.theta, problem.wall);
}

function unsteadyError(problem, scheme, cells) {
  const options = { scheme, cells, step: 0.1 / cells, estimateError: false };
  const { values } = solveCutTransport(problem, options).solution;
  const axes = problem.domain.map((interval) => evenNodes(cells, interval));
  const exact = (x, y) => problem.wall(problem.end, x, y);
  return equationErrors(axes, values, problem.inside, scheme.settings.theta, exact).max;
}

describe('diffusion on a line (tables 1 to 3)', () => {
  const a = 7 * Math.sqrt(3) * Math.PI;
  const wall = (x) => Math.sin(a * x);
  const problem = { domain: [[0, 1]], inside: beforeWall, wall, source: (x) => a * a * wall(x) };
  test.each([
    [central(3, 0.25), 20, [2.4056, 0.13918, 7.4381e-3, 4.6096e-4, 3.707e-5, 1.8794e-6]],
    [central(4, 0.5), 20, [4.3155, 0.13017, 8.7251e-3, 4.173e-4, 2.6243e-5, 1.6092e-6]],
    [cutCellLaplacian, 20, [1.6078, 6.3615e-2, 2.4809e-3, 6.776e-5, 4.6954e-6, 2.7613e-7]],
    [central(4, 2), 80, [1.967e-2, 1.347e-3]],
    [central(4, 1), 80, [8.725e-3, 5.361e-4]],
    [central(4, 0.6), 80, [8.725e-3, 5.361e-4]],
    [central(4, 0.25), 80, [6.748e-3, 4.173e-4]],
  ])('has the largest errors of row %#', (scheme, first, wanted) => {
    expectErrors((cells) => steadyErrors(problem, scheme, cells).max, first, wanted, 0.01);
  });
});

test.each([
  [0.005, [1.6764e-3, 1.9639e-4, 1.0262e-5, 3.6508e-7, 3.6879e-8]],
  [1, [0.26677, 9.044e-3, 5.0139e-4, 4.0586e-5, 2.4875e-6]],
])('advection on a line (table 4) has its errors at t = %d', (end, wanted) => {
  const wall = (t, x) => Math.sin(5 * Math.PI * (x + t));
  const initial = (x) => wall(0, x);
  const problem = {
    domain: [[0, 1]],
    inside: beforeWall,
    equation: ({ ux }) => ux,
    wall,
    initial,
    end,
    form,
  };
  expectErrors((cells) => unsteadyError(problem, cutCellCentral, cells), 20, wanted, 0.01);
});

describe("Laplace's equation outside a circle (tables 5 and 6)", () => {
  const wall = (x, y) => 1 + Math.log(2 * Math.hypot(x, y));
  const problem = { domain: square, inside: shapes.outsideCircle, wall };
  test.each([
    [central(2, 0.5), [1.8153e-3, 3.1478e-4, 5.3642e-5]],
    [central(3, 1), [3.2176e-4, 1.0804e-4, 7.0436e-6]],
    [cutCellLaplacian, [6.0299e-5, 4.7341e-6, 1.1526e-7]],
  ])('has the largest errors of row %#', (scheme, wanted) => {
    expectErrors((cells) => steadyErrors(problem, scheme, cells).max, 20, wanted, 0.01);
  });

  test('has its errors on 160 cells, by multigrid', () => {
    const { max, rms } = steadyErrors(problem, cutCellLaplacian, 160);
    expect(max / 1.368e-8).toBeCloseTo(1, 2);
    // The wanted mean leaves out the sides, where the error is zero.
    expect(rms / 1.0972e-9).toBeCloseTo(1, 1);
  });
});

describe('advection from an arc (table 7)', () => {
  const wall = (t, x, y) => (Math.sin(5 * (x - t)) + Math.sin(5 * (y - t))) / Math.SQRT2;
  const problem = {
    domain: square,
    inside: (x, y) => 2 - (x - 1) ** 2 - (y - 1) ** 2,
    equation: ({ ux, uy }) => -ux - uy,
    initial: (x, y) => wall(0, x, y),
    wall,
    end: 1,
    form,
  };
  test.each([
    [cutCellUpwind, [1.6612e-2, 2.0991e-3]],
    [withOptions(cutCellUpwind, { p: 3, theta: 0.2 }), [2.1611e-3, 1.4257e-4]],
  ])('has the largest errors of split upwind row %#', (scheme, wanted) => {
    expectErrors((cells) => unsteadyError(problem, scheme, cells), 40, wanted, 0.01);
  });

  test('blows up with the printed scheme, and says why', () => {
    const scheme = central(3, 1);
    expect(unsteadyError(problem, scheme, 20)).toBeCloseTo(10.7, 1);
    expect(solveCutTransport(problem, { scheme, cells: 20 }).status).toBe('unresolved');
    const { status, warnings } = solveCutTransport(problem, { scheme, cells: 40 });
    expect(status).toBe('failed');
    expect(warnings.join()).toMatch(/blew up.*oblique inflow wall.*cut-cell-upwind/);
  });
});
