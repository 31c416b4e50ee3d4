export { advanceFlow, advancingFlow, MAX_FLOW_STEPS, stableStep } from './advance.js';
export type { AdvancedFlow, AdvanceOptions } from './advance.js';
export { FlowRun } from './flow-run.js';
export type { FlowRunOptions, RunControl } from './flow-run.js';
export { FlowSystem } from './flow-system.js';
export type { FlowProblem } from './flow-system.js';
export type { FlowGas, FlowState, Transport } from './gas.js';
export { lineGrid, mappedGrid } from './grid.js';
export type { GridMap, Position } from './grid.js';
export { ImplicitLines } from './implicit-lines.js';
export { MAX_FLOW_NODES } from './mesh.js';
export type { FlowMesh, FlowScheme, MeshOptions } from './mesh.js';
export { MultiLayerFlow } from './multi-layer-flow.js';
export type { MultiLayerProblem } from './multi-layer-flow.js';
export { settleFlow, settlingFlow, STEPS_PER_RESIDUAL } from './settle.js';
export type { SettledFlow, SettleOptions } from './settle.js';
export type { NoSlipWall, Side, Sides } from './sides.js';

// For other discretisations that the marches can drive.
export { StationBlock } from './block.js';
export type { StateLayout } from './block.js';
export { slope as positionSlope } from './grid.js';
export type { LineTerms, MarchedFlow } from './marched-flow.js';

// For grids with unknowns of their own, such as a fitted shock.
export { applyRow } from './axis.js';
export type { GridAxis, Row, Term } from './axis.js';
export { breakdownAt } from './breakdown.js';
export { energyOf, gasModel, readState, writeState } from './gas.js';
export type { GasModel, TransportModel } from './gas.js';
export type { FlowArrays, FlowGrid, GridDefinition } from './grid.js';
export { METRIC } from './mesh.js';

// Walls that cut the grid.
export { stateNearWall } from './cut/between-nodes.js';
export { MOST_WALL_DRIFT } from './cut/cut-terms.js';
export type { CutTerms } from './cut/cut-terms.js';
export { MOST_CUT_REYNOLDS, WallGauge } from './cut/gauge.js';
export type { WallValues } from './cut/gauge.js';
export { outlineOf } from './cut/outline.js';
export type { Outline, OutlinePoint } from './cut/outline.js';
export type { CutPoint, CutWall } from './cut/shape.js';
