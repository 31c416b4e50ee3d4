import type { Figure } from '@numerov/plot';
import { coordinatesOf } from '../equation/domain.js';
import { solutionTables, trueErrorLines } from '../equation/present.js';
import type { EquationCase } from '../equation/schema.js';
import { presentEach, type Presentation } from '../presentation.js';
import { brief, formatTable } from '../text-table.js';
import type { UnsteadyRecord, UnsteadyCaseResult } from './solve.js';

const DRAWN_LINES = 7;

/** In a plane, the solution along a few mesh lines. */
function solutionFigure(
  { domain, unknowns: [unknown], time }: EquationCase,
  { solution }: UnsteadyRecord,
): Figure {
  const [along, across] = coordinatesOf({ domain }) as [string, string?];
  const heights = across === undefined ? solution[along].map(() => 0) : solution[across];
  const levels = [...new Set(heights)];
  const series = levels
    .filter((_, k) => k % Math.ceil(levels.length / DRAWN_LINES) === 0)
    .map((level) => ({
      name: across === undefined ? unknown : `${across} = ${brief(level, 4)}`,
      points: heights.flatMap((height, node) =>
        height === level ? [[solution[along][node], solution[unknown][node]] as const] : [],
      ),
    }));
  return {
    title: `Solution at t = ${time?.end ?? 0}`,
    x: { label: along },
    y: { label: unknown },
    series,
  };
}

function presentRecord(
  given: EquationCase,
  integrator: string | null,
  record: UnsteadyRecord,
): Presentation {
  const { cells, time, errorEstimate, error, solution } = record;
  const probes = record.probes.map((value, k) => [
    ...[given.probes[k]].flat().map(String),
    value.toPrecision(11),
  ]);
  const stable =
    time.stableStep === null ? '' : `; stable up to about ${brief(time.stableStep, 3)}`;
  return {
    summary: () => [
      `${time.steps} steps of ${brief(time.step, 4)}${integrator === null ? '' : ` by ${integrator}`}${stable}`,
      `${[cells].flat().join(' x ')} cells, estimated error ${errorEstimate?.toExponential(1) ?? '-'}`,
      ...trueErrorLines(error),
      ...(probes.length > 0 ? ['', ...formatTable(Object.keys(solution), probes)] : []),
    ],
    figures: () => [solutionFigure(given, record)],
    tables: () => solutionTables(solution),
  };
}

export function presentUnsteady(result: UnsteadyCaseResult): Presentation {
  const present = (record: UnsteadyRecord): Presentation =>
    presentRecord(result.case, result.integrator, record);
  const heading = result.case.equation ?? '';
  if (!('points' in result) && result.solution === undefined)
    return { summary: () => [heading], figures: () => [], tables: () => ({}) };
  const shown =
    'points' in result
      ? presentEach(result.points, 'solution', present)
      : present(result as UnsteadyRecord);
  return { ...shown, summary: () => [heading, '', ...shown.summary()] };
}
