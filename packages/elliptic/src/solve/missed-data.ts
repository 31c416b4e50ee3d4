// Data that fall between the nodes. Every mesh of an estimate can miss them alike, and then all agree on a wrong answer.
import type { Coefficient, SpatialField } from '@numerov/core';
import { describePlace, Lattice } from '../lattice.js';
import { SIDES, type CheckedProblem } from '../problem.js';
import type { MeshEquations } from './mesh-equations.js';

const [SAMPLES, SIDE_SAMPLES] = [60_000, 4000];
/** The steps of a sequence that fills a box evenly in 1D, 2D and 3D: powers of the generalised golden ratios. */
const GOLDEN = [1.618033988749895, 1.324717957244746, 1.220744084605759];
/** A mesh misses a field whose range it understates by this factor. */
const UNDERSTATED = 1.5;

interface Extremes {
  least: number;
  greatest: number;
  /** Of the value that is furthest from zero. */
  place: number[];
}

interface Watched {
  readonly name: string;
  readonly field: SpatialField;
  /** Undefined for a field of the whole domain. */
  readonly side: number | undefined;
  readonly sampled: Extremes;
}

type Contains = ((x: number, y: number, z: number) => boolean) | undefined;

function extremesOf(
  field: SpatialField,
  count: number,
  locate: (k: number, place: number[]) => void,
  contains: Contains,
): Extremes {
  const extremes = { least: Infinity, greatest: -Infinity, place: [0, 0, 0] };
  const place = [0, 0, 0];
  for (let k = 0, largest = -1; k < count; k++) {
    locate(k, place);
    if (contains?.(place[0], place[1], place[2]) === false) continue;
    const value = field(place[0], place[1], place[2]);
    if (!Number.isFinite(value)) continue;
    extremes.least = Math.min(extremes.least, value);
    extremes.greatest = Math.max(extremes.greatest, value);
    if (Math.abs(value) > largest) [largest, extremes.place] = [Math.abs(value), [...place]];
  }
  return extremes;
}

/** Samples each field once, far more densely than a coarse mesh does. */
export class DataWatch {
  private readonly watched: Watched[];

  constructor(
    { domain, equations }: CheckedProblem,
    private readonly contains: Contains,
  ) {
    const watch = (name: string, field: Coefficient, side?: number): Watched[] => {
      if (typeof field === 'number') return [];
      const steps = domain.map((_, axis) => GOLDEN[domain.length - 1] ** -(axis + 1));
      const locate = (k: number, place: number[]): void => {
        for (const [axis, [from, to]] of domain.entries())
          place[axis] = from + (to - from) * ((0.5 + k * steps[axis]) % 1);
        if (side !== undefined) place[side >> 1] = domain[side >> 1][side & 1];
      };
      return [
        {
          name,
          field,
          side,
          sampled: extremesOf(field, side === undefined ? SAMPLES : SIDE_SAMPLES, locate, contains),
        },
      ];
    };
    this.watched = equations.flatMap(({ source, reaction, convection, diffusion, sides }) => [
      ...watch('source', source),
      ...[reaction, ...convection, ...diffusion].flatMap((field) => watch('coefficient', field)),
      ...sides.flatMap((rule, side) =>
        typeof rule === 'object' ? watch(`${SIDES[side]} side's data`, rule.data, side) : [],
      ),
    ]);
  }

  /** A warning, if the mesh misses a peak of some field. `noise` is the size of a source that does not matter. */
  missedBy({ nodes }: MeshEquations, noise: number): string | undefined {
    for (const { name, field, side, sampled } of this.watched) {
      const lattice = new Lattice(
        nodes.map((line, axis) =>
          side !== undefined && axis === side >> 1
            ? Float64Array.of(line[side & 1 ? line.length - 1 : 0])
            : line,
        ),
      );
      if (lattice.size > 4 * SAMPLES) continue;
      const locate = (index: number, place: number[]): void => void lattice.locate(index, place);
      const seen = extremesOf(field, lattice.size, locate, this.contains);
      const slack = 1e-9 * Math.abs(sampled.greatest) + (name === 'source' ? noise : 1e-14);
      const isBesideEdge = side === undefined && this.isSingularBeside(field, sampled.place, nodes);
      if (
        sampled.greatest - sampled.least > UNDERSTATED * (seen.greatest - seen.least) + slack &&
        !isBesideEdge
      )
        return `The mesh misses a peak of the ${name} near ${describePlace(sampled.place, nodes.length)}, so the error may be far above its estimate. Use more cells there.`;
    }
    return undefined;
  }

  /** Whether the field is infinite on a side next to this place. No mesh sees such a peak, and the estimate covers it. */
  private isSingularBeside(
    field: SpatialField,
    place: readonly number[],
    nodes: readonly Float64Array[],
  ): boolean {
    const [x = 0, y = 0, z = 0] = nodes.map((line, axis) => {
      if (place[axis] < line[1]) return line[0];
      return place[axis] > line[line.length - 2] ? line[line.length - 1] : place[axis];
    });
    return !Number.isFinite(field(x, y, z));
  }
}
