import { suggestName } from '@numerov/core';
import { badKey } from '../places.js';
import type { Axis } from '../sweeps.js';
import type { Names } from './names.js';
import type { EquationCase } from './schema.js';

/** A way to the wanted values of the parameters, along one of them. */
export interface ParameterPath {
  readonly name: string;
  readonly from: number;
  readonly to: number;
  constantsAt(value: number): Float64Array;
}

/** With a guess, each point of a sweep continues from a neighbour that is solved. */
export class Neighbours<Solution> {
  private readonly solved: { readonly constants: Float64Array; readonly solution: Solution }[] = [];

  constructor(
    private readonly given: EquationCase,
    private readonly names: Names,
    private readonly axes: readonly Axis[],
  ) {}

  /** Only the last point and the starts of rows can be the neighbour of a later one. */
  remember(constants: Float64Array, solution: Solution, point: readonly number[]): void {
    if (this.given.guess === undefined) return;
    const inner = this.axes.at(-1);
    if (
      inner !== undefined &&
      inner.values.indexOf(point[point.length - 1]) > 1 &&
      this.solved.length > 1
    )
      this.solved.pop();
    this.solved.push({ constants, solution });
  }

  /** From a neighbour, or else as the case's `continuation` says. */
  approach(constants: Float64Array): { start?: Solution; path?: ParameterPath } {
    const names = this.names.constants;
    const along = (index: number, from: number): ParameterPath => ({
      name: names[index],
      from,
      to: constants[index],
      constantsAt: (value) => constants.with(index, value),
    });
    const changes = (other: Float64Array): number[] =>
      names.flatMap((_, k) => (other[k] === constants[k] ? [] : k));
    const neighbour = this.solved.findLast((other) => changes(other.constants).length === 1);
    if (neighbour !== undefined) {
      const [index] = changes(neighbour.constants);
      return { start: neighbour.solution, path: along(index, neighbour.constants[index]) };
    }
    const { continuation } = this.given;
    if (continuation === undefined) return {};
    const index = names.indexOf(continuation.parameter);
    if (index < 0)
      throw badKey(
        'continuation.parameter',
        'is not a parameter with a number',
        suggestName(continuation.parameter, names),
      );
    return { path: along(index, continuation.from) };
  }
}
