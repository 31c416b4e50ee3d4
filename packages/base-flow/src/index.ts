import { definePlugin, type Plugin } from '@numerov/core';
import { couetteCompressible } from './couette.js';
import { similarityFlatPlate } from './flat-plate.js';
import { poiseuilleCompressible } from './poiseuille.js';

export type { BaseFlowOptions, ViscosityLaw } from './conditions.js';
export { couette } from './couette.js';
export { customFlow } from './custom-flow.js';
export type { CustomFlowOptions, ProfileFunction } from './custom-flow.js';
export { flatPlate } from './flat-plate.js';
export type { SimilarityFlow } from './flat-plate.js';
export { poiseuille } from './poiseuille.js';
export { couetteCompressible, poiseuilleCompressible, similarityFlatPlate };

export const baseFlowSchemes: Plugin = definePlugin({
  name: '@numerov/base-flow',
  schemes: [similarityFlatPlate, couetteCompressible, poiseuilleCompressible],
});
export type { DimensionalGas } from './dimensional.js';
export { cone, coneLayer, flatPlateLayer } from './similarity-layers.js';
export type { ConeOptions, FreeStreamOptions } from './similarity-layers.js';
export type { EdgeChoice } from './table-rows.js';
export { tabulatedFlow } from './tabulated-flow.js';
export type { TableOptions } from './tabulated-flow.js';
export { tabulatedLayer } from './tabulated-layer.js';
export type { TabulatedLayerOptions } from './tabulated-layer.js';
