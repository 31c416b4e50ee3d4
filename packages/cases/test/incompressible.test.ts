// The benchmark flows. Figures without a source are those of an independent solve of the same discrete equations.
import { describe, expect, test } from 'vitest';
import { convergeCase, resultFiles, runCase, summarize } from '@numerov/cases';
import { expectNear } from './elliptic-cases.js';

const on = (cells, keys) => runCase({ mesh: { cells }, estimateError: false, samples: 0, ...keys });

describe('lid-cavity', () => {
  const problem = 'lid-cavity';

  test.each([
    [100, 32, -0.103557, -3.165175, -0.214202, 0.179848, -0.253751],
    [400, 32, -0.111623, -2.293591, -0.319415, 0.292082, -0.43266],
    [1000, 64, -0.117462, -2.05725, -0.381916, 0.37057, -0.515917],
  ])('at Re = %i on %i cells', async (reynolds, cells, ...figures) => {
    const { psiMin, vortices, uMin, vMax, vMin } = await on(cells, { problem, reynolds });
    for (const [k, value] of [psiMin, vortices.primary.vorticity, uMin, vMax, vMin].entries())
      expectNear(value, figures[k], 2e-4);
  });

  test(
    "is within its estimates of Botella & Peyret's solution, and reports it",
    { tags: 'slow' },
    async () => {
      const result = await runCase({ problem, reynolds: 1000, mesh: { cells: 96 } });
      const { vortices, errorEstimates: estimates, solution, shape } = result;
      for (const [name, value] of Object.entries({
        psiMin: -0.1189366,
        uMin: -0.3885698,
        vMax: 0.3769447,
        vMin: -0.5270771,
      })) {
        expect(Math.abs(result[name] - value), name).toBeLessThan(estimates[name]);
        expect(estimates[name], name).toBeLessThan(0.02 * Math.abs(value));
      }
      for (const [name, psi] of Object.entries({
        bottomRight: 1.729717e-3,
        bottomLeft: 2.334528e-4,
      }))
        expect(Math.abs(vortices[name].psi - psi), name).toBeLessThan(estimates.vortices[name].psi);
      // Their pressures on x = 1/2, at the floor and at the lid.
      expectNear(solution.pressure[48], 0.110591, 0.02);
      expectNear(solution.pressure[48 + 96 * shape[0]], 0.052987, 0.02);

      const files = Object.fromEntries(
        (await resultFiles(result)).map(({ name, content }) => [name, content]),
      );
      expect(Object.keys(files)).toEqual(
        expect.arrayContaining(['solution.vts', 'along-x.csv', 'along-y.dat']),
      );
      for (const text of ['Streamlines', 'Vorticity', 'Pressure', 'Botella &amp; Peyret 1998'])
        expect(files['report.html']).toContain(text);
    },
  );

  test.each([
    ['tian-dai', 'tian-dai', -0.1179],
    ['hsieh-yang-you', 'tian-dai', -0.1176],
    ['exponential-additive', 'briley', -0.1179],
  ])(
    'by %s with the wall of %s is near the coarse value of its paper',
    async (scheme, wallVorticity, psiMin) => {
      expectNear(
        (await on(64, { problem, reynolds: 1000, scheme, wallVorticity })).psiMin,
        psiMin,
        0,
        5e-4,
      );
    },
  );

  test('fails where continuation stalls, and keeps the last flow', async () => {
    const keys = { problem, scheme: 'central', samples: 1000 };
    const result = await on(12, { ...keys, reynolds: 1e5 });
    expect(result.status).toBe('failed');
    expect(result.warnings[0]).toContain(
      `stalled at Re = ${Number(result.reached.toPrecision(5))},`,
    );
    expect(result.solution.psi).toHaveLength(169);
    expect(summarize(result)).toContain('psiMin');
    expectNear(result.psiMin, (await on(12, { ...keys, reynolds: result.reached })).psiMin, 1e-6);
  });

  test('misses a tolerance that its mesh cannot meet, and sweeps', async () => {
    const { points } = await runCase({
      problem,
      reynolds: { values: [1, 400] },
      mesh: { cells: 16 },
      tolerance: 1e-3,
    });
    expect(points.map(({ status }) => status)).toEqual(['converged', 'unresolved']);
  });
});

