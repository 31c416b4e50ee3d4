// The point classes of Duan, Wang & Zhong 2010, from a level set.
import { checkNumber, NumerovError, type CutRun, type SpatialField } from '@numerov/core';
import { Box, COINCIDENT, movedTo, profileAlong, type Place } from './box.js';
import { findSegments, subdivided, type Segment } from './segments.js';

/** What a node is along one axis. An irregular node is a kept one within `reach` of a boundary point. */
export const PointClass = { outside: 0, dropped: 1, irregular: 2, regular: 3 } as const;

/** Where a mesh line meets the wall. */
export interface BoundaryPoint {
  /** Its place in `boundaryPoints`. */
  readonly index: number;
  /** Within rounding of the wall, on the side of the domain. */
  readonly place: Place;
  readonly axis: number;
  /** The direction along the axis in which its run lies. */
  readonly inward: 1 | -1;
}

/** Nodes of the domain that follow each other on a mesh line, with no solid between them. */
export interface Run extends CutRun {
  readonly axis: number;
  /** The node at the start of the line. Positions count from it. */
  readonly origin: number;
  /** The positions of its first node and its last. */
  readonly nodes: readonly [number, number];
  /** The same without the dropped nodes. The first is past the last if none is kept. */
  readonly kept: readonly [number, number];
  readonly ends: readonly [BoundaryPoint | undefined, BoundaryPoint | undefined];
}

export interface ClassifyOptions {
  /** A node that is nearer to a boundary point than this many cells is dropped. Default 0.5. */
  readonly theta?: number;
  /** The number of irregular nodes at each cut. Default 2. */
  readonly reach?: number;
  /** A run that would be left with fewer points keeps all nodes but those next to the wall. Default 0. */
  readonly leastPoints?: number;
  /** Samples of the level set in each cell of a line. Default: from 32 on coarse meshes to 2 on fine ones. */
  readonly samples?: number;
}

export interface CutGrid {
  readonly box: Box;
  readonly inside: SpatialField;
  readonly samples: number;
  /** For each node. One on the wall is outside. */
  readonly isOutside: Uint8Array;
  /** For each node, along how many axes it is dropped. One that is inside, with none, carries the equation. */
  readonly droppedWays: Uint8Array;
  /** For each axis, the `PointClass` of each node. */
  readonly classes: readonly Uint8Array[];
  /** For each axis. */
  readonly runs: readonly (readonly Run[])[];
  readonly boundaryPoints: readonly BoundaryPoint[];
}

/** In cells: what even a short run drops. */
const LEAST_THETA = 1e-3;
/** In cells: a node this little nearer than theta is kept. On a tangent line, a wall has only half of its digits. */
const TIE = 1e-5;
/** By default the level set is sampled about this often. */
const SAMPLE_BUDGET = 500_000;

interface Stretch extends Segment {
  readonly origin: number;
  readonly nodes: readonly [number, number];
}

/** The positions of the first and the last node that are more than `margin` cells from the cuts. */
function nodesWithin(box: Box, axis: number, segment: Segment, margin: number): [number, number] {
  const { from, to, isCut } = segment;
  return [
    isCut[0] ? Math.floor(box.inCells(axis, from) + margin) + 1 : 0,
    isCut[1] ? Math.ceil(box.inCells(axis, to) - margin) - 1 : box.axes[axis].length - 1,
  ];
}

function stretchesAlong(box: Box, inside: SpatialField, axis: number, parts: number): Stretch[] {
  const samples = subdivided(box.axes[axis], parts);
  return box.lineOrigins(axis).flatMap((origin) =>
    findSegments(profileAlong(inside, box.placeOf(origin), axis), samples).map((segment) => ({
      ...segment,
      origin,
      nodes: nodesWithin(box, axis, segment, COINCIDENT),
    })),
  );
}

/** A node is inside if every line through it says so. */
function outsideNodes(box: Box, stretches: readonly (readonly Stretch[])[]): Uint8Array {
  const votes = new Uint8Array(box.size);
  for (const [axis, stride] of box.strides.entries()) {
    for (const { origin, nodes } of stretches[axis]) {
      for (let i = nodes[0]; i <= nodes[1]; i++) votes[origin + i * stride]++;
    }
  }
  return votes.map((count) => (count < box.axes.length ? 1 : 0));
}

/** A line may pass a node that another line finds on the wall. That node is then a boundary point. */
function splitAtWallNodes(
  box: Box,
  axis: number,
  whole: Stretch,
  isOutside: Uint8Array,
): Stretch[] {
  const parts: Stretch[] = [];
  let rest = whole;
  for (let i = whole.nodes[0]; i <= whole.nodes[1]; i++) {
    if (!isOutside[whole.origin + i * box.strides[axis]]) continue;
    const wall = box.axes[axis][i];
    parts.push({ ...rest, to: wall, isCut: [rest.isCut[0], true], nodes: [rest.nodes[0], i - 1] });
    rest = { ...rest, from: wall, isCut: [true, rest.isCut[1]], nodes: [i + 1, rest.nodes[1]] };
  }
  return [...parts, rest].filter(({ nodes }) => nodes[0] <= nodes[1]);
}

