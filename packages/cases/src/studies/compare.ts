import { checkNumber, isNumerovError } from '@numerov/core';
import { withKey } from '../case-file.js';
import { FORMAT_VERSION } from '../result.js';
import { builtInRegistry } from '../schemes.js';
import {
  ROUNDING,
  studyRun,
  studySeconds,
  Subject,
  type StudyOptions,
  type StudyResult,
  type StudyRun,
} from './runs.js';

/** A run is repeated for about this long, and its best time counts: the first includes compilation. */
const TIMING_SECONDS = 0.05;
const MOST_REPEATS = 10;
/** A scheme gets no finer mesh after a run this long. */
const LONGEST_SECONDS = 2;

/** Solves a case by every scheme that takes it, on meshes that double, and records error and time. */
export async function compareCase(
  content: unknown,
  given: StudyOptions = {},
): Promise<StudyResult> {
  const subject = new Subject(content);
  const {
    levels = subject.content.time === undefined && subject.dimension === 1 ? 7 : 4,
    registry = builtInRegistry(),
  } = given;
  const options = { ...given, registry };
  checkNumber('levels', levels, { integer: true, min: 1, max: 16 });
  const start = performance.now();
  const { result: own } = await studyRun(
    subject.on(subject.firstCells),
    subject.firstCells,
    undefined,
    options,
  );
  const schemes = subject.kinds.flatMap((kind) => registry.list(kind).map(({ id }) => id));
  const runs: StudyRun[] = [];
  const refused: { scheme: string; reason: string }[] = [];
  const warnings: string[] = [];

  const timedRun = async (
    scheme: string,
    cells: number,
    before: StudyRun | undefined,
  ): Promise<StudyRun> => {
    // The case's own scheme keeps its options.
    const chosen =
      scheme === own.scheme ? subject.on(cells) : withKey(subject.on(cells), ['scheme'], scheme);
    const { run, result } = await studyRun(chosen, cells, before, options);
    if (run.status === 'failed')
      warnings.push(`${scheme} on ${cells} cells: ${result.warnings.join(' ')}`);
    let { seconds } = run;
    for (let repeat = 0; repeat < MOST_REPEATS && repeat * run.seconds < TIMING_SECONDS; repeat++) {
      seconds = Math.min(seconds, (await studyRun(chosen, cells, before, options)).run.seconds);
    }
    return { ...run, scheme, seconds };
  };

  for (const [index, scheme] of schemes.entries()) {
    let last: StudyRun | undefined;
    try {
      for (let level = 0; level < levels; level++) {
        last = await timedRun(scheme, subject.firstCells * 2 ** level, last);
        runs.push(last);
        if ((last.error ?? Infinity) < ROUNDING || last.seconds > LONGEST_SECONDS) break;
      }
    } catch (error) {
      // The case itself ran, so this is input that only another kind of scheme takes.
      const isOfOtherKind = isNumerovError(error, 'invalid-input') && scheme !== own.scheme;
      if (
        !isOfOtherKind &&
        !isNumerovError(error, 'scheme-refused') &&
        !isNumerovError(error, 'limit-exceeded')
      )
        throw error;
      const reason = isOfOtherKind
        ? `${scheme} does not apply: ${error.place ?? 'it'} ${error.problem}`
        : error.problem;
      if (last === undefined) refused.push({ scheme, reason });
    }
    given.onProgress?.(index + 1, schemes.length);
  }
  const { problem, errorIs } = subject;
  const status = runs.some((run) => run.status === 'converged') ? 'converged' : 'failed';
  const seconds = studySeconds(runs, start);
  return {
    formatVersion: FORMAT_VERSION,
    study: 'compare',
    problem,
    status,
    seconds,
    warnings,
    case: own.case,
    errorIs,
    runs,
    refused,
  };
}
