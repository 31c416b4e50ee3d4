// The right side of the equations at every node, before any boundary condition (Zhong 1997):
//   dU/dt = −J·[∂E/∂ξ + ∂F/∂η + U·∂(1/J)/∂t] − G/y.
import type { KernelArray, Workspace } from '@numerov/wasm';
import type { GridAxis } from './axis.js';
import type { CutTerms } from './cut/cut-terms.js';
import {
  acrossDerivative,
  alongDerivative,
  type AcrossDerivative,
  type AlongDerivative,
} from './derivative.js';
import type { GasModel, TransportModel } from './gas.js';
import type { FlowArrays } from './grid.js';
import { kernels } from './kernels.js';
import { METRIC, type FlowMesh } from './mesh.js';
import type { NeededStations } from './needed-stations.js';

/** The viscous terms, which need μ, u, v and T at the neighbouring stations. */
class ViscousTerms {
  private readonly variables: KernelArray;
  private readonly slopes: KernelArray;
  private readonly along: AlongDerivative;
  private readonly across: AcrossDerivative;

  constructor(
    workspace: Workspace,
    private readonly mesh: FlowMesh,
    private readonly heating: number,
    private readonly transport: TransportModel,
    private readonly cut: CutTerms | undefined,
  ) {
    this.variables = workspace.float64(mesh.fieldSize);
    this.slopes = workspace.float64(8 * mesh.stride);
    this.along = alongDerivative(workspace, mesh.along, 'gradient', 8 * mesh.stride);
    this.across = acrossDerivative(workspace, mesh.across, 'gradient', 8 * mesh.stride);
  }

  prepare(station: number, state: number): void {
    const { stride } = this.mesh;
    const { reynolds, sutherland = 0, viscosity } = this.transport;
    const first = this.mesh.index(station, 0);
    const target = this.variables.address + 8 * first;
    const scale = (1 + sutherland) / reynolds;
    kernels().transportVariables(target, state, 8 * stride, this.heating, scale, sutherland);
    if (this.transport.sutherland !== undefined) return;
    const values = this.variables.view();
    for (let index = first; index < first + stride; index++) {
      values[index] = viscosity(values[index + 3 * stride])[0] / reynolds;
    }
  }

  subtract(station: number, along: number, across: number, radial: number, metrics: number): void {
    const { mesh, transport } = this;
    const slopes = this.slopes.address;
    const plane = 8 * mesh.stride;
    const all = this.variables.address;
    const line = all + 4 * plane * station;
    this.along(slopes, all, station);
    this.across(slopes + 4 * plane, line);
    this.cut?.correctSlopes(station, this.slopes.view(), this.variables.view());
    kernels().subtractViscous(
      along,
      across,
      radial,
      line,
      slopes,
      metrics,
      plane,
      transport.dilatation,
      transport.conduction,
      station === 0 && mesh.sides.left?.type === 'axis',
    );
  }
}

/** How many stations' fluxes are in use at once, when they are finished in order. */
function slotsFor({ central }: GridAxis): number {
  let [newest, slots] = [0, 1];
  for (const [station, row] of central.entries()) {
    const columns = [station, ...row.map(({ column }) => column)];
    newest = Math.max(newest, ...columns);
    slots = Math.max(slots, newest - Math.min(...columns) + 1);
  }
  return slots;
}

/**
 * Three passes over the stations, each of which needs the one before it at the neighbouring stations
 * only. Each runs just behind the one before, while that one's results are still in the cache.
 */
export class FieldRate {
  private readonly plane: number;
  private readonly state: number;
  private readonly rate: number;
  private readonly metrics: number;
  /** The fluxes along ξ of the latest stations, in a ring of this many lines. */
  private readonly slots: number;
  private readonly alongFlux: KernelArray;
  private readonly acrossFlux: KernelArray;
  /** 0 in planar flow. */
  private readonly radialFlux: number;
  private readonly line: KernelArray;
  private readonly along: AlongDerivative;
  private readonly across: AcrossDerivative;
  private readonly onAxis: AlongDerivative | undefined;
  private readonly viscous: ViscousTerms | undefined;
  /** The last station that each one's derivative takes. */
  private readonly lastNeeded: Int32Array;

