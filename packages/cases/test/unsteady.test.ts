import { describe, expect, test } from 'vitest';
import { builtInRegistry, convergeCase, resultFiles, runCase } from '@numerov/cases';

const idsOf = (...kinds) =>
  kinds.flatMap((kind) =>
    builtInRegistry()
      .list(kind)
      .map(({ id }) => id),
  );
const line = { problem: 'equation', domain: { x: [0, 1] }, boundary: 'exact', time: { end: 0.3 } };
const plane = { ...line, domain: { x: [0, 1], y: [0, 1.5] } };
const wave = { ...line, equation: 'u_t + u_x = 0', exact: 'sin(2*pi*(x - t))' };

/** The run converges, to within its own estimate. */
async function expectHonest(content, bound) {
  const { status, error, errorEstimate, warnings } = await runCase(content);
  expect(status, warnings.join()).toBe('converged');
  expect(error.max).toBeLessThan(errorEstimate);
  expect(errorEstimate).toBeLessThan(bound);
}

describe.each(idsOf('derivative', 'multi-layer'))('%s', (scheme) => {
  test('solves viscous Burgers with a reaction', async () => {
    const keys = {
      equation: 'u_t + u*u_x = 0.1*u_xx - u^3',
      exact: 'sin(3*x + t) - 0.4',
      manufacture: true,
    };
    await expectHonest({ ...line, ...keys, scheme, mesh: { cells: 16 } }, 1e-3);
  });

  test('solves oblique advection with diffusion in a plane', async () => {
    const keys = {
      equation: 'u_t + (1 + y)*u_x - u_y/2 = 0.02*(u_xx + u_yy)',
      exact: 'sin(2*x - 2*y + t)',
      manufacture: true,
    };
    await expectHonest({ ...plane, ...keys, scheme, mesh: { cells: [10, 12] } }, 3e-3);
  });

  test('carries a wave through a plane for long, or warns that it cannot', async () => {
    const keys = {
      equation: 'u_t - u_x + 0.6*u_y = 0',
      exact: 'sin(2*(x + t) + 2*(y - 0.6*t))',
      time: { end: 8, step: 0.01 },
    };
    const { warnings, error } = await runCase({
      ...plane,
      ...keys,
      scheme,
      mesh: { cells: 12 },
      estimateError: false,
    });
    if (scheme === 'central-compact-6') expect(warnings.join()).toMatch(/unstable for advection/);
    else expect(error?.max, warnings.join()).toBeLessThan(5e-3);
  });
});

test.each(idsOf('integrator'))('%s steps convection and diffusion', async (integrator) => {
  const keys = {
    equation: 'u_t + u_x = 0.05*u_xx',
    exact: 'exp(-0.2*pi^2*t)*sin(2*pi*(x - t))',
    boundary: 'periodic',
  };
  await expectHonest(
    { ...line, ...keys, mesh: { cells: 24 }, tolerance: 1e-3, time: { end: 0.1, integrator } },
    1e-3,
  );
});

test.each(['upwind-compact-5', 'mlc-2211'])(
  'a semi-implicit step with %s is far above the explicit limit',
  async (scheme) => {
    const heat = {
      ...plane,
      equation: 'u_t = u_xx + u_yy - 1e3*(u - sin(pi*x)*sin(2*pi*y/3))',
      boundary: { all: 'u = 0' },
      initial: 0,
      probes: [[0.5, 0.75]],
    };
    const { status, probes } = await runCase({
      ...heat,
      scheme,
      mesh: { cells: 16 },
      estimateError: false,
      time: { end: 1, step: 0.1, integrator: 'asirk-3c' },
    });
    expect(status).toBe('converged');
    expect(probes[0]).toBeCloseTo(1e3 / (1e3 + (13 / 9) * Math.PI ** 2), 5);
  },
);

test.each([
  ['a wave', wave],
  [
    'a narrow pulse',
    { ...wave, exact: 'exp(-((x - 0.3125 - t)/0.004)^2)', time: { end: 0.05 }, tolerance: 1e-3 },
  ],
  [
    'Robin sides',
    {
      ...line,
      equation: 'u_t = u_xx',
      exact: 'exp(-t)*cos(x)',
      boundary: { left: 'u_x = 0', right: 'u + 2*u_x = exp(-t)*(cos(1) - 2*sin(1))' },
    },
  ],
  [
    'Robin sides with layers',
    {
      ...line,
      scheme: 'mlc-2222',
      equation: 'u_t = u_xx',
      exact: 'exp(-t)*cos(x)',
      boundary: { left: 'u_x = 0', right: 'exact' },
      time: { end: 0.03 },
    },
  ],
  [
    'a reversing flow',
    { ...line, equation: 'u_t + cos(10*t)*u_x = 0', exact: 'sin(3*x - 0.3*sin(10*t))' },
  ],
  [
    'a channel',
    {
      ...plane,
      equation: 'u_t + u_x = 0.01*u_yy',
      exact: 'sin(2*pi*(x - t))*cos(y)*exp(-0.01*t)',
      boundary: { periodic: ['x'], bottom: 'u_y = 0', top: 'exact' },
      tolerance: 1e-4,
    },
  ],
])('%s is refined to its tolerance', async (_, content) => {
  await expectHonest(content, content.tolerance ?? 1e-6);
});

