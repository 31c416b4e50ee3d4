import { definePlugin, type Plugin } from '@numerov/core';
import { jhaBieniasz5 } from './schemes/jha-bieniasz.js';
import { bieniasz3, mohantyDhall2, mohantyDhall3 } from './schemes/midpoint.js';
import { pandeyExponential, pandeyPolynomial } from './schemes/pandey.js';
import { pengCompact7 } from './schemes/peng.js';
import { zhangFang6 } from './schemes/zhang-fang.js';

export type {
  BoundaryValueProblem,
  Conditions,
  CoupledConditions,
  EquationForm,
  Integral,
  Numbers,
} from './problem.js';
export type { BvpSolution } from './solution.js';
export { acceptsBvp, solveBvp } from './solve-bvp.js';
export type { BvpResult } from './solve-bvp.js';
export type { BvpOptions, Continuation } from './options.js';
export {
  bieniasz3,
  jhaBieniasz5,
  mohantyDhall2,
  mohantyDhall3,
  pandeyExponential,
  pandeyPolynomial,
  pengCompact7,
  zhangFang6,
};

// For plugins: a three-point scheme needs only its formula.
export type { Tape } from './schemes/tape.js';
export { dirichletOnly, oneEquationOfOrder, solveThreePoint } from './schemes/three-point.js';
export type { ThreePointFormulas } from './schemes/three-point.js';

export const bvpSchemes: Plugin = definePlugin({
  name: '@numerov/bvp',
  schemes: [
    pengCompact7,
    zhangFang6,
    bieniasz3,
    mohantyDhall3,
    mohantyDhall2,
    pandeyPolynomial,
    pandeyExponential,
    jhaBieniasz5,
  ],
});
