import { defineScheme, type Scheme } from '@numerov/core';
import {
  nonuniformCompact,
  upwindCompact5,
  upwindExplicit3,
  upwindExplicit5,
  upwindExplicit7,
} from '@numerov/derivatives';
import { powerLawViscosity } from '@numerov/gas';
import { along, differenceOperator } from '@numerov/stencil';
import { withResource } from '@numerov/wasm';
import { expect, test } from 'vitest';
import { FlowSystem, mappedGrid, type FlowGas, type FlowProblem, type Side } from '../src/index.js';
import { METRIC } from '../src/internal.js';
import { exactState, gas, largestGap, movingMap } from './manufactured.js';

const open: Side = { type: 'outflow' };
const plugin = defineScheme({
  kind: 'derivative',
  id: 'centred-4',
  summary: 'A scheme from outside.',
  source: 'Classical',
  claims: { order: { uniform: 4 } },
  accepts: () => true,
  first: (line) => differenceOperator(line, { order: 4 }),
});

/** The rate as the formulas have it, for each component with η varying fastest. */
function plainRate(
  system: FlowSystem,
  scheme: Scheme<'derivative'>,
  state: Float64Array,
  periodic: boolean,
) {
  const { mesh, grid } = system;
  const { gamma, gasConstant, transport } = system.gas;
  const each = (at: (k: number) => number) =>
    Float64Array.from({ length: mesh.stations * mesh.nodes }, (_, k) => at(k));
  const place = (k: number) => [Math.floor(k / mesh.nodes), k % mesh.nodes] as const;
  const stored = system.arrays.metrics.copy();
  const m = (plane: number, k: number) =>
    stored[mesh.metricIndex(...place(k)) + plane * mesh.stride];
  const U = (c: number, k: number) => state[mesh.index(...place(k)) + c * mesh.stride];
  const q = (k: number) => system.nodeOf(state, ...place(k));
  const lines = [
    { nodes: periodic ? Float64Array.of(...mesh.along.nodes, 1) : mesh.along.nodes, periodic },
    { nodes: mesh.across.nodes, periodic: false },
  ];
  const upwind = (axis: number, wind: 1 | -1, values: Float64Array) =>
    along(
      [mesh.nodes, mesh.stations],
      1 - axis,
      scheme.first(lines[axis], wind, scheme.settings),
    ).apply(values);
  const gradient = (values: Float64Array) => {
    const [a, b, c, d] = [0, 1].flatMap((axis) => [
      upwind(axis, 1, values),
      upwind(axis, -1, values),
    ]);
    return [0, 1].map((i) =>
      each((k) => (m(8, k) * (m(i, k) * (a[k] + b[k]) + m(4 + i, k) * (c[k] + d[k]))) / 2),
    );
  };
  const T = each((k) => q(k).pressure / (gasConstant * q(k).density));
  const [du, dv, dT] = [each((k) => q(k).u), each((k) => q(k).v), T].map(gradient);
  const inverseRadius = (k: number) => (mesh.axisymmetric ? 1 / grid.position(...place(k))[1] : 0);
  function fluxes(k: number) {
    const { u, v, pressure } = q(k);
    const mu = transport ? transport.viscosity(T[k])[0] / transport.reynolds : 0;
    const bulk = (transport?.dilatation ?? 0) * (du[0][k] + dv[1][k] + v * inverseRadius(k));
    const [xx, yy, hoop] = [du[0][k], dv[1][k], v * inverseRadius(k)].map(
      (rate) => mu * (2 * rate + bulk) - pressure,
    );
    const xy = mu * (du[1][k] + dv[0][k]);
    const heat = dT.map((slope) => mu * (transport?.conduction ?? 0) * slope[k]);
    const x = [0, xx, xy, u * xx + v * xy + heat[0]].map((stress, c) => u * U(c, k) - stress);
    const y = [0, xy, yy, u * xy + v * yy + heat[1]].map((stress, c) => v * U(c, k) - stress);
    return { x, y, radial: y.with(2, y[2] + hoop) };
  }
  return [0, 1, 2, 3].map((c) => {
    const half = (axis: number, wind: 1 | -1) => (k: number) => {
      const [a, b, motion] = [0, 1, 2].map((i) => m(4 * axis + i, k));
      const sound = Math.sqrt((gamma * q(k).pressure) / q(k).density) * Math.hypot(a, b);
      const speed = Math.hypot(a * q(k).u + b * q(k).v + motion, 0.3 * sound) + sound;
      return (a * fluxes(k).x[c] + b * fluxes(k).y[c] + (motion + wind * speed) * U(c, k)) / 2;
    };
    const parts = [0, 1].flatMap((axis) =>
      ([1, -1] as const).map((wind) => upwind(axis, wind, each(half(axis, wind)))),
    );
    return each((k) => {
      const divergence = parts.reduce((sum, part) => sum + part[k], 0);
      return (
        -m(METRIC.jacobian, k) * divergence -
        m(METRIC.growth, k) * U(c, k) -
        fluxes(k).radial[c] * inverseRadius(k)
      );
    });
  });
}

