// Error estimates from runs with shorter steps and finer meshes.
import { largestOf } from '@numerov/core/internal';
import { withResource } from '@numerov/wasm';
import { cellsForData, FIRST_CELLS, stepsForData } from './data-scales.js';
import type { TransportProblem } from './problem.js';
import { Runner, type Run, type RunSettings } from './runner.js';

interface Accuracy {
  readonly step?: number;
  readonly tolerance?: number;
  readonly estimateError?: boolean;
}

interface Answer {
  readonly run: Run;
  readonly errorEstimate: number | null;
  readonly warnings: readonly string[];
  /** Reasons not to trust the estimate. */
  readonly doubts?: readonly string[];
}

/** Nodes times steps, past which an adaptive run gives up. */
const MOST_ADAPTIVE_WORK = 2e8;

/** The largest difference at the nodes of the first run. */
function difference(own: Run, other: Run): number {
  const { x, y } = own.grid;
  const otherAt = (node: number): number =>
    own.grid === other.grid
      ? other.values[node]
      : other.grid.interpolate(other.values, x[node], y[node]);
  return own.values.reduce(
    (most, value, node) => Math.max(most, Math.abs(value - otherAt(node))),
    0,
  );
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

function missedData(cells: number): string {
  return `The initial data or the source need about ${cells} cells, so the estimate may miss them.`;
}

/** The most cells, up to those needed, from which there is room to refine once. */
function affordableCells(problem: TransportProblem, settings: RunSettings, needed: number): number {
  let cells = FIRST_CELLS;
  for (; cells < needed; cells *= 2) {
    // A run takes a step or more for each cell. Where even that is too much, no operators need be built.
    const leastWork = 3 * (4 * cells) ** (problem.domain.length + 1);
    if (leastWork > MOST_ADAPTIVE_WORK) break;
    const finer = new Runner(
      problem,
      settings,
      problem.domain.map(() => 4 * cells),
    );
    const work = withResource(
      finer,
      ({ grid, safeStep }) => (3 * grid.size * problem.end) / safeStep,
    );
    if (work > MOST_ADAPTIVE_WORK) break;
  }
  return cells;
}

export function adapt(
  problem: TransportProblem,
  settings: RunSettings,
  longest: number,
  tolerance: number,
): Answer {
  let coarse: Run | undefined;
  let step = Math.min(longest, problem.end / stepsForData(problem));
  const needed = cellsForData(problem, 3 * tolerance);
  const first = affordableCells(problem, settings, needed);
  for (let cells = problem.domain.map(() => first); ; cells = cells.map((count) => 2 * count)) {
    const { run, change, warnings } = withResource(
      new Runner(problem, settings, cells),
      (runner) => {
        const refined = refineStep(runner, step, tolerance / 2);
        return { ...refined, warnings: runner.warnings(refined.run) };
      },
    );
    // At the finer nodes, a jump that neither mesh lets move shows too.
    const errorEstimate = coarse ? difference(run, coarse) + change : Infinity;
    const isLast =
      coarse !== undefined &&
      4 * 2 ** cells.length * run.steps * run.grid.size > MOST_ADAPTIVE_WORK;
    const doubts = needed > 4 * cells[0] ? [missedData(needed)] : [];
    if ((errorEstimate <= tolerance && doubts.length === 0) || isLast)
      return { run, errorEstimate, warnings, doubts };
    [coarse, step] = [run, 2 * run.step];
  }
}

export function onGivenMesh(
  problem: TransportProblem,
  settings: RunSettings,
  cells: readonly number[],
  { step, tolerance, estimateError = true }: Accuracy,
): Answer {
  const steps = step === undefined || estimateError ? stepsForData(problem) : 1;
  const { run, warnings } = withResource(new Runner(problem, settings, cells), (runner) => {
    const longest = step ?? Math.min(runner.safeStep, problem.end / steps);
    const made =
      step === undefined && tolerance !== undefined
        ? refineStep(runner, longest, tolerance / 4).run
        : runner.run(longest, step === undefined);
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
  const needed = cellsForData(problem, Infinity);
  const [atNodes, between] = [difference(run, fine), difference(fine, run)];
  const size = Math.min(largestOf(run.values), largestOf(fine.values));
  const doubts = Object.entries({
    [missedData(needed)]: needed > 4 * Math.max(...cells),
    [`The source or the boundary data need about ${steps} steps, so the estimate may miss them.`]:
      steps > 4 * run.steps,
    'The solution has a jump that the mesh does not resolve.':
      between > 0.1 * size && between > 100 * atNodes,
    'The runs on two meshes have nothing in common.': atNodes > 100 * size,
  }).flatMap(([doubt, holds]) => (holds ? doubt : []));
  // At order 1, the finer run still has about half of the error.
  const notes =
    2.5 * atNodes > size / 2 && doubts.length === 0
      ? ['The estimated error is about as large as the solution.']
      : [];
  return { run, warnings: [...notes, ...warnings], doubts, errorEstimate: 2.5 * atNodes };
}
