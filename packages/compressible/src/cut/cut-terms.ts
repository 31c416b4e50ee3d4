// What a cut wall changes in the evaluation of each station. The kernels treat every node as regular,
// and these replace their results near the wall.
import { breakdownAt } from '../breakdown.js';
import { readState, writeState, type GasModel } from '../gas.js';
import type { FlowGrid } from '../grid.js';
import type { FlowMesh } from '../mesh.js';
import { checkClearance, checkCut } from './check-cut.js';
import { closuresOf, type Closure } from './closures.js';
import { cubicFit } from './cubic-fit.js';
import { NodeClasses } from './node-classes.js';
import { Shape, type CutWall } from './shape.js';
import { FITTED, WallFit, type FitSetting } from './wall-fit.js';

/** In cells. */
const MOST_WALL_DRIFT = 0.3;
/** In the order of the planes of the transport variables, after μ. */
const TRANSPORTED = [FITTED.u, FITTED.v, FITTED.temperature];

interface CutStation {
  readonly fringe: WallFit[];
  /** All nodes that carry no equation, and those of them that are behind the fringe. */
  readonly inactive: number[];
  readonly buried: number[];
  readonly along: { readonly node: number; readonly closure: Closure }[];
  readonly across: readonly Closure[];
}

export class CutTerms {
  readonly classes: NodeClasses;
  readonly setting: FitSetting;
  private readonly stations: readonly CutStation[];

  constructor(
    wall: CutWall,
    private readonly mesh: FlowMesh,
    private readonly gas: GasModel,
  ) {
    checkCut(wall, mesh, gas);
    const classes = (this.classes = new NodeClasses(new Shape(wall, mesh)));
    checkClearance(classes);
    this.setting = { mesh, gas, temperature: wall.temperature };
    this.stations = Array.from({ length: mesh.stations }, (_, i) => this.stationOf(i));
    for (let node = 0; node < mesh.nodes; node++) {
      for (const closure of closuresOf(mesh.along, (i) => classes.isActive([i, node]))) {
        this.stations[closure.position].along.push({ node, closure });
      }
    }
  }

  /** Whether some of a station's nodes carry no equation. */
  cuts(station: number): boolean {
    return this.stations[station].inactive.length > 0;
  }

  get fringe(): WallFit[] {
    return this.stations.flatMap(({ fringe }) => fringe);
  }

  /** Whether a node has a closure in either direction. */
  isIrregular(station: number, node: number): boolean {
    const { along, across } = this.stations[station];
    return (
      along.some((each) => each.node === node) || across.some((each) => each.position === node)
    );
  }

  /** Sets the fringe from the active nodes. */
  impose(station: number, state: Float64Array, grid: FlowGrid): void {
    const { mesh, gas } = this;
    const { fringe, buried } = this.stations[station];
    if (!this.cuts(station)) return;
    const position = grid.position.bind(grid);
    for (const each of fringe) {
      const node = each.fit.centre[1];
      each.update(state, position);
      if (each.drift > MOST_WALL_DRIFT) {
        const problem = `the grid has moved more than ${MOST_WALL_DRIFT} cells past the cut wall`;
        const cure = 'Weaken what moves the grid, or give fewer cells across.';
        throw breakdownAt(position(station, node), station, node, problem, cure);
      }
      writeState(state, mesh.index(station, node), mesh.stride, gas.gamma, each.atCentre());
    }
    if (buried.length === 0) return;
    // No rate takes the buried nodes, but the kernels need a gas there.
    const top = mesh.index(station, fringe.at(-1)?.fit.centre[1] ?? 0);
    const rest = { ...readState(state, top, mesh.stride, gas.gamma), u: 0, v: 0 };
    for (const node of buried)
      writeState(state, mesh.index(station, node), mesh.stride, gas.gamma, rest);
  }

  /** `slopes` has the ξ and then the η derivatives of the station's transport `variables`. */
  correctSlopes(station: number, slopes: Float64Array, variables: Float64Array): void {
    const { mesh } = this;
    const { stride } = mesh;
    const { cells } = this.classes.shape;
    const { fringe, along, across } = this.stations[station];
    for (let plane = 1; plane < 4; plane++) {
      const offset = plane * stride;
      for (const { node, closure } of along) {
        const first = mesh.index(closure.first, node) + offset;
        slopes[offset + node] = dot(closure.central, variables, first, 4 * stride);
      }
      for (const { position, first, central } of across) {
        const start = mesh.index(station, first) + offset;
        slopes[4 * stride + offset + position] = dot(central, variables, start, 1);
      }
      const quantity = TRANSPORTED[plane - 1];
      for (const { fit, coefficients } of fringe) {
        const index = offset + fit.centre[1];
        slopes[index] = cells[0] * coefficients[quantity + 1];
        slopes[4 * stride + index] = cells[1] * coefficients[quantity + 2];
      }
    }
  }

  /** Corrects ∂F/∂η in the station's `rate`, from the planes of 2F₊ and 2F₋. */
  correctAcross(station: number, rate: Float64Array, flux: Float64Array): void {
    const { mesh } = this;
    const { stride } = mesh;
    for (const { position, first, forward, backward } of this.stations[station].across) {
      for (let offset = 0; offset < 4 * stride; offset += stride) {
        const rising = dot(forward, flux, offset + first, 1);
        const falling = dot(backward, flux, 4 * stride + offset + first, 1);
        rate[mesh.index(station, position) + offset] = (rising + falling) / 2;
      }
    }
  }

  /** Corrects ∂E/∂ξ in `line`. The `ring` holds the split fluxes of the latest stations. */
  correctAlong(station: number, line: Float64Array, ring: Float64Array): void {
    const { stride } = this.mesh;
    for (const { node, closure } of this.stations[station].along) {
      const { first, forward, backward } = closure;
      for (let index = node; index < 4 * stride; index += stride) {
        let sum = 0;
        for (let k = 0; k < forward.length; k++) {
          const at = ((8 * stride * (first + k)) % ring.length) + index;
          sum += forward[k] * ring[at] + backward[k] * ring[at + 4 * stride];
        }
        line[index] = sum / 2;
      }
    }
  }

  clearRate(station: number, rate: Float64Array): void {
    const { mesh } = this;
    for (const node of this.stations[station].inactive) {
      for (let k = 0; k < 4; k++) rate[mesh.index(station, node) + k * mesh.stride] = 0;
    }
  }

  private stationOf(i: number): CutStation {
    const { classes, mesh } = this;
    const inactive = [...mesh.across.nodes.keys()].filter((j) => !classes.isActive([i, j]));
    const fringe = inactive.flatMap((j) => {
      const seeds = classes.activeNeighbours([i, j]);
      if (seeds.length === 0) return [];
      return new WallFit(this.setting, cubicFit(classes, [i, j], seeds), classes.anchorOf([i, j]));
    });
    const across = closuresOf(mesh.across, (j) => classes.isActive([i, j]));
    const buried = inactive.filter((j) => classes.isBuried([i, j]));
    return { fringe, inactive, buried, across, along: [] };
  }
}

function dot(weights: Float64Array, values: Float64Array, first: number, step: number): number {
  let sum = 0;
  for (let k = 0; k < weights.length; k++) sum += weights[k] * values[first + k * step];
  return sum;
}
