import {
  checkIncreasing,
  checkLength,
  checkNumber,
  isNumericalFailure,
  NumerovError,
  progressOf,
  type Outcome,
  type ProgressOptions,
  type Scheme,
} from '@numerov/core';
import { upwindExplicit5 } from '@numerov/derivatives';
import { rk4 } from '@numerov/time';
import type { TransportScheme } from './method.js';
import type { TransportProblem } from './problem.js';
import { adapt, onGivenMesh } from './refine.js';
import type { Run, RunSettings } from './runner.js';

export interface TransportOptions extends ProgressOptions {
  /** Default `upwind-explicit-5`. */
  readonly scheme?: TransportScheme;
  /** Default `rk4`. A scheme of the kind `transport` has its own. */
  readonly integrator?: Scheme<'integrator'>;
  /** For all axes, or for each. Left out, cells and step are refined until the tolerance is met. */
  readonly cells?: number | readonly number[];
  /** Default: the scheme's own. */
  readonly mesh?: Scheme<'mesh'>;
  /** It is shortened to divide the run evenly. Left out, a stable one is chosen. */
  readonly step?: number;
  /** On the largest error at the end. An adaptive run aims at 1e-6. */
  readonly tolerance?: number;
  /** On a given mesh, false skips the second run. Default true. */
  readonly estimateError?: boolean;
}

/** At the final time. */
export interface TransportSolution {
  readonly cells: readonly number[];
  /** At each node, with x varying fastest. A periodic end is listed once. */
  readonly x: Float64Array;
  readonly y: Float64Array;
  readonly values: Float64Array;
  readonly step: number;
  readonly steps: number;
  readonly stableStep: number;
  at(x: number, y?: number): number;
}

export interface TransportResult extends Outcome {
  /** Null if the run failed. */
  readonly solution: TransportSolution | null;
  /** Of the largest error at the nodes, from space and time together. */
  readonly errorEstimate: number | null;
}

const MOST_NODES = 1_100_000;

function checkedCells(
  { domain, end, periodic }: TransportProblem,
  { cells, step, tolerance, estimateError }: TransportOptions,
): number[] | undefined {
  checkNumber('the number of intervals', domain.length, { min: 1, max: 2 });
  for (const interval of domain) checkIncreasing('domain', interval);
  if (typeof periodic === 'object') checkLength('periodic', periodic, domain.length);
  for (const [place, value] of Object.entries({ end, step: step ?? 1, tolerance: tolerance ?? 1 }))
    checkNumber(place, value, { above: 0 });
  if (cells === undefined) return undefined;
  if (tolerance !== undefined && estimateError === false) {
    throw new NumerovError('invalid-input', 'cannot be checked without an error estimate', {
      place: 'tolerance',
      cure: 'Leave it out, or set estimateError to true.',
    });
  }
  const counts = typeof cells === 'number' ? domain.map(() => cells) : [...cells];
  checkLength('cells', counts, domain.length);
  const nodes = counts.reduce(
    (product, count) => product * (checkNumber('cells', count, { integer: true, min: 2 }) + 1),
    1,
  );
  if (nodes <= MOST_NODES) return counts;
  throw new NumerovError('limit-exceeded', `make ${nodes} nodes`, {
    place: 'cells',
    cure: `Give at most ${MOST_NODES}.`,
  });
}

function solutionOf({ grid, ...run }: Run, { domain }: TransportProblem): TransportSolution {
  const inside = (name: string, value: number, [min, max]: readonly number[] = [0, 0]): number =>
    checkNumber(name, value, { min, max });
  const at = (x: number, y = 0): number =>
    grid.interpolate(run.values, inside('x', x, domain[0]), inside('y', y, domain.at(1)));
  return {
    ...run,
    cells: grid.lines.map(({ nodes }) => nodes.length - 1),
    x: grid.x,
    y: grid.y,
    at,
  };
}

/**
 * Solves a time-dependent scalar equation. Bad input throws; a run that blows up is `failed`, and its warning
 * gives the stable step.
 */
export function solveTransport(
  problem: TransportProblem,
  options: TransportOptions = {},
): TransportResult {
  const { integrator = rk4, mesh } = options;
  const settings: RunSettings = {
    scheme: options.scheme ?? upwindExplicit5,
    integrator,
    mesh,
    onProgress: progressOf(options),
  };
  const cells = checkedCells(problem, options);
  const tolerance = options.tolerance ?? (cells ? Infinity : 1e-6);
  try {
    const {
      run,
      errorEstimate,
      warnings,
      doubts = [],
    } = cells
      ? onGivenMesh(problem, settings, cells, options)
      : adapt(problem, settings, options.step ?? Infinity, tolerance);
    const isMet = errorEstimate === null || errorEstimate <= tolerance;
    const faults = isMet
      ? []
      : [
          `The estimated error, ${errorEstimate.toPrecision(2)}, misses the tolerance. Use more cells or higher orders. These schemes need a smooth solution.`,
        ];
    // The stable step is itself an estimate, so a small error overrules it.
    const isAccurate = run.values.some(
      (value) => Math.abs(value) > 100 * (errorEstimate ?? Infinity),
    );
    const status =
      isMet && doubts.length === 0 && (run.step <= 1.05 * run.stableStep || isAccurate)
        ? 'converged'
        : 'unresolved';
    return {
      status,
      warnings: [...faults, ...doubts, ...warnings],
      solution: solutionOf(run, problem),
      errorEstimate,
    };
  } catch (error) {
    if (!isNumericalFailure(error)) throw error;
    return {
      status: 'failed',
      warnings: [error.message[0].toUpperCase() + error.message.slice(1)],
      solution: null,
      errorEstimate: null,
    };
  }
}
