import { isNumericalFailure, type KernelTeam, type Registry, type TaskSolver } from '@numerov/core';
import { quoteValue, suggestName } from '@numerov/core/internal';
import * as z from 'zod';
import { asksForCapture, capturedSchema } from './captured/schema.js';
import { solveCaptured, type CapturedCaseResult } from './captured/solve.js';
import { isRecord } from './case-file.js';
import { compressibleSchema } from './compressible/schema.js';
import { solveCompressible, type CompressibleCaseResult } from './compressible/solve.js';
import {
  decompositionSchema,
  solveDecomposition,
  type DecompositionCaseResult,
} from './decomposition/solve.js';
import { equationSchema } from './equation/schema.js';
import { solveAnyEquation, type AnyEquationResult } from './equation/dispatch.js';
import { cylinderSchema, heatedCavitySchema, lidCavitySchema } from './incompressible/schema.js';
import { solveIncompressible, type IncompressibleCaseResult } from './incompressible/solve.js';
import { completeAnswer, type PointList } from './jobs/complete.js';
import { jobOf } from './jobs/job.js';
import { marcherOf, type MarchOptions } from './jobs/marching.js';
import type { JobOptions } from './jobs/run-job.js';
import { nFactorSchema } from './n-factor/schema.js';
import { solveNFactor, type NFactorCaseResult } from './n-factor/solve.js';
import {
  receptivitySchema,
  solveReceptivity,
  type ReceptivityCaseResult,
} from './receptivity/solve.js';
import { badKey } from './places.js';
import { FORMAT_VERSION, type ResultHeader, type RunContext } from './result.js';
import { builtInRegistry } from './schemes.js';
import { stabilitySchema } from './stability/schema.js';
import { solveStability, type StabilityCaseResult } from './stability/solve.js';
import { validate } from './validate.js';

interface CheckedCase {
  readonly problem: string;
  readonly title?: string;
}

/** A computation that broke down before it had any answer. The warning gives the cause. */
export interface Breakdown {
  readonly problem: string;
  readonly status: 'failed';
  readonly scheme: null;
  readonly warnings: readonly string[];
  readonly case: CheckedCase;
}

type Answer =
  | StabilityCaseResult
  | NFactorCaseResult
  | DecompositionCaseResult
  | ReceptivityCaseResult
  | AnyEquationResult
  | IncompressibleCaseResult
  | CompressibleCaseResult
  | CapturedCaseResult
  | Breakdown;

/** The result of any case. It is plain data, as JSON holds it. */
export type CaseResult = ResultHeader & Answer;

export interface RunOptions extends JobOptions, MarchOptions {
  /** Default: `builtInRegistry()`. */
  readonly registry?: Registry;
  /** Reads a file that the case names. Without it, such a case is refused. */
  readonly readFile?: RunContext['readFile'];
  /** Threads for multigrid, in whatever `runner` does not take. */
  readonly team?: KernelTeam;
}

interface ProblemKind {
  readonly schema: z.ZodType;
  /** Checks a case, and returns the work of solving it. */
  prepare(content: unknown): {
    checked: CheckedCase;
    solve: (context: RunContext) => Answer | Promise<Answer>;
  };
}

function problemKind<Case extends CheckedCase>(
  schema: z.ZodType<Case>,
  solve: (checked: Case, context: RunContext) => Answer | Promise<Answer>,
): ProblemKind {
  return {
    schema,
    prepare(content) {
      const checked = validate(schema, content);
      return { checked, solve: (context) => solve(checked, context) };
    },
  };
}

const PROBLEMS = new Map([
  ['stability', problemKind(stabilitySchema, solveStability)],
  ['n-factor', problemKind(nFactorSchema, solveNFactor)],
  ['decomposition', problemKind(decompositionSchema, solveDecomposition)],
  ['receptivity', problemKind(receptivitySchema, solveReceptivity)],
  ['equation', problemKind(equationSchema, solveAnyEquation)],
  ['lid-cavity', problemKind(lidCavitySchema, solveIncompressible)],
  ['heated-cavity', problemKind(heatedCavitySchema, solveIncompressible)],
  ['cylinder', problemKind(cylinderSchema, solveIncompressible)],
  ['compressible', problemKind(compressibleSchema, solveCompressible)],
]);

