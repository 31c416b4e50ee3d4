// The faces, volumes and centres of the cells around one block of stations.
import type { FlowState, Position, StationBlock } from '@numerov/compressible';
import { NumerovError } from '@numerov/core';
import type { KernelArray, Workspace } from '@numerov/wasm';
import type { CellGrid, LinePlacer } from './cell-grid.js';
import { FACE, GHOSTS, PLANE, type CellMesh } from './cell-mesh.js';
import type { GridSide, GridSides } from './ghost-cells.js';
import { kernels } from './kernels.js';

/** What the rates of a block depend on. */
export interface Neighbourhood {
  readonly stations: readonly number[];
  /** The lines of vertices around them. */
  readonly lines: readonly number[];
  /** The ends of the grid that the block touches, each with its first station of ghosts. */
  readonly ends: readonly { readonly side: GridSide; readonly ghost: number }[];
}

function neighbourhoodOf(mesh: CellMesh, sides: GridSides, block: StationBlock): Neighbourhood {
  const count = mesh.stations;
  const isPeriodic = mesh.sides.left.type === 'periodic';
  const reached = Array.from(block.owned).flatMap((own) => [own - GHOSTS, own, own + GHOSTS]);
  const wrapped = reached.map((station) => (isPeriodic ? (station + count) % count : station));
  const stations = [...new Set(wrapped)].filter((station) => station >= 0 && station < count);
  return {
    stations: stations.sort((a, b) => a - b),
    lines: [...new Set(stations.flatMap((station) => [station, station + 1]))],
    ends: [
      ...(block.owns(0) ? [{ side: sides.left, ghost: -1 }] : []),
      ...(block.owns(count - 1) ? [{ side: sides.right, ghost: count }] : []),
    ],
  };
}

export class CellGeometry {
  private readonly placeLine: LinePlacer;
  private readonly neighbourhoods = new WeakMap<StationBlock, Neighbourhood>();
  private placedFor: StationBlock | undefined;
  private placedAt = NaN;

  constructor(
    private readonly mesh: CellMesh,
    private readonly grid: CellGrid,
    private readonly sides: GridSides,
    private readonly slabs: KernelArray,
    workspace: Workspace,
  ) {
    this.placeLine = grid.create(mesh, slabs, workspace);
  }

  around(block: StationBlock): Neighbourhood {
    const found = this.neighbourhoods.get(block) ?? neighbourhoodOf(this.mesh, this.sides, block);
    this.neighbourhoods.set(block, found);
    return found;
  }

  /** A cell's centre, as of the last `place`. */
  position(station: number, node: number): Position {
    const at = this.mesh.slot(PLANE.cell, station, node);
    const values = this.slabs.view();
    return [values[at], values[at + this.mesh.plane]];
  }

  /** The speed of a gas through a face on the line before a station, as of the last `place`. */
  speedThrough(line: number, node: number, { u, v }: FlowState): number {
    const values = this.slabs.view();
    const onFace = (plane: number): number =>
      values[this.mesh.slot(PLANE.alongFace + plane, line, node)];
    const [slipX, slipY] = [u - onFace(FACE.velocity), v - onFace(FACE.velocity + 1)];
    return slipX * onFace(FACE.normal) + slipY * onFace(FACE.normal + 1);
  }

  place(time: number, block: StationBlock): void {
    if (block === this.placedFor && (time === this.placedAt || !this.grid.moves)) return;
    this.placedFor = undefined;
    const { mesh, sides } = this;
    const { measureCells, measureFaces } = kernels();
    const { stations, lines, ends } = this.around(block);
    const { axisymmetric } = mesh;
    const [plane, bytes] = [8 * mesh.plane, 8 * mesh.nodes];
    const at = (group: number, station: number): number =>
      this.slabs.address + 8 * mesh.slot(group, station);
    for (const line of lines) {
      this.placeLine(line, time);
      const vertices = at(PLANE.vertex, line);
      measureFaces(at(PLANE.alongFace, line), vertices, vertices + 8, plane, bytes, axisymmetric);
    }
    const values = this.slabs.view();
    for (const station of stations) {
      const line = at(PLANE.vertex, station);
      const next = at(PLANE.vertex, station + 1);
      measureFaces(at(PLANE.acrossFace, station), next, line, plane, bytes + 8, axisymmetric);
      measureCells(at(PLANE.cell, station), line, next, plane, bytes, axisymmetric);
      this.requireUnfolded(values, station, time);
      sides.bottom.placeCentre(values, station);
      sides.top.placeCentre(values, station);
    }
    for (const { side, ghost } of ends) {
      for (let node = 0; node < mesh.nodes; node++) side.placeCentre(values, node);
      this.placeCorners(values, ghost);
    }
    [this.placedFor, this.placedAt] = [block, time];
  }

  /** Each corner ghost completes a parallelogram. */
  private placeCorners(values: Float64Array, ghost: number): void {
    const { mesh } = this;
    const inward = ghost < 0 ? mesh.slab : -mesh.slab;
    for (const node of [-1, mesh.nodes]) {
      const up = node < 0 ? 1 : -1;
      for (const plane of [PLANE.cell, PLANE.cell + 1]) {
        const at = mesh.slot(plane, ghost, node);
        values[at] = values[at + inward] + values[at + up] - values[at + inward + up];
      }
    }
  }

  private requireUnfolded(values: Float64Array, station: number, time: number): void {
    const first = this.mesh.slot(PLANE.cell + 2, station);
    for (let node = 0; node < this.mesh.nodes; node++) {
      if (values[first + node] > 0 && values[first + node] < Infinity) continue;
      const problem = `is folded or left-handed at station ${station}, cell ${node}, t = ${time}`;
      throw new NumerovError('invalid-input', problem, {
        place: 'grid',
        cure: 'Let η run to the left of ξ, and keep y above 0 if it is a radius.',
      });
    }
  }
}
