import { formatTable } from '@numerov/cases/internal';
import type { Cause } from './paper.js';
import type { Comparison, ReproducedPlot, ReproducedTable, Reproduction } from './reproduce.js';

const CAUSES: Record<Cause, string> = {
  text: 'A slip of the typesetting or the scan.',
  paper: "The paper's own figure.",
  rounding: 'Rounding or iteration error.',
  unstated: 'The paper leaves it open.',
  unknown: 'Cause unknown.',
};

function formatNumber(value: number, digits?: number): string {
  const rounded = digits === undefined ? value : Number(value.toPrecision(digits));
  return value !== 0 && Math.abs(value) < 0.01 ? rounded.toExponential() : String(rounded);
}

function toleranceOf({ relative, absolute }: ReproducedTable['within']): string {
  const parts = [
    ...(relative > 0 ? [`${formatNumber(100 * relative, 3)}%`] : []),
    ...(absolute > 0 ? [formatNumber(absolute)] : []),
  ];
  return parts.length > 0 ? `within ${parts.join(' + ')}` : 'exactly';
}

function tableLines({ name, shows, within, entries }: ReproducedTable): string[] {
  const reasons = [...new Set(entries.flatMap(({ reason }) => reason ?? []))];
  const digits = within.relative < 0.001 && within.absolute < 1 ? 8 : 5;
  const rows = entries.map(({ label, printed, computed, verdict, reason }) => [
    label,
    formatNumber(printed),
    formatNumber(computed, digits),
    reason ? `${verdict} (${reasons.indexOf(reason) + 1})` : verdict,
  ]);
  return [
    '',
    `${name}: ${shows}. Figures agree ${toleranceOf(within)}.`,
    ...formatTable(['', 'printed', 'ours', 'verdict'], rows),
    ...reasons.map(({ cause, text }, k) => `(${k + 1}) ${CAUSES[cause]} ${text}`),
  ];
}

function plotLines({ name, shows, drawing }: ReproducedPlot): string[] {
  return ['', `${name}: ${shows}. Plots only.`, drawing?.finding ?? 'It is slow, and was not run.'];
}

/** How many of a paper's entries have this verdict. */
export function countOf({ tables }: Reproduction, wanted: Comparison['verdict']): number {
  return tables.flatMap(({ entries }) => entries).filter(({ verdict }) => verdict === wanted)
    .length;
}

/** One paper, as readable text. */
export function summarizeReproduction({ source, subject, tables, plots }: Reproduction): string {
  const lines = [...tables.flatMap(tableLines), ...plots.flatMap(plotLines)];
  return [`== ${source}: ${subject} ==`, ...lines].join('\n');
}

/** A line for each paper. */
export function tallyOf(reproductions: readonly Reproduction[]): string {
  const verdicts = ['agrees', 'differs', 'unexplained'] as const;
  const rows = reproductions.map((each) => [
    each.id,
    ...verdicts.map((verdict) => String(countOf(each, verdict))),
    String(each.plots.filter(({ drawing }) => drawing !== null).length),
  ]);
  return formatTable(['paper', ...verdicts, 'plots'], rows).join('\n');
}

/** One HTML page with the tables and our figures. */
export async function reproductionReport(reproductions: readonly Reproduction[]): Promise<string> {
  const { renderReport } = await import('@numerov/plot');
  const figures = reproductions.flatMap(({ source, plots }) =>
    plots.flatMap(({ shows, drawing }) =>
      (drawing?.figures ?? []).map((figure) => ({
        ...figure,
        title: `${source}, ${shows}: ${figure.title}`,
      })),
    ),
  );
  return renderReport({
    title: 'The papers, computed afresh',
    warnings: [],
    summary: tallyOf(reproductions),
    figures,
    appendices: reproductions.map((each) => ({
      heading: each.source,
      text: summarizeReproduction(each),
    })),
  });
}
