// Supersonic Couette flow at Mach 2 and Re = 1000 (Zhong 1997).
import { couette } from '@numerov/base-flow';
import { complex } from '@numerov/core';
import { sutherlandViscosity } from '@numerov/gas';
import { findModes } from '@numerov/lst';
import { interpolationStencil } from '@numerov/mesh';
import { asirk3b } from '@numerov/time';
import { withResource } from '@numerov/wasm';
import { expect, test } from 'vitest';
import {
  advanceFlow,
  FlowSystem,
  lineGrid,
  mappedGrid,
  settleFlow,
  type Side,
} from '../src/index.js';

const viscosity = sutherlandViscosity(0.5);
const flow = couette({ mach: 2, viscosity, thermalDisturbance: 'adiabatic' });
const bottom: Side = { type: 'no-slip', temperature: 'adiabatic' };
const GAS_CONSTANT = 1 / 5.6;

test('a nonlinear run has the eigenvalue 5.527016 − 0.133035i', () => {
  const wavenumber = 3;
  const { modes } = findModes(
    { flow, reynolds: 1000, alpha: wavenumber },
    { guess: complex(5.5, -0.13), eigenfunctions: true },
  );
  const mode = modes[0].eigenfunction;
  if (mode === null) throw new Error('no eigenfunction');
  function modeAt(values: Float64Array, x: number, y: number): [re: number, im: number] {
    const { start, weights } = interpolationStencil(mode?.y ?? values, y, 6);
    const [re, im] = [0, 1].map((part) =>
      weights[0].reduce((sum, weight, k) => sum + weight * values[2 * (start + k) + part], 0),
    );
    const [cosine, sine] = [Math.cos(wavenumber * x), Math.sin(wavenumber * x)];
    return [re * cosine - im * sine, re * sine + im * cosine];
  }
  const system = new FlowSystem({
    gas: { mach: 2, transport: { reynolds: 1000, viscosity } },
    cells: [32, 50],
    sides: {
      left: { type: 'periodic' },
      right: { type: 'periodic' },
      bottom,
      top: { type: 'no-slip', temperature: 1, velocity: [1, 0] },
    },
    grid: mappedGrid((xi, eta) => [
      (2 * Math.PI * xi) / wavenumber,
      eta - (0.4 * Math.sin(2 * Math.PI * eta)) / Math.PI,
    ]),
  });
  const start = system.stateFrom((x, y) => {
    const base = flow.at(Math.min(1, Math.max(0, y)));
    const change = (values: Float64Array) => 1e-5 * modeAt(values, x, y)[0];
    const pressure = GAS_CONSTANT + change(mode.pressure);
    const density = pressure / (GAS_CONSTANT * (base.temperature[0] + change(mode.temperature)));
    return { density, u: base.u[0] + change(mode.u), v: change(mode.v), pressure };
  });
  function projection(state: Float64Array) {
    let sum = complex(0, 0);
    for (const station of system.mesh.along.nodes.keys()) {
      for (const node of system.mesh.across.nodes.keys()) {
        const [re, im] = modeAt(mode?.v ?? state, ...system.grid.position(station, node));
        const { v } = system.nodeOf(state, station, node);
        sum = complex(sum.re + v * re, sum.im - v * im);
      }
    }
    return { phase: Math.atan2(sum.im, sum.re), size: Math.hypot(sum.re, sum.im) };
  }
  // About two periods.
  const end = 2.27;
  const { state } = advanceFlow(system, start, {
    interval: [0, end],
    steps: 400,
    integrator: asirk3b,
  });
  const [first, last] = [start, state].map(projection);
  system.dispose();
  const omega = [
    (4 * Math.PI + first.phase - last.phase) / end,
    Math.log(last.size / first.size) / end,
  ];
  expect(Math.hypot(omega[0] - 5.527015734, omega[1] + 0.133035447)).toBeLessThan(5e-4);
});

test('implicit lines settle on the exact profile, at the order of the closures or better', () => {
  const [coarse, fine] = [12, 24].map((cells) => {
    const system = new FlowSystem({
      gas: { mach: 2, transport: { reynolds: 50, viscosity } },
      cells,
      // A closed channel leaks mass at the size of its truncation error, so the top holds the pressure.
      sides: {
        bottom,
        top: { type: 'inflow', state: () => ({ density: 1, u: 0, v: 1, pressure: GAS_CONSTANT }) },
      },
      grid: lineGrid((eta) => eta),
    });
    return withResource(system, () => {
      const start = system.stateFrom((x) => ({ density: 1, u: 0, v: x, pressure: GAS_CONSTANT }));
      const { status, state } = settleFlow(system, start, { implicit: true });
      expect(status).toBe('converged');
      const errors = system.mesh.across.nodes.map(
        (y, node) => system.nodeOf(state, 0, node).v - flow.at(y).u[0],
      );
      return Math.max(...errors.map(Math.abs));
    });
  });
  expect(Math.log2(coarse / fine)).toBeGreaterThan(3.5);
});
