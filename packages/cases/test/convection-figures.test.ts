// The papers' tables for convection and diffusion, as independent direct solves recompute them.
import { describe, expect, test } from 'vitest';
import { expectNear, LINE, rootSumOfSquares, run, solved, SQUARE } from './elliptic-cases.js';
import figures from './figures/elliptic.json';

/** 2^(−1/ε)·(1 + t)^(1 + 1/ε). */
const layer = (t) => `2*((1+${t})/2)^(1+1/eps)`;
const PLANE = '-eps*(u_xx + u_yy)';

async function expectErrors(keys, meshes, errors, share = 1e-4, floor = 1e-13) {
  for (const [k, figure] of errors.entries())
    expectNear((await solved(keys, meshes[k])).error.max, figure, share, floor);
}

describe('Tian & Dai 2007', () => {
  const central = (id) => ({ id, derivatives: 'central' });

  test.each(figures.tianDai.problem1)('problem 1 at eps = %f', async (eps, errors) => {
    const equation = '-eps*u_xx + u_x/(1+x) = exp(x)*(1/(1+x) - eps)';
    const keys = {
      equation,
      exact: `exp(x) + ${layer('x')}`,
      domain: LINE,
      parameters: { eps },
      manufacture: false,
    };
    await expectErrors({ ...keys, scheme: central('tian-dai') }, [20, 40, 80, 120], errors);
  });

  test.each(figures.tianDai.table1)('table 1 by %s', async (id, errors) => {
    const keys = {
      equation: '-0.1*u_xx + u*u_x = 0',
      exact: '-tanh(5*x)',
      domain: { x: [-1, 1] },
      probes: [-0.3],
    };
    for (const [k, figure] of errors.entries()) {
      const { probes } = await solved(
        { ...keys, scheme: central(id), manufacture: false },
        20 * 2 ** k,
      );
      expectNear(Math.abs(probes[0] - Math.tanh(1.5)), figure, 1e-4);
    }
  });

  test.each(figures.tianDai.table2)('table 2 by %s at eps = %f', async (id, eps, errors) => {
    const equation = `${PLANE} + u_y/(1+y) = exp(y-x)*(1/(1+y) - 2*eps)`;
    const keys = {
      equation,
      exact: `exp(y-x) + ${layer('y')}`,
      parameters: { eps },
      manufacture: false,
    };
    await expectErrors({ ...keys, scheme: central(id) }, [20, 40, 80], errors, 1e-4, 5e-13);
  });

  test('the guard mends rows that would be downwind', async () => {
    const keys = {
      equation: '-1e-8*(u_xx + u_yy) + (2 - x*y)*u_x + (1 + sin(x+y)/2)*u_y = 0',
      exact: 'sin(3*x+y) + exp(x*y)',
    };
    await expectErrors({ ...keys, scheme: 'tian-dai' }, [32], [4.2232e-4]);
    await expectErrors({ ...keys, scheme: 'exponential-additive' }, [32], [1.2284e-4]);
    const bare = await run({
      ...keys,
      boundary: 'exact',
      manufacture: true,
      scheme: { id: 'tian-dai', guard: 'none' },
      mesh: { cells: 8 },
    });
    expect(bare.warnings.join()).toMatch(/diffusion is negative at \d+ nodes/);
  });
});

