// An elliptic solution as plain data.
import type { Outcome, SpatialField } from '@numerov/core';
import type { EllipticResult, EllipticSolution } from '@numerov/elliptic';
import type { Names } from '../equation/names.js';
import { distanceWarnings, ErrorSums, type ErrorNorms } from '../equation/records.js';
import { listedColumn, listedCoordinate, thinnedNodes, type ListedField } from '../listing.js';

export interface EllipticRecord extends ListedField {
  /** In 2D and 3D, a count for each axis. */
  readonly cells: number | readonly number[];
  readonly errorEstimate: number | null;
  readonly observedOrder: number | null;
  readonly cellPeclet: number | null;
  readonly error?: ErrorNorms;
  /** The solution at each probe. For a system, a list with each unknown. */
  readonly probes: readonly (number | readonly number[])[];
  readonly probeErrorEstimates: readonly number[] | null;
}

/** What even a solve that failed has. */
export interface SolverRecord {
  readonly scheme: string;
  readonly solver: string | null;
  readonly residuals: readonly number[];
  readonly newtonSteps: readonly number[];
}

/** Over the nodes of the domain. A few where `exact` has no value, as at a singular corner, are left out. */
function errorNorms(
  { axes, values }: EllipticSolution,
  exact: readonly SpatialField[],
): ErrorNorms | undefined {
  const [xs, ys = [0], zs = [0]] = axes as readonly Iterable<number>[];
  const sums = new ErrorSums();
  let missing = 0;
  for (const [unknown, field] of values.entries()) {
    let index = 0;
    for (const z of zs) {
      for (const y of ys) {
        for (const x of xs) {
          const value = field[index++];
          if (Number.isNaN(value)) continue;
          const error = value - exact[unknown](x, y, z);
          if (Number.isFinite(error)) sums.add(error);
          else missing++;
        }
      }
    }
  }
  return missing >
    (2 * values.length * values[0].length) / Math.min(...axes.map(({ length }) => length))
    ? undefined
    : sums.norms();
}

function namedColumns(
  solution: EllipticSolution,
  { unknowns, independent }: Names,
): [string, Float64Array][] {
  return unknowns.flatMap((unknown, k): [string, Float64Array][] => {
    const { first = [], second = [] } = solution.derivatives(k) ?? {};
    return [
      [unknown, solution.values[k]],
      ...first.map((field, axis): [string, Float64Array] => [
        `${unknown}_${independent[axis]}`,
        field,
      ]),
      ...second.map((field, axis): [string, Float64Array] => [
        `${unknown}_${independent[axis].repeat(2)}`,
        field,
      ]),
    ];
  });
}

function listing(solution: EllipticSolution, names: Names, samples: number): ListedField {
  const { axes } = solution;
  const { shape, indices } = thinnedNodes(
    axes.map(({ length }) => length),
    samples,
  );
  const coordinates = names.independent.map(
    (name, axis) => [name, listedCoordinate(axes, axis, indices)] as const,
  );
  const values = namedColumns(solution, names).map(
    ([name, field]) => [name, listedColumn(field, indices)] as const,
  );
  return { shape, solution: Object.fromEntries([...coordinates, ...values]) };
}

export function ellipticRecord(
  result: EllipticResult,
  names: Names,
  {
    exact,
    probes,
    samples,
  }: { exact: readonly SpatialField[] | undefined; probes: readonly number[][]; samples: number },
): Outcome & SolverRecord & Partial<EllipticRecord> {
  const {
    status,
    warnings,
    solution,
    solver,
    residuals,
    newtonSteps,
    errorEstimate,
    observedOrder,
    cellPeclet,
    probeErrorEstimates,
  } = result;
  const work = { scheme: result.scheme.id, solver, residuals, newtonSteps };
  if (solution === null) return { status, warnings, ...work };
  const error = exact && errorNorms(solution, exact);
  const valuesAt = (place: readonly number[]): number[] =>
    names.unknowns.map((_, unknown) => solution.at(place, unknown));
  return {
    status,
    warnings: [...warnings, ...(exact ? distanceWarnings(error, errorEstimate) : [])],
    ...work,
    cells: solution.cells.length === 1 ? solution.cells[0] : solution.cells,
    errorEstimate,
    observedOrder,
    cellPeclet,
    ...(error && { error }),
    probes: probes.map((place) =>
      names.unknowns.length === 1 ? solution.at(place) : valuesAt(place),
    ),
    probeErrorEstimates,
    ...listing(solution, names, samples),
  };
}
