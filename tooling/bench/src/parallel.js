// Sweeps and flows on two threads and two ranks, and the memory of long ones. They need two idle cores.
import { execFileSync, spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { hasOpenMpi, onRanks } from '../../config/mpi.js';
import { best, inScratchFolder, root } from './runners.js';

const TARGET = 1.6;
const MOST_GROWTH = 1.25;

function sweep(count, accuracy) {
  return {
    problem: 'stability',
    flow: { type: 'flat-plate', mach: 4.5, stagnationTemperature: 311 },
    reynolds: 1000,
    omega: { from: 0.2, to: 0.23, count },
    guess: 0.218,
    ...accuracy,
  };
}

/** The Mach 5.92 plate under blowing and suction. */
function flow(cells, time) {
  return {
    problem: 'compressible',
    body: { type: 'flat-plate', from: 30, to: 200 },
    freestream: { mach: 5.92, reynolds: 13200, temperature: 48.69 },
    wall: { temperature: 350 },
    mesh: { cells, type: 'uniform', wallSpacing: 0.2 },
    forcing: { type: 'blowing-suction', amplitude: 1e-6, from: 40, to: 80, omega: 0.2 },
    time,
    estimateError: false,
  };
}

const JOBS = {
  sweep: {
    content: sweep(4000, { mesh: { cells: 600 } }),
    valuesOf: ({ points }) => points.flatMap(({ modes }) => modes[0].alpha),
    agreement: 1e-9,
  },
  flow: {
    content: { ...flow([120, 120], { end: 40 }), steady: { tolerance: 1e-4 } },
    valuesOf: ({ response }) => response.solution.pressure,
    agreement: 1e-12,
  },
};

/** Times the whole process, with its start-up, checkpoints and output. */
function run(content, flags, launcher = []) {
  return inScratchFolder((folder) => {
    writeFileSync(join(folder, 'case.json'), JSON.stringify(content));
    const [command, ...words] = [
      ...launcher,
      ...[process.execPath, '--import', new URL('report-memory.js', import.meta.url).href],
      ...[join(root, 'apps/cli/dist/numerov.js'), 'run', 'case.json', '--out', 'out', ...flags],
    ];
    const start = performance.now();
    const options = { cwd: folder, encoding: 'utf8', stdio: ['ignore', 'ignore', 'pipe'] };
    const { status, stderr } = spawnSync(command, words, options);
    const seconds = (performance.now() - start) / 1000;
    if (status !== 0) throw new Error(`numerov exited with ${status}: ${stderr}`);
    const result = JSON.parse(readFileSync(join(folder, 'out/result.json'), 'utf8'));
    if (result.points?.length !== content.omega?.count) throw new Error('points are missing');
    const peaks = [...stderr.matchAll(/peak memory (\d+)/g)].map(([, size]) => size / 1000);
    return { seconds, megabytes: Math.max(...peaks), result };
  });
}

function speedUp({ content, valuesOf, agreement }, name, flags, launcher) {
  const one = best(() => run(content, ['--threads', '1']), 2);
  const two = best(() => run(content, flags, launcher), 2);
  const [expected, found] = [one, two].map(({ result }) => valuesOf(result));
  if (!expected.every((value, k) => Math.abs(value - found[k]) <= agreement))
    throw new Error('the answers differ');
  const ratio = one.seconds / two.seconds;
  const times = `${two.seconds.toFixed(1)} s against ${one.seconds.toFixed(1)} s`;
  const text = `${ratio.toFixed(2)}x on two ${name} (${times}; target ${TARGET}x)`;
  return [{ text, met: ratio >= TARGET }];
}

function twoRanks() {
  if (!hasOpenMpi) throw new Error('Open MPI is not installed');
  return onRanks(2);
}

/** Peak memory as the job grows fourfold. */
function memory(unit, contentOf) {
  return ['1', '2'].map((threads) => {
    const [short, long] = [25_000, 100_000].map(
      (count) => run(contentOf(count), ['--threads', threads]).megabytes,
    );
    const sizes = `${short.toFixed(0)} MB for 25000 ${unit}, ${long.toFixed(0)} MB for 100000`;
    const text = `--threads ${threads}: ${sizes} (target: at most ${MOST_GROWTH}x)`;
    return { text, met: long <= MOST_GROWTH * short };
  });
}

/** A stage on many ranks: a block's rate, its halos, and an agreement over log₂ N levels. */
function scaling() {
  const [command, ...words] = twoRanks();
  const probe = [process.execPath, join(import.meta.dirname, 'stage-costs.js')];
  const costs = JSON.parse(execFileSync(command, [...words, ...probe], { encoding: 'utf8' }));
  const micro = (seconds) => `${(1e6 * seconds).toFixed(0)} µs`;
  const lines = [
    `${costs.cells.join(' x ')} cells: the rate takes ${micro(costs.whole)}`,
    `both halos take ${micro(costs.halo)}, and an agreement ${micro(costs.agreement)}`,
    ...costs.blocks.map(({ ranks, seconds }) => {
      // A lone block gains from a cache that a full node would share.
      const rate = Math.max(seconds, costs.whole / ranks);
      const stage = rate + costs.halo + Math.log2(ranks) * costs.agreement;
      const gain = (costs.whole / stage).toFixed(1);
      return `a block of ${ranks} takes ${micro(seconds)}: an estimated ${gain}x`;
    }),
  ];
  return lines.map((text) => ({ text, met: true }));
}

export const parallelBenchmarks = {
  'sweep-threads': () => speedUp(JOBS.sweep, 'threads', ['--threads', '2']),
  'sweep-ranks': () => speedUp(JOBS.sweep, 'ranks', ['--mpi'], twoRanks()),
  'sweep-memory': () =>
    memory('points', (count) => sweep(count, { mesh: { cells: 40 }, estimateError: false })),
  'flow-threads': () => speedUp(JOBS.flow, 'threads', ['--threads', '2']),
  'flow-ranks': () => speedUp(JOBS.flow, 'ranks', ['--mpi'], twoRanks()),
  'flow-memory': () =>
    memory('steps', (count) => flow([30, 30], { end: count / 64, step: 1 / 64 })),
  'flow-scaling': scaling,
};
