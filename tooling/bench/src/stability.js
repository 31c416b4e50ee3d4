import { join } from 'node:path';
import { best, race, root, runCase, runCaseFile, runPeer } from './runners.js';

const plate = {
  problem: 'stability',
  flow: { type: 'flat-plate', mach: 4.5, stagnationTemperature: 311 },
  reynolds: 1000,
  beta: 0.12,
};
const sameMesh = { mesh: { cells: 60 }, estimateError: false };

/** Both sides solve at the same frequencies, and must agree. */
function raceOnPlate({ task, peerName, omega, keys, agreement, target }) {
  const peer = best(() => runPeer('stability.py', task, omega.from, omega.to, omega.count));
  const ours = best(() => runCase({ ...plate, omega, ...keys }));
  for (const [index, [re, im]] of peer.alphas.entries()) {
    const { alpha } = ours.result.points[index].modes[0];
    const distance = Math.hypot(alpha[0] - re, alpha[1] - im);
    if (!(distance < agreement)) throw new Error(`the eigenvalues differ by ${distance}`);
  }
  return [race(peerName, peer, ours, target)];
}

/** Mode S along 600 frequencies, from a guess. */
function follow() {
  return raceOnPlate({
    task: 'follow',
    peerName: 'SciPy with band LU',
    omega: { from: 0.2, to: 0.23, count: 600 },
    keys: { ...sameMesh, guess: 0.218 },
    agreement: 2e-7,
    target: 4,
  });
}

/** The modes at 20 frequencies, with no guess. */
function search() {
  return raceOnPlate({
    task: 'search',
    peerName: 'SciPy with shift-invert Arnoldi',
    omega: { from: 0.19, to: 0.23, count: 20 },
    keys: sameMesh,
    agreement: 2e-7,
    target: 3,
  });
}

/** One frequency with our defaults, against the method that most researchers run. */
function chebyshev() {
  return raceOnPlate({
    task: 'chebyshev',
    peerName: 'SciPy with Chebyshev collocation and QZ',
    omega: { from: 0.2, to: 0.2, count: 1 },
    keys: {},
    agreement: 1e-4,
    target: 3,
  });
}

/** The first example, as a whole process. */
function example() {
  const measure = () => {
    const run = runCaseFile(join(root, 'apps/cli/examples/mach-4.5.yaml'));
    return { ...run, seconds: run.processSeconds };
  };
  const { seconds, megabytes } = best(measure, 5);
  const text = `${seconds.toFixed(2)} s and ${megabytes.toFixed(0)} MB (targets 0.5 s and 150 MB)`;
  return [{ text, met: seconds < 0.5 && megabytes < 150 }];
}

/** Time and memory as the cells grow tenfold. */
function scaling() {
  const omega = { from: 0.2, to: 0.21, count: 100 };
  const counts = [128, 1280, 12800];
  const runs = counts.map((cells) =>
    best(
      () => runCase({ ...plate, omega, guess: 0.218, mesh: { cells }, estimateError: false }),
      1,
    ),
  );
  return runs.map(({ seconds, megabytes }, index) => {
    const coarser = runs[Math.max(0, index - 1)];
    const text = `${counts[index]} cells: ${seconds.toFixed(2)} s, ${megabytes.toFixed(0)} MB`;
    return { text, met: seconds < 15 * coarser.seconds && megabytes < 10 * coarser.megabytes };
  });
}

export const stabilityBenchmarks = { follow, search, chebyshev, example, scaling };
