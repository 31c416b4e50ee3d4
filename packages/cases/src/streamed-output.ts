// The output of a sweep that is too long to hold in memory.
import { formatCsv, type FileContent } from '@numerov/io';
import type { PointList } from './jobs/complete.js';
import { presentationOf, reportOf } from './output.js';
import type { CaseResult } from './run-case.js';

const BATCH = 25;
const SAMPLED_POINTS = 400;

function withPoints(result: CaseResult, points: PointList, indices: readonly number[]): CaseResult {
  return { ...result, points: indices.map((index) => points.at(index)) } as CaseResult;
}

function* batchesOf({ length }: PointList): Generator<number[]> {
  for (let first = 0; first < length; first += BATCH)
    yield Array.from({ length: Math.min(BATCH, length - first) }, (_, k) => first + k);
}

/** The result with evenly spaced points only, for a summary or a report. A warning says so. */
export function sampleOf(result: CaseResult, points: PointList): CaseResult {
  const count = Math.min(SAMPLED_POINTS, points.length);
  const spacing = (points.length - 1) / Math.max(1, count - 1);
  const indices = Array.from({ length: count }, (_, k) => Math.round(k * spacing));
  const note = `Only ${count} of the ${points.length} points are shown. result.json has them all.`;
  return withPoints({ ...result, warnings: [...result.warnings, note] }, points, indices);
}

/** The whole result as JSON, in parts. Each point has a line of its own. */
export function* resultText(result: CaseResult, points: PointList): Generator<string> {
  yield `${JSON.stringify({ ...result, points: undefined }).slice(0, -1)},"points":[`;
  for (const batch of batchesOf(points)) {
    const lines = batch.map((index) => JSON.stringify(points.at(index)));
    yield `${batch[0] === 0 ? '' : ','}\n${lines.join(',\n')}`;
  }
  yield '\n]}\n';
}

/** Parts of files, each to be added to the file of its name: the tables as CSV, `report.html`, and last of all `result.json`. */
export async function streamedFiles(
  result: CaseResult,
  points: PointList,
): Promise<{ names: string[]; parts: Iterable<FileContent> }> {
  const tablesOf = (batch: readonly number[]): [string, Parameters<typeof formatCsv>[0]][] =>
    Object.entries(presentationOf(withPoints(result, points, batch)).tables()).filter(
      ([, { headers }]) => headers.length > 0,
    );
  const columns = new Map<string, string[]>();
  for (const batch of batchesOf(points)) {
    for (const [stem, { headers }] of tablesOf(batch))
      columns.set(stem, [...new Set([...(columns.get(stem) ?? []), ...headers])]);
  }
  const tableNames = [...columns.keys()].map((stem) => `${stem}.csv`);
  const report = await reportOf(sampleOf(result, points), tableNames);

  function* parts(): Generator<FileContent> {
    for (const [stem, headers] of columns)
      yield { name: `${stem}.csv`, content: formatCsv({ headers, zones: [] }) };
    for (const batch of batchesOf(points)) {
      for (const [stem, { headers, zones }] of tablesOf(batch)) {
        const places = (columns.get(stem) ?? []).map((header) => headers.indexOf(header));
        const rows = zones
          .flatMap((zone) => zone.rows)
          .map((row) => places.map((k) => row[k] ?? ''));
        const text = formatCsv({ headers: places.map(String), zones: [{ title: stem, rows }] });
        yield { name: `${stem}.csv`, content: text.slice(text.indexOf('\n') + 1) };
      }
    }
    yield { name: 'report.html', content: report };
    for (const content of resultText(result, points)) yield { name: 'result.json', content };
  }
  return { names: [...tableNames, 'report.html', 'result.json'], parts: parts() };
}
