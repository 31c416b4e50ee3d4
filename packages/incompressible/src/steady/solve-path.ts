import { progressOf, type Outcome, type Scheme } from '@numerov/core';
import { largestOf } from '@numerov/core/internal';
import type { Method } from './equations.js';
import { estimateErrors, type ErrorEstimates, type Measured } from './estimate.js';
import { Ladder } from './ladder.js';
import type { FlowPath, Level } from './mesh-solver.js';
import { checkedCells, methodOf, nodeCount, type IncompressibleOptions } from './options.js';
import { checkProblem } from './problem.js';
import { IncompressibleSolution } from './solution.js';

export interface IncompressibleResult<Measures> extends Outcome {
  /** After a failure, the last flow that was reached. Null if there is none. */
  readonly solution: IncompressibleSolution | null;
  /** The value of the continuation's parameter for that solution. */
  readonly reached: number | null;
  readonly measures: Measures | null;
  readonly errorEstimates: ErrorEstimates<Measures> | null;
  /** That of the main measure. */
  readonly errorEstimate: number | null;
  readonly scheme: Scheme<'elliptic'>;
  readonly solver: 'direct' | 'krylov' | null;
  /** The relative change of each Newton step on the last mesh. */
  readonly newtonSteps: readonly number[];
}

/** A kind of flow, and what is measured in it. */
export interface FlowStudy<Measures> {
  readonly path: FlowPath;
  measure(solution: IncompressibleSolution): Measures;
  /** Those to which a tolerance applies. The first is the main measure. */
  readonly main: readonly (keyof Measures & string)[];
  /** Where an adaptive run starts. */
  readonly firstCells: readonly number[];
}

const RELATIVE_TOLERANCE = 1e-3;
const MOST_CELLS = 512 ** 2;
/** Continuation starts on a mesh with at least this many cells along each axis. */
const COARSEST = 24;
/** For an estimate, a finer mesh is solved if it has at most so many nodes: by choice, and where coarser ones fail. */
const [CHEAP_NODES, AFFORDABLE_NODES] = [17_000, 70_000];
/** Singular corners and under-resolved layers make errors fall less steadily than the schemes' order says. */
const TRUSTED_ORDER = 3;

class Assessor<Measures> {
  private readonly measured = new Map<Level, Measured>();

  constructor(
    private readonly study: FlowStudy<Measures>,
    private readonly method: Method,
    private readonly ladder: Ladder,
    private readonly options: IncompressibleOptions,
  ) {}

  resultAt(doublings: number, level: Level | undefined): IncompressibleResult<Measures> {
    const { path, main } = this.study;
    const { scheme, wall } = this.method;
    const { tolerance, cells, estimateError } = this.options;
    const own = level && this.measure(level);
    const result = {
      solution: own?.solution ?? null,
      reached: level?.value ?? null,
      measures: (own?.measures ?? null) as Measures | null,
      errorEstimates: null,
      errorEstimate: null,
      scheme,
      solver: level?.solver ?? null,
      newtonSteps: level?.steps ?? [],
    };
    if (level?.value !== path.to)
      return { ...result, status: 'failed', warnings: [this.stallWarning(level)] };
    const warnings = level.equations.warnings();
    if (estimateError === false) return { ...result, status: 'converged', warnings };

    const levels = this.ladder.around(doublings);
    const order = Math.min(TRUSTED_ORDER, wall.order, scheme.claims.order?.uniform ?? 1);
    const errorEstimates = estimateErrors(
      levels.map((each) => this.measure(each)),
      levels.indexOf(level),
      order,
    ) as ErrorEstimates<Measures>;
    const estimates = errorEstimates as Record<string, number | null>;
    const missed = main.find((name) => {
      const value = (result.measures as Record<string, number | Float64Array>)[name];
      const size = typeof value === 'number' ? Math.abs(value) : largestOf(value);
      const least = name === 'psi' ? level.equations.restingStream : 0;
      const aim =
        tolerance ?? (cells === undefined ? RELATIVE_TOLERANCE * size + least : undefined);
      return aim !== undefined && !(levels.length === 3 && (estimates[name] ?? NaN) <= aim);
    });
    if (levels.length === 1)
      warnings.push(
        'No other mesh holds this flow, so it has no error estimate and may be far from the true one. Use more cells.',
      );
    else if (levels.length === 2)
      warnings.push(
        'Only two meshes hold the flow, so the error estimates are rough. Use more cells.',
      );
    else if (missed !== undefined)
      warnings.push(
        `The estimated error of ${missed}, ${estimates[missed]?.toPrecision(2) ?? 'unknown'}, misses the tolerance. Use more cells.`,
      );
    return {
      ...result,
      errorEstimates,
      errorEstimate: estimates[main[0]],
      status: missed === undefined ? 'converged' : 'unresolved',
      warnings,
    };
  }

