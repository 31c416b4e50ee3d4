import type { OutputField, OutputTable } from '@numerov/io';
import type { ContourFigure, Figure } from '@numerov/plot';
import type { ComplexPair, SweepPoint } from './result.js';
import { describeParameters } from './text-table.js';

/** How one result is shown. Figures and tables are made only when they are asked for. */
export interface Presentation {
  summary(): string[];
  figures(): (Figure | ContourFigure)[];
  /** By the stem of their file names. */
  tables(): Record<string, OutputTable>;
  /** Values on a mesh, likewise. */
  fields?(): Record<string, OutputField>;
  /** Whether the fields are written as Plot3D too. */
  readonly hasPlot3d?: boolean;
}

export function formatPair([re, im]: ComplexPair, decimals = 10): string {
  return `${re.toFixed(decimals)} ${im < 0 ? '-' : '+'} ${Math.abs(im).toFixed(decimals)}i`;
}

export function magnitude([re, im]: ComplexPair): number {
  return Math.hypot(re, im);
}

/** A report draws no more points of a sweep than this. */
const MOST_DRAWN_POINTS = 12;

/** A sweep whose points are each shown in full. Tables gain a column for each swept parameter. A point that broke down lacks `answerKey`. */
export function presentEach<Answer>(
  points: readonly SweepPoint<Partial<Answer>>[],
  answerKey: keyof Answer,
  present: (answer: Answer) => Presentation,
): Presentation {
  const solved = points.filter((point) => answerKey in point);
  const numbers = points.flatMap((point, k) => (answerKey in point ? k + 1 : []));
  const parts = solved.map((point) => ({
    ...point,
    name: describeParameters(point.parameters),
    shown: present(point as Answer),
  }));
  return {
    summary: () =>
      parts.flatMap(({ name, shown }, i) => [
        ...(i > 0 ? [''] : []),
        `At ${name}:`,
        ...shown.summary(),
      ]),
    figures: () =>
      parts
        .slice(0, MOST_DRAWN_POINTS)
        .flatMap(({ name, shown }) =>
          shown.figures().map((figure) => ({ ...figure, title: `${figure.title}, ${name}` })),
        ),
    fields: () =>
      Object.fromEntries(
        parts.flatMap(({ shown }, k) =>
          Object.entries(shown.fields?.() ?? {}).map(([stem, field]) => [
            `${stem}-${numbers[k]}`,
            field,
          ]),
        ),
      ),
    tables() {
      const merged: Record<string, OutputTable | undefined> = {};
      for (const { name, parameters, shown } of parts) {
        for (const [stem, { headers, zones }] of Object.entries(shown.tables())) {
          const added = zones.map(({ title, rows }) => ({
            title: `${title}, ${name}`,
            rows: rows.map((row) => [...Object.values(parameters), ...row]),
          }));
          merged[stem] = {
            headers: [...Object.keys(parameters), ...headers],
            zones: [...(merged[stem]?.zones ?? []), ...added],
          };
        }
      }
      return merged as Record<string, OutputTable>;
    },
  };
}
