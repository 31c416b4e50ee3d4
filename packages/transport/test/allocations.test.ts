import { expect, test } from 'vitest';
import { createRegistry } from '@numerov/core';
import { derivativeSchemes, mlc2211, upwindCompact5, upwindExplicit5 } from '@numerov/derivatives';
import { Krylov } from '@numerov/linalg';
import { asirk2c, integratorSchemes, rk4 } from '@numerov/time';
import {
  compactCdCrankNicolson,
  solveTransport,
  weightedNinePointExplicit,
} from '@numerov/transport';
import { countAllocations } from '../../time/test/allocations.js';

/** Progress is reported after this many steps, and the count runs from one report to the next. */
const WATCHED_STEPS = 64;
const END = 0.02;

const registry = createRegistry().use(derivativeSchemes).use(integratorSchemes);
const data = (t, x, y) => Math.sin(2 * x + y - t);
const line = {
  domain: [[0, 1]],
  end: END,
  equation: ({ t, x, u, ux, uxx }) => 0.01 * uxx - ux - u + t * x,
  initial: (x, y) => data(0, x, y),
  boundary: { left: data, right: data },
  form: { isLinear: true, hasSteadyCoefficients: true, hasConstantCoefficients: true },
};
const plane = {
  ...line,
  domain: [
    [0, 1],
    [0, 1],
  ],
  equation: ({ ux, uy, uxx, uyy }) => 0.01 * (uxx + uyy) - ux - uy,
  boundary: { left: data, right: data, bottom: data, top: data },
};
const robin = { ...line, boundary: { left: data, right: { value: 1, slope: 2, data } } };
const periodic = { ...line, periodic: true, initial: (x) => Math.sin(2 * Math.PI * x) };
const burgers = { ...line, equation: ({ u, ux, uxx }) => 0.01 * uxx - u * ux, form: {} };
/** The flow enters on the right so slowly that no condition is needed. Finding that out takes a search of the nodes. */
const outflow = { ...line, equation: ({ x, ux }) => (x - 0.999) * ux, boundary: { left: data } };

/** The arrays that the watched steps make, and the points that they pass to the equation for the first time. */
function allocationsOf(problem, options) {
  const points = new Set();
  const pointCounts = [];
  const equation = (point) => {
    points.add(point);
    return problem.equation(point);
  };
  const arrays = countAllocations(({ start, stop }) => {
    const onProgress = (done) => {
      pointCounts.push(points.size);
      if (done === WATCHED_STEPS) start();
      else stop();
    };
    const step = END / (2 * WATCHED_STEPS);
    const { status } = solveTransport(
      { ...problem, equation },
      { ...options, cells: 10, step, estimateError: false, onProgress },
    );
    expect(status).toBe('converged');
  });
  expect(pointCounts).toHaveLength(2);
  return { arrays, points: pointCounts[1] - pointCounts[0] };
}

const NOTHING = { arrays: {}, points: 0 };

test.each([...registry.list('derivative'), ...registry.list('multi-layer')])(
  'steps with $id allocate nothing',
  (scheme) => {
    expect(allocationsOf(line, { scheme })).toEqual(NOTHING);
  },
);

test.each(registry.list('integrator'))('steps by $id allocate nothing', (integrator) => {
  expect(allocationsOf(burgers, { integrator })).toEqual(NOTHING);
});

test.each(Object.entries({ plane, robin, periodic, outflow }))(
  'steps of the %s problem allocate nothing',
  (_, problem) => {
    for (const scheme of [upwindCompact5, mlc2211]) {
      for (const integrator of [rk4, asirk2c]) {
        const place = `${scheme.id} by ${integrator.id}`;
        expect(allocationsOf(problem, { scheme, integrator }), place).toEqual(NOTHING);
      }
    }
  },
);

test.each([
  { scheme: compactCdCrankNicolson, problem: line },
  { scheme: weightedNinePointExplicit, problem: plane },
])('steps of $scheme.id allocate nothing', ({ scheme, problem }) => {
  expect(allocationsOf(problem, { scheme })).toEqual(NOTHING);
});

test('the implicit stages of a run share one linear map', () => {
  const maps = [];
  const { solve } = Krylov.prototype;
  Krylov.prototype.solve = function (map, ...rest) {
    maps.push(map);
    solve.call(this, map, ...rest);
  };
  try {
    const options = { scheme: upwindExplicit5, integrator: asirk2c, cells: 10, step: END / 4 };
    solveTransport(line, { ...options, estimateError: false });
  } finally {
    Krylov.prototype.solve = solve;
  }
  expect([maps.length, new Set(maps).size]).toEqual([8, 1]);
});

test('the count catches a scheme that makes an array and a point in each step', () => {
  const wasteful = {
    ...compactCdCrankNicolson,
    march(system, dt, options) {
      const march = compactCdCrankNicolson.march(system, dt, options);
      const advance = (time, values) => {
        system.evaluate({ t: time, x: 0, y: 0, u: 0, ux: 0, uy: 0, uxx: 0, uyy: 0 });
        march.advance(time, values.subarray(0));
      };
      return { ...march, advance };
    },
  };
  expect(allocationsOf(line, { scheme: wasteful })).toEqual({
    arrays: { 'TypedArray subarray': WATCHED_STEPS },
    points: WATCHED_STEPS,
  });
});
