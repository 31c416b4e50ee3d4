// Sweeps on two threads and two ranks, and the memory of a long one. They need two idle cores.
import { spawnSync } from 'node:child_process';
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
    const { points } = JSON.parse(readFileSync(join(folder, 'out/result.json'), 'utf8'));
    if (points.length !== content.omega.count) throw new Error('points are missing');
    const peaks = [...stderr.matchAll(/peak memory (\d+)/g)].map(([, size]) => size / 1000);
    const alphas = points.flatMap(({ modes }) => modes[0].alpha);
    return { seconds, megabytes: Math.max(...peaks), alphas };
  });
}

function speedUp(name, flags, launcher) {
  const content = sweep(4000, { mesh: { cells: 600 } });
  const one = best(() => run(content, ['--threads', '1']), 2);
  const two = best(() => run(content, flags, launcher), 2);
  if (!one.alphas.every((value, k) => Math.abs(value - two.alphas[k]) <= 1e-9))
    throw new Error('the eigenvalues differ');
  const ratio = one.seconds / two.seconds;
  const times = `${two.seconds.toFixed(1)} s against ${one.seconds.toFixed(1)} s`;
  const text = `${ratio.toFixed(2)}x on two ${name} (${times}; target ${TARGET}x)`;
  return [{ text, met: ratio >= TARGET }];
}

function ranks() {
  if (!hasOpenMpi) throw new Error('Open MPI is not installed');
  return speedUp('ranks', ['--mpi'], onRanks(2));
}

/** Peak memory as the points grow fourfold. */
function memory() {
  const accuracy = { mesh: { cells: 40 }, estimateError: false };
  return ['1', '2'].map((threads) => {
    const [short, long] = [25_000, 100_000].map(
      (count) => run(sweep(count, accuracy), ['--threads', threads]).megabytes,
    );
    const sizes = `${short.toFixed(0)} MB for 25000 points, ${long.toFixed(0)} MB for 100000`;
    const text = `--threads ${threads}: ${sizes} (target: at most ${MOST_GROWTH}x)`;
    return { text, met: long <= MOST_GROWTH * short };
  });
}

export const parallelBenchmarks = {
  'sweep-threads': () => speedUp('threads', ['--threads', '2']),
  'sweep-ranks': ranks,
  'sweep-memory': memory,
};
