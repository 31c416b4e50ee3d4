// Values between the nodes, one axis at a time, along lines that stop at the wall.
import { derivativeWeights } from '@numerov/stencil';
import { COINCIDENT, movedTo, profileAlong, valueAt, type Place } from './box.js';
import type { CutGrid } from './classify.js';
import { findSegments, subdivided, type Segment } from './segments.js';

/** A weight on the value at a node, or on the wall's data at a place. */
export type Term = { readonly weight: number } & (
  { readonly node: number } | { readonly wall: Place }
);

export interface Interpolant {
  readonly terms: readonly Term[];
  /** The fewest points on any of its lines, which is its order. */
  readonly order: number;
}

export interface InterpolationRule {
  /** The points along each line. */
  readonly width: number;
  readonly hasValue: (node: number) => boolean;
  readonly hasData: (wall: Place) => boolean;
}

interface Candidate extends Interpolant {
  readonly coordinate: number;
}

/** In cells: a point that is nearer than this to one on the wall would add only rounding error. */
const CROWDED = 0.05;
/** A line reaches this many cells further than its window, to make up for points that it leaves out. */
const SPARE_CELLS = 2;

/** A place of the domain within rounding of this one, if there is one. */
export function nudgedInside({ box, inside }: CutGrid, place: Place): Place | undefined {
  if (valueAt(inside, place) > 0) return place;
  const steps = box.axes.map((_, axis) => 10 * COINCIDENT * box.widthAt(axis, place[axis]));
  for (let code = 0; code < 3 ** steps.length; code++) {
    const near = [...place];
    for (const [axis, nodes] of box.axes.entries()) {
      const moved = place[axis] + ((Math.floor(code / 3 ** axis) % 3) - 1) * steps[axis];
      near[axis] = Math.max(nodes[0], Math.min(moved, nodes[nodes.length - 1]));
    }
    if (valueAt(inside, near) > 0) return near;
  }
  return undefined;
}

/** Σ |weights|, by which errors in the values can grow. */
export function gainOf({ terms }: Interpolant): number {
  return terms.reduce((sum, { weight }) => sum + Math.abs(weight), 0);
}

/** That of the highest order, and then of the least gain. */
export function bestOf(choices: readonly (Interpolant | undefined)[]): Interpolant | undefined {
  return choices
    .filter((choice) => choice !== undefined)
    .sort((a, b) => b.order - a.order || gainOf(a) - gainOf(b))
    .at(0);
}

export class Interpolator {
  constructor(
    private readonly grid: CutGrid,
    private readonly rule: InterpolationRule,
  ) {}

  /** At a place of the domain. Undefined if nothing around it has a value. */
  at(place: Place): Interpolant | undefined {
    const { box, isOutside } = this.grid;
    const positions = box.axes.map((_, axis) => box.inCells(axis, place[axis]));
    const offAxes = [...positions.keys()].filter(
      (axis) => Math.abs(positions[axis] - Math.round(positions[axis])) > COINCIDENT,
    );
    if (offAxes.length === 0) {
      const node = positions.reduce((sum, at, axis) => sum + Math.round(at) * box.strides[axis], 0);
      if (isOutside[node]) return this.onWall(place);
      if (!this.rule.hasValue(node)) return undefined;
      return { terms: [{ node, weight: 1 }], order: this.rule.width };
    }
    let best: Interpolant | undefined;
    for (const axis of offAxes) {
      best = bestOf([best, this.along(place, axis)]);
      if (best?.order === this.rule.width && gainOf(best) < 2 ** offAxes.length) break;
    }
    return best;
  }

  /** The same, but a place on the wall or on a short chord may also be reached across its mesh line. */
  around(place: Place): Interpolant | undefined {
    const direct = this.at(place);
    if (direct?.order === this.rule.width) return direct;
    return bestOf([direct, ...this.grid.box.axes.map((_, axis) => this.along(place, axis))]);
  }

  /** From the points at which the line along an axis meets the wall and other mesh lines than the place's own. */
  along(place: Place, axis: number): Interpolant | undefined {
    const chosen = this.pointsAlong(place, axis);
    if (chosen.length === 0) return undefined;
    const coordinates = chosen.map(({ coordinate }) => coordinate);
    const [weights] = derivativeWeights(coordinates, place[axis], 0);
    return {
      terms: chosen.flatMap(({ terms }, k) =>
        terms.map((term) => ({ ...term, weight: term.weight * weights[k] })),
      ),
      order: Math.min(chosen.length, ...chosen.map(({ order }) => order)),
    };
  }

  private onWall(wall: Place): Interpolant | undefined {
    if (!this.rule.hasData(wall)) return undefined;
    return { terms: [{ wall, weight: 1 }], order: this.rule.width };
  }

  /** The nearest points. One that is itself of low order, as on a short chord, is taken only for want of others. */
  private pointsAlong(place: Place, axis: number): Candidate[] {
    const { box } = this.grid;
    const { width } = this.rule;
    const own = Math.round(box.inCells(axis, place[axis]));
    const reach = width + SPARE_CELLS;
    const nodes = box.axes[axis].subarray(Math.max(0, own - reach), own + reach + 1);
    const segment = this.segmentAround(place, axis, nodes);
    if (segment === undefined) return [];
    const distanceTo = (coordinate: number): number => Math.abs(coordinate - place[axis]);
    const cell = box.widthAt(axis, place[axis]);
    const walls = [segment.from, segment.to].flatMap((coordinate, end) => {
      const wall = segment.isCut[end] ? this.onWall(movedTo(place, axis, coordinate)) : undefined;
      return wall ? { ...wall, coordinate } : [];
    });
    if (walls.length === 2 && segment.to - segment.from < COINCIDENT * cell) return [walls[0]];
    const crossings = [...nodes]
      .filter((at) => at >= segment.from && at <= segment.to && at !== place[axis])
      .filter((at) => walls.every(({ coordinate }) => Math.abs(at - coordinate) > CROWDED * cell))
      .sort((a, b) => distanceTo(a) - distanceTo(b));
    const found: Candidate[] = [];
    for (const coordinate of crossings) {
      if (found.filter(({ order }) => order === width).length === width) break;
      const crossing = this.at(movedTo(place, axis, coordinate));
      if (crossing) found.push({ ...crossing, coordinate });
    }
    const nearestFirst = [...walls, ...found].sort(
      (a, b) => distanceTo(a.coordinate) - distanceTo(b.coordinate),
    );
    for (let wanted = width; wanted > 0; wanted--) {
      const usable = nearestFirst.filter(({ order }) => order >= wanted);
      if (usable.length >= wanted) return usable.slice(0, width);
    }
    return [];
  }

  private segmentAround(place: Place, axis: number, nodes: Float64Array): Segment | undefined {
    const { inside, samples } = this.grid;
    const own = place[axis];
    const coordinates = Float64Array.from(new Set([...subdivided(nodes, samples), own])).sort();
    const gapTo = ({ from, to }: Segment): number => Math.max(from - own, own - to);
    const slack = COINCIDENT * (nodes[1] - nodes[0]);
    return findSegments(profileAlong(inside, place, axis), coordinates)
      .sort((a, b) => gapTo(a) - gapTo(b))
      .find((segment) => gapTo(segment) <= slack);
  }
}

export function evaluateTerms(
  terms: readonly Term[],
  values: Float64Array,
  dataAt: (wall: Place) => number,
): number {
  return terms.reduce(
    (sum, term) => sum + term.weight * ('node' in term ? values[term.node] : dataAt(term.wall)),
    0,
  );
}
