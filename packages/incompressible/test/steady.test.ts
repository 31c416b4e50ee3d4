import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { defineScheme } from '@numerov/core';
import {
  centralFourthOrder,
  compactNinePoint,
  exponentialAdditive,
  hsiehYangYou,
  poissonMehrstellen,
  tianDai,
} from '@numerov/elliptic';
import { solveIncompressible } from '@numerov/incompressible';
import { kernelBytesInUse } from '@numerov/wasm';

const { sin, cos, exp, PI } = Math;
const SQUARE = [
  [0, 1],
  [0, 1],
];

/** The largest error of a field. With `upToConstant`, that at the middle node is taken off. */
function errorOf({ axes: [xs, ys] }, values, exact, upToConstant = false) {
  const errors = values.map(
    (value, node) => value - exact(xs[node % xs.length], ys[Math.floor(node / xs.length)]),
  );
  const level = upToConstant ? errors[errors.length >> 1] : 0;
  return errors.reduce((most, error) => Math.max(most, Math.abs(error - level)), 0);
}

function solved(problem, cells, options = {}) {
  const { status, warnings, solution } = solveIncompressible(problem, {
    cells,
    estimateError: false,
    ...options,
  });
  expect(status, warnings.join()).toBe('converged');
  return solution;
}

/** The order of each named field, from these cells to twice as many. */
function ordersOf({ problem, exact }, cells, options?) {
  const [coarse, fine] = [cells, 2 * cells].map((count) => solved(problem, count, options));
  const orderOf = ([name, field]) => {
    const [first, second] = [coarse, fine].map((flow) =>
      errorOf(flow, flow[name], field, name === 'pressure'),
    );
    return [name, Math.log2(first / second)];
  };
  return Object.fromEntries(Object.entries(exact).map(orderOf));
}

/** Kovasznay 1948. Its sides give the vorticity too, unless they are `walls`. */
function kovasznay(reynolds, walls = false) {
  const rate = reynolds / 2 - Math.hypot(reynolds / 2, 2 * PI);
  const exact = {
    psi: (x, y) => y + 0.5 - (exp(rate * x) * sin(2 * PI * y)) / (2 * PI),
    vorticity: (x, y) => ((rate ** 2 - 4 * PI ** 2) * exp(rate * x) * sin(2 * PI * y)) / (2 * PI),
    u: (x, y) => 1 - exp(rate * x) * cos(2 * PI * y),
    v: (x, y) => (rate * exp(rate * x) * sin(2 * PI * y)) / (2 * PI),
    pressure: (x) => -exp(2 * rate * x) / 2,
  };
  const all = {
    velocity: (x, y) => [exact.u(x, y), exact.v(x, y)],
    ...(!walls && { vorticity: exact.vorticity }),
  };
  return {
    problem: {
      domain: [
        [-0.5, 1],
        [-0.5, 1.5],
      ],
      viscosity: 1 / reynolds,
      sides: { all },
    },
    exact,
  };
}

/** A derivative of any order, by differences that keep about nine digits. */
function derivative(f, ...axes) {
  return axes.reduce(
    (g, axis) => (x, y) => {
      const at = (step) =>
        axis === 0 ? g(x + step, y) - g(x - step, y) : g(x, y + step) - g(x, y - step);
      return (45 * at(0.01) - 9 * at(0.02) + at(0.03)) / 0.6;
    },
    f,
  );
}

/** Walls at rest, with the force and the heating that make these fields a buoyant flow. */
function forced(viscosity) {
  const psi = (x, y) => ((sin(PI * x) * sin(PI * y)) ** 2 * (1 + x + 2 * y)) / PI;
  const [temperature, pressure] = [(x, y) => cos(2 * x) * exp(y), (x, y) => sin(2 * x + y)];
  const slopeOf = (along, across, rate) => sin(2 * PI * along) * sin(PI * across) ** 2 * rate;
  const bump = (x, y) => (sin(PI * x) * sin(PI * y)) ** 2 / PI;
  const u = (x, y) => slopeOf(y, x, 1 + x + 2 * y) + 2 * bump(x, y);
  const v = (x, y) => -slopeOf(x, y, 1 + x + 2 * y) - bump(x, y);
  const vorticity = (x, y) => derivative(v, 0)(x, y) - derivative(u, 1)(x, y);
  const transport = (f, diffusivity, x, y) =>
    u(x, y) * derivative(f, 0)(x, y) +
    v(x, y) * derivative(f, 1)(x, y) -
    diffusivity * (derivative(f, 0, 0)(x, y) + derivative(f, 1, 1)(x, y));
  const force = (x, y) => [
    transport(u, viscosity, x, y) + derivative(pressure, 0)(x, y),
    transport(v, viscosity, x, y) + derivative(pressure, 1)(x, y) - 3 * temperature(x, y),
  ];
  const heat = {
    diffusivity: 0.2,
    buoyancy: 3,
    heating: (x, y) => transport(temperature, 0.2, x, y),
  };
  const sides = {
    all: { temperature },
    top: { temperature: { slope: temperature } },
    left: { temperature: { slope: 0 } },
  };
  return {
    problem: { domain: SQUARE, viscosity, force, heat, sides },
    exact: { psi, vorticity, u, v, temperature, pressure },
  };
}

