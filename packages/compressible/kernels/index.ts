export { factorLine, solveLine, storeColour } from './block-band';
export { centralSevenPoint, rowAlong, rowsAcross, splitSevenPoint } from './differences';
export { finishRate, primitives, radialFlux, splitFluxes, subtractRadial } from './inviscid';
export {
  applyDualRows,
  cancelNormalFlux,
  collectSlopes,
  holdWall,
  linePrimitives,
  normalFlux,
  seedLine,
  splitNormalFlux,
  subtractNormalViscous,
} from './normal-terms';
export { blendStage, largestChange, subtractValues } from './vectors';
export { subtractViscous, transportVariables } from './viscous';
export { axisFlux, joinLayers, partLayers, subtractAxisViscous, subtractScaled, waveSpeeds } from './layers';
