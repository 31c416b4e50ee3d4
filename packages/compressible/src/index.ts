export { advanceFlow, advancingFlow, stableStep } from './advance.js';
export type { AdvancedFlow, AdvanceOptions } from './advance.js';
export { FlowRun } from './flow-run.js';
export type { FlowRunOptions, RunControl } from './flow-run.js';
export { FlowSystem } from './flow-system.js';
export type { FlowProblem } from './flow-system.js';
export type { FlowGas, FlowState, Transport } from './gas.js';
export { lineGrid, mappedGrid } from './grid.js';
export type { CutWall } from './cut/shape.js';
export type { FlowGrid, GridDefinition, GridMap, Position } from './grid.js';
export type { FlowMesh, FlowScheme, MeshOptions } from './mesh.js';
export { MultiLayerFlow } from './multi-layer-flow.js';
export type { MultiLayerProblem } from './multi-layer-flow.js';
export { settleFlow, settlingFlow } from './settle.js';
export type { SettledFlow, SettleOptions } from './settle.js';
export type { NoSlipWall, Side, Sides } from './sides.js';

// For other discretisations that the marches can drive.
export { StationBlock } from './block.js';
export type { MarchedFlow } from './marched-flow.js';
