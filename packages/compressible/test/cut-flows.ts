// Steady manufactured flows around a circle that cuts a curved grid.
import { withResource } from '@numerov/wasm';
import { advanceFlow, FlowSystem, mappedGrid, type GridMap, type Side } from '../src/index.js';
import { exactState, gas, sourceAt, type Flow } from './manufactured.js';

export type Thermal = 'isothermal' | 'adiabatic';

export const CIRCLE = { x: 0.513, y: 0.479, radius: 0.23 };
export const WALL_TEMPERATURE = 1.1;

export function level(x: number, y: number): number {
  return (x - CIRCLE.x) ** 2 + (y - CIRCLE.y) ** 2 - CIRCLE.radius ** 2;
}

export function flowAround(thermal: Thermal): Flow {
  return ([x, y]) => {
    const gap = level(x, y);
    // On the circle, the normal slope of (x − x₀)·(1 − gap/2r²) is 0.
    const insulated = 0.3 * (x - CIRCLE.x) * (1 - Math.sin(3 * gap) / (6 * CIRCLE.radius ** 2));
    return [
      1 + 0.2 * Math.sin(2 * x + 3 * y),
      2 * gap * Math.cos(x - 2 * y),
      1.5 * gap * Math.sin(3 * x + y),
      0,
      WALL_TEMPERATURE + (thermal === 'adiabatic' ? insulated : gap * Math.cos(2 * x + y)),
    ];
  };
}

/** The grid sways by `sway` around the circle. */
function swayingMap(sway: number): GridMap {
  return (xi, eta, time) => [
    xi + 0.04 * Math.sin(3 * eta) + sway * Math.sin(20 * time),
    eta + 0.04 * Math.sin(2 * xi + eta) + sway * xi * Math.sin(30 * time),
  ];
}

export function flowWithCircle(thermal: Thermal, cells: number, sway = 0): FlowSystem {
  const flow = flowAround(thermal);
  const map = swayingMap(sway);
  const given: Side = { type: 'inflow', state: (x, y) => exactState(x, y, 0, flow) };
  // The source is slow, so it is expanded to first order about the places that the nodes first have.
  const expansions: number[][][] = [];
  let calls = 0;
  function source(x: number, y: number): number[] {
    const at = (dx: number, dy: number): number[] => sourceAt(x + dx, y + dy, 0, false, flow);
    const node = calls++ % (cells + 1) ** 2;
    expansions[node] ??= [[x, y], at(0, 0), ...(sway > 0 ? [at(sway, 0), at(0, sway)] : [])];
    const [[x0, y0], own, right, above] = expansions[node];
    if (sway === 0) return own;
    return own.map(
      (value, k) => value + ((x - x0) * (right[k] - value) + (y - y0) * (above[k] - value)) / sway,
    );
  }
  return new FlowSystem({
    gas,
    cells: [cells, cells],
    grid: mappedGrid(map, { moves: sway > 0 }),
    sides: { left: given, right: given, bottom: given, top: given },
    source,
    cut: {
      inside: level,
      temperature: thermal === 'adiabatic' ? thermal : WALL_TEMPERATURE,
      reference: (xi, eta) => map(xi, eta, 0),
    },
  });
}

/** The largest and the root mean square error at the active nodes, after a run from the exact flow. */
export function errorsAfter(
  end: number,
  thermal: Thermal,
  cells: number,
  sway = 0,
): { largest: number; rms: number } {
  const flow = flowAround(thermal);
  return withResource(flowWithCircle(thermal, cells, sway), (system) => {
    const start = system.stateFrom((x, y) => exactState(x, y, 0, flow));
    const run = advanceFlow(system, start, { interval: [0, end] });
    if (run.status !== 'converged') throw new Error(run.warnings[0]);
    const errors: number[] = [];
    for (let i = 0; i <= cells; i++) {
      for (let j = 0; j <= cells; j++) {
        if (system.cut?.classes.isActive([i, j]) !== true) continue;
        const exact = exactState(...system.grid.position(i, j), 0, flow);
        const found = system.nodeOf(run.state, i, j);
        for (const name of ['density', 'u', 'v', 'pressure'] as const)
          errors.push(Math.abs(found[name] - exact[name]));
      }
    }
    const squares = errors.reduce((sum, error) => sum + error * error, 0);
    return { largest: Math.max(...errors), rms: Math.sqrt(squares / errors.length) };
  });
}