describe('Sanyasiraju & Mishra 2011', () => {
  const { table3, ...tables } = figures.sanyasirajuMishra;
  const examples = {
    table2: ['-eps*u_xx + (2-x)*u_x = 0', 'sin(pi*x)^2 + x*exp((x-1)/eps)', LINE],
    table4: [`${PLANE} + x*u_x = 0`, '(y*(1-y) - 2*eps*x)*exp(-x/eps)', SQUARE],
    table5: ['-eps*u_xx + u*u_x = 0', 'log(1+x/eps) + cos(pi*x)', LINE],
    table6: ['-eps*u_xx + u*u_x = 0', 'exp(-x) + exp((x-1)*(1+eps)/eps)', LINE],
  };

  for (const [table, { cells, rows }] of Object.entries(tables)) {
    test.each(rows)(`${table} by %s at eps = %f`, async (id, eps, errors) => {
      const [equation, exact, domain] = examples[table];
      const keys = {
        equation,
        exact,
        domain,
        parameters: { eps },
        scheme: { id, guard: 'none' },
        guess: exact,
      };
      await expectErrors(keys, cells, errors, 1e-4, 2e-12);
    });
  }

  test.each(table3.rows)('table 3 by %s', async (scheme, errors) => {
    const keys = {
      equation: '-eps*u_xx + (x+2)/(x+1)*u_x = 0',
      exact: '((x+1)^(1+1/eps) - 1)/(2^(1+1/eps) - 1)',
      domain: LINE,
    };
    for (const [k, figure] of errors.entries())
      await expectErrors(
        { ...keys, scheme, parameters: { eps: 1 / table3.inverseEps[k] } },
        [table3.cells[k]],
        [figure],
      );
  });

  test('example 5.6', async () => {
    const keys = {
      equation: `${PLANE} + u*u_y = 0`,
      exact: `exp(y-x) + ${layer('x')}`,
      parameters: { eps: 0.1 },
    };
    await expectErrors(
      { ...keys, scheme: 'sanyasiraju-mishra' },
      [10, 20, 40],
      [2.1003e-4, 1.3468e-5, 8.5098e-7],
    );
  });

  test('table 8', async () => {
    const keys = {
      equation: `${PLANE} + u*u_x = 0`,
      exact: 'log(1+x/eps) + exp(y)',
      parameters: { eps: 0.01 },
    };
    const result = await solved({ ...keys, scheme: 'sanyasiraju-mishra' }, 80);
    expectNear(rootSumOfSquares(result) / 81 ** 2, 5.526e-6, 1e-3);
  });

  test('table 9, a coupled pair', async () => {
    const keys = {
      unknowns: ['u', 'v'],
      equations: ['u', 'v'].map((w) => `-${w}_xx - ${w}_yy + u*${w}_x + v*${w}_y = 0`),
      exact: ['exp(x) + log(1+y)', 'exp(y) + log(1+x)'],
    };
    await expectErrors(
      { ...keys, scheme: 'sanyasiraju-mishra' },
      [10, 20, 40],
      [1.98888e-6, 1.26442e-7, 7.9075e-9],
    );
  });
});

