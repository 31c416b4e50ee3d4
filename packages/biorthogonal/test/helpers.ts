import { onTestFinished } from 'vitest';
import { flatPlate } from '@numerov/base-flow';
import { ModalBasis } from '@numerov/biorthogonal';
import { findModes } from '@numerov/lst';

export const tableOne = {
  flow: flatPlate({ mach: 4.5, stagnationTemperature: 311 }),
  reynolds: 1000,
  omega: 0.2,
  beta: 0.12,
};

/** Section 4.2.3 of Zou & Zhong 2024. */
export const cold = {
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

/** A basis that lasts for one test, with its modes F and S. */
export function basisOf(problem, cells) {
  const basis = new ModalBasis(problem, cells);
  onTestFinished(() => basis.dispose());
  const { modes } = findModes(problem, { tolerance: 1e-10 });
  const named = (label) => {
    const mode = modes.find((each) => each.label === label);
    return basis.discrete(problem.omega === undefined ? mode.omega : mode.alpha);
  };
  return { basis, F: named('F'), S: named('S') };
}

/** The basis's nodes, and equal steps above them up to `top`. */
export function heightsUpTo(basis, top, step = 0.2) {
  const edge = basis.nodes.at(-1);
  const above = Array.from(
    { length: Math.max(0, Math.floor((top - edge) / step)) },
    (_, i) => edge + step * (i + 1),
  );
  return Float64Array.from([...basis.nodes.filter((y) => y <= top), ...above]);
}