const still = { ...line, boundary: 'periodic', initial: 0, probes: [0.00625], tolerance: 1e-4 };

test.each([
  [
    'a ripple that coarse meshes alias',
    { equation: 'u_t = 0', initial: 'sin(2*pi*x) + 0.1*sin(80*pi*x)' },
    0.1 + Math.sin(Math.PI / 80),
  ],
  [
    'a short pulse in time',
    { equation: 'u_t = 1000*exp(-((t - 0.203)/0.0003)^2)' },
    0.3 * Math.sqrt(Math.PI),
  ],
  [
    'stiff growth in implicit steps',
    { equation: 'u_t = 300*u*(1 - u)', initial: 0.01, time: { end: 1, integrator: 'asirk-2c' } },
    1,
  ],
])('%s is not missed', async (_, keys, wanted) => {
  const { status, probes } = await runCase({ ...still, ...keys });
  expect([status, probes[0]]).toEqual(['converged', expect.closeTo(wanted, 4)]);
});

test.each([
  ['a wave that both meshes damp away', { equation: 'u_t + u_x = 0', initial: 'sin(80*pi*x)' }],
  ['a bore that cannot enter', { equation: 'u_t + u*u_x = 0', boundary: { left: 'u = t' } }],
])('%s is unresolved on a given mesh', async (_, keys) => {
  expect((await runCase({ ...still, ...keys, mesh: { cells: 10 } })).status).toBe('unresolved');
});

test('the automatic step suits the strong damping of upwind-compact-7', async () => {
  await expectHonest(
    { ...wave, scheme: 'upwind-compact-7', mesh: { cells: 40 }, time: { end: 5 } },
    1e-4,
  );
});

test('a run that blows up fails, and gives the stable step', async () => {
  const keys = { ...wave, boundary: 'periodic', mesh: { cells: 50 } };
  const { status, warnings } = await runCase({ ...keys, time: { end: 50, step: 0.05 } });
  expect(status).toBe('failed');
  expect(Number(/stable step is about ([\d.]+\d)/.exec(warnings[0])[1]) / (1.85 / 50)).toBeCloseTo(
    1,
    1,
  );
});

test('a shock is not reported as converged', async () => {
  const { status } = await runCase({
    ...line,
    equation: 'u_t + u*u_x = 0',
    boundary: 'periodic',
    initial: 'sin(2*pi*x)',
    tolerance: 1e-3,
    mesh: { cells: 100 },
  });
  expect(status).not.toBe('converged');
});

test.each([
  [0.2, 4.23e-4],
  [0.1, 2.66e-5],
  [0.05, 1.66e-6],
])('Dennis & Hudson 1989, example 2, with the jump start: h = %f', async (h, wanted) => {
  const keys = {
    equation: 'u_t = u_xx + 2*x*u_x',
    domain: { x: [0, 4.8] },
    boundary: { left: 'u = 1', right: 'u = 0' },
    initial: 0,
    exact: 'erfc(x/sqrt(1 - exp(-4*t)))',
  };
  const { error } = await runCase({
    ...line,
    ...keys,
    scheme: 'compact-cd-crank-nicolson',
    mesh: { cells: Math.round(4.8 / h) },
    time: { end: 0.2, step: (h * h) / 2 },
    estimateError: false,
  });
  expect(Math.abs(error.max / wanted - 1)).toBeLessThan(0.01);
});

