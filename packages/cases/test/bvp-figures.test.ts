// The papers' tables. figures/bvp.json has the errors that an independent implementation of each scheme
// gives. They are the printed ones wherever those can be reproduced.
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { bieniasz3, jhaBieniasz5, solveBvp, zhangFang6 } from '@numerov/bvp';
import { runCase } from '@numerov/cases';
import { geometricMesh } from '@numerov/mesh';
import { withOptions } from '@numerov/core';

const tables = JSON.parse(readFileSync(new URL('figures/bvp.json', import.meta.url), 'utf8'));

function rowsOf(name) {
  const { columns, rows } = tables[name];
  return rows.map((row) => Object.fromEntries(columns.map((column, k) => [column, row[k]])));
}

/** Within 1%, beside the rounding error of the solution, which no two programs share. */
function expectFigure(got, wanted, rounding, row) {
  expect
    .soft(Math.abs(got - wanted), `${got} in ${JSON.stringify(row)}`)
    .toBeLessThan(0.01 * wanted + rounding);
}

async function errorOf(keys) {
  const result = await runCase({
    problem: 'equation',
    domain: { x: [0, 1] },
    boundary: 'exact',
    estimateError: false,
    ...keys,
  });
  expect(result.status, result.warnings.join()).toBe('converged');
  return result.error;
}

const PENG = {
  oscillating: {
    equation: 'u_xx + w2*u = 1e4*cos(80*x)',
    exact: 'a*cos(80*x) + ((1 - a)*sin(w*(1 - x)) - a*cos(80)*sin(w*x))/sin(w)',
    definitions: { w: 'sqrt(w2)', a: '1e4/(w2 - 6400)' },
  },
  stiff: {
    equation: 'u_xx - w2*u = 1e4*cos(80*x)',
    exact: 'a*cos(80*x) + ((1 - a)*sinh(w*(1 - x)) - a*cos(80)*sinh(w*x))/sinh(w)',
    definitions: { w: 'sqrt(w2)', a: '-1e4/(w2 + 6400)' },
  },
  dichotomy: {
    equation: 'u_xx - w^2*u = w^2*cos(pi*x)^2 + 2*pi^2*cos(2*pi*x)',
    exact: '(exp(-w*x) + exp(w*(x - 1)))/(1 + exp(-w)) - cos(pi*x)^2',
  },
  layer: {
    equation: 'eps*u_xx + x*u_x = -eps*pi^2*cos(pi*x) - pi*x*sin(pi*x)',
    exact: 'cos(pi*x) + erf(x/sqrt(2*eps))/erf(1/sqrt(2*eps))',
    domain: { x: [-1, 1] },
  },
};

test.each([
  ['I', PENG.oscillating, 1e-12],
  ['II', PENG.oscillating, 5e-12],
  ['III', PENG.stiff, 2e-14],
  ['IV', PENG.dichotomy, 1e-14],
  ['V', PENG.dichotomy, 2e-14],
  ['VI', PENG.layer, 1e-13],
])('Peng 1995, table %s', async (table, { definitions, ...keys }, rounding) => {
  for (const row of rowsOf(`peng ${table}`)) {
    const given = Object.entries(row).filter(([name]) => ['w', 'w2', 'eps'].includes(name));
    const parameters = { ...Object.fromEntries(given), ...definitions };
    for (const conditions of 'integralMax' in row ? ['point', 'integral'] : ['point']) {
      const error = await errorOf({
        ...keys,
        parameters,
        scheme: { id: 'peng-compact-7', conditions },
        mesh: { cells: row.nodes - 1 },
      });
      expectFigure(error.max, row[`${conditions}Max`], rounding, row);
      expectFigure(error.rms, row[`${conditions}Rms`], rounding, row);
    }
  }
});

test('Peng 1995, table VII, with the limit of u′/x written out as there', () => {
  const c = 3 - 2 * Math.SQRT2;
  const exact = (x) => Math.log((8 * c) / (c * x * x + 1) ** 2);
  const equation = (x, [u, slope]) => (x === 0 ? -Math.exp(u) / 2 : -slope / x - Math.exp(u));
  const problem = {
    interval: [0, 1],
    order: 2,
    equation,
    left: ([, slope]) => slope,
    right: ([u]) => u,
  };
  for (const row of rowsOf('peng VII')) {
    const { solution } = solveBvp(problem, { cells: row.nodes - 1, estimateError: false });
    const errors = solution.atNodes().map((value, i) => value - exact(solution.nodes[i]));
    expectFigure(Math.hypot(...errors) / Math.sqrt(row.nodes), row.pointRms, 2e-15, row);
    expectFigure(largestError(problem, { cells: row.nodes - 1 }, exact), row.pointMax, 2e-15, row);
  }
});

