import { flatPlate } from '@numerov/base-flow';
import { solveFlatPlateFlow, solveLidCavity } from '@numerov/incompressible';
import { findModes } from '@numerov/lst';
import { solveTransport } from '@numerov/transport';
import { expect, test } from 'vitest';

const flow = flatPlate({ mach: 4.5, stagnationTemperature: 311 });
const decay = {
  domain: [[0, 1]],
  periodic: true,
  equation: ({ uxx }) => 0.01 * uxx,
  initial: (x) => Math.cos(2 * Math.PI * x),
  end: 1,
};
const solvers = {
  findModes: (options) => findModes({ flow, reynolds: 1000, omega: 0.2 }, options),
  solveLidCavity: (options) => solveLidCavity({ reynolds: 1 }, options),
  solveFlatPlateFlow: (options) => solveFlatPlateFlow({}, { cells: 12, order: 3, ...options }),
  solveTransport: (options) => solveTransport(decay, options),
};

test.each(Object.entries(solvers))('%s stops at once when its listener aborts', (_, solve) => {
  const controller = new AbortController();
  let calls = 0;
  const onProgress = () => controller.abort(new Error(`call ${++calls}`));
  expect(() => solve({ signal: controller.signal, onProgress })).toThrow('call 1');
  expect(calls).toBe(1);
});
