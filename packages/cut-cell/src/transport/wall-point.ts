// The value at a boundary point: the wall's data where the flow enters, and else extrapolated from upstream.
import { movedTo, valueAt, type Place } from '../geometry/box.js';
import { carriesEquation, type BoundaryPoint, type CutGrid } from '../geometry/classify.js';
import { bestOf, gainOf, Interpolator, type Interpolant } from '../geometry/interpolation.js';
import { findSegments } from '../geometry/segments.js';

/** In cells: how far a characteristic is followed each way, and how far within the domain it starts. */
const [PROBE_LENGTH, PROBE_DEPTH] = [1e-2, 1e-7];
/** A cosine with the flow. Nodes that lie more squarely downstream feed on their own values, and a lower order is the lesser harm. */
const MOST_DOWNSTREAM = 0.7;
/** A cosine that is rounding error. */
const ACROSS = 1e-6;
/** Nodes upstream are preferred, unless they amplify errors this many times as much as others. */
const MOST_GAIN = 3;

/**
 * Whether the characteristic through a place on the wall comes out of the solid there. That needs no normal, which
 * a level set with kinks or NaN does not have. `inward` is a direction along `axis` that leads into the domain.
 */
export function entersAt(
  { box, inside }: CutGrid,
  { place, axis, inward }: Omit<BoundaryPoint, 'index'>,
  [speedX, speedY]: readonly number[],
): boolean {
  const speed = Math.hypot(speedX, speedY);
  if (!(speed > 0)) return false;
  const cell = box.widthAt(axis, place[axis]);
  const [x, y] = movedTo(place, axis, place[axis] + inward * PROBE_DEPTH * cell);
  const scale = (PROBE_LENGTH * cell) / speed;
  const segment = findSegments(
    (share) => valueAt(inside, [x + share * scale * speedX, y + share * scale * speedY, 0]),
    Float64Array.of(-1, 0, 1),
  ).find(({ from, to }) => from <= 0 && to >= 0);
  return segment !== undefined && segment.isCut[0] && !segment.isCut[1];
}

interface Extrapolation extends Interpolant {
  readonly axis: number;
  /** The direction along the axis in which its nodes lie. */
  readonly side: number;
}

export class WallPoint {
  readonly place: Place;
  /** Whether the wall's data hold here. */
  isGiven = false;
  /** The extrapolation in use. */
  nodes: readonly number[] = [];
  order = 0;
  private weights: readonly number[] = [];
  private readonly choices: readonly Extrapolation[];
  private direction: readonly number[] = [NaN, NaN];
  private enters = false;

  constructor(
    private readonly grid: CutGrid,
    readonly point: BoundaryPoint,
    interpolator: Interpolator,
  ) {
    const { box } = grid;
    this.place = point.place;
    this.choices = box.axes.flatMap((_, axis) => {
      const found = interpolator.along(point.place, axis);
      const [first] = found?.terms ?? [];
      if (found === undefined || !('node' in first)) return [];
      return { ...found, axis, side: Math.sign(box.placeOf(first.node)[axis] - point.place[axis]) };
    });
    this.use(bestOf(this.choices) ?? this.nearestNode());
  }

  /** Whether flow of this velocity enters. It also turns the extrapolation upstream. */
  meets(velocity: readonly number[]): boolean {
    const speed = Math.hypot(...velocity) || 1;
    const direction = velocity.map((part) => part / speed);
    if (direction.every((part, axis) => Math.abs(part - this.direction[axis]) < 1e-7))
      return this.enters;
    this.direction = direction;
    this.enters = entersAt(this.grid, this.point, direction);
    const downstream = ({ axis, side }: Extrapolation): number => side * direction[axis];
    const allowed = Math.max(MOST_DOWNSTREAM, Math.min(...this.choices.map(downstream)));
    const best = bestOf(this.choices.filter((choice) => downstream(choice) <= allowed));
    const upstream = bestOf(this.choices.filter((choice) => downstream(choice) < -ACROSS));
    if (best === undefined) return this.enters;
    const isAsGood = upstream?.order === best.order && gainOf(upstream) <= MOST_GAIN * gainOf(best);
    this.use(isAsGood ? upstream : best);
    return this.enters;
  }

  extrapolate(values: Float64Array): number {
    const { nodes, weights } = this;
    let sum = 0;
    for (let k = 0; k < nodes.length; k++) sum += weights[k] * values[nodes[k]];
    return sum;
  }

  private use({ terms, order }: Interpolant): void {
    this.nodes = terms.flatMap((term) => ('node' in term ? term.node : []));
    this.weights = terms.map(({ weight }) => weight);
    this.order = order;
  }

  /** In the tip of a corner, no line from the point has a node that carries the equation. */
  private nearestNode(): Interpolant {
    const { box } = this.grid;
    let [nearest, least] = [0, Infinity];
    for (let node = 0; node < box.size; node++) {
      if (!carriesEquation(this.grid, node)) continue;
      const [x, y] = box.placeOf(node);
      const distance = Math.hypot(x - this.place[0], y - this.place[1]);
      if (distance < least) [nearest, least] = [node, distance];
    }
    return { terms: [{ node: nearest, weight: 1 }], order: 1 };
  }
}

/** In the order of the boundary points. They read only nodes that carry the equation. */
export function wallPointsOf(grid: CutGrid, width: number): WallPoint[] {
  const interpolator = new Interpolator(grid, {
    width,
    hasValue: (node) => carriesEquation(grid, node),
    hasData: () => false,
  });
  return grid.boundaryPoints.map((point) => new WallPoint(grid, point, interpolator));
}
