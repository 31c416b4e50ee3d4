import type { OutputTable } from '@numerov/io';
import type { Figure } from '@numerov/plot';
import { presentEach, type Presentation } from '../presentation.js';
import type { SweepPoint } from '../result.js';
import { brief, describeParameters, formatTable } from '../text-table.js';
import type { EquationRecord, ErrorNorms } from './records.js';
import type { EquationCase } from './schema.js';
import type { EquationCaseResult } from './solve.js';

const MOST_DRAWN_CURVES = 8;

function describeClass({
  class: { orders, linear, constantCoefficients },
  case: given,
}: EquationCaseResult): string[] {
  const kind = `${linear ? 'Linear' : 'Nonlinear'}, of order ${orders.join(' + ')}${constantCoefficients ? ', with constant coefficients' : ''}`;
  return [...(given.equations ?? [given.equation ?? '']), kind];
}

function formatError(error: number | null | undefined): string {
  return error?.toExponential(1) ?? '-';
}

export function trueErrorLines(error: ErrorNorms | undefined): string[] {
  return error
    ? [
        `True error: max ${brief(error.max, 4)}, mean ${brief(error.mean, 4)}, rms ${brief(error.rms, 4)}`,
      ]
    : [];
}

export function solutionTables(solution: EquationRecord['solution']): Record<string, OutputTable> {
  const columns = Object.values(solution);
  const rows = columns[0].map((_, node) => columns.map((column) => column[node]));
  return { solution: { headers: Object.keys(solution), zones: [{ title: 'solution', rows }] } };
}

function probeLines({ probes, unknowns, domain }: EquationCase, record: EquationRecord): string[] {
  const rows = record.probes.map((values, k) => [
    String(probes[k]),
    ...[values].flat().map((value) => value.toPrecision(13)),
  ]);
  return rows.length === 0 ? [] : ['', ...formatTable([...Object.keys(domain), ...unknowns], rows)];
}

function solutionFigure(
  { domain, unknowns }: EquationCase,
  curves: readonly { name: string; record: EquationRecord }[],
): Figure {
  const [coordinate] = Object.keys(domain);
  const series = curves.flatMap(({ name, record: { solution } }) =>
    unknowns.map((unknown) => ({
      name: unknown + name,
      points: solution[coordinate].map((x, i) => [x, solution[unknown][i]] as const),
    })),
  );
  return { title: 'Solution', x: { label: coordinate }, y: { label: unknowns.join(', ') }, series };
}

/** Left out where the result does not list every node. */
function meshFigures({ domain }: EquationCase, { solution, cells }: EquationRecord): Figure[] {
  const [coordinate] = Object.keys(domain);
  const nodes = solution[coordinate];
  if (nodes.length !== cells + 1) return [];
  const points = nodes.slice(1).map((x, i) => [(x + nodes[i]) / 2, x - nodes[i]] as const);
  return [
    {
      title: 'Mesh',
      x: { label: coordinate },
      y: { label: 'cell width', scale: 'log' },
      series: [{ points }],
    },
  ];
}

function presentRecord(given: EquationCase, record: EquationRecord): Presentation {
  const { cells, errorEstimate, error, unknownParameters, solution } = record;
  return {
    summary: () => [
      `${cells} cells, estimated error ${formatError(errorEstimate)}`,
      ...trueErrorLines(error),
      ...Object.entries(unknownParameters).map(
        ([name, value]) => `${name} = ${value.toPrecision(13)}`,
      ),
      ...probeLines(given, record),
    ],
    figures: () => [solutionFigure(given, [{ name: '', record }]), ...meshFigures(given, record)],
    tables: () => solutionTables(solution),
  };
}

function presentSweep(
  given: EquationCase,
  points: readonly SweepPoint<Partial<EquationRecord>>[],
): Presentation {
  const probeNames = given.probes.flatMap((probe) =>
    given.unknowns.map((unknown) => `${unknown}(${String(probe)})`),
  );
  const valueNames = [...Object.keys(given.unknownParameters), ...probeNames];
  const rows = points.map((point) => {
    const values = [
      ...Object.values(point.unknownParameters ?? {}),
      ...(point.probes ?? []).flat(),
    ];
    return [
      ...Object.values(point.parameters).map((value) => brief(value)),
      point.status,
      String(point.cells ?? '-'),
      formatError(point.errorEstimate),
      formatError(point.error?.max),
      ...valueNames.map((_, k) => values.at(k)?.toPrecision(11) ?? '-'),
    ];
  });
  const headers = [
    ...Object.keys(points[0].parameters),
    'status',
    'cells',
    'estimate',
    'error',
    ...valueNames,
  ];
  const solved = points.filter((point) => point.solution !== undefined);
  const drawn = solved.filter((_, k) => k % Math.ceil(solved.length / MOST_DRAWN_CURVES) === 0);
  return {
    summary: () => formatTable(headers, rows),
    figures: () => [
      solutionFigure(
        given,
        drawn.map((point) => ({
          name: `, ${describeParameters(point.parameters)}`,
          record: point as EquationRecord,
        })),
      ),
    ],
    tables: () =>
      presentEach<EquationRecord>(points, 'solution', (record) =>
        presentRecord(given, record),
      ).tables(),
  };
}

export function presentEquation(result: EquationCaseResult): Presentation {
  if (!('points' in result) && result.solution === undefined) {
    return { summary: () => describeClass(result), figures: () => [], tables: () => ({}) };
  }
  const shown =
    'points' in result
      ? presentSweep(result.case, result.points)
      : presentRecord(result.case, result as EquationRecord);
  return { ...shown, summary: () => [...describeClass(result), '', ...shown.summary()] };
}
