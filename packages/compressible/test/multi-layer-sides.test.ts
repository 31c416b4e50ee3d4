import type { Scheme } from '@numerov/core';
import { mlc1111, mlc1122, mlc2211, mlc2222 } from '@numerov/derivatives';
import { integrateFixed } from '@numerov/time';
import { withResource } from '@numerov/wasm';
import { expect, test } from 'vitest';
import {
  FlowSystem,
  mappedGrid,
  MultiLayerFlow,
  type FlowGas,
  type FlowState,
  type MultiLayerProblem,
  type Side,
  type Sides,
} from '../src/index.js';

type Field = (x: number, y: number) => FlowState;
type Layered = Scheme<'multi-layer'>;

const unit = [0, 1] as const;
const periodic = { type: 'periodic' } as const;
const wall = { type: 'no-slip', temperature: 1 } as const;
const adiabatic = { type: 'no-slip', temperature: 'adiabatic' } as const;
const viscous = (reynolds: number): FlowGas => ({ mach: 1, transport: { reynolds } });
const schemes: [Layered, number][] = [
  [mlc1111, 3],
  [mlc2211, 5],
  [mlc1122, 5],
  [mlc2222, 7],
];

/** The position and state of each node at the end. */
function run(problem: MultiLayerProblem, start: Field, end: number, steps: number) {
  return withResource(new MultiLayerFlow(problem), (flow) => {
    const state = integrateFixed(flow, flow.stateFrom(start), { interval: [0, end], steps });
    flow.constrain(end, state);
    return Array.from({ length: flow.nodes }, (_, node) => {
      const [x, y] = flow.position(node);
      return { x, y, ...flow.nodeOf(state, node) };
    });
  });
}

function distance(a: FlowState, b: FlowState): number {
  return Math.hypot(a.density - b.density, a.u - b.u, a.v - b.v, a.pressure - b.pressure);
}

function largestError(nodes: ReturnType<typeof run>, exact: Field): number {
  return Math.max(...nodes.map((node) => distance(node, exact(node.x, node.y))));
}

/** Mach 2 Couette flow with Sutherland's law: T = 1 + 0.576(1 − v²), and x is in proportion to ∫μ dv. */
function couetteError(scheme: Layered, cells: number, temperature: number | 'adiabatic'): number {
  const constant = 110.3333 / 300;
  const law = (t: number): number => (t ** 1.5 * (1 + constant)) / (t + constant);
  const heat = (v: number): number => 1 + 0.576 * (1 - v * v);
  const integral = (v: number): number => {
    let sum = law(heat(0)) + law(heat(v));
    for (let k = 1; k < 400; k++) sum += (k % 2 === 1 ? 4 : 2) * law(heat((k * v) / 400));
    return (sum * v) / 1200;
  };
  const exact: Field = (x) => {
    let v = x;
    for (let k = 0; k < 6; k++) v -= (integral(v) - x * integral(1)) / law(heat(v));
    return { density: 1 / heat(v), u: 0, v, pressure: 1 / 5.6 };
  };
  const viscosity = (t: number) => [law(t), law(t) * (1.5 / t - 1 / (t + constant))] as const;
  const problem: MultiLayerProblem = {
    gas: { mach: 2, transport: { reynolds: 100, viscosity } },
    scheme,
    domain: [unit],
    cells: [cells],
    sides: { bottom: { ...wall, temperature }, top: { ...wall, velocity: [0, 1] } },
  };
  const errors = run(problem, exact, 2, cells * cells).map(({ x, v, density, pressure }) => {
    const speed = exact(x, 0).v;
    return Math.max(Math.abs(v - speed), Math.abs((5.6 * pressure) / density - heat(speed)));
  });
  return Math.max(...errors);
}

test.each(schemes)('Couette flow keeps the order at both kinds of wall (%#)', (scheme, order) => {
  for (const temperature of [1.576, 'adiabatic'] as const) {
    const [coarse, fine] = [24, 48].map((cells) => couetteError(scheme, cells, temperature));
    expect(Math.log2(coarse / fine)).toBeGreaterThan(order - 0.5);
  }
});

