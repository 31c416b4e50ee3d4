import {
  formatCsv,
  formatCsvField,
  formatPlot3d,
  formatTecplot,
  formatTecplotField,
  formatVtk,
  type FileContent,
  type OutputField,
  type Plot3dFiles,
} from '@numerov/io';
import { stringify } from 'yaml';
import { presentCaptured } from './captured/present.js';
import { presentCompressible } from './compressible/present.js';
import { presentDecomposition } from './decomposition/present.js';
import { presentElliptic } from './elliptic/present.js';
import { presentEquation } from './equation/present.js';
import { presentIncompressible } from './incompressible/present.js';
import { presentNFactor } from './n-factor/present.js';
import type { Presentation } from './presentation.js';
import { presentReceptivity } from './receptivity/present.js';
import type { CaseResult } from './run-case.js';
import { presentStability } from './stability/present.js';
import { presentStudy } from './studies/present.js';
import type { StudyResult } from './studies/runs.js';
import { presentUnsteady } from './unsteady/present.js';

type AnyResult = CaseResult | StudyResult;

/** A report shows this many lines of a long summary. */
const MOST_REPORTED_LINES = 500;

export function presentationOf(result: AnyResult): Presentation {
  if ('study' in result) return presentStudy(result);
  if (result.scheme === null) return { summary: () => [], figures: () => [], tables: () => ({}) };
  switch (result.problem) {
    case 'stability':
      return presentStability(result);
    case 'n-factor':
      return presentNFactor(result);
    case 'decomposition':
      return presentDecomposition(result);
    case 'receptivity':
      return presentReceptivity(result);
    case 'lid-cavity':
    case 'heated-cavity':
    case 'cylinder':
      return presentIncompressible(result);
    case 'compressible':
      return 'shock' in result ? presentCaptured(result) : presentCompressible(result);
    case 'equation':
      if ('coordinates' in result) return presentElliptic(result);
      return 'integrator' in result ? presentUnsteady(result) : presentEquation(result);
  }
}

/** The figures of a result's report, as plain data. */
export function resultFigures(result: AnyResult): ReturnType<Presentation['figures']> {
  return presentationOf(result).figures();
}

function closingLine(result: AnyResult): string {
  const { status, seconds } = result;
  if ('study' in result) return `${result.runs.length} runs in ${seconds.total.toFixed(2)} s`;
  const { scheme } = result;
  return `${status}${scheme === null ? '' : ` by ${scheme}`} in ${seconds.total.toFixed(2)} s`;
}

/** A result as readable text. */
export function summarize(result: AnyResult): string {
  const { title } = result.case;
  const lines = [
    ...(title === undefined ? [] : [title]),
    ...presentationOf(result).summary(),
    '',
    ...result.warnings.map((warning) => `Warning: ${warning}`),
    closingLine(result),
  ];
  // Control characters in a user's text could rewrite the terminal.
  return lines.map((line) => line.replace(/\p{Cc}/gu, ' ')).join('\n');
}

function plot3dFiles(stem: string, field: OutputField): ReturnType<typeof dataFiles> {
  let files: Plot3dFiles | undefined;
  const formatted = (): Plot3dFiles => (files ??= formatPlot3d(field));
  return [
    [`${stem}.xyz`, () => formatted().grid],
    [`${stem}.f`, () => formatted().functions],
    [`${stem}.nam`, () => formatted().names],
  ];
}

/** The data files by name. Each is written only when it is asked for. */
function dataFiles(
  presentation: Presentation,
  title: string,
): [string, () => FileContent['content']][] {
  const tables = Object.entries(presentation.tables()).filter(
    ([, { headers }]) => headers.length > 0,
  );
  const fields = Object.entries(presentation.fields?.() ?? {});
  return [
    ...tables.flatMap(([stem, table]): ReturnType<typeof dataFiles> => [
      [`${stem}.csv`, () => formatCsv(table)],
      [`${stem}.dat`, () => formatTecplot(table, title)],
    ]),
    ...fields.flatMap(([stem, field]): ReturnType<typeof dataFiles> => [
      [`${stem}.csv`, () => formatCsvField(field)],
      [`${stem}.dat`, () => formatTecplotField(field, title)],
      [`${stem}.vts`, () => formatVtk(field)],
      ...(presentation.hasPlot3d === true ? plot3dFiles(stem, field) : []),
    ]),
  ];
}

/** The names of the data files that `resultFiles` gives. */
export function dataFileNames(result: AnyResult): string[] {
  return dataFiles(presentationOf(result), '').map(([name]) => name);
}

/** The HTML report of a result, which names its data files. */
export async function reportOf(result: AnyResult, dataNames: readonly string[]): Promise<string> {
  const presentation = presentationOf(result);
  const lines = presentation.summary();
  const shown =
    lines.length > MOST_REPORTED_LINES
      ? [...lines.slice(0, MOST_REPORTED_LINES), '(The data files have the rest.)']
      : lines;
  const { renderReport } = await import('@numerov/plot');
  return renderReport({
    title: titleOf(result),
    warnings: result.warnings,
    summary: [...shown, '', closingLine(result)].join('\n'),
    figures: presentation.figures(),
    appendices: [
      { heading: 'The case, with its defaults', text: stringify(result.case) },
      { heading: 'The files of this run', text: [...dataNames, 'result.json'].join('\n') },
    ],
  });
}

function titleOf(result: AnyResult): string {
  return result.case.title ?? `Numerov: ${result.problem}`;
}

/** The files of a result: each table as CSV and Tecplot, each field as those and VTK, `report.html`, and last of all `result.json`. */
export async function resultFiles(result: AnyResult): Promise<FileContent[]> {
  const writers = dataFiles(presentationOf(result), titleOf(result));
  const names = writers.map(([name]) => name);
  return [
    ...writers.map(([name, write]) => ({ name, content: write() })),
    { name: 'report.html', content: await reportOf(result, names) },
    { name: 'result.json', content: `${JSON.stringify(result)}\n` },
  ];
}
