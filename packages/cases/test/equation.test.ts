import { describe, expect, test } from 'vitest';
import { compareCase, convergeCase, resultFiles, runCase, summarize } from '@numerov/cases';
import { equationFamily } from './equation-family.js';

const base = { problem: 'equation', domain: { x: [0, 1] }, boundary: { all: 'u = 0' } };
const bratu = {
  ...base,
  equation: 'u_xx + lambda*exp(u) = 0',
  parameters: { lambda: 1 },
  probes: [0.5],
};

test('a seeded family converges, and never with an error far above its tolerance', async () => {
  const family = equationFamily(330, 1);
  let converged = 0;
  for (const { content, tolerance } of family) {
    const { status, error } = await runCase(content);
    if (status !== 'converged') continue;
    converged += 1;
    expect(error.max, JSON.stringify(content)).toBeLessThan(10 * tolerance);
  }
  expect(converged).toBeGreaterThanOrEqual(0.95 * family.length);
});

test.each([
  [
    'Robin ends',
    {
      equation: 'u_xx = u',
      boundary: { left: 'u_x = u', right: 'u + 2*u_x = 3*e' },
      exact: 'exp(x)',
    },
  ],
  [
    'a periodic end at 2*pi',
    {
      equation: "u'' - u = -2*cos(t)",
      domain: { t: [0, '2*pi'] },
      boundary: 'periodic',
      exact: 'cos(t)',
    },
  ],
  [
    'several points',
    {
      equation: 'u_xxx = 6',
      boundary: { left: 'u = 0', conditions: ['u(1) = 8*u(0.5)', 'u_x(1/3) = 1/3'] },
      exact: 'x^3',
    },
  ],
  [
    'a nonlocal end',
    {
      equation: 'u_xx = 2',
      boundary: { left: 'u = 0', right: 'u = 4*integral(s*u(s), s, 0, 1)' },
      exact: 'x^2',
      domain: { x: [0, 1] },
    },
  ],
  [
    'a clamped beam',
    { equation: 'u_xxxx = 24', boundary: { all: ['u = 0', 'u_x = 0'] }, exact: 'x^2*(1 - x)^2' },
  ],
  ['order 6', { equation: 'u_xxxxxx = u', boundary: 'exact', exact: 'exp(x)' }],
  [
    'a system',
    {
      unknowns: ['p', 'q'],
      equations: ['p_x + q_x = q - p', 'q_x = -p'],
      boundary: 'exact',
      exact: { p: 'sin(x)', q: 'cos(x)' },
    },
  ],
  [
    'a removable singularity',
    {
      equation: 'u_xx + 2*u_x/x + u = 0',
      boundary: { left: 'u_x = 0', right: 'exact' },
      exact: 'sin(x)/x',
    },
  ],
  [
    'a jump in the source',
    { equation: 'u_xx = 2*sign(x - 0.3)', boundary: 'exact', exact: '(x - 0.3)*abs(x - 0.3)' },
  ],
  ['a root at an end', { equation: 'u_xx = 0.75/sqrt(x)', boundary: 'exact', exact: 'x^1.5' }],
])('%s', async (_, keys) => {
  const { status, error, errorEstimate, warnings } = await runCase({ ...base, ...keys });
  expect({ status, warnings }).toEqual({ status: 'converged', warnings: [] });
  expect(error.max).toBeLessThan(1e-8);
  expect(error.max).toBeLessThan(errorEstimate + 1e-13);
});

test('a sweep with a guess keeps to its branch, and a point past the fold fails alone', async () => {
  const { status, points } = await runCase({
    ...bratu,
    guess: '8*x*(1 - x)',
    parameters: { lambda: { values: [3, 4, 2, 1] } },
  });
  expect([status, ...points.map((point) => point.status)]).toEqual([
    'failed',
    'converged',
    'failed',
    'converged',
    'converged',
  ]);
  expect(points[3].probes[0]).toBeCloseTo(4.0914672462, 8);
});

test("the result's case gives the result again, and its files hold the solution", async () => {
  const result = await runCase(bratu);
  expect((await runCase(JSON.parse(JSON.stringify(result.case)))).solution).toEqual(
    result.solution,
  );
  const files = await resultFiles(result);
  expect(files.find(({ name }) => name === 'solution.csv').content).toMatch(/^x,u,u_x/);
  expect(summarize(result)).toContain('0.14053921440');
});

test.each([
  [{ equation: 'u_xx = k*u' }, /equation: "k" is not known at character 8/],
  [{ equation: 'u_xx^2 = 1' }, /not linear in u_xx/],
  [{ equation: 'u_xx = integral(u, s, 0, 1)' }, /unknown within an integral/],
  [{ equation: 'u_xxx = 1' }, /boundary: has 2 conditions, where 3/],
  [{ boundary: { left: 'u = 0', right: 'u_xxx = 0' } }, /boundary.right: has u_xxx/],
  [{ boundary: { left: 'u = 0', conditions: 'u = 1' } }, /does not say where/],
  [{ boundary: { left: 'u = 0', conditions: 'u(2) = 1' } }, /boundary: /],
  [{ boundary: 'exact' }, /exact: is missing/],
  [{ parameters: { lambda: 1, x: 2 } }, /parameters.x: already has a meaning/],
  [{ domain: { x: [1, 0] } }, /domain.x: runs from 1 to 0/],
  [{ probes: [2] }, /probes.0/],
  [{ mesh: { cells: 1e8 } }, /mesh.cells/],
  [{ mesh: { cell: 10 } }, /mesh.cell: .*cells/],
])('bad input names its place (%#)', async (keys, message) => {
  await expect(runCase({ ...bratu, ...keys })).rejects.toThrow(message);
});

