import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { compareCase, convergeCase, resultFiles, runCase, summarize } from '@numerov/cases';
import { CUBE, LINE, manufactured, run, solved, SQUARE } from './elliptic-cases.js';
import { ellipticCases } from './elliptic-family.js';

const LAPLACE = 'u_xx + u_yy = 0';
const POLAR = 'u_rr + u_r/r + u_thetatheta/r^2';
const DISC = { r: [0, 1], theta: [0, '2*pi'] };
const INSULATED = { left: 'u_x = 0', right: 'u_x = 0', bottom: 'u_y = 0', top: 'u_y = 0' };

async function orderOf(keys, cells = 32) {
  const [coarse, fine] = [await solved(keys, cells), await solved(keys, 2 * cells)];
  return Math.log2(coarse.error.max / fine.error.max);
}

test(
  'the error estimate is true, and a run that converges meets its tolerance',
  { tags: 'slow' },
  () =>
    fc.assert(
      fc.asyncProperty(ellipticCases, async (keys) => {
        const { status, error, errorEstimate } = await manufactured(keys);
        expect(status).not.toBe('failed');
        expect(error.max).toBeLessThanOrEqual(errorEstimate);
        expect(status === 'converged').toBe(errorEstimate <= (keys.tolerance ?? Infinity));
      }),
      { numRuns: Number(process.env.NUMEROV_RUNS ?? 25) },
    ),
);

describe('sides keep order 4', () => {
  const exact = 'exp(x)*cos(y) + sin(2*x)';
  const mixed = {
    left: 'u - u_x = -2',
    bottom: 'u_y = 0',
    right: '(1+y)*u + u_x = (2+y)*e*cos(y) + (1+y)*sin(2) + 2*cos(2)',
    top: 'exact',
  };

  test.each([
    'poisson-mehrstellen',
    'jha-kumar-offstep-2d',
    'jha-singh-exponential-2d',
    'central-fourth-order',
  ])('Neumann and Robin, by %s', async (scheme) => {
    // On coarser meshes, the errors of the wide stencil and of the sides cancel.
    const cells = scheme === 'central-fourth-order' ? 128 : 32;
    expect(
      await orderOf({ equation: LAPLACE, exact, boundary: mixed, scheme }, cells),
    ).toBeGreaterThan(3.7);
  });

  test.each(['compact-nine-point', 'tian-dai', 'sanyasiraju-mishra'])(
    'periodic, by %s',
    async (scheme) => {
      const keys = {
        equation: 'u_xx + u_yy = (3 + cos(2*pi*x))*u_x',
        exact: 'exp(sin(2*pi*x) + y)',
        scheme,
      };
      expect(
        await orderOf({ ...keys, boundary: { left: 'periodic', right: 'periodic', all: 'exact' } }),
      ).toBeGreaterThan(3.7);
    },
  );

  test('Neumann and periodic in 3D', async () => {
    const boundary = { periodic: ['y'], back: 'u_z = 0', all: 'exact' };
    const keys = {
      equation: 'u_xx + u_yy + u_zz = u^3',
      exact: 'exp(x)*sin(2*pi*y)*cos(z)',
      domain: CUBE,
      boundary,
    };
    expect(await orderOf(keys, 12)).toBeGreaterThan(3.7);
  });

  test.each([
    ['Neumann', INSULATED, 'x^2*(1-x)^2*cos(pi*y) + x^2*(3-2*x) + 5'],
    ['periodic', 'periodic', 'exp(sin(2*pi*x) + cos(2*pi*y))'],
  ])('all %s, with the mean of exact', async (_, boundary, solution) => {
    expect(await orderOf({ equation: LAPLACE, exact: solution, boundary })).toBeGreaterThan(3.7);
  });

  test('a full disc on a power mesh', async () => {
    const keys = {
      equation: `${POLAR} = u`,
      exact: 'exp(r*cos(theta))*sin(1 + r*sin(theta))',
      domain: DISC,
      boundary: { right: 'exact' },
    };
    const { runs } = await convergeCase(
      {
        problem: 'equation',
        ...keys,
        manufacture: true,
        mesh: { cells: [16, 32], type: ['power', 'uniform'], exponent: 1.5 },
      },
      { levels: 2 },
    );
    expect(runs[1].scheme).toBe('jha-polar-compact');
    expect(runs[1].order).toBeGreaterThan(3.7);
  });
});

