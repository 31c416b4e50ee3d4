// Data that fall between the nodes. Every mesh of an estimate can miss them alike, and then all agree on a wrong answer.
import type { Coefficient, SpatialField } from '@numerov/core';
import { resample } from '@numerov/mesh/internal';
import { describePlace, Lattice } from '../lattice.js';
import { SIDES, type CheckedProblem } from '../problem.js';
import { sample } from '../sample.js';
import { WIDTH } from './interpolate.js';
import type { MeshEquations } from './mesh-equations.js';

/** Along each axis of a field in 1D, 2D and 3D. */
const SAMPLES = [8000, 256, 40];
/** A finer mesh is not watched: it has more nodes than there are samples. */
const MOST_NODES = 300_000;
const GOLDEN = (Math.sqrt(5) - 1) / 2;
/** A misfit that a halving of the cells leaves above this share is not being resolved. That of a jump halves. */
const STUBBORN = 0.8;
/** Nodes that make a field this many times its true size sit on a spike. */
const SPIKE = 100;

type Contains = ((x: number, y: number, z: number) => boolean) | undefined;

/** One field, on a lattice of places that no mesh shares. */
class Watched {
  private readonly lattice: Lattice;
  private readonly values: Float64Array;
  private readonly misfits = new WeakMap<MeshEquations, Float64Array | undefined>();

  /** It varies along these `axes` of the domain, and has the coordinates of `origin` along the others. */
  constructor(
    readonly name: string,
    private readonly field: SpatialField,
    private readonly axes: readonly number[],
    private readonly origin: readonly number[],
    { domain }: CheckedProblem,
    private readonly contains: Contains,
  ) {
    const count = SAMPLES[axes.length - 1];
    this.lattice = new Lattice(
      axes.map((axis) => {
        const [from, to] = domain[axis];
        return Float64Array.from(
          { length: count },
          (_, i) => from + ((to - from) * (i + (((i + 1) * GOLDEN) % 1))) / count,
        );
      }),
    );
    this.values = this.valuesOn(this.lattice);
  }

  /** The field's mean size, and for each mesh the mean distance from its interpolant, with where that is largest on the last. */
  compare(
    meshes: readonly MeshEquations[],
  ): { size: number; misfits: number[]; place: number[] } | undefined {
    const all = meshes.map((mesh) => this.misfitsOn(mesh));
    if (!all.every((each) => each !== undefined)) return undefined;
    const [sums, last] = [all.map(() => 0), all[all.length - 1]];
    let [size, count, worst] = [0, 0, -1];
    for (let index = 0; index < this.values.length; index++) {
      if (all.some((misfits) => Number.isNaN(misfits[index]))) continue;
      for (const [k, misfits] of all.entries()) sums[k] += misfits[index];
      size += Math.abs(this.values[index]);
      count++;
      if (worst < 0 || last[index] > last[worst]) worst = index;
    }
    if (count === 0) return undefined;
    return {
      size: size / count,
      misfits: sums.map((sum) => sum / count),
      place: this.embed(this.lattice.locate(worst, [0, 0, 0])),
    };
  }

  private embed(coordinates: readonly number[]): number[] {
    const place = [...this.origin];
    for (let k = 0; k < this.axes.length; k++) place[this.axes[k]] = coordinates[k];
    return place;
  }

  /** NaN beyond a wall, and infinite where the field has no value. */
  private valuesOn(lattice: Lattice): Float64Array {
    const isBeyond: SpatialField = (...coordinates) => {
      const [x, y, z] = this.embed(coordinates);
      return Number(this.contains?.(x, y, z) === false);
    };
    const within: SpatialField = (...coordinates) => {
      const [x, y, z] = this.embed(coordinates);
      return this.contains?.(x, y, z) === false ? 0 : this.field(x, y, z);
    };
    const beyond = sample(this.contains ? isBeyond : 0, lattice);
    return sample(within, lattice).values.map((value, index) => {
      if (beyond.at(index)) return NaN;
      return Number.isFinite(value) ? value : Infinity;
    });
  }

  /** Undefined for a field that is infinite on a side: no mesh resolves that, and the observed order shows it. */
  private misfitsOn(mesh: MeshEquations): Float64Array | undefined {
    if (this.misfits.has(mesh)) return this.misfits.get(mesh);
    const lattice = new Lattice(this.axes.map((axis) => mesh.nodes[axis]));
    const nodal = lattice.size <= MOST_NODES ? this.valuesOn(lattice) : undefined;
    const fitted =
      nodal?.includes(Infinity) === false
        ? resample(lattice.axes, nodal, this.lattice.axes, WIDTH)
        : undefined;
    const misfits = fitted?.map((value, index) => Math.abs(value - this.values[index]));
    this.misfits.set(mesh, misfits);
    return misfits;
  }
}

export class DataWatch {
  /** Each with what a misfit of its mean size may do to a solution of a given size. */
  private readonly watched: {
    readonly field: Watched;
    effect(size: number, solutionSize: number): number;
  }[];

  constructor(
    private readonly problem: CheckedProblem,
    contains: Contains,
  ) {
    const { domain, equations } = problem;
    const width = Math.min(...domain.map(([from, to]) => to - from));
    const watch = (name: string, field: Coefficient, side = -1): Watched[] => {
      const axes = [...domain.keys()].filter((axis) => axis !== side >> 1);
      const origin = [0, 1, 2].map((axis) => (axis === side >> 1 ? domain[axis][side & 1] : 0));
      return typeof field === 'number' || axes.length === 0
        ? []
        : [new Watched(name, field, axes, origin, problem, contains)];
    };
    this.watched = equations.flatMap(({ source, reaction, convection, diffusion, sides }) => {
      const least = Math.min(...diffusion.map((each) => (typeof each === 'number' && each) || 1));
      const sideData = sides.flatMap((rule, side) =>
        typeof rule === 'object' ? watch(`${SIDES[side]} side's data`, rule.data, side) : [],
      );
      return [
        ...watch('source', source).map((field) => ({
          field,
          effect: (size: number) => (size * width ** 2) / least,
        })),
        ...sideData.map((field) => ({ field, effect: (size: number) => 10 * size })),
        ...[reaction, ...convection, ...diffusion]
          .flatMap((coefficient) => watch('coefficient', coefficient))
          .map((field) => ({ field, effect: (_: number, solutionSize: number) => solutionSize })),
      ];
    });
  }

  /**
   * A warning, if a part of some field that matters against the `error` is no nearer to being resolved on each mesh
   * than on the one before.
   */
  missedBy(
    meshes: readonly MeshEquations[],
    error: number,
    solutionSize: number,
  ): string | undefined {
    for (const watched of this.watched) {
      const compared = watched.field.compare(meshes);
      if (compared === undefined) continue;
      const { size, misfits, place } = compared;
      const stubborn = misfits.find(
        (misfit, k) => k > 0 && misfit > STUBBORN * misfits[k - 1] && misfit > 1e-12 * size,
      );
      const misfit =
        misfits[misfits.length - 1] > SPIKE * size ? misfits[misfits.length - 1] : stubborn;
      if (
        misfit === undefined ||
        !((misfit / size) * watched.effect(size, solutionSize) > error + 1e-10 * solutionSize)
      )
        continue;
      return `The meshes miss a part of the ${watched.field.name}, most of all near ${describePlace(place, this.problem.domain.length)}, so the error may be far above its estimate. Use more cells.`;
    }
    return undefined;
  }
}
