// figures.json has the errors of an independent implementation, at 40, 80 and 160 steps.
import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { complex, Complex, createRegistry } from '@numerov/core';
import { amplificationOf } from '@numerov/stencil';
import {
  asirk3c,
  checkJacobian,
  integrateFixed,
  integratorSchemes,
  splitSystem,
} from '@numerov/time';
import { ADDITIVE_TABLES } from '../src/additive-tables.js';

const figures = JSON.parse(readFileSync(new URL('figures.json', import.meta.url), 'utf8'));
const named = (id) => createRegistry().use(integratorSchemes).get('integrator', id);
const writing = (f) => (t, state, target) => target.set(f(t, ...state));
const rotation = (_, u, v) => [v, -u];

const PROBLEMS = {
  commuting: [
    rotation,
    (_, u, v) => [-u, -v],
    () => [-1, 0, 0, -1],
    (t) => [Math.exp(-t) * Math.cos(t), -Math.exp(-t) * Math.sin(t)],
  ],
  'non-commuting': [
    rotation,
    (_, u) => [-2 * u, 0],
    () => [-2, 0, 0, 0],
    (t) => [(1 - t) * Math.exp(-t), -t * Math.exp(-t)],
  ],
  logistic: [
    (_, u) => [u],
    (_, u) => [-u * u],
    (_, u) => [-2 * u],
    (t) => [1 / (1 + 3 * Math.exp(-t))],
  ],
  'time-dependent': [
    (t, u) => [u * Math.cos(t)],
    (t, u) => [-t * u * u * Math.exp(-Math.sin(t))],
    (t, u) => [-2 * t * u * Math.exp(-Math.sin(t))],
    (t) => [Math.exp(Math.sin(t)) / (1 + (t * t) / 2)],
  ],
  'kaps-stiff': [
    (_, u, v) => [-2 * u, u - v - v * v],
    (_, u, v) => [1e6 * (v * v - u), 0],
    (_, __, v) => [-1e6, 2e6 * v, 0, 0],
    (t) => [Math.exp(-2 * t), Math.exp(-t)],
  ],
};

test.each(Object.keys(PROBLEMS))('the errors on the %s problem', (name) => {
  const [explicit, stiff, jacobian] = PROBLEMS[name].map(writing);
  const exact = PROBLEMS[name][3];
  const system = splitSystem(exact(0).length, { explicit, stiff, jacobian });
  for (const [id, errors] of Object.entries(figures.errors[name])) {
    for (const [k, steps] of [40, 80, 160].entries()) {
      const final = integrateFixed(system, exact(0), {
        interval: [0, 1],
        steps,
        integrator: named(id),
      });
      const error = Math.max(...final.map((value, i) => Math.abs(value - exact(1)[i])));
      expect.soft(Math.abs(error / errors[k] - 1), `${id} in ${steps} steps`).toBeLessThan(0.01);
    }
  }
});

const dot = (a, b) => a.reduce((sum, value, i) => sum + value * b[i], 0);

test.each(Object.entries(ADDITIVE_TABLES))(
  '%s meets its order conditions',
  (id, { type, w, b, c, a }) => {
    const ones = w.map(() => 1);
    const explicit = (v) => b.map((row) => dot(row, v));
    const implicit = (v) => c.map((row, i) => dot(row, v) + a[i] * v[i]);
    const [r, s] = [explicit(ones), implicit(ones)];
    const z = s.map(
      (value, i) => ({ A: value ** 2, B: (value - a[i]) ** 2, C: value ** 2 - a[i] ** 2 })[type],
    );
    const coupling = [dot(w, explicit(s)) - 1 / 6, dot(w, implicit(r)) - 1 / 6];
    const byOrder = [
      [dot(w, ones) - 1],
      [dot(w, r) - 1 / 2, dot(w, s) - 1 / 2],
      [
        dot(
          w,
          r.map((value) => value ** 2),
        ) -
          1 / 3,
        dot(w, z) - 1 / 3,
        dot(w, explicit(r)) - 1 / 6,
        dot(w, implicit(s)) - 1 / 6,
        coupling[0] + coupling[1],
      ],
    ];
    const { general, commuting } = named(id).claims.order;
    expect(Math.max(...byOrder.slice(0, commuting).flat().map(Math.abs))).toBeLessThan(1e-12);
    expect(Math.abs(coupling[0]) < 1e-12).toBe(general === 3);
  },
);

test.each(Object.entries(ADDITIVE_TABLES))(
  'a step of %s is its stability function',
  (id, { w, b, c, a }) => {
    const part = fc.integer({ min: -300, max: 0 }).map((value) => value / 100);
    const amplification = amplificationOf(named(id));
    fc.assert(
      fc.property(part, part, part, part, (...parts) => {
        const [zf, zg, one] = [
          complex(parts[0], parts[1]),
          complex(parts[2], parts[3]),
          complex(1, 0),
        ];
        const stages = [];
        const sum = (weights) =>
          weights.reduce(
            (total, weight, j) => Complex.add(total, Complex.scale(stages[j], weight)),
            one,
          );
        for (const [i, diagonal] of a.entries()) {
          stages.push(
            Complex.div(
              Complex.add(Complex.mul(zf, sum(b[i])), Complex.mul(zg, sum(c[i]))),
              Complex.sub(one, Complex.scale(zg, diagonal)),
            ),
          );
        }
        expect(amplification(zf, zg)).toBeCloseTo(Complex.abs(sum(w)), 10);
      }),
      { seed: 1, numRuns: 30 },
    );
  },
);

test.each(Object.entries(figures.atMinus10))('%s has R(-10) = %f', (id, value) => {
  expect(amplificationOf(named(id))(complex(0, 0), complex(-10, 0))).toBeCloseTo(
    Math.abs(value),
    10,
  );
});

test("a user's own solve takes the place of the Jacobian", () => {
  const [explicit, stiff, jacobian] = PROBLEMS.logistic.map(writing);
  const solve = (_, [u], factor, vector) => vector.set([vector[0] / (1 + 2 * factor * u)]);
  const finalWith = (parts) =>
    integrateFixed(splitSystem(1, { explicit, stiff, ...parts }), [0.25], {
      interval: [0, 1],
      steps: 10,
      integrator: asirk3c,
    })[0];
  expect(finalWith({ solve, jacobian: () => expect.unreachable() })).toBeCloseTo(
    finalWith({ jacobian }),
    14,
  );
});

test('the Jacobian checker points at a wrong entry', () => {
  const [, stiff, jacobian] = PROBLEMS['kaps-stiff'].map(writing);
  const state = Float64Array.of(1, 2);
  expect(checkJacobian({ stiff, jacobian }, 0, state).agrees).toBe(true);
  expect(
    checkJacobian({ stiff, jacobian: writing(() => [-1e6, 3.6e6, 0, 0]) }, 0, state),
  ).toMatchObject({ agrees: false, worst: { row: 0, column: 1 } });
});
