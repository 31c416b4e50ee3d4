// The fluxes through the faces of a block of stations, and the rates that they give.
import type { StationBlock } from '@numerov/compressible';
import type { GasModel } from '@numerov/compressible/internal';
import type { Scheme } from '@numerov/core';
import type { KernelArray } from '@numerov/wasm';
import type { Neighbourhood } from './cell-geometry.js';
import { FACE, GHOSTS, PLANE, type CellMesh } from './cell-mesh.js';
import type { GridSides } from './ghost-cells.js';
import { kernels } from './kernels.js';

export class CellRate {
  /** On the bottom side of each station, as of its last fluxes. NaN if that is no wall. */
  readonly wallPressure: Float64Array;

  constructor(
    private readonly mesh: CellMesh,
    private readonly gas: GasModel,
    private readonly scheme: Scheme<'finite-volume'>,
    private readonly sides: GridSides,
    private readonly slabs: KernelArray,
  ) {
    this.wallPressure = new Float64Array(mesh.stations);
  }

  /** Copies a state into the slabs, and completes it with ghosts. The grid must have been placed. */
  load(state: KernelArray, { stations, ends }: Neighbourhood, time: number): void {
    const { mesh } = this;
    for (const station of stations) this.loadLine(state, mesh.index(station, 0), station, time);
    for (const { side, ghost } of ends) {
      const values = this.slabs.view();
      for (let node = -1; node <= mesh.nodes; node++) side.fillStates(values, node, time);
      if (this.gas.transport === undefined) continue;
      this.findTransport(ghost);
      for (let node = -1; node <= mesh.nodes; node++) side.holdTemperature(values, node);
    }
  }

  /** The same for one station, whose planes start at `first` in `source`. */
  loadLine(source: KernelArray, first: number, station: number, time: number): void {
    const { mesh, sides } = this;
    const values = this.slabs.view();
    const from = source.address + 8 * first;
    kernels().copyPlanes(this.at(PLANE.state, station), 8 * mesh.plane, from, 8 * mesh.stride);
    sides.bottom.fillStates(values, station, time);
    sides.top.fillStates(values, station, time);
    this.findTransport(station);
  }

  /** Writes the rates of a block that has been loaded. */
  evaluate(rate: KernelArray, { first, end }: StationBlock): void {
    const { mesh } = this;
    if (end === first) return;
    this.fluxAlong(first);
    for (let station = first; station < end; station++) {
      const index = mesh.index(station, 0);
      const line = rate.address + 8 * index;
      this.fluxAlong(station + 1);
      this.writeAcross(rate, index, station, true);
      this.subtractOutflow(line, station, PLANE.alongFace, mesh.slab);
      if (mesh.axisymmetric) this.addHoopTerms(line, station);
      if (mesh.nodes === mesh.stride) continue;
      const values = rate.view();
      for (let k = 0; k < 4; k++) values[index + k * mesh.stride + mesh.nodes] = 0;
    }
  }

  /** Writes the rate that the faces across one station give, from `first` on. Without slopes it is of first order. */
  writeAcross(rate: KernelArray, first: number, station: number, hasSlopes: boolean): void {
    const { mesh } = this;
    const { bottom, top } = this.sides;
    const faces = mesh.slot(PLANE.acrossFace, station);
    const ahead = mesh.slot(PLANE.state, station);
    this.inviscidFlux(faces, ahead, 1, mesh.nodes + 1, hasSlopes);
    const values = this.slabs.view();
    this.wallPressure[station] = bottom.seal(values, station);
    top.seal(values, station);
    this.viscousFlux(faces, ahead, 1, mesh.nodes + 1);
    bottom.insulate(values, station);
    top.insulate(values, station);
    rate.view().fill(0, first, first + 4 * mesh.stride);
    this.subtractOutflow(rate.address + 8 * first, station, PLANE.acrossFace, 1);
  }

  private at(group: number, station: number): number {
    return this.slabs.address + 8 * this.mesh.slot(group, station);
  }

