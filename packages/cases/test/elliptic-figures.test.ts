// The papers' tables for Poisson's and semilinear equations, as independent direct solves recompute them.
import { describe, expect, test } from 'vitest';
import { CUBE, expectNear, rootSumOfSquares, solved } from './elliptic-cases.js';
import figures from './figures/elliptic.json';

describe('Gupta, Kouatchou & Zhang 1997', () => {
  const exact = { 1: 'x^2*y^2*(1-x^2)*(1-y^2)', 2: 'exp(x*y)', 3: 'cos(4*x+6*y)' };

  test.each(figures.poisson)('problem %s by %s', async (problem, scheme, errors) => {
    for (const [k, figure] of errors.entries()) {
      const { error } = await solved(
        { equation: 'u_xx + u_yy = 0', exact: exact[problem], scheme, samples: 0 },
        8 * 2 ** k,
      );
      expectNear(error.max, figure, 1e-3, 1e-13);
    }
  });

  test("a case's solver takes the cycles of table IV", async () => {
    const keys = { equation: 'u_xx + u_yy = 0', exact: exact[1], scheme: 'poisson-mehrstellen' };
    // The paper stops when its norm has fallen from 6.3439 to 1e-10.
    const { residuals } = await solved(
      { ...keys, solver: { id: 'multigrid-v-cycle', tolerance: 1e-10 / 6.3439 } },
      32,
    );
    expect(residuals).toHaveLength(11);
    for (const [cycle, norm] of [0.64619, 0.039103, 2.3727e-3].entries())
      expectNear(6.3439 * residuals[cycle + 1], norm, 1e-4);
  });
});

describe('Jha & Kumar 2017', () => {
  const scheme = 'jha-kumar-offstep-2d';
  const examples = {
    1: {
      equation: 'u_xx + u_yy = 4*u',
      exact: 'cos(pi*x)*sinh(s*(1-y))/sinh(s)',
      parameters: { s: 'sqrt(4+pi^2)' },
    },
    2: { equation: 'u_xx + u_yy = -25*(x^2+y^2)*u', exact: '(x^2-y^2)*cos(5*x*y)/2' },
    3: { equation: 'u_xx + u_yy = (1/(x*(x-1)) + 1/(y*(y-1)))*u', exact: 'x*y*(x-1)*(y-1)' },
    4: {
      equation: 'u_xx + u_yy = -exp(-u)',
      exact: 'x*(pi-x)*(pi-y)*exp(x*cos(y))',
      domain: { x: [0, 'pi'], y: [0, 'pi'] },
    },
  };

  test.each(figures.jhaKumar.errors)(
    'example %i on %i cells, ratios %f and %f',
    async (example, cells, alpha, beta, figure) => {
      const { error } = await solved({ ...examples[example], scheme }, cells, [alpha, beta]);
      expectNear(error.max, figure, 1e-3, 1e-14);
    },
  );

  test.each(figures.jhaKumar.derivatives)(
    'derivatives on %i cells, ratios %f and %f',
    async (cells, alpha, beta, ...byRule) => {
      const s = Math.sqrt(4 + Math.PI ** 2);
      const u = (x, y) => (Math.cos(Math.PI * x) * Math.sinh(s * (1 - y))) / Math.sinh(s);
      const exact = {
        u_x: (x, y) => (-Math.PI * Math.sin(Math.PI * x) * Math.sinh(s * (1 - y))) / Math.sinh(s),
        u_y: (x, y) => (-s * Math.cos(Math.PI * x) * Math.cosh(s * (1 - y))) / Math.sinh(s),
        u_xx: (x, y) => -(Math.PI ** 2) * u(x, y),
        u_yy: (x, y) => s * s * u(x, y),
      };
      for (const [rule, gradient] of ['one-sided', 'centred'].entries()) {
        const { solution } = await solved(
          { ...examples[1], scheme: { id: scheme, gradient } },
          cells,
          [alpha, beta],
        );
        for (const [k, [name, derivative]] of Object.entries(exact).entries()) {
          const errors = solution.x.map((x, node) => {
            const y = solution.y[node];
            return x * (1 - x) * y * (1 - y) === 0
              ? 0
              : Math.abs(solution[name][node] - derivative(x, y));
          });
          expectNear(Math.max(...errors), byRule[rule][k], 1e-3);
        }
      }
    },
  );

  test('parabolas at the corners solve example 3 exactly', async () => {
    const { error } = await solved(
      { ...examples[3], scheme: { id: scheme, corners: 'product' } },
      8,
      0.92,
    );
    expect(error.max).toBeLessThan(1e-14);
  });

  test('the error levels off at a fixed ratio', async () => {
    for (const [k, figure] of [3.55e-5, 6.26e-6, 2.74e-6, 2.29e-6].entries())
      expectNear(
        (await solved({ ...examples[1], scheme }, 8 * 2 ** k, 1.1)).error.max,
        figure,
        3e-3,
      );
  });
});