describe('a problem with no solution fails', () => {
  test.each([
    ['1', /out by 1\.00000/],
    ['cos(pi*x) + 1e-4', /out by 0\.000100/],
  ])('insulated, with the source %s', async (source, message) => {
    for (const estimateError of [true, false]) {
      const { status, warnings } = await run({
        equation: `u_xx + u_yy = ${source}`,
        boundary: INSULATED,
        mesh: { cells: 16 },
        estimateError,
      });
      expect(status).toBe('failed');
      expect(warnings[0]).toMatch(message);
    }
  });

  test("past the fold of Bratu's problem, at 6.808", async () => {
    const keys = {
      equation: 'u_xx + u_yy + lambda*exp(u) = 0',
      boundary: { all: 'u = 0' },
      mesh: { cells: 16 },
    };
    const { points } = await run({ ...keys, parameters: { lambda: { values: [6.8, 6.82] } } });
    expect(points.map(({ status }) => status)).toEqual(['converged', 'failed']);
  });
});

test.each([
  ['poisson-mehrstellen', { equation: 'u_xx + 2*u_yy = u^3' }],
  ['compact-nine-point', { equation: 'u_xx + u_yy = 10*x*u_y' }],
  ['compact-nine-point', { equation: 'exp(x*y)*(u_xx + u_yy + y*u_x + x*u_y) = 0' }],
  ['exponential-additive', { equation: 'u_xx + u_yy = 1e13*(1 + x)*u_y' }],
  ['jha-singh-exponential-2d', { equation: 'u_xx + u_yy = u_x^2' }],
  ['jha-singh-exponential-2d', { equation: LAPLACE, mesh: { cells: 16, stretch: [3, 1] } }],
  [
    'jha-singh-exponential-3d',
    { equation: 'u_xx + u_yy + u_zz = u*u_z', domain: CUBE, mesh: { cells: 8 } },
  ],
  ['jha-kumar-offstep-2d', { equation: 'u_xx + u_yy = u/x' }],
  [
    'jha-polar-compact',
    {
      equation: 'r^2*u_rr + r*u_r + u_thetatheta = 0',
      domain: { theta: [0, 1], r: [1, 2] },
      exact: 'log(r)*theta',
    },
  ],
  ['central-fourth-order', { equation: '(1 + x)*u_xx + u_yx/2 + u_yy = 0' }],
  ['central-fourth-order', { equation: '(1 + u^2)*(u_xx + u_yy) = 0' }],
  ['central-fourth-order', { equation: 'u_xx + u_x/x + u_yy = 0' }],
])('%s is chosen (%#)', async (scheme, keys) => {
  const result = await manufactured({ exact: 'sin(x + y/2)', mesh: { cells: 16 }, ...keys });
  expect(result).toMatchObject({ status: 'converged', scheme });
  expect(result.error.max).toBeLessThan(1e-4);
  expect(summarize(result)).toContain(`Scheme ${scheme}`);
  expect((await runCase(result.case)).solution).toEqual(result.solution);
});

test('a system with gradients in its coupling converges', async () => {
  const equations = ['u_xx + u_yy = w_x*u', 'w_xx + w_yy = u_y'];
  const boundary = { all: ['exact', 'w = x*exp(y)'], left: 'w_x = exp(y)' };
  const result = await manufactured({
    unknowns: ['u', 'w'],
    equations,
    exact: ['sin(2*x + y)', 'x*exp(y)'],
    boundary,
    probes: [[0.3, 0.7]],
  });
  expect(result.status).toBe('converged');
  expect(result.probes[0][0]).toBeCloseTo(Math.sin(1.3), 6);
  expect(result.probes[0][1]).toBeCloseTo(0.3 * Math.exp(0.7), 6);
});

