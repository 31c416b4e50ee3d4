import { flatPlate } from '@numerov/base-flow';
import { Complex, complex } from '@numerov/core';

export const mach45 = flatPlate({ mach: 4.5, stagnationTemperature: 311 });

/** Table 1 of Zou & Zhong 2024, with its converged eigenvalues. */
export const tableOne = { flow: mach45, reynolds: 1000, omega: 0.2, beta: 0.12 };
export const modeS = complex(0.2181026512, 0.0002969766);
export const modeF = complex(0.2123870708, 0.0128813087);

export function eigenvalueOf(problem, mode) {
  return problem.omega === undefined ? mode.omega : mode.alpha;
}

export function distanceTo(value, [re, im]) {
  return Complex.distance(value, complex(re, im));
}
