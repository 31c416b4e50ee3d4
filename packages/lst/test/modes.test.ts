import { describe, expect, test } from 'vitest';
import { customFlow, flatPlate } from '@numerov/base-flow';
import { Complex, complex } from '@numerov/core';
import { findModes, lstChebyshev, sweepModes } from '@numerov/lst';
import { uniformMesh } from '@numerov/mesh';
import { kernelBytesInUse } from '@numerov/wasm';
import { distanceTo, mach45, modeF, modeS, tableOne } from './helpers.js';

describe('one problem', () => {
  test('an empty window is an answer', () => {
    const result = findModes(tableOne, { window: { phaseSpeed: [0.3, 0.6], growth: [-0.1, 0.1] } });
    expect(result).toMatchObject({
      status: 'converged',
      modes: [],
      window: { phaseSpeed: [0.3, 0.6] },
    });
  });

  test('a guess picks the nearest mode, whatever the basins of the iteration', () => {
    for (const guess of [complex(0.225), complex(0.21, -0.004), complex(0.23, 0.005)]) {
      expect(Complex.distance(findModes(tableOne, { guess }).modes[0].alpha, modeS)).toBeLessThan(
        1e-8,
      );
    }
    expect(
      Complex.distance(findModes(tableOne, { guess: complex(0.21, 0.01) }).modes[0].alpha, modeF),
    ).toBeLessThan(1e-8);
    expect(findModes(tableOne, { guess: complex(50, -50) })).toMatchObject({
      status: 'failed',
      modes: [],
    });
  });

  test('a tolerance that is missed is never called converged', () => {
    expect(findModes(tableOne, { cells: 12, tolerance: 1e-9 }).status).toBe('unresolved');
    const result = findModes(tableOne, { tolerance: 1e-15 });
    expect(result.status).toBe('unresolved');
    expect(result.warnings[0]).toMatch(/misses the tolerance/);
  });

  test('a stationary cross-flow vortex is found', () => {
    const blasius = flatPlate({ mach: 0 });
    const flow = customFlow({
      mach: 0,
      domain: [0, 14],
      u: (y) => blasius.at(y).u,
      w: (y) => -0.2 * y * Math.exp(-(y ** 2) / 5),
    });
    const problem = { flow, reynolds: 800, beta: 0.4 };
    const [mode] = findModes({ ...problem, omega: 0 }).modes;
    expect(mode.growthRate).toBeGreaterThan(0);
    const [back] = findModes({ ...problem, alpha: mode.alpha }, { guess: 1e-4 }).modes;
    expect(Complex.abs(back.omega)).toBeLessThan(1e-8);
  });

  test.each([
    [{ ...tableOne, alpha: 0.2 }, {}, /omega: is given beside alpha/],
    [{ ...tableOne, reynolds: NaN }, {}, /reynolds: cannot be NaN/],
    [{ ...tableOne, omega: 0, beta: 0 }, {}, /no wave/],
    [tableOne, { cells: 1e10 }, /cells: .* at most 100000/],
    [tableOne, { window: { phaseSpeed: [2, 1] } }, /window.phaseSpeed/],
    [
      tableOne,
      { scheme: lstChebyshev, mesh: uniformMesh, guess: 0.218 },
      /lst-chebyshev does not apply/,
    ],
    [
      { ...tableOne, flow: { ...mach45, gas: { ...mach45.gas, viscosity: () => [NaN, 0, 0] } } },
      {},
      /flow: is not physical/,
    ],
  ])('bad input %# is refused, and leaks no memory', (problem, options, message) => {
    const before = kernelBytesInUse();
    expect(() => findModes(problem, options)).toThrow(message);
    expect(kernelBytesInUse()).toBeLessThanOrEqual(before);
  });
});

describe('a sweep at fixed frequency', () => {
  const flow = flatPlate({ mach: 4.5, edgeTemperature: 65.15 });
  const problemAt = (reynolds) => ({ flow, reynolds, omega: 2.2e-4 * reynolds });
  const stations = [200, 600, 900, 1000, 1300];
  const wanted = {
    S: [
      [0.052523676, 0.000559655],
      [0.147627225, 0.000836266],
      [0.217451893, -0.002934291],
      [0.243891658, -0.000490595],
      [0.310161712, 0.004976516],
    ],
    F: [
      [0.03625852, 6.091e-5],
      [0.119901213, 0.00227294],
      [0.216794644, 0.015757093],
      [0.252816278, 0.016352005],
      [0.38074281, 0.02015559],
    ],
  };

  test.each(['S', 'F'])('follows mode %s through synchronisation, whatever the step', (label) => {
    const guess = complex(...wanted[label][0]);
    [...sweepModes(problemAt, stations, { guess })].forEach(({ modes: [mode] }, i) => {
      expect(distanceTo(mode.alpha, wanted[label][i])).toBeLessThan(1e-8);
      expect(mode.label).toBe(label);
    });
    const [, last] = sweepModes(problemAt, [1300, 200], { guess: complex(...wanted[label][4]) });
    expect(distanceTo(last.modes[0].alpha, wanted[label][0])).toBeLessThan(1e-8);
  });

  test('names F and S by origin, in a sweep as at single points', () => {
    [...sweepModes(problemAt, stations)].forEach((swept, i) => {
      for (const { modes } of [swept, findModes(problemAt(stations[i]))]) {
        for (const label of ['S', 'F']) {
          expect(
            distanceTo(modes.find((mode) => mode.label === label).alpha, wanted[label][i]),
          ).toBeLessThan(1e-8);
        }
      }
    });
  });

  test("reports F's jump across the vorticity and entropy branches", () => {
    const [before, after] = sweepModes(problemAt, [755, 757], { guess: complex(0.166, 0.006) });
    expect(before.modes[0].alpha.im).toBeCloseTo(0.00606, 5);
    expect(after.modes[0].alpha.im).toBeCloseTo(0.00738, 5);
    expect(after.warnings[0]).toMatch(/jumped at 75[56]/);
  });

  test('reports a mode that joins the continuous spectrum', () => {
    const [, lost] = sweepModes(problemAt, [1300, 600], { guess: complex(0.236, 0.0009) });
    expect(lost.status).toBe('failed');
    expect(lost.warnings[0]).toMatch(/lost/);
  });
});

test('a sweep over the flow itself follows its mode in bounded memory', () => {
  const problemAt = (mach) => ({
    ...tableOne,
    flow: flatPlate({ mach, stagnationTemperature: 311 }),
  });
  const machs = Array.from({ length: 40 }, (_, i) => 4.11 + i / 100);
  const before = kernelBytesInUse();
  let last;
  for (last of sweepModes(problemAt, machs, { guess: 0.22 }))
    expect(kernelBytesInUse() - before).toBeLessThan(2e7);
  expect(Complex.distance(last.modes[0].alpha, modeS)).toBeLessThan(1e-8);
});