  private measure(level: Level): Measured {
    const known = this.measured.get(level);
    if (known) return known;
    const solution = new IncompressibleSolution(level.equations, level.state);
    const measured = {
      solution,
      measures: this.study.measure(solution),
      algebraicError: level.algebraicError,
    };
    this.measured.set(level, measured);
    return measured;
  }

  private stallWarning(level: Level | undefined): string {
    const { name, from, to } = this.study.path;
    const cause = this.ladder.failure?.problem ?? 'the steps became too short';
    if (level === undefined) return `No flow was found even at ${name} = ${from}: ${cause}.`;
    const reached = `${name} = ${Number(level.value.toPrecision(5))}`;
    return `Continuation stalled at ${reached}, short of ${to}: ${cause}. The result holds the flow at ${reached}. Use more cells, or exponential-additive; a steady flow may also not exist.`;
  }
}

function onGivenMesh(ladder: Ladder, options: IncompressibleOptions): Level | undefined {
  const onProgress = progressOf(options);
  let first = 0;
  while (Math.min(...ladder.cellsAt(first - 1)) >= COARSEST) first--;
  let level: Level | undefined;
  for (let doublings = first; doublings <= 0; doublings++) {
    level = ladder.climb(doublings, doublings === 0);
    onProgress(doublings - first + 1, 1 - first);
  }
  if (options.estimateError === false || ladder.complete(0) === undefined) return level;
  // A very coarse mesh may agree with the next by chance.
  const isCoarse = Math.min(...ladder.cellsAt(0)) < COARSEST;
  const others = [
    [1, CHEAP_NODES],
    [2, isCoarse ? CHEAP_NODES : 0],
    [-1],
    [-2],
    [1, AFFORDABLE_NODES],
    [2, AFFORDABLE_NODES],
  ];
  for (const [doublings, mostNodes] of others) {
    if (ladder.around(0).length < 3 && ladder.allows(doublings, mostNodes))
      ladder.extend(doublings);
  }
  return level;
}

/** Follows a path of flows to its end, on ever finer meshes, and measures the last. */
export function solvePath<Measures>(
  study: FlowStudy<Measures>,
  options: IncompressibleOptions,
): IncompressibleResult<Measures> {
  const problem = study.path.problemAt(study.path.to);
  checkProblem(problem);
  const cells = checkedCells(options, problem.heat ? 3 : 2);
  const method = methodOf(options);
  const ladder = new Ladder(study.path, cells ?? study.firstCells, method, options);
  const assessor = new Assessor(study, method, ladder, options);
  if (cells) return assessor.resultAt(0, onGivenMesh(ladder, options));

  const { maxCells = MOST_CELLS } = options;
  const onProgress = progressOf(options);
  let last = 2;
  while (
    ladder.allows(last + 1) &&
    nodeCount(ladder.cellsAt(last + 1).map((count) => count - 1)) <= maxCells
  )
    last++;
  for (let doublings = 0; ; doublings++) {
    const level = ladder.climb(doublings, doublings === last);
    onProgress(doublings + 1, last + 1);
    if (doublings < last && ladder.around(doublings).length < 3) continue;
    const result = assessor.resultAt(doublings, level);
    if (result.status === 'converged' || doublings === last) return result;
  }
}
