// Converged eigenvalues of the classical cases, from an independent computation.
import { expect, test } from 'vitest';
import { couette, flatPlate, poiseuille } from '@numerov/base-flow';
import { Complex } from '@numerov/core';
import { findModes } from '@numerov/lst';
import { distanceTo, eigenvalueOf, mach45, tableOne } from './helpers.js';

const malik = (mach, rankine, bulkViscosity = 0.8) =>
  flatPlate({ mach, stagnationTemperature: rankine / 1.8, prandtl: 0.7, bulkViscosity });
const blasius = flatPlate({ mach: 0 });
const cold = {
  flow: flatPlate({
    mach: 5.95,
    stagnationTemperature: 640,
    bulkViscosity: 0.8,
    wall: { overAdiabatic: 0.1 },
  }),
  reynolds: 2300,
  omega: 0.23,
  beta: 0.16,
};
const shear = (thermalDisturbance) =>
  couette({ mach: 2, viscosity: { law: 'sutherland', ratio: 0.5 }, thermalDisturbance });

test.each([
  ['Zou & Zhong, mode S', tableOne, 0, [0.2181026512, 0.0002969766], 'S'],
  ['Zou & Zhong, mode F', tableOne, 1, [0.2123870708, 0.0128813087], 'F'],
  [
    'Balakumar & Malik',
    { flow: mach45, reynolds: 1000, omega: 0.2 },
    0,
    [0.2201945915, -0.0030912765],
    'S',
  ],
  [
    'Malik 1',
    { flow: malik(0.5, 500), reynolds: 2000, alpha: 0.1 },
    0,
    [0.0290818463, 0.0022442389],
    null,
  ],
  [
    'Malik 5',
    { flow: malik(10, 4200), reynolds: 1000, alpha: 0.12 },
    0,
    [0.1158626132, 0.0001556567],
    'S',
  ],
  [
    'Malik 6',
    { flow: malik(4.5, 1100), reynolds: 1500, omega: 0.23 },
    0,
    [0.2534057288, -0.0024921068],
    'S',
  ],
  [
    'Tumin',
    { flow: malik(4.5, 1100, 0), reynolds: 1500, omega: 0.23 },
    0,
    [0.2534416538, -0.0027743948],
    'S',
  ],
  [
    'Blasius',
    { flow: blasius, reynolds: 580, alpha: 0.179 },
    0,
    [0.179 * 0.3641228676, 0.179 * 0.0079597204],
    null,
  ],
  [
    'Orszag',
    { flow: poiseuille({ mach: 0 }), reynolds: 1e4, alpha: 1 },
    0,
    [0.2375264888, 0.0037396706],
    null,
  ],
  ['cold wall, mode F', cold, 0, [0.2564226605, -0.0054085447], 'F'],
  ['cold wall, mode S', cold, 1, [0.2522472745, 0.0157703979], 'S'],
  [
    'Couette at R = 2e5',
    { flow: shear('adiabatic'), reynolds: 2e5, alpha: 0.1 },
    0,
    [0.121396511985, -0.001158511855],
    null,
  ],
])('%s is found with no guess', (_, problem, rank, wanted, label) => {
  const { status, modes } = findModes(problem);
  const mode = modes[rank];
  expect(status).toBe('converged');
  expect(mode.label).toBe(label);
  expect(mode.errorEstimate).toBeLessThan(1e-8);
  // The reference has ten decimals.
  expect(distanceTo(eigenvalueOf(problem, mode), wanted)).toBeLessThan(mode.errorEstimate + 1e-10);
});

test('Jordinson, with lengths in the displacement thickness', () => {
  const length = blasius.displacementThickness;
  const { modes } = findModes({ flow: blasius, reynolds: 998 / length, omega: 0.1122 / length });
  expect(
    distanceTo(Complex.scale(modes[0].alpha, length), [0.3085914424, -0.0057084207]),
  ).toBeLessThan(1e-8);
});

test('the seven least damped modes of Couette flow at Mach 2 come in order', () => {
  const { modes } = findModes({ flow: shear('adiabatic'), reynolds: 1000, alpha: 3 });
  [
    [3.09074640809, -0.0685150722363],
    [-0.0976764123714, -0.0860859278009],
    [4.14236581607, -0.103855848943],
    [-1.32437626503, -0.117508561931],
    [5.527015733621, -0.133035446897],
    [-2.60805858634, -0.14276091011],
    [0.250777724239, -0.17349341795],
  ].forEach((wanted, rank) => expect(distanceTo(modes[rank].omega, wanted)).toBeLessThan(1e-9));
});

test('an isothermal disturbance is a different problem', () => {
  const { modes } = findModes(
    { flow: shear('isothermal'), reynolds: 1000, alpha: 3 },
    { guess: 5.5 },
  );
  expect(distanceTo(modes[0].omega, [5.490736691568, -0.164194970189])).toBeLessThan(1e-9);
});
