import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { advanceFlow, FlowSystem, mappedGrid, stableStep } from '@numerov/compressible';
import { sutherlandViscosity } from '@numerov/gas';
import { plate, sineWave } from '@numerov/shock-fitting';
import { settleLayer, shockLayer, surfaceOf } from '@numerov/shock-fitting/internal';
import { sirk4cL, sspRk3 } from '@numerov/time';
import { withResource } from '@numerov/wasm';
import { best, inScratchFolder } from './runners.js';

/** The grids of Zhong's cylinder and parabola, and of a forced plate. */
const GRIDS = [
  [80, 60],
  [160, 120],
  [460, 110],
];
const NODE_EVALUATIONS = 2e6;
/** The two take turns, so that a busy machine slows both alike. */
const ROUNDS = 8;

function cpuSeconds(work) {
  const start = process.cpuUsage();
  const result = work();
  return { result, seconds: process.cpuUsage(start).user / 1e6 };
}

function race(cells, repeats, runPeer) {
  const open = { type: 'outflow' };
  const problem = {
    gas: { mach: 1 },
    cells,
    sides: { left: open, right: open, bottom: open, top: open },
    grid: mappedGrid((xi, eta) => [xi + 0.1 * Math.sin(2 * eta), eta + 0.1 * Math.sin(2 * xi)]),
  };
  return withResource(new FlowSystem(problem), (system) => {
    system.load(
      system.stateFrom((x, y) => ({
        density: 1 + 0.2 * Math.sin(3 * x + y),
        u: 1 + 0.1 * Math.cos(2 * y),
        v: 0.2 * Math.sin(x - y),
        pressure: 1 + 0.1 * Math.cos(x + 2 * y),
      })),
    );
    const timeOurs = () => {
      const start = performance.now();
      system.evaluate(0);
      return { seconds: (performance.now() - start) / 1000 };
    };
    const rounds = Array.from({ length: ROUNDS }, () => [best(timeOurs, repeats), runPeer()]);
    const sum = system.arrays.rate.view().reduce((total, rate) => total + Math.abs(rate), 0);
    if (!(Math.abs(sum / rounds[0][1].sum - 1) < 1e-9)) throw new Error('the rates differ');
    return [0, 1].map((k) => Math.min(...rounds.map((round) => round[k].seconds)));
  });
}

/** The inviscid right side of upwind-explicit-5 on a curved grid, beside the same in C. */
function euler() {
  return inScratchFolder((folder) => {
    const program = join(folder, 'euler');
    const source = join(import.meta.dirname, '../peers/euler.c');
    const flags = ['-O3', '-march=native', '-fno-math-errno'];
    return GRIDS.map((cells) => {
      const nodes = (cells[0] + 1) * (cells[1] + 1);
      const repeats = Math.ceil(NODE_EVALUATIONS / nodes);
      const sizes = [`-DSTATIONS=${cells[0] + 1}`, `-DNODES=${cells[1] + 1}`];
      execFileSync(process.env.CC ?? 'cc', [...flags, ...sizes, source, '-o', program, '-lm']);
      const runPeer = () =>
        JSON.parse(execFileSync(program, [String(repeats)], { encoding: 'utf8' }));
      const times = race(cells, repeats, runPeer);
      const [own, peer] = times.map((seconds) => ((1e9 * seconds) / nodes).toFixed(1));
      const ratio = times[0] / times[1];
      return {
        text: `${cells.join(' x ')}: ${own} ns a node, C ${peer} ns: ${ratio.toFixed(2)}x its time (at most 2.5x)`,
        met: ratio <= 2.5,
      };
    });
  });
}

/** A wave from a slot in the Mach 5.92 plate, on a grid whose first cell is 1/20 of the mean. */
function semiImplicit() {
  const transport = { reynolds: 13200, viscosity: sutherlandViscosity(110.4 / 48.69) };
  const flow = {
    body: plate({ from: 30, to: 60 }),
    gas: { mach: 5.92, transport },
    wallTemperature: 350 / 48.69,
    spacing: 'uniform',
    wallSpacing: 0.05,
  };
  const cells = [60, 60];
  const end = 12;
  const { layer, state } = settleLayer(shockLayer(flow, cells), { tolerance: 1e-3 });
  const slot = {
    type: 'blowing-suction',
    amplitude: 1e-6,
    from: 34,
    to: 42,
    signal: sineWave(0.759, 1),
  };
  const { system } = shockLayer(flow, cells, { forcing: [slot], shock: [] });
  system.holdSteady(state);
  const steady = surfaceOf(layer, state).pressure;

  function run(integrator, steps = Math.ceil(end / stableStep(system, state, integrator))) {
    const { result, seconds } = cpuSeconds(() =>
      advanceFlow(system, state, { interval: [0, end], integrator, steps }),
    );
    if (result.status !== 'converged') throw new Error(result.warnings[0]);
    return {
      seconds,
      steps,
      wave: surfaceOf(layer, result.state).pressure.map((p, k) => p - steady[k]),
    };
  }
  const peak = (values) => Math.max(...values.map(Math.abs));
  // The explicit run has no error in time to speak of. The other's must stay below that in space.
  const explicit = run(sspRk3);
  const implicit = run(sirk4cL, 60);
  const gap = peak(implicit.wave.map((value, k) => value - explicit.wave[k])) / peak(explicit.wave);
  for (const each of [system, layer.system]) each.dispose();
  const gain = explicit.seconds / implicit.seconds;
  const cost = ({ steps, seconds }) => `${steps} steps in ${seconds.toFixed(2)} s`;
  return [
    {
      text: `ssp-rk3 ${cost(explicit)}, sirk-4c-l ${cost(implicit)}: ${gain.toFixed(1)}x sooner (at least 5x)`,
      met: gain >= 5,
    },
    {
      text: `their wall pressure waves differ by ${gap.toExponential(1)} of the peak (at most 1e-3)`,
      met: gap <= 1e-3,
    },
  ];
}

export const compressibleBenchmarks = { euler, implicit: semiImplicit };
