// A solution as plain data.
import type { BvpResult, BvpSolution } from '@numerov/bvp';
import type { Outcome } from '@numerov/core';
import { valueOrLimit } from './functions.js';
import type { EquationModel } from './model.js';

/** Over the nodes and all unknowns. */
export interface ErrorNorms {
  readonly max: number;
  readonly mean: number;
  readonly rms: number;
}

export interface EquationRecord {
  readonly cells: number;
  readonly errorEstimate: number | null;
  readonly interpolationErrorEstimate: number | null;
  readonly boundaryResidual: number | null;
  readonly error?: ErrorNorms;
  readonly unknownParameters: Readonly<Record<string, number>>;
  /** The solution at each probe. For a system, a list with each unknown. */
  readonly probes: readonly (number | readonly number[])[];
  /** Columns at the nodes: the coordinate, and each unknown with its derivatives below the highest. */
  readonly solution: Readonly<Record<string, readonly number[]>>;
}

function errorNorms(
  { nodes }: BvpSolution,
  values: readonly Float64Array[],
  exact: (x: number) => Float64Array,
): ErrorNorms {
  const interval = [nodes[0], nodes[nodes.length - 1]] as const;
  const errors = new Float64Array(nodes.length * values.length);
  for (const [unknown, column] of values.entries()) {
    const exactValue = (x: number): number => exact(x)[unknown];
    for (let i = 0; i < nodes.length; i++)
      errors[unknown * nodes.length + i] = column[i] - valueOrLimit(exactValue, nodes[i], interval);
  }
  return normsOf(errors);
}

export class ErrorSums {
  private max = 0;
  private sum = 0;
  private squares = 0;
  private count = 0;

  add(error: number): void {
    this.max = Math.max(this.max, Math.abs(error));
    this.sum += Math.abs(error);
    this.squares += error ** 2;
    this.count++;
  }

  norms(): ErrorNorms {
    return {
      max: this.max,
      mean: this.sum / this.count,
      rms: Math.sqrt(this.squares / this.count),
    };
  }
}

export function normsOf(errors: Float64Array): ErrorNorms {
  const sums = new ErrorSums();
  for (let i = errors.length - 1; i >= 0; i--) sums.add(errors[i]);
  return sums.norms();
}

/** For a case with `exact`. The error is undefined if it could not be found. */
export function distanceWarnings(error: ErrorNorms | undefined, estimate: number | null): string[] {
  if (error === undefined)
    return ['exact has no value at some nodes, so the true error is left out.'];
  if (estimate === null || error.max <= 100 * estimate + 1e-11) return [];
  return [
    'The solution is much further from exact than its error estimate. Check that exact solves the problem, or give a guess if there are several solutions.',
  ];
}

/** At most `most` evenly chosen entries, with the first and the last. */
export function thinned(column: Float64Array, most: number): number[] {
  if (column.length <= most) return Array.from(column);
  return Array.from(
    { length: most },
    (_, k) => column[Math.round((k * (column.length - 1)) / Math.max(1, most - 1))],
  );
}

export function equationRecord(
  result: BvpResult,
  model: EquationModel,
  constants: Float64Array,
  samples: number,
): Outcome & Partial<EquationRecord> {
  const { solution, status, errorEstimate, interpolationErrorEstimate, boundaryResidual } = result;
  const warnings = [...result.warnings];
  if (solution === null) return { status, warnings };
  const { names, ode, exactAt, probesAt } = model;
  const columns = ode.orders.map((order, unknown) =>
    Array.from({ length: order }, (_, derivative) => solution.atNodes(unknown, derivative)),
  );
  const error =
    exactAt &&
    errorNorms(
      solution,
      columns.map(([values]) => values),
      exactAt(constants),
    );
  const hasError = error !== undefined && !Number.isNaN(error.max);
  if (error) warnings.push(...distanceWarnings(hasError ? error : undefined, errorEstimate));
  const valuesAt = (x: number): number[] =>
    names.unknowns.map((_, unknown) => solution.at(x, unknown));
  const headers = [names.coordinate, ...ode.state];
  return {
    status,
    warnings,
    cells: solution.nodes.length - 1,
    errorEstimate,
    interpolationErrorEstimate,
    boundaryResidual,
    ...(hasError && { error }),
    unknownParameters: Object.fromEntries(
      names.unknownParameters.map((name, k) => [name, solution.parameters[k]]),
    ),
    probes: probesAt(constants).map((x) =>
      names.unknowns.length === 1 ? solution.at(x) : valuesAt(x),
    ),
    solution: Object.fromEntries(
      [solution.nodes, ...columns.flat()].map((column, k) => [
        headers[k],
        thinned(column, samples),
      ]),
    ),
  };
}
