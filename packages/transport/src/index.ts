import { definePlugin, type Plugin } from '@numerov/core';
import { compactCdCrankNicolson } from './schemes/crank-nicolson.js';
import { weightedNinePointExplicit } from './schemes/nine-point.js';

export type { TransportScheme } from './method.js';
export type { FieldFunction, SideCondition, TransportProblem } from './problem.js';
export type { CrankNicolsonOptions } from './schemes/crank-nicolson.js';
export type { NinePointOptions } from './schemes/nine-point.js';
export { solveTransport } from './solve-transport.js';
export type { TransportOptions, TransportResult, TransportSolution } from './solve-transport.js';
export { compactCdCrankNicolson, weightedNinePointExplicit };

export const transportSchemes: Plugin = definePlugin({
  name: '@numerov/transport',
  schemes: [compactCdCrankNicolson, weightedNinePointExplicit],
});
