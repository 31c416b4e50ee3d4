import { checkNumber, isNumerovError, worstStatus } from '@numerov/core';
import { withKey } from '../case-file.js';
import { FORMAT_VERSION } from '../result.js';
import { brief } from '../text-table.js';
import {
  studyRun,
  studySeconds,
  Subject,
  type StudyOptions,
  type StudyResult,
  type StudyRun,
} from './runs.js';

export interface ConvergeOptions extends StudyOptions {
  /** Keep a geometric mesh's ratio, as some papers do, in place of its total stretch. That does not converge. */
  readonly fixedRatio?: boolean;
}

function ratioWarnings({ stretches }: Subject, fixedRatio: boolean): string[] {
  if (stretches === undefined) return [];
  const fault = 'A fixed cell ratio does not converge: the widest cells stop shrinking.';
  return [
    fixedRatio
      ? fault
      : `${fault} The meshes keep the total stretch of ${stretches.map((stretch) => brief(stretch, 4)).join(' and ')} instead.`,
  ];
}

/** Solves a case on meshes that double, from its own `mesh.cells`, and finds the order at which the error falls. */
export async function convergeCase(
  content: unknown,
  options: ConvergeOptions = {},
): Promise<StudyResult> {
  const subject = new Subject(content);
  const { levels = 6 - subject.dimension, fixedRatio = false } = options;
  checkNumber('levels', levels, { integer: true, min: 2, max: 16 });
  const start = performance.now();
  const runs: StudyRun[] = [];
  const warnings = ratioWarnings(subject, fixedRatio);
  let checked: StudyResult['case'] | undefined;
  for (let level = 0; level < levels; level++) {
    const cells = subject.firstCells * 2 ** level;
    // A scheme that was chosen for the first mesh serves them all.
    const chosen = withKey(
      subject.on(cells, fixedRatio),
      ['scheme'],
      subject.content.scheme ?? runs.find(({ scheme }) => scheme !== '')?.scheme,
    );
    const done = await studyRun(chosen, cells, runs.at(-1), options).catch((error: unknown) => {
      if (level < 2 || !isNumerovError(error, 'limit-exceeded')) throw error;
      warnings.push(`The study stops before ${cells} cells: ${error.message}`);
    });
    if (done === undefined) break;
    const { run, result } = done;
    runs.push(run);
    checked ??= result.case;
    warnings.push(...result.warnings.map((warning) => `On ${cells} cells: ${warning}`));
    options.onProgress?.(level + 1, levels);
  }
  const { problem, errorIs } = subject;
  const status = worstStatus(runs.map((run) => run.status));
  const seconds = studySeconds(runs, start);
  return {
    formatVersion: FORMAT_VERSION,
    study: 'converge',
    problem,
    status,
    seconds,
    warnings,
    case: checked ?? {},
    errorIs,
    runs,
    refused: [],
  };
}
