// The cells of a structured grid, and how values on them are stored.
import type { FlowState, NoSlipWall } from '@numerov/compressible';
import { MAX_FLOW_NODES } from '@numerov/compressible/internal';
import { checkNumber, NumerovError } from '@numerov/core';

/** The layers of ghost cells around the grid. */
export const GHOSTS = 2;

/** Where each group of planes starts in a station's slab, as in kernels/planes.ts. */
export const PLANE = {
  /** ρ, ρu, ρv and ρe. */
  state: 0,
  /** μ, u, v and T. The viscous kernels read the centre after them. */
  transport: 4,
  /** x, y and 1/volume. */
  cell: 8,
  /** x, y and their rates, on the line before the station. */
  vertex: 11,
  /** On that line too. A face has its normal, its velocity and its area, and then four fluxes. */
  alongFace: 15,
  /** Below each cell, and above the last. */
  acrossFace: 24,
  count: 33,
} as const;

/** The planes of a face. */
export const FACE = { normal: 0, velocity: 2, area: 4, flux: 5 } as const;

export type CellSide =
  | Omit<NoSlipWall, 'massFlux'>
  | { readonly type: 'slip' | 'periodic' | 'axis' | 'outflow' }
  | { readonly type: 'inflow'; readonly state: (x: number, y: number, time: number) => FlowState };

/** Left and right are the ends of ξ, and bottom and top those of η. A `slip` side is also a mirror. */
export interface CellSides {
  readonly left: CellSide;
  readonly right: CellSide;
  readonly bottom: CellSide;
  readonly top: CellSide;
}

export interface CellMeshOptions {
  readonly cells: readonly [along: number, across: number];
  readonly sides: CellSides;
  /** Whether y is a radius. */
  readonly axisymmetric?: boolean;
}

const SIDE_TYPES = ['no-slip', 'slip', 'periodic', 'axis', 'inflow', 'outflow'];

function checkSides({ sides, axisymmetric = false }: CellMeshOptions): void {
  const opposites = { left: 'right', right: 'left', bottom: 'top', top: 'bottom' } as const;
  for (const name of ['left', 'right', 'bottom', 'top'] as const) {
    const refusal = (problem: string, cure: string): NumerovError =>
      new NumerovError('invalid-input', problem, { place: `sides.${name}`, cure });
    const { type } = sides[name];
    if (!SIDE_TYPES.includes(type)) {
      throw refusal(`cannot be ${type}`, `Give one of ${SIDE_TYPES.join(', ')}.`);
    }
    if (type === 'axis' && !axisymmetric) {
      throw refusal('cannot be an axis', 'Make the flow axisymmetric, or the side slip.');
    }
    if (type === 'periodic' && sides[opposites[name]].type !== type) {
      throw refusal(`and ${opposites[name]} must both be periodic`, 'Change one of them.');
    }
  }
}

/**
 * A station is a line of cells across the flow. A state holds one after another, each as the planes of
 * ρ, ρu, ρv and ρe. The solver works on slabs, which add ghost cells, geometry and fluxes.
 */
export class CellMesh {
  readonly sides: CellSides;
  readonly axisymmetric: boolean;
  readonly stations: number;
  /** The cells of each station. */
  readonly nodes: number;
  /** The length of a state's plane: `nodes`, rounded up to an even number. */
  readonly stride: number;
  readonly fieldSize: number;
  /** The lengths of a slab's plane, and of a slab. */
  readonly plane: number;
  readonly slab: number;
  /** Where a scheme's work planes start, after the slabs. */
  readonly work: number;

  constructor(options: CellMeshOptions) {
    const { cells } = options;
    for (const count of cells) checkNumber('cells', count, { integer: true, min: GHOSTS });
    if (cells[0] * cells[1] > MAX_FLOW_NODES) {
      throw new NumerovError('limit-exceeded', `${cells.join(' x ')} are too many`, {
        place: 'cells',
        cure: `Give at most ${MAX_FLOW_NODES} in all.`,
      });
    }
    checkSides(options);
    this.sides = options.sides;
    this.axisymmetric = options.axisymmetric ?? false;
    [this.stations, this.nodes] = cells;
    this.stride = this.nodes + (this.nodes % 2);
    this.fieldSize = 4 * this.stride * this.stations;
    this.plane = this.stride + 2 * GHOSTS;
    this.slab = PLANE.count * this.plane;
    this.work = this.slab * (this.stations + 2 * GHOSTS);
  }

  /** Where a cell's density is in a state. Its other values follow, `stride` apart. */
  index(station: number, node: number): number {
    return 4 * this.stride * station + node;
  }

  /** Where a value is in the slabs. Ghost cells have the indices just outside the grid. */
  slot(plane: number, station: number, node = 0): number {
    return this.slab * (station + GHOSTS) + this.plane * plane + node + GHOSTS;
  }
}
