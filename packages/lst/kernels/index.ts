export { collocatePoint } from './collocation';
export { compactBlocks } from './compact';
export { firstOrderOperator } from './first-order';
export { freeStreamRows } from './free-stream';
export { collocateNode, primitiveOperator, samplesToPowers } from './primitive';
export { setGas, setStation, setWave, stationBytes, waveBytes } from './state';
