// The inviscid flows of Bai & Zhong 2019, by the full Euler equations.
import { test } from 'vitest';
import { expectNear, figures, registry, sum } from './helpers.js';
import { eulerDensity, GAMMA } from './periodic-euler.js';

const named = (label) => registry.get('multi-layer', `mlc-${label}`);
const largest = (errors) => errors.reduce((most, error) => Math.max(most, Math.abs(error)), 0);

// Air at 300 K and one atmosphere, in SI units (eq. 88).
const PRESSURE = 101325;
const RT = 286.94 * 300;

function isentropic(ambientDensity, ratio, u, v) {
  return { density: ambientDensity * ratio, u, v, pressure: PRESSURE * ratio ** GAMMA };
}

test.each([
  ['1111', [0.0153, 0.00101, 6.66e-5, 4.23e-6]],
  ['2211', [5.77e-4, 1.54e-5, 3.83e-7, 7.73e-9]],
])('tables 8 and 9: the entropy wave by %s has the printed errors', (label, maxima) => {
  const initial = (x) => ({ density: 1 + 0.2 * Math.sin(Math.PI * x), u: 1, v: 0, pressure: 1 });
  const flow = { dimensions: 1, side: 2, end: 2, initial };
  for (const [k, cells] of [5, 10, 20, 40].entries()) {
    const spacing = flow.side / cells;
    const density = eulerDensity(
      named(label),
      flow,
      cells,
      (0.1 * spacing) / (1 + Math.sqrt(GAMMA)),
    );
    const errors = density.map((value, i) => value - initial(i * spacing).density);
    expectNear(largest(errors), maxima[k], 0.01, cells);
  }
});

test.each(figures.acousticWave)('table 14: the acoustic wave by %s', (label, differences) => {
  // Eq. 86 rounds the density. Over ten periods that shifts the phase enough to show.
  const density = 1.1771;
  const soundSpeed = Math.sqrt((GAMMA * PRESSURE) / density);
  const initial = (x) => {
    const phase = 6 * Math.PI * x;
    return isentropic(
      density,
      1 + 1e-5 * Math.cos(2 * phase),
      1e-5 * soundSpeed * Math.cos(phase),
      0,
    );
  };
  const flow = { dimensions: 1, side: 1 / 3, end: 0.01, initial };
  const runs = [5, 10, 20, 40].map((cells) =>
    eulerDensity(named(label), flow, cells, (0.05 * flow.side) / (cells * soundSpeed)),
  );
  // Linear acoustics is too coarse a reference, so each run is compared with the next finer one.
  for (const [k, wanted] of differences.entries()) {
    const difference = largest(runs[k].map((value, i) => value - runs[k + 1][2 * i]));
    expectNear(difference, wanted, 0.001, runs[k + 1].length);
  }
});

const SOUND_SPEED = Math.sqrt(GAMMA * RT);

/** Eq. 89 with ε = φ = 1, and the exponent that makes it isentropic. It starts at (11, 11). */
function vortexAt(mach, time, x, y) {
  const drift = mach * SOUND_SPEED;
  const [dx, dy] = [x - 11 - drift * time, y - 11];
  const bell = Math.exp(1 - dx * dx - dy * dy);
  const swirl = (Math.sqrt(RT) * bell) / (2 * Math.PI);
  const temperatureRatio = 1 - ((GAMMA - 1) * bell ** 2) / (16 * GAMMA * Math.PI ** 2);
  return isentropic(
    PRESSURE / RT,
    temperatureRatio ** (1 / (GAMMA - 1)),
    drift - swirl * dy,
    swirl * dx,
  );
}

test.each(figures.vortex)(
  'tables 15 and 16: the vortex at Mach %f by %s',
  (mach, label, means, maxima) => {
    const flow = { dimensions: 2, side: 22, end: 0.01, initial: (x, y) => vortexAt(mach, 0, x, y) };
    for (const [k, cells] of [20, 40].entries()) {
      const spacing = flow.side / cells;
      const step = (0.1 * spacing) / (SOUND_SPEED * (1 + mach));
      const errors = eulerDensity(named(label), flow, cells, step).map((value, node) => {
        const [x, y] = [spacing * (node % cells), spacing * Math.floor(node / cells)];
        return Math.abs(value - vortexAt(mach, flow.end, x, y).density);
      });
      // The paper's mean is over the line through the centre, with its end node counted twice.
      const centreline = errors.subarray(cells ** 2 / 2, cells ** 2 / 2 + cells);
      expectNear((sum(centreline) + centreline[0]) / (cells + 1), means[k], 0.002, cells);
      expectNear(largest(errors), maxima[k], 0.002, cells);
    }
  },
);
