import { checkNumber, worstStatus } from '@numerov/core';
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

function ratioWarnings({ ratio, firstCells }: Subject, fixedRatio: boolean): string[] {
  if (ratio === undefined) return [];
  const fault = 'A fixed cell ratio does not converge: the widest cells stop shrinking.';
  return [
    fixedRatio
      ? fault
      : `${fault} The meshes keep the total stretch of ${brief(ratio ** firstCells, 4)} instead.`,
  ];
}

/** Solves a case on meshes that double, from its own `mesh.cells`, and finds the order at which the error falls. */
export async function convergeCase(
  content: unknown,
  options: ConvergeOptions = {},
): Promise<StudyResult> {
  const { levels = 5, fixedRatio = false } = options;
  checkNumber('levels', levels, { integer: true, min: 2, max: 16 });
  const subject = new Subject(content);
  const start = performance.now();
  const runs: StudyRun[] = [];
  const warnings = ratioWarnings(subject, fixedRatio);
  let checked: StudyResult['case'] | undefined;
  for (let level = 0; level < levels; level++) {
    const cells = subject.firstCells * 2 ** level;
    const { run, result } = await studyRun(
      subject.on(cells, fixedRatio),
      cells,
      runs.at(-1),
      options,
    );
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
