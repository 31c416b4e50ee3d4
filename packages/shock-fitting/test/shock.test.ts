import { advanceFlow, FlowSystem, mappedGrid } from '@numerov/compressible';
import { METRIC } from '@numerov/compressible/internal';
import { sutherlandViscosity } from '@numerov/gas';
import { withResource } from '@numerov/wasm';
import { expect, test } from 'vitest';
import {
  cylinder,
  gaussianPulse,
  linearShockResponse,
  normalShockFlow,
  sineWave,
  sphere,
  type BodyFlow,
  type Forcing,
  type WaveType,
} from '../src/index.js';
import { shockHeights, shockLayer, shockSpeeds, startingState } from '../src/internal.js';
import { stateBehind } from '../src/jump.js';

const transport = { reynolds: 500, viscosity: sutherlandViscosity(1) };

/** A start with a shock that is moving and bending. */
function transient(flow: BodyFlow, forcing: Forcing[]) {
  const layer = shockLayer(flow, [16, 12], { forcing, shock: [[-1, 0]] });
  const state = startingState(layer);
  shockSpeeds(layer.system.mesh, state).set(
    layer.distances.map((angle) => 0.05 * Math.cos(2 * angle)),
  );
  return { layer, state };
}

test.each<[BodyFlow, Forcing[]]>([
  [
    { body: cylinder(), gas: { mach: 4 } },
    [{ type: 'vorticity', amplitude: 0.05, angle: 30, signal: sineWave(4, 0.5) }],
  ],
  [
    { body: sphere(), gas: { mach: 6, gamma: 1.25, transport } },
    [{ type: 'slow-acoustic', amplitude: 0.1, signal: gaussianPulse(0.3) }],
  ],
])('the jump relations change as the wave from behind demands (%#)', (flow, forcing) => {
  const { layer, state } = transient(flow, forcing);
  const { system } = layer;
  const { mesh, gas } = system;
  const [time, top] = [2.3, mesh.nodes - 1];
  system.constrain(time, state);
  const rate = new Float64Array(system.size);
  system.rate(time, state, rate);
  const metrics = system.arrays.metrics.copy();
  const [later, earlier] = [1e-5, -1e-5].map((shift) => {
    const moved = state.map((value, k) => value + shift * rate[k]);
    system.constrain(time + shift, moved);
    return moved;
  });
  // The field's own rate at the shock is there until the shock has used it.
  system.grid.completeRate = undefined;
  system.rate(time, state, rate);
  for (let station = 0; station < mesh.stations; station++) {
    const { density, u, v, pressure } = system.nodeOf(state, station, top);
    const face = mesh.metricIndex(station, top) + METRIC.acrossFace * mesh.stride;
    const scale = Math.sqrt((gas.gamma * pressure) / density) / metrics[face + 3 * mesh.stride];
    const [cx, cy, kappa] = [
      scale * metrics[face],
      scale * metrics[face + mesh.stride],
      gas.gamma - 1,
    ];
    const left = [
      (kappa * (u * u + v * v)) / 2 - u * cx - v * cy,
      cx - kappa * u,
      cy - kappa * v,
      kappa,
    ];
    const along = (values: Float64Array) =>
      left.reduce(
        (sum, each, k) => sum + each * values[mesh.index(station, top) + k * mesh.stride],
        0,
      );
    expect((along(later) - along(earlier)) / 2e-5 / along(rate)).toBeCloseTo(1, 6);
  }
  system.dispose();
});

test('the ruled metrics are those of the grid’s map', () => {
  const layer = shockLayer({ body: sphere(), gas: { mach: 4 }, wallSpacing: 0.4 }, [12, 10]);
  const { mesh } = layer.system;
  const state = startingState(layer);
  // The upwind derivative of a polynomial of degree 4 is exact.
  const heightAt = (xi: number, t: number) => 0.2 + 0.3 * xi ** 2 + t * (0.05 - 0.02 * xi ** 4);
  shockHeights(mesh, state).set(mesh.along.nodes.map((xi) => heightAt(xi, 0)));
  shockSpeeds(mesh, state).set(mesh.along.nodes.map((xi) => heightAt(xi, 1) - heightAt(xi, 0)));
  layer.system.constrain(0, state);
  const grid = mappedGrid(
    (xi, eta, t) => {
      const radius = 1 + layer.across(eta)[0] * heightAt(xi, t);
      return [1 - radius * Math.cos((Math.PI * xi) / 2), radius * Math.sin((Math.PI * xi) / 2)];
    },
    { moves: true },
  );
  withResource(
    new FlowSystem({
      gas: { mach: 4 },
      cells: [12, 10],
      sides: mesh.sides,
      axisymmetric: true,
      grid,
    }),
    (plain) => {
      plain.grid.place(0, Int32Array.from(plain.mesh.along.nodes.keys()));
      const ruled = layer.system.arrays.metrics.copy();
      expect(
        Math.max(...plain.arrays.metrics.copy().map((value, k) => Math.abs(value - ruled[k]))),
      ).toBeLessThan(1e-8);
    },
  );
  layer.system.dispose();
});