describe('heated-cavity', () => {
  const problem = 'heated-cavity';

  test('at Ra = 1e5 on 80 cells', async () => {
    const { psiMid, uMax, vMax, nusselt } = await on(80, { problem, rayleigh: 1e5 });
    for (const [k, value] of [psiMid, uMax, vMax, nusselt].entries())
      expectNear(value, [9.114527, 34.73528, 68.63052, 4.521245][k], 1e-5);
  });

  test("adapts to within its estimate of de Vahl Davis's flow, as 80 cells give it", async () => {
    const { status, nusselt, wallNusselt, errorEstimates } = await runCase({
      problem,
      rayleigh: 1e3,
    });
    expect(status).toBe('converged');
    expect(Math.abs(nusselt - 1.117789)).toBeLessThan(errorEstimates.nusselt + 1e-6);
    expect(Math.abs(wallNusselt - 1.117789)).toBeLessThan(errorEstimates.wallNusselt + 1e-6);
  });

  test('only conducts at Ra = 0', async () => {
    const { status, nusselt, uMax } = await runCase({ problem, rayleigh: 0, mesh: { cells: 12 } });
    expect(status).toBe('converged');
    expect([nusselt - 1, uMax].map((value) => Math.abs(value) < 1e-12)).toEqual([true, true]);
  });
});

describe('cylinder', () => {
  const problem = 'cylinder';
  const outerRadius = 120.023;

  test.each([
    [20, 32, 1.97102],
    [20, 48, 2.01147],
    [40, 48, 1.46098],
  ])(
    "has the drag of Raju & Sekhar's table 1 at Re = %i on %i cells",
    async (reynolds, cells, drag) => {
      expectNear((await on(cells, { problem, reynolds, outerRadius })).drag, drag, 0, 1e-3);
    },
  );

  test('has true estimates at Re = 20, and a pressure field that agrees with the surface', async () => {
    const result = await runCase({
      problem,
      reynolds: 20,
      prandtl: 5,
      outerRadius,
      mesh: { cells: 96 },
    });
    const finer = {
      drag: 2.02064,
      frictionDrag: 0.80307,
      nusselt: 4.5992,
      separationAngle: 43.624,
      wakeLength: 1.8224,
      rearPressure: -0.5643,
    };
    for (const [name, value] of Object.entries(finer)) {
      expect(Math.abs(result[name] - value), name).toBeLessThan(result.errorEstimates[name]);
      expectNear(result[name], value, 3e-3);
    }
    expectNear(result.solution.pressure[0], result.rearPressure, 3e-3);
    expect(result.warnings.join()).toMatch(/steady, symmetric branch.*depends on the outer radius/);
  });

  test('separates between Re = 6 and 7', async () => {
    const { points } = await on(48, { problem, reynolds: { values: [6, 7] } });
    expect(
      points.map(({ separationAngle, wakeLength }) => [separationAngle > 0, wakeLength > 0]),
    ).toEqual([
      [false, false],
      [true, true],
    ]);
  });

  test('converges at order 4 or better where the mesh resolves it', async () => {
    const drags = await Promise.all(
      [16, 32, 64].map(
        async (cells) => (await on(cells, { problem, reynolds: 5, outerRadius: 10 })).drag,
      ),
    );
    expectNear(drags[2], 5.314642, 1e-5);
    expect(Math.log2(Math.abs((drags[1] - drags[0]) / (drags[2] - drags[1])))).toBeGreaterThan(3.8);
  });
});

test('converge studies a flow by its estimates', async () => {
  const { runs } = await convergeCase(
    { problem: 'heated-cavity', rayleigh: 1e3, mesh: { cells: 12 } },
    { levels: 2 },
  );
  expect(runs[1].order).toBeGreaterThan(3);
});

test.each([
  [{ problem: 'lid-cavity' }, /^reynolds: is missing/],
  [{ problem: 'lid-cavity', reynolds: 10, mesh: { cells: 32, ratio: 1.1 } }, /^mesh.ratio/],
  [{ problem: 'lid-cavity', reynolds: 10, mesh: { cells: 9000 } }, /^mesh.cells: make/],
  [{ problem: 'cylinder', reynolds: 10, outerRadius: 1 }, /^outerRadius/],
  [
    { problem: 'heated-cavity', rayleigh: 10, scheme: 'fitted-nine-point' },
    /needs constant convection/,
  ],
])('bad input is refused (%#)', async (content, message) => {
  await expect(runCase(content)).rejects.toThrow(message);
});