/** The rates from a station on, in the layout of `plainRate`. */
function ratesOf(system: FlowSystem, first = 0) {
  const { mesh } = system;
  const state = system.stateFrom((x, y) => exactState(x, y, 0.4), 0.4);
  const rate = new Float64Array(system.size);
  system.rate(0.4, state, rate);
  const planes = [0, 1, 2, 3].map((c) =>
    [...mesh.along.nodes.keys()].slice(first).flatMap((station) => {
      const start = mesh.index(station, 0) + c * mesh.stride;
      return [...rate.subarray(start, start + mesh.nodes)];
    }),
  );
  return { state, planes };
}

const powerLaw: FlowGas = {
  mach: 1,
  transport: { reynolds: 30, viscosity: powerLawViscosity(0.7) },
};

test.each([
  [upwindExplicit5, { mach: 1 }, [17, 12], false, false],
  [upwindExplicit5, gas, [12, 13], true, false],
  [upwindExplicit5, powerLaw, [13, 15], false, true],
  [upwindExplicit3, gas, [9, 10], false, false],
  [upwindExplicit7, gas, [12, 11], true, true],
  [upwindCompact5, powerLaw, [10, 11], true, true],
  [nonuniformCompact, gas, [10, 12], false, false],
  [plugin, gas, [11, 14], false, false],
] as const)(
  'the kernels agree with the formulas (%#)',
  (scheme, flowGas, cells, axisymmetric, periodic) => {
    const ends: Side = periodic ? { type: 'periodic' } : open;
    const grid = mappedGrid((xi, eta, t) => movingMap(0.5 + xi / 2, eta, t), { moves: true });
    const sides = { left: ends, right: ends, bottom: open, top: open };
    withResource(
      new FlowSystem({ gas: flowGas, cells, scheme, axisymmetric, sides, grid }),
      (system) => {
        const { state, planes } = ratesOf(system);
        const plain = plainRate(system, scheme, state, periodic);
        expect(
          largestGap(
            planes.flat(),
            plain.flatMap((plane) => [...plane]),
          ),
        ).toBeLessThan(1e-9);
      },
    );
  },
);

test.each([upwindExplicit5, upwindCompact5, nonuniformCompact])(
  'a mirror gives half of the whole flow: $id',
  (scheme) => {
    const rates = (problem: Pick<FlowProblem, 'cells' | 'grid'>, left: Side, first: number) =>
      withResource(
        new FlowSystem({
          ...problem,
          gas,
          scheme,
          sides: { left, right: open, bottom: open, top: open },
        }),
        (system) => ratesOf(system, first).planes.flat(),
      );
    const whole = rates(
      { cells: [20, 9], grid: mappedGrid((xi, eta, t) => movingMap(2 * xi - 1, eta, t)) },
      open,
      10,
    );
    const half = rates(
      { cells: [10, 9], grid: mappedGrid(movingMap) },
      { type: 'symmetry', normal: 'y' },
      0,
    );
    expect(largestGap(half, whole)).toBeLessThan(1e-8);
  },
);
