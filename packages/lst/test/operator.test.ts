import fc from 'fast-check';
import { expect, test } from 'vitest';
import { customFlow, flatPlate } from '@numerov/base-flow';
import { Complex, complex, withOptions } from '@numerov/core';
import { findModes, lstChebyshev, lstCompact4, lstCompact6 } from '@numerov/lst';
import { between, listOf } from '@numerov/verify';
import { mach45, modeS, tableOne } from './helpers.js';

const { add, sub, mul, scale } = Complex;

test('the first-order and primitive forms agree, with cross flow and a pressure gradient', () => {
  fc.assert(
    fc.property(
      between(0.5, 3),
      between(-0.5, 0.5),
      between(-0.3, 0.3),
      between(0, 1),
      (mach, cross, gradient, bulkViscosity) => {
        const flow = customFlow({
          geometry: 'channel',
          domain: [0, 1],
          mach,
          bulkViscosity,
          edgeTemperature: 200,
          u: (y) => y * (2 - y),
          w: (y) => cross * Math.sin(3 * y),
          temperature: (y) => 1.5 - 0.5 * y * y,
          pressure: (y) => Math.exp(gradient * y * (1 + y)),
        });
        const problem = { flow, reynolds: 300, alpha: 2, beta: 0.7 };
        const scheme = withOptions(lstChebyshev, { spectrumCells: 36 });
        const [{ omega }] = findModes(problem, { tolerance: 1e-10 }).modes;
        const { spectrum } = findModes(problem, {
          scheme,
          guess: omega,
          cells: 24,
          estimateError: false,
        });
        expect(Math.min(...spectrum.map((value) => Complex.distance(value, omega)))).toBeLessThan(
          1e-9,
        );
      },
    ),
    { numRuns: 5 },
  );
});

test('the free-stream condition is exact: the top may stand anywhere above the edge', () => {
  // At this low frequency both modes decay very slowly away from the wall.
  const problem = { flow: mach45, reynolds: 300, omega: 0.04, beta: 0.02 };
  const low = findModes(problem, { tolerance: 1e-10 }).modes;
  const tall = { ...mach45, domain: [0, 45] };
  expect(low).toHaveLength(2);
  for (const { alpha } of low) {
    const [mode] = findModes({ ...problem, flow: tall }, { guess: alpha, tolerance: 1e-10 }).modes;
    expect(Complex.distance(mode.alpha, alpha)).toBeLessThan(1e-10);
  }
});

test('a rotated frame, with cross flow in the free stream, has the same temporal mode', () => {
  const [cosine, sine] = [Math.cos(0.4), Math.sin(0.4)];
  const turned = (factor) => (y) => mach45.at(y).u.map((value) => factor * value);
  const flow = customFlow({
    mach: 4.5,
    stagnationTemperature: 311,
    domain: mach45.domain,
    u: turned(cosine),
    w: turned(sine),
    temperature: (y) => mach45.at(y).temperature,
  });
  const [plain] = findModes({ flow: mach45, reynolds: 1000, alpha: 0.22 }).modes;
  const [rotated] = findModes({
    flow,
    reynolds: 1000,
    alpha: 0.22 * cosine,
    beta: 0.22 * sine,
  }).modes;
  expect(Complex.distance(rotated.omega, plain.omega)).toBeLessThan(1e-9);
});

test('a free stream that is not the reference state gives the same mode, rescaled', () => {
  const law = { law: 'power', exponent: 0.7 };
  const plate = flatPlate({ mach: 3, viscosity: law });
  const times = (name, factor) => (y) => plate.at(y)[name].map((value) => factor * value);
  const flow = customFlow({
    mach: (3 * Math.sqrt(2)) / 1.5,
    viscosity: law,
    domain: plate.domain,
    u: times('u', 1.5),
    temperature: times('temperature', 2),
    pressure: () => [3, 0, 0],
  });
  const [plain] = findModes({ flow: plate, reynolds: 800, omega: 0.04, beta: 0.1 }).modes;
  const reynolds = (800 * 2 ** 0.7) / (1.5 * 1.5);
  const [scaled] = findModes(
    { flow, reynolds, omega: 0.06, beta: 0.1 },
    { guess: plain.alpha },
  ).modes;
  expect(Complex.distance(scaled.alpha, plain.alpha)).toBeLessThan(1e-9);
});

test('the temporal problem at a spatial eigenvalue returns its frequency', () => {
  const [{ alpha }] = findModes(tableOne, { guess: modeS, tolerance: 1e-10 }).modes;
  const [{ omega }] = findModes(
    { flow: mach45, reynolds: 1000, alpha, beta: 0.12 },
    { tolerance: 1e-10 },
  ).modes;
  expect(Complex.distance(omega, complex(0.2))).toBeLessThan(1e-10);
});

