// figures.json has the papers' weights, and the errors and growth rates of an independent implementation.
import { readFileSync } from 'node:fs';
import { expect } from 'vitest';
import { createRegistry, withOptions } from '@numerov/core';
import {
  derivativeSchemes,
  nonuniformCompact,
  nonuniformExplicit,
  nonuniformUpwind,
} from '@numerov/derivatives';
import { createMatrix, eigenvalues, sparseRow } from '@numerov/linalg';
import { uniformMesh } from '@numerov/mesh';
import { advectionSpectrum, along } from '@numerov/stencil';
import { solveTransport } from '@numerov/transport';

export const figures = JSON.parse(readFileSync(new URL('figures.json', import.meta.url), 'utf8'));
export const registry = createRegistry().use(derivativeSchemes);
export const unitLine = (cells, periodic = false) => ({
  nodes: uniformMesh.nodes([0, cells], cells, {}),
  periodic,
});
export const ownLine = (scheme, cells) => ({
  nodes: scheme.nodes([-1, 1], cells, false, scheme.settings),
  periodic: false,
});
export const firstOf = (scheme, line) => scheme.first(line, 1, scheme.settings);
export const growthOf = (operator) => largestReal(advectionSpectrum(operator, false));
export const labelled = (label) =>
  registry.get(
    'derivative',
    Object.keys(figures.upwind).find((id) => figures.upwind[id].label === label),
  );

export function expectNear(got, wanted, share, place) {
  expect.soft(Math.abs(got / wanted - 1), `${got} for ${wanted} in ${place}`).toBeLessThan(share);
}

export function advectionErrors(scheme, { domain, exact, end, periodic }, cells, step) {
  const problem = {
    domain: [domain],
    end,
    periodic,
    equation: ({ ux }) => -ux,
    linearize({ ux }, partials) {
      partials.ux = -1;
      return -ux;
    },
    initial: (x) => exact(0, x),
    boundary: { left: exact },
    form: { isLinear: true, hasSteadyCoefficients: true },
  };
  const { solution } = solveTransport(problem, { scheme, cells, step, estimateError: false });
  return solution.values.map((value, i) => Math.abs(value - exact(end, solution.x[i])));
}

export const sum = (values) => values.reduce((total, value) => total + value);

/** From "explicit order 7", "order6", "compact 7-3" or "7-3". */
export function nonuniformNamed(name, alpha) {
  const [first, implicitWidth] = name.match(/\d+/g).map(Number);
  if (implicitWidth)
    return withOptions(nonuniformCompact, {
      order: first + implicitWidth - 2,
      implicitWidth,
      alpha,
    });
  return withOptions(first % 2 === 0 ? nonuniformExplicit : nonuniformUpwind, {
    order: first,
    alpha,
  });
}

export const SINE = {
  domain: [0, 1],
  end: 1,
  exact: (t, x) => 2 * Math.sin(6 * Math.PI * (x - t) + 0.5),
};

export const largestReal = (values) => Math.max(...values.map(({ re }) => re));

/**
 * The growth rate of two opposite waves, each of which takes the other's value where it enters. They form one
 * loop of 2N unknowns: the nodes 1 to N of each wave, counted from its inflow.
 */
export function reflectedGrowth(scheme, line) {
  const cells = line.nodes.length - 1;
  const derivative = along([cells + 1], 0, firstOf(scheme, line)).assemble();
  const size = 2 * cells;
  const loop = createMatrix({ structure: 'dense', field: 'real', size });
  for (const first of [0, cells]) {
    for (let node = 1; node <= cells; node++) {
      for (const [other, weight] of sparseRow(derivative, node))
        loop.values[(first + node - 1) * size + ((first + other - 1 + size) % size)] -= weight;
    }
  }
  return largestReal(eigenvalues(loop));
}
