import {
  checkLength,
  checkNumber,
  NumerovError,
  withOptions,
  type ProgressOptions,
  type Scheme,
} from '@numerov/core';
import { suggestName } from '@numerov/core/internal';
import { compactNinePoint } from '@numerov/elliptic';
import type { Method } from './equations.js';
import { checkKeys } from './problem.js';
import type { FlowSolver } from './step-solver.js';
import { WALL_FORMULAS, type WallVorticity } from './wall-formulas.js';

export interface IncompressibleOptions extends ProgressOptions {
  /** For each of the equations of ψ, ω and T. Default `compact-nine-point`. */
  readonly scheme?: Scheme<'elliptic'>;
  /** Default `briley`. */
  readonly wallVorticity?: WallVorticity;
  /** For both axes, or for each. Left out, the cells double until the tolerance is met. */
  readonly cells?: number | readonly number[];
  /** On the error of the flow's main measure. An adaptive run aims at a thousandth of that measure. */
  readonly tolerance?: number;
  /** On a given mesh, false skips the meshes that only the estimates need. Default true. */
  readonly estimateError?: boolean;
  /** The most cells in all, at which an adaptive run gives up, once it has three meshes. Default 512². */
  readonly maxCells?: number;
  /** For Newton's steps. The default, `auto`, is `direct` up to about 160² cells and `krylov` beyond. */
  readonly solver?: FlowSolver;
  /** Runs each piece of the linear solvers' work, so that it can be timed. */
  readonly aroundSolver?: <Result>(work: () => Result) => Result;
}

const OPTION_NAMES: readonly (keyof IncompressibleOptions)[] = [
  'scheme',
  'wallVorticity',
  'cells',
  'tolerance',
  'estimateError',
  'maxCells',
  'solver',
  'onProgress',
  'signal',
  'aroundSolver',
];

/** The formulas at the sides need this many cells along each axis. */
export const LEAST_CELLS = 6;
/** Nodes times fields. It keeps a solve within 4 GiB. */
export const MOST_UNKNOWNS = 2_200_000;

function checkChoice(place: string, value: string, choices: readonly string[]): void {
  if (choices.includes(value)) return;
  throw new NumerovError('invalid-input', `cannot be "${value}"`, {
    place,
    cure: suggestName(value, choices),
  });
}

export function methodOf({
  scheme = compactNinePoint,
  wallVorticity = 'briley',
}: IncompressibleOptions): Method {
  checkChoice('wallVorticity', wallVorticity, Object.keys(WALL_FORMULAS));
  // A computed velocity has no formula to differentiate, and central differences keep Newton's method exact.
  const used =
    scheme.settings.derivatives === 'analytic'
      ? withOptions(scheme, { derivatives: 'central' })
      : scheme;
  return { scheme: used, wall: WALL_FORMULAS[wallVorticity] };
}

export const nodeCount = ([along, across]: readonly number[]): number => (along + 1) * (across + 1);

/** Checks the options, and returns the given cells along each axis. */
export function checkedCells(
  options: IncompressibleOptions,
  fieldCount: number,
): number[] | undefined {
  const { cells, tolerance, estimateError, maxCells, solver = 'auto' } = options;
  checkKeys('', options, OPTION_NAMES);
  if (options.scheme !== undefined && typeof options.scheme !== 'object')
    throw new NumerovError('invalid-input', 'is not a scheme', {
      place: 'scheme',
      cure: 'Import one from @numerov/elliptic.',
    });
  checkNumber('tolerance', tolerance ?? 1, { above: 0 });
  checkNumber('maxCells', maxCells ?? 1, { integer: true, min: 1 });
  checkChoice('solver', solver, ['auto', 'direct', 'krylov']);
  if (estimateError === false && (cells === undefined || tolerance !== undefined)) {
    throw new NumerovError('invalid-input', 'cannot be false with a tolerance, or without cells', {
      place: 'estimateError',
      cure: 'Leave it out, or give cells and no tolerance.',
    });
  }
  if (cells === undefined) return undefined;
  const counts = typeof cells === 'number' ? [cells, cells] : [...cells];
  checkLength('cells', counts, 2);
  for (const count of counts) checkNumber('cells', count, { integer: true, min: LEAST_CELLS });
  if (fieldCount * nodeCount(counts) <= MOST_UNKNOWNS) return counts;
  throw new NumerovError('limit-exceeded', `make ${fieldCount * nodeCount(counts)} unknowns`, {
    place: 'cells',
    cure: `The limit is ${MOST_UNKNOWNS}: use fewer.`,
  });
}
