import {
  requireAcceptance,
  type Coefficient,
  type Discretization,
  type EllipticSystem,
  type Scheme,
} from '@numerov/core';
import { Lattice } from '../lattice.js';
import { entryOf, isLinearSystem } from '../point.js';
import type { CheckedProblem } from '../problem.js';
import { sample } from '../sample.js';
import { systemOn } from './meshes.js';
import { Sides } from './sides.js';

/** A problem's discrete equations on one mesh. Vectors list the inner nodes of each unknown in turn. */
export class MeshEquations {
  readonly system: EllipticSystem;
  readonly lattice: Lattice;
  readonly discretization: Discretization;
  readonly sides: readonly Sides[];
  readonly size: number;
  readonly isLinear: boolean;
  /** The unknowns to which any constant may be added. */
  readonly floating: readonly number[];
  /** For each of three axes, each node's share of the volume, relative to the largest. */
  private readonly volumes: readonly Float64Array[];

  constructor(
    readonly problem: CheckedProblem,
    readonly nodes: readonly Float64Array[],
    scheme: Scheme<'elliptic'>,
  ) {
    this.system = systemOn(problem, nodes);
    requireAcceptance(scheme, scheme.accepts(this.system, scheme.settings));
    this.lattice = new Lattice(this.system.axes);
    this.discretization = scheme.discretize(this.system, scheme.settings);
    const { region } = this.discretization;
    this.sides = problem.equations.map(
      ({ sides }, unknown) =>
        new Sides(this.lattice, sides, region?.isOutside, (index, axis) =>
          region?.wallFacing(unknown, index, axis),
        ),
    );
    this.size = this.lattice.innerSize * problem.equations.length;
    this.isLinear = isLinearSystem(problem);
    const reads = problem.equations.flatMap(({ velocity = [], term }) =>
      [...velocity, term].flatMap((part) => part?.reads ?? []),
    );
    this.floating = problem.equations.flatMap(({ reaction }, unknown) => {
      const isFree =
        this.sides[unknown].allowsShift && reaction === 0 && !reads.includes(entryOf(unknown));
      return isFree && region?.hasWall !== true ? unknown : [];
    });
    this.volumes = [0, 1, 2].map((axis) => this.volumesAlong(axis));
  }

  get cells(): number[] {
    return this.nodes.map((line) => line.length - 1);
  }

  /** Rows are scaled by their volume, which makes those of diffusion nearly symmetric. */
  rowScale(position: Int32Array): number {
    return (
      this.volumes[0][position[0]] * this.volumes[1][position[1]] * this.volumes[2][position[2]]
    );
  }

  /** The values of these fields, with the side conditions imposed. */
  valuesOf(fields: readonly Coefficient[]): Float64Array[] {
    const { lattice } = this;
    const values = fields.map((field) =>
      typeof field === 'number'
        ? new Float64Array(lattice.size).fill(field)
        : sample(field, lattice).values,
    );
    const isOutside = this.discretization.region?.isOutside;
    for (const [unknown, field] of values.entries()) {
      for (let index = 0; isOutside && index < field.length; index++) {
        if (isOutside[index]) field[index] = 0;
      }
      this.sides[unknown].impose(field);
    }
    return values;
  }

  writeResidual(values: readonly Float64Array[], vector: Float64Array): void {
    const rows = this.discretization.rowsAt(values);
    for (let equation = 0; equation < values.length; equation++) {
      const start = equation * this.lattice.innerSize;
      this.lattice.forEachInner((node, row) => {
        vector[start + row] = this.rowScale(node.position) * rows(equation, node);
      });
    }
  }

  /** result = values − share·step. The result may be the values themselves. */
  subtract(
    values: readonly Float64Array[],
    share: number,
    step: Float64Array,
    result: readonly Float64Array[],
  ): void {
    for (const [unknown, field] of result.entries()) {
      const [start, before] = [unknown * this.lattice.innerSize, values[unknown]];
      this.lattice.forEachInner(({ index }, row) => {
        field[index] = before[index] - share * step[start + row];
      });
      this.sides[unknown].impose(field);
    }
  }

  private volumesAlong(axis: number): Float64Array {
    const { lattice } = this;
    if (axis >= lattice.dimension) return Float64Array.of(1);
    const isRadial = axis === 0 && this.problem.coordinates === 'polar';
    const last = lattice.counts[axis] - 1;
    const volumes = lattice.axes[axis].map((node, i) =>
      i === 0 || i === last
        ? 0
        : (lattice.width(axis, i) + lattice.width(axis, i + 1)) * (isRadial ? node : 1),
    );
    const largest = volumes.reduce((most, volume) => Math.max(most, volume));
    return volumes.map((volume) => volume / largest);
  }
}