const MOHANTY = {
  linear: {
    equation:
      'eps*u_rr + alpha*u_r/r - alpha*u/r^2 = alpha + 2*eps + r*(r - alpha/q - 4*q)*exp(-r/q) - (alpha + 2*eps)/q*integral(r*exp(-r*s/q), s, 0, 1)',
    exact: 'r^2*exp(-r/q)',
  },
  nonlinear: {
    equation: `eps*(u_rr + alpha*u_r/r - alpha*u/r^2) = u*u_r + (2 + alpha)*eps + r/eps*(r - (4 + alpha)*eps)*exp(-r/eps)
      + r^3/eps*(r - 2*eps)*exp(-2*r/eps) - (2 + alpha)*integral(r*exp(-r*s/eps), s, 0, 1)`,
    exact: 'r^2*exp(-r/eps)',
  },
};

const mohantyError = (example, scheme, { alpha, eps }, mesh) =>
  errorOf({
    ...example,
    scheme,
    mesh,
    domain: { r: [0, 1] },
    parameters: { alpha, eps, q: 'sqrt(eps)' },
  });

test.each([
  ['1 third', MOHANTY.linear, 'mohanty-dhall-3', 1.2],
  ['1 second', MOHANTY.linear, 'mohanty-dhall-2', 1.2],
  ['2', MOHANTY.nonlinear, 'mohanty-dhall-3', 1.2],
  ['2 uniform', MOHANTY.nonlinear, 'mohanty-dhall-3', 1],
])('Mohanty & Dhall 2011, table %s', async (table, example, scheme, ratio) => {
  for (const row of rowsOf(`mohanty ${table}`)) {
    const error = await mohantyError(example, scheme, row, { cells: row.interiorNodes + 1, ratio });
    expectFigure(error.max, row.computed, 0, row);
  }
});

test('Mohanty & Dhall 2011, on a power mesh', async () => {
  for (const row of rowsOf('mohanty graded')) {
    for (const [column, example] of [
      ['example4.1', MOHANTY.linear],
      ['example4.2', MOHANTY.nonlinear],
    ]) {
      const error = await mohantyError(
        example,
        'mohanty-dhall-3',
        { alpha: 1, eps: 0.1 },
        { cells: row.cells, type: 'power' },
      );
      expectFigure(error.max, row[column], 0, row);
    }
  }
});

const PANDEY_SCHEMES = {
  exponential: { id: 'pandey-exponential', midpoints: 'paper', threshold: 1e300 },
  polynomial: { id: 'pandey-polynomial', midpoints: 'paper' },
  polynomialPoleFree: { id: 'pandey-polynomial', midpoints: 'pole-free' },
};

test.each([
  [
    1,
    {
      equation: 'u_xx = -3*eps*u/(eps + x^2)^2',
      exact: 'x/sqrt(eps + x^2)',
      domain: { x: [-0.1, 0.1] },
    },
  ],
  [2, { equation: 'eps*u_xx = 1.5*u^2', exact: '4/(1 + x/q)^2' }],
  [
    3,
    {
      equation: 'eps*u_xx = 4*(1 + q*(x + 1))/(x + 1)^4*u',
      exact: '-cos(4*pi*x/(x + 1)) + 3*(exp(-2*x/(q*(x + 1))) - exp(-1/q))/(1 - exp(-1/q))',
      manufacture: true,
    },
  ],
])('Pandey & Batarseh 2018, table %i', async (table, keys) => {
  for (const row of rowsOf(`pandey ${table}`)) {
    const parameters = { eps: row.eps ?? 2 ** row.log2eps, q: 'sqrt(eps)' };
    for (const [column, scheme] of Object.entries(PANDEY_SCHEMES).filter(
      ([name]) => row[name] !== null,
    )) {
      const error = await errorOf({
        ...keys,
        parameters,
        scheme,
        mesh: { cells: row.cells, ratio: row.ratio },
      });
      expectFigure(error.max, row[column], 1e-14, { column, ...row });
    }
  }
});

