import fc from 'fast-check';
import { expect, test } from 'vitest';
import { flatPlateLayer, tabulatedFlow, tabulatedLayer } from '@numerov/base-flow';
import { Complex } from '@numerov/core';
import { findModes, lengthScale, nFactors, problemAtStation } from '@numerov/lst';
import { between } from '@numerov/verify';
import { mach45, modeS, tableOne } from './helpers.js';

const gas = { mach: 4.5, stagnationTemperature: 311 };

function tableOf(flow, heights, round = (value) => value) {
  const column = (name) => heights.map((y) => round(flow.at(y)[name][0]));
  return { y: heights.map(round), u: column('u'), temperature: column('temperature') };
}

const heightsOf = (count, top, power = 1) =>
  Array.from({ length: count }, (_, i) => top * (i / (count - 1)) ** power);
const solve = (table) =>
  findModes({ ...tableOne, flow: tabulatedFlow(table, gas) }, { guess: modeS });

test("the error estimate includes the table's resolution and rounding", () => {
  const roundings = fc.constantFrom(
    Math.fround,
    (value) => Number(value.toPrecision(6)),
    (value) => Number(value.toPrecision(5)),
    Number,
  );
  fc.assert(
    fc.property(
      fc.integer({ min: 40, max: 1500 }),
      between(18, 80),
      between(1, 1.6),
      roundings,
      (count, top, power, round) => {
        const {
          modes: [mode],
          status,
        } = solve(tableOf(mach45, heightsOf(Math.round((count * top) / 20), top, power), round));
        expect(status).toBe('converged');
        expect(Complex.distance(mode.alpha, modeS)).toBeLessThan(mode.errorEstimate + 1e-10);
        // Nor is it idle. With five digits, the rounding of y beats against the grid, and it can be.
        const isFine = count > 150 && round(1.00004) > 1;
        expect(mode.errorEstimate).toBeLessThan(isFine ? 1e-5 : 1e-3);
      },
    ),
    { numRuns: Number(process.env.NUMEROV_RUNS ?? 20) },
  );
});

test.each([
  [heightsOf(200, 22).map((y) => y + 0.055), /no wall point/],
  [heightsOf(24, 22), /too coarse/],
  [heightsOf(200, 13), /not reached the edge/],
])('a doubtful table %# is warned of, and its estimate still holds', (heights, warning) => {
  const {
    warnings,
    modes: [mode],
  } = solve(tableOf(mach45, heights));
  expect(warnings.join(' ')).toMatch(warning);
  expect(Complex.distance(mode.alpha, modeS)).toBeLessThan(mode.errorEstimate);
});

test('a table in other units than it claims is refused', () => {
  const table = tableOf(mach45, heightsOf(50, 22));
  expect(() => tabulatedFlow({ ...table, u: table.u.map((u) => 700 * u) }, gas)).toThrow(
    /not scaled by the edge values/,
  );
});

const plate = flatPlateLayer({ ...gas, unitReynolds: 7e6 });

function stationAt(x, top = 20, change = (table) => table) {
  const station = plate.at(x);
  const { velocity, temperature, density } = station.edge;
  const scaled = tableOf(station.flow, heightsOf(10 * top, top));
  const table = {
    y: scaled.y.map((y) => y * lengthScale(station)),
    u: scaled.u.map((u) => u * velocity),
    temperature: scaled.temperature.map((value) => value * temperature),
    pressure: scaled.y.map(() => density * 287.05 * temperature),
  };
  return { x, table: () => change(table) };
}

test('tabulated stations in SI units give the N-factor of the flow that they sample', () => {
  const wave = { x: [0.04, 0.3], frequency: 110e3 };
  const [exact] = nFactors({ layer: plate, ...wave }, { stations: 21 }).curves;
  const layer = tabulatedLayer([0.04, 0.1, 0.18, 0.3].map((x) => stationAt(x)));
  const [curve] = nFactors({ layer, ...wave }, { stations: 21 }).curves;
  expect(exact.maxN).toBeGreaterThan(0.5);
  expect(curve).toMatchObject({ status: 'converged', label: 'S' });
  expect(Math.abs(curve.maxN - exact.maxN)).toBeLessThan(Math.min(1e-4, curve.errorEstimate));
  expect(() => layer.at(0.5)).toThrow(/x: 0.5 is outside/);
});

test('the edge is found beneath a shock', () => {
  const ahead = (values, factor) => values.map((value, i) => (i > 520 ? factor * value : value));
  const layer = tabulatedLayer([
    stationAt(0.2, 60, (table) => ({ ...table, pressure: ahead(table.pressure, 0.4) })),
  ]);
  const [found, exact] = [layer, plate].map((each) =>
    findModes(problemAtStation(each.at(0.2), { frequency: 110e3 })),
  );
  expect(found.warnings[0]).toMatch(/cross a shock/);
  expect(Complex.distance(found.modes[0].alpha, exact.modes[0].alpha)).toBeLessThan(1e-6);
});