  private fluxAlong(line: number): void {
    const { mesh, sides } = this;
    const faces = mesh.slot(PLANE.alongFace, line);
    const ahead = mesh.slot(PLANE.state, line);
    const count = line === 0 || line === mesh.stations ? mesh.nodes : 0;
    const side = line === 0 ? sides.left : sides.right;
    this.inviscidFlux(faces, ahead, mesh.slab, mesh.nodes, true);
    const values = this.slabs.view();
    for (let node = 0; node < count; node++) side.seal(values, node);
    this.viscousFlux(faces, ahead, mesh.slab, mesh.nodes);
    for (let node = 0; node < count; node++) side.insulate(values, node);
  }

  /** `ahead` is the slot of the cell after the first face, and `step` leads on through that face. */
  private inviscidFlux(
    faces: number,
    ahead: number,
    step: number,
    count: number,
    hasSlopes: boolean,
  ): void {
    const { mesh, gas, scheme } = this;
    const behind = ahead - step;
    const far = hasSlopes ? step : 0;
    const row = {
      values: this.slabs.view(),
      stride: mesh.plane,
      count,
      gamma: gas.gamma,
      cells: [behind - far, behind, ahead, ahead + far] as const,
      faces,
      flux: faces + FACE.flux * mesh.plane,
      work: mesh.work,
      isInLayer: step === 1 && gas.transport !== undefined,
    };
    scheme.flux(row, scheme.settings);
  }

  private viscousFlux(faces: number, ahead: number, step: number, count: number): void {
    const { mesh } = this;
    const { transport } = this.gas;
    if (transport === undefined) return;
    const base = this.slabs.address;
    const cells = base + 8 * (ahead + PLANE.transport * mesh.plane);
    kernels().subtractViscousFlux(
      base + 8 * (faces + FACE.flux * mesh.plane),
      cells - 8 * step,
      cells,
      8 * (step === 1 ? mesh.slab : 1),
      base + 8 * faces,
      8 * mesh.plane,
      8 * count,
      transport.dilatation,
      transport.conduction,
      mesh.axisymmetric,
    );
  }

  private findTransport(station: number): void {
    const { mesh, gas, sides } = this;
    if (gas.transport === undefined) return;
    const { reynolds, sutherland, viscosity } = gas.transport;
    const first = mesh.slot(PLANE.transport, station, -GHOSTS);
    const target = this.slabs.address + 8 * first;
    const state = target + 8 * mesh.plane * (PLANE.state - PLANE.transport);
    const constant = sutherland ?? 0;
    const scale = (1 + constant) / reynolds;
    kernels().transportVariables(target, state, 8 * mesh.plane, gas.heating, scale, constant);
    const values = this.slabs.view();
    if (sutherland === undefined) {
      for (let at = first + GHOSTS - 1; at <= first + GHOSTS + mesh.nodes; at++) {
        values[at] = viscosity(values[at + 3 * mesh.plane])[0] / reynolds;
      }
    }
    sides.bottom.holdTemperature(values, station);
    sides.top.holdTemperature(values, station);
  }

  private subtractOutflow(line: number, station: number, faces: number, step: number): void {
    const { mesh } = this;
    kernels().subtractOutflow(
      line,
      8 * mesh.stride,
      this.at(PLANE.state, station),
      this.at(PLANE.cell, station),
      this.at(faces, station),
      8 * step,
      8 * mesh.plane,
      8 * mesh.nodes,
    );
  }

  private addHoopTerms(line: number, station: number): void {
    const { mesh, gas } = this;
    const { addHoopPressure, subtractHoopStress } = kernels();
    const [plane, bytes] = [8 * mesh.plane, 8 * mesh.nodes];
    const radial = line + 16 * mesh.stride;
    const state = this.at(PLANE.state, station);
    addHoopPressure(radial, state, this.at(PLANE.cell, station), plane, bytes, gas.gamma);
    if (gas.transport === undefined) return;
    const cells = this.at(PLANE.transport, station);
    subtractHoopStress(radial, cells, 8 * mesh.slab, plane, bytes, gas.transport.dilatation);
  }
}
