// Where the vertices of a grid are, and how they move.
import type { GridMap, Position } from '@numerov/compressible';
import { positionSlope } from '@numerov/compressible/internal';
import type { KernelArray, Workspace } from '@numerov/wasm';
import { PLANE, type CellMesh } from './cell-mesh.js';
import { kernels } from './kernels.js';

/** Writes the vertices of the line before a station, and their velocities, into the slabs. */
export type LinePlacer = (line: number, time: number) => void;

export interface CellGrid {
  readonly moves: boolean;
  create(mesh: CellMesh, slabs: KernelArray, workspace: Workspace): LinePlacer;
}

/** A rigid body at one time: its origin with that point's velocity, and its turn about it. */
export interface Pose {
  readonly x: number;
  readonly y: number;
  readonly u: number;
  readonly v: number;
  /** Anticlockwise, in radians, and its rate. */
  readonly angle: number;
  readonly spin: number;
}

export const AT_REST: Pose = { x: 0, y: 0, u: 0, v: 0, angle: 0, spin: 0 };

/** A grid from (ξ, η) in the unit square, with η to the left of ξ. It is carried by a `pose`, or by a function of time. */
export function rigidGrid(
  map: (xi: number, eta: number) => Position,
  pose: Pose | ((time: number) => Pose) = AT_REST,
): CellGrid {
  const poseAt = typeof pose === 'function' ? pose : () => pose;
  function create(mesh: CellMesh, slabs: KernelArray, workspace: Workspace): LinePlacer {
    const { stations, nodes, plane } = mesh;
    const places = new Float64Array(2 * plane * (stations + 1));
    for (let line = 0; line <= stations; line++) {
      for (let node = 0; node <= nodes; node++) {
        const at = 2 * plane * line + node;
        [places[at], places[at + plane]] = map(line / stations, node / nodes);
      }
    }
    const rest = workspace.float64From(places);
    let [current, posedAt] = [AT_REST, NaN];
    return (line, time) => {
      if (time !== posedAt) [current, posedAt] = [poseAt(time), time];
      const { x, y, u, v, angle, spin } = current;
      kernels().placeRigidly(
        slabs.address + 8 * mesh.slot(PLANE.vertex, line),
        rest.address + 16 * plane * line,
        8 * plane,
        8 * (nodes + 1),
        Math.cos(angle),
        Math.sin(angle),
        spin,
        x,
        y,
        u,
        v,
      );
    };
  }
  return { moves: typeof pose === 'function', create };
}

/** A grid that changes its shape. The velocities of its vertices are differences of the map in time. */
export function deformingGrid(map: GridMap): CellGrid {
  function create(mesh: CellMesh, slabs: KernelArray): LinePlacer {
    const { stations, nodes, plane } = mesh;
    return (line, time) => {
      for (let node = 0; node <= nodes; node++) {
        const placeAt = (shift: number): Position =>
          map(line / stations, node / nodes, time + shift);
        const vertex = [...placeAt(0), ...positionSlope(placeAt)];
        const values = slabs.view();
        const at = mesh.slot(PLANE.vertex, line, node);
        for (const [k, value] of vertex.entries()) values[at + k * plane] = value;
      }
    };
  }
  return { moves: true, create };
}
