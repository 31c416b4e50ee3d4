import Papa from 'papaparse';

export type Cell = number | string | null;

/** Rows of results, in one or more named parts. */
export interface OutputTable {
  readonly headers: readonly string[];
  readonly zones: readonly {
    readonly title: string;
    readonly rows: readonly (readonly Cell[])[];
  }[];
}

/** CSV, with every digit. Text that a spreadsheet would run as a formula is marked as text. */
export function formatCsv({ headers, zones }: OutputTable): string {
  const rows = [headers, ...zones.flatMap((zone) => zone.rows)] as Cell[][];
  return `${Papa.unparse(rows, { escapeFormulae: /^[\s]*[=+\-@]|^[\t\r]/, newline: '\n' })}\n`;
}

/** Text as a quoted Tecplot string. */
export function tecplotText(text: string): string {
  return `"${text.replace(/\p{Cc}/gu, ' ').replace(/["\\]/g, '\\$&')}"`;
}

/** Tecplot ASCII, packed by point. It holds only numbers, so any column with other cells is left out. */
export function formatTecplot({ headers, zones }: OutputTable, title: string): string {
  const filled = zones.filter((zone) => zone.rows.length > 0);
  const isNumeric = headers.map((_, column) =>
    filled.every(({ rows }) => rows.every((row) => typeof row[column] === 'number')),
  );
  const kept = <Item>(row: readonly Item[]): Item[] => row.filter((_, column) => isNumeric[column]);
  const lines = filled.flatMap((zone) => [
    `ZONE T=${tecplotText(zone.title)}, I=${zone.rows.length}, DATAPACKING=POINT`,
    ...zone.rows.map((row) => kept(row).join(' ')),
  ]);
  return [
    `TITLE = ${tecplotText(title)}`,
    `VARIABLES = ${kept(headers).map(tecplotText).join(' ')}`,
    ...lines,
    '',
  ].join('\n');
}
