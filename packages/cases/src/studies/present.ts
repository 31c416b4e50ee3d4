import type { Figure } from '@numerov/plot';
import type { Presentation } from '../presentation.js';
import { formatTable } from '../text-table.js';
import type { StudyResult, StudyRun } from './runs.js';

function errorFigure(
  { runs, errorIs }: StudyResult,
  label: string,
  placeOf: (run: StudyRun) => number,
): Figure {
  const series = [...new Set(runs.map(({ scheme }) => scheme))].map((name) => ({
    name,
    style: 'marked-line' as const,
    points: runs
      .filter(({ scheme, error }) => scheme === name && error !== 0)
      .map((run) => [placeOf(run), run.error ?? NaN] as const),
  }));
  return {
    title: `Error against ${label}`,
    x: { label, scale: 'log' },
    y: { label: `${errorIs} error`, scale: 'log' },
    series,
  };
}

function orderFigure({ runs }: StudyResult): Figure {
  const points = runs.map(({ cells, order }) => [cells, order ?? NaN] as const);
  return {
    title: 'Observed order',
    x: { label: 'cells', scale: 'log' },
    y: { label: 'order' },
    series: [{ name: runs[0].scheme, style: 'marked-line', points }],
    levels: [0],
  };
}

export function presentStudy(result: StudyResult): Presentation {
  const { runs, refused, errorIs } = result;
  const lines = runs.map(({ scheme, cells, error, order, seconds, status }) => [
    scheme,
    String(cells),
    error?.toExponential(2) ?? '-',
    order?.toFixed(2) ?? '-',
    (1000 * seconds).toFixed(2),
    status,
  ]);
  const rows = runs.map(({ scheme, cells, error, order, seconds }) => [
    scheme,
    cells,
    error,
    order,
    seconds,
  ]);
  return {
    summary: () => [
      ...formatTable(['scheme', 'cells', `${errorIs} error`, 'order', 'ms', 'status'], lines),
      ...(refused.length > 0 ? ['', ...refused.map(({ reason }) => reason)] : []),
    ],
    figures: () => [
      ...(result.study === 'compare'
        ? [errorFigure(result, 'time [s]', (run) => run.seconds)]
        : []),
      errorFigure(result, 'cells', (run) => run.cells),
      ...(result.study === 'converge' ? [orderFigure(result)] : []),
    ],
    tables: () => ({
      runs: {
        headers: ['scheme', 'cells', 'error', 'order', 'seconds'],
        zones: [{ title: result.study, rows }],
      },
    }),
  };
}