describe('the estimate follows the observed order', () => {
  test('at a re-entrant corner', async () => {
    const keys = {
      equation: `${POLAR} = 0`,
      exact: 'r^(2/3)*sin(2*theta/3)',
      domain: { r: [0, 1], theta: [0, '1.5*pi'] },
    };
    const result = await run({ ...keys, boundary: 'exact', mesh: { cells: 32 }, tolerance: 1e-4 });
    expect(result.status).toBe('unresolved');
    expect(result.observedOrder).toBeCloseTo(2 / 3, 0);
    expect(result.errorEstimate / result.error.max).toBeGreaterThan(1);
    expect(result.errorEstimate / result.error.max).toBeLessThan(4);
  });

  test('where every mesh smears a layer alike', async () => {
    const keys = {
      equation: '-1e-6*(u_xx + u_yy) + u_y = 0',
      exact: 'exp(1e6*(y - 1))',
      scheme: 'spotz-compact',
    };
    const result = await run({ ...keys, boundary: 'exact', mesh: { cells: 32 }, tolerance: 0.1 });
    expect(result.status).toBe('unresolved');
    expect(result.errorEstimate).toBeGreaterThan(result.error.max);
  });

  test('at a probe in a layer between two nodes', async () => {
    const keys = {
      equation: '-1e-4*u_xx + u_x = 0',
      exact: 'exp(1e4*(x - 1))',
      domain: LINE,
      boundary: 'exact',
      scheme: 'fitted-cd-1d',
    };
    const given = { ...keys, mesh: { cells: 20 }, tolerance: 1e-8 };
    expect((await run({ ...given, probes: [0.5] })).status).toBe('converged');
    expect((await run({ ...given, probes: [0.9999] })).status).toBe('unresolved');
  });

  test('and is doubted where a source falls between the nodes', async () => {
    const equation = 'u_xx + u_yy = 1e5*exp(-1e5*((x - 0.3711)^2 + (y - 0.4133)^2))';
    const { status, warnings } = await run({
      equation,
      boundary: { all: 'u = 0' },
      maxCells: 32 ** 2,
    });
    expect(status).toBe('unresolved');
    expect(warnings.join()).toMatch(/miss a part of the source, most of all near \(0\.3[67]/);
  });

  test.each([
    [
      'a source that vanishes on the coarser meshes',
      { equation: LAPLACE, exact: 'sin(16*pi*x)*sin(16*pi*y)', tolerance: 1e-3 },
    ],
    [
      'side data that alias',
      { equation: LAPLACE, exact: 'x*y + 0.01*sin(32*pi*x)*exp(-32*pi*y)', tolerance: 1e-4 },
    ],
    [
      'a layer in the source',
      {
        equation: '-1e-3*u_xx + (1+x)*u_x = 0',
        exact: 'x^2 + exp(1000*(x-1))',
        domain: LINE,
        scheme: 'tian-dai',
        tolerance: 1e-4,
      },
    ],
    [
      'a solution that diffusion flattens',
      {
        equation: '-1e-9*u_xx + u_x = 0',
        exact: 'x - exp(1e9*(x-1))',
        domain: LINE,
        scheme: 'compact-cd-1d',
        maxCells: 256,
      },
    ],
    [
      'a source that is lost',
      {
        equation: '-1e-5*u_xx + u_x = 0',
        exact: 'x - exp(1e5*(x-1))',
        domain: LINE,
        scheme: 'chen-exponential',
        maxCells: 256,
      },
    ],
    [
      'a wrong limit',
      {
        equation: '-1e-9*(u_xx + u_yy) + u_x - 2*u_y = 0',
        exact: 'sin(2*x + 3*y)',
        scheme: 'dennis-hudson-alpha',
        tolerance: 1e-4,
        maxCells: 32 ** 2,
      },
    ],
    [
      'a stretched mesh that resolves no layer',
      {
        equation: '-1e-9*(u_xx + u_yy) + u_x = 0',
        exact: 'x - exp(1e9*(x-1))',
        mesh: { cells: 32, ratio: [0.95, 1] },
      },
    ],
    [
      'nodes beside a wall',
      {
        equation: LAPLACE,
        exact: 'exp(-2.12*x*y)',
        domain: { ...SQUARE, inside: 'abs(x-.5) + abs(y-.5) < 0.26' },
        scheme: 'cut-cell-upwind',
        mesh: { cells: 90 },
      },
    ],
  ])('and sees through %s', async (_, keys) => {
    const { error, errorEstimate } = await manufactured({ samples: 0, ...keys });
    expect(error.max).toBeLessThanOrEqual(errorEstimate);
  });

  test.each([
    [
      {
        equation: '-1e-4*(u_xx + u_yy + u_zz) + u_x = 0',
        exact: 'sin(x + y*z)',
        domain: CUBE,
        mesh: { cells: 16 },
      },
      1e-3,
    ],
    [
      {
        equation: '-1e-6*(u_xx + u_yy) + u_x = 0',
        exact: 'x - exp(1e6*(x-1))',
        mesh: { cells: 21 },
      },
      1e-9,
    ],
  ])('and is not absurd on few or odd cells (%#)', async (keys, tolerance) => {
    expect((await manufactured({ ...keys, tolerance })).status).toBe('converged');
  });

  test("and holds the error of a solver's loose tolerance", async () => {
    const solver = { id: 'multigrid-v-cycle', tolerance: 1e-3 };
    const { error, errorEstimate } = await manufactured({
      equation: LAPLACE,
      exact: 'exp(x*y)',
      solver,
      mesh: { cells: 64 },
    });
    expect(error.max).toBeGreaterThan(1e-5);
    expect(errorEstimate).toBeGreaterThan(error.max);
  });
});

test.each([
  'sparse-lu',
  'conjugate-gradient',
  'gmres',
  'bicgstab',
  'multigrid-v-cycle',
  'multigrid-w-cycle',
  'multigrid-full',
])('%s gives the same solution', async (solver) => {
  const result = await solved({ equation: LAPLACE, exact: 'exp(x*y)', solver }, 32);
  expect(result.solver).toBe(solver);
  expect(result.error.max / 7.289e-9).toBeCloseTo(1, 3);
});

test.each(['gmres', 'bicgstab'])('%s solves a problem with only Neumann sides', async (solver) => {
  const { error } = await solved(
    { equation: LAPLACE, exact: 'cos(pi*x)*cos(pi*y)', boundary: { all: 'u_n = 0' }, solver },
    48,
  );
  expect(error.max).toBeLessThan(1e-6);
});

test('u_n is the outward derivative, and a level that no side fixes is found', async () => {
  const cooled = await solved(
    {
      equation: LAPLACE,
      exact: '1.25 + x*(1 - x)',
      boundary: { periodic: ['y'], all: 'u_n + u = 0.25' },
    },
    8,
  );
  expect(cooled.error.max).toBeLessThan(1e-12);
  const cubic = await run({
    equation: 'u_xx + u_yy = u^3 - 8',
    boundary: INSULATED,
    mesh: { cells: 8 },
    probes: [[0, 0]],
  });
  expect(cubic.probes[0]).toBeCloseTo(2, 10);
});

test('a stall fails with its residuals', async () => {
  const solver = { id: 'gmres', preconditioner: 'none', maxIterations: 5 };
  const result = await manufactured({
    equation: LAPLACE,
    exact: 'exp(x*y)',
    solver,
    mesh: { cells: 32 },
  });
  expect(result.status).toBe('failed');
  expect(result.residuals).toHaveLength(6);
  expect(result.warnings[0]).toMatch(/gmres stalled after 5 iterations/);
  expect((await resultFiles(result)).find(({ name }) => name === 'report.html').content).toContain(
    'Convergence of gmres',
  );
});

test('a sweep with a guess stays on its branch', async () => {
  const { points } = await run({
    equation: 'u_xx + u_yy + lambda*exp(u) = 0',
    parameters: { lambda: { values: [6, 4, 2] } },
    boundary: { all: 'u = 0' },
    guess: '2.3*sin(pi*x)*sin(pi*y)',
    mesh: { cells: 32 },
    probes: [[0.5, 0.5]],
  });
  const heights = points.map(({ probes }) => probes[0]);
  expect(heights[0]).toBeGreaterThan(2);
  expect(heights).toEqual(heights.toSorted());
});

test('compare ranks the schemes that take a problem, and says why others do not', async () => {
  const content = {
    problem: 'equation',
    equation: 'u_xx + u_yy = 3*u_x',
    domain: SQUARE,
    exact: 'sin(x + y)',
    manufacture: true,
    boundary: 'exact',
  };
  const { runs, refused } = await compareCase({ ...content, mesh: { cells: 8 } }, { levels: 2 });
  const orderBy = (id) => runs.findLast(({ scheme }) => scheme === id).order;
  expect(['upwind', 'central', 'tian-dai'].map((id) => Math.round(orderBy(id)))).toEqual([1, 2, 4]);
  expect(refused.find(({ scheme }) => scheme === 'poisson-mehrstellen').reason).toMatch(
    /no first derivatives/,
  );
});

test('files hold the field, in Cartesian coordinates', async () => {
  const result = await run({
    equation: `${POLAR} = -4`,
    domain: DISC,
    boundary: { all: 'u = 0' },
    mesh: { cells: [4, 8] },
  });
  const files = Object.fromEntries(
    (await resultFiles(result)).map(({ name, content }) => [name, content]),
  );
  expect(Object.keys(files)).toEqual([
    'solution.csv',
    'solution.dat',
    'solution.vts',
    'report.html',
    'result.json',
  ]);
  const [header, ...rows] = new TextDecoder().decode(files['solution.csv']).trim().split('\n');
  expect(header).toBe('x,y,r,theta,u');
  expect(rows).toHaveLength(45);
  for (const [x, y, , , u] of rows.map((row) => row.split(',').map(Number)))
    expect(u).toBeCloseTo(1 - x * x - y * y, 12);
  expect(files['report.html']).toContain('<svg');
});

test('samples thin the listing, and the summary says so', async () => {
  const result = await solved({ equation: LAPLACE, exact: 'x + y', samples: 50 }, [16, 9]);
  expect(result.shape).toEqual([7, 4]);
  expect(result.solution.u.at(-1)).toBe(2);
  expect(summarize(result)).toContain('list 7 x 4 of the nodes');
});

test.each([
  [{ equation: 'u_xx - u_yy = 0' }, /^equation: is not elliptic at/],
  [{ equation: 'u_xx + u_y = 0' }, /^equation: has no u_yy/],
  [{ equation: 'u_xxxx + u_xx + u_yy = 0' }, /^equation: has u_xxxx/],
  [{ equation: 'u_xx + u_yy = u/x', scheme: 'poisson-mehrstellen' }, /not finite at or beside/],
  [{ boundary: { left: 'u = 0' } }, /^boundary.right: has no condition on u/],
  [
    { boundary: { all: 'u_x = 0' } },
    /^boundary.all: cannot be "u_x = 0" here. Write a\*u \+ b\*u_y/,
  ],
  [{ boundary: { all: 'u = 0', left: 'u_x = u^4' } }, /^boundary.left: cannot be/],
  [{ boundary: { all: 'u = 0', front: 'u = 0' } }, /^boundary.front: is not a side/],
  [{ boundary: { all: 'u = 1/x' } }, /^boundary.left: gives no value at/],
  [
    { boundary: { all: 'u = 0', left: 'periodic', right: 'u = 0' } },
    /^boundary.right: faces a periodic side/,
  ],
  [{ scheme: 'tian-dai', mesh: { cells: 8, ratio: 1.1 } }, /needs equal cells/],
  [{ mesh: { cells: 8, ratio: [1.1, 1, 1] } }, /^mesh.ratio: has 3 entries/],
  [{ mesh: { cells: 30000 } }, /^mesh.cells: need about .* GiB/],
  [{ probes: [[0.5, 2]] }, /^probes.0: cannot be 2/],
  [{ solver: 'multigrid' }, /^solver: there is no linear-solver scheme/],
  [
    { equation: 'u_xx + u_yy = u_x', solver: 'conjugate-gradient' },
    /^solver: conjugate-gradient does not apply/,
  ],
])('bad input is refused (%#)', async (keys, message) => {
  await expect(
    run({ equation: LAPLACE, boundary: { all: 'u = 1' }, mesh: { cells: 8 }, ...keys }),
  ).rejects.toThrow(message);
});
