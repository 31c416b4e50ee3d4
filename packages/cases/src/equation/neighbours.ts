import { suggestName } from '@numerov/core/internal';
import { badKey } from '../places.js';
import type { Chain } from '../sweeps.js';
import type { Names } from './names.js';
import type { EquationCase } from './schema.js';

/** A way to the wanted values of the parameters, along one of them. */
export interface ParameterPath {
  readonly name: string;
  readonly from: number;
  readonly to: number;
  constantsAt(value: number): Float64Array;
}

interface Neighbour<Solution> {
  readonly constants: Float64Array;
  readonly solution: Solution;
}

/** With a guess, each point of a sweep continues from the one before in its row, or from the start of an earlier row. */
export class Neighbours<Solution> implements Chain {
  private rowStarts: Neighbour<Solution>[] = [];
  private latest: Neighbour<Solution>[] = [];
  private column = 0;

  constructor(
    private readonly given: EquationCase,
    private readonly names: Names,
  ) {}

  /** Undefined where the points are independent. */
  get chain(): Chain | undefined {
    return this.given.guess === undefined ? undefined : this;
  }

  moveTo(column: number): void {
    this.column = column;
    if (column === 0) this.latest = [];
  }

  forget(): void {
    this.rowStarts = [];
  }

  remember(constants: Float64Array, solution: Solution): void {
    if (this.given.guess === undefined) return;
    if (this.column === 0) this.rowStarts.push({ constants, solution });
    else this.latest = [{ constants, solution }];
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
    const isNext = (other: Neighbour<Solution>): boolean => changes(other.constants).length === 1;
    const neighbour = this.latest.find(isNext) ?? this.rowStarts.findLast(isNext);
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