/** Adds its boundary points to the list. */
function runOf(
  box: Box,
  axis: number,
  stretch: Stretch,
  { theta, leastPoints }: Required<ClassifyOptions>,
  boundaryPoints: BoundaryPoint[],
): Run {
  const { from, to, isCut, origin, nodes } = stretch;
  const keptWith = (distance: number): [number, number] => {
    const [first, last] = nodesWithin(box, axis, stretch, distance - TIE);
    const start = Math.min(Math.max(first, nodes[0]), nodes[1] + 1);
    return [start, Math.max(Math.min(last, nodes[1]), start - 1)];
  };
  const endAt = (coordinate: number, inward: 1 | -1): BoundaryPoint => {
    const place = movedTo(box.placeOf(origin), axis, coordinate);
    const point = { index: boundaryPoints.length, place, axis, inward };
    boundaryPoints.push(point);
    return point;
  };
  const [low, high] = isCut.map(Number);
  const countOf = ([first, last]: readonly number[]): number => last - first + 1 + low + high;
  const isShort = countOf(keptWith(theta)) < leastPoints;
  const kept = keptWith(isShort ? Math.min(theta, LEAST_THETA) : theta);
  const points = new Float64Array(countOf(kept));
  points.set(box.axes[axis].subarray(kept[0], kept[1] + 1), low);
  if (isCut[0]) points[0] = from;
  if (isCut[1]) points[points.length - 1] = to;
  const ends = [
    isCut[0] ? endAt(from, 1) : undefined,
    isCut[1] ? endAt(to, -1) : undefined,
  ] as const;
  return { axis, origin, nodes, kept, points, isCut, ends };
}

function classesOf(box: Box, runs: readonly Run[], reach: number): Uint8Array {
  const classes = new Uint8Array(box.size);
  for (const { axis, origin, nodes, kept, isCut } of runs) {
    for (let i = nodes[0]; i <= nodes[1]; i++) {
      const isNear = (isCut[0] && i - kept[0] < reach) || (isCut[1] && kept[1] - i < reach);
      const keptClass = isNear ? PointClass.irregular : PointClass.regular;
      classes[origin + i * box.strides[axis]] =
        i < kept[0] || i > kept[1] ? PointClass.dropped : keptClass;
    }
  }
  return classes;
}

function checkedOptions(box: Box, options: ClassifyOptions): Required<ClassifyOptions> {
  const affordable = Math.floor(SAMPLE_BUDGET / (box.size * box.axes.length));
  const { theta = 0.5, reach = 2, leastPoints = 0 } = options;
  const { samples = Math.max(2, Math.min(32, affordable)) } = options;
  return {
    theta: checkNumber('theta', theta, { min: 0 }),
    reach: checkNumber('reach', reach, { integer: true, min: 0 }),
    leastPoints: checkNumber('leastPoints', leastPoints, { integer: true, min: 0 }),
    samples: checkNumber('samples', samples, { integer: true, min: 1, max: 1024 }),
  };
}

export function checkLevelSet(inside: SpatialField): void {
  if (typeof inside === 'function') return;
  throw new NumerovError('invalid-input', 'is not a function', {
    place: 'inside',
    cure: 'Give a function of place that is positive in the domain.',
  });
}

/** Classifies the nodes of a mesh, for the domain where `inside` is positive. It may have any scale, kinks and NaN. */
export function classifyPoints(
  axes: readonly Float64Array[],
  inside: SpatialField,
  options: ClassifyOptions = {},
): CutGrid {
  checkLevelSet(inside);
  const box = new Box(axes);
  const settings = checkedOptions(box, options);
  const stretches = axes.map((_, axis) => stretchesAlong(box, inside, axis, settings.samples));
  const isOutside = outsideNodes(box, stretches);
  if (!isOutside.includes(0)) {
    throw new NumerovError('invalid-input', 'is positive at no node, so the domain is empty', {
      place: 'inside',
      cure: 'Check its sign and the box. A small domain needs more cells, or a smaller box.',
    });
  }
  const boundaryPoints: BoundaryPoint[] = [];
  const runs = stretches.map((list, axis) =>
    list
      .flatMap((stretch) => splitAtWallNodes(box, axis, stretch, isOutside))
      .map((stretch) => runOf(box, axis, stretch, settings, boundaryPoints)),
  );
  const classes = runs.map((list) => classesOf(box, list, settings.reach));
  const droppedWays = new Uint8Array(box.size);
  for (const along of classes) {
    for (let node = 0; node < box.size; node++) {
      if (along[node] === PointClass.dropped) droppedWays[node]++;
    }
  }
  const { samples } = settings;
  return { box, inside, samples, isOutside, droppedWays, classes, runs, boundaryPoints };
}

export function carriesEquation({ isOutside, droppedWays }: CutGrid, node: number): boolean {
  return isOutside[node] === 0 && droppedWays[node] === 0;
}
