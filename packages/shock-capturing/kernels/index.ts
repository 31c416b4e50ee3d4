export { transportVariables } from '../../compressible/kernels/viscous';
export { addHoopPressure, isGas, subtractOutflow } from './balance';
export { measureCells, measureFaces, placeRigidly } from './geometry';
export { copyPlanes, multiplyLine } from './lines';
export { reconstruct, roeFlux } from './roe';
export { subtractHoopStress, subtractViscousFlux } from './viscous';