test.each(schemes)('an entropy wave passes from an inflow to an outflow (%#)', (scheme, order) => {
  const wave = (x: number, _: number, t: number): FlowState => ({
    density: 1 + 0.2 * Math.sin(4 * Math.PI * (x - 2 * t)),
    u: 2,
    v: 0.5,
    pressure: 1 / 1.4,
  });
  const sides = { bottom: { type: 'inflow', state: wave }, top: { type: 'outflow' } } as const;
  const [coarse, fine] = [12, 48].map((count) => {
    const problem = { gas: { mach: 1 }, scheme, domain: [unit], cells: [count], sides };
    const nodes = run(problem, (x, y) => wave(x, y, 0), 0.6, 50 * count);
    return largestError(nodes, (x, y) => wave(x, y, 0.6));
  });
  expect(Math.log2(coarse / fine) / 2).toBeGreaterThan(order - 0.5);
});

test.each(schemes)('an oblique shear wave decays on its way through (%#)', (scheme) => {
  // Its heating is of second order in the amplitude.
  const [amplitude, wavenumber, reynolds] = [1e-6, 2 * Math.PI, 200];
  const wave = (x: number, y: number, t: number): FlowState => {
    const decay = Math.exp((-2 * wavenumber ** 2 * t) / reynolds);
    const shear = amplitude * decay * Math.sin(wavenumber * (x + y - 2.5 * t));
    return { density: 1, u: 2 + shear, v: 0.5 - shear, pressure: 1 / 1.4 };
  };
  const sides: Sides = {
    left: { type: 'inflow', state: wave },
    right: { type: 'outflow' },
    bottom: periodic,
    top: periodic,
  };
  const [coarse, fine] = [8, 16].map((count) => {
    const problem = {
      gas: viscous(reynolds),
      scheme,
      domain: [unit, unit],
      cells: [count, count],
      sides,
    };
    const nodes = run(problem, (x, y) => wave(x, y, 0), 0.6, 12 * count);
    return largestError(nodes, (x, y) => wave(x, y, 0.6)) / amplitude;
  });
  expect(Math.log2(coarse / fine)).toBeGreaterThan(2.5);
});

test.each(schemes)('mirrors give half of a periodic flow (%#)', (scheme, order) => {
  const start: Field = (x) => ({
    density: 1 + 0.05 * Math.cos(Math.PI * x),
    u: 0.03 * Math.sin(Math.PI * x),
    v: 0.1 * Math.cos(Math.PI * x),
    pressure: 0.7 + 0.02 * Math.cos(Math.PI * x),
  });
  for (const gas of [{ mach: 1 }, viscous(200)]) {
    const whole = run({ gas, scheme: mlc2222, domain: [[0, 2]], cells: [80] }, start, 1, 400);
    const sides: Sides = { bottom: { type: 'slip' }, top: { type: 'symmetry', normal: 'x' } };
    const [coarse, fine] = [10, 20].map((count) => {
      const half = run({ gas, scheme, domain: [unit], cells: [count], sides }, start, 1, 400);
      return largestError(half, (x) => whole[Math.round(40 * x)]);
    });
    expect(Math.log2(coarse / fine)).toBeGreaterThan(order - 0.5);
  }
});

test('a vortex in a closed box converges to the flow of the upwind scheme', () => {
  const gas = viscous(50);
  const sides: Sides = {
    left: wall,
    right: adiabatic,
    bottom: { type: 'symmetry', normal: 'y' },
    top: wall,
  };
  const start: Field = (x, y) => {
    const bump = (Math.sin(Math.PI * x) * Math.cos((Math.PI * y) / 2)) ** 4;
    return { density: 1, u: 0.1 * bump, v: 0.2 * y * bump, pressure: 1 / 1.4 };
  };
  const grid = mappedGrid((xi, eta) => [xi, eta]);
  const [coarse, fine] = withResource(
    new FlowSystem({ gas, cells: [60, 60], sides, grid }),
    (flow) => {
      const state = integrateFixed(flow, flow.stateFrom(start), { interval: [0, 0.5], steps: 300 });
      flow.constrain(0.5, state);
      return [20, 30].map((count) => {
        const problem = {
          gas,
          scheme: mlc2222,
          domain: [unit, unit],
          cells: [count, count],
          sides,
        };
        return largestError(run(problem, start, 0.5, (count * count) / 4), (x, y) =>
          flow.nodeOf(state, Math.round(60 * x), Math.round(60 * y)),
        );
      });
    },
  );
  expect(Math.log(coarse / fine) / Math.log(1.5)).toBeGreaterThan(3);
});

