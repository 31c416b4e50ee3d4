// Al-Saif & Al-Humedi 2010. The paper's nine-point errors cannot be reproduced, so the figures are those of an
// independent implementation. Each pair is the mean error and the largest.
import { expect, test } from 'vitest';
import { runCase } from '@numerov/cases';

const id = 'weighted-nine-point-explicit';
const pulse = {
  problem: 'equation',
  equation: 'u_t + 0.8*u_x + 0.8*u_y = 0.01*(u_xx + u_yy)',
  domain: { x: [0, 2], y: [0, 2] },
  boundary: 'exact',
  exact: 'exp(-((x - 0.5 - 0.8*t)^2 + (y - 0.5 - 0.8*t)^2)/(0.01*(4*t + 1)))/(4*t + 1)',
  mesh: { cells: 80 },
  time: { end: 1.25 },
  estimateError: false,
};
const heat = {
  ...pulse,
  equation: 'u_t = u_xx + u_yy',
  domain: { x: [0, 1], y: [0, 1] },
  exact: 'exp(-2*pi^2*t)*sin(pi*x)*cos(pi*y)',
};

function solvePulse(scheme, cells, time) {
  return runCase({ ...pulse, scheme, mesh: { cells }, time: { ...pulse.time, ...time } });
}

/** Close enough to tell the two sets of stencils apart. */
function expectErrors({ error }, [mean, max]) {
  expect([error.mean / mean, error.max / max]).toEqual([
    expect.closeTo(1, 4),
    expect.closeTo(1, 4),
  ]);
}

test.each([
  [{ variant: 'upwind' }, [2.6613e-3, 6.6484e-2], [2.6612e-3, 6.6485e-2]],
  [{ variant: 'ftcs' }, [1.4916e-3, 3.766e-2], [1.4936e-3, 3.7739e-2]],
  [{ variant: 'weighted', weight: 0.5 }, [1.302e-3, 3.2667e-2], [1.3021e-3, 3.2692e-2]],
  [{ variant: 'weighted' }, [8.4071e-4, 1.2677e-2], [8.4195e-4, 1.2731e-2]],
  [{ variant: 'corrected' }, [1.9104e-4, 4.6056e-3], [1.9293e-4, 4.7316e-3]],
])('table 3 by %j, with either set of stencils', async (options, printed, eighth) => {
  for (const [stencils, errors] of Object.entries({ printed, eighth }))
    expectErrors(await solvePulse({ id, stencils, ...options }, 80, { step: 0.00625 }), errors);
});

test.each([
  ['upwind', [3.9854e-3, 9.4866e-2]],
  ['ftcs', [3.8769e-3, 0.12009]],
  ['weighted', [1.6992e-3, 2.4062e-2]],
  ['corrected', [3.423e-4, 6.1872e-3]],
])('table 4 by %s', async (variant, errors) => {
  expectErrors(await solvePulse({ id, variant }, 40, { step: 0.0125 }), errors);
});

// On equal cells, the interpolating schemes of the lowest orders are the classical ones on three points.
test('table 5 by central differences on three points', async () => {
  const scheme = { id: 'nonuniform-explicit', order: 2, alpha: 1 };
  const result = await solvePulse(scheme, 80, { step: 0.0125, integrator: 'euler' });
  expectErrors(result, [3.9449e-3, 0.12122]);
});

test('table 6 by upwind differences on three points', async () => {
  const scheme = { id: 'nonuniform-upwind', order: 1, alpha: 1 };
  const time = { end: 1.25, step: 0.00625, integrator: 'euler' };
  // The paper's own figures, to their three digits.
  const { error } = await solvePulse(scheme, 80, time);
  expect([error.mean, error.max]).toEqual([expect.closeTo(2.65e-3, 5), expect.closeTo(6.63e-2, 4)]);
  // The five-digit mean belongs to boundary values that are one step late. This pulse spreads far enough to show it.
  const late = pulse.exact.replaceAll(/\bt\b/g, `(t - ${time.step})`);
  const result = await runCase({ ...pulse, scheme, time, boundary: { all: `u = ${late}` } });
  expectErrors(result, [2.6555e-3, 6.6325e-2]);
});

test.each([
  [40, [9.4581e-4, 1.8795e-2]],
  [160, [5.0177e-5, 1.2687e-3]],
])('the corrected variant on %i cells, with a step of 10h²', async (cells, errors) => {
  expectErrors(await solvePulse(id, cells, { step: 10 * (2 / cells) ** 2 }), errors);
});

test('the corrected variant is of order 1 in time', async () => {
  for (const [step, wanted] of [
    [0.0025, 2.06e-3],
    [0.00125, 1.01e-3],
  ]) {
    const { error } = await solvePulse(id, 160, { step });
    expect(error.max).toBeCloseTo(wanted, 5);
  }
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
      [(await stableStepAt(limits[k] - 0.005)) >= 1, (await stableStepAt(limits[k] + 0.006)) >= 1],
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
  [10, [1.6046e-4, 4.9446e-4]],
  [20, [5.0921e-5, 1.3736e-4]],
  [40, [1.3869e-5, 3.5503e-5]],
])('problem 1 on %i cells', async (cells, errors) => {
  const time = { end: 0.125, step: 1 / (8 * cells ** 2) };
  expectErrors(await runCase({ ...heat, scheme: id, mesh: { cells }, time }), errors);
});

test.each([
  ['printed', 0.38698],
  ['eighth', 0.30762],
])('with the %s stencils, diffusion is stable up to Sx + Sy = %f', async (stencils, limit) => {
  const keys = { scheme: { id, stencils }, mesh: { cells: 10 }, time: { end: 0.01 } };
  const { time } = await runCase({ ...heat, ...keys });
  expect(2 * time.stableStep * 10 ** 2).toBeCloseTo(limit, 5);
});