describe("Kovasznay's flow", () => {
  test('shows order 4 at any Reynolds number', () => {
    fc.assert(
      fc.property(fc.integer({ min: 5, max: 100 }), (reynolds) => {
        const { psi, vorticity, u, v } = ordersOf(kovasznay(reynolds), 24);
        for (const order of [psi, vorticity, u, v]) expect(Math.abs(order - 4)).toBeLessThan(0.4);
      }),
      { numRuns: 5 },
    );
  });

  test('has the errors of an independent solve at Re = 40', () => {
    const { problem, exact } = kovasznay(40);
    for (const [cells, psi, vorticity] of [
      [16, 2.887e-4, 7.024e-3],
      [32, 1.831e-5, 4.106e-4],
    ]) {
      const flow = solved(problem, cells);
      expect(errorOf(flow, flow.psi, exact.psi) / psi).toBeCloseTo(1, 3);
      expect(errorOf(flow, flow.vorticity, exact.vorticity) / vorticity).toBeCloseTo(1, 3);
    }
  });

  const plugin = defineScheme({
    ...compactNinePoint,
    id: 'my-scheme',
    options: {},
    discretize: (system) => compactNinePoint.discretize(system, { derivatives: 'pade' }),
  });

  test.each([tianDai, hsiehYangYou, exponentialAdditive, centralFourthOrder, plugin])(
    'shows it by $id, with only the velocity given',
    (scheme) => {
      const { psi, u, pressure } = ordersOf(kovasznay(10, true), 24, { scheme });
      expect(Math.min(psi, u)).toBeGreaterThan(3.6);
      expect(pressure).toBeGreaterThan(2.6);
    },
  );

  test('has true error estimates, of a measure of our own too', () => {
    const { problem, exact } = kovasznay(30, true);
    const measure = (flow) => ({ probe: flow.at(flow.u, 0.2, 0.3), pressure: flow.pressure });
    const { status, solution, measures, errorEstimates } = solveIncompressible(problem, {
      tolerance: 1e-4,
      measure,
    });
    expect(status).toBe('converged');
    for (const name of ['psi', 'u', 'v', 'pressure']) {
      const ratio =
        errorEstimates[name] / errorOf(solution, solution[name], exact[name], name === 'pressure');
      expect(ratio, name).toBeGreaterThan(1);
      expect(ratio, name).toBeLessThan(20);
    }
    expect(Math.abs(measures.probe - exact.u(0.2, 0.3))).toBeLessThan(errorEstimates.probe);
  });
});

describe('a forced, buoyant flow', () => {
  test('shows order 4, and at least 3 in the pressure on the walls', () => {
    const { pressure, ...others } = ordersOf(forced(0.1), 20);
    for (const order of Object.values(others)) expect(order).toBeGreaterThan(3.6);
    expect(pressure).toBeGreaterThan(2.8);
  });

  test.each([
    ['thom', 2],
    ['woods', 2],
    ['dennis-hudson', 2],
    ['tian-dai', 4],
  ])('by the wall formula %s has a vorticity of order %i', (wallVorticity, order) => {
    expect(ordersOf(forced(0.1), 24, { wallVorticity }).vorticity).toBeCloseTo(order, 0);
  });

  test('is the same by Newton-Krylov, which frees its memory', () => {
    const { problem } = forced(0.05);
    const before = kernelBytesInUse();
    const [direct, krylov] = ['direct', 'krylov'].map((solver) =>
      solved(problem, [41, 30], { solver }),
    );
    expect(
      Math.max(...direct.psi.map((psi, node) => Math.abs(psi - krylov.psi[node]))),
    ).toBeLessThan(1e-8);
    expect(kernelBytesInUse()).toBe(before);
  });
});

test("Poiseuille's flow in half a channel is exact", () => {
  const inflow = { velocity: (_, y) => [1 - y * y, 0] };
  const flow = solved(
    {
      domain: [
        [0, 3],
        [0, 1],
      ],
      viscosity: 0.02,
      sides: { left: inflow, right: inflow, bottom: { velocity: 'slip' } },
    },
    [12, 8],
  );
  expect(errorOf(flow, flow.u, (_, y) => 1 - y * y)).toBeLessThan(1e-9);
  expect(errorOf(flow, flow.pressure, (x) => -0.04 * (x - 1.5))).toBeLessThan(1e-9);
});