test.each(schemes)('rough disturbances die away between walls (%#)', (scheme) => {
  const sides = { left: wall, right: adiabatic, bottom: wall, top: { type: 'slip' } } as const;
  const problem = { gas: viscous(100), scheme, domain: [unit, unit], cells: [9, 9], sides };
  withResource(new MultiLayerFlow(problem), (flow) => {
    const rest = flow.stateFrom(() => ({ density: 1, u: 0, v: 0, pressure: 1 / 1.4 }));
    const rough = rest.map((value, k) => value + 1e-6 * Math.sin(k * k));
    const state = integrateFixed(flow, rough, { interval: [0, 15], steps: 600 });
    flow.constrain(15, state);
    for (let node = 0; node < flow.nodes; node++) {
      const { u, v } = flow.nodeOf(state, node);
      expect(Math.hypot(u, v)).toBeLessThan(1e-7);
    }
  });
});

test.each<[Side, RegExp]>([
  [{ type: 'axis' }, /no 'axis' side/],
  [{ type: 'non-reflecting' }, /no 'non-reflecting' side/],
  [periodic, /faces a periodic side/],
  [{ type: 'symmetry', normal: 'y' }, /normal is x/],
  [{ ...wall, velocity: [1, 0] }, /no gas through/],
  [{ ...wall, temperature: -1 }, /temperature/],
  [{ type: 'inflow' }, /Mach number of 0.500/],
  [{ type: 'outflow' }, /Mach number of -0.500/],
])('an unsound side is refused (%#)', (bottom, message) => {
  const problem = {
    gas: viscous(100),
    scheme: mlc1111,
    domain: [unit],
    cells: [8],
    sides: { bottom, top: wall },
  };
  const start: Field = () => ({ density: 1, u: 0.5, v: 0, pressure: 1 / 1.4 });
  expect(() => run(problem, start, 0.01, 1)).toThrow(message);
});

test('a 2D box needs viscosity, and cells that feel it', () => {
  const slip = { type: 'slip' } as const;
  const sides = { left: slip, right: slip, bottom: slip, top: slip };
  const box = { scheme: mlc1111, domain: [unit, unit], cells: [8, 8], sides };
  const rest: Field = () => ({ density: 1, u: 0, v: 0, pressure: 1 / 1.4 });
  expect(() => run({ ...box, gas: { mach: 1 } }, rest, 0.01, 1)).toThrow(/inviscid/);
  expect(() => run({ ...box, gas: viscous(800) }, rest, 0.01, 1)).toThrow(/ρch.μ is 100/);
});

test('an inviscid slip wall keeps a gradient of entropy and of shear', () => {
  const sides = { bottom: { type: 'slip' }, top: { type: 'slip' } } as const;
  const layer: Field = (x) => ({ density: 1 + x, u: 0, v: 0.3 + 0.5 * x, pressure: 1 });
  const problem = { gas: { mach: 1 }, scheme: mlc2222, domain: [unit], cells: [10], sides };
  expect(largestError(run(problem, layer, 5, 250), layer)).toBeLessThan(1e-9);
});

test.each([{ grid: mappedGrid((xi, eta) => [xi, eta]) }, { axisymmetric: true }])(
  'other geometries are refused (%#)',
  (extra) => {
    const problem = { gas: { mach: 1 }, scheme: mlc1111, domain: [unit], cells: [8], ...extra };
    expect(() => new MultiLayerFlow(problem)).toThrow(/box at rest/);
  },
);