describe('studies', () => {
  const graded = { ...bratu, scheme: 'bieniasz-3', mesh: { cells: 10, ratio: 1.3 } };

  test('converge keeps the total stretch, and says that a fixed ratio stalls', async () => {
    const [stretched, fixed] = [
      await convergeCase(graded),
      await convergeCase(graded, { fixedRatio: true, levels: 4 }),
    ];
    expect(stretched.runs.at(-1).order).toBeCloseTo(4, 1);
    expect(fixed.runs.at(-1).order).toBeLessThan(0.1);
    expect(fixed.warnings[0]).toMatch(/fixed cell ratio does not converge/);
  });

  test('compare runs every scheme that accepts, and says why the others do not', async () => {
    const result = await compareCase(
      {
        ...base,
        equation: 'u_xx = u*u_x',
        exact: 'sin(3*x)',
        manufacture: true,
        boundary: 'exact',
      },
      { levels: 2 },
    );
    const ran = [...new Set(result.runs.map(({ scheme }) => scheme))];
    expect(ran.slice(4)).toEqual(expect.arrayContaining(['compact-cd-1d', 'tian-dai']));
    expect(ran.slice(0, 4)).toEqual([
      'peng-compact-7',
      'bieniasz-3',
      'mohanty-dhall-3',
      'mohanty-dhall-2',
    ]);
    expect(result.refused.map(({ scheme }) => scheme)).toContain('zhang-fang-6');
    expect(
      (await resultFiles(result)).find(({ name }) => name === 'report.html').content,
    ).toContain('Error against time');
  });
});

test('jha-bieniasz-5 converges at a singular end', async () => {
  const keys = {
    equation: 'u_rrrr + 4*u_rrr/r = 0',
    domain: { r: [0, 1] },
    exact: 'exp(r)',
    manufacture: true,
    boundary: 'exact',
  };
  const { runs } = await convergeCase(
    { ...base, ...keys, scheme: 'jha-bieniasz-5', mesh: { cells: 6 } },
    { levels: 4 },
  );
  expect(runs[3].error).toBeLessThan(1e-8);
  expect(runs[3].order).toBeGreaterThan(3.5);
});

test.each([
  [
    'a value at a centre',
    {
      equation: 'u_xx + 2*u_x/x = 0',
      boundary: { left: 'u = 1', right: 'u = 0' },
      mesh: { cells: 100 },
    },
    /singular end/,
  ],
  [
    'a slope at a centre',
    { equation: 'u_xx + u_x/x + exp(u) = 0', boundary: { left: 'u_x = 5', right: 'u = 0' } },
    /no solution|singular end/,
  ],
  [
    'a resonance that a rough scheme shifts',
    { equation: 'u_xx + 100*pi^2*u = 0', scheme: 'mohanty-dhall-2', mesh: { cells: 40 } },
    /singular/,
  ],
])('%s fails', async (_, keys, cause) => {
  expect(await runCase({ ...base, ...keys })).toMatchObject({
    status: 'failed',
    warnings: [expect.stringMatching(cause)],
  });
});

test.each([
  [
    'a source between the nodes',
    {
      equation: 'u_xx = 0',
      exact: 'x*erf((x - 0.313)/1e-4)',
      manufacture: true,
      mesh: { cells: 20 },
    },
  ],
  [
    'a layer within a cell',
    {
      equation: '1e-8*u_xx + u_x = 0',
      exact: '1 - exp(-1e8*x)',
      scheme: 'bieniasz-3',
      mesh: { cells: 20 },
    },
  ],
  ['a weak root', { equation: 'u_xx = -0.09*x^(-1.9)', exact: 'x^0.1', tolerance: 1e-2 }],
])('the estimate sees %s', async (_, keys) => {
  const { error, errorEstimate } = await runCase({ ...base, boundary: 'exact', ...keys });
  expect(errorEstimate).toBeGreaterThan(0.9 * error.max);
});

test('an eigenvalue needs no guess at its function, and a fractional power may reach zero', async () => {
  const eigen = {
    equation: 'u_xx + k*u = 0',
    unknownParameters: { k: 10 },
    boundary: { left: ['u = 0', 'u_x = 1'], right: 'u = 0' },
  };
  expect((await runCase({ ...base, ...eigen })).unknownParameters.k).toBeCloseTo(Math.PI ** 2, 9);
  const { error } = await runCase({
    ...base,
    equation: 'u_xx = 20*u^0.6',
    exact: '(1 - x)^5',
    boundary: 'exact',
    guess: '(1 - x)^5',
  });
  expect(error.max).toBeLessThan(1e-8);
});
