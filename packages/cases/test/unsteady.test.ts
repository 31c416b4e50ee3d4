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
])('%s is refined to its tolerance', { tags: 'slow' }, async (_, content) => {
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
