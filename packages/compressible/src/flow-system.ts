// The Euler or Navier-Stokes equations on a grid, as ordinary differential equations in time.
import { checkLength, type OdeSystem, type RateFunction } from '@numerov/core';
import { Workspace, type KernelArray } from '@numerov/wasm';
import { StationBlock } from './block.js';
import { Boundary } from './boundary.js';
import { breakdownAt } from './breakdown.js';
import { FIT_REACH } from './cut/cubic-fit.js';
import { CutTerms } from './cut/cut-terms.js';
import type { CutWall } from './cut/shape.js';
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
import type { LineTerms, MarchedFlow } from './marched-flow.js';
import { FlowMesh, METRIC, type MeshOptions } from './mesh.js';
import { neededStations, reachOf, type NeededStations } from './needed-stations.js';
import { NormalTerms } from './normal-terms.js';
import { localSteps } from './step-limits.js';

export interface FlowProblem extends MeshOptions {
  readonly gas: FlowGas;
  readonly grid: GridDefinition;
  /** What is added to the rates of ρ, ρu, ρv and e. */
  readonly source?: (x: number, y: number, time: number) => ArrayLike<number>;
  /** A solid that cuts the grid. Nodes in it, and within half a cell of it, carry no equation. */
  readonly cut?: CutWall;
}

/** Where sides meet, the later one's values hold. */
const SIDE_ORDER = ['left', 'right', 'bottom', 'top'] as const;

/**
 * A state is a `Float64Array` of `size` values, laid out by `mesh`. Values that a side imposes have
 * no rate: they are set in every evaluation, and by `constrain`.
 */
export class FlowSystem implements OdeSystem, MarchedFlow {
  readonly mesh: FlowMesh;
  readonly gas: GasModel;
  readonly grid: FlowGrid;
  readonly cut: CutTerms | undefined;
  readonly size: number;
  /** Of the grid, for each station. */
  readonly gridUnknowns: number;
  readonly reach: number;
  readonly isPeriodic: boolean;
  /** For drivers, which keep a state in kernel memory and call `evaluate`. */
  readonly arrays: FlowArrays;
  private readonly workspace = new Workspace();
  private readonly field: FieldRate;
  private readonly boundaries: Boundary[];
  private readonly source: FlowProblem['source'];
  private baseRate: KernelArray | undefined;
  private readonly whole: StationBlock;
  private readonly needs = new WeakMap<StationBlock, NeededStations>();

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
    this.isPeriodic = mesh.sides.left?.type === 'periodic';
    this.reach = reachOf(mesh.along, gas.transport !== undefined, this.isPeriodic);
    if (problem.cut !== undefined) this.reach += FIT_REACH;
    this.whole = new StationBlock(this);
    this.source = problem.source;
    try {
      const grid = (this.grid = problem.grid.create(mesh, arrays, gas));
      this.boundaries = SIDE_ORDER.flatMap((name) => {
        const side = mesh.sides[name];
        return side === undefined ? [] : new Boundary(name, side, mesh, gas, grid, arrays);
      });
      this.cut = problem.cut && new CutTerms(problem.cut, mesh, gas);
      this.field = new FieldRate(workspace, mesh, gas, arrays, this.cut);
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
    grid.place(time, this.whole.owned);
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
  impose(time: number, isStage = false, block: StationBlock = this.whole): void {
    const isNew = !this.needs.has(block);
    const { imposed, placed } = this.neededBy(block);
    const { cut, grid } = this;
    grid.place(time, placed);
    if (isNew) for (const boundary of this.boundaries) boundary.checkGrid(placed);
    for (const boundary of this.boundaries) boundary.impose(time, isStage, placed);
    if (cut) for (const station of imposed) cut.impose(station, this.arrays.state.view(), grid);
    const { nodes, stride } = this.mesh;
    if (nodes === stride) return;
    // Kernels take nodes in pairs, so the spare one must be a gas too.
    const state = this.arrays.state.view();
    for (const station of imposed) {
      const spare = this.mesh.index(station, nodes);
      for (let at = spare; at < spare + 4 * stride; at += stride) state[at] = state[at - 1];
    }
  }

  /** From `arrays.state` to `arrays.rate`. */
  evaluate(time: number, block: StationBlock = this.whole): void {
    const { boundaries, arrays, baseRate } = this;
    const { owned, first, end } = block;
    this.impose(time, true, block);
    // A fault in the halo is its owner's to report.
    if (!this.field.evaluate(this.neededBy(block))) this.requirePositive(block);
    if (this.source !== undefined) this.addSource(this.source, time, owned);
    for (let k = boundaries.length - 1; k >= 0; k--) boundaries[k].correctRate(time, owned);
    if (this.cut) for (const station of owned) this.cut.clearRate(station, arrays.rate.view());
    this.grid.completeRate?.(time, owned);
    const { nodes, stride } = this.mesh;
    const rate = arrays.rate.view();
    if (nodes < stride) {
      for (let plane = 4 * first; plane < 4 * end; plane++) rate[plane * stride + nodes] = 0;
    }
    if (baseRate) this.subtractBase(baseRate, block);
  }

  localSteps(steps: Float64Array, acrossShare: number, block: StationBlock = this.whole): void {
    localSteps(this, steps, acrossShare, block);
  }

  lineTerms(workspace: Workspace): LineTerms {
    return new NormalTerms(workspace, this);
  }

  /** Throws `no-convergence` at the first node of `arrays.state` that is not a gas. */
  requirePositive({ owned }: StationBlock = this.whole): void {
    const state = this.arrays.state.view();
    const { nodes } = this.mesh;
    for (const station of owned) {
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

  private neededBy(block: StationBlock): NeededStations {
    const known = this.needs.get(block);
    if (known !== undefined) return known;
    const isViscous = this.gas.transport !== undefined;
    const needed = neededStations(
      this.mesh.along,
      isViscous,
      block.owned,
      this.cut ? FIT_REACH : 0,
    );
    this.needs.set(block, needed);
    return needed;
  }

  private subtractBase(baseRate: KernelArray, { spans }: StationBlock): void {
    const { rate } = this.arrays;
    const [rates, bases] = [rate.view(), baseRate.view()];
    for (const [start, end] of spans) {
      if (start >= this.mesh.fieldSize) {
        for (let k = start; k < end; k++) rates[k] -= bases[k];
        continue;
      }
      const offset = 8 * start;
      kernels().subtractValues(rate.address + offset, baseRate.address + offset, 8 * (end - start));
    }
  }

  private addSource(
    source: NonNullable<FlowProblem['source']>,
    time: number,
    stations: Int32Array,
  ): void {
    const { mesh } = this;
    for (const station of stations) {
      for (let node = 0; node < mesh.nodes; node++) {
        const values = source(...this.grid.position(station, node), time);
        const rate = this.arrays.rate.view();
        for (let k = 0; k < 4; k++) rate[mesh.index(station, node) + k * mesh.stride] += values[k];
      }
    }
  }
}