function largestError(problem, options, exact, derivative = 0) {
  const { solution } = solveBvp(problem, { ...options, estimateError: false });
  return Math.max(
    ...solution
      .atNodes(0, derivative)
      .map((value, i) => Math.abs(value - exact(solution.nodes[i]))),
  );
}

const parabola = (x) => x * (0.5 - x) + 0.25;
const front = (x) => (1 - Math.tanh(10 * x)) / 2;

test.each([
  [
    1,
    [0, 1],
    (x, [u, slope]) => x * slope + u + Math.exp(u) - Math.exp(parabola(x)) + 3 * x * x - x - 2.25,
    (x, [u]) => [1 + Math.exp(u), x],
    parabola,
    ({ m }) => Array.from({ length: 4 * m + 1 }, (_, i) => (1.5 * i + 0.5 * (i % 2)) / (6 * m)),
  ],
  [
    3,
    [-1, 1],
    (x, [u, slope]) =>
      -10 * Math.tanh(10 * x) * slope +
      (100 * Math.exp(10 * x) * u - (50 * Math.exp(-10 * x)) / Math.cosh(10 * x) ** 2) /
        Math.cosh(10 * x),
    (x) => [(100 * Math.exp(10 * x)) / Math.cosh(10 * x), -10 * Math.tanh(10 * x)],
    front,
    ({ n }) => Array.from({ length: n + 2 }, (_, i) => ((2 * i) / (n + 1) - 1) ** 3),
  ],
])('Zhang & Fang, table %i', (table, interval, equation, jacobian, exact, nodesOf) => {
  const problem = {
    interval,
    order: 2,
    equation,
    jacobian,
    left: ([u]) => u - exact(interval[0]),
    right: ([u]) => u - exact(interval[1]),
  };
  for (const row of rowsOf(`zhang ${table}`)) {
    const nodes = nodesOf(row);
    expectFigure(largestError(problem, { scheme: bieniasz3, nodes }, exact), row.bieniasz3, 0, row);
    expectFigure(
      largestError(problem, { scheme: zhangFang6, nodes }, exact),
      row.zhangFangLocalWronskian,
      2e-15,
      row,
    );
  }
});

const wave = (r) => Math.sin(10 * Math.PI * r);

/** For each table: U⁗, U and U″. Table 4 has only its regular rows, since the paper's amendment at r = 0 loses order. */
test.each([
  [
    3,
    (lambda, r, [u, , v]) => (1 + lambda) * v - lambda * u + (lambda * r * r) / 2 - 1,
    (r) => 1 + (r * r) / 2 + Math.sinh(r),
    (r) => 1 + Math.sinh(r),
  ],
  [4, (_, r) => Math.exp(r), Math.exp, Math.exp],
  [
    5,
    (lambda, r, [u, , v]) =>
      lambda * u * v -
      lambda * (r * r - 1) * (1 + 4 * r + r * r) * Math.exp(2 * r) -
      (11 + 8 * r + r * r) * Math.exp(r),
    (r) => (1 - r * r) * Math.exp(r),
    (r) => -(1 + 4 * r + r * r) * Math.exp(r),
  ],
  [
    6,
    (lambda, r, [u, , v]) =>
      lambda * v +
      (u * u) / 2 -
      u +
      (lambda / 2) *
        wave(r) *
        (2 + 200 * Math.PI ** 2 * (lambda + 100 * Math.PI ** 2) - lambda * wave(r)),
    (r) => 4 * wave(r),
    (r) => -400 * Math.PI ** 2 * wave(r),
  ],
])('Jha & Bieniasz 2016, table %i', (table, highest, value, curvature) => {
  const conditionsAt =
    (r) =>
    ([u, , v]) => [u - value(r), v - curvature(r)];
  for (const row of rowsOf(`jha ${table}`).filter(({ lambda }) => table !== 4 || lambda === 0)) {
    const problem = {
      interval: [0, 1],
      order: 4,
      equation: (r, state) => highest(row.lambda, r, state),
      left: conditionsAt(0),
      right: conditionsAt(1),
      guess: value,
    };
    const options = {
      scheme: jhaBieniasz5,
      cells: row.interiorNodes + 1,
      mesh: withOptions(geometricMesh, { ratio: row.ratio }),
    };
    expectFigure(largestError(problem, options, value), row.computedU, 1e-14, row);
    expectFigure(largestError(problem, options, curvature, 2), row.computedV, 1e-14, row);
  }
});
