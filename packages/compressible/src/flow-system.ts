// The Euler or Navier-Stokes equations on a grid, as ordinary differential equations in time.
import { checkLength, type OdeSystem, type RateFunction } from '@numerov/core';
import { Workspace, type KernelArray } from '@numerov/wasm';
import { Boundary } from './boundary.js';
import { breakdownAt } from './breakdown.js';
import { FieldRate } from './field-rate.js';
import {
  gasModel,
  readState,
  writeState,
  type FlowGas,
  type FlowState,
  type GasModel,
} from './gas.js';
import type { FlowArrays, FlowGrid, GridDefinition } from './grid.js';
import { kernels } from './kernels.js';
import { FlowMesh, METRIC, type MeshOptions } from './mesh.js';

export interface FlowProblem extends MeshOptions {
  readonly gas: FlowGas;
  readonly grid: GridDefinition;
  /** What is added to the rates of ρ, ρu, ρv and e. */
  readonly source?: (x: number, y: number, time: number) => ArrayLike<number>;
}

/** Where sides meet, the later one's values hold. */
const SIDE_ORDER = ['left', 'right', 'bottom', 'top'] as const;

/**
 * A state is a `Float64Array` of `size` values, laid out by `mesh`. Values that a side imposes have
 * no rate: they are set in every evaluation, and by `constrain`.
 */
export class FlowSystem implements OdeSystem {
  readonly mesh: FlowMesh;
  readonly gas: GasModel;
  readonly grid: FlowGrid;
  readonly size: number;
  /** Of the grid, for each station. */
  readonly gridUnknowns: number;
  /** For drivers, which keep a state in kernel memory and call `evaluate`. */
  readonly arrays: FlowArrays;
  private readonly workspace = new Workspace();
  private readonly field: FieldRate;
  private readonly boundaries: Boundary[];
  private readonly source: FlowProblem['source'];
  private baseRate: KernelArray | undefined;
  private isGridChecked = false;

  constructor(problem: FlowProblem) {
    const { workspace } = this;
    const gas = (this.gas = gasModel(problem.gas));
    const mesh = (this.mesh = new FlowMesh(problem));
    // Kernels take values in pairs.
    this.size = mesh.fieldSize + 2 * Math.ceil((problem.grid.unknowns * mesh.stations) / 2);
    const arrays = (this.arrays = {
      state: workspace.float64(this.size),
      rate: workspace.float64(this.size),
      metrics: workspace.float64(METRIC.count * mesh.stride * mesh.stations),
    });
    this.gridUnknowns = problem.grid.unknowns;
    this.source = problem.source;
    try {
      const grid = (this.grid = problem.grid.create(mesh, arrays, gas));
      this.boundaries = SIDE_ORDER.flatMap((name) => {
        const side = mesh.sides[name];
        return side === undefined ? [] : new Boundary(name, side, mesh, gas, grid, arrays);
      });
      this.field = new FieldRate(workspace, mesh, gas, arrays);
    } catch (error) {
      workspace.dispose();
      throw error;
    }
  }

  /** Throws `no-convergence`, with the place, if a density or a pressure is not positive. */
  readonly rate: RateFunction = (time, state, rate) => {
    this.load(state);
    this.evaluate(time);
    rate.set(this.arrays.rate.view());
  };

  /** A state from its value at each node. The grid must have no unknowns. */
  stateFrom(at: (x: number, y: number) => FlowState, time = 0): Float64Array {
    const { mesh, grid } = this;
    const state = new Float64Array(this.size);
    grid.place(time);
    for (let station = 0; station < mesh.stations; station++) {
      for (let node = 0; node < mesh.nodes; node++) {
        this.setNode(state, station, node, at(...grid.position(station, node)));
      }
    }
    return state;
  }

  nodeOf(state: Float64Array, station: number, node: number): FlowState {
    return readState(state, this.mesh.index(station, node), this.mesh.stride, this.gas.gamma);
  }

  setNode(state: Float64Array, station: number, node: number, value: FlowState): void {
    writeState(state, this.mesh.index(station, node), this.mesh.stride, this.gas.gamma, value);
  }

  /** Sets the values that the sides impose, and places the grid for that state. */
  constrain(time: number, state: Float64Array): void {
    this.load(state);
    this.impose(time);
    state.set(this.arrays.state.view());
  }

  /** From now on, subtracts the rate of `base` at `time` from every rate, which makes it exactly steady. */
  holdSteady(base: Float64Array, time = 0): void {
    this.baseRate?.view().fill(0);
    this.load(base);
    this.evaluate(time);
    this.baseRate ??= this.workspace.float64(this.size);
    this.baseRate.view().set(this.arrays.rate.view());
  }

  /** Copies a state to `arrays.state`. */
  load(state: Float64Array): void {
    checkLength('state', state, this.size);
    this.arrays.state.view().set(state);
  }

  /** `constrain`, for `arrays.state`. */
  impose(time: number, isStage = false): void {
    this.grid.place(time);
    if (!this.isGridChecked) for (const boundary of this.boundaries) boundary.checkGrid();
    this.isGridChecked = true;
    for (const boundary of this.boundaries) boundary.impose(time, isStage);
    const { nodes, stride, fieldSize } = this.mesh;
    if (nodes === stride) return;
    // Kernels take nodes in pairs, so the spare one must be a gas too.
    const state = this.arrays.state.view();
    for (let index = nodes; index < fieldSize; index += stride) state[index] = state[index - 1];
  }

  /** From `arrays.state` to `arrays.rate`. */
  evaluate(time: number): void {
    const { boundaries, arrays, baseRate } = this;
    this.impose(time, true);
    if (!this.field.evaluate()) this.requirePositive();
    if (this.source !== undefined) this.addSource(this.source, time);
    for (let k = boundaries.length - 1; k >= 0; k--) boundaries[k].correctRate(time);
    this.grid.completeRate?.(time);
    const { nodes, stride, fieldSize } = this.mesh;
    const rate = arrays.rate.view();
    if (nodes < stride) for (let index = nodes; index < fieldSize; index += stride) rate[index] = 0;
    if (baseRate) kernels().subtractValues(arrays.rate.address, baseRate.address, 8 * this.size);
  }

  /** Throws `no-convergence` at the first node of `arrays.state` that is not a gas. */
  requirePositive(): void {
    const state = this.arrays.state.view();
    const { stations, nodes } = this.mesh;
    for (let station = 0; station < stations; station++) {
      for (let node = 0; node < nodes; node++) {
        const { density, pressure } = this.nodeOf(state, station, node);
        if (density > 0 && pressure > 0) continue;
        throw breakdownAt(
          this.grid.position(station, node),
          station,
          node,
          `the ${density > 0 ? 'pressure' : 'density'} is no longer positive`,
          'Take shorter steps or more cells there. A shock inside the grid cannot be computed.',
        );
      }
    }
  }

  dispose(): void {
    this.grid.dispose?.();
    this.workspace.dispose();
  }

  private addSource(source: NonNullable<FlowProblem['source']>, time: number): void {
    const { mesh } = this;
    for (let station = 0; station < mesh.stations; station++) {
      for (let node = 0; node < mesh.nodes; node++) {
        const values = source(...this.grid.position(station, node), time);
        const rate = this.arrays.rate.view();
        for (let k = 0; k < 4; k++) rate[mesh.index(station, node) + k * mesh.stride] += values[k];
      }
    }
  }
}
