import {
  checkIncreasing,
  checkLength,
  checkNumber,
  isNumericalFailure,
  NumerovError,
  type Outcome,
  type ProgressListener,
  type Scheme,
} from '@numerov/core';
import { upwindExplicit5 } from '@numerov/derivatives';
import { rk4 } from '@numerov/time';
import { withResource } from '@numerov/wasm';
import { Grid } from './grid.js';
import type { TransportScheme } from './method.js';
import { emptyPoint, type TransportProblem } from './problem.js';
import { gridOf, Runner, type Run, type RunSettings } from './runner.js';

export interface TransportOptions {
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
  readonly onProgress?: ProgressListener;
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

interface Answer {
  readonly run: Run;
  readonly errorEstimate: number | null;
  readonly warnings: readonly string[];
}

const FIRST_CELLS = 20;
const MOST_NODES = 1_100_000;
/** Nodes times steps, past which an adaptive run gives up. */
const MOST_ADAPTIVE_WORK = 2e8;

function difference(coarse: Run, fine: Run): number {
  const { x, y } = coarse.grid;
  const fineAt = (node: number): number =>
    coarse.grid === fine.grid
      ? fine.values[node]
      : fine.grid.interpolate(fine.values, x[node], y[node]);
  return coarse.values.reduce(
    (most, value, node) => Math.max(most, Math.abs(value - fineAt(node))),
    0,
  );
}

/** The fewest cells on which the initial data and their rate show. Two meshes that both miss a narrow pulse would agree. */
function firstCells(problem: TransportProblem, settings: RunSettings): number[] {
  const { domain, initial, equation } = problem;
  const most = domain.length === 1 ? 5120 : 160;
  const samples = new Grid(
    domain.map(([from, to]) => ({
      periodic: false,
      nodes: Float64Array.from(
        { length: most },
        (_, i) => from + ((to - from) * (i + 0.382)) / most,
      ),
    })),
  );
  const fields = [
    initial,
    (x: number, y: number): number => equation({ ...emptyPoint(), t: 0.37 * problem.end, x, y }),
  ].map((f) => ({ f, wanted: samples.sample(f) }));
  for (let cells = FIRST_CELLS; ; cells *= 2) {
    const grid = gridOf(
      problem,
      settings,
      domain.map(() => cells),
    );
    const isMissed = fields.some(({ f, wanted }) => {
      const values = grid.sample(f);
      const [low, high] = [Math.min(...values), Math.max(...values)];
      const slack = 0.2 * (high - low) + 1e-12 * Math.abs(high);
      return wanted.some((value) => value > high + slack || value < low - slack);
    });
    if (!isMissed || cells >= most) return domain.map(() => cells);
  }
}

/** Halves the step until that changes the result by no more than `wanted`. Returns the last run, with that change. */
function refineStep(runner: Runner, longest: number, wanted: number): { run: Run; change: number } {
  let run = runner.run(Math.min(longest, runner.safeStep), true);
  for (;;) {
    const shorter = runner.run(run.step / 2, true);
    const change = difference(run, shorter);
    run = shorter;
    if (
      change <= wanted ||
      16 * run.steps * run.grid.size > MOST_ADAPTIVE_WORK ||
      run.steps > 2 ** 18
    )
      return { run, change };
  }
}

function adapt(
  problem: TransportProblem,
  settings: RunSettings,
  longest: number,
  tolerance: number,
): Answer {
  let coarse: Run | undefined;
  let step = longest;
  for (let cells = firstCells(problem, settings); ; cells = cells.map((count) => 2 * count)) {
    const { run, change, warnings } = withResource(
      new Runner(problem, settings, cells),
      (runner) => {
        const refined = refineStep(runner, step, tolerance / 2);
        return { ...refined, warnings: runner.warnings(refined.run) };
      },
    );
    const errorEstimate = coarse ? difference(coarse, run) + change : Infinity;
    const isLast =
      coarse !== undefined &&
      4 * 2 ** cells.length * run.steps * run.grid.size > MOST_ADAPTIVE_WORK;
    if (errorEstimate <= tolerance || isLast) return { run, errorEstimate, warnings };
    [coarse, step] = [run, 2 * run.step];
  }
}

function onGivenMesh(
  problem: TransportProblem,
  settings: RunSettings,
  cells: readonly number[],
  { step, tolerance, estimateError = true }: TransportOptions,
): Answer {
  const { run, warnings } = withResource(new Runner(problem, settings, cells), (runner) => {
    const made =
      step === undefined && tolerance !== undefined
        ? refineStep(runner, Infinity, tolerance / 4).run
        : runner.run(step ?? runner.safeStep, step === undefined);
    return { run: made, warnings: runner.warnings(made) };
  });
  if (!estimateError) return { run, warnings, errorEstimate: null };
  const finer = new Runner(
    problem,
    settings,
    cells.map((count) => 2 * count),
  );
  const fine = withResource(finer, (runner) =>
    runner.run(Math.min(run.step / 2, runner.safeStep), true),
  );
  // At order 1, the finer run still has about half of the error.
  return { run, warnings, errorEstimate: 2.5 * difference(run, fine) };
}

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
  const { integrator = rk4, mesh, onProgress } = options;
  const settings: RunSettings = {
    scheme: options.scheme ?? upwindExplicit5,
    integrator,
    mesh,
    onProgress,
  };
  const cells = checkedCells(problem, options);
  const tolerance = options.tolerance ?? (cells ? Infinity : 1e-6);
  try {
    const { run, errorEstimate, warnings } = cells
      ? onGivenMesh(problem, settings, cells, options)
      : adapt(problem, settings, options.step ?? Infinity, tolerance);
    const isMet = errorEstimate === null || errorEstimate <= tolerance;
    const faults = isMet
      ? []
      : [
          `The estimated error, ${errorEstimate.toPrecision(2)}, misses the tolerance. Use more cells or higher orders. These schemes need a smooth solution.`,
        ];
    const status = isMet && run.step <= 1.05 * run.stableStep ? 'converged' : 'unresolved';
    return {
      status,
      warnings: [...faults, ...warnings],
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
