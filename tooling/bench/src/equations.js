import { best, race, runCase, runPeer } from './runners.js';

const interiorLayer = {
  problem: 'equation',
  equation: 'eps*u_xx + x*u_x = -eps*pi^2*cos(pi*x) - pi*x*sin(pi*x)',
  domain: { x: [-1, 1] },
  boundary: { left: 'u = -2', right: 'u = 0' },
  exact: 'cos(pi*x) + erf(x/sqrt(2*eps))',
};

/** Forty interior layers, each to a true error of 1e-8. */
function bvp() {
  const eps = { from: 1e-3, to: 1e-6, count: 40, spacing: 'log' };
  const tolerance = 1e-8;
  const peer = best(() => runPeer('interior_layer.py', eps.from, eps.to, eps.count, tolerance));
  const ours = best(() => runCase({ ...interiorLayer, parameters: { eps }, tolerance }));
  if (!ours.result.points.every(({ error }) => error.max < tolerance))
    throw new Error('an error is above the tolerance');
  return [race("SciPy's solve_bvp", peer, ours, 5)];
}

/** Time and memory up to a million cells, with the error estimate. */
function million() {
  const counts = [1e4, 1e5, 1e6];
  const runs = counts.map((cells) =>
    runCase({ ...interiorLayer, parameters: { eps: 1e-4 }, mesh: { cells } }),
  );
  return runs.map(({ seconds, megabytes }, index) => ({
    text: `${counts[index]} cells: ${seconds.toFixed(2)} s, ${megabytes.toFixed(0)} MB`,
    met: seconds < 15 * runs[Math.max(0, index - 1)].seconds && megabytes < 1000,
  }));
}

export const equationBenchmarks = { bvp, million };
