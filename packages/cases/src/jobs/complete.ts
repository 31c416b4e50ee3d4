import { worstStatus, type Outcome, type Status } from '@numerov/core';
import type { SweepPoint } from '../result.js';
import { describeParameters } from '../text-table.js';
import { jobOf, withoutJob } from './job.js';
import { runJob, type JobOptions, type Stopwatch } from './run-job.js';

/** The points of a sweep, which need not be in memory. Reading them in order is quickest. */
export interface PointList {
  readonly length: number;
  at(index: number): SweepPoint<object>;
}

const MOST_WARNINGS = 10;

/** The worst status, the schemes used, and each of the first distinct warnings with the first point that gave it. */
function surveyPoints(points: PointList): Outcome & { readonly schemes: readonly string[] } {
  const statuses = new Set<Status>();
  const schemes = new Set<string>();
  const seen = new Map<string, { readonly where: string; count: number }>();
  let unlisted = 0;
  for (let index = 0; index < points.length; index++) {
    const { status, scheme, warnings, parameters } = points.at(index);
    statuses.add(status);
    if (scheme !== '') schemes.add(scheme);
    for (const warning of warnings) {
      const entry = seen.get(warning);
      if (entry) entry.count += 1;
      else if (seen.size === MOST_WARNINGS) unlisted += 1;
      else seen.set(warning, { where: describeParameters(parameters), count: 1 });
    }
  }
  const warnings = [...seen].map(([warning, { where, count }]) => {
    if (count === points.length && count > 1) return warning;
    return `At ${where}${count > 1 ? ` and ${count - 1} more` : ''}: ${warning}`;
  });
  if (unlisted > 0) warnings.push(`The points hold ${unlisted} more warnings.`);
  return { status: worstStatus([...statuses]), warnings, schemes: [...schemes] };
}

/** Runs the job that an answer has deferred, if any, and fills in its outcome. */
export async function completeAnswer<Answer extends Outcome>(
  begun: Answer,
  options: JobOptions,
  clock: Stopwatch,
): Promise<{ answer: Answer; points?: PointList }> {
  const job = jobOf(begun);
  if (job === undefined) return { answer: begun };
  const store = await runJob(job, options, clock);
  if (job.assemble) {
    const items = Array.from({ length: job.size }, (_, index) => store.get(index));
    return { answer: { ...withoutJob(begun), ...job.assemble(items) } };
  }
  const points = {
    length: job.size,
    at: (index: number) => store.get(index) as SweepPoint<object>,
  };
  const { status, warnings, schemes } = surveyPoints(points);
  const outcome = { status, warnings: [...begun.warnings, ...warnings] };
  return { answer: { ...withoutJob(begun), ...job.amend?.(schemes), ...outcome }, points };
}
