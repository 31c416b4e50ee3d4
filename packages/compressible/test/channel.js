// A wavy channel, marched in each way. Threads load this file too, so it uses the built packages.
import * as derivatives from '../../derivatives/dist/index.js';
import { serveAsRank } from '../../parallel/dist/index.js';
import * as time from '../../time/dist/index.js';
import { advanceFlow, FlowRun, FlowSystem, mappedGrid, settleFlow } from '../dist/index.js';

const PRESSURE = 1 / 5.6;

function channel({ periodic = false, stations = 60, scheme = 'upwindExplicit5', drainAt }) {
  const inflow = {
    type: 'inflow',
    state: (x, y) => ({ density: 1, u: y, v: 0, pressure: PRESSURE }),
  };
  const ring = { type: 'periodic' };
  return new FlowSystem({
    gas: { mach: 2, transport: { reynolds: 200 } },
    cells: [stations, 20],
    scheme: derivatives[scheme],
    grid: mappedGrid((xi, eta) => [
      4 * xi,
      eta + 0.1 * Math.sin(2 * Math.PI * xi) * eta * (1 - eta),
    ]),
    sides: {
      left: periodic ? ring : inflow,
      right: periodic ? ring : { type: 'outflow' },
      bottom: { type: 'no-slip', temperature: 'adiabatic' },
      top: { type: 'no-slip', temperature: 1, velocity: [1, 0] },
    },
    source: drainAt && ((x) => [0, 0, 0, -20 * Math.exp(-20 * (x - drainAt) ** 2)]),
  });
}

/** `integrator` names an export of the time package, or is `settle`. */
export function marchChannel({ integrator, steps = 30, ...shape }, runOptions, onProgress) {
  const system = channel(shape);
  const run = new FlowRun(runOptions);
  const start = system.stateFrom((x, y) => ({
    density: 1 + 0.05 * Math.sin((Math.PI * x) / 2),
    u: y,
    v: 0,
    pressure: PRESSURE,
  }));
  const sums = new Float64Array(system.mesh.stations);
  const onStep = (step, t, state, block) => {
    for (const station of block.owned) sums[station] += state[system.mesh.index(station, 3)];
  };
  try {
    if (integrator === 'settle')
      return settleFlow(system, start, { run, onProgress, implicit: true, maxSteps: steps });
    const options = { run, onProgress, steps, onStep, records: [sums] };
    const interval = [0, 0.005 * steps];
    return {
      ...advanceFlow(system, start, { ...options, interval, integrator: time[integrator] }),
      sums,
    };
  } finally {
    system.dispose();
  }
}

export const asRank = serveAsRank((flows, communicator) => {
  for (const flow of flows) marchChannel(flow, { communicator });
});
