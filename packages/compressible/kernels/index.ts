export { factorLine, solveLine, storeColour } from './block-band';
export {
  centralSevenPoint,
  rowAlong,
  rowsAcross,
  splitAdjacent,
  splitSevenPoint,
} from './differences';
export { finishRate, radialFlux, splitFluxes, subtractRadial } from './inviscid';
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
export { blendStage, fetchAhead, largestChange, subtractValues } from './vectors';
export { subtractViscous, transportVariables } from './viscous';
export {
  axisFlux,
  joinLayers,
  partLayers,
  subtractAxisViscous,
  subtractScaled,
  waveSpeeds,
} from './layers';