describe('Al-Saif & Al-Humedi 2010', () => {
  const pulse = {
    ...plane,
    equation: 'u_t + 0.8*u_x + 0.8*u_y = 0.01*(u_xx + u_yy)',
    domain: { x: [0, 2], y: [0, 2] },
    exact: 'exp(-((x - 0.5 - 0.8*t)^2 + (y - 0.5 - 0.8*t)^2)/(0.01*(4*t + 1)))/(4*t + 1)',
    mesh: { cells: 80 },
    estimateError: false,
  };
  const id = 'weighted-nine-point-explicit';

  test.each([
    [{ variant: 'upwind' }, 2.661e-3, 6.648e-2],
    [{ variant: 'ftcs' }, 1.492e-3, 3.766e-2],
    [{ variant: 'weighted', weight: 0.5 }, 1.302e-3, 3.267e-2],
    [{ variant: 'weighted' }, 8.407e-4, 1.268e-2],
    [{ variant: 'corrected' }, 1.91e-4, 4.606e-3],
  ])('problem 2 by %j', async (options, mean, max) => {
    const { error } = await runCase({
      ...pulse,
      scheme: { id, ...options },
      time: { end: 1.25, step: 0.00625 },
    });
    expect([error.mean / mean, error.max / max]).toEqual([
      expect.closeTo(1, 2),
      expect.closeTo(1, 2),
    ]);
  });

  test.each([
    ['upwind', 3.9854e-3, 9.4866e-2],
    ['ftcs', 3.8769e-3, 0.12009],
    ['weighted', 1.6992e-3, 2.4062e-2],
  ])('problem 2 on 40 cells by %s', async (variant, mean, max) => {
    const { error } = await runCase({
      ...pulse,
      scheme: { id, variant },
      mesh: { cells: 40 },
      time: { end: 1.25, step: 0.0125 },
    });
    expect([error.mean / mean, error.max / max]).toEqual([
      expect.closeTo(1, 2),
      expect.closeTo(1, 2),
    ]);
  });

  test.each([
    ['ftcs', [0.095, 0.22, 0.305, 0.36, 0.375]],
    ['upwind', [0.47, 0.37, 0.24, 0.11, 0.03]],
    ['weighted', [0.14, 0.31, 0.415, 0.335, 0.185]],
    ['corrected', [0.275, 0.405, 0.415, 0.335, 0.185]],
  ])('the largest Courant numbers of %s', async (variant, limits) => {
    for (const [k, a] of [0.01, 0.05, 0.1, 0.15, 0.18].entries()) {
      const stableStepAt = async (c) => {
        const keys = {
          equation: 'u_t + c*(u_x + u_y) = a*(u_xx + u_yy)',
          parameters: { a, c },
          domain: { x: [0, 8], y: [0, 8] },
          exact: 0,
        };
        return (await runCase({ ...pulse, ...keys, scheme: { id, variant }, mesh: { cells: 8 } }))
          .time.stableStep;
      };
      expect(
        [
          (await stableStepAt(limits[k] - 0.005)) >= 1,
          (await stableStepAt(limits[k] + 0.006)) >= 1,
        ],
        `S = ${a}`,
      ).toEqual([true, false]);
    }
  });

  test("the step of the paper's table 5 is unstable", async () => {
    const { status, warnings } = await runCase({
      ...pulse,
      scheme: id,
      time: { end: 1.25, step: 0.0125 },
    });
    expect(status).not.toBe('converged');
    expect(warnings.join()).toMatch(/stable/);
  });

  test.each([
    [10, 4.945e-4],
    [20, 1.374e-4],
    [40, 3.55e-5],
  ])('problem 1 on %i cells', async (cells, wanted) => {
    const keys = {
      equation: 'u_t = u_xx + u_yy',
      domain: { x: [0, 1], y: [0, 1] },
      exact: 'exp(-2*pi^2*t)*sin(pi*x)*cos(pi*y)',
    };
    const { error, time } = await runCase({
      ...pulse,
      ...keys,
      scheme: id,
      mesh: { cells },
      time: { end: 0.125, step: 1 / (8 * cells ** 2) },
    });
    expect(error.max / wanted).toBeCloseTo(1, 2);
    expect(2 * time.stableStep * cells ** 2).toBeCloseTo(0.38698, 4);
  });
});

test('converge shows the order in time and space, and a result has its files', async () => {
  const content = { ...wave, mesh: { cells: 20 }, time: { end: 0.3, step: 0.002 } };
  expect((await convergeCase(content, { levels: 3 })).runs[2].order).toBeCloseTo(5, 0);
  expect((await resultFiles(await runCase(content))).map(({ name }) => name)).toContain(
    'solution.csv',
  );
});

test.each([
  [{ time: undefined }, /time: is missing/],
  [{ exact: undefined }, /initial: is missing/],
  [{ boundary: { right: 'u = 0' } }, /boundary.left: is missing/],
  [{ boundary: { left: 'u^2 = 1' } }, /boundary.left: is not a condition/],
  [{ boundary: { top: 'u = 0' } }, /boundary.top: is not a side/],
  [{ equation: 'u_t + u_xx = 0' }, /negative diffusivity/],
  [{ equation: 'u_tt = u_xx' }, /has u_tt/],
  [{ mesh: { cells: 20, ratio: 1.1 } }, /uniform mesh/],
  [{ mesh: { cells: 20 }, time: { end: 1, step: 1e-12 } }, /time.step: needs/],
  [{ scheme: { id: 'upwind-explicit-5', alpha: 6 } }, /scheme.alpha/],
])('bad input names its place (%#)', async (keys, message) => {
  await expect(runCase({ ...wave, ...keys })).rejects.toThrow(message);
});
