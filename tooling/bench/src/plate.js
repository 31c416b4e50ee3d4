// The flat plate of Zhong & Tatineni 2003, section 5.2.3, on their mesh of 101 x 101 nodes.
import { solveFlatPlateFlow } from '@numerov/incompressible';
import { asirk1c } from '@numerov/time';

const ORDERS = [3, 7, 9, 15];
const format = (value) => value.toExponential(1);

function timed(problem, options) {
  const start = performance.now();
  const result = solveFlatPlateFlow(problem, options);
  return { ...result, seconds: ((performance.now() - start) / 1000).toFixed(1) };
}

function steadyFlows(reynolds) {
  const options = { integrator: asirk1c, steadyTolerance: 1e-9, estimateError: false };
  return ORDERS.map((order) => timed({ reynolds }, { ...options, order }).solution);
}

function falling(title, errors) {
  return {
    text: `${title}: ${errors.map((error, k) => `order ${ORDERS[k]} ${format(error)}`).join(', ')}`,
    met: errors.every((error, k) => k === 0 || error < errors[k - 1]),
  };
}

function againstHighestOrder() {
  const walls = steadyFlows(1e5).map(({ wallVorticity }) => wallVorticity);
  const best = walls.pop();
  const errors = walls.map((wall) =>
    Math.max(...wall.map((value, i) => Math.abs(value - best[i]))),
  );
  return falling('wall vorticity against order 15, Re = 1e5', errors);
}

function againstBlasius() {
  const errors = steadyFlows(Infinity).map((flow) => flow.distanceFromBlasius.wallVorticity);
  return falling('wall vorticity against Blasius, infinite Re', errors);
}

function paperCase(name, options) {
  const { status, errorEstimate, time, seconds } = timed({}, options);
  return {
    text: `order 15 by ${name}: ${status}, estimate ${format(errorEstimate)}, ${time.steps} steps, ${seconds} s`,
    met: status === 'converged',
  };
}

function uniformMesh() {
  const { status, time } = timed({}, { alpha: 1 });
  return {
    text: `order 15 on a uniform mesh: ${status} at t = ${time.end.toPrecision(2)}`,
    met: status === 'failed',
  };
}

export const plateBenchmarks = {
  plate: () => [
    paperCase('rk4', {}),
    paperCase('asirk-1c', { integrator: asirk1c }),
    againstHighestOrder(),
    againstBlasius(),
    uniformMesh(),
  ],
};
