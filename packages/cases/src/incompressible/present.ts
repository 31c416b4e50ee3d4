import type { OutputField, OutputTable } from '@numerov/io';
import { historyFigures, outputField } from '../field-figures.js';
import { thinningLines } from '../listing.js';
import { presentEach, type Presentation } from '../presentation.js';
import { brief, formatTable } from '../text-table.js';
import { alongLine, contourFigures, profileFigures } from './figures.js';
import { CYLINDER, HEATED_CAVITY, LID_CAVITY, type PublishedValues } from './published.js';
import type { IncompressibleCase } from './schema.js';
import type { IncompressibleRecord, IncompressibleCaseResult } from './solve.js';

const SHOWN = {
  'lid-cavity': ['psiMin', 'uMin', 'vMax', 'vMin'],
  'heated-cavity': ['nusselt', 'wallNusselt', 'nusseltMax', 'nusseltMin', 'psiMid', 'uMax', 'vMax'],
  cylinder: [
    'drag',
    'frictionDrag',
    'pressureDrag',
    'nusselt',
    'separationAngle',
    'wakeLength',
    'frontPressure',
    'rearPressure',
  ],
} as const;

function publishedFor(given: IncompressibleCase, reached: number): PublishedValues[] {
  const lid = LID_CAVITY.map(({ source, reynolds, psiMin }) => ({ source, at: reynolds, psiMin }));
  const all =
    given.problem === 'heated-cavity'
      ? given.prandtl === 0.71
        ? HEATED_CAVITY
        : []
      : { 'lid-cavity': lid, cylinder: CYLINDER }[given.problem];
  return all.filter(({ at }) => at === reached);
}

const formatError = (error: number | null | undefined): string => error?.toExponential(1) ?? '-';

function recordLines(given: IncompressibleCase, record: IncompressibleRecord): string[] {
  const { reached, cells, errorEstimates, vortices = {} } = record;
  const published = publishedFor(given, reached);
  const rows = SHOWN[given.problem].map((name) => [
    name,
    record[name]?.toPrecision(7) ?? '-',
    formatError(errorEstimates?.[name]),
    ...published.map((values) => String(values[name] ?? '-')),
  ]);
  const vortexRows = Object.entries(vortices).map(([name, { x, y, psi, vorticity }]) => [
    name,
    x.toFixed(4),
    y.toFixed(4),
    psi.toExponential(5),
    formatError(errorEstimates?.vortices[name].psi),
    brief(vorticity, 5),
  ]);
  return [
    `${given.problem === 'heated-cavity' ? 'Ra' : 'Re'} = ${brief(reached)} on ${cells.join(' x ')} cells`,
    ...thinningLines(record, cells),
    '',
    ...formatTable(['', 'value', 'error', ...published.map(({ source }) => source)], rows),
    ...(vortexRows.length > 0
      ? ['', ...formatTable(['vortex', 'x', 'y', 'psi', 'error', 'vorticity'], vortexRows)]
      : []),
  ];
}

/** Lines that share their nodes, as one table. */
function lineTable(
  coordinate: string,
  end: number,
  lines: Readonly<Record<string, readonly number[] | undefined>>,
): OutputTable {
  const columns = Object.entries(lines).filter(
    (entry): entry is [string, number[]] => entry[1] !== undefined,
  );
  if (columns.length === 0) return { headers: [], zones: [] };
  const rows = alongLine(columns[0][1], end).map(([at], k) => [
    at,
    ...columns.map(([, values]) => values[k]),
  ]);
  return {
    headers: [coordinate, ...columns.map(([name]) => name)],
    zones: [{ title: 'line', rows }],
  };
}

function presentRecord(given: IncompressibleCase, record: IncompressibleRecord): Presentation {
  const { uCentreLine, vCentreLine, localNusselt, surfacePressure, surfaceVorticity } = record;
  const isListed = record.shape[0] > 0;
  return {
    summary: () => recordLines(given, record),
    figures: () => [
      ...(isListed ? contourFigures(outputField(record), record) : []),
      ...profileFigures(record, publishedFor(given, record.reached)),
      ...historyFigures("Convergence of Newton's method", 'relative change', record.newtonSteps, 1),
    ],
    tables: (): Record<string, OutputTable> =>
      given.problem === 'cylinder'
        ? { surface: lineTable('angle', 180, { surfacePressure, surfaceVorticity, localNusselt }) }
        : {
            'along-y': lineTable('y', 1, { uCentreLine, localNusselt }),
            'along-x': lineTable('x', 1, { vCentreLine }),
          },
    fields: (): Record<string, OutputField> => (isListed ? { solution: outputField(record) } : {}),
  };
}

export function presentIncompressible(result: IncompressibleCaseResult): Presentation {
  const present = (record: IncompressibleRecord): Presentation =>
    presentRecord(result.case, record);
  if ('points' in result) return presentEach(result.points, 'solution', present);
  return result.solution
    ? present(result as IncompressibleRecord)
    : { summary: () => [], figures: () => [], tables: () => ({}) };
}
