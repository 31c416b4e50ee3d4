// Which nodes carry the equations, after the dropped points of Duan, Wang & Zhong 2010.
import { DIRECTIONS, distanceBetween, type CutPoint, type Place, type Shape } from './shape.js';

/** In cells: a node with the solid this near along a grid line is dropped, which keeps steps long. */
const THETA = 0.5;
/** The nodes above a bottom node that its one-sided rows take. */
const HEADROOM = 4;
/** In cells. */
const NEAR = 3;

/**
 * An active node carries the equations. The fringe is the other nodes next to those, on either side of
 * the wall and within half a cell of it. They take their values from the wall, and end the grid lines.
 */
export class NodeClasses {
  private readonly fluid: Uint8Array;
  private readonly active: Uint8Array;

  constructor(readonly shape: Shape) {
    const { stations, nodes } = shape.mesh;
    const flags = (test: (place: Place) => boolean): Uint8Array =>
      new Uint8Array(stations * nodes).map((_, k) =>
        Number(test([Math.floor(k / nodes), k % nodes])),
      );
    this.fluid = flags((place) => shape.isFluid(place));
    this.active = flags((place) => this.isFluid(place) && this.solidNear(place).length === 0);
    if (shape.mesh.sides.bottom.type !== 'no-slip') return;
    for (let first = 0; first < stations * nodes; first += nodes) {
      if (this.active.subarray(first, first + HEADROOM + 1).includes(0)) this.active[first] = 0;
    }
  }

  isFluid(node: Place): boolean {
    return this.has(this.fluid, node);
  }

  isActive(node: Place): boolean {
    return this.has(this.active, node);
  }

  activeNeighbours([i, j]: Place): Place[] {
    return DIRECTIONS.map(([di, dj]): Place => [i + di, j + dj]).filter((node) =>
      this.isActive(node),
    );
  }

  /** Whether a node is behind the fringe, so that its values mean nothing. */
  isBuried(node: Place): boolean {
    return !this.isActive(node) && this.activeNeighbours(node).length === 0;
  }

  /** Those within a few cells of any place, nearest first. */
  activeNodesNear(place: Place): Place[] {
    const found: Place[] = [];
    for (let di = -NEAR; di <= NEAR; di++) {
      for (let dj = -NEAR; dj <= NEAR; dj++) {
        const node: Place = [Math.round(place[0]) + di, Math.round(place[1]) + dj];
        if (this.isActive(node)) found.push(node);
      }
    }
    return found.sort((a, b) => distanceBetween(a, place) - distanceBetween(b, place));
  }

  /** The point of the wall that a fringe node takes its values from: the nearest along a grid line. */
  anchorOf(node: Place): CutPoint {
    const { shape } = this;
    const [i, j] = node;
    const crossings = this.isFluid(node)
      ? this.solidNear(node).map((solid) => shape.crossing(node, solid))
      : this.activeNeighbours(node).map((fluid) => shape.crossing(fluid, node));
    if (j === 0 && this.isFluid(node) && shape.mesh.sides.bottom.type === 'no-slip') {
      return shape.bottomPoint(i);
    }
    const distance = ({ place }: CutPoint): number => distanceBetween(place, node);
    return crossings.reduce((a, b) => (distance(b) < distance(a) ? b : a));
  }

  private solidNear([i, j]: Place): Place[] {
    return DIRECTIONS.map(([di, dj]): Place => [i + THETA * di, j + THETA * dj]).filter(
      (place) => this.shape.isOnGrid(place) && !this.shape.isFluid(place),
    );
  }

  private has(flags: Uint8Array, node: Place): boolean {
    return this.shape.isOnGrid(node) && flags[node[0] * this.shape.mesh.nodes + node[1]] === 1;
  }
}