test.each([
  [{ all: { velocity: [1, 0.3] } }, (x, y) => y - 0.3 * x],
  [{ all: { velocity: (x, y) => [x, -y] } }, (x, y) => x * y],
])('a flow without rotation is exact (%#)', (sides, psi) => {
  const flow = solved({ domain: SQUARE, viscosity: 0.01, sides }, 12);
  expect(errorOf(flow, flow.psi, psi)).toBeLessThan(1e-10);
});

test('a side with a given vorticity moves with the flow', () => {
  const flow = solved({ domain: SQUARE, viscosity: 0.1, sides: { top: { vorticity: -1 } } }, 16);
  expect(flow.at(flow.u, 0.5, 1)).toBeCloseTo(0.14, 2);
  const sides = { top: { vorticity: -1, velocity: [0, 0] } };
  expect(solveIncompressible({ domain: SQUARE, viscosity: 0.1, sides }, { cells: 16 }).status).toBe(
    'unresolved',
  );
});

describe('heated from below', () => {
  const cell = (tilt) => ({
    domain: SQUARE,
    viscosity: 0.71,
    heat: { diffusivity: 1, buoyancy: 0.71e4 },
    sides: { top: { temperature: 0 }, bottom: { temperature: (x) => 1 + tilt * cos(PI * x) } },
  });

  test.each([0.01, 0.1])(
    'the warmer side rises, and the cell carries the heat of Ouertatani et al. 2008 (tilt %f)',
    (tilt) => {
      const flow = solved(cell(tilt), 20);
      expect(flow.vortices().primary.psi).toBeLessThan(-5);
      const nusselt = -flow.integral(0, flow.line(flow.slope(flow.temperature, 1), 0, 1));
      expect(Math.abs(nusselt - 2.158)).toBeLessThan(0.02 + 1.5 * tilt);
    },
  );

  test('an even floor leaves the fluid at rest, with a warning', () => {
    const { warnings, measures } = solveIncompressible(cell(0), { cells: 12 });
    expect(measures.vortices).toEqual({});
    expect(warnings.join()).toMatch(/heavy above light/);
  });
});

test('a tolerance holds for the temperature too', () => {
  const sides = {
    all: { velocity: (_, y) => [y, 0] },
    left: { temperature: 1 },
    right: { temperature: 0 },
  };
  const { status, warnings } = solveIncompressible(
    { domain: SQUARE, viscosity: 1, heat: { diffusivity: 1e-3 }, sides },
    { cells: 16, tolerance: 1e-4 },
  );
  expect(status).toBe('unresolved');
  expect(warnings[0]).toMatch(/error of temperature/);
});

test('a stable stratification stays at rest', () => {
  const sides = { bottom: { temperature: 0 }, top: { temperature: 1 } };
  const { status, solution } = solveIncompressible({
    domain: SQUARE,
    viscosity: 1,
    heat: { diffusivity: 1, buoyancy: 1e4 },
    sides,
  });
  expect(status).toBe('converged');
  expect(errorOf(solution, solution.u, () => 0)).toBeLessThan(1e-9);
  expect(errorOf(solution, solution.pressure, (_, y) => 5000 * y * y, true)).toBeLessThan(1e-7);
});

test.each([
  [{ sides: { left: { velocity: [1, 0] } } }, {}, /^sides: let in 1.000 more than they let out/],
  [{ sides: { lid: {} } }, {}, /^sides.lid: is not a known key/],
  [
    { sides: { top: { velocity: (x) => [1 / (x - 0.5), 0] } } },
    {},
    /^sides.top: has data that are not finite/,
  ],
  [{ sides: { top: { temperature: 1 } } }, {}, /^heat: is missing/],
  [{ heat: { diffusivity: 1 } }, {}, /^sides: fix no temperature/],
  [{ forcing: () => [1, 0] }, {}, /^forcing: is not a known key/],
  [{}, { cell: 16 }, /^cell: is not a known key/],
  [{ sides: { top: { velocity: 'no-slip' } } }, {}, /^sides.top.velocity/],
  [
    { heat: { diffusivity: 1 }, sides: { top: { temperature: { flux: 1 } } } },
    {},
    /^sides.top.temperature/,
  ],
  [{}, { scheme: 'tian-dai' }, /^scheme: is not a scheme/],
  [{ viscosity: 0 }, {}, /^viscosity: cannot be 0/],
  [{}, { cells: 4 }, /^cells: cannot be 4/],
  [{}, { cells: 5000 }, /^cells: make \d+ unknowns/],
  [{}, { wallVorticity: 'brily' }, /briley/],
  [{}, { scheme: poissonMehrstellen }, /takes no first derivatives/],
])('bad input is refused (%#)', (keys, options, message) => {
  expect(() =>
    solveIncompressible({ domain: SQUARE, viscosity: 1, ...keys }, { cells: 8, ...options }),
  ).toThrow(message);
});
