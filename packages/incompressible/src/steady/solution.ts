import { checkNumber, NumerovError } from '@numerov/core';
import { largestOf } from '@numerov/core/internal';
import { pressureOf } from '../measures/pressure.js';
import { findVortices, type Vortices } from '../measures/vortices.js';
import { STREAM, TEMPERATURE, VORTICITY } from './boundary.js';
import type { FlowEquations } from './equations.js';
import type { Grid } from './grid.js';
import type { IncompressibleProblem } from './problem.js';

/** A steady flow on one mesh. Fields hold every node, with x varying fastest. */
export class IncompressibleSolution {
  readonly problem: IncompressibleProblem;
  readonly cells: readonly number[];
  /** The nodes along x and along y. */
  readonly axes: readonly Float64Array[];
  /** The stream function: u = ψ_y and v = −ψ_x. It is 0 at the first corner. */
  readonly psi: Float64Array;
  readonly vorticity: Float64Array;
  readonly temperature: Float64Array | undefined;
  readonly u: Float64Array;
  readonly v: Float64Array;
  private readonly grid: Grid;
  private readonly isAtRest: boolean;
  private readonly findPressure: () => Float64Array;
  private knownPressure: Float64Array | undefined;

  constructor(equations: FlowEquations, state: Float64Array) {
    const { problem, grid } = equations;
    [this.problem, this.grid, this.cells, this.axes] = [problem, grid, grid.cells, grid.axes];
    this.psi = equations.fieldOf(state, STREAM);
    this.vorticity = equations.fieldOf(state, VORTICITY);
    this.temperature = problem.heat && equations.fieldOf(state, TEMPERATURE);
    [this.u, this.v] = equations.velocityOf(state);
    this.isAtRest = largestOf(this.psi) <= equations.restingStream;
    this.findPressure = () => pressureOf(equations, state);
  }

  /** At unit density, and 0 at the middle of the rectangle. It is solved for when first read. */
  get pressure(): Float64Array {
    return (this.knownPressure ??= this.findPressure());
  }

  /** One of the fields at any place. */
  at(field: Float64Array, x: number, y: number): number {
    const place = [x, y].map((coordinate, axis) => {
      const [min, max] = this.problem.domain[axis];
      return checkNumber(axis === 0 ? 'x' : 'y', coordinate, { min, max });
    });
    return this.grid.at(this.checked(field), place);
  }

  /** A field's derivative along an axis, at every node. */
  slope(field: Float64Array, axis: 0 | 1): Float64Array {
    return this.grid.slope(this.checked(field), axis);
  }

  /** A field at the nodes of an axis, where the other coordinate is `across`. */
  line(field: Float64Array, axis: 0 | 1, across: number): Float64Array {
    return this.axes[axis].map((along) =>
      axis === 0 ? this.at(field, along, across) : this.at(field, across, along),
    );
  }

  /** Of values at the nodes of an axis. */
  integral(axis: 0 | 1, values: Float64Array): number {
    return this.grid.integral(axis, values);
  }

  vortices(): Vortices {
    if (this.isAtRest) return {};
    return findVortices(this.grid, this.psi, this.vorticity);
  }

  private checked(field: Float64Array | undefined): Float64Array {
    if (field?.length === this.grid.size) return field;
    throw new NumerovError('invalid-input', 'is not a field of this solution', {
      place: 'field',
      cure: 'Give one such as solution.u.',
    });
  }
}