  constructor(
    workspace: Workspace,
    private readonly mesh: FlowMesh,
    private readonly gas: GasModel,
    private readonly arrays: FlowArrays,
    private readonly cut: CutTerms | undefined,
  ) {
    const plane = 8 * mesh.stride;
    this.plane = plane;
    this.state = arrays.state.address;
    this.rate = arrays.rate.address;
    this.metrics = arrays.metrics.address;
    this.slots = slotsFor(mesh.along);
    this.alongFlux = workspace.float64(8 * mesh.stride * this.slots);
    // The seven-point kernel may read three values past its last.
    this.acrossFlux = workspace.float64(8 * mesh.stride + 4);
    this.radialFlux = mesh.axisymmetric ? workspace.float64(mesh.fieldSize).address : 0;
    this.line = workspace.float64(4 * mesh.stride);
    this.along = alongDerivative(workspace, mesh.along, 'split', plane, this.slots);
    this.across = acrossDerivative(workspace, mesh.across, 'split', plane);
    if (mesh.sides.left?.type === 'axis') {
      const firstRow = { ...mesh.along, central: mesh.along.central.slice(0, 1) };
      this.onAxis = alongDerivative(workspace, firstRow, 'flux', plane);
    }
    this.viscous =
      gas.transport && new ViscousTerms(workspace, mesh, gas.heating, gas.transport, cut);
    this.lastNeeded = Int32Array.from(mesh.along.central, (row, station) =>
      Math.max(station, ...row.map(({ column }) => column)),
    );
  }

  /** Returns false, with the rate unfinished, if a density or a pressure is not positive. */
  evaluate({ owned, fluxes, imposed }: NeededStations): boolean {
    const { lastNeeded, viscous, state, plane } = this;
    let prepared = viscous === undefined ? imposed.length : 0;
    let finished = 0;
    for (const station of fluxes) {
      for (; prepared < imposed.length && imposed[prepared] <= lastNeeded[station]; prepared++) {
        viscous?.prepare(imposed[prepared], state + 4 * plane * imposed[prepared]);
      }
      if (!this.formFluxes(station)) return false;
      while (finished < owned.length && lastNeeded[owned[finished]] <= station) {
        this.finish(owned[finished++]);
      }
    }
    return true;
  }

  /** Leaves ∂F/∂η in the rate. */
  private formFluxes(station: number): boolean {
    const { plane } = this;
    const line = this.line.address;
    const acrossFlux = this.acrossFlux.address;
    const offset = 4 * plane * station;
    const state = this.state + offset;
    const metrics = this.metrics + METRIC.count * plane * station;
    const alongFlux = this.alongFlux.address + 8 * plane * (station % this.slots);
    const radial = this.radialFlux === 0 ? 0 : this.radialFlux + offset;
    const kernel = kernels();
    if (!kernel.splitFluxes(alongFlux, acrossFlux, line, state, metrics, plane, this.gas.gamma))
      return false;
    if (radial !== 0) kernel.radialFlux(radial, state, line, plane);
    this.viscous?.subtract(station, alongFlux, acrossFlux, radial, metrics);
    this.across(this.rate + offset, acrossFlux);
    this.cut?.correctAcross(station, this.arrays.rate.view(), this.acrossFlux.view());
    return true;
  }

  private finish(station: number): void {
    const { plane, radialFlux } = this;
    const line = this.line.address;
    const offset = 4 * plane * station;
    const rate = this.rate + offset;
    const metrics = this.metrics + METRIC.count * plane * station;
    const kernel = kernels();
    this.along(line, this.alongFlux.address, station);
    this.cut?.correctAlong(station, this.line.view(), this.alongFlux.view());
    kernel.finishRate(rate, line, this.state + offset, metrics, plane);
    if (station === 0 && this.onAxis !== undefined) {
      this.onAxis(line, radialFlux, 0);
      kernel.subtractRadial(rate, line, metrics, plane, true);
    } else if (radialFlux !== 0) {
      kernel.subtractRadial(rate, radialFlux + offset, metrics, plane, false);
    }
  }
}