/** The `compressible` cases whose shock is captured. */
const CAPTURED = problemKind(capturedSchema, solveCaptured);

function kindOf(content: unknown): ProblemKind {
  if (asksForCapture(content)) return CAPTURED;
  const problem = isRecord(content) ? content.problem : undefined;
  const kind = PROBLEMS.get(problem as string);
  if (kind !== undefined) return kind;
  const fault = problem === undefined ? 'is missing' : `cannot be ${quoteValue(problem)}`;
  throw badKey(
    'problem',
    fault,
    suggestName(typeof problem === 'string' ? problem : '', [...PROBLEMS.keys()]),
  );
}

/** The JSON Schema of case files, for editors and other programs. */
export function caseJsonSchema(): object {
  const schemas = [...PROBLEMS.values(), CAPTURED].map((kind) => kind.schema);
  return z.toJSONSchema(z.union(schemas).meta({ title: 'Numerov case' }), { io: 'input' });
}

/** Adds up the time in `solving`, less that in any `preparing` within it. */
class SolverClock {
  milliseconds = 0;
  private isSolving = false;
  private since = 0;

  readonly solving = <Result>(work: () => Result): Result => this.run(true, work);
  readonly preparing = <Result>(work: () => Result): Result => this.run(false, work);

  private run<Result>(isSolving: boolean, work: () => Result): Result {
    const outer = this.isSolving;
    this.switchTo(isSolving);
    try {
      return work();
    } finally {
      this.switchTo(outer);
    }
  }

  private switchTo(isSolving: boolean): void {
    const now = performance.now();
    if (this.isSolving) this.milliseconds += now - this.since;
    this.isSolving = isSolving;
    this.since = now;
  }
}

function refuseFiles(path: string): never {
  throw badKey(path, 'cannot be read here', 'Pass runCase a readFile option.');
}

function contextOf(options: RunOptions, clock: SolverClock): RunContext {
  const { registry = builtInRegistry(), readFile = refuseFiles, onProgress, signal } = options;
  return {
    registry,
    readFile,
    signal,
    team: options.team,
    onProgress: (done, total) => {
      signal?.throwIfAborted();
      onProgress?.(done, total);
    },
    solving: clock.solving,
    preparing: clock.preparing,
    marching: marcherOf(options, clock.solving),
  };
}

/** What another thread or rank needs to solve the tasks that `runCase` gives to its `runner`. */
export async function caseTaskSolver(
  content: unknown,
  options: Pick<RunOptions, 'registry' | 'readFile'> = {},
): Promise<TaskSolver> {
  const { solve } = kindOf(content).prepare(content);
  const job = jobOf(await solve(contextOf(options, new SolverClock())));
  if (job === undefined) throw badKey('problem', 'has no tasks', 'Solve it with runCase.');
  return job.solve;
}

/**
 * Checks and solves a case, given as the object that its file holds. Bad input throws a
 * `NumerovError` that names the key; a computation that breaks down gives a `failed` result.
 */
export async function runCase(content: unknown, options: RunOptions = {}): Promise<CaseResult> {
  const { result, points } = await streamCase(content, options);
  if (points === undefined) return result;
  const all = Array.from({ length: points.length }, (_, index) => points.at(index));
  return { ...result, points: all } as CaseResult;
}

/** As `runCase`, but the points of a sweep stay in their store, and those of `result` are empty. */
export async function streamCase(
  content: unknown,
  options: RunOptions = {},
): Promise<{ result: CaseResult; points?: PointList }> {
  options.signal?.throwIfAborted();
  const { checked, solve } = kindOf(content).prepare(content);
  const start = performance.now();
  const clock = new SolverClock();
  let answer: Answer;
  let points: PointList | undefined;
  try {
    const begun = await solve(contextOf(options, clock));
    ({ answer, points } = await completeAnswer(begun, options, clock));
  } catch (error) {
    if (!isNumericalFailure(error)) throw error;
    answer = {
      problem: checked.problem,
      status: 'failed',
      scheme: null,
      warnings: [error.message],
      case: checked,
    };
  }
  const seconds = { total: (performance.now() - start) / 1000, solve: clock.milliseconds / 1000 };
  const { problem, status } = answer;
  const header = { formatVersion: FORMAT_VERSION, problem, status, seconds };
  return { result: Object.assign(header, answer), points };
}