describe('Jha, in polar coordinates', () => {
  const laplacian = 'u_rr + u_r/r + u_thetatheta/r^2';
  const examples = {
    5.1: [`${laplacian} = (4+pi^2)*cosh(pi*theta)`, 'r^2*cosh(pi*theta)'],
    5.2: [`${laplacian} = u`, 'exp(r*(cos(theta)+sqrt(3)*sin(theta))/2)'],
    5.3: [`${laplacian} = 25*r^2*u`, '(r^2*cos(2*theta)+2)*exp(5*r^2*cos(theta)*sin(theta))/2'],
    5.4: [`${laplacian} = 4*u^3`, '1/(4+r*(cos(theta)+sin(theta)))'],
  };

  test.each(figures.jhaPolar)(
    'example %s on %i cells, ratios %f and %f',
    async (example, cells, alpha, beta, analytic, central) => {
      const [equation, exact] = examples[example];
      for (const [derivatives, figure] of Object.entries({ analytic, central })) {
        if (figure === null) continue;
        const keys = {
          equation,
          exact,
          domain: { r: [0, 1], theta: [0, 'pi'] },
          scheme: { id: 'jha-polar-compact', derivatives },
        };
        expectNear(
          (await solved({ ...keys, manufacture: false }, cells, [alpha, beta])).error.max,
          figure,
          1e-3,
        );
      }
    },
  );

  test('a manufactured source takes its limit at the origin', async () => {
    const [equation, exact] = examples[5.2];
    const keys = {
      equation,
      exact,
      domain: { r: [0, 1], theta: [0, 'pi'] },
      scheme: 'jha-polar-compact',
    };
    expectNear((await solved(keys, 32)).error.max, 1.966e-6, 1e-3);
  });
});

describe('Jha & Singh 2019', () => {
  const laplacian = '(u_xx + u_yy + u_zz)';
  const layer = '(1-(1-x)*exp(-x/tau))*cos(pi*(y+z))';
  const examples = {
    5.1: [`${laplacian} = a*u + u_x + u_y + u_z`, layer],
    '5.1v': [`${laplacian} = a*u + (x+y)*u_x + (y+z)*u_y + (x+z)*u_z`, layer],
    5.2: [`eps*${laplacian} = -(u_x + u_y + u_z)`, 'exp(-x/eps)+exp(-y/eps)+exp(-z/eps)'],
    5.3: [`${laplacian} = -(1 + xi/(x^2+y^2+z^2))*u`, '(2/pi)^(3/4)*exp(-x^2-y^2-z^2)'],
    5.4: [`${laplacian} = u - u^3`, 'exp(3)*(exp(1-2*z)-z*exp(-z))*sin(x)*sin(y)'],
    5.5: [
      `eps*${laplacian} = sin(u)`,
      'sinh(k*x)*sin(k*y)*sin(k*z)/sinh(k)',
      { k: 'sqrt(1+4*eps)/(2*eps)' },
    ],
    5.6: [`eps*${laplacian} = u*(u_x + u_y + u_z)`, 'exp(x)*sinh(pi*y/2)*sin(pi*z/2)'],
  };

  test.each(figures.jhaSingh)(
    'table $table, $parameters',
    async ({ example, parameters, rows }) => {
      const [equation, exact, derived] = examples[example];
      // Examples 5.4 to 5.6 have several solutions.
      const guess = Number(example) >= 5.4 ? exact : undefined;
      for (const [cells, ratio, frequencies, rms, max] of rows) {
        const scheme = { id: 'jha-singh-exponential-3d', frequencies };
        const result = await solved(
          {
            equation,
            exact,
            guess,
            scheme,
            domain: CUBE,
            parameters: { ...parameters, ...derived },
          },
          cells,
          ratio,
        );
        expectNear(rootSumOfSquares(result) / (cells - 1) ** 1.5, rms, 1e-3);
        expectNear(result.error.max, max, 1e-3);
      }
    },
  );

  test('the frequencies of a layer make it exact', async () => {
    const [equation, exact] = examples[5.2];
    const scheme = { id: 'jha-singh-exponential-3d', frequencies: [1000] };
    const { error } = await solved(
      { equation, exact, scheme, domain: CUBE, parameters: { eps: 1e-3 } },
      8,
      [1.3, 1, 0.9],
    );
    expect(error.max).toBeLessThan(1e-14);
  });

  test.each([
    [5.6, 0.1, 1.169e-4],
    [5.6, 0.01, 9.232e-4],
  ])('example %f needs no guess at eps = %f', async (example, eps, rms) => {
    const [equation, exact] = examples[example];
    const result = await solved(
      { equation, exact, scheme: 'jha-singh-exponential-3d', domain: CUBE, parameters: { eps } },
      8,
    );
    expectNear(rootSumOfSquares(result) / 7 ** 1.5, rms, 1e-3);
  });
});
