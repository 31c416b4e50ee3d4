import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { couette, customFlow, flatPlate, poiseuille } from '@numerov/base-flow';
import { between } from '@numerov/verify';

describe('the flat plate', () => {
  test("is Blasius's at Mach 0", () => {
    const flow = flatPlate({ mach: 0 });
    expect(flow.wallShear).toBeCloseTo(0.3320573362, 10);
    expect(flow.displacementThickness).toBeCloseTo(1.7207876575, 10);
  });

  test.each([
    [{ mach: 4.5, stagnationTemperature: 311 }, 4.42601049, 0, 10.4953273],
    [{ mach: 10, stagnationTemperature: 4200 / 1.8, prandtl: 0.7 }, 17.42756394, 0, 31.6621353],
    [
      { mach: 5.95, stagnationTemperature: 640, wall: { overAdiabatic: 0.1 } },
      0.69612046,
      2.58467408,
      5.2006272,
    ],
  ])('matches an independent solution for %j', (options, wallTemperature, heatFlux, thickness) => {
    const flow = flatPlate(options);
    expect(flow.wallTemperature).toBeCloseTo(wallTemperature, 7);
    expect(flow.wallHeatFlux).toBeCloseTo(heatFlux, 7);
    expect(flow.displacementThickness).toBeCloseTo(thickness, 6);
  });

  test("obeys Crocco's relation at Pr = 1, from Mach 0 to 20 and over hot and cold walls", () => {
    const laws = fc.constantFrom(
      { law: 'sutherland' },
      { law: 'power', exponent: 0.7 },
      { law: 'constant' },
    );
    fc.assert(
      fc.property(
        between(0, 20),
        between(0.03, 2),
        laws,
        between(0, 1),
        (mach, overAdiabatic, viscosity, place) => {
          const flow = flatPlate({
            mach,
            prandtl: 1,
            edgeTemperature: 70,
            viscosity,
            wall: { overAdiabatic },
          });
          const {
            u: [u],
            temperature: [temperature],
          } = flow.at(place * flow.domain[1]);
          const total = 1 + 0.2 * mach ** 2;
          const wall = overAdiabatic * total;
          expect(temperature / (wall + (total - wall) * u - (total - 1) * u * u)).toBeCloseTo(1, 8);
        },
      ),
      { numRuns: 40 },
    );
  });

  test('takes a wall temperature in kelvin', () => {
    expect(
      flatPlate({ mach: 6, edgeTemperature: 60, wall: { temperature: 300 } }).wallTemperature,
    ).toBe(5);
  });

  test.each([
    [{ mach: 4.5 }, /stagnationTemperature: is missing/],
    [{ mach: 0, wall: { overEdge: 2 } }, /stagnationTemperature: is missing/],
    [{ mach: 3, edgeTemperature: 60, stagnationTemperature: 300 }, /only one/],
    [{ mach: NaN }, /mach: cannot be NaN/],
    [{ mach: 3, edgeTemperature: 60, wall: { overEdge: 1, temperature: 60 } }, /exactly one/],
  ])('refuses %j', (options, message) => {
    expect(() => flatPlate(options)).toThrow(message);
  });
});

test('Couette flow at Mach 2 matches its closed form', () => {
  const flow = couette({ mach: 2, viscosity: { law: 'sutherland', ratio: 0.5 } });
  const { u, temperature } = flow.at(0.5);
  expect(u[0]).toBeCloseTo(0.460997593405, 10);
  expect(temperature[0]).toBeCloseTo(1.45358918207, 10);
  expect(u[1] * flow.gas.viscosity(temperature[0])[0]).toBeCloseTo(1.292448295469, 10);
});

test('Poiseuille flow of constant viscosity is a parabola with a quartic temperature', () => {
  const { u, temperature } = poiseuille({ mach: 3, viscosity: { law: 'constant' } }).at(-0.5);
  [0.75, 1, -2].forEach((value, order) => expect(u[order]).toBeCloseTo(value, 10));
  expect(temperature[0]).toBeCloseTo(1 + ((0.72 * 3.6) / 3) * (1 - 0.5 ** 4), 10);
  expect(() => poiseuille({ mach: 0, wall: 'adiabatic' })).toThrow(/both walls are isothermal/);
});

describe("the user's own functions", () => {
  const u = (y) => 1 - Math.exp(-y);

  test('are differentiated', () => {
    const flow = customFlow({ mach: 0, domain: [0, 30], u });
    expect(flow.at(1).u[2]).toBeCloseTo(-Math.exp(-1), 9);
    expect(flow.warnings).toEqual([]);
  });

  test('are checked', () => {
    expect(customFlow({ mach: 0, domain: [0, 3], u }).warnings[0]).toMatch(/not reached the edge/);
    expect(() => customFlow({ mach: 0, domain: [0, 3], u: (y) => Math.sqrt(y - 1) })).toThrow(
      /^u, .*NaN/,
    );
    const freezing = {
      mach: 0,
      domain: [0, 3],
      u,
      temperature: (y) => 1 - y,
      viscosity: { law: 'constant' },
    };
    expect(() => customFlow(freezing)).toThrow(/temperature at y = 3/);
  });
});
