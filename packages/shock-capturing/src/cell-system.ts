// The Euler or Navier-Stokes equations for cell averages on a moving grid.
import {
  StationBlock,
  type FlowGas,
  type FlowState,
  type MarchedFlow,
} from '@numerov/compressible';
import {
  breakdownAt,
  gasModel,
  readState,
  writeState,
  type GasModel,
  type LineTerms,
} from '@numerov/compressible/internal';
import {
  checkLength,
  NumerovError,
  type OdeSystem,
  type RateFunction,
  type Scheme,
} from '@numerov/core';
import { Workspace, type KernelArray } from '@numerov/wasm';
import { CellGeometry } from './cell-geometry.js';
import type { CellGrid } from './cell-grid.js';
import { CellLines } from './cell-lines.js';
import { CellMesh, FACE, GHOSTS, PLANE, type CellMeshOptions } from './cell-mesh.js';
import { CellRate } from './cell-rate.js';
import { writeCellSteps } from './cell-steps.js';
import { gridSides } from './ghost-cells.js';
import { kernels } from './kernels.js';
import { tvdRoeMovingGrid } from './tvd-roe.js';

export interface CellProblem extends CellMeshOptions {
  readonly gas: FlowGas;
  readonly grid: CellGrid;
  /** Default `tvd-roe-moving-grid`. */
  readonly scheme?: Scheme<'finite-volume'>;
}

/** What the gas does to each unit of area of a wall. */
export interface WallLoad {
  readonly pressure: number;
  /** The whole force, with that pressure. */
  readonly forceX: number;
  readonly forceY: number;
  /** Into the wall. */
  readonly heatFlux: number;
}

/** `advanceFlow` and `settleFlow` take it. A state is a `Float64Array` of `size` values, laid out by `mesh`. */
export class CellSystem implements OdeSystem, MarchedFlow {
  readonly mesh: CellMesh;
  readonly gas: GasModel;
  readonly grid: CellGeometry;
  readonly size: number;
  readonly gridUnknowns = 0;
  readonly reach = GHOSTS;
  readonly isPeriodic: boolean;
  readonly arrays: MarchedFlow['arrays'];
  private readonly workspace = new Workspace();
  private readonly slabs: KernelArray;
  private readonly fluxes: CellRate;
  private readonly whole: StationBlock;
  /** That of the last `impose`. */
  private time = 0;

  constructor(problem: CellProblem) {
    const { workspace } = this;
    const gas = (this.gas = gasModel(problem.gas));
    const mesh = (this.mesh = new CellMesh(problem));
    const sides = gridSides(mesh, gas);
    this.size = mesh.fieldSize;
    this.isPeriodic = mesh.sides.left.type === 'periodic';
    this.whole = new StationBlock(this);
    try {
      this.arrays = { state: workspace.float64(this.size), rate: workspace.float64(this.size) };
      this.slabs = workspace.float64(mesh.work + 8 * mesh.plane);
      this.grid = new CellGeometry(mesh, problem.grid, sides, this.slabs, workspace);
      this.fluxes = new CellRate(mesh, gas, problem.scheme ?? tvdRoeMovingGrid, sides, this.slabs);
      this.grid.place(0, this.whole);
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

  /** A state from its value at each cell's centre. */
  stateFrom(
    at: (x: number, y: number, station: number, node: number) => FlowState,
    time = 0,
  ): Float64Array {
    const { mesh, grid } = this;
    const state = new Float64Array(this.size);
    grid.place(time, this.whole);
    for (let station = 0; station < mesh.stations; station++) {
      for (let slot = 0; slot < mesh.stride; slot++) {
        // Kernels take cells in pairs, so the spare one must be a gas too.
        const node = Math.min(slot, mesh.nodes - 1);
        const value = at(...grid.position(station, node), station, node);
        writeState(state, mesh.index(station, slot), mesh.stride, this.gas.gamma, value);
      }
    }
    return state;
  }

  nodeOf(state: Float64Array, station: number, node: number): FlowState {
    return readState(state, this.mesh.index(station, node), this.mesh.stride, this.gas.gamma);
  }

  /** Copies a state to `arrays.state`. */
  load(state: Float64Array): void {
    checkLength('state', state, this.size);
    this.arrays.state.view().set(state);
  }

  /** Places the grid. The sides change no cell, since they act through ghosts. */
  impose(time: number, _isStage?: boolean, block: StationBlock = this.whole): void {
    this.time = time;
    this.grid.place(time, block);
  }

  /** From `arrays.state` to `arrays.rate`. */
  evaluate(time: number, block: StationBlock = this.whole): void {
    this.impose(time, true, block);
    this.requirePositive(block);
    this.fluxes.load(this.arrays.state, this.grid.around(block), time);
    this.fluxes.evaluate(this.arrays.rate, block);
  }

  /** On the bottom wall of a station, by the fluxes of the last `evaluate`. So the loads balance the flow exactly. */
  wallLoad(station: number): WallLoad {
    const values = this.slabs.view();
    const onFace = (plane: number): number =>
      values[this.mesh.slot(PLANE.acrossFace + plane, station)];
    const [forceX, forceY] = [-onFace(FACE.flux + 1), -onFace(FACE.flux + 2)];
    const power = forceX * onFace(FACE.velocity) + forceY * onFace(FACE.velocity + 1);
    const heatFlux = -onFace(FACE.flux + 3) - power;
    return { pressure: this.fluxes.wallPressure[station], forceX, forceY, heatFlux };
  }

  localSteps(steps: Float64Array, acrossShare: number, block: StationBlock = this.whole): void {
    const [state, slabs] = [this.arrays.state.view(), this.slabs.view()];
    for (const station of block.owned)
      writeCellSteps(steps, this, state, slabs, station, acrossShare);
  }

  lineTerms(workspace: Workspace): LineTerms {
    const { mesh, fluxes, grid, arrays } = this;
    if (mesh.sides.bottom.type === 'periodic') {
      throw new NumerovError('invalid-input', 'cannot be periodic with implicit lines', {
        place: 'sides.bottom',
        cure: 'Step explicitly.',
      });
    }
    return new CellLines(workspace, mesh, fluxes, arrays.state, (block) => {
      fluxes.load(arrays.state, grid.around(block), this.time);
      return this.time;
    });
  }

  /** Throws `no-convergence` at the first cell of `arrays.state` that is not a gas. */
  requirePositive({ owned }: StationBlock = this.whole): void {
    const { mesh, gas } = this;
    const { state } = this.arrays;
    for (const station of owned) {
      const line = state.address + 8 * mesh.index(station, 0);
      if (kernels().isGas(line, 8 * mesh.stride, gas.gamma)) continue;
      for (let node = 0; node < mesh.nodes; node++) {
        const { density, pressure } = this.nodeOf(state.view(), station, node);
        if (density > 0 && pressure > 0) continue;
        const problem = `the ${density > 0 ? 'pressure' : 'density'} is no longer positive`;
        const cure = 'Take shorter steps, or more cells there.';
        throw breakdownAt(this.grid.position(station, node), station, node, problem, cure);
      }
    }
  }

  dispose(): void {
    this.workspace.dispose();
  }
}
