import { expect, test } from 'vitest';
import { compareCase, resultFiles, runCase } from '@numerov/cases';

const box = { x: [-1, 1], y: [-1, 1] };
const pastCircle = {
  problem: 'equation',
  equation: 'u_t + u_x + 0.5*u_y = 0',
  parameters: { a: 0.45 },
  domain: { ...box, inside: 'x^2 + y^2 > a^2' },
  boundary: 'exact',
  exact: 'sin(2*(x - t))*cos(y - t/2)',
  time: { end: 0.4 },
  mesh: { cells: 20 },
};
const onLine = {
  problem: 'equation',
  equation: 'u_t + (1 + x)*u_x + u = 0',
  domain: { x: [0, 1], inside: 'x > 0.123' },
  boundary: { wall: 'exact' },
  exact: 'sin(3*x - t)',
  manufacture: true,
  time: { end: 0.5 },
};

test('a wall takes cut-cell-upwind, and the result lists the nodes of the domain', async () => {
  const result = await runCase({ ...pastCircle, probes: [[0.45, 0]] });
  expect(result).toMatchObject({ status: 'converged', scheme: 'cut-cell-upwind', warnings: [] });
  expect(result.error.max).toBeLessThan(result.errorEstimate);
  expect(result.errorEstimate).toBeLessThan(1e-2);
  expect(result.probes[0]).toBeCloseTo(Math.sin(0.1) * Math.cos(0.2), 2);
  const { x, y, u } = result.solution;
  expect(Math.min(...x.map((_, node) => Math.hypot(x[node], y[node])))).toBeGreaterThan(0.45);
  expect(u.every(Number.isFinite)).toBe(true);
  expect(JSON.stringify(await resultFiles(result))).not.toMatch(/NaN/);
});

test('the wall has its own condition, or else that of all', async () => {
  const keys = {
    ...onLine,
    equation: 'u_t + u_x = 0',
    exact: 'x - t',
    manufacture: false,
    mesh: { cells: 12 },
  };
  for (const boundary of [{ wall: 'u = x - t', all: 'u = 7' }, { all: '2*u = 2*(x - t)' }])
    expect((await runCase({ ...keys, boundary })).error.max).toBeLessThan(1e-12);
});

test('without cells, the run adapts', async () => {
  const { status, error } = await runCase(onLine);
  expect(status).toBe('converged');
  expect(error.max).toBeLessThan(1e-6);
});

test('compare runs the cut-cell schemes', async () => {
  const { runs, refused } = await compareCase(onLine, { levels: 1 });
  const ids = ['cut-cell-central', 'cut-cell-laplacian', 'cut-cell-upwind'];
  expect(runs.map(({ scheme }) => scheme).sort()).toEqual(ids);
  expect(refused).toEqual([]);
});

test.each([
  [{ boundary: { left: 'exact', bottom: 'exact' } }, /boundary.wall: is missing/],
  [{ boundary: { all: 'exact', wall: 'u_x = 0' } }, /boundary.wall: gives a slope/],
  [{ boundary: { periodic: true, wall: 'exact' } }, /boundary.periodic/],
  [{ domain: box, boundary: { all: 'exact', wall: 'exact' } }, /boundary.wall: has no wall/],
  [{ domain: { ...box, inside: 'x > t' } }, /domain.inside: depends on t/],
  [{ domain: { ...box, inside: 'x > 2' } }, /domain.inside: .*empty/],
  [{ domain: box, scheme: 'cut-cell-upwind' }, /scheme: .*without domain.inside/],
  [{ scheme: 'upwind-explicit-5' }, /scheme: .*with domain.inside/],
  [{ time: { end: 1, integrator: 'asirk-2c' } }, /time.integrator: cannot be/],
  [{ probes: [[0, 0]] }, /probes.0: .*beyond the wall/],
])('bad input names its key (%#)', async (changes, message) => {
  await expect(runCase({ ...pastCircle, ...changes })).rejects.toThrow(message);
});
