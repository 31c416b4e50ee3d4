import { quoteValue, suggestName, type ProgressListener, type Registry } from '@numerov/core';
import * as z from 'zod';
import { isRecord } from './case-file.js';
import { badKey } from './places.js';
import { FORMAT_VERSION, type ResultHeader, type RunContext } from './result.js';
import { builtInRegistry } from './schemes.js';
import { stabilitySchema } from './stability/schema.js';
import { solveStability, type StabilityResult } from './stability/solve.js';
import { validate } from './validate.js';

type Answer = StabilityResult;

/** The result of any case. It is plain data, as JSON holds it. */
export type CaseResult = ResultHeader & Answer;

export interface RunOptions {
  /** Default: `builtInRegistry()`. */
  readonly registry?: Registry;
  readonly onProgress?: ProgressListener;
}

interface ProblemKind {
  readonly schema: z.ZodType;
  /** Checks a case, and returns the work of solving it. */
  prepare(content: unknown): (context: RunContext) => Answer | Promise<Answer>;
}

function problemKind<Case>(
  schema: z.ZodType<Case>,
  solve: (checked: Case, context: RunContext) => Answer | Promise<Answer>,
): ProblemKind {
  return {
    schema,
    prepare(content) {
      const checked = validate(schema, content);
      return (context) => solve(checked, context);
    },
  };
}

const PROBLEMS = new Map([['stability', problemKind(stabilitySchema, solveStability)]]);

function kindOf(content: unknown): ProblemKind {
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
  const schemas = [...PROBLEMS.values()].map((kind) => kind.schema);
  return z.toJSONSchema(z.union(schemas).meta({ title: 'Numerov case' }), { io: 'input' });
}

/**
 * Checks and solves a case, given as the object that its file holds. Bad input throws a
 * `NumerovError` that names the key; a computation that breaks down gives a `failed` result.
 */
export async function runCase(content: unknown, options: RunOptions = {}): Promise<CaseResult> {
  const solve = kindOf(content).prepare(content);
  const start = performance.now();
  let solveMilliseconds = 0;
  const timed = <Result>(sign: number, work: () => Result): Result => {
    solveMilliseconds -= sign * performance.now();
    try {
      return work();
    } finally {
      solveMilliseconds += sign * performance.now();
    }
  };
  const answer = await solve({
    registry: options.registry ?? builtInRegistry(),
    onProgress: options.onProgress,
    solving: (work) => timed(1, work),
    preparing: (work) => timed(-1, work),
  });
  const seconds = { total: (performance.now() - start) / 1000, solve: solveMilliseconds / 1000 };
  return { formatVersion: FORMAT_VERSION, ...answer, seconds };
}
