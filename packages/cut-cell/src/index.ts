import { definePlugin, type Plugin } from '@numerov/core';
import { cutCellCentral } from './schemes/central.js';
import { cutCellLaplacian } from './schemes/laplacian.js';
import { cutCellUpwind } from './schemes/upwind.js';

export { cutCellElliptic } from './elliptic/cut-cell-elliptic.js';
export type { Cut } from './elliptic/cut-cell-elliptic.js';
export { periodicCut, solveCutElliptic } from './elliptic/solve-cut-elliptic.js';
export type { CutEllipticOptions, CutEllipticProblem } from './elliptic/solve-cut-elliptic.js';
export type { Box, Place } from './geometry/box.js';
export { carriesEquation, classifyPoints, PointClass } from './geometry/classify.js';
export type { BoundaryPoint, ClassifyOptions, CutGrid, Run } from './geometry/classify.js';
export type { CutCellOptions } from './schemes/central.js';
export type { CutCellUpwindOptions } from './schemes/upwind.js';
export type { CutTransportProblem } from './transport/problem.js';
export { solveCutTransport } from './transport/solve-cut-transport.js';
export type { CutTransportOptions } from './transport/solve-cut-transport.js';
export { cutCellCentral, cutCellLaplacian, cutCellUpwind };

// For plugins: a scheme needs only its windows.
export { combineRows, windowRow } from './schemes/windows.js';
export type { Window } from './schemes/windows.js';

export const cutCellSchemes: Plugin = definePlugin({
  name: '@numerov/cut-cell',
  schemes: [cutCellCentral, cutCellUpwind, cutCellLaplacian],
});