test('the systems of size 4, 6 and 8 agree where they overlap', () => {
  const omegaOf = (options, beta) =>
    findModes({ flow: flatPlate(options), reynolds: 580, alpha: 0.179, beta }, { guess: 0.065 })
      .modes[0].omega;
  const faint = { mach: 1e-7, edgeTemperature: 300 };
  for (const other of [omegaOf({ ...faint, prandtl: 2 }, 0), omegaOf(faint, 1e-9)]) {
    expect(Complex.distance(other, omegaOf({ mach: 0 }, 0))).toBeLessThan(1e-11);
  }
});

test('an eigenfunction meets the wall conditions and continuity', () => {
  const [{ alpha, eigenfunction: shape }] = findModes(tableOne, {
    guess: modeS,
    cells: 2000,
  }).modes;
  const at = (field, node) => Complex.at(shape[field], node);
  expect(Complex.distance(at('pressure', 0), complex(1))).toBeLessThan(1e-14);
  for (const field of ['u', 'v', 'w', 'temperature'])
    expect(Complex.abs(at(field, 0))).toBeLessThan(1e-8);
  const node = 1000;
  const { u, temperature } = mach45.at(shape.y[node]);
  const s = Complex.timesI(sub(scale(alpha, u[0]), complex(0.2)));
  const slope = scale(
    sub(at('v', node + 1), at('v', node - 1)),
    1 / (shape.y[node + 1] - shape.y[node - 1]),
  );
  const divergence = add(
    slope,
    Complex.timesI(add(mul(alpha, at('u', node)), scale(at('w', node), 0.12))),
  );
  const density = sub(
    scale(at('pressure', node), 1.4 * 4.5 ** 2),
    scale(at('temperature', node), 1 / temperature[0]),
  );
  const residual = sub(
    add(divergence, mul(s, density)),
    scale(at('v', node), temperature[1] / temperature[0]),
  );
  expect(Complex.abs(residual)).toBeLessThan(1e-3 * Complex.abs(slope));
});

/** One cell of z′ = Hz by the published formulas, as a residual for given end values. */
function cellResidual(order, operatorAt, z0, z1) {
  const combine = (...terms) =>
    z0.map((_, i) => terms.reduce((sum, [weight, z]) => add(sum, scale(z[i], weight)), complex(0)));
  const f = (t, z) =>
    operatorAt(t).map((row) =>
      row.reduce((sum, entry, j) => add(sum, mul(entry, z[j])), complex(0)),
    );
  const [f0, f1] = [f(0, z0), f(1, z1)];
  if (order === 4) {
    const half = f(0.5, combine([0.5, z0], [0.5, z1], [1 / 8, f0], [-1 / 8, f1]));
    return combine([1, z1], [-1, z0], [-1 / 6, f0], [-4 / 6, half], [-1 / 6, f1]);
  }
  const early = f(0.25, combine([54 / 64, z0], [10 / 64, z1], [9 / 64, f0], [-3 / 64, f1]));
  const late = f(0.75, combine([10 / 64, z0], [54 / 64, z1], [3 / 64, f0], [-9 / 64, f1]));
  const half = f(
    0.5,
    combine([0.5, z0], [0.5, z1], [-5 / 24, f0], [5 / 24, f1], [2 / 3, early], [-2 / 3, late]),
  );
  return combine(
    [1, z1],
    [-1, z0],
    [-7 / 90, f0],
    [-32 / 90, early],
    [-12 / 90, half],
    [-32 / 90, late],
    [-7 / 90, f1],
  );
}

test.each([
  [4, lstCompact4],
  [6, lstCompact6],
])('the kernel of order %i solves the plain formulas', (order, scheme) => {
  fc.assert(
    fc.property(listOf(4, between(0.5, 2)), ([a, b, c, d]) => {
      const operatorAt = (t) => [
        [complex(0), complex(a, t)],
        [complex(b * t + 1, c), complex(d, -t)],
      ];
      const discretization = scheme.discretize(
        {
          size: 2,
          pattern: [
            [0, 1],
            [1, 0],
            [1, 1],
          ],
        },
        Float64Array.of(0, 1),
        {},
      );
      const coefficients = (first, count, target) => {
        const points = [...discretization.points.subarray(first, first + count)];
        target.set(Complex.interleave(points.flatMap((t) => operatorAt(t).flat().slice(1))));
      };
      const fixed = (value) => ({
        rows: Float64Array.of(1, 0, 0, 0),
        values: Float64Array.of(value, 1),
      });
      const solution = new Float64Array(8);
      expect(discretization.solve({ coefficients, wall: fixed(1), top: fixed(2) }, solution)).toBe(
        true,
      );
      discretization.dispose();
      const z = Complex.list(solution);
      for (const residual of cellResidual(order, operatorAt, z.slice(0, 2), z.slice(2))) {
        expect(Complex.abs(residual)).toBeLessThan(1e-13);
      }
    }),
    { numRuns: 20 },
  );
});
