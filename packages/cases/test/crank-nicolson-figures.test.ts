// Dennis & Hudson 1989, example 2. The figures are those of an independent implementation: the paper's own
// table III has a faulty exact column.
import { expect, test } from 'vitest';
import { runCase } from '@numerov/cases';

const id = 'compact-cd-crank-nicolson';

function solve(spacing, time, keys = {}) {
  return runCase({
    problem: 'equation',
    equation: 'u_t = u_xx + 2*x*u_x',
    domain: { x: [0, 4.8] },
    boundary: { left: 'u = 1', right: 'u = 0' },
    initial: 0,
    exact: 'erfc(x/sqrt(1 - exp(-4*t)))',
    scheme: id,
    mesh: { cells: Math.round(4.8 / spacing) },
    time,
    estimateError: false,
    ...keys,
  });
}

test.each([
  [0.2, 4.23e-4],
  [0.1, 2.66e-5],
  [0.05, 1.66e-6],
])('the error with a step of h²/2, at h = %f', async (h, wanted) => {
  const { error } = await solve(h, { end: 0.2, step: (h * h) / 2 });
  expect(Math.abs(error.max / wanted - 1)).toBeLessThan(0.01);
});

test.each([
  [0.2, 6.41e-5],
  [0.1, 3.99e-6],
  [0.05, 2.49e-7],
])('the error as the step vanishes, at h = %f', async (h, wanted) => {
  const { error } = await solve(h, { end: 0.2, step: (h * h) / 200 });
  expect(Math.abs(error.max / wanted - 1)).toBeLessThan(0.003);
});

test('without the jump start the order is 2', async () => {
  const errorAt = async (h) => {
    const { error } = await solve(
      h,
      { end: 0.2, step: (h * h) / 2 },
      { scheme: { id, jumpStart: false } },
    );
    return error.max;
  };
  expect(Math.log2((await errorAt(0.1)) / (await errorAt(0.05)))).toBeCloseTo(2, 1);
});

test.each([
  [0.05, [0.506354, 0.0078641, -2e-7], [0.5064706, 0.0078764, 1e-7]],
  [0.2, [0.7030686, 0.1274094, 0.0023111], [0.7030887, 0.1273596, 0.0022954]],
  [0.5, [0.7609919, 0.2237276, 0.0149759], [0.7609956, 0.2237214, 0.0149594]],
  [1, [0.7752832, 0.2535093, 0.0223984], [0.7752847, 0.2535057, 0.0223868]],
  [4, [0.7772961, 0.2579027, 0.0236631], [0.7772973, 0.2578992, 0.0236523]],
])('table III at t = %f, as the step vanishes', async (end, coarse, fine) => {
  for (const [h, wanted] of [
    [0.2, coarse],
    [0.1, fine],
  ]) {
    const { probes } = await solve(h, { end, step: end / 4000 }, { probes: [0.2, 0.8, 1.6] });
    // One unit of the last digit.
    for (const [k, value] of wanted.entries())
      expect(Math.abs(probes[k] - value), `h = ${h}`).toBeLessThan(1e-7);
  }
});
