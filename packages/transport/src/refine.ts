// Error estimates from runs with shorter steps and finer meshes.
import { withResource } from '@numerov/wasm';
import { Grid } from './grid.js';
import { emptyPoint, type TransportProblem } from './problem.js';
import { gridOf, Runner, type Run, type RunSettings } from './runner.js';

interface Accuracy {
  readonly step?: number;
  readonly tolerance?: number;
  readonly estimateError?: boolean;
}

interface Answer {
  readonly run: Run;
  readonly errorEstimate: number | null;
  readonly warnings: readonly string[];
}

const FIRST_CELLS = 20;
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

export function adapt(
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

export function onGivenMesh(
  problem: TransportProblem,
  settings: RunSettings,
  cells: readonly number[],
  { step, tolerance, estimateError = true }: Accuracy,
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