test('a shock keeps a constant speed between uniform states', () => {
  const { system, state } = normalShockFlow({ mach: 3, cells: 20 });
  const behind = stateBehind(
    { density: 1, u: 1, v: 0, pressure: 1 / 12.6 },
    { x: -1, y: 0, time: -0.1 },
    1.4,
  );
  for (let node = 0; node <= 20; node++) system.setNode(state, 0, node, behind);
  shockSpeeds(system.mesh, state).fill(0.1);
  const run = advanceFlow(system, state, { interval: [0, 3] });
  expect(shockHeights(system.mesh, run.state)[0]).toBeCloseTo(1.3, 10);
  expect(system.nodeOf(run.state, 0, 7).density).toBeCloseTo(behind.density, 9);
  system.dispose();
});

/** Over the waves of size 1 in density; the speed is over that of sound. */
const THEORY: [WaveType, number, number, number, number][] = [
  ['fast-acoustic', 3, 7.186449114, -1.029376844, 0.5966442759],
  ['slow-acoustic', 3, 1.365425332, -0.1935816003, 1.700301188],
  ['entropy', 3, 3.233902101, -0.8532195797, 3.244000128],
  ['fast-acoustic', 15, 123.7062766, -3.545082268, 3.007364992],
];

test.each(THEORY)(
  'the %s wave meets a shock at Mach %d as in linear theory',
  (type, mach, pressure, speed, entropy) => {
    const perDensity = type === 'entropy' ? 1 : 1.4;
    const theory = linearShockResponse(type, mach);
    expect((theory.pressure * perDensity) / 1.4 / pressure).toBeCloseTo(1, 8);
    expect((theory.speed * perDensity * mach) / speed).toBeCloseTo(1, 8);

    const [signal, end] = [sineWave(1.5, 2), 16];
    const [coarse, fine] = [20, 40].map((cells) => {
      // The mean of two opposite waves has no error of second order in their size.
      const [up, down] = [1e-6, -1e-6].map((size) => {
        const { system, state } = normalShockFlow({
          mach,
          cells,
          waves: [{ type, amplitude: perDensity * size, signal }],
        });
        const run = advanceFlow(system, state, { interval: [0, end], steps: 80 * cells });
        const nodes = Array.from(system.mesh.across.nodes, (_, node) =>
          system.nodeOf(run.state, 0, node),
        );
        const found = { nodes, speed: shockSpeeds(system.mesh, run.state)[0] };
        system.dispose();
        return found;
      });
      const behind = up.nodes[0];
      const sound = Math.sqrt((1.4 * behind.pressure) / behind.density);
      const errors = up.nodes.map((node, k) => {
        const x = 1 - k / cells;
        const acoustic =
          (pressure * signal.at(end - x / (behind.u + sound))[0]) / (mach * sound) ** 2;
        const exact = acoustic + entropy * signal.at(end - x / behind.u)[0];
        return Math.abs((node.density - down.nodes[k].density) / 2e-6 - exact);
      });
      return { density: Math.max(...errors), speed: (mach * (up.speed - down.speed)) / 2e-6 };
    });
    expect(fine.speed).toBeCloseTo(speed * signal.at(end)[0], 4);
    expect(fine.density).toBeLessThan(1e-3 * entropy);
    expect(Math.log2(coarse.density / fine.density)).toBeGreaterThan(4);
  },
);

test('a lost shock stops the run with its place and time', () => {
  const { system, state } = normalShockFlow({ mach: 1.05, cells: 20 });
  shockSpeeds(system.mesh, state).fill(-0.2);
  const run = advanceFlow(system, state, { interval: [0, 1], steps: 100 });
  expect(run).toMatchObject({
    status: 'failed',
    steps: 0,
    warnings: [expect.stringMatching(/^At t = 0, x = 0, .*shock is lost/)],
  });
  system.dispose();
});
