import type { OutputField } from '@numerov/io';
import { trueErrorLines } from '../equation/present.js';
import { fieldFigures, historyFigures, outputField } from '../field-figures.js';
import { thinningLines } from '../listing.js';
import { presentEach, type Presentation } from '../presentation.js';
import { brief, formatTable } from '../text-table.js';
import type { EllipticRecord } from './records.js';
import type { EllipticCaseResult, EllipticPoint } from './solve.js';

function workLine({
  scheme = '',
  solver,
  residuals = [],
  newtonSteps = [],
  cellPeclet,
}: EllipticPoint): string {
  const parts = [
    `Scheme ${scheme}`,
    ...(cellPeclet ? [`cell Peclet number up to ${brief(cellPeclet, 3)}`] : []),
    ...(solver
      ? [`solver ${solver}${residuals.length > 2 ? ` in ${residuals.length - 1} iterations` : ''}`]
      : []),
    ...(newtonSteps.length > 0 ? [`${newtonSteps.length} Newton steps`] : []),
  ];
  return parts.join(', ');
}

function recordLines(
  { coordinates, case: given }: EllipticCaseResult,
  record: EllipticRecord,
): string[] {
  const { errorEstimate, observedOrder, error, probeErrorEstimates } = record;
  const cells = [record.cells].flat();
  const order = observedOrder === null ? '' : `, observed order ${observedOrder.toFixed(1)}`;
  const probes = record.probes.map((values, k) => [
    ...[given.probes[k]].flat().map(String),
    ...[values].flat().map((value) => value.toPrecision(11)),
    probeErrorEstimates?.[k].toExponential(1) ?? '-',
  ]);
  return [
    `${cells.join(' x ')} cells, estimated error ${errorEstimate?.toExponential(1) ?? '-'}${order}`,
    ...trueErrorLines(error),
    ...thinningLines(record, cells),
    ...(probes.length > 0
      ? ['', ...formatTable([...coordinates, ...given.unknowns, 'estimate'], probes)]
      : []),
  ];
}

function presentPoint(result: EllipticCaseResult, point: EllipticPoint): Presentation {
  const record = point.solution && (point as EllipticRecord);
  const listed = record && record.shape[0] > 0 ? record : undefined;
  return {
    summary: () => [workLine(point), ...(record ? recordLines(result, record) : [])],
    figures: () => [
      ...(listed ? fieldFigures(outputField(listed), result.case.unknowns) : []),
      ...historyFigures(
        `Convergence of ${point.solver ?? ''}`,
        'relative residual',
        point.residuals ?? [],
      ),
      ...historyFigures(
        "Convergence of Newton's method",
        'largest change',
        point.newtonSteps ?? [],
        1,
      ),
    ],
    tables: () => ({}),
    fields: (): Record<string, OutputField> => (listed ? { solution: outputField(listed) } : {}),
  };
}

export function presentElliptic(result: EllipticCaseResult): Presentation {
  const { case: given, coordinates } = result;
  const present = (point: EllipticPoint): Presentation => presentPoint(result, point);
  const shown =
    'points' in result
      ? presentEach<EllipticPoint>(result.points, 'residuals', present)
      : present(result);
  const kind = `${result.class.linear ? 'Linear' : 'Nonlinear'} and elliptic, in ${coordinates.join(', ')}${given.manufacture ? ', with the source that makes exact its solution' : ''}`;
  return {
    ...shown,
    summary: () => [...(given.equations ?? [given.equation ?? '']), kind, '', ...shown.summary()],
  };
}