describe('Hsieh, Yang & You 2014', () => {
  const examples = {
    5.1: { equation: `${PLANE} + u_x + u_y + u = 0`, exact: 'exp(-(x^6+y^6)/eps)' },
    5.2: {
      equation: `${PLANE} + u_y/(1+y) + 3*u = exp(y-x)*(1/(1+y) - 2*eps) + 3*w`,
      exact: 'w',
      manufacture: false,
    },
  };

  for (const [example, keys] of Object.entries(examples)) {
    test.each(figures.hsiehYangYou[example])(
      `example ${example} by %s at eps = %f`,
      async (scheme, eps, maxima, norms) => {
        for (const [k, figure] of maxima.entries()) {
          const cells = 20 * 2 ** k;
          const result = await solved(
            { ...keys, scheme, parameters: { eps, w: `exp(y-x) + ${layer('y')}` } },
            cells,
          );
          expectNear(result.error.max, figure, 1e-4);
          expectNear(rootSumOfSquares(result) / cells, norms[k], 1e-4);
        }
      },
    );
  }

  test.each([
    ['hsieh-yang-you', -0.04991, 1.08763],
    ['tian-dai', -0.04973, 1.08831],
  ])('a skew front by %s overshoots', async (scheme, least, greatest) => {
    const { solution } = await run({
      equation: '-1e-4*(u_xx + u_yy) + u_x/2 + sqrt(3)/2*u_y = 0',
      boundary: { left: 'u = step(0.999 - y)', bottom: 'u = step(0.501 - x)', all: 'u = 0' },
      scheme,
      mesh: { cells: 32 },
      estimateError: false,
    });
    expectNear(Math.min(...solution.u), least, 0, 1e-5);
    expectNear(Math.max(...solution.u), greatest, 0, 1e-5);
  });

  test.each([
    ['hsieh-yang-you', 0.250191, 1e-6],
    ['tian-dai', 0.249702, 1e-6],
    ['exponential-additive', 0.250129, 1e-6],
    ['spotz-compact', -0.5508, 1e-4],
  ])('double glazing by %s', async (scheme, centre, slack) => {
    const { probes } = await run({
      equation: '-1e-4*(u_xx + u_yy) + 2*y*(1-x^2)*u_x - 2*x*(1-y^2)*u_y = 0',
      domain: { x: [-1, 1], y: [-1, 1] },
      boundary: { right: 'u = 1', all: 'u = 0' },
      scheme,
      mesh: { cells: 64 },
      probes: [[0, 0]],
      estimateError: false,
    });
    expectNear(probes[0], centre, 0, slack);
  });

  test.each(figures.hsiehYangYou[5.5])('table 7 at eps = %f', async (eps, norms) => {
    const keys = {
      equation: `${PLANE} + u*u_x = 0`,
      exact: 'log(1+x/eps) + exp(y)',
      parameters: { eps },
      guess: 'log(1+x/eps) + exp(y)',
    };
    for (const [k, figure] of norms.slice(0, 2).entries()) {
      const cells = 20 * 2 ** k;
      // The paper's iteration stops at a change of 1e-5, and ours goes on.
      expectNear(
        rootSumOfSquares(await solved({ ...keys, scheme: 'hsieh-yang-you' }, cells)) / cells,
        figure,
        1e-4,
        1e-6,
      );
    }
  });
});

describe('Dennis & Hudson 1989, example 3', () => {
  test.each(figures.dennisHudson.pair)('by %s on %i cells', async (scheme, cells, values) => {
    const keys = {
      unknowns: ['u', 'v'],
      equations: ['u', 'v'].map((w) => `${w}_xx + ${w}_yy - u*${w}_x - v*${w}_y = 0`),
      exact: ['-cos(x)*sin(y)', 'sin(x)*cos(y)'],
      domain: { x: [0, 'pi'], y: [0, 'pi'] },
      probes: values.map((_, k) => ['0.7*pi', `${(k + 1) / 10}*pi`]),
    };
    const { probes } = await solved({ ...keys, scheme }, cells);
    for (const [k, figure] of values.entries())
      expectNear(probes[k][0], figure, 0, scheme === 'compact-nine-point' ? 1e-8 : 1e-5);
  });
});

describe('MacKinnon & Johnson 1991, table I', () => {
  const schemes = {
    uds: 'upwind',
    cds: 'central',
    ncds: 'compact-nine-point',
    oncds: 'fitted-nine-point',
  };

  test.each(figures.mackinnonJohnson)('at the angle $angle', async ({ angle, errors, exact }) => {
    const keys = {
      equation: `-u_xx - u_yy + 80*cos(${angle})*u_x + 80*sin(${angle})*u_y = 0`,
      boundary: { left: 'u = 4*y*(1-y)', all: 'u = 0' },
      probes: exact.flatMap((row, i) => row.map((_, j) => [(i + 1) / 8, (j + 1) / 8])),
      estimateError: false,
    };
    for (const [name, scheme] of Object.entries(schemes)) {
      for (const [k, figure] of errors[name].entries()) {
        const { probes } = await run({ ...keys, scheme, mesh: { cells: 8 * 2 ** k } });
        expectNear(
          Math.max(...exact.flat().map((value, node) => Math.abs(probes[node] - value))),
          figure,
          1e-3,
          1e-9,
        );
      }
    }
  });
});
