import {
  mlc1111,
  mlc1122,
  mlc2211,
  mlc2222,
  nonuniformUpwind,
  upwindCompact5,
  upwindExplicit5,
  upwindExplicit7,
} from '@numerov/derivatives';
import { rk4 } from '@numerov/time';
import { withResource } from '@numerov/wasm';
import { expect, test } from 'vitest';
import { advanceFlow, FlowSystem, mappedGrid, type FlowScheme, type Side } from '../src/index.js';
import { exactState, gas, largestGap, movingMap, sourceAt } from './manufactured.js';

const TIME = 0.3;

function manufactured(cells: number, axisymmetric: boolean, side: Side, scheme?: FlowScheme) {
  const left: Side = axisymmetric ? { type: 'axis' } : { type: 'symmetry', normal: 'y' };
  return new FlowSystem({
    gas,
    cells: [cells, cells],
    scheme,
    axisymmetric,
    sides: { left, right: side, bottom: side, top: side },
    grid: mappedGrid(movingMap, { moves: true }),
    source: (x, y, t) => sourceAt(x, y, t, axisymmetric),
  });
}

const exactAt = (system: FlowSystem, t: number) =>
  system.stateFrom((x, y) => exactState(x, y, t), t);

/** The largest error of the rate: on the mirror and in the half of the grid next to it, and everywhere. */
function rateErrors(system: FlowSystem): [inside: number, anywhere: number] {
  const { mesh } = system;
  const [a, b, c, d] = [-2, -1, 1, 2].map((k) => exactAt(system, TIME + k * 2e-3));
  const rate = new Float64Array(system.size);
  system.rate(TIME, exactAt(system, TIME), rate);
  let [inside, anywhere] = [0, 0];
  for (const [station, xi] of mesh.along.nodes.entries()) {
    for (const [node, eta] of mesh.across.nodes.entries()) {
      for (let k = 0; k < 4; k++) {
        const at = mesh.index(station, node) + k * mesh.stride;
        const error = Math.abs(rate[at] - (a[at] - 8 * b[at] + 8 * c[at] - d[at]) / 24e-3);
        anywhere = Math.max(anywhere, error);
        if (xi <= 0.5 && Math.abs(eta - 0.5) < 0.13) inside = Math.max(inside, error);
      }
    }
  }
  return [inside, anywhere];
}

test.each([
  ['planar', upwindExplicit5, 4.8, 2.8],
  ['axisymmetric', upwindExplicit5, 4.8, 2.8],
  ['axisymmetric', upwindExplicit7, 6.5, 3.7],
  ['axisymmetric', upwindCompact5, 4.8, 2.8],
  ['planar', nonuniformUpwind, 4.8, 3.7],
])(
  'the %s viscous rate on a curved moving grid has its order (%#)',
  (kind, scheme, inner, closure) => {
    // On finer grids, order 7 would reach the error of the reference.
    const [coarse, fine] = (scheme === upwindExplicit7 ? [16, 32] : [24, 48]).map((cells) =>
      withResource(
        manufactured(cells, kind === 'axisymmetric', { type: 'outflow' }, scheme),
        rateErrors,
      ),
    );
    expect(Math.log2(coarse[0] / fine[0])).toBeGreaterThan(inner);
    expect(Math.log2(coarse[1] / fine[1])).toBeGreaterThan(closure);
  },
);

test.each([
  [mlc1111, 3.5],
  [mlc2211, 5.5],
  [mlc1122, 5.5],
  [mlc2222, 7.5],
])('a multi-layer rate has its order on that grid, about an axis (%#)', (scheme, inner) => {
  const [coarse, fine] = [8, 16].map((cells) =>
    withResource(manufactured(cells, true, { type: 'outflow' }, scheme), rateErrors),
  );
  expect(Math.log2(coarse[0] / fine[0])).toBeGreaterThan(inner);
  expect(Math.log2(coarse[1] / fine[1])).toBeGreaterThan(2.5);
});

test.each([
  { isRound: false, scheme: upwindExplicit5, counts: [10, 20], end: TIME, order: 4 },
  { isRound: true, scheme: upwindExplicit5, counts: [10, 20], end: TIME, order: 4 },
  { isRound: true, scheme: mlc2211, counts: [12, 24], end: 0.1, order: 3 },
])(
  'a manufactured solution converges at order $order or more (axisymmetric: $isRound)',
  ({ isRound, scheme, counts, end, order }) => {
    const [coarse, fine] = counts.map((cells) =>
      withResource(
        manufactured(cells, isRound, { type: 'inflow', state: exactState }, scheme),
        (system) => {
          const run = advanceFlow(system, exactAt(system, 0), {
            interval: [0, end],
            integrator: rk4,
          });
          const exact = exactAt(system, end);
          system.constrain(end, exact);
          return largestGap(run.state, exact);
        },
      ),
    );
    expect(Math.log2(coarse / fine)).toBeGreaterThan(order);
  },
);
