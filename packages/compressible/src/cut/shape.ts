// A solid among the nodes of a grid. Places are counted in cells: i along, and j across.
import type { Position } from '../grid.js';
import type { FlowMesh } from '../mesh.js';

/** A solid at rest with a no-slip wall, which cuts the grid. */
export interface CutWall {
  /**
   * Positive in the flow. Only its sign is used. It is also given the point's ξ and η in the
   * `reference` grid, and must be defined a little beyond the grid.
   */
  readonly inside: (x: number, y: number, xi: number, eta: number) => number;
  /** That of a no-slip bottom side must be the same, where the two meet. */
  readonly temperature: number | 'adiabatic';
  /** The grid on which nodes are classed. The true one may move 0.3 cells from it at the wall. */
  readonly reference: (xi: number, eta: number) => Position;
}

export type Place = readonly [i: number, j: number];

/** A point of the wall, with its place in the reference grid and its unit normal into the flow. */
export interface CutPoint {
  readonly place: Place;
  readonly x: number;
  readonly y: number;
  readonly normalX: number;
  readonly normalY: number;
}

export const DIRECTIONS: readonly Place[] = [
  [0, 1],
  [1, 0],
  [0, -1],
  [-1, 0],
];

export function distanceBetween(a: Place, b: Place): number {
  return Math.hypot(a[0] - b[0], a[1] - b[1]);
}

/** In cells. A solid that rises less than this above the bottom side is no solid. */
const SKIN = 1e-6;
/** In cells: the radius of the circle on which the wall's direction is found. */
const PROBE_RADIUS = 1e-3;
const BISECTIONS = 44;

/** The share of the way, from 0 in the flow to 1 in the solid, at which the wall lies. */
function bisect(isFluid: (share: number) => boolean): number {
  let [fluid, solid] = [0, 1];
  for (let step = 0; step < BISECTIONS; step++) {
    const middle = (fluid + solid) / 2;
    if (isFluid(middle)) fluid = middle;
    else solid = middle;
  }
  return fluid;
}

export class Shape {
  /** Along and across. */
  readonly cells: Place;

  constructor(
    private readonly wall: CutWall,
    readonly mesh: FlowMesh,
  ) {
    this.cells = [Math.round(1 / mesh.along.nodes[1]), Math.round(1 / mesh.across.nodes[1])];
  }

  positionOf([i, j]: Place): Position {
    return this.wall.reference(i / this.cells[0], j / this.cells[1]);
  }

  isOnGrid([i, j]: Place): boolean {
    return i >= 0 && j >= 0 && i <= this.mesh.stations - 1 && j <= this.mesh.nodes - 1;
  }

  /** Below the bottom side, the solid goes on as it meets that side. */
  isFluid([i, j]: Place): boolean {
    const xi = i / this.cells[0];
    const eta = Math.max(j, SKIN) / this.cells[1];
    return this.wall.inside(...this.wall.reference(xi, eta), xi, eta) > 0;
  }

  /** Where the wall cuts the segment from a place in the flow to one in the solid. */
  crossing(fluid: Place, solid: Place): CutPoint {
    const [di, dj] = [solid[0] - fluid[0], solid[1] - fluid[1]];
    const along = (share: number): Place => [fluid[0] + share * di, fluid[1] + share * dj];
    const place = along(bisect((share) => this.isFluid(along(share))));
    const outward = Math.atan2(-dj, -di);
    const around = (angle: number): Place => [
      place[0] + PROBE_RADIUS * Math.cos(angle),
      place[1] + PROBE_RADIUS * Math.sin(angle),
    ];
    // The wall leaves a small circle on each side of the segment. This needs no gradient of the level set.
    const [behind, ahead] = [Math.PI, -Math.PI].map((turn) => {
      const at = (share: number): Place => around(outward + share * turn);
      return at(bisect((share) => at(share)[1] >= 0 && this.isFluid(at(share))));
    });
    return this.pointAt(place, behind, ahead);
  }

  /** A point of the bottom side. */
  bottomPoint(i: number): CutPoint {
    return this.pointAt([i, 0], [i - PROBE_RADIUS, 0], [i + PROBE_RADIUS, 0]);
  }

  /** The flow is to the left of the way from `behind` to `ahead`. */
  private pointAt(place: Place, behind: Place, ahead: Place): CutPoint {
    const [[x, y], from, to] = [place, behind, ahead].map((each) => this.positionOf(each));
    const length = Math.hypot(to[0] - from[0], to[1] - from[1]);
    return {
      place,
      x,
      y,
      normalX: (from[1] - to[1]) / length,
      normalY: (to[0] - from[0]) / length,
    };
  }
}
